"""The clutch: its lining as it wears, and its plate as it heats."""

from typing import Any, List, Tuple

import paraview.simple as pv

from .fields import open_fields, times_of
from .output_folder import OutputFolder
from .scene import Range, Scene, bounds_of, range_of, updated
from .units import REVOLUTIONS


def _ranges(reader: Any, field: str, times: List[float]) -> List[Range]:
    return [range_of(updated(reader, time), field) for time in times]


def _write_revolutions(scene: Scene, lining: Any, position: Tuple[float, float]) -> None:
    number = "{time:.0f}" if scene.time * REVOLUTIONS.per_si >= 100 else "{time:.3g}"
    counter = pv.AnnotateTimeFilter(Input=lining, Format=f"After {number} revolutions", Scale=REVOLUTIONS.per_si)
    scene.write(counter, position, 18)


def bedding_in(folder: OutputFolder) -> Any:
    """The new lining beside the one at ParaView's time, which starts at the last frame."""
    lining = open_fields(folder)
    times = times_of(lining)
    lows, highs = zip(*_ranges(lining, "pressure", times))
    left, right = bounds_of(lining)[0]
    new = pv.Transform(Input=pv.ForceTime(Input=open_fields(folder), ForcedTime=times[0]), registrationName="New")
    new.Transform.Translate = [-1.08 * (right - left), 0, 0]

    scene = Scene("The clutch beds in", f"Pressure on a lining {1e3 * (right - left):.4g} mm across", times[-1])
    for source in (new, lining):
        scene.paint(source, "pressure", (min(lows), max(highs)))
    scene.write(pv.Text(Text="New"), (0.25, 0.08), 18)
    _write_revolutions(scene, lining, (0.51, 0.08))
    return scene.look_from([0, 0, 1], [0, 1, 0])


def wear_depth(folder: OutputFolder) -> Any:
    lining = open_fields(folder)
    scene = Scene("Wear of the lining", "Seen from the plate", times_of(lining)[-1])
    scene.paint(lining, "wear_depth")
    scene.add_axes(bounds_of(lining), ["x", "y", ""])
    _write_revolutions(scene, lining, (0.7, 0.03))
    return scene.look_from([0, 0, 1], [0, 1, 0])


def plate_temperature(folder: OutputFolder) -> Any:
    """Starts at the hottest frame."""
    plate = open_fields(folder)
    times = times_of(plate)
    hottest, time = max(zip((high for _, high in _ranges(plate, "temperature_rise", times)), times))
    scene = Scene("Temperature in the plate", "A radial section; the rubbing face is at y = 0.", time)
    scene.paint(plate, "temperature_rise", (0, hottest))
    scene.add_axes(bounds_of(plate), ["Radius", "y", ""])
    scene.write(pv.AnnotateTimeFilter(Input=plate, Format="At {time:.4g} s"), (0.7, 0.03), 18)
    return scene.look_from([0, 0, 1], [0, 1, 0])

"""The clutch: its lining as it wears, and its plate as it heats and warps."""

from typing import Any, List, Tuple

import numpy
import paraview.simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid

from .fields import open_fields, times_of
from .output_folder import OutputFolder, Table
from .scene import Range, Scene, bounds_of, range_of, updated
from .units import REVOLUTIONS, unit_for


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


def _wet_lining(folder: OutputFolder, field: str, title: str) -> Any:
    """Starts at the frame in which the field is highest."""
    lining = open_fields(folder)
    times = times_of(lining)
    highest, time = max(zip((high for _, high in _ranges(lining, field, times)), times))
    scene = Scene(title, "Seen from the plate, which slides counterclockwise", time)
    scene.paint(lining, field, (0, highest))
    scene.add_axes(bounds_of(lining), ["x", "y", ""])
    scene.write(pv.AnnotateTimeFilter(Input=lining, Format="At {time:.3g} s"), (0.7, 0.03), 18)
    return scene.look_from([0, 0, 1], [0, 1, 0])


def oil_pressure(folder: OutputFolder) -> Any:
    return _wet_lining(folder, "pressure", "The oil's pressure on the lining")


def asperity_pressure(folder: OutputFolder) -> Any:
    return _wet_lining(folder, "asperity_pressure", "The asperities' pressure on the lining")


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


def warped_plate(folder: OutputFolder) -> Any:
    """The axial displacement alone, since the radial one would hide it. Starts at the frame of the largest stress."""
    plate = open_fields(folder)
    times = times_of(plate)
    highest, time = max(zip((high for _, high in _ranges(plate, "thermal_stress", times)), times))
    largest = max(abs(end) for at in times for end in updated(plate, at).PointData["displacement"].GetRange(1))
    left, right = bounds_of(plate)[0]
    factor = float(f"{0.1 * (right - left) / largest:.1g}") if largest > 0 else 1
    axial = pv.Calculator(Input=plate, ResultArrayName="axial", Function="displacement_Y * jHat")
    warped = pv.WarpByVector(Input=axial, Vectors=["POINTS", "axial"], ScaleFactor=factor)

    scene = Scene("The plate warps", f"Its axial displacement is drawn {factor:.0f} times as large.", time)
    scene.paint(warped, "thermal_stress", (0, highest))
    scene.add_axes(bounds_of(updated(warped, time)), ["Radius", "y", ""])
    scene.write(pv.AnnotateTimeFilter(Input=plate, Format="At {time:.4g} s"), (0.7, 0.03), 18)
    return scene.look_from([0, 0, 1], [0, 1, 0])


def face_history(table: Table, field: str, title: str, remark: str) -> Any:
    """A column of a table of the face over time and radius, each stretched to fill the picture."""
    time, radius = (numpy.array(table[name].numbers()) for name in ("time", "radius"))
    spans = [float(numpy.ptp(time)) / 1.6, float(numpy.ptp(radius))]
    points = vtkPoints()
    points.SetData(numpy_to_vtk(numpy.column_stack([time / spans[0], radius / spans[1], 0 * time]), deep=True))
    values = numpy_to_vtk(numpy.array(table[field].numbers()), deep=True)
    values.SetName(field)
    grid = vtkStructuredGrid()
    radii = int((time == time[0]).sum())
    grid.SetDimensions(radii, len(time) // radii, 1)
    grid.SetPoints(points)
    grid.GetPointData().AddArray(values)
    face = pv.TrivialProducer(registrationName=title)
    face.GetClientSideObject().SetOutput(grid)

    scene = Scene(title, remark)
    scene.paint(face, field)
    seconds, meters = unit_for("", "s", time.max()), unit_for("", "m", radius.max())
    scene.add_scales(bounds_of(face), [seconds.label("Time"), meters.label("r"), ""],
                     [seconds.per_si * spans[0], meters.per_si * spans[1], 1])
    return scene.look_from([0, 0, 1], [0, 1, 0])

"""The oil films: pad, thrust ring and journal."""

import math
from typing import Any, Tuple

import paraview.simple as pv

from .fields import open_fields, open_part, place_of_peak, times_of
from .hill import show_hill
from .output_folder import OutputFolder
from .scene import Scene, bounds_of, range_of, updated


def _open_film(folder: OutputFolder) -> Any:
    """Pads that bend are a second part."""
    return open_part(folder, 0) if "crown" in folder.results else open_fields(folder)


def pad_pressure(folder: OutputFolder) -> Any:
    return show_hill(_open_film(folder), "Pressure over the pad", "The runner slides along x. Height shows pressure.")


def ring_pressure(folder: OutputFolder) -> Any:
    return show_hill(_open_film(folder), "Pressure over the thrust ring",
                     "The collar turns counterclockwise. Height shows pressure.", steepness=0.2, eye=(-0.2, -1, 0.8))


def seal_pressure(folder: OutputFolder) -> Any:
    return _show_flat(_open_film(folder), "pressure", "Pressure over the seal's face")


def flat_film(folder: OutputFolder) -> Any:
    return _show_flat(_open_film(folder), "film_thickness", "Film thickness")


def _show_flat(film: Any, field: str, title: str) -> Any:
    scene = Scene(title, "Seen from above")
    scene.paint(film, field)
    scene.add_axes(bounds_of(film), ["x", "y", ""])
    return scene.look_from([0, 0, 1], [0, 1, 0])


def _look_at_journal(scene: Scene, film: Any) -> Any:
    """From one end, and a little from the loaded side, with y upright."""
    x, y, _ = place_of_peak(film, "pressure")
    angle = math.atan2(y, x)
    scene.view.OrientationAxesVisibility = 1
    scene.view.OrientationAxesLabelColor = [0.1, 0.1, 0.1]
    return scene.look_from([math.cos(angle - 0.6), math.sin(angle - 0.6), 1.1], [0, 1, 0])


def journal_pressure(folder: OutputFolder) -> Any:
    film = _open_film(folder)
    radius = math.hypot(*place_of_peak(film, "pressure")[:2])
    low, high = range_of(film, "pressure")
    growth = 0.8 / (max(high, -1.2 * low) or 1)  # a negative pressure must stop short of the axis
    hill = pv.Calculator(Input=film, registrationName="Pressure hill", CoordinateResults=1,
                         Function=f"coords + (coordsX * iHat + coordsY * jHat) * pressure * {growth!r}")
    scene = Scene("Pressure around the journal",
                  f"Diameter {2e3 * radius:.4g} mm. The journal turns from x to y. Height shows pressure.")
    scene.paint(updated(hill), "pressure", lit=True)
    if low > -0.02 * high:  # else the shaft would hide the dent
        near, far = bounds_of(film)[2]
        shaft = pv.Cylinder(Radius=0.97 * radius, Height=far - near + 0.4 * radius, Resolution=120)
        along_z = pv.Transform(Input=shaft, registrationName="Journal")
        along_z.Transform.Rotate = [90, 0, 0]
        along_z.Transform.Translate = [0, 0, (near + far) / 2]
        scene.underlay(along_z)
    return _look_at_journal(scene, film)


def journal_film(folder: OutputFolder) -> Any:
    film = _open_film(folder)
    scene = Scene("Film thickness around the journal", "The journal turns from x to y.")
    scene.paint(film, "film_thickness", lit=True)
    return _look_at_journal(scene, film)


def temperature(folder: OutputFolder) -> Any:
    """Of the pads' faces, if the field varies across the film."""
    film = _open_film(folder)
    on_face = "pad_temperature" in film.PointData.keys()
    field = "pad_temperature" if on_face else "temperature"
    celsius = pv.Calculator(Input=film, registrationName="Celsius", ResultArrayName="temperature",
                            Function=f"{field} - 273.15")
    title = "Temperature of the metal's face" if on_face else "Temperature of the film"
    if folder.problem == "journal bearing":
        return _show_opened(celsius, "temperature", title)
    return _show_flat(celsius, "temperature", title)


def damper_pressure(folder: OutputFolder) -> Any:
    return _show_opened(_open_film(folder), "pressure", "Pressure in the damper, whose journal whirls from x to y")


def all_pads(folder: OutputFolder) -> Any:
    return _show_opened(_open_film(folder), "pressure", "Pressure on all pads")


def _show_opened(film: Any, field: str, title: str) -> Any:
    """The bore is opened into a ring, as if seen down a funnel, so that no pad hides another or is cut."""
    near, far = bounds_of(updated(film))[2]
    flare = f"(0.45 + 0.55 * (coordsZ - ({near!r})) / {far - near!r})"
    ring = pv.Calculator(Input=film, registrationName="Opened bore", CoordinateResults=1,
                         Function=f"(coordsX * iHat + coordsY * jHat) * {flare}")
    scene = Scene(title, "The bore, opened into a ring: z runs outward, x points down and y to the right.")
    scene.paint(updated(ring), field)
    return scene.look_from([0, 0, 1], [-1, 0, 0])


def bent_pads(folder: OutputFolder) -> Any:
    """A flat pad is drawn with the motion of its face alone, since its growth in the plane would hide that."""
    pads = open_part(folder, 1)
    in_bore = folder.problem == "journal bearing"
    size = max(high - low for low, high in bounds_of(pads))
    largest = max(folder.results["crown"], pads.PointData["displacement"].GetRange(-1)[1] / (1 if in_bore else 10))
    factor = float(f"{0.07 * size / largest:.1g}") if largest > 0 else 1
    motion = "displacement" if in_bore else "displacement_Z * kHat"
    bent = pv.Calculator(Input=pads, registrationName="Bent pads", CoordinateResults=1,
                         Function=f"coords + {factor!r} * {motion}")
    field, values = (("temperature", "temperature - 273.15") if "temperature" in pads.PointData.keys() else
                     ("von_mises_stress", "von_mises"))
    scene = Scene("The pads bend" if in_bore else "The pad bends", f"The bending is drawn {factor:.0f} times as large.")
    scene.paint(pv.Calculator(Input=bent, ResultArrayName=field, Function=values), field, lit=True)
    if in_bore:
        return scene.look_from([-0.5, 0.2, 1], [-1, 0, 0])
    return scene.look_from([1, 0.5, -0.45] if folder.problem == "thrust bearing" else [0.3, 1, -0.45], [0, 0, -1])


def _frame_near_peak(folder: OutputFolder) -> Tuple[Any, float]:
    times = times_of(open_fields(folder))
    index = min(range(len(times)), key=lambda k: abs(times[k] - folder.results["peak_pressure_time"]))
    return open_part(folder, index), times[index]


def squeezed_pressure(folder: OutputFolder) -> Any:
    film, time = _frame_near_peak(folder)
    return show_hill(film, "Pressure under the pad", f"At {time:.4g} s, near its peak. Height shows pressure.")


def orbit_pressure(folder: OutputFolder) -> Any:
    film, time = _frame_near_peak(folder)
    return _show_opened(film, "pressure", f"Pressure at {time:.4g} s, near its peak")

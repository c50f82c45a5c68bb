"""Line and point contacts, by either method, dry or lubricated. Body 1 lies at z > 0."""

from typing import Any, List

import paraview.simple as pv

from .fields import open_fields, open_part, place_of_peak, times_of
from .hill import show_hill
from .output_folder import OutputFolder
from .scene import Scene, bounds_of, range_of, updated

_STRESS = "von_mises_stress"


def _is_half_space(folder: OutputFolder) -> bool:
    return folder.field_files()[0].suffix == ".pvti"


def _is_section(fields: Any) -> bool:
    """Line contacts and circular ones are solved in the plane y = 0."""
    low, high = bounds_of(fields)[1]
    return low == high


def _cut(solid: Any, axis: int, position: float) -> Any:
    """The section across an axis, moved just inside the solid if it would lie on a face."""
    low, high = bounds_of(solid)[axis]
    margin = 1e-6 * (high - low)
    section = pv.Slice(Input=solid, Triangulatetheslice=0)
    section.SliceType.Normal = [float(k == axis) for k in range(3)]
    section.SliceType.Origin = [min(max(position + margin, low + margin), high - margin) * (k == axis)
                                for k in range(3)]
    return updated(section)


def _unfolded(part: Any, letters: str) -> Any:
    """Adds the mirror images that a mesh of a half or a quarter leaves out."""
    for letter in letters:
        low, high = bounds_of(part)["XY".index(letter)]
        if abs(low) < 1e-9 * high:
            part = updated(pv.Reflect(Input=part, Plane=letter))
    return part


def _sections(folder: OutputFolder) -> List[Any]:
    """Across y, through the largest stress."""
    if not _is_half_space(folder):
        solid = open_fields(folder)
        return [solid if _is_section(solid) else _unfolded(_cut(solid, 1, place_of_peak(solid, _STRESS)[1]), "X")]
    bodies = [open_part(folder, body) for body in (0, 1)]
    if _is_section(bodies[0]):
        return [updated(pv.ExtractSurface(Input=body)) for body in bodies]
    y = place_of_peak(max(bodies, key=lambda body: range_of(body, _STRESS)[1]), _STRESS)[1]
    return [_cut(body, 1, y) for body in bodies]


def stress_section(folder: OutputFolder) -> Any:
    sections = _sections(folder)
    bounds = [(min(low for low, _ in ends), max(high for _, high in ends)) for ends in zip(*map(bounds_of, sections))]
    remark = "Body 1 lies above z = 0, and body 2 below."
    if not folder.problem.endswith("line contact"):
        remark += f" The section is at y = {round(1e3 * bounds[1][0], 4) + 0:g} mm, through the largest stress."
    scene = Scene("Stress under the contact", remark)
    for section in sections:
        scene.paint(section, _STRESS, (0, max(range_of(part, _STRESS)[1] for part in sections)))
    scene.add_axes(bounds, ["x", "", "z"])
    return scene.look_from([0, -1, 0], [0, 0, 1])


def _surface(folder: OutputFolder) -> Any:
    if _is_half_space(folder):
        return open_part(folder, 2)
    solid = open_fields(folder)
    face = _cut(solid, 2, 0)
    if _is_section(solid):
        return updated(pv.RotationalExtrusion(Input=face, Angle=180, Resolution=60, Capping=0))
    return _unfolded(face, "XY")


def contact_pressure(folder: OutputFolder) -> Any:
    return show_hill(_surface(folder), "Pressure in the contact", "Height shows pressure.", steepness=0.35)


def horseshoe(folder: OutputFolder) -> Any:
    """The film, with its colors spent on the plateau and the constriction around it."""
    surface = updated(pv.ExtractSurface(Input=_surface(folder)))
    thinnest = range_of(surface, "film_thickness")[0]
    top = 1.25 * max(folder.results["central_film"], thinnest)
    scene = Scene("Oil film in the contact", "The oil enters from the left. A thicker film has the scale's last color.")
    scene.paint(surface, "film_thickness", (thinnest, top))
    scene.add_axes(bounds_of(surface), ["x", "y", ""])
    return scene.look_from([0, 0, 1], [0, 1, 0])


def _from_above(surface: Any, field: str, title: str, remark: str) -> Any:
    scene = Scene(title, remark)
    scene.paint(surface, field, (0, range_of(updated(surface, scene.time), field)[1]))
    scene.add_axes(bounds_of(surface), ["x", "y", ""])
    return scene.look_from([0, 0, 1], [0, 1, 0])


def stick_and_slip(folder: OutputFolder) -> Any:
    """The cells that touch, colored by how much of the friction they use."""
    touching = pv.Threshold(Input=_surface(folder), Scalars=["POINTS", "pressure"],
                            ThresholdMethod="Above Upper Threshold",
                            UpperThreshold=1e-30)
    used = pv.Calculator(Input=touching, ResultArrayName="traction_over_pressure",
                         Function="sqrt(traction_x^2 + traction_y^2) / pressure")
    way = "Body 1 rolls to the right" if folder.problem == "rolling contact" else "Body 1 is pushed to the right"
    return _from_above(updated(used), "traction_over_pressure", "Stick and slip",
                       f"{way}. The surfaces slip where the scale ends, and stick elsewhere.")


def flash_temperature(folder: OutputFolder) -> Any:
    return _from_above(updated(pv.ExtractSurface(Input=_surface(folder))), "temperature_rise", "Flash temperature",
                       "On the surface of body 1")


def _worn_surface(folder: OutputFolder) -> Any:
    return updated(pv.ExtractSurface(Input=open_part(folder, -1)))


def wear_scar(folder: OutputFolder, field: str = "wear_depth") -> Any:
    unit = "cycles" if folder.problem == "fretting wear" else "m of sliding"
    return _from_above(_worn_surface(folder), field, "The wear scar",
                       f"After {times_of(open_fields(folder))[-1]:.4g} {unit}")


def worn_pressure(folder: OutputFolder) -> Any:
    return show_hill(_worn_surface(folder), "Pressure on the worn surface", "Height shows pressure.", steepness=0.25)

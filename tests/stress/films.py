"""Random sliders, thrust bearings and journal bearings. Loads are drawn around what a typical film would carry."""
import math
from typing import Dict, Tuple

from design import Design, Dice, Frame, Settings


def oil(dice: Dice, settings: Settings) -> float:
    """Returns about the viscosity that the film will have."""
    settings["Film/Cavitation"] = dice.pick(*["reynolds"] * 6, "mass-conserving", "none")
    if dice.chance(0.75):
        viscosity = dice.spread(1e-3, 0.5)
        settings["Lubricant/Viscosity"] = viscosity
        return viscosity
    grade = dice.pick(22, 32, 46, 68, 150, 320)
    settings.update({"Lubricant/Grade": f"ISO VG {grade}", "Lubricant/Density": 860, "Lubricant/Specific heat": 2000,
                     "Lubricant/Supply temperature": dice.between(293, 343),
                     "Lubricant/Heat share": dice.between(0.3, 1)})
    return 3e-4 * grade


def finish(dice: Dice, settings: Settings, smooth: bool, held: bool) -> Design:
    conserves = settings["Film/Cavitation"] == "mass-conserving" and not smooth
    tolerance = dice.tolerance(settings, 1e-4 if smooth else 1e-3, 1e-2)
    if conserves:  # at first order, a tenth of the default aim is out of reach as a reference
        settings["Mesh/Tolerance"] = tolerance = dice.spread(1e-2, 3e-2)
    return Design(settings, tolerance, ["load" if held else "minimum_film"],
                  other_method={"Mesh/Degree": 2 if conserves else 3})


def built_in_shape(dice: Dice, shape: str, film: float) -> Settings:
    settings: Settings = {"Film/Shape": shape, "Film/Outlet height": film,
                          "Film/Inlet height": film * (1 + dice.spread(0.1, 6))}
    if shape != "plane":
        settings["Film/Step position" if shape == "step" else "Film/Taper end"] = dice.between(0.2, 0.95)
    return settings


def own_face(dice: Dice, frame: Frame, shape: str, length: float, width: float,
             film: float) -> Tuple[Settings, Dict[str, str]]:
    """A taper with a crown, a twist, and a bump or a pocket: as a formula, or sampled into a height map."""
    taper, crown, twist = dice.between(0.3, 3), dice.between(0, 1.5), dice.between(-0.4, 0.4)
    at_x, at_y, size = dice.between(0.1, 0.9), dice.between(-0.4, 0.4), dice.spread(0.004, 0.2)
    bump = dice.between(-0.7, 1)
    if shape == "expression":
        u, v = f"(x / {length})", f"({frame.mirror} * y / {width})"
        spot = f"exp(-(({u} - {at_x})^2 + ({v} - {at_y})^2) / {size}^2)"
        if bump > 0.7:
            spot = f"(abs({u} - {at_x}) < {2 * size} && abs({v} - {at_y}) < {2 * size})"
        return {"Film/Shape": shape, "Film/Expression": f"{film} * (1 + {taper} * (1 - {u}) + {crown} * "
                f"(({u} - 0.5)^2 + {v}^2) + {twist} * {v} + {bump} * {spot})"}, {}

    def height(u: float, v: float) -> float:
        return film * (1 + taper * (1 - u) + crown * ((u - 0.5) ** 2 + v ** 2) + twist * v
                       + bump * math.exp(-((u - at_x) ** 2 + (v - at_y) ** 2) / size ** 2))

    columns, rows = int(dice.between(8, 60)), int(dice.between(8, 60))
    lines = [",".join(repr(height(i / columns, frame.mirror * (j / rows - 0.5))) for i in range(columns + 1))
             for j in range(rows + 1)]
    return {"Film/Shape": shape, "Film/File": "film.csv", "Film/Unit": "m"}, {"film.csv": "\n".join(lines) + "\n"}


def slider(dice: Dice, frame: Frame) -> Design:
    length = dice.spread(5e-3, 0.4) * frame.scale
    width, film = length * dice.spread(0.15, 6), length * dice.spread(1e-4, 2e-3)
    speed = dice.spread(0.2, 40) * frame.scale
    support = dice.pick("held", "guided", "pivoted")
    shape = dice.pick("plane", "plane", "step", "taper-land", "expression", "expression", "height map")
    settings: Settings = {"Problem": "slider", "Pad/Length": length, "Pad/Width": width, "Pad/Support": support,
                          "Operation/Speed": speed, "Pad/Side leakage": "true" if dice.chance(0.9) else "false"}
    viscosity = oil(dice, settings)
    own = shape in ("expression", "height map")
    face, files = own_face(dice, frame, shape, length, width, film) if own else (built_in_shape(dice, shape, film), {})
    settings.update(face)
    if support != "held":
        carried = 0.15 * viscosity * speed * width * (length / film) ** 2 / (1 + 1.3 * (length / width) ** 2)
        settings["Operation/Load"] = carried * dice.spread(0.2, 4)
    if support == "pivoted":
        settings["Pad/Pivot position"] = dice.between(0.5, 0.75)
    if support == "guided" and shape == "plane":
        settings["Pad/Inclination"] = math.atan(film / length * dice.spread(0.2, 4))
    if support != "held" and dice.chance(0.15):
        roughness = film * dice.spread(0.02, 0.5)
        settings.update({"Surfaces/Roughness": roughness, "Surfaces/Boundary friction coefficient": 0.12,
                         "Surfaces/Asperity radius": 100 * roughness, "Surfaces/Contact modulus": 115e9,
                         "Surfaces/Asperity density": 0.05 / (100 * roughness ** 2)})
    design = finish(dice, settings, shape == "plane", support == "held")
    design.files = files
    design.frames = ("scaling", "mirroring") if own else ("scaling",)
    return design


def thrust_bearing(dice: Dice, frame: Frame) -> Design:
    outer = dice.spread(0.03, 1) * frame.scale
    inner, pads = outer * dice.between(0.3, 0.8), int(dice.between(4, 17))
    angle, mean = 2 * math.pi / pads * dice.between(0.6, 0.95), (inner + outer) / 2
    length, width = angle * mean, outer - inner
    film, speed = length * dice.spread(1.5e-4, 1.5e-3), dice.spread(1, 60) * frame.scale / mean
    support = dice.pick("held", "guided", "pivoted", "pivoted", "pivoted")
    settings: Settings = {"Problem": "thrust bearing", "Bearing/Inner radius": inner, "Bearing/Outer radius": outer,
                          "Bearing/Pads": pads, "Pad/Angle": angle, "Pad/Support": support, "Operation/Speed": speed}
    viscosity = oil(dice, settings)
    crowned = dice.chance(0.6 if support == "pivoted" else 0.15)
    if crowned:
        settings["Pad/Crown"] = film * dice.spread(0.1, 3)
    if support == "pivoted":
        settings["Pad/Pivot position"] = dice.between(0.5 if crowned else 0.53, 0.7)
        if dice.chance(0.75):
            settings["Pad/Pivot radius"] = inner + width * dice.between(0.48, 0.6)
        else:
            settings["Pad/Pivot"] = "line"
    else:
        settings.update(built_in_shape(dice, dice.pick("plane", "step", "taper-land"), film))
    if support != "held":
        carried = 0.15 * viscosity * speed * mean * width * (length / film) ** 2 / (1 + 1.3 * (length / width) ** 2)
        settings["Operation/Load"] = pads * carried * dice.spread(0.2, 4)
    return finish(dice, settings, not crowned and support != "pivoted", support == "held")


def journal_bearing(dice: Dice, frame: Frame) -> Design:
    radius = dice.spread(5e-3, 0.3) * frame.scale
    length, clearance = 2 * radius * dice.spread(0.2, 2), radius * dice.spread(5e-4, 3e-3)
    speed = dice.spread(0.5, 60) * frame.scale / radius
    settings: Settings = {"Problem": "journal bearing", "Bearing/Diameter": 2 * radius, "Bearing/Length": length,
                          "Bearing/Radial clearance": clearance, "Operation/Speed": speed,
                          "Bearing/Side leakage": "true" if dice.chance(0.93) else "false"}
    viscosity = oil(dice, settings)
    if dice.chance(0.6):
        first = dice.between(1.2, 3.1)
        settings["Bearing/Grooves"] = dice.pick(f"{first}", f"{first}; {first + math.pi}")
        settings["Bearing/Groove width"] = dice.between(0.08, 0.5)
        if dice.chance(0.5):
            settings["Bearing/Groove length"] = length * dice.between(0.3, 0.9)
            settings["Operation/Supply pressure"] = dice.between(0, 3e5)
    misaligned = dice.chance(0.25)
    if misaligned:
        slopes = [frame.mirror * dice.between(-0.5, 0.5) * clearance / length for _ in "xy"]
        settings["Operation/Misalignment"] = "; ".join(str(math.atan(slope)) for slope in slopes)
    held = dice.chance(0.3)
    if held:
        settings["Operation/Eccentricity ratio"] = dice.between(0.03, 0.7 if misaligned else 0.97)
    else:
        sommerfeld_number = dice.spread(0.02, 2) * (1 + (radius / length) ** 2)
        settings["Operation/Load"] = (viscosity * speed / math.pi * length * radius * (radius / clearance) ** 2
                                      / sommerfeld_number)
    design = finish(dice, settings, False, held)
    design.frames = ("scaling", "mirroring") if misaligned else ("scaling",)
    design.odd_results = ("moment_x", "moment_y")
    return design

"""Random bearings of real machines: lobes, tilting pads, and films with a temperature field."""
import math

import films
from design import Design, Dice, Frame, Settings

ODD_RESULTS = ("moment_x", *(kind + matrix + entry for kind in ("", "synchronous_")
                             for matrix in ("stiffness_", "damping_") for entry in ("xy", "yx")))


def journal(dice: Dice, frame: Frame, viscosity: float, settings: Settings) -> Design:
    """Adds a journal's size and operation. In the mirror it turns the other way."""
    radius = dice.spread(0.01, 0.3) * frame.scale
    length, clearance = 2 * radius * dice.spread(0.3, 1.3), radius * dice.spread(8e-4, 3e-3)
    speed = dice.spread(2, 80) * frame.scale / radius
    sense = frame.mirror * dice.pick(1, 1, -1)
    settings.update({"Problem": "journal bearing", "Bearing/Diameter": 2 * radius, "Bearing/Length": length,
                     "Bearing/Radial clearance": clearance, "Operation/Speed": speed,
                     "Operation/Rotation": "counterclockwise" if sense > 0 else "clockwise"})
    if dice.chance(0.3):
        settings["Operation/Load direction"] = sense * dice.between(-0.6, 0.6)
    if dice.chance(0.15):
        slopes = [side * dice.between(-0.4, 0.4) * clearance / length for side in (1, frame.mirror)]
        settings["Operation/Misalignment"] = "; ".join(str(math.atan(slope)) for slope in slopes)
    held = dice.chance(0.12)
    sommerfeld_number = dice.spread(0.05, 2) * (1 + (radius / length) ** 2)
    carried = viscosity * speed / math.pi * length * radius * (radius / clearance) ** 2 / sommerfeld_number
    if held:
        settings["Operation/Eccentricity ratio"] = dice.between(0.1, 0.75)
    else:
        settings["Operation/Load"] = min(carried, 6e6 * 2 * radius * length)
    return Design(settings, 1e-3, ["load" if held else "minimum_film"], ("scaling", "mirroring"),
                  odd_results=ODD_RESULTS)


def sense_of(settings: Settings) -> int:
    return 1 if settings["Operation/Rotation"] == "counterclockwise" else -1


def lobes(dice: Dice, settings: Settings) -> None:
    """Arcs or grooves, and perhaps a dam or a scar of wear."""
    sense, clearance = sense_of(settings), float(settings["Bearing/Radial clearance"])
    length = float(settings["Bearing/Length"])
    kind = dice.pick("partial", "lobes", "lobes", "lobes", "dam", "worn")
    pads = 1 if kind == "partial" else dice.pick(2, 2, 3, 3, 4, 5) if kind == "lobes" else 2
    settings.update({"Bearing/Pads": pads, "Pad/Offset": dice.pick(0.5, dice.between(0.5, 1)),
                     "Pad/Angle": dice.between(1.4, 3.1) if pads == 1 else 2 * math.pi / pads * dice.between(0.75, 1),
                     "Pad/Preload": dice.between(0, 0.75) if kind == "lobes" else 0,
                     "Pad/First position": sense * dice.between(-1, 1) * (math.pi / pads if kind == "lobes" else 0.2)})
    if kind != "lobes":
        settings["Pad/Offset"] = 0.5
    if kind == "dam":
        settings.update({"Dam/Position": sense * dice.between(3.4, 4), "Dam/Angle": dice.between(1, 2.4),
                         "Dam/Length": length * dice.between(0.4, 0.85), "Dam/Depth": clearance * dice.between(1, 4)})
    if kind == "worn":
        depth, middle = dice.between(0.05, 0.5), sense * dice.between(0, 0.3)
        settings["Bore/Expression"] = f"{clearance} * max(0, {depth} - 1 + cos(theta - {middle}))"


def tilting_pads(dice: Dice, frame: Frame, settings: Settings) -> None:
    pads = dice.pick(3, 4, 4, 5, 5, 5, 6, 8)
    radius = float(settings["Bearing/Diameter"]) / 2
    settings.update({"Bearing/Pads": pads, "Pad/Support": "pivoted",
                     "Pad/Angle": 2 * math.pi / pads * dice.between(0.7, 0.92),
                     "Pad/Preload": dice.pick(0, *[dice.between(0.1, 0.7)] * 5),
                     "Pad/Offset": dice.pick(0.5, dice.between(0.5, 0.65)), "Pad/Thickness": 0.35 * radius,
                     "Pad/First position": sense_of(settings) * dice.pick(0, 1, dice.between(0, 2)) * math.pi / pads})
    if settings["Film/Cavitation"] == "none":
        settings["Film/Cavitation"] = "reynolds"
    size = radius / frame.scale  # masses scale as lengths do
    if dice.chance(0.35):
        settings["Pad/Pivot stiffness"] = radius * dice.spread(5e9, 1e11)
        settings["Pad/Mass"] = 3000 * size ** 3 * frame.scale
    if dice.chance(0.3):
        settings["Pad/Inertia"] = 400 * size ** 5 * frame.scale ** 3
    if dice.chance(0.2):
        settings["Operation/Whirl frequencies"] = float(settings["Operation/Speed"]) * dice.between(0, 1.5)


def finish(dice: Dice, design: Design) -> Design:
    """A Reynolds number, like a conductivity, does not scale."""
    settings = design.settings
    if dice.chance(0.3):
        settings.update({"Film/Flow": dice.pick("turbulent", "automatic"), "Lubricant/Density": 860})
    if "Film/Flow" in settings or settings.get("Heat/Model") == "full":
        design.frames = [frame for frame in design.frames if frame != "scaling"]
    settings.pop("Mesh/Tolerance", None)
    finished = films.finish(dice, settings, False, design.main_results == ["load"])
    design.tolerance, design.other_method = finished.tolerance, finished.other_method
    return design


def lobed_bearing(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {}
    design = journal(dice, frame, films.oil(dice, settings), settings)
    lobes(dice, settings)
    return finish(dice, design)


def tilting_pad_bearing(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {}
    design = journal(dice, frame, films.oil(dice, settings), settings)
    tilting_pads(dice, frame, settings)
    return finish(dice, design)


def heated(dice: Dice, frame: Frame, model: str) -> Design:
    """Any bearing, with an oil of about the viscosity that its load was drawn for."""
    kind = dice.pick("slider", "slider", "thrust", "thrust", "plain", "lobes", "tilting")
    settings: Settings = {}
    if kind in ("lobes", "tilting"):
        design = journal(dice, frame, films.oil(dice, settings), settings)
        lobes(dice, settings) if kind == "lobes" else tilting_pads(dice, frame, settings)
    else:
        design = {"slider": films.slider, "thrust": films.thrust_bearing, "plain": films.journal_bearing}[kind](
            dice, frame)
        settings = design.settings
    settings.pop("Lubricant/Heat share", None)
    supply = float(settings.setdefault("Lubricant/Supply temperature", dice.between(293, 343)))
    settings.update({"Lubricant/Density": 860, "Lubricant/Specific heat": 2000, "Heat/Model": model,
                     "Heat/Carry-over": dice.pick(0, dice.between(0.3, 0.9))})
    if "Lubricant/Viscosity" in settings:
        settings.update({"Lubricant/Temperature coefficient": dice.between(0.015, 0.05),
                         "Lubricant/Reference temperature": supply + 10})
    if model == "full":
        settings["Lubricant/Conductivity"] = 0.13
        if dice.chance(0.5):
            settings["Heat/Runner temperature"] = supply + dice.between(0, 20)
        if dice.chance(0.5):
            size = next(float(settings[key]) for key in ("Bearing/Diameter", "Bearing/Outer radius", "Pad/Length")
                        if key in settings)
            settings.setdefault("Pad/Thickness", size * dice.between(0.08, 0.3))
            settings.update({"Heat/Pad conductivity": dice.pick(0.9, 50, 50, 250),
                             "Heat/Heat transfer coefficient": dice.spread(50, 2000),
                             "Heat/Ambient temperature": supply + dice.between(-10, 15)})
    design = finish(dice, design)
    design.other_method = {"Mesh/Degree": 3 if settings["Film/Cavitation"] == "mass-conserving" else 2}
    return design


def averaged_heat(dice: Dice, frame: Frame) -> Design:
    return heated(dice, frame, "film-averaged")


def full_heat(dice: Dice, frame: Frame) -> Design:
    return heated(dice, frame, "full")

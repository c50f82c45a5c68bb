"""Bearings with recesses, whose restrictors are sized for about half the supply's pressure, or with a given flow."""
import math

import films
import machines
from design import Design, Dice, Frame, Settings


def restrictor(dice: Dice, frame: Frame, pressure: float, land: float, viscosity: float) -> Settings:
    """`land` is about the film's flow for each pascal in a recess."""
    kind = dice.pick("capillary", "capillary", "orifice", "pump", "none")
    flow = pressure * land * dice.spread(0.5, 2)
    settings: Settings = {"Recess/Restrictor": kind, "Lubricant/Density": 860}
    if kind == "pump":
        return {**settings, "Recess/Flow": flow}
    if kind == "capillary":
        length = 0.1 * frame.scale
        settings.update({"Recess/Capillary length": length,
                         "Recess/Capillary diameter": (128 * viscosity * length * flow / (math.pi * pressure))**0.25})
    if kind == "orifice":  # its law does not scale with the size at the same pressure
        settings.update({"Recess/Discharge coefficient": 0.6,
                         "Recess/Orifice diameter": math.sqrt(flow / (0.15 * math.pi * math.sqrt(pressure / 430)))})
    return {**settings, "Recess/Supply pressure": 2 * pressure}


def fed_bearing(dice: Dice, frame: Frame) -> Design:
    size, pressure = dice.spread(0.03, 0.6) * frame.scale, dice.spread(3e5, 1e7)
    film, shares = size * dice.spread(1.5e-4, 8e-4), (dice.spread(0.1, 0.6), dice.spread(0.1, 0.6))
    settings: Settings = {}
    viscosity = films.oil(dice, settings)
    # At this speed the runner builds up about the recess's pressure.
    speed = 0 if dice.chance(0.25) else dice.spread(0.03, 3) * pressure * film**2 / (viscosity * size)
    is_round, is_held = dice.chance(0.4), dice.chance(0.3)
    problem = dice.pick("slider", "thrust bearing", "journal bearing")
    length, width = size, size * dice.spread(0.5, 2)
    if problem == "journal bearing":
        count = dice.pick(1, 3, 4, 6)
        radius = size * max(count, 3) / (2 * math.pi)
        first = dice.between(-0.3, 0.3) if count == 1 else dice.between(-2, 0)
        settings.update({"Bearing/Diameter": 2 * radius, "Bearing/Length": width, "Bearing/Radial clearance": film,
                         "Operation/Speed": speed / radius,
                         "Recess/Positions": "; ".join(str(first + 2 * math.pi * k / count) for k in range(count))})
        if count == 1:
            settings.update({"Bearing/Grooves": "90 deg, 270 deg", "Bearing/Groove width": "15 deg"})
        is_held = False
    else:
        settings.update({"Film/Outlet height": film, "Film/Inlet height": film * dice.pick(1, dice.between(1, 3)),
                         "Pad/Support": "held" if is_held else "guided", "Recess/Position": dice.between(0.35, 0.65)})
        radius = width * dice.between(1.5, 4)
        settings.update({"Pad/Length": length, "Pad/Width": width, "Operation/Speed": speed,
                         "Pad/Inclination": film / length * dice.between(0, 1)} if problem == "slider" else
                        {"Bearing/Inner radius": radius - width / 2, "Bearing/Outer radius": radius + width / 2,
                         "Bearing/Pads": 1, "Pad/Angle": length / radius, "Operation/Speed": speed / radius})
    if is_round:
        settings["Recess/Diameter"] = 0.6 * shares[0] * min(length, width)
    else:
        settings["Recess/Width"] = shares[1] * width
        settings.update({"Recess/Length": shares[0] * length} if problem == "slider" else
                        {"Recess/Angle": shares[0] * length / radius})
    settings["Problem"] = problem
    settings.update(restrictor(dice, frame, pressure, 0.5 * film**3 / viscosity, viscosity))
    if not is_held:
        settings["Operation/Load"] = 0.2 * pressure * length * width * dice.spread(0.2, 1.5)
    design = films.finish(dice, settings, False, is_held)
    design.frames = () if settings["Recess/Restrictor"] == "orifice" else ("scaling",)
    return design


def supplied_bearing(dice: Dice, frame: Frame) -> Design:
    """Pads with a flow from a third of what their runner drags to three times that."""
    design = dice.pick(films.thrust_bearing, films.thrust_bearing, machines.tilting_pad_bearing)(dice, frame)
    settings = design.settings
    if "Bearing/Diameter" in settings:
        area = float(settings["Bearing/Diameter"]) / 2 * float(settings["Bearing/Length"])
        film = float(settings["Bearing/Radial clearance"])
    else:
        outer, inner = float(settings["Bearing/Outer radius"]), float(settings["Bearing/Inner radius"])
        area, film = (outer**2 - inner**2) / 2, 4e-4 * float(settings["Pad/Angle"]) * outer
    dragged = float(settings["Bearing/Pads"]) * float(settings["Operation/Speed"]) * area * film / 2
    settings.pop("Lubricant/Cavitation pressure", None)
    settings.update({"Supply/Method": dice.pick("directed", "directed", "flooded"), "Film/Cavitation": "reynolds",
                     "Supply/Flow": 0.3 * dragged * dice.spread(0.33, 3)})
    design.tolerance = max(design.tolerance, 1e-3)
    settings.pop("Mesh/Tolerance", None)
    return design

"""Gas bearings, self-acting or fed; face seals; and squeeze film dampers."""
import math

from design import Design, Dice, Frame, Settings

VISCOSITY, AMBIENT = 1.8e-5, 1e5


def air(dice: Dice, frame: Frame) -> Settings:
    settings: Settings = {"Lubricant/Fluid": "gas", "Lubricant/Viscosity": VISCOSITY,
                          "Lubricant/Ambient pressure": AMBIENT, "Lubricant/Gas constant": 287,
                          "Lubricant/Temperature": 293, "Lubricant/Heat capacity ratio": 1.4}
    if dice.chance(0.3):
        settings["Lubricant/Mean free path"] = 66e-9 * frame.scale
    return settings


def finish(dice: Dice, settings: Settings, aim: float = 1e-4) -> Design:
    main = ["minimum_film" if "Operation/Load" in settings else "load"]
    has_own_path = "Lubricant/Fluid" in settings and "Lubricant/Mean free path" not in settings
    scales = settings.get("Recess/Restrictor") != "orifice" and not has_own_path
    return Design(settings, dice.tolerance(settings, aim, 1e-2), main, ("scaling",) if scales else ())


def feed(dice: Dice, settings: Settings, size: float, film: float) -> float:
    """A porous face or an orifice, sized for about half the supply's pressure, which is returned."""
    supply = dice.spread(2e5, 8e5)
    if dice.chance(0.5):
        settings.update({"Porous/Thickness": size / 10, "Porous/Supply pressure": supply,
                         "Porous/Permeability": film**3 / size * dice.spread(0.1, 1)})
    else:
        area = film**3 * supply / (VISCOSITY * 2500) * dice.spread(0.5, 2)
        settings.update({"Recess/Diameter": size * dice.spread(0.05, 0.2), "Recess/Depth": film * dice.spread(0.5, 30),
                         "Recess/Restrictor": "orifice", "Recess/Orifice diameter": math.sqrt(area),
                         "Recess/Discharge coefficient": 0.8, "Recess/Supply pressure": supply})
    return supply / 2


def gas_bearing(dice: Dice, frame: Frame) -> Design:
    settings = air(dice, frame)
    size = dice.spread(0.005, 0.1) * frame.scale
    film, width = size * dice.spread(1e-4, 8e-4), size * dice.spread(0.5, 2)
    number = dice.spread(0.01, 1000)
    speed = number * AMBIENT * film**2 / (6 * VISCOSITY * size)
    pressure = AMBIENT * min(number / 100, 0.3)
    if dice.chance(0.4):
        speed *= dice.pick(0, min(1, 10 / number))
        pressure = feed(dice, settings, min(size, width), film) * (0.1 if "Recess/Depth" in settings else 0.5)
    problem = dice.pick("slider", "thrust bearing", "journal bearing")
    if problem == "journal bearing":
        settings.update({"Bearing/Diameter": 2 * size, "Bearing/Length": 2 * width, "Bearing/Radial clearance": film,
                         "Operation/Speed": speed / size})
        if "Recess/Depth" in settings:
            settings["Recess/Positions"] = "0.3; 2.394; 4.489"
        elif dice.chance(0.3):
            settings.update({"Bearing/Pads": 3, "Pad/Angle": 1.9, "Pad/Preload": dice.between(0.1, 0.6),
                             "Pad/Offset": 0.6, "Pad/First position": dice.between(0, 2)})
        settings.update({"Operation/Load": 4 * pressure * size * width * dice.spread(0.1, 1)} if dice.chance(0.6) else
                        {"Operation/Eccentricity ratio": dice.between(0.05, 0.9)})
    else:
        radius = width * dice.between(1.5, 4)
        settings.update({"Film/Outlet height": film, "Film/Inlet height": film * dice.between(1.2, 4),
                         "Film/Shape": dice.pick("plane", "step", "taper-land"), "Film/Step position": 0.65,
                         "Film/Taper end": 0.7})
        settings.update({"Pad/Length": size, "Pad/Width": width, "Operation/Speed": speed} if problem == "slider" else
                        {"Bearing/Inner radius": radius - width / 2, "Bearing/Outer radius": radius + width / 2,
                         "Bearing/Pads": 1, "Pad/Angle": size / radius, "Operation/Speed": speed / radius})
        if dice.chance(0.5):
            settings.update({"Pad/Support": "guided", "Operation/Load": pressure * size * width * dice.spread(0.3, 2)})
            if problem == "slider":
                settings["Pad/Inclination"] = film / size
        if dice.chance(0.3):
            settings["Operation/Vibration frequency"] = dice.spread(1, 100) * AMBIENT * (film / size)**2 / VISCOSITY
    if dice.chance(0.15):
        settings["Liner/Stiffness"] = pressure / film * dice.spread(2, 20)
    return finish(dice, {"Problem": problem, **settings}, 1e-3 if "Liner/Stiffness" in settings else 1e-4)


def face_seal(dice: Dice, frame: Frame) -> Design:
    is_gas = dice.chance(0.5)
    settings = air(dice, frame) if is_gas else {"Lubricant/Viscosity": dice.spread(5e-4, 0.02),
                                                "Film/Cavitation": dice.pick("reynolds", "mass-conserving")}
    outer = dice.spread(0.015, 0.15) * frame.scale
    width = outer * dice.between(0.08, 0.3)
    film, pressure = width * dice.spread(1e-4, 6e-4), dice.spread(1e5, 8e6)
    inward = dice.chance(0.7)
    rims = [outer, outer - width] if inward else [outer - width, outer]
    settings.update({"Problem": "face seal", "Face/Inner radius": outer - width, "Face/Outer radius": outer,
                     "Operation/Speed": dice.spread(2, 100 if is_gas else 25) * frame.scale / outer,
                     "Operation/Inner pressure": 0 if inward else pressure,
                     "Operation/Outer pressure": pressure if inward else 0,
                     "Film/Coning": film * dice.between(0.2, 1.5) * (1 if inward else -1)})
    kind = dice.pick("coned", "wavy", "grooved", "grooved", "dimpled")
    if kind == "wavy":
        settings.update({"Face/Sectors": dice.pick(2, 3, 9), "Film/Waviness": film * dice.spread(0.3, 3)})
    if kind == "grooved":
        end = rims[0] + dice.between(0.3, 0.7) * (rims[1] - rims[0])
        settings.update({"Face/Sectors": dice.pick(8, 12, 18), "Grooves/Depth": film * dice.between(1, 4),
                         "Grooves/Radii": f"{rims[0]}; {end}", "Grooves/Share": dice.between(0.3, 0.7),
                         "Grooves/Spiral angle": dice.spread(0.2, 1.2)})
    if kind == "dimpled":
        settings.update({"Face/Sectors": round(12 * outer / width), "Dimples/Depth": film * dice.spread(0.5, 3),
                         "Dimples/Diameter": width * dice.between(0.15, 0.35),
                         "Dimples/Radii": f"{outer - width / 4}; {outer - 3 * width / 4}"})
    if dice.chance(0.5):
        settings["Film/Thickness"] = film
    else:
        area = math.pi * width * (2 * outer - width)
        settings["Operation/Load"] = pressure * area * dice.between(0.72, 0.9)
    if not is_gas and dice.chance(0.3):
        settings.update({"Surfaces/Roughness": film / 4, "Surfaces/Boundary friction coefficient": 0.1,
                         "Surfaces/Asperity density": 1e10 / frame.scale**2, "Surfaces/Contact modulus": 2e10,
                         "Surfaces/Asperity radius": 3e-5 * frame.scale})
    return finish(dice, settings, 1e-3)


def damper(dice: Dice, frame: Frame) -> Design:
    diameter = dice.spread(0.03, 0.4) * frame.scale
    length = diameter * dice.spread(0.05, 0.6)
    settings: Settings = {"Problem": "squeeze film damper", "Bearing/Diameter": diameter, "Bearing/Length": length,
                          "Bearing/Radial clearance": diameter * dice.spread(5e-4, 3e-3),
                          "Lubricant/Viscosity": dice.spread(1e-3, 0.05), "Lubricant/Density": 860 / frame.scale**2,
                          "Operation/Whirl speed": dice.spread(100, 3000),
                          "Operation/Eccentricity ratio": dice.between(0.02, 0.9),
                          "Film/Cavitation": dice.pick("none", "reynolds", "mass-conserving"),
                          "Lubricant/Cavitation pressure": -dice.spread(1e4, 1e5)}
    is_sealed, has_groove = dice.chance(0.3), dice.chance(0.6)
    if is_sealed:
        settings["Bearing/Side leakage"] = "false"
    if has_groove:
        settings["Bearing/Groove length"] = length * dice.between(0.05, 0.3)
    if is_sealed or has_groove:
        settings["Operation/Supply pressure"] = dice.spread(5e4, 1e6)
    return finish(dice, settings, 1e-3)

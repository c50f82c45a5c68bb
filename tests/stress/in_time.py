"""Random squeeze films and orbits."""
import math

from design import Design, Dice, Frame, Settings


def squeeze_film(dice: Dice, frame: Frame) -> Design:
    length, height = dice.spread(5e-3, 0.5) * frame.scale, dice.spread(2e-4, 3e-3)
    width, viscosity, pressure = length * dice.spread(0.1, 10), dice.spread(2e-3, 0.5), dice.spread(1e4, 1e7)
    settings: Settings = {"Problem": "squeeze film", "Lubricant/Viscosity": viscosity}
    if dice.chance(0.3):
        settings["Pad/Diameter"] = width = length
    else:
        settings.update({"Pad/Length": length, "Pad/Width": width})
    first = height * min(length, width)
    duration = viscosity / (pressure * height ** 2) * dice.spread(0.3, 100)
    load, rate = pressure * length * width, dice.between(2, 15) / duration
    settings.update({"Film/Initial height": first, "Operation/Duration": duration,
                     "Operation/Load": dice.pick(f"{load}", f"{load} * (1.2 + sin({rate} * t))",
                                                 f"{load} * if(t < {0.37 * duration}, 0.1, 1)")})
    bump = first * dice.spread(0.01, 0.3)
    if face := dice.pick("", "", f"{bump / length} * x", f"{4 * bump / max(length, width) ** 2} * r^2"):
        settings["Film/Expression"] = face
    if dice.chance(0.3):
        settings["Pad/Mass"] = load * duration ** 2 / first * dice.spread(1e-5, 1e-2)
    return Design(settings, dice.tolerance(settings, 1e-3, 1e-2), ["minimum_film"], tightening=3)


def journal_orbit(dice: Dice, frame: Frame) -> Design:
    radius, slender = dice.spread(5e-3, 0.2) * frame.scale, dice.between(0.25, 1)
    play, viscosity, speed = dice.spread(6e-4, 3e-3), dice.spread(3e-3, 0.1), dice.spread(30, 600)
    length = 2 * radius * slender
    load = viscosity * speed * radius * length * (slender / play) ** 2 * dice.spread(0.7, 4)
    settings: Settings = {"Problem": "journal orbit", "Bearing/Diameter": 2 * radius, "Bearing/Length": length,
                          "Bearing/Radial clearance": play * radius, "Lubricant/Viscosity": viscosity,
                          "Operation/Speed": dice.pick(f"{speed}", f"{speed} * (1 + 0.25 * cos({speed} * t))"),
                          "Operation/Load x": f"{load} * (1 + {dice.between(0, 2)} * cos({speed} * t) "
                                              f"+ {dice.between(0, 0.5)} * cos({2 * speed} * t + 1))",
                          "Operation/Load y": f"{load * dice.between(-1.5, 1.5)} * sin({speed} * t)",
                          "Operation/Rotation": dice.pick("clockwise", "counterclockwise"),
                          dice.pick("Operation/Period", "Operation/Duration"): 2 * math.pi / speed}
    bore = dice.pick("ring", "ring", "groove", "lobes")
    if bore == "groove":
        settings.update({"Bearing/Grooves": dice.between(2, 4), "Bearing/Groove width": dice.between(0.1, 0.5)})
    elif bore == "lobes":
        settings.update({"Bearing/Pads": 3, "Pad/Angle": 1.9, "Pad/Preload": dice.between(0, 0.5), "Pad/Offset": 0.5,
                         "Pad/First position": dice.between(0, 2)})
    if dice.chance(0.4):
        settings["Journal/Mass"] = load / (play * radius * speed ** 2) * dice.spread(0.01, 1)
    return Design(settings, dice.tolerance(settings, 1e-3, 1e-2), ["minimum_film"], tightening=2)

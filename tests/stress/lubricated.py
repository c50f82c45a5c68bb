"""Random elastohydrodynamic contacts, from nearly rigid ones to 3 GPa, flooded and starved."""
import math

from contacts import materials
from design import Design, Dice, Frame, Settings

FILMS = ("central_film", "minimum_film")


def oil(dice: Dice, settings: Settings, modulus: float, radius: float, u: float) -> None:
    """For Moes's U. Scaling keeps the viscosity, so the speeds follow the radius."""
    viscosity, slip = dice.spread(3e-3, 1), dice.pick(0, dice.between(-1, 1))
    mean = u * modulus * radius / viscosity
    settings.update({"Lubricant/Viscosity": viscosity, "Body 1/Speed": mean * (1 + slip),
                     "Body 2/Speed": mean * (1 - slip), "Lubricant/Eyring stress": dice.between(3e6, 1e7),
                     "Lubricant/Viscosity law": dice.pick("roelands", "roelands", "roelands", "barus", "constant"),
                     "Lubricant/Density law": dice.pick("dowson-higginson", "dowson-higginson", "constant")})
    if settings["Lubricant/Viscosity law"] != "constant":
        settings["Lubricant/Pressure coefficient"] = dice.between(1e-8, 3e-8)


def starve(dice: Dice, settings: Settings, a: float) -> None:
    if dice.chance(0.35):
        settings["Film/Domain"] = f"{-a * (1 + dice.spread(0.2, 10))}; {a * dice.between(1.5, 4)}"


def line_film(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {"Problem": "lubricated line contact", "Body 2/Radius": "flat"}
    radius, modulus = dice.spread(1e-3, 0.5) * frame.scale, materials(dice, settings)
    a, length = radius * dice.spread(1e-3, 5e-2), radius * dice.spread(0.5, 5)
    load = math.pi * a * a * modulus / (4 * radius)
    settings.update({"Contact/Length": length, "Operation/Load": load * length})
    oil(dice, settings, modulus, radius, min((load / (2 * modulus * radius * dice.spread(0.3, 1000))) ** 2, 1e-9))
    shape = dice.pick("radii", "radii", "radii", "flat", "lopsided", "wavy")
    wave = a * dice.between(0.5, 3)
    if shape == "radii":
        settings["Body 1/Radius"] = radius
        starve(dice, settings, a)
    else:
        settings["Body 1/Profile"] = {
            "flat": f"max(abs(x) - {a * dice.spread(0.3, 3)}, 0)^2 / {2 * radius}",
            "lopsided": f"if(x > 0, {dice.spread(0.2, 5)}, 1) * x^2 / {2 * radius}",
            "wavy": f"x^2 / {2 * radius} + {wave ** 2 / radius * dice.spread(0.002, 0.02)} * cos({6.28 / wave} * x)"
        }[shape]
    return Design(settings, dice.tolerance(settings, 1e-3, 1e-2), FILMS)


def point_film(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {"Problem": "lubricated point contact", "Body 2/Radius x": "flat", "Body 2/Radius y": "flat"}
    radius, modulus = dice.spread(1e-3, 0.5) * frame.scale, materials(dice, settings)
    a, oblong = radius * dice.spread(3e-3, 4e-2), dice.pick(1, dice.spread(1, 60), dice.spread(0.2, 1))
    load = 4 * modulus * a ** 3 / (3 * radius)
    settings["Operation/Load"] = load
    u = (load / (2 * modulus * radius ** 2 * dice.spread(1, 500))) ** (4 / 3)
    oil(dice, settings, modulus, radius, min(u, 1e-9))
    if dice.chance(0.8):
        settings.update({"Body 1/Radius x": radius, "Body 1/Radius y": radius * oblong})
        starve(dice, settings, a * min(oblong, 1) ** -0.25)
    else:  # a short roller with crowned ends
        beyond = f"max(abs(y - {frame.mirror * a / 3}) - {a * dice.spread(0.3, 3)}, 0)"
        settings["Body 1/Profile"] = f"(x^2 + {beyond}^2 / {oblong}) / {2 * radius}"
    # One more grid to compare with: two would have sixteen times the cells.
    return Design(settings, dice.tolerance(settings, 5e-3, 3e-2), FILMS, ("scaling", "mirroring"), tightening=2)

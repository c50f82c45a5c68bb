"""Random contacts that stick and slip, roll, heat up, fret, or wear a track."""
import math
from typing import Tuple

from contacts import coat, materials
from design import Design, Dice, Frame, Settings


def pressed(dice: Dice, frame: Frame, problem: str) -> Tuple[Settings, float, float, float]:
    """An ellipse or a line. Also returns about its half-width, its load, and the strain at which it slides."""
    settings: Settings = {"Problem": problem, "Body 2/Radius x": "flat", "Body 2/Radius y": "flat"}
    radius, modulus = dice.spread(1e-3, 0.5) * frame.scale, materials(dice, settings)
    a, friction = radius * dice.spread(2e-3, 2e-2), dice.spread(0.05, 0.9)
    if dice.chance(0.5):
        for key in ("Elastic modulus", "Poisson ratio"):
            settings[f"Body 2/{key}"] = settings[f"Body 1/{key}"]
        modulus = float(settings["Body 1/Elastic modulus"]) / 1.8
    load = 4 * modulus * a ** 3 / (3 * radius)
    settings.update({"Body 1/Radius x": radius, "Body 1/Radius y": radius * dice.spread(0.1, 10)})
    if dice.chance(0.3):
        load = math.pi * a * a * modulus / 4
        settings.update({"Body 1/Radius y": "flat", "Contact/Length": radius})
    settings.update({"Operation/Load": load, "Contact/Friction coefficient": friction})
    return settings, a, friction * load, friction * a / radius


def as_plain_contact(settings: Settings) -> None:
    settings["Contact/Method"] = "half-space"
    if "Contact/Length" in settings:
        settings["Problem"] = "line contact"
        for body in ("Body 1", "Body 2"):
            settings[f"{body}/Radius"] = settings.pop(f"{body}/Radius x")
            del settings[f"{body}/Radius y"]


def conduct(dice: Dice, settings: Settings) -> None:
    for body in ("Body 1", "Body 2"):
        settings.update({f"{body}/Conductivity": dice.spread(0.3, 300), f"{body}/Density": dice.spread(1000, 9000),
                         f"{body}/Specific heat": dice.spread(400, 1500)})


def partial_slip(dice: Dice, frame: Frame) -> Design:
    settings, a, limit, strain = pressed(dice, frame, "point contact")
    as_plain_contact(settings)
    if dice.chance(0.25):
        coat(dice, settings, a)
    if dice.chance(0.6):
        settings["Operation/Tangential force"] = limit * dice.between(0.05, 0.99)
    else:
        settings["Operation/Tangential shift"] = a * strain * dice.spread(0.1, 10)
    settings["Operation/Cyclic"] = dice.pick("true", "false")
    return Design(settings, dice.tolerance(settings, 3e-3, 3e-2), ["tangential_force", "tangential_shift"])


def rolling(dice: Dice, frame: Frame) -> Design:
    settings, a, limit, strain = pressed(dice, frame, "rolling contact")
    if dice.chance(0.25):
        coat(dice, settings, a)
    size = strain * dice.spread(0.03, 5)
    if dice.chance(0.3):
        settings["Operation/Tangential force"] = limit * dice.between(-0.9, 0.9)
    else:
        settings["Operation/Creepage x"] = size * dice.between(-1, 1)
    if dice.chance(0.5):
        settings["Operation/Creepage y"] = size * dice.between(-1, 1)
    if dice.chance(0.5) and "Contact/Length" not in settings:
        settings["Operation/Spin"] = size / a * dice.between(-1, 1)
    is_hot = "Body 1/Coating thickness" not in settings and dice.chance(0.3)
    if is_hot:
        conduct(dice, settings)
        settings["Operation/Rolling speed"] = dice.spread(0.01, 80)
    return Design(settings, dice.tolerance(settings, 5e-3, 3e-2), ["peak_pressure"], () if is_hot else ("scaling",))


def flash(dice: Dice, frame: Frame) -> Design:
    settings = pressed(dice, frame, "point contact")[0]
    as_plain_contact(settings)
    conduct(dice, settings)
    speed = dice.spread(1e-3, 30)
    settings.update({"Body 1/Speed": speed * dice.pick(0, dice.between(-1, 0.8)), "Body 2/Speed": speed})
    return Design(settings, dice.tolerance(settings, 3e-3, 3e-2), ["peak_temperature_rise"], ())


def worn_pair(dice: Dice, frame: Frame) -> Design:
    """Fretting, or a track."""
    settings, a, limit, strain = pressed(dice, frame, dice.pick("fretting wear", "sliding wear"))
    archard = dice.spread(1e-16, 1e-13)
    settings.update({"Body 1/Archard coefficient": archard * dice.pick(0, dice.spread(0.01, 3)),
                     "Body 2/Archard coefficient": archard})
    friction = float(settings["Contact/Friction coefficient"])
    depth = a * strain / friction * dice.spread(0.1, 50)
    pressure = limit / friction / (a * float(settings.get("Contact/Length", 3 * a)))
    distance = depth / (archard * pressure)
    if settings["Problem"] == "fretting wear":
        shift = a * strain * dice.spread(0.5, 30)
        settings.update({"Operation/Tangential shift": shift, "Operation/Cycles": distance / shift})
    else:
        del settings["Contact/Friction coefficient"]
        stroke = a * dice.spread(30, 300)
        settings.update({"Operation/Stroke": stroke, "Operation/Distance": distance * dice.spread(1, stroke / a)})
    if dice.chance(0.25):
        settings.update({"Body 2/Coating thickness": depth * dice.spread(0.1, 1), "Body 2/Coating Poisson ratio": 0.25,
                         "Body 2/Coating modulus": float(settings["Body 2/Elastic modulus"]) * dice.spread(0.5, 2),
                         "Body 2/Coating Archard coefficient": archard * dice.spread(0.03, 3)})
    elif dice.chance(0.2):
        settings[f"Body {dice.pick(1, 2)}/Hardness"] = pressure * dice.between(0.5, 1.5)
    return Design(settings, dice.tolerance(settings, 1e-2, 3e-2), ["body_2_maximum_wear_depth"], tightening=2)

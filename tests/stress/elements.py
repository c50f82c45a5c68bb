"""Random gears and rolling bearings, and oiled contacts that are hot and rough."""
from design import Design, Dice, Frame, Settings

STEEL: Settings = {"Elastic modulus": 2.1e11, "Poisson ratio": 0.3}
HEATED: Settings = {"Conductivity": 40, "Density": 7850, "Specific heat": 470}


def within(section: str, settings: Settings) -> Settings:
    return {f"{section}/{key}": value for key, value in settings.items()}


def real_oil(dice: Dice, settings: Settings, *bodies: str) -> None:
    settings.update({"Lubricant/Grade": f"ISO VG {dice.pick(32, 68, 150, 320)}", "Lubricant/Density": 870,
                     "Lubricant/Temperature": dice.between(310, 380), "Lubricant/Eyring stress": dice.between(3e6, 1e7),
                     "Lubricant/Pressure coefficient": dice.between(1.2e-8, 2.4e-8)})
    if dice.chance(0.7):
        settings.update({"Heat/Model": "full", "Lubricant/Conductivity": 0.13, "Lubricant/Specific heat": 2000})
        for body in bodies:
            settings.update(within(body, HEATED))
    if dice.chance(0.7):
        roughness = dice.spread(5e-8, 1e-6)
        radius = roughness * dice.spread(30, 300)
        settings.update({"Surfaces/Roughness": roughness, "Surfaces/Asperity radius": radius,
                         "Surfaces/Asperity density": dice.between(0.04, 0.1) / (roughness * radius),
                         "Surfaces/Boundary friction coefficient": 0.1})


def hot_contact(dice: Dice, frame: Frame) -> Design:
    radius, pressure = dice.spread(3e-3, 0.1), dice.spread(4e8, 2.5e9)
    settings: Settings = {**within("Body 1", STEEL), **within("Body 2", STEEL),
                          "Operation/Rolling speed": dice.spread(0.02, 20)}
    settings["Operation/Slide-to-roll ratio"] = dice.pick(0, dice.spread(1e-3, 0.3), dice.between(-2.2, 2.2))
    if dice.chance(0.7):
        settings.update({"Problem": "lubricated line contact", "Contact/Length": radius, "Body 1/Radius": radius,
                         "Body 2/Radius": "flat", "Operation/Load": (pressure * radius) ** 2 / 3.7e10})
    else:
        settings.update({"Problem": "lubricated point contact", "Body 1/Radius x": radius, "Body 2/Radius x": "flat",
                         "Body 1/Radius y": radius * dice.pick(1, dice.spread(1, 20)), "Body 2/Radius y": "flat",
                         "Operation/Load": pressure ** 3 * radius ** 2 / 2.6e21})
    real_oil(dice, settings, "Body 1", "Body 2")
    settings["Mesh/Tolerance"] = tolerance = dice.spread(1e-2, 5e-2)
    return Design(settings, tolerance, ("central_film", "minimum_film"), ())


def gear_pair(dice: Dice, frame: Frame) -> Design:
    module, teeth, inside = dice.spread(1e-3, 2e-2), int(dice.between(19, 45)), dice.chance(0.25)
    width, diameter = module * dice.between(4, 20), module * teeth
    settings: Settings = {
        "Problem": "gear pair", **within("Pinion", STEEL), **within("Wheel", STEEL), "Gears/Module": module,
        "Gears/Pressure angle": dice.between(0.35, 0.44), "Gears/Helix angle": dice.pick(0, dice.between(0.02, 0.55)),
        "Gears/Face width": width, "Gears/Contact": "internal" if inside else "external", "Pinion/Teeth": teeth,
        "Wheel/Teeth": int(teeth * dice.between(2.5 if inside else 1, 5)),
        "Pinion/Profile shift": dice.between(0.1, 0.4), "Wheel/Profile shift": dice.between(-0.3, 0),
        "Operation/Speed": dice.spread(0.1, 50) / diameter,
        "Operation/Torque": dice.spread(3e5, 1e7) * width * diameter ** 2 / 2}
    for gear in ("Pinion", "Wheel"):
        if dice.chance(0.5):
            settings[f"{gear}/Tip relief"] = module * dice.spread(1e-3, 1e-2)
    real_oil(dice, settings, "Pinion", "Wheel")
    settings["Mesh/Tolerance"] = 0.02
    return Design(settings, 0.02, (), (), tightening=1)


def rolling_bearing(dice: Dice, frame: Frame) -> Design:
    size, ratio, kind = dice.spread(3e-3, 5e-2), dice.between(0.05, 0.25), dice.pick("ball", "roller")
    count, angle = int(dice.between(1.7, 2.8) / ratio), dice.pick(0, dice.between(0.2, 0.75))
    load = count * size ** 2 * dice.spread(1e5, 5e6)
    settings: Settings = {"Problem": "rolling bearing", "Operation/Load": load, **within("Bearing", {
        **STEEL, "Type": kind, "Elements": count, "Element diameter": size, "Pitch diameter": size / ratio,
        **({"Contact angle": angle} if angle else {"Radial internal clearance": size * dice.between(-2e-4, 3e-3)}),
        **({"Inner groove radius": size * dice.between(0.51, 0.53),
            "Outer groove radius": size * dice.between(0.52, 0.54)} if kind == "ball" else
           {"Roller length": size * dice.between(1, 2), "Crown radius": size * dice.spread(50, 1000)})})}
    if angle and dice.chance(0.5):
        settings.update({"Bearing/Rows": dice.pick("back to back", "face to face"), "Bearing/Row spacing": 2.5 * size,
                         "Bearing/Preload": load * dice.pick(0, dice.spread(0.01, 1))})
    if angle or kind == "ball":
        settings["Operation/Axial load"] = load * (dice.between(1.2, 3) if angle else dice.between(-0.5, 0.5))
    if dice.chance(0.4):
        settings["Operation/Moment"] = load * size * dice.between(-0.1, 0.1)
    settings["Operation/Speed"] = dice.spread(0.5, 40) * ratio / size
    real_oil(dice, settings, "Bearing")
    settings["Mesh/Tolerance"] = 0.02
    return Design(settings, 0.02, ("central_film", "minimum_film"), (), tightening=4)

"""Random line and point contacts, at Hertz pressures of 0.2 to 3 GPa between steels and less between softer bodies."""
import math

from design import Design, Dice, Frame, Settings

ALL_FRAMES = ("scaling", "mirroring", "shifting")


def materials(dice: Dice, settings: Settings) -> float:
    """Returns E*."""
    compliance = 0.0
    for body in ("Body 1", "Body 2"):
        modulus, ratio = dice.pick(210e9, 210e9, dice.spread(2e9, 600e9)), dice.between(0.15, 0.45)
        settings.update({f"{body}/Elastic modulus": modulus, f"{body}/Poisson ratio": ratio})
        compliance += (1 - ratio ** 2) / modulus
    return 1 / compliance


def coat(dice: Dice, settings: Settings, half_width: float) -> None:
    settings.update({"Body 1/Coating thickness": half_width * dice.spread(0.03, 3),
                     "Body 1/Coating modulus": float(settings["Body 1/Elastic modulus"]) * dice.spread(0.02, 4),
                     "Body 1/Coating Poisson ratio": dice.between(0.2, 0.48)})


def section(dice: Dice, shape: str, x: str, rest: str, radius: float, a: float) -> str:
    """A profile along x around a Hertz contact of half-width a. `rest` is the square of the other coordinate."""
    depth = a * a / radius
    bare = f"({x}^2 + {rest}) / {2 * radius}"
    if shape == "lobes":
        apart, other = a * dice.spread(4, 200), radius * dice.spread(0.2, 3)
        return f"min({bare}, (({x} - {apart})^2 + {rest}) / {2 * other} + {depth * dice.between(-4, 4)})"
    if shape == "flat":
        return f"(max(abs({x}) - {a * dice.spread(0.3, 10)}, 0)^2 + {rest}) / {2 * radius}"
    if shape == "wavy":
        wave = a * dice.between(0.4, 3)
        return (f"{bare} + {wave ** 2 / radius * dice.spread(0.005, 0.1)} * "
                f"cos({2 * math.pi / wave} * {x} + {dice.between(0, 6)})")
    if shape == "lopsided":
        return f"(if({x} > 0, {dice.spread(0.1, 10)}, 1) * {x}^2 + {rest}) / {2 * radius}"
    return bare


def line_contact(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {"Problem": "line contact", "Body 2/Radius": "flat"}
    radius, modulus = dice.spread(1e-3, 0.5) * frame.scale, materials(dice, settings)
    a, length = radius * dice.spread(3e-3, 5e-2), radius * dice.spread(0.5, 5)
    settings.update({"Contact/Length": length, "Operation/Load": math.pi * a * a * length * modulus / (4 * radius)})
    shape = dice.pick("radii", "parabola", "lobes", "lobes", "flat", "wavy", "lopsided")
    if shape == "radii":
        settings["Body 1/Radius"] = radius
    else:
        x = f"({frame.mirror} * x - {frame.shift * 100 * a})"
        settings["Body 1/Profile"] = section(dice, shape, x, "0", radius, a)
    if dice.chance(0.25):
        coat(dice, settings, a)
    return Design(settings, dice.tolerance(settings, 1e-3, 1e-2), ["peak_pressure", "half_width", "max_shear_stress"],
                  ("scaling",) if shape == "radii" else ALL_FRAMES, {"Mesh/Degree": 3})


def point_contact(dice: Dice, frame: Frame) -> Design:
    """By finite elements: bodies of revolution, and now and then an ellipse, which takes much longer."""
    settings: Settings = {"Problem": "point contact", "Body 2/Radius x": "flat", "Body 2/Radius y": "flat"}
    radius, modulus = dice.spread(1e-3, 0.5) * frame.scale, materials(dice, settings)
    a = radius * dice.spread(3e-3, 4e-2)
    settings["Operation/Load"] = 4 * modulus * a ** 3 / (3 * radius)
    main_results = ["peak_pressure", "approach", "semi_axis_x", "max_shear_stress"]
    half_space: Settings = {"Contact/Method": "half-space"}
    if dice.chance(0.04):
        settings.update({"Body 1/Radius x": radius, "Body 1/Radius y": radius * dice.spread(0.2, 5)})
        return Design(settings, 2e-2, main_results, other_method=half_space)
    shape = dice.pick("radii", "radii", "flat", "wavy", "ring")
    if shape == "radii":
        settings.update({"Body 1/Radius x": radius, "Body 1/Radius y": radius})
    else:
        ring = a * dice.spread(1, 20) if shape == "ring" else 0
        settings["Body 1/Profile"] = section(dice, shape, f"(sqrt(r^2 + {a * a / 25}) - {ring})", "0", radius, a)
        half_space["Surface/Window"] = f"{100 * a}; {100 * a}"
    if dice.chance(0.3):
        coat(dice, settings, a)
    return Design(settings, dice.tolerance(settings, 1e-3, 1e-2), main_results, other_method=half_space)


def half_space(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {"Problem": "point contact", "Contact/Method": "half-space", "Body 2/Radius x": "flat",
                          "Body 2/Radius y": "flat"}
    radius, modulus = dice.spread(1e-3, 0.5) * frame.scale, materials(dice, settings)
    a, oblong = radius * dice.spread(3e-3, 4e-2), dice.spread(0.03, 30)
    settings["Operation/Load"] = 4 * modulus * a ** 3 / (3 * radius)
    if dice.chance(0.5):
        settings["Contact/Friction coefficient"] = dice.between(0.02, 0.8)
    shape = dice.pick("radii", "radii", "parabola", "lobes", "flat", "wavy", "lopsided")
    if shape == "radii":
        settings.update({"Body 1/Radius x": radius, "Body 1/Radius y": radius * oblong})
    else:  # the profile runs along y, so that the mirror keeps the sliding
        y = f"({frame.mirror} * y - {frame.shift * 50 * a})"
        settings["Body 1/Profile"] = section(dice, shape, y, f"{oblong} * (x + {frame.shift * 20 * a})^2", radius, a)
        settings["Surface/Window"] = f"{200 * a}; {800 * a}"
    return Design(settings, dice.tolerance(settings, 1e-3, 3e-2), ["peak_pressure", "approach"],
                  ("scaling",) if shape == "radii" else ALL_FRAMES, odd_results=("tilting_moment",))


def real_surface(dice: Dice, frame: Frame) -> Design:
    """The same, with a coating or a hardness."""
    design = half_space(dice, frame)
    settings = design.settings
    modulus = min(float(settings[f"Body {body}/Elastic modulus"]) for body in (1, 2))
    strain = dice.spread(5e-4, 1e-2)
    if dice.chance(0.6):
        coat(dice, settings, math.sqrt(float(settings["Operation/Load"]) / (modulus * 0.01)))
    if "Body 1/Coating thickness" not in settings or dice.chance(0.2):
        settings["Body 2/Hardness"] = modulus * strain
    return design


def sliding_wear(dice: Dice, frame: Frame) -> Design:
    settings: Settings = {"Problem": "sliding wear", "Body 2/Radius x": "flat", "Body 2/Radius y": "flat"}
    radius, modulus = dice.spread(1e-3, 0.1) * frame.scale, materials(dice, settings)
    a, archard = radius * dice.spread(2e-3, 2e-2), dice.spread(1e-17, 1e-13)
    settings.update({"Operation/Load": 4 * modulus * a ** 3 / (3 * radius), "Body 1/Archard coefficient": archard,
                     "Operation/Distance": a / (archard * modulus) * dice.spread(0.01, 1000), "Body 1/Radius x": radius,
                     "Body 1/Radius y": radius * dice.spread(0.05, 20)})
    shape = dice.pick("ball", "ball", "roller", "pin", "wavy")
    if shape == "roller":
        settings.update({"Body 1/Radius y": radius * dice.spread(30, 3000), "Surface/Punch": "true",
                         "Surface/Window": f"{100 * a}; {a * dice.spread(3, 30)}"})
    elif shape == "pin":
        settings["Body 1/Pin diameter"] = a * dice.spread(3, 15)
    elif shape == "wavy":
        height, wavenumber = a * a / radius * dice.spread(0.02, 0.3), dice.between(2, 6) / a
        settings["Surface/Extra gap"] = f"{height} * cos({wavenumber} * y + 1)"
    return Design(settings, dice.tolerance(settings, 5e-3, 3e-2), ["maximum_wear_depth", "peak_pressure"], tightening=2)

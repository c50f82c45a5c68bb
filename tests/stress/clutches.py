"""Random clutch faces that wear, and plates that heat."""
import math

from design import Design, Dice, Frame, Settings


def clutch_wear(dice: Dice, frame: Frame) -> Design:
    outer = dice.spread(0.04, 0.25) * frame.scale
    inner, friction = outer * dice.between(0.4, 0.85), dice.between(0.08, 0.5)
    wear, stiffness = dice.spread(1e-15, 1e-13), dice.spread(2e9, 5e11) / frame.scale
    pressure, area = dice.spread(5e4, 2e6), math.pi * (outer ** 2 - inner ** 2)
    deflection, time_constant = pressure / stiffness, 1 / (wear * friction * stiffness * outer)
    settings: Settings = {"Problem": "clutch wear", "Face/Inner radius": inner, "Face/Outer radius": outer,
                          "Lining/Friction coefficient": friction, "Lining/Wear coefficient": wear,
                          "Lining/Stiffness": stiffness, "Operation/Rotation": time_constant * dice.spread(0.03, 100)}
    if dice.chance(0.7):
        settings.update({"Operation/Control": "force", "Operation/Force": pressure * area})
    else:
        settings.update({"Operation/Control": "approach", "Operation/Initial approach": deflection,
                         "Operation/Approach rate": deflection / time_constant * dice.spread(0.2, 3)})
    grooves = dice.pick(0, 0, int(dice.between(4, 25)))
    if grooves:
        settings.update({"Face/Groove count": grooves, "Face/Groove width": inner / grooves * dice.between(0.2, 2)})
    # A grooved face can be turned by whole pads only.
    turn = 2 * math.pi * (round(frame.shift * grooves) / grooves if grooves else frame.shift)
    theta, across = f"({frame.mirror} * theta - {turn})", f"((r - {inner}) / {outer - inner})"
    height, size = deflection * dice.spread(0.1, 5), (outer - inner) * dice.spread(0.02, 0.5)
    spot_radius, phase = inner + (outer - inner) * dice.between(0, 1), dice.between(0, 6)
    shape = dice.pick("flat", "coned", "wavy", "wavy", "high spot")
    if shape != "flat":
        settings["Face/Initial gap"] = f"{height} * " + {
            "coned": dice.pick(across, f"(1 - {across})", f"4 * ({across} - 0.4)^2"),
            "wavy": f"(1 + cos({int(dice.between(1, 13))} * {theta} + {phase}) + {dice.between(0, 1)} * {across})",
            "high spot": f"(-exp(-(r^2 + {spot_radius ** 2} - {2 * spot_radius} * r * cos({theta} + {phase})) / "
                         f"{size ** 2}))"}[shape]
    if dice.chance(0.1):
        settings["Lining/Shear stiffness"] = stiffness * ((outer - inner) * dice.spread(0.03, 0.3)) ** 2
    if dice.chance(0.25):
        settings["Lining/Thickness"] = deflection * dice.spread(2, 50)
    return Design(settings, dice.tolerance(settings, 1e-4, 1e-2), ["force", "torque", "approach", "worn_volume"],
                  ("scaling", "mirroring", "shifting") if shape in ("wavy", "high spot") else ("scaling",),
                  {"Mesh/Degree": 3})


def clutch_engagement(dice: Dice, frame: Frame) -> Design:
    s = frame.scale
    outer = dice.spread(0.04, 0.25) * s
    inner, friction, faces = outer * dice.between(0.4, 0.85), dice.between(0.08, 0.5), dice.pick(1, 2, 2, 6)
    force = dice.spread(1e5, 2e6) * math.pi * (outer ** 2 - inner ** 2)
    torque, speed, slip = faces * friction * force * (inner + outer) / 2, dice.spread(50, 500), dice.spread(0.1, 5)
    settings: Settings = {
        "Problem": "clutch engagement", "Face/Inner radius": inner, "Face/Outer radius": outer, "Face/Count": faces,
        "Face/Condition": dice.pick("new", "run-in"), "Lining/Friction coefficient": friction, "Operation/Force": force,
        "Motor/Initial speed": speed, "Motor/Torque": torque * dice.between(0.1, 0.8),
        "Motor/Inertia": torque * slip / speed * dice.spread(0.3, 3), "Driven/Torque": torque * dice.between(0, 0.6),
        "Driven/Inertia": torque * slip / speed * dice.spread(0.3, 3),
        "Plate/Thickness": outer * dice.spread(0.008, 0.2), "Plate/Conductivity": dice.spread(15, 150) * s * s,
        "Plate/Density": dice.between(2700, 7900), "Plate/Specific heat": dice.between(450, 900),
        "Plate/Heat share": dice.between(0.5, 1)}
    if dice.chance(0.5):
        settings["Operation/Ramp time"] = slip * dice.spread(0.05, 2)
    if dice.chance(0.5):
        settings["Plate/Heat transfer coefficient"] = dice.spread(10, 5000) * s
        settings["Plate/Back"] = dice.pick("free", "mirror")
    if dice.chance(0.3):
        settings.update({"Operation/Engagements": int(dice.between(2, 7)),
                         "Operation/Period": slip * dice.spread(10, 100)})
    return Design(settings, dice.tolerance(settings, 1e-4, 1e-2), ["peak_temperature_rise"],
                  other_method={"Mesh/Degree": 4})


def brake_pad(dice: Dice, frame: Frame) -> Design:
    outer, angle = dice.spread(0.05, 0.2) * frame.scale, dice.pick(dice.between(0.3, 1.5), dice.between(1.5, 6), None)
    inner, stiffness = outer * dice.between(0.4, 0.85), dice.spread(2e9, 2e11) / frame.scale
    span, pressure, wear = angle or 2 * math.pi, dice.spread(2e5, 4e6), dice.spread(5e-15, 1e-13)
    centroid = 2 / 3 * (outer ** 3 - inner ** 3) / (outer ** 2 - inner ** 2) * math.sin(span / 2) / (span / 2)
    settings: Settings = {
        "Problem": "clutch wear", "Face/Inner radius": inner, "Face/Outer radius": outer,
        "Lining/Friction coefficient": 0.4, "Lining/Wear coefficient": wear, "Lining/Stiffness": stiffness,
        "Operation/Control": "force", "Operation/Force": pressure * span / 2 * (outer ** 2 - inner ** 2),
        "Operation/Tilt": "free", "Operation/Force radius": abs(centroid + (outer - inner) * dice.between(-0.3, 0.3)),
        "Operation/Force angle": span / 2 + min(span, 1) * dice.between(-0.25, 0.25),
        "Operation/Rotation": dice.spread(0.03, 300) / (wear * 0.4 * stiffness * outer)}
    if angle:
        settings["Face/Angle"] = angle
    if dice.chance(0.3):
        settings.update({"Face/Groove count": dice.pick(1, 2, 3), "Face/Groove width": inner * min(span, 1) / 20})
    if dice.chance(0.5):
        settings["Face/Initial gap"] = (f"{pressure / stiffness * dice.spread(0.1, 5)} * (cos({dice.pick(1, 3, 8)} * "
                                        f"theta + 1) + {dice.between(-2, 2)} * (r - {inner}) / {outer - inner})")
    if dice.chance(0.2):
        settings["Lining/Shear stiffness"] = stiffness * ((outer - inner) * dice.spread(0.03, 0.3)) ** 2
    if dice.chance(0.25):
        settings["Lining/Thickness"] = pressure / stiffness * dice.spread(2, 50)
    return Design(settings, dice.tolerance(settings, 1e-4, 1e-2), ["torque", "approach", "worn_volume"],
                  other_method={"Mesh/Degree": 3})


def coupled_clutch(dice: Dice, frame: Frame) -> Design:
    """An engagement as above, with the keys that couple it."""
    settings, s = clutch_engagement(dice, frame).settings, frame.scale
    inner, outer = float(settings["Face/Inner radius"]), float(settings["Face/Outer radius"])
    stiffness = dice.spread(2e9, 2e11) / s
    deflection = float(settings["Operation/Force"]) / (math.pi * (outer ** 2 - inner ** 2) * stiffness)
    settings.update({"Lining/Stiffness": stiffness, "Plate/Elastic modulus": dice.spread(7e10, 2.1e11),
                     "Plate/Poisson ratio": dice.between(0.2, 0.35), "Plate/Thermal expansion": dice.spread(5e-6, 2e-5),
                     "Plate/Back": dice.pick("free", "mirror")})
    if settings["Plate/Back"] == "free":
        settings["Plate/Support radius"] = inner + (outer - inner) * dice.between(0.2, 0.8)
    if dice.chance(0.5):
        settings["Lining/Friction law"] = (
            f"{settings.pop('Lining/Friction coefficient')} * (0.8 + 0.2 * exp(-rise / {dice.spread(100, 1000)})) * "
            f"(1 + {dice.between(0, 0.3)} * exp(-v / {dice.spread(0.5, 10) * s})) * (1 + 0.1 / (1 + p / 1e6))")
    if dice.chance(0.4):
        settings["Face/Initial gap"] = (f"{deflection * dice.spread(0.1, 3)} * "
                                        f"cos({dice.spread(1, 12)} * (r - {inner}) / {outer - inner})")
    if "Operation/Period" in settings:
        settings.update({"Lining/Wear coefficient": dice.spread(1e-15, 1e-13),
                         "Operation/Release time": float(settings["Operation/Period"]) / 2})
        if dice.chance(0.5):
            settings.update({"Operation/Engagements": int(dice.spread(30, 1e6)),
                             "Lining/Thickness": outer * dice.spread(0.002, 0.02),
                             "Plate/Heat transfer coefficient": dice.spread(300, 5000) * s})
    tolerance = float(settings.get("Mesh/Tolerance", 1e-4))
    can_run_each = 30 <= float(settings.get("Operation/Engagements", 1)) <= 1000
    return Design(settings, tolerance, ["peak_temperature_rise", "peak_pressure", "slip_time", "life"],
                  other_method={"Operation/Cycle jumps": "false"} if can_run_each else {"Mesh/Degree": 3})

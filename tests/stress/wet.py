"""Random wet clutches and brakes."""
import math

from design import Design, Dice, Frame, Settings


def wet_clutch(dice: Dice, frame: Frame) -> Design:
    outer = dice.spread(0.04, 0.2)
    inner, faces, speed = outer * dice.between(0.65, 0.9), dice.pick(2, 6, 12), dice.spread(30, 400)
    pressure, roughness, slip = dice.spread(2e5, 3e6), dice.spread(1e-6, 1e-5), dice.spread(0.15, 2)
    force = pressure * math.pi * (outer ** 2 - inner ** 2)
    torque = faces * 0.12 * force * (inner + outer) / 2
    settings: Settings = {
        "Problem": "wet clutch", "Face/Inner radius": inner, "Face/Outer radius": outer, "Face/Count": faces,
        "Operation/Force": force, "Film/Initial height": dice.spread(3e-5, 3e-4), "Surfaces/Roughness": roughness,
        "Surfaces/Asperity radius": 80 * roughness, "Surfaces/Asperity density": 0.1 / (80 * roughness ** 2),
        "Surfaces/Contact modulus": pressure * dice.spread(200, 5000), "Motor/Initial speed": speed,
        "Lining/Friction law": f"0.12 + {dice.between(-0.03, 0.03)} * exp(-v / {dice.spread(0.2, 3)})",
        "Motor/Inertia": torque * slip / speed, "Motor/Torque": torque * dice.between(0, 0.4), "Driven/Held": "true",
        "Operation/Release time": 10 * slip}
    if dice.chance(0.5):
        settings.update({"Driven/Held": "false", "Driven/Inertia": torque * slip / speed * dice.spread(0.5, 5),
                         "Driven/Torque": torque * dice.between(0, 0.3)})
    grooves = dice.pick(0, 8, 12, 24, 48)
    if grooves:
        settings.update({"Face/Groove count": grooves, "Face/Groove width": inner / grooves * dice.between(0.2, 1),
                         "Face/Spiral angle": dice.pick(0, dice.between(-1, 1))})
    if dice.chance(0.4):
        settings["Face/Initial gap"] = f"{roughness * dice.spread(0.2, 4)} * " + dice.pick(
            f"(r - {inner}) / {outer - inner}", f"cos({dice.pick(4, 8, 12)} * theta)")
    if dice.chance(0.7):
        settings.update({"Lining/Permeability": dice.spread(1e-15, 3e-12), "Lining/Thickness": dice.spread(4e-4, 1e-3)})
    if dice.chance(0.6):
        settings["Lining/Stiffness"] = dice.spread(3e10, 1e12)
    if dice.chance(0.6):
        settings["Operation/Ramp time"] = slip * dice.spread(0.03, 1)
    if dice.chance(0.6):
        settings.update({"Lubricant/Grade": dice.pick("ISO VG 32", "ISO VG 68"), "Lubricant/Density": 850,
                         "Plate/Thickness": dice.spread(6e-4, 3e-3), "Plate/Back": "mirror", "Plate/Conductivity": 48,
                         "Plate/Density": 7850, "Plate/Specific heat": 470, "Plate/Heat share": 0.95,
                         "Plate/Initial temperature": dice.between(280, 390)})
    else:
        settings["Lubricant/Viscosity"] = dice.spread(3e-3, 0.1)
    return Design(settings, dice.tolerance(settings, 1e-3, 1e-2),
                  ["slip_time", "viscous_energy", "final_film", "peak_temperature_rise"], (), {"Mesh/Degree": 3})


def brake(dice: Dice, frame: Frame) -> Design:
    outer, speed, rate = dice.spread(0.08, 0.3), dice.spread(10, 60), dice.spread(1, 9)
    inner, thickness = outer * dice.between(0.55, 0.8), outer * dice.spread(0.02, 0.1)
    capacity = 2 * 7200 * 520 * thickness * math.pi * (outer ** 2 - inner ** 2)
    mass = 2 * capacity * dice.spread(30, 300) / speed ** 2
    settings: Settings = {
        "Problem": "brake", "Face/Inner radius": inner, "Face/Outer radius": outer, "Face/Count": 2,
        "Face/Condition": dice.pick("new", "run-in"), "Face/Angle": dice.between(0.6, 3), "Vehicle/Mass": mass,
        "Vehicle/Wheel radius": 2.2 * outer, "Vehicle/Initial speed": speed, "Plate/Thickness": thickness,
        "Lining/Friction law": f"0.25 + 0.15 * exp(-rise / {dice.spread(200, 1000)})", "Plate/Back": "mirror",
        "Plate/Conductivity": dice.spread(20, 60), "Plate/Density": 7200, "Plate/Specific heat": 520,
        "Plate/Heat share": 0.96, "Plate/Initial temperature": 293, "Operation/Stops": dice.pick(1, 4, 15, 300),
        "Plate/Heat transfer coefficient": dice.spread(30, 150), "Operation/Period": speed / rate * dice.spread(8, 60)}
    settings.update(dice.pick({"Vehicle/Deceleration": rate},
                              {"Operation/Force": mass * rate * 2.2 * outer / (0.4 * (inner + outer))}))
    if dice.chance(0.6):
        settings["Plate/Emissivity"] = dice.between(0.3, 0.9)
    if dice.chance(0.5):
        settings.update({"Lining/Stiffness": dice.spread(1e10, 2e11), "Plate/Elastic modulus": 1.1e11,
                         "Plate/Poisson ratio": 0.26, "Plate/Thermal expansion": 1.1e-5,
                         "Lining/Wear coefficient": dice.spread(5e-15, 1e-13)})
    return Design(settings, dice.tolerance(settings, 1e-4, 1e-2), ["slip_time", "peak_temperature_rise"], (),
                  {"Mesh/Degree": 3})

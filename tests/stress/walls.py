"""Bearings of the other families with a liner, pads that bend, or rough walls; or with several of those."""
import films
import machines
from design import Design, Dice, Frame


def real_walls(dice: Dice, frame: Frame) -> Design:
    design = dice.pick(films.slider, films.thrust_bearing, films.journal_bearing, machines.lobed_bearing,
                       machines.tilting_pad_bearing)(dice, frame)
    settings = design.settings
    is_journal = "Bearing/Diameter" in settings
    if is_journal:
        size = min(float(settings["Bearing/Diameter"]) / 2, float(settings["Bearing/Length"]))
    elif "Pad/Length" in settings:
        size = min(float(settings["Pad/Length"]), float(settings["Pad/Width"]))
    else:
        size = float(settings["Pad/Angle"]) * float(settings["Bearing/Inner radius"])
    bends = (not is_journal or settings.get("Pad/Support") == "pivoted") and dice.chance(0.5)
    if bends:
        settings.update({"Pad/Elastic modulus": dice.pick(110e9, 210e9), "Pad/Poisson ratio": 0.3,
                         "Pad/Thickness": size * dice.between(0.25, 0.5), "Pad/Pivot width": 0.1 * size})
    is_rough = dice.chance(0.4)
    if is_rough:
        roughness = size * dice.spread(5e-6, 1e-4)
        settings.update({"Surfaces/Roughness": roughness, "Surfaces/Boundary friction coefficient": 0.12,
                         "Surfaces/Asperity radius": 100 * roughness, "Surfaces/Contact modulus": 50e9,
                         "Surfaces/Asperity density": 0.05 / (100 * roughness ** 2),
                         "Surfaces/Flow factors": dice.pick("none", "patir-cheng")})
    if dice.chance(0.5) or not (bends or is_rough):
        settings.update({"Liner/Thickness": size * dice.spread(0.005, 0.05), "Liner/Poisson ratio": 0.38,
                         "Liner/Elastic modulus": dice.spread(1e9, 5e10)})
    design.tolerance = max(design.tolerance, 1e-2)
    settings["Mesh/Tolerance"] = design.tolerance
    return design

"""Designs of the other families, with a law of the oil, of friction or of wear in place of the simple one."""
import clutches
import contacts
import films
import in_time
from design import Design, Dice, Frame


def oil_law(dice: Dice, frame: Frame) -> Design:
    """The oil thickens as a power of the pressure, since an exponential law may have no solution."""
    design = dice.pick(films.slider, films.thrust_bearing, films.journal_bearing, in_time.squeeze_film)(dice, frame)
    settings = design.settings
    settings["Lubricant/Density law"] = dice.pick("constant", "dowson-higginson")
    if "Lubricant/Grade" in settings:
        settings.update({"Lubricant/Thermal expansion": dice.between(5e-4, 9e-4),
                         "Lubricant/Density temperature": 288.15})
    else:
        settings["Lubricant/Viscosity formula"] = (
            f"{settings.pop('Lubricant/Viscosity')} * (1 + p / {dice.spread(1e7, 2e8)})^{dice.between(0.2, 0.9)}")
    return design


def rubbing_law(dice: Dice, frame: Frame) -> Design:
    """The wear goes with a power of the pressure, and is that of the simple law at a usual one."""
    design = dice.pick(clutches.clutch_wear, clutches.brake_pad, contacts.sliding_wear)(dice, frame)
    settings = design.settings
    power = dice.between(0.7, 2)
    if "Body 1/Archard coefficient" in settings:
        settings["Body 1/Wear law"] = f"{settings.pop('Body 1/Archard coefficient')} * 3e8 * (p / 3e8)^{power}"
        return design
    friction = float(settings.pop("Lining/Friction coefficient"))
    settings["Lining/Friction law"] = f"{friction} * (0.7 + 0.3 * exp(-p / {dice.spread(2e5, 5e6)}))"
    if dice.chance(0.7):
        coefficient = settings.pop("Lining/Wear coefficient")
        settings["Lining/Wear law"] = f"{coefficient} * {friction} * 5e5 * (p / 5e5)^{power}"
    return design

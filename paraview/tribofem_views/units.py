"""Engineering units for values in SI, and labels that carry them."""

import math
from dataclasses import dataclass

_PREFIXES = {-3: "n", -2: "µ", -1: "m", 0: "", 1: "k", 2: "M", 3: "G"}

# The least and the greatest power of 1000 that is usual for a unit.
_POWERS = {"m": (-3, 0), "Pa": (0, 3), "N": (-1, 2), "N m": (-1, 1), "W": (-1, 2), "J": (-1, 2), "s": (-2, 0),
           "Pa s": (-1, 0), "N/m": (0, 3)}


@dataclass(frozen=True)
class Unit:
    symbol: str
    per_si: float = 1

    def label(self, name: str) -> str:
        return f"{name} [{self.symbol}]" if self.symbol else name


REVOLUTIONS = Unit("rev", 1 / (2 * math.pi))

_FIXED = {"rad": Unit("deg", 180 / math.pi), "rad/s": Unit("rpm", 30 / math.pi), "m^3": Unit("mm³", 1e9),
          "m^2": Unit("mm²", 1e6), "m^3/s": Unit("L/min", 6e4)}


def unit_for(name: str, si_unit: str, largest: float) -> Unit:
    """The unit in which values of up to this magnitude read best."""
    if si_unit == "rad" and (name.lower().endswith(("rotation", "life")) or largest > 4 * math.pi):
        return REVOLUTIONS if largest * REVOLUTIONS.per_si < 1e4 else Unit("1000 rev", REVOLUTIONS.per_si / 1000)
    if si_unit in _POWERS and largest > 0:
        least, greatest = _POWERS[si_unit]
        power = min(max(math.floor(math.log10(largest) / 3), least), greatest)
        return Unit(_PREFIXES[power] + si_unit, 1000.0**-power)
    return _FIXED.get(si_unit, Unit(si_unit))


def in_words(name: str) -> str:
    words = name.replace("_", " ").replace("von mises", "von Mises").replace("/", ": ")
    return words[:1].upper() + words[1:]

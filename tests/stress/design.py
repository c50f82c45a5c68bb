"""A random design, and the changes of frame that must leave its results alone."""
import math
import random
from dataclasses import dataclass, field
from typing import Dict, Sequence, TypeVar, Union

Settings = Dict[str, Union[str, float]]
Choice = TypeVar("Choice")


@dataclass(frozen=True)
class Frame:
    """Scaling multiplies lengths and masses, and keeps times, pressures and temperatures."""
    scale: float = 1
    mirror: int = 1
    shift: float = 0  # in units of the design's own size


@dataclass
class Design:
    settings: Settings
    tolerance: float  # the one that is set, or else the default aim
    main_results: Sequence[str]  # those that obey it
    frames: Sequence[str] = ("scaling",)  # the changes of frame that mean something for it
    other_method: Settings = field(default_factory=dict)
    files: Dict[str, str] = field(default_factory=dict)
    odd_results: Sequence[str] = ()  # they change sign in the mirror
    tightening: float = 10  # of the tolerance, in the run to compare with


class Dice:
    """Draws the same numbers from a seed in every release of Python, as only random() is bound to."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed)

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self._random.random()

    def spread(self, low: float, high: float) -> float:
        """Even in the logarithm."""
        return math.exp(self.between(math.log(low), math.log(high)))

    def chance(self, probability: float) -> bool:
        return self.between(0, 1) < probability

    def pick(self, *choices: Choice) -> Choice:
        return choices[int(self.between(0, len(choices)))]

    def tolerance(self, settings: Settings, aim: float, loosest: float) -> float:
        """Half of the designs ask for an accuracy."""
        wanted = self.spread(aim, loosest)
        if self.chance(0.5):
            return aim
        settings["Mesh/Tolerance"] = wanted
        return wanted

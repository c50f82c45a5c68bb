"""A few strokes for sketches. Points are complex numbers, so that they add and turn."""
from typing import Any, Iterable

import matplotlib.pyplot as plt
import numpy

from solving import IMAGES

METAL, OIL, LINING, RED, WHITE = "#c9ced4", "#f5d27a", "#b08968", "#c0392b", "#ffffff"


def polar(radius: Any, degrees: Any) -> Any:
    return radius * numpy.exp(1j * numpy.radians(degrees))


def arc(radius: float, start: float = 0, end: float = 360) -> Any:
    return polar(radius, numpy.linspace(start, end, 72))


class Pen:
    def __init__(self) -> None:
        self.figure, self.axes = plt.subplots(figsize=(9, 3.6))
        self.axes.set_aspect("equal")
        self.axes.axis("off")

    def shape(self, points: Iterable[complex], color: str, outlined: bool = True) -> None:
        path = numpy.array(list(points), dtype=complex)
        self.axes.fill(path.real, path.imag, facecolor=color, edgecolor="k" if outlined else "none", linewidth=1)

    def box(self, low: complex, high: complex, color: str, outlined: bool = True) -> None:
        self.shape([low, complex(high.real, low.imag), high, complex(low.real, high.imag)], color, outlined)

    def line(self, points: Iterable[complex], style: str = "-", color: str = "k") -> None:
        path = numpy.array(list(points), dtype=complex)
        self.axes.plot(path.real, path.imag, style, color=color, linewidth=1.1)

    def text(self, at: complex, words: str, color: str = "k") -> None:
        self.axes.text(at.real, at.imag, words, ha="center", va="center", color=color)
        self.axes.update_datalim([(at.real, at.imag)])

    def arrow(self, start: complex, end: complex, words: str = "", shift: complex = 0, heads: str = "-|>",
              bend: float = 0) -> None:
        """The words stand at the head, moved by the shift."""
        style = {"arrowstyle": heads, "color": "k", "shrinkA": 0, "shrinkB": 0, "connectionstyle": f"arc3,rad={bend}"}
        self.axes.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops=style, annotation_clip=False)
        self.axes.update_datalim([(start.real, start.imag)])
        self.text(end + shift, words)

    def measure(self, start: complex, end: complex, words: str, shift: complex) -> None:
        """The words stand at the middle, moved by the shift."""
        self.arrow(start, end, words, shift + (start - end) / 2, "<|-|>")

    def save(self, name: str) -> None:
        self.axes.autoscale_view()
        self.figure.savefig(IMAGES / f"sketch-{name}.svg", bbox_inches="tight", metadata={"Date": None})
        plt.close(self.figure)

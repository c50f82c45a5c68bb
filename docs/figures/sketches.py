"""The geometry and the axes of each problem. Gaps are drawn far larger than they are."""
import numpy

from pen import LINING, METAL, OIL, RED, WHITE, Pen, arc, polar


def slider(pen: Pen) -> None:
    pen.box(-1 - 0.6j, 7, METAL)
    pen.shape([0, 6, 6 + 0.6j, 1.3j], OIL, False)
    pen.shape([1.3j, 6 + 0.6j, 6 + 2.2j, 2.2j], METAL)
    pen.text(2 + 1.7j, "pad")
    pen.arrow(2 - 0.3j, 4 - 0.3j, "runner, U", 1)
    pen.arrow(3.6 + 3.3j, 3.6 + 2.2j, "load", 0.6 + 0.7j)
    pen.measure(-0.15, -0.15 + 1.3j, "inlet\nheight", -0.8)
    pen.measure(6.15, 6.15 + 0.6j, "outlet\nheight", 0.8 + 0.2j)
    pen.box(10 - 0.6j, 14 + 2.6j, METAL)
    pen.arrow(10 + 1j, 11.6 + 1j, "x", 0.25)
    pen.arrow(10 + 1j, 10 + 3.3j, "y", 0.25)
    pen.measure(10 - 0.9j, 14 - 0.9j, "length", -0.3j)
    pen.measure(14.3 - 0.6j, 14.3 + 2.6j, "width", 0.7)
    pen.text(12.2 + 2.25j, "side")
    pen.text(9.3 + 1j, "inlet")
    pen.text(13.3 + 1j, "outlet")


def thrust(pen: Pen) -> None:
    for start in range(0, 360, 60):
        pen.shape([*arc(1.5, start, start + 46), *arc(3, start + 46, start)], METAL)
    pen.arrow(0, 4, "x, θ = 0", 0.9)
    pen.arrow(0, 3.7j, "y", 0.3)
    pen.line([polar(2.3, 28)], "o")
    pen.text(polar(2.3, 28) + 1.3 + 0.3j, "pivot")
    pen.arrow(polar(3.4, 110), polar(3.4, 160), "collar, ω", -0.9 + 0.5j, bend=0.22)
    pen.box(7 - 1.5j, 14 - 0.9j, METAL)
    pen.shape([8 - 0.9j, 13 - 0.9j, 13 - 0.5j, 8 + 0.2j], OIL, False)
    pen.shape([8 + 0.2j, 13 - 0.5j, 13.1 + 0.4j, 8.1 + 1.1j], METAL)
    pen.shape([11 + 0.7j, 11.4 + 1.5j, 10.6 + 1.5j], WHITE)
    pen.arrow(9 - 1.2j, 11 - 1.2j, "U = ω r", 1)
    pen.text(10.5 + 2.2j, "one pad, pitched on its pivot")


def journal(pen: Pen) -> None:
    center = polar(0.5, -45)
    for radius, at, color in ((3.4, 0, METAL), (3, 0, OIL), (2.35, center, METAL)):
        pen.shape(at + arc(radius), color)
    pen.arrow(0, -4.2j, "x, 0°: the load", -0.35j)
    pen.arrow(0, 4.2, "y, 90°", 0.75)
    pen.line([0, polar(3, -45)], "--")
    pen.line([0, center], "o")
    pen.arrow(-1.5j, polar(1.5, -45), "attitude", -0.15 - 0.85j, bend=0.2)
    pen.arrow(center + polar(1.8, 70), center + polar(1.8, 140), "ω", -0.25 - 0.2j, bend=0.3)
    pen.text(-0.75 - 0.1j, "bore's\ncenter")
    for middle in (-90, 30, 150):
        angles = numpy.linspace(middle - 50, middle + 50, 40)
        face = 10.5 + polar(2.6 + 1.1 * (1 - numpy.cos(numpy.radians(angles - middle))), angles)
        pen.shape([*face, *(10.5 + polar(3.4, angles[::-1]))], METAL)
    pen.shape(10.5 + arc(2.2), METAL)
    pen.line(10.5 + arc(2.6), ":")
    pen.text(10.5, "lobes with preload")
    pen.arrow(10.5 - 3.9j, 10.5 - 2.6j, "first position", -1.65j)


def squeeze(pen: Pen) -> None:
    pen.box(-1 - 2j, 6 - 1.4j, METAL)
    pen.box(-1.4j, 5 - 0.5j, OIL, False)
    pen.box(-0.5j, 5 + 0.6j, METAL)
    pen.arrow(2.5 + 2j, 2.5 + 0.6j, "load(t)", 0.9 + 0.9j)
    pen.measure(2.5 - 1.4j, 2.5 - 0.5j, "height(t)", 1)
    pen.arrow(0.3 - 0.95j, -0.9 - 0.95j)
    pen.arrow(4.7 - 0.95j, 5.9 - 0.95j)
    center = 11.3 - 0.25j
    for radius, at, color in ((2.6, 11, METAL), (2.3, 11, OIL), (1.75, center, METAL)):
        pen.shape(at + arc(radius), color)
    pen.arrow(11, 14.2, "x", 0.25)
    pen.arrow(11, 11 + 3.1j, "y", 0.25)
    pen.arrow(center, center + polar(1.2, -60), "load(t)", -0.9)
    pen.arrow(center + polar(1.3, 110), center + polar(1.3, 175), "ω", -0.25j, bend=0.3)


def gas(pen: Pen) -> None:
    for left, words in ((0, "orifice and pocket"), (5.5, "porous face"), (11, "foil on springs")):
        pen.box(left - 0.6j, left + 4.5, METAL)
        pen.box(left, left + 4.5 + 0.4j, OIL, False)
        pen.text(left + 2.25 - 1.1j, words)
    pen.box(1.5 + 0.4j, 3 + 0.9j, OIL, False)
    for side in (1, -1):
        corners = ((2.25, 0.4), (0.75, 0.4), (0.75, 0.9), (0.1, 0.9), (0.1, 2), (2.25, 2))
        pen.shape([2.25 + side * x + 1j * y for x, y in corners], METAL)
    pen.measure(2.7 + 0.4j, 2.7 + 0.9j, "depth", 0.95 + 0.3j)
    pen.arrow(2.25 + 2.9j, 2.25 + 2j, "supply", 0.8 + 0.5j)
    pen.box(5.5 + 0.4j, 10 + 1.5j, LINING)
    for x in (6.3, 7.75, 9.2):
        pen.arrow(x + 2.3j, x + 0.4j)
    pen.text(7.75 + 2.7j, "supply")
    xs = numpy.linspace(11, 15.5, 120)
    pen.line([11 + 0.4j, 15.5 + 0.4j])
    pen.line(xs + 1j * (1.2 - 0.8 * numpy.abs(numpy.sin(4 * numpy.pi * (xs - 11) / 4.5))))
    pen.box(11 + 1.2j, 15.5 + 2j, METAL)


def seal(pen: Pen) -> None:
    pen.line([-1.5j, 2.8j], "-.")
    pen.text(-0.5 + 2.4j, "axis")
    pen.box(2 - 1j, 6, METAL)
    pen.shape([2, 6, 6 + 0.9j, 2 + 0.35j], OIL, False)
    pen.shape([2 + 0.35j, 6 + 0.9j, 6 + 2j, 2 + 2j], METAL)
    pen.text(4 - 0.5j, "the plain face turns")
    pen.arrow(4 + 3j, 4 + 2j, "closing force", 1.3 + 0.6j)
    pen.arrow(2 + 0.17j, 0.8 + 0.17j, "leakage", 0.2 + 0.4j)
    pen.text(7 + 0.45j, "outer\npressure")
    center = 12 - 4j
    pen.shape(center + numpy.array([*arc(3.5, 60, 120), *arc(6.5, 120, 60)]), METAL)
    radii = numpy.linspace(6.5, 4.8, 20)
    angles = 64 + 110 * numpy.log(6.5 / radii)
    pen.shape(center + numpy.array([*polar(radii, angles), *arc(4.8, angles[-1], angles[-1] + 16),
                                    *polar(radii[::-1], angles[::-1] + 16), *arc(6.5, 80, 64)]), OIL)
    pen.text(center + 5.55j, "groove")
    pen.text(center + 4.1j, "dam")
    pen.arrow(center + polar(7, 75), center + polar(7, 100), "ω", -0.4, bend=0.1)


def damper(pen: Pen) -> None:
    for radius, at, color in ((2.9, 0, METAL), (2.5, 0, OIL), (1.8, 0.5, METAL)):
        pen.shape(at + arc(radius), color)
    pen.line(arc(0.5), ":")
    pen.line([0, 0.5], "o")
    pen.arrow(polar(0.9, 10), polar(0.9, 110), "whirl", 0.35j, bend=0.45)
    pen.text(0.4 - 1.1j, "does not turn")
    pen.box(5.5 - 1.4j, 12.5 - 0.2j, METAL)
    pen.shape([6 - 0.2j, 12 - 0.2j, 12 + 0.3j, 9.6 + 0.3j, 9.6 + 1.1j, 8.4 + 1.1j, 8.4 + 0.3j, 6 + 0.3j], OIL, False)
    pen.shape([6 + 0.3j, 8.4 + 0.3j, 8.4 + 1.1j, 9.6 + 1.1j, 9.6 + 0.3j, 12 + 0.3j, 12 + 1.7j, 6 + 1.7j], METAL)
    pen.arrow(9 + 2.6j, 9 + 1.1j, "supply", 0.8 + 1.2j)
    pen.text(9 + 0.6j, "groove")
    pen.text(7.2 + 0.7j, "land")
    pen.measure(6 - 1.8j, 12 - 1.8j, "length", -0.3j)


def clutch(pen: Pen) -> None:
    pen.shape(arc(3), LINING)
    pen.shape(arc(1.9), WHITE)
    pen.arrow(0, 3.8, "x", 0.25)
    pen.arrow(0, 3.7j, "y", 0.3)
    pen.arrow(0, polar(2.5, 40), "r", -1 - 0.4j)
    pen.arrow(1.2, polar(1.2, 40), "θ", 0.45 - 0.3j, bend=0.2)
    pen.arrow(polar(3.4, 115), polar(3.4, 160), "slip, α", -0.8 + 0.5j, bend=0.2)
    x = numpy.linspace(7, 14, 60)
    top = x + 1j * (0.25 - 0.45 * numpy.sin(0.55 * (x - 7) - 0.5) ** 2)
    pen.shape([*top, 14 - 1.5j, 7 - 1.5j], LINING)
    pen.box(7 - 2j, 14 - 1.5j, METAL)
    pen.box(6.6 + 1.1j, 14.4 + 1.8j, METAL)
    pen.line([6.6 + 0.25j, 14.4 + 0.25j], ":")
    pen.text(10.5 + 1.45j, "rigid plate")
    pen.text(10.5 - 0.95j, "lining: springs of stiffness k")
    pen.arrow(10.5 + 3j, 10.5 + 1.8j, "force, or approach a", 1.55j)
    pen.arrow(11.6 + 0.7j, 10.9 - 0.1j, "gap g + wear w", 2.3 + 0.8j)


def plate(pen: Pen) -> None:
    pen.line([-1.2j, 3.2j], "-.")
    pen.text(-0.5 + 2.6j, "axis")
    pen.box(3 - 0.7j, 9, LINING)
    pen.shape([3, 9 + 0.45j, 8.9 + 1.95j, 2.9 + 1.5j], METAL)
    pen.shape([6.5 + 1.77j, 6.85 + 2.4j, 6.15 + 2.4j], WHITE)
    pen.text(6.5 + 2.7j, "support ring")
    pen.text(6.5 + 1.1j, "plate, coned by its heat")
    pen.text(6 - 0.35j, "lining")
    pen.arrow(0, 2.2, "r", 0.2j)
    pen.arrow(3.6 + 0.05j, 3.6 + 0.8j, "heat", 0.25j)
    pen.measure(9.2, 9.2 + 0.45j, "lifts off", 0.7)


def contact(pen: Pen) -> None:
    x = numpy.linspace(-3, 3, 81)
    for middle, flat in ((0, 0), (9, 1.3)):
        face = middle + x + 0.16j * numpy.maximum(x * x - flat * flat, 0)
        pen.shape([*face, middle + 3 + 2.4j, middle - 3 + 2.4j], METAL)
        pen.box(middle - 3 - 1.6j, middle + 3, METAL)
    pen.text(-1.4 + 1.7j, "Body 1")
    pen.text(-1.4 - 0.9j, "Body 2")
    pen.arrow(0, 3.7, "x", 0.25)
    pen.arrow(0, 3.1j, "z", 0.25)
    pen.measure(2.6, 2.6 + 1.08j, "gap g", 0.75)
    pen.arrow(9 + 3.3j, 9 + 2.4j, "load", 0.6 + 0.5j)
    pen.line(9 + polar(1.3, numpy.linspace(0, 180, 50)), color=RED)
    pen.text(9 + 0.6j, "pressure p", RED)
    pen.measure(9 - 0.3j, 10.3 - 0.3j, "semi-axis", -0.35j)


def half_space(pen: Pen) -> None:
    pen.box(-5 - 2j, 5 - 0.5j, METAL)
    pen.box(-5 - 0.5j, 5, LINING)
    for left in numpy.arange(-3.6, 3.6, 0.4):
        height = max(1.7 - 0.2 * (left + 0.2) ** 2 + 0.5 * numpy.cos(4 * left), 0)
        pen.box(left, left + 0.4 + 1j * height, "#f2c4bf")
    pen.text(3.9 + 1.6j, "a pressure\nin each cell", RED)
    pen.text(-3.8 - 0.25j, "coating")
    pen.text(-3.1 - 1.3j, "Body 2, without end")
    pen.measure(-3.6 + 2.5j, 3.6 + 2.5j, "window", 0.25j)
    pen.arrow(0, 5.7, "x", 0.2)
    pen.arrow(0, -1.6j, "depth", 0.6)


def wear(pen: Pen) -> None:
    ball = 2.4j + arc(3, 180, 360)
    pen.box(-5 - 1.3j, 5, METAL)
    pen.shape(ball.real + 1j * numpy.maximum(ball.imag, 0), METAL)
    pen.line(ball[ball.imag <= 0.05], "--")
    pen.text(1.3j, "Body 1 wears")
    pen.text(-3.2 - 0.9j, "Body 2 does not")
    pen.arrow(3.3j, 2.4j, "load", 0.55 + 0.5j)
    pen.arrow(3.2 + 1.2j, 4.8 + 1.2j, "distance s", -0.7 + 0.35j)
    pen.measure(0, -0.6j, "depth w", 1.2 - 0.55j)


def lubricated(pen: Pen) -> None:
    x = numpy.linspace(-5, 4.2, 200)
    film = 0.45 + 0.1 * numpy.maximum(x * x - 4, 0) - 0.2 * numpy.exp(-((x - 1.8) / 0.3) ** 2)
    pen.shape([*(x + 1j * film)[x < 2.3], 2.3, -5], OIL, False)
    pen.shape([*(x + 1j * film), 4.2 + 3.2j, -5 + 3.2j], METAL)
    pen.box(-5 - 1.1j, 4.2, METAL)
    pen.arrow(-1 + 2.5j, 1 + 2.5j, "Body 1, u₁", 0.9)
    pen.arrow(-1 - 0.55j, 1 - 0.55j, "Body 2, u₂", 0.9)
    pen.arrow(0, 5, "x", 0.2)
    pen.text(-4.1 + 0.6j, "inlet")
    pen.arrow(-0.6 + 1.2j, 0.45j, "central film", -1 + 0.95j)
    pen.arrow(1.5 + 1.2j, 1.8 + 0.25j, "minimum film", -0.4 + 1.15j)


def elements(pen: Pen) -> None:
    pen.shape(arc(0.9), METAL)
    pen.shape(4 + arc(1.6), METAL)
    pen.line([*arc(0.97, 100, 260), *(4 + arc(1.67, -100, 100)), polar(0.97, 100)], color=RED)
    for at, words in ((0, "r"), (4, "R"), (1.7 + 1.65j, "T"), (1.7 - 1.65j, "t"), (2 - 2.4j, "belt"),
                      (8.7 - 2.4j, "pin"), (13 - 2.4j, "rolling wheel")):
        pen.text(at, words)
    pen.shape(8.7 + arc(1.6), METAL)
    pen.line(8.7 + arc(0.5), ":")
    pen.arrow(8.7 + 2.2j, 8.7, "Q", 0.3 + 2j)
    pen.arrow(9.2 - 1.52j, 9.2 + 0.6j, "ρ", -1.25 - 0.6j)
    pen.shape(13 + arc(1.6), METAL)
    pen.line([11 - 1.6j, 15 - 1.6j])
    pen.arrow(13 + 2.2j, 13, "N", 0.3 + 2j)
    pen.arrow(13.6 - 1.6j, 13.6 - 0.4j)
    pen.measure(13 - 0.25j, 13.6 - 0.25j, "u", -0.35j)


def supply(pen: Pen) -> None:
    pen.box(-0.3j, 15 + 0.5j, OIL, False)
    pen.box(0.5j, 15 + 1.2j, METAL)
    pen.arrow(6 + 0.85j, 8 + 0.85j, "runner", 0.7)
    pen.box(3.9 - 1.6j, 6.6, OIL, False)
    pen.shape([-0.1j, 4 + 0.2j, 4 - 1.6j, -1.6j], METAL)
    pen.shape([6.5 - 0.3j, 15 + 0.2j, 15 - 1.6j, 6.5 - 1.6j], METAL)
    pen.box(9.7 - 0.7j, 12.3 + 0.2j, OIL, False)
    pen.box(10.9 - 1.7j, 11.1, OIL, False)
    pen.text(11 - 0.3j, "recess")
    pen.arrow(11 - 2.6j, 11 - 1.7j, "restrictor or pump", -1.2j)
    pen.arrow(5.7 - 2.6j, 6.2 - 0.3j, "fresh oil", -0.3 - 2.6j)
    pen.arrow(4.6 - 0.3j, 4.3 - 2.2j, "drain", -0.5 - 0.3j)
    pen.arrow(4.1 + 0.3j, 6.4 + 0.3j, "hot oil", -1.2 - 0.3j)


def walls(pen: Pen) -> None:
    x = numpy.linspace(-3, 3, 61)
    for middle, words in ((0, "a pad bends"), (8, "a liner gives way")):
        pen.box(middle - 3 - 0.8j, middle + 3 + 0.4j, OIL, False)
        pen.box(middle - 3 + 0.4j, middle + 3 + 1j, METAL)
        pen.text(middle - 2.7j, words)
    face = x - 0.05j * x * x
    pen.shape([*face, *(face[::-1] - 1.3j)], METAL)
    pen.shape([-1.3j, 0.5 - 2.1j, -0.5 - 2.1j], WHITE)
    pen.line([-3, 3], ":")
    pen.measure(3.2, 3.2 - 0.45j, "crown", 0.7)
    pen.shape([*(8 + x - 0.4j * numpy.exp(-x * x / 2)), 11 - 1j, 5 - 1j], LINING)
    pen.box(5 - 1.8j, 11 - 1j, METAL)


def rough(pen: Pen) -> None:
    x = numpy.linspace(0, 12, 400)
    heights = 0.4 * numpy.sin(2.1 * x) + 0.25 * numpy.sin(3.7 * x + 1) + 0.12 * numpy.sin(9 * x)
    pen.box(-1j, 12 + 0.5j, OIL, False)
    pen.shape([*(x + 1j * numpy.minimum(heights, 0.5)), 12 - 1.5j, -1.5j], METAL)
    pen.box(0.5j, 12 + 1.2j, METAL)
    pen.line([0, 12.6], ":")
    pen.text(-0.9, "mean plane")
    pen.measure(12.3, 12.3 + 0.5j, "separation d", 1.2)
    pen.arrow(4.4 + 1.6j, 3.65 + 0.5j, "asperities carry load", 1.5 + 1.35j)


def wet_clutch(pen: Pen) -> None:
    pen.box(-0.8j, 12 + 0.4j, OIL, False)
    pen.box(0.4j, 12 + 1.2j, METAL)
    pen.arrow(5.5 + 0.8j, 7.5 + 0.8j, "slip", 0.5)
    pen.text(2 + 0.8j, "steel plate")
    pen.shape([0, 3, 3 - 0.6j, 4 - 0.6j, 4, 8, 8 - 0.6j, 9 - 0.6j, 9, 12, 12 - 1.1j, -1.1j], LINING)
    pen.box(-1.7j, 12 - 1.1j, METAL)
    pen.text(6 - 0.6j, "porous lining")
    pen.arrow(3.5 - 2.1j, 3.5 - 0.3j, "groove", -2.05j)
    pen.arrow(6 + 2.1j, 6 + 1.2j, "force", 0.6 + 0.5j)
    pen.measure(12.2, 12.2 + 0.4j, "mean gap h", 1.1)


def brake(pen: Pen) -> None:
    pen.shape(arc(3), METAL)
    pen.shape(arc(1.9), WHITE)
    pen.shape([*arc(3, 60, 120), *arc(1.9, 120, 60)], LINING)
    pen.text(2.45j, "pad")
    pen.arrow(polar(1.5, 60), polar(1.5, 120), "Angle", 0.75 - 0.4j, "<|-|>", 0.25)
    pen.text(-2.45j, "exposed")
    pen.box(7 - 2j, 9 + 2j, METAL)
    pen.box(7.7 - 2j, 8.3 + 2j, WHITE)
    pen.line([8 - 2.4j, 8 + 2.6j], "-.")
    pen.text(8 + 2.9j, "mirror")
    pen.text(8 - 2.8j, "vanes")
    for side in (-1, 1):
        pen.box(8 + side - 2j, 8 + 1.6 * side + 2j, LINING)
        pen.arrow(8 + 3 * side, 8 + 1.6 * side, "force", 0.9 * side + 0.35j)


def friction(pen: Pen) -> None:
    x = numpy.linspace(-3, 3, 241)
    for middle, shift, words in ((0, 0, "pushed along"), (8, 1.3, "rolling, with the leading edge at the right")):
        bound = 0.8 * numpy.sqrt(9 - x * x)
        traction = bound - 0.8 * numpy.sqrt(numpy.maximum(1.7 ** 2 - (x - shift) ** 2, 0))
        pen.shape(middle + x + 1j * traction, "#f2c4bf")
        pen.line(middle + x + 1j * bound, "--")
        pen.text(middle + 2.7j, "f p")
        pen.text(middle - 2.2 + 0.5j, "q", RED)
        pen.measure(middle + shift - 1.7 - 0.25j, middle + shift + 1.7 - 0.25j, "stick", -0.3j)
        pen.text(middle - 2.3 - 0.55j, "slip")
        pen.text(middle - 1.3j, words)


def gears(pen: Pen) -> None:
    along = polar(1, 70)
    for center, radius, words in ((-2.2, 2.2, "pinion"), (3.2, 3.2, "wheel")):
        pen.shape(center + arc(radius * along.imag), METAL)
        pen.line(center + arc(radius), ":")
        pen.text(center, words)
    pen.line([-2.4 * along.conjugate(), 2.4 * along.conjugate()], color=RED)
    pen.text(-1.2 + 2.8j, "line of action", RED)
    for radius, color in ((3, METAL), (2.5, WHITE), (1.5, METAL), (1, WHITE)):
        pen.shape(10.5 + arc(radius), color)
    for angle in range(-90, 270, 40):
        pen.shape(10.5 + polar(2, angle) + arc(0.5), METAL)
    pen.arrow(10.5 + 0.3j, 10.5 - 1.5j, "load", 2.05j)
    pen.text(10.5 - 3.4j, "the first element lies under the load")


def draw_all() -> None:
    for draw in (slider, thrust, journal, squeeze, gas, seal, damper, clutch, plate, contact, half_space, wear,
                 lubricated, elements, supply, walls, rough, wet_clutch, brake, friction, gears):
        pen = Pen()
        draw(pen)
        pen.save(draw.__name__.replace("_", "-"))

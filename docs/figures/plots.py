"""Computed curves over published points, and errors against closed forms."""
import math
from typing import Any, Dict, List

import matplotlib.pyplot as plt

from solving import IMAGES, ROOT, Columns, keep_png, read_columns, sweep

COLORS = ["#0072b2", "#e69f00", "#009e73", "#d55e00"]
PAD, JOURNAL, BALL = "params/slider.prm", "tests/cases/journal-full.prm", "params/pin-on-disk.prm"
PAD_SCALE = 0.04 * 10 * 0.05 ** 3 / 20e-6 ** 2
SQUARE_PAD_LOAD = 0.06927648036 * PAD_SCALE
BEARING = ["Bearing/Diameter=0.1", "Bearing/Radial clearance=1e-4", "Lubricant/Viscosity=0.04", "Operation/Speed=100",
           "Operation/Load="]


def table(name: str) -> Columns:
    return read_columns(ROOT / "tests" / "data" / f"{name}.csv")


def finish(figure: Any, name: str) -> None:
    for axes in figure.axes:
        axes.grid(color="0.9")
        axes.legend(fontsize=9)
    figure.tight_layout()
    figure.savefig(IMAGES / f"{name}.png", dpi=80)
    keep_png(IMAGES / f"{name}.png", name)


def wide_pad(axes: Any) -> None:
    found = sweep(PAD, "Film/Inlet height=21 um:400 um:60:log", ["Pad/Side leakage=false"])
    printed = table("slider-table")
    numbers = [load / PAD_SCALE for load in found["load"]]
    axes.semilogx(found["height_ratio"], numbers, color=COLORS[0], label="Computed")
    axes.plot(printed["n"], printed["A"], "ko", fillstyle="none", label="Table")
    axes.set(title="Pad of infinite width", xlabel="Inlet over outlet film", ylabel="Load number A")


def full_journal(axes: Any) -> None:
    printed = table("raimondi-boyd")
    for color, ratio in zip(COLORS, (0.25, 0.5, 1, math.inf)):
        length = f"Bearing/Length={0.1 * ratio}" if ratio < math.inf else "Bearing/Side leakage=false"
        found = sweep(JOURNAL, "Operation/Eccentricity ratio=0.08:0.97:24", [*BEARING, length])
        axes.semilogy(found["eccentricity_ratio"], found["sommerfeld_number"], color=color, label=f"L / D = {ratio:g}")
    axes.plot(printed["eps"], printed["S"], "ko", fillstyle="none", label="Raimondi and Boyd")
    axes.set(title="Full journal bearing", xlabel="Eccentricity ratio", ylabel="Sommerfeld number")


def grooved_journal(axes: Any) -> None:
    printed = table("lund-thomsen")
    found = sweep(JOURNAL, "Operation/Eccentricity ratio=0.2:0.88:18",
                  [*BEARING, "Bearing/Length=0.05", "Bearing/Grooves=90 deg, 270 deg", "Bearing/Groove width=20 deg"])
    rows = [row for row, ratio in enumerate(printed["L_over_D"]) if ratio == 0.5]
    for color, entry in zip(COLORS, ("xx", "xy", "yx", "yy")):
        scaled = [stiffness * 1e-4 / load for stiffness, load in zip(found["stiffness_" + entry], found["load"])]
        axes.plot(found["eccentricity_ratio"], scaled, color=color, label="K" + entry)
        axes.plot([printed["eps"][row] for row in rows], [printed["K" + entry][row] for row in rows], "ko",
                  fillstyle="none", label="Lund and Thomsen" if entry == "yy" else None)
    axes.set(title="Two grooves, L / D = 0.5", xlabel="Eccentricity ratio", ylabel="Stiffness × clearance / load")


def errors(values: List[float], exact: float) -> List[float]:
    return [abs(value / exact - 1) for value in values]


def square_cells(counts: List[int]) -> str:
    return "Mesh/Cells=" + ";".join(f"{count}, {count}" for count in counts)


def pad_convergence(axes: Any) -> None:
    counts = [2, 4, 8, 16, 32, 64]
    for color, degree in zip(COLORS, (1, 2, 3)):
        loads = sweep(PAD, square_cells(counts), [f"Mesh/Degree={degree}"])["load"]
        axes.loglog(counts, errors(loads, SQUARE_PAD_LOAD), "o-", color=color, label=f"Degree {degree}")
    axes.set(title="Load of a square pad", xlabel="Cells on a side", ylabel="Relative error")


def hertz_sphere() -> Dict[str, float]:
    radius = (3 * 10 * 0.005 / (4 * 210e9 / 1.82)) ** (1 / 3)
    return {"peak_pressure": 15 / (math.pi * radius ** 2), "approach": radius ** 2 / 0.005}


def half_space_convergence(axes: Any) -> None:
    counts = [16, 32, 64, 128, 256, 512]
    found = sweep(BALL, square_cells(counts), ["Operation/Distance=0"])
    for color, (result, exact) in zip(COLORS, hertz_sphere().items()):
        axes.loglog(counts, errors(found[result], exact), "o-", color=color, label=result)
    axes.set(title="Hertz's sphere", xlabel="Cells on a side", ylabel="Relative error")


def estimates(axes: Any) -> None:
    series = 1 - sum(192 * math.tanh(n * math.pi / 2) / (n * math.pi) ** 5 for n in range(1, 999, 2))
    sunk = (1e8 + 2000 / (0.04 * series * 0.05 ** 4)) ** -0.5
    runs: list[tuple[str, str, str, float, str, list[str]]]
    runs = [("Pad", PAD, "load", SQUARE_PAD_LOAD, "1e-2:1e-7:8:log", ["Mesh/Degree=2"]),
            ("Squeeze", "tests/cases/squeeze-square.prm", "minimum_film", sunk, "1e-2:3e-5:6:log", []),
            ("Sphere", BALL, "peak_pressure", hertz_sphere()["peak_pressure"], "1e-3:2e-5:4:log",
             ["Operation/Distance=0"])]
    for color, (label, case, result, exact, tolerances, settings) in zip(COLORS, runs):
        found = sweep(case, "Mesh/Tolerance=" + tolerances, settings)
        axes.loglog(errors(found[result], exact), found[result + "_relative_error"], "o", color=color, label=label)
    axes.plot([1e-8, 1e-2], [1e-8, 1e-2], "k--", linewidth=1)
    axes.set(title="Estimates", xlabel="True relative error", ylabel="Estimate")


def draw_all() -> None:
    for name, panels in (("textbook", (wide_pad, full_journal, grooved_journal)),
                         ("convergence", (pad_convergence, half_space_convergence, estimates))):
        figure, row = plt.subplots(1, 3, figsize=(13, 4.3))
        for panel, axes in zip(panels, row):
            panel(axes)
        finish(figure, name)

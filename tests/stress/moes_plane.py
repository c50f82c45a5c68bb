"""Solves lubricated contacts of steel with default settings on a grid over Moes's plane, and tabulates the estimates.

M runs from 1 to 1000 and L from 0 to 25. The oil has 0.04 Pa s and 22 /GPa, so L sets the speed and M the load.
For L = 0 the viscosity is constant, at the speed of L = 5. The status is 1 if any point fails.
"""
import argparse
import math
import sys
from pathlib import Path

from design import Design, Settings
from lubricated import FILMS
from runs import Program

LOADS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
LUBRICANTS = (0, 1, 2.5, 5, 7.5, 10, 13, 17, 21, 25)
MODULUS, RADIUS, VISCOSITY, ALPHA = 210e9 / (1 - 0.3 ** 2), 0.01, 0.04, 22e-9


def design_at(kind: str, law: str, m: float, l_number: float) -> Design:
    u = ((l_number or 5) / (ALPHA * MODULUS)) ** 4
    settings: Settings = {"Problem": f"lubricated {kind} contact", "Lubricant/Viscosity": VISCOSITY,
                          "Lubricant/Viscosity law": law if l_number else "constant"}
    if l_number:
        settings["Lubricant/Pressure coefficient"] = ALPHA
    for body, radius in (("Body 1", str(RADIUS)), ("Body 2", "flat")):
        settings.update({f"{body}/Elastic modulus": 210e9, f"{body}/Poisson ratio": 0.3,
                         f"{body}/Speed": u * MODULUS * RADIUS / (2 * VISCOSITY)})
        settings.update({f"{body}/Radius{axis}": radius for axis in ([""] if kind == "line" else [" x", " y"])})
    if kind == "line":
        settings.update({"Contact/Length": 1, "Operation/Load": m * MODULUS * RADIUS * math.sqrt(u)})
    else:
        settings["Operation/Load"] = m * MODULUS * RADIUS ** 2 * u ** 0.75
    return Design(settings, 0, FILMS)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("kind", choices=("line", "point"))
    parser.add_argument("--law", choices=("roelands", "barus"), default="roelands")
    parser.add_argument("--program", type=Path, default=Path(__file__).resolve().parents[2] / "build/tribofem")
    args = parser.parse_args()
    program = Program(args.program.resolve(), 600)

    print("The larger estimate of the two films in percent, and the seconds.\n")
    print("| M, L | " + " | ".join(map(str, LUBRICANTS)) + " |\n" + "|---" * (len(LUBRICANTS) + 1) + "|")
    failures = []
    for m in LOADS:
        cells = []
        for l_number in LUBRICANTS:
            run = program.run(design_at(args.kind, args.law, m, l_number), {})
            if run.status != 0:
                failures.append(f"M = {m}, L = {l_number}: status {run.status}, {run.message}")
            worst = "fails" if run.status != 0 else f"{100 * max(run.estimates[film] for film in FILMS):.2g}"
            cells.append(f"{worst} ({run.seconds:.1f})")
        print(f"| {m} | " + " | ".join(cells) + " |", flush=True)
    print("\n" + ("\n".join(failures) or "No point fails."))
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main())

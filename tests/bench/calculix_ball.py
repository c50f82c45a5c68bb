"""The ceramic ball on a steel flat of tests/cases/hertz-sphere.prm as a CalculiX deck, in mm and N.

Each body is a block of quadratic axisymmetric elements, even across the patch and growing away from it. The ball is
moved by Hertz's approach, which spares CalculiX the search for the load; its peak is judged at the load that results.
"""
import math
from pathlib import Path

RADIUS = 10.0
MATERIALS = {"BALL": (310e3, 0.26), "FLAT": (210e3, 0.3)}
MODULUS = 1 / sum((1 - poisson**2) / young for young, poisson in MATERIALS.values())
PATCH = math.cbrt(3 * 100 * RADIUS / (4 * MODULUS))


def node_lines(cells_across: int, even_to: float) -> list[float]:
    """Corner and middle positions, out to 40 patch radii."""
    lines, size = [0.0], PATCH / cells_across
    while lines[-1] < 40 * PATCH:
        size *= 1.7 if lines[-1] > even_to * PATCH else 1
        lines += [lines[-1] + size / 2, lines[-1] + size]
    return lines


def block(name: str, first: int, cells_across: int) -> list[str]:
    radii, depths = node_lines(cells_across, 1.1), node_lines(cells_across, 0.3)
    radii[0] = 0.02 * PATCH  # CalculiX finds no contact at a node on the axis itself
    heights = depths if name == "BALL" else [-depth for depth in reversed(depths)]

    def node(i: int, j: int) -> int:
        return first + j * len(radii) + i

    def lift(radius: float) -> float:
        return min(radius, 3 * PATCH) ** 2 / (2 * RADIUS) if name == "BALL" else 0

    places = [(i, j) for j in range(len(heights)) for i in range(len(radii)) if i % 2 == 0 or j % 2 == 0]
    corners = [(i, j) for j in range(0, len(heights) - 1, 2) for i in range(0, len(radii) - 1, 2)]
    around = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]
    face_row, face, far_row = (0, "S1", len(heights) - 1) if name == "BALL" else (len(heights) - 3, "S3", 0)
    young, poisson = MATERIALS[name]
    return [
        "*NODE", *(f"{node(i, j)},{radii[i]:.10e},{heights[j] + lift(radii[i]):.10e}" for i, j in places),
        f"*ELEMENT,TYPE=CAX8,ELSET={name}",
        *(",".join(map(str, [node(i, j), *(node(i + a, j + b) for a, b in around)])) for i, j in corners),
        f"*NSET,NSET={name}FAR", *(str(node(i, far_row)) for i in range(len(radii))),
        f"*NSET,NSET={name}AXIS", *(str(node(0, j)) for j in range(len(heights))),
        f"*SURFACE,NAME={name}FACE",
        *(f"{node(i, j)},{face}" for i, j in corners if j == face_row and radii[i] < 1.5 * PATCH),
        f"*MATERIAL,NAME={name}", "*ELASTIC", f"{young},{poisson}", f"*SOLID SECTION,ELSET={name},MATERIAL={name}",
    ]


def write_deck(file: Path, cells_across: int) -> None:
    file.write_text("\n".join([
        *block("BALL", 1, cells_across), *block("FLAT", 20001, cells_across),
        "*SURFACE INTERACTION,NAME=HARD",
        "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR", f"{300 * MODULUS / PATCH:.6e}",
        "*CONTACT PAIR,INTERACTION=HARD,TYPE=SURFACE TO SURFACE", "BALLFACE,FLATFACE",
        "*BOUNDARY", "BALLAXIS,1,1", "FLATAXIS,1,1", "FLATFAR,2,2",
        "*STEP", "*STATIC", "1,1", "*BOUNDARY", f"BALLFAR,2,2,{-PATCH**2 / RADIUS:.10e}",
        "*NODE PRINT,NSET=FLATFAR,TOTALS=ONLY", "RF", "*EL FILE,OUTPUT=2D", "S", "*END STEP", ""]))


def peak_error(deck: Path) -> float:
    """The relative error of the axial stress at the patch's center, which is smoother than the contact pressure."""
    load = 180 * abs(float(deck.with_suffix(".dat").read_text().split()[-2]))  # CalculiX models a wedge of 2 degrees
    center = deck.with_suffix(".frd").read_text().split("STRESS")[1].split("\n -1")[1]  # the ball's first node
    return -float(center[22:34]) / math.cbrt(6 * load * (MODULUS / RADIUS) ** 2 / math.pi**3) - 1

"""The ball in a groove of tests/cases/hertz-ellipse.prm as a CalculiX deck, in mm and N.

Each body is a quarter block of quadratic bricks, even across the patch and growing away from it. The ball is moved by
Hertz's approach, which spares CalculiX the search for the load; its peak is judged at the load that results. That load
is a thousandth of the case's, so that the bodies are as near to half-spaces as tribofem's are.
"""
import itertools
import math
from pathlib import Path

Index = tuple[int, int, int]

YOUNG, POISSON = 210e3, 0.3
CURVATURES = (1 / 6 + 1 / 24, 1 / 6 - 1 / 8)
LOAD, PEAK, APPROACH, SEMI_AXES = 0.2, 176.24131, 5.2153203e-5, (0.013692076, 0.039572579)  # Hertz's
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]
SIDES = [(1, 0), (2, 1), (1, 2), (0, 1)]
BRICK = [(i, j, k) for ring, k in [(SQUARE, 0), (SQUARE, 2), (SIDES, 0), (SIDES, 2), (SQUARE, 1)] for i, j in ring]


def node_lines(size: float, even_to: float) -> list[float]:
    """Corner and middle positions, out to ten times the long semi-axis."""
    lines = [0.0]
    while lines[-1] < 10 * SEMI_AXES[1]:
        size *= 2.5 if lines[-1] > even_to else 1
        lines += [lines[-1] + size / 2, lines[-1] + size]
    return lines


def block(name: str, first: int, cells_across: int) -> list[str]:
    xs, ys = (node_lines(semi_axis / cells_across, 0.99 * semi_axis) for semi_axis in SEMI_AXES)
    depths = node_lines(SEMI_AXES[0] / cells_across, 0)
    is_ball = name == "BALL"
    zs = depths if is_ball else [-depth for depth in reversed(depths)]

    def node(at: Index) -> int:
        return first + (at[2] * len(ys) + at[1]) * len(xs) + at[0]

    def place(at: Index) -> str:
        x, y = xs[at[0]], ys[at[1]]
        gap = (CURVATURES[0] * x**2 + CURVATURES[1] * y**2) / 2
        return f"{node(at)},{x:.10e},{y:.10e},{zs[at[2]] + (gap if is_ball else 0):.10e}"

    def brick(at: Index) -> str:
        numbers = [str(node((at[0] + i, at[1] + j, at[2] + k))) for i, j, k in BRICK]
        return f"{node(at)},{','.join(numbers[:15])},\n{','.join(numbers[15:])}"

    lattice = list(itertools.product(range(len(xs)), range(len(ys)), range(len(zs))))
    nodes = sorted((at for at in lattice if sum(i % 2 for i in at) <= 1), key=node)
    corners = list(itertools.product(range(0, len(xs) - 1, 2), range(0, len(ys) - 1, 2), range(0, len(zs) - 1, 2)))
    face_layer, face, far_layer = (0, "S1", len(zs) - 1) if is_ball else (len(zs) - 3, "S2", 0)
    near = [at for at in corners if math.hypot(xs[at[0]] / SEMI_AXES[0], ys[at[1]] / SEMI_AXES[1]) < 1.2]
    return [
        "*NODE", *map(place, nodes), f"*ELEMENT,TYPE=C3D20R,ELSET={name}", *map(brick, corners),
        f"*NSET,NSET={name}FAR", *(str(node(at)) for at in nodes if at[2] == far_layer),
        "*NSET,NSET=MIRRORX", *(str(node(at)) for at in nodes if at[0] == 0),
        "*NSET,NSET=MIRRORY", *(str(node(at)) for at in nodes if at[1] == 0),
        f"*SURFACE,NAME={name}FACE", *(f"{node(at)},{face}" for at in near if at[2] == face_layer),
        f"*SOLID SECTION,ELSET={name},MATERIAL=STEEL",
    ]


def write_deck(file: Path, cells_across: int) -> None:
    file.write_text("\n".join([
        "*MATERIAL,NAME=STEEL", "*ELASTIC", f"{YOUNG},{POISSON}",
        *block("BALL", 1, cells_across), *block("RACE", 200001, cells_across),
        "*SURFACE INTERACTION,NAME=HARD",
        "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR", f"{300 * YOUNG / SEMI_AXES[0]:.6e}",
        "*CONTACT PAIR,INTERACTION=HARD,TYPE=SURFACE TO SURFACE", "BALLFACE,RACEFACE",
        "*BOUNDARY", "MIRRORX,1,1", "MIRRORY,2,2", "RACEFAR,3,3",
        "*STEP", "*STATIC", "1,1", "*BOUNDARY", f"BALLFAR,3,3,{-APPROACH:.10e}",
        "*NODE PRINT,NSET=RACEFAR,TOTALS=ONLY", "RF", "*EL FILE", "S", "*END STEP", ""]))


def peak_error(deck: Path) -> float:
    """The relative error of the normal stress at the patch's center, which is smoother than the contact pressure."""
    load = 4 * abs(float(deck.with_suffix(".dat").read_text().split()[-1]))
    center = deck.with_suffix(".frd").read_text().split("STRESS")[1].split("\n -1")[1]  # the ball's first node
    return -float(center[34:46]) / (PEAK * math.cbrt(load / LOAD)) - 1

"""Runs the program for a figure, and keeps the images small."""
import csv
import subprocess
import tempfile
from pathlib import Path
from typing import Dict, Iterable, List

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
IMAGES = ROOT / "docs" / "images"

Columns = Dict[str, List[float]]


def solve(case: str, output: Path, settings: Iterable[str] = (), options: Iterable[str] = ()) -> None:
    sets = [word for setting in settings for word in ("--set", setting)]
    subprocess.run([ROOT / "build" / "tribofem", ROOT / case, "--output", output, *sets, *options], check=True,
                   stdout=subprocess.DEVNULL)


def read_columns(path: Path) -> Columns:
    """Those of numbers, by their names without the units."""
    rows = list(csv.reader(line for line in path.read_text().splitlines() if not line.startswith("#")))
    columns = {}
    for heading, *cells in zip(*rows):
        try:
            columns[heading.split(" [")[0]] = [float(cell) for cell in cells]
        except ValueError:
            continue
    return columns


def sweep(case: str, values: str, settings: Iterable[str] = ()) -> Columns:
    with tempfile.TemporaryDirectory() as folder:
        solve(case, Path(folder), settings, ["--sweep", values])
        return read_columns(Path(folder, "sweep.csv"))


def keep_png(source: Path, name: str) -> None:
    few_colors = Image.open(source).convert("RGB").quantize(128, dither=Image.Dither.NONE)
    few_colors.save(IMAGES / f"{name}.png", optimize=True)

#!/usr/bin/python3
"""Write the rough-contact benchmark: a square steel punch with a self-affine face, as a height map and a case file."""
import argparse
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

SIDE = 1e-3  # m
LOAD = 57.692308  # N
YOUNG_MODULUS = 210e9  # Pa
POISSON_RATIO = 0.3
HURST_EXPONENT = 0.8
RMS_SLOPE = 0.01

# Contact area in m^2 and peak pressure in Pa, as the boundary-element code Hcontact finds them on the same grids.
REFERENCE = {512: (9.900e-8, 4.4185e9), 1024: (1.0238e-7, 4.8126e9)}


def self_affine_heights(cells: int) -> NDArray[np.float64]:
    """In meters. Waves of random phase, from 4 across the side down to 8 cells long."""
    waves = np.fft.fftfreq(cells, d=1 / cells)
    wave_number = np.sqrt(np.add.outer(waves**2, waves**2))
    band = (4 <= wave_number) & (wave_number <= cells / 8)
    amplitude = np.zeros((cells, cells))
    amplitude[band] = wave_number[band] ** -(1 + HURST_EXPONENT)
    phase = 2 * np.pi * np.random.default_rng(7).random((cells, cells))
    heights: NDArray[np.float64] = np.real(np.fft.ifft2(amplitude * np.exp(1j * phase)))
    # The surface is isotropic, so the slope along one axis holds half of the mean square.
    slope = np.gradient(heights, SIDE / cells, axis=0)
    return heights * (RMS_SLOPE / float(np.sqrt(2 * np.mean(slope**2))))


def case_text(cells: int, height_file: str) -> str:
    body = {"Radius x": "flat", "Radius y": "flat", "Elastic modulus": YOUNG_MODULUS, "Poisson ratio": POISSON_RATIO}
    sections: dict[str, dict[str, object]] = {
        "Contact": {"Method": "half-space"},
        "Body 1": body,
        "Body 2": body,
        "Surface": {"File": height_file, "Unit": "um", "Window": f"{SIDE} m, {SIDE} m", "Punch": "true"},
        "Operation": {"Load": LOAD},
    }
    lines = ["set Problem = point contact"]
    for name, settings in sections.items():
        lines += [f"subsection {name}", *(f"  set {key} = {value}" for key, value in settings.items()), "end"]
    if cells in REFERENCE:
        area, pressure = REFERENCE[cells]
        lines += [f"#! contact_area {area} 5e-3", f"#! peak_pressure {pressure} 5e-3"]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cells", type=int, help="along a side, at least 32")
    parser.add_argument("folder", type=Path, help="gets rough-CELLS.csv and rough-CELLS.prm")
    arguments = parser.parse_args()
    if arguments.cells < 32:
        parser.error("at least 32 cells are needed")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    heights = arguments.folder / f"rough-{arguments.cells}.csv"
    np.savetxt(heights, 1e6 * self_affine_heights(arguments.cells), fmt="%.9g", delimiter=",")
    heights.with_suffix(".prm").write_text(case_text(arguments.cells, heights.name))


if __name__ == "__main__":
    main()

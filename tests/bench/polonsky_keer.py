#!/usr/bin/python3
"""Solve the rough-contact benchmark by the plain loop of Polonsky and Keer (1999) on scipy.fft, and print JSON.

It is the yardstick for the half-space solver: the same cells and coefficients, real FFTs on one thread, a kernel that
is transformed once, and neither a preconditioner nor a start from coarser grids.
"""
import argparse
import json
import time
from pathlib import Path
from typing import Callable

import numpy as np
import scipy.fft
from numpy.typing import NDArray

from rough_surface import LOAD, POISSON_RATIO, SIDE, YOUNG_MODULUS

Array = NDArray[np.float64]
MOST_ITERATIONS = 5000


def make_compliance(shape: tuple[int, ...], modulus: float) -> Callable[[Array], Array]:
    """From the pressures on the cells to the displacements of their centers, by Love's coefficients."""
    rows, columns = shape
    y = (np.arange(rows + 2)[:, None] - 0.5) * SIDE / rows
    x = (np.arange(columns + 2)[None, :] - 0.5) * SIDE / columns
    primitive = x * np.arcsinh(y / np.abs(x)) + y * np.arcsinh(x / np.abs(y))
    quadrant = np.diff(np.diff(primitive, axis=0), axis=1) / (np.pi * modulus)
    padded = (2 * rows, 2 * columns)
    spectrum = scipy.fft.rfft2(np.pad(quadrant, ((0, rows - 1), (0, columns - 1)), mode="reflect")).real.copy()

    def displace(pressure: Array) -> Array:
        waves = scipy.fft.rfft2(pressure, padded)
        waves *= spectrum
        displacement: Array = scipy.fft.irfft2(waves, padded, overwrite_x=True)[:rows, :columns]
        return displacement

    return displace


def solve(heights: Array, modulus: float, tolerance: float) -> tuple[Array, int]:
    """The pressure, and the iterations until it changed by less than the tolerance."""
    displace = make_compliance(heights.shape, modulus)
    mean_pressure = LOAD / SIDE**2
    pressure = np.full(heights.shape, mean_pressure)
    direction = np.zeros(heights.shape)
    old_norm, conjugate = 1.0, False
    for iteration in range(1, MOST_ITERATIONS + 1):
        touching = pressure > 0
        gap = displace(pressure) - heights
        gap -= gap[touching].mean()
        residual = gap[touching]
        norm = float(residual @ residual)
        along = residual + (norm / old_norm if conjugate else 0) * direction[touching]
        old_norm = norm
        direction.fill(0)
        direction[touching] = along
        response = displace(direction)[touching]
        step = float(residual @ along) / float((response - response.mean()) @ along)

        updated = np.maximum(pressure - step * direction, 0)
        overlapping = (updated == 0) & (gap < 0)
        updated[overlapping] = -step * gap[overlapping]
        conjugate = not overlapping.any()
        updated *= mean_pressure / updated.mean()
        change = np.abs(updated - pressure).mean() / mean_pressure
        pressure = updated
        if change < tolerance:
            return pressure, iteration
    raise SystemExit(f"not converged in {MOST_ITERATIONS} iterations")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("heights", type=Path, help="the .csv file that rough_surface.py writes")
    parser.add_argument("--tolerance", type=float, default=1e-6, help="relative change of the pressure (1e-6)")
    arguments = parser.parse_args()
    heights = 1e-6 * np.loadtxt(arguments.heights, delimiter=",")
    pressure, iterations = solve(heights, YOUNG_MODULUS / (2 * (1 - POISSON_RATIO**2)), arguments.tolerance)
    print(json.dumps({"contact_area": float(np.mean(pressure > 0)) * SIDE**2, "peak_pressure": float(pressure.max()),
                      "iterations": iterations, "cpu_seconds": time.process_time()}))


if __name__ == "__main__":
    main()

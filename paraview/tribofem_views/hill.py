"""Pressure as a hill over the plane z = 0."""

from typing import Any, Sequence

import paraview.simple as pv

from .scene import Scene, bounds_of, range_of, updated


def show_hill(surface: Any, title: str, remark: str, steepness: float = 0.45,
              eye: Sequence[float] = (-0.55, -1, 0.75)) -> Any:
    """`steepness` is the hill's height over the mean side of its base."""
    x, y, _ = bounds_of(surface)
    low, high = range_of(surface, "pressure")
    scale = steepness * (x[1] - x[0] + y[1] - y[0]) / 2 / ((high - min(low, 0)) or 1)
    hill = pv.WarpByScalar(Input=surface, registrationName="Pressure hill", Scalars=["POINTS", "pressure"],
                           ScaleFactor=scale, UseNormal=1, Normal=[0, 0, 1])
    scene = Scene(title, remark)
    scene.paint(updated(hill), "pressure", lit=True)
    floor = min(low, 0) * scale
    scene.add_axes([x, y, (floor, floor)], ["x", "y", ""])
    return scene.look_from(eye, [0, 0, 1])

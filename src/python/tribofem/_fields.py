"""Fields on meshes and grids."""

from functools import cached_property
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._values import Array


class Mesh:
    """The points and cells that the fields of one part share. A grid lists them only when it is asked."""

    def __init__(self, part: dict[str, Any]) -> None:
        self._part = part
        self.shape: Optional[tuple[int, ...]] = None
        if "counts" in part:
            self.shape = tuple(part["counts"][::-1] if part["counts"][2] > 1 else part["counts"][1::-1])

    @cached_property
    def points(self) -> Array:
        part = self._part
        if self.shape is None:
            return np.frombuffer(part["points"]).reshape(-1, 3)
        x, y, z = (start + step * np.arange(count)
                   for start, step, count in zip(part["origin"], part["spacing"], part["counts"]))
        points: Array = np.stack(np.meshgrid(z, y, x, indexing="ij")[::-1], axis=-1)
        return points.reshape(-1, 3)

    @cached_property
    def cells(self) -> NDArray[np.int64]:
        if self.shape is None:
            return np.frombuffer(self._part["cells"], np.int64).reshape(-1, self._part["corners"])
        index = np.arange(np.prod(self.shape), dtype=np.int64).reshape([count for count in self.shape if count > 1])
        if index.ndim == 1:
            return np.stack([index[:-1], index[1:]], axis=-1)
        low, high = slice(None, -1), slice(1, None)
        around = [(low, low), (low, high), (high, high), (high, low)]
        layers: list[tuple[slice, ...]] = [(low,), (high,)] if index.ndim == 3 else [()]
        return np.stack([index[(*layer, *corner)].ravel() for layer in layers for corner in around], axis=-1)


class Field:
    """One quantity, in SI, at the points of one part at one `time`.

    `values` has a row for each point. A vector has three columns, and a stress has six: xx, yy, zz, xy, yz, xz.
    """

    def __init__(self, name: str, time: float, mesh: Mesh, components: int, data: bytearray) -> None:
        self.name = name
        self.time = time
        self._mesh = mesh
        values = np.frombuffer(data, np.float64 if mesh.shape is None else np.float32)
        self.values: NDArray[np.floating[Any]] = values.reshape(-1, components) if components > 1 else values

    @property
    def points(self) -> Array:
        """x, y and z of each point, in meters."""
        return self._mesh.points

    @property
    def cells(self) -> NDArray[np.int64]:
        """The corners of each quadrilateral or hexahedron, in VTK's order."""
        return self._mesh.cells

    @property
    def shape(self) -> Optional[tuple[int, ...]]:
        """Of a regular grid, so that `values.reshape(shape)` is indexed [y, x] or [z, y, x]. A mesh has none."""
        return self._mesh.shape

    def __repr__(self) -> str:
        return f"<tribofem field {self.name!r} at {len(self.values)} points>"


Frame = dict[str, list[Field]]


def to_frames(parts: list[tuple[float, dict[str, Any]]]) -> list[Frame]:
    """Parts of the same time make one frame, in which a name has a field for each part that carries it.

    The bodies of a contact repeat the pressure of its surface, on a coarser grid. Only the surface's own is kept.
    """
    frames: dict[float, Frame] = {}
    for time, part in parts:
        mesh = Mesh({name: value for name, value in part.items() if name != "fields"})
        for name, (components, data) in part["fields"].items():
            frames.setdefault(time, {}).setdefault(name, []).append(Field(name, time, mesh, components, data))
    return [{name: [field for field in fields if field.shape and len(field.shape) == 2] or fields
             for name, fields in frame.items()} for frame in frames.values()]

"""Turns Python's values into what a key takes: text, or an object in place of a formula or a file."""

import inspect
import numbers
import os
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Callable, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._problems import Key

Array = NDArray[np.float64]
Given = tuple[str, Optional[dict[str, Any]]]


def _refuse_units(values: Any, what: str) -> None:
    if hasattr(values, "units") or hasattr(values, "unit"):
        raise InputError(f"{what} has a unit of another library. Give text such as '5 mm', or bare numbers in SI.")


def to_array(values: Any, what: str) -> Array:
    """NumPy would silently drop a unit, a mask or an imaginary part."""
    _refuse_units(values, what)
    try:
        array = np.asanyarray(values)
    except ValueError:
        raise InputError(f"{what} has rows of different lengths.") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{what} must be real numbers, and is {values!r:.60}.")
    plain: Array = np.asarray(np.ma.filled(array.astype(np.float64), np.nan))  # type: ignore[no-untyped-call]
    return plain


def _positions(values: ArrayLike, count: int, axis: str) -> Array:
    positions = to_array(values, f"a surface's {axis}")
    if positions.shape != (count,):
        raise InputError(f"the heights have {count} points along {axis}, and {axis} has the shape {positions.shape}. "
                         "A row of heights runs along x.")
    if not (np.isfinite(positions).all() and (np.diff(positions) > 0).all()):
        raise InputError(f"a surface's {axis} must be finite and rise.")
    return positions


class Surface:
    """Heights in meters, for any key that takes the file of a scan or a trace. NaN or a mask marks a missing point.

    A scan has a row for each y, as in `heights[j, i]` at `x[i]`, `y[j]`; a trace has one dimension. Give either the
    `size` that the cells cover together, or the positions `x` and `y`, all in meters. With neither, the heights are
    placed as those of a bare matrix in a file are.
    """

    def __init__(self, heights: ArrayLike, size: Union[float, Sequence[float], None] = None, *,
                 x: Optional[ArrayLike] = None, y: Optional[ArrayLike] = None) -> None:
        self.heights = to_array(heights, "a surface's heights")
        is_trace = self.heights.ndim == 1
        if self.heights.ndim not in (1, 2) or min(self.heights.shape) < 2:
            raise InputError(f"a scan has at least 2 x 2 heights, and a trace 2; these have the shape "
                             f"{self.heights.shape}.")
        if size is not None and (x is not None or y is not None):
            raise InputError("give a surface its size or its positions, and not both.")
        if is_trace and (y is not None or (size is None and x is None)):
            raise InputError("a trace needs its size or its x, and has no y.")
        if not is_trace and (x is None) != (y is None):
            raise InputError("a scan needs both x and y.")
        self.size = None if size is None else to_array(size, "a surface's size").ravel()
        if self.size is not None and not (len(self.size) == self.heights.ndim and (self.size > 0).all()):
            raise InputError("a scan's size is two lengths above 0, along x and y, and a trace's is one.")
        self.x = None if x is None else _positions(x, self.heights.shape[-1], "x")
        self.y = None if y is None else _positions(y, self.heights.shape[0], "y")

    def __repr__(self) -> str:
        return f"<{' x '.join(map(str, self.heights.shape[::-1]))} heights>"


def _heights(surface: Surface) -> dict[str, Any]:
    rows, columns = np.atleast_2d(surface.heights).shape
    x, y = (np.arange(count, dtype=float) if given is None else given
            for given, count in ((surface.x, columns), (surface.y, rows)))
    return {"heights": surface.heights.tobytes(), "x": x.tobytes(), "y": y.tobytes(),
            "positioned": surface.x is not None,
            "size": None if surface.size is None else surface.size[[0, -1]].tolist()}


def _table(path: str, table: Any) -> Given:
    headings = [str(heading) for heading in table.keys()]
    columns = [to_array(table[heading], f"{path}: the column {heading!r}") for heading in table.keys()]
    if not columns or any(column.ndim != 1 or column.shape != columns[0].shape for column in columns):
        raise InputError(f"{path}: a table needs columns, all of one length.")
    return f"<table of {len(columns[0])} rows>", {"headings": headings,
                                                  "columns": [column.tobytes() for column in columns]}


def _arguments(function: Callable[..., Any], variables: list[str],
               parameters: Collection[str]) -> tuple[list[str], list[str]]:
    """The names that go by position and by keyword. One that has a default keeps it, unless the case knows the name."""
    try:
        declared = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        return variables, []
    named = [one for one in declared if one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD)]
    if declared and not named:
        return (variables, []) if declared[0].kind == declared[0].VAR_POSITIONAL else ([], variables)
    wanted = [one for one in named
              if one.default is one.empty or one.name in variables or one.name.lower() in parameters]
    return ([one.name for one in wanted if one.kind == one.POSITIONAL_ONLY],
            [one.name for one in wanted if one.kind != one.POSITIONAL_ONLY])


def _function(path: str, function: Callable[..., Any], variables: list[str], parameters: Collection[str]) -> Given:
    by_position, by_keyword = _arguments(function, variables, parameters)

    def evaluate(packed: list[Union[bytearray, float]], points: int) -> bytes:
        arguments = [one if isinstance(one, float) else np.frombuffer(one) for one in packed]
        keywords = dict(zip(by_keyword, arguments[len(by_position):]))
        values = to_array(function(*arguments[:len(by_position)], **keywords), f"{path}: the function's value")
        if values.shape not in ((), (points,)):
            raise InputError(f"{path}: for {points} points the function gave values of the shape {values.shape}.")
        return (values if values.ndim else np.full(points, values)).tobytes()

    names = by_position + by_keyword
    label = getattr(function, "__name__", type(function).__name__).strip("<>")
    return f"<Python function {label}({', '.join(names)})>", {"arguments": names, "evaluate": evaluate}


def spell(path: str, value: Any) -> str:
    """The text of a value, as a case file would have it."""
    if isinstance(value, (str, os.PathLike)):
        text = os.fsdecode(value).strip()
        if not text or any(mark in text for mark in "\r\n\0"):
            raise InputError(f"{path} = {value!r}: expected one line of text. None removes a key.")
        return text
    if type(value) is float:
        return repr(value)
    _refuse_units(value, path)
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    items = value if isinstance(value, (list, tuple)) else to_array(value, path).tolist()
    if isinstance(items, float):
        return repr(items)
    if not items or any(isinstance(item, (list, tuple, np.ndarray)) for item in items):
        raise InputError(f"{path}: expected one value, or a flat list of them.")
    return "; ".join(spell(path, item) for item in items)


def convert(path: str, value: Any, key: Optional[Key], parameters: Collection[str]) -> Given:
    """The text of a value or, for an object, its description and its parts. None has no text."""
    if value is None:
        return "", None
    if isinstance(value, (str, float, os.PathLike)):
        return spell(path, value), None
    if isinstance(value, Mapping) or hasattr(value, "columns"):
        return _table(path, value)
    if callable(value):
        return _function(path, value, key.variables if key and key.variables else ["t"], parameters)
    if key and key.is_file and not isinstance(value, Surface):
        value = Surface(value)
    return (repr(value), _heights(value)) if isinstance(value, Surface) else (spell(path, value), None)

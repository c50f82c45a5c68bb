"""What a solve and a sweep give back."""

import html
import io
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError, unknown
from ._fields import Field, Frame, to_frames
from ._views.output_folder import parse_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ._core import Row


def _plain(rows: list["Row"]) -> list["Row"]:
    """Without functions and arrays, so that a result can be pickled."""
    return [(*row[:5], None) for row in rows]


def _bearing_element(speeds: list[dict[str, float]], ross: int) -> dict[str, Any]:
    speeds = sorted(speeds, key=lambda point: point["speed"])
    return {"frequency" if name == "speed" and ross < 3 else name: [point[name] for point in speeds]
            for name in speeds[0]}


class Table(dict[str, NDArray[Any]]):
    """Columns by name, in SI, with their `units`. `pandas.DataFrame(table)` takes it as it is."""

    units: dict[str, str]

    def __missing__(self, name: str) -> NDArray[Any]:
        raise unknown("column", name, self)


def _numbers(columns: list[tuple[str, str]], values: bytearray) -> Table:
    table = Table(zip((name for name, _ in columns), np.frombuffer(values).reshape(-1, len(columns)).T.copy()))
    table.units = dict(columns)
    return table


def _designs(text: str) -> Table:
    """From the CSV text of a sweep or a search. A column stays text if any of its cells is no number."""
    cells = parse_table(io.StringIO(text))
    table = Table()
    for name, column in cells.items():
        numbers = np.array(column.numbers())
        is_text = name == "message" or any(cell for cell, bad in zip(column.cells, np.isnan(numbers)) if bad)
        table[name] = np.array(column.cells) if is_text else numbers.astype(int) if name == "status" else numbers
    table.units = {name: column.unit or "1" for name, column in cells.items()}
    return table


class Check(NamedTuple):
    closed_form: float
    source: str


class Run(Mapping[str, float]):
    """The results of a solve by name, in SI.

    `errors` has their relative error estimates, `units` their units, `checks` the closed forms that stand beside them,
    and `warnings` says where the model is strained. After a search, `design` has the chosen values, and
    `tables["designs"]` all that were tried.
    """

    def __init__(self, found: dict[str, Any], name: bytes, rows: list["Row"]) -> None:
        self._values: dict[str, float] = {result[0]: result[1] for result in found["results"]}
        self._found = found
        self._case = (name, _plain(rows))
        self.problem: str = found["problem"]
        self.errors: dict[str, float] = {name: error for name, _, _, error in found["results"] if error is not None}
        self.units: dict[str, str] = {result[0]: result[2] for result in found["results"]}
        self.warnings: list[str] = found["warnings"]
        self.unknowns: int = found["unknowns"]
        self.design: dict[str, float] = dict(found["best_design"])

    def __getitem__(self, name: str) -> float:
        if name not in self._values:
            raise unknown("result", name, self)
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    @cached_property
    def _details(self) -> dict[str, Any]:
        details: dict[str, Any] = self._found.get("details", self._found.copy)()
        return details

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_details": self._details, "_found": {}}

    @cached_property
    def checks(self) -> dict[str, Check]:
        """The closed forms that stand beside results. Some are only worked out along with the tables."""
        return {name: Check(*check) for name, check in self._details["checks"].items()}

    @cached_property
    def tables(self) -> dict[str, Table]:
        """What the program writes as CSV files, by their names without the ending."""
        tables = {name: _numbers(**table) for name, table in self._details["tables"].items()}
        if self._details["designs"]:
            tables["designs"] = _designs(self._details["designs"])
        return tables

    @cached_property
    def _frames(self) -> list[Frame]:
        return to_frames(self._details["parts"])

    @property
    def fields(self) -> dict[str, int]:
        """The name of each field, and the number of parts that have it."""
        return {name: len(parts) for frame in self._frames for name, parts in frame.items()}

    def frames(self, name: str, part: int = 0) -> list[Field]:
        """A field through a history. Where several parts have it, as two bodies do, `part` counts among those."""
        if name not in self.fields:
            raise unknown("field", name, self.fields)
        return [frame[name][part] for frame in self._frames if name in frame]

    def field(self, name: str, part: int = 0) -> Field:
        """A field, or the last of its frames."""
        return self.frames(name, part)[-1]

    def bearing_element(self, ross: int = 3) -> dict[str, Any]:
        """Of a journal or a damper: the arguments of `ross.BearingElement(n=..., **arguments)` in that release."""
        return _bearing_element([_core.rotor_coefficients(*self._case, self._values)], ross)

    def plot(self, *names: str) -> "Figure":
        """Draws the usual pictures with matplotlib, or only the fields and charts that are named."""
        from ._plots import plot_run
        return plot_run(self, names)

    def _rows(self) -> list[list[str]]:
        rows = [["result", "value", "relative error", "closed form"]]
        for name, value in self.items():
            check: Optional[Check] = self.checks.get(name)
            rows.append([name, _core.show(self.problem, name, value),
                         f"{self.errors[name]:.1e}" if name in self.errors else "",
                         f"{_core.show(self.problem, name, check.closed_form)} ({check.source})" if check else ""])
        return rows

    def __repr__(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines = ["   ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows]
        return "\n".join(lines + [f"Warning: {warning}" for warning in self.warnings])

    def _repr_html_(self) -> str:
        rows = ("".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
                for row, tag in zip(self._rows(), ["th"] + ["td"] * len(self)))
        return (f"<table><caption>{html.escape(self.problem)}</caption>{''.join(f'<tr>{row}</tr>' for row in rows)}"
                "</table>" + "".join(f"<p><b>Warning:</b> {html.escape(text)}</p>" for text in self.warnings))


class Sweep(Table):
    """A row for each point: the swept keys, the results, their estimates as NAME_relative_error, status and message."""

    def __init__(self, found: dict[str, Any], name: bytes, rows: list["Row"], swept: list[list["Row"]]) -> None:
        table = _designs(found["designs"])
        super().__init__(table)
        self.units = table.units
        self.swept_keys: list[str] = found["swept_keys"]
        self.warnings: list[str] = found["warnings"]
        self._cases = (name, _plain(rows), [_plain([row for row in point if row[1]]) for point in swept])

    def bearing_element(self, ross: int = 3) -> dict[str, Any]:
        """As for a run, with coefficients over the speed. Each point needs a result and a speed of its own."""
        name, rows, swept = self._cases
        if self["status"].any():
            raise InputError(f"point {np.flatnonzero(self['status'])[0] + 1} of the sweep has no result.")
        results = [key for key, column in self.items() if key not in self.swept_keys and column.dtype.kind == "f"]
        speeds = [_core.rotor_coefficients(name, rows + point, {key: self[key][row] for key in results})
                  for row, point in enumerate(swept)]
        if len({point["speed"] for point in speeds}) < len(speeds):
            raise InputError("the sweep has a speed twice, so it is not one bearing.")
        return _bearing_element(speeds, ross)

    def plot(self, *results: str) -> "Figure":
        """Draws these results over the key with the most values; without any, the first four."""
        from ._plots import plot_sweep
        return plot_sweep(self, len(self.swept_keys), results)

"""Draws fields and charts with matplotlib. Which charts a table gives is decided with the ParaView views."""

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Callable

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import TriMesh
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation
from numpy.typing import NDArray

from ._errors import Error, unknown
from ._fields import Field
from ._values import Array
from ._views.charts import Chart, charts_of_tables
from ._views.output_folder import Column
from ._views.units import in_words, unit_for

if TYPE_CHECKING:
    from ._results import Run, Table

Pictures = dict[str, Callable[[Any], None]]

# The fields that are drawn unasked, with their units. A stress is shown below the surface, and the others on it.
_USUAL_FIELDS = {"pressure": "Pa", "film_thickness": "m", "wear_depth": "m", "temperature": "K",
                 "body_2_wear_depth": "m", "stick": "",
                 "temperature_rise": "K", "von_mises_stress": "Pa"}
_PER_ROW = 3


def _draw_chart(chart: Chart, axes: Any) -> None:
    x_unit = chart.x.unit(x for curve in chart.curves for x in curve.x)
    y_unit = x_unit if chart.to_scale else chart.y.unit(y for curve in chart.curves for y in curve.y)
    for curve in chart.curves:
        axes.plot(np.multiply(curve.x, x_unit.per_si), np.multiply(curve.y, y_unit.per_si),
                  "k--" if curve.closed_form else "o-" if chart.marked else "-", label=curve.label)
    axes.set(title=chart.title, xlabel=x_unit.label(chart.x.name), ylabel=y_unit.label(chart.y.name),
             xscale="log" if chart.x.logarithmic else "linear", aspect="equal" if chart.to_scale else "auto")
    if chart.x.choices:
        axes.set_xticks(range(len(chart.x.choices)), chart.x.choices)
    if len(chart.curves) > 1:
        by_label = {line.get_label(): line for line in axes.lines}
        axes.legend(by_label.values(), by_label, fontsize="small")
    axes.ticklabel_format(axis="y", useOffset=False)


def _magnitudes(field: Field) -> NDArray[Any]:
    return field.values if field.values.ndim == 1 else np.asarray(np.linalg.norm(field.values, axis=1))


def _faces(field: Field) -> NDArray[np.int64]:
    """The quadrilaterals to draw: all, or those of a solid's section. A pressure's section is the surface z = 0."""
    if field.cells.shape[1] != 8:
        return field.cells
    axis = 2 if field.name in ("pressure", "film_thickness") else 1
    across = field.points[:, axis]
    place = across[np.argmax(_magnitudes(field))] if field.shape else across[np.argmin(np.abs(across))]
    sides = [[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4], [3, 2, 6, 7], [0, 3, 7, 4], [1, 2, 6, 5]]
    is_on_plane = np.abs(across - place) <= 1e-9 * np.ptp(across)
    return np.concatenate([faces[is_on_plane[faces].all(axis=1)] for faces in (field.cells[:, side] for side in sides)])


def _laid_flat(corners: Array) -> tuple[Array, list[str]]:
    """Two coordinates for the corners of each face, and their names. A bore is unrolled."""
    extents = np.ptp(corners, axis=(0, 1))
    kept = [axis for axis in range(3) if extents[axis] > 1e-6 * extents.max()]
    if len(kept) == 2:
        return corners[..., kept], ["xyz"[axis] for axis in kept]
    around = corners[..., 0] + 1j * corners[..., 1]
    middle = around.mean(axis=1, keepdims=True)
    angles = np.angle(middle) % (2 * math.pi) + np.angle(around / middle)
    return np.stack([angles, corners[..., 2]], axis=-1), ["Angle", "z"]


def _draw_field(run: "Run", name: str, axes: Any) -> None:
    """Of a history, the frame with the thinnest film or else the largest value."""
    series = [run.frames(name, part) for part in range(run.fields[name])]
    frame = int(np.argmax([-field.values.min() if name == "film_thickness" else _magnitudes(field).max()
                           for field in series[0]]))
    parts = [(frames[frame], _faces(frames[frame])) for frames in series]
    places, labels = _laid_flat(np.concatenate([field.points[faces] for field, faces in parts]))
    values = np.concatenate([_magnitudes(field)[faces] for field, faces in parts]).ravel()
    x, y = (unit_for(label, "rad" if label == "Angle" else "m", float(np.abs(places[..., axis]).max()))
            for axis, label in enumerate(labels))
    unit = unit_for(name, _USUAL_FIELDS.get(name, "SI"), float(np.abs(values).max()))
    triangles = np.arange(values.size).reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    is_steep = name == "film_thickness" and values.max() > 10 * values.min() > 0
    corners = places.reshape(-1, 2) * [x.per_si, y.per_si]
    painted = TriMesh(Triangulation(*corners.T, triangles), array=values * unit.per_si, rasterized=True,
                      norm=LogNorm() if is_steep else None)
    # Unlike tripcolor(), this does not make a path of every triangle to find the limits.
    axes.add_collection(painted, autolim=False)
    axes.update_datalim(corners)
    axes.grid(False)
    axes.figure.colorbar(painted, ax=axes, label=unit.symbol)
    width, height = np.ptp(places, axis=(0, 1))
    axes.set(xlabel=x.label(labels[0]), ylabel=y.label(labels[1]),
             title=in_words(name) + (f", frame {frame + 1} of {len(series[0])}" if len(series[0]) > 1 else ""),
             aspect=x.per_si / y.per_si if labels[0] != "Angle" and 0.25 < width / height < 4 else "auto")
    axes.margins(0)
    axes.autoscale_view()


def _cell(value: Any) -> str:
    return value if isinstance(value, str) else "" if math.isnan(value) else f"{value:.12g}"


def _charts(tables: dict[str, "Table"], swept_key_count: int = 0) -> Pictures:
    as_text = {name: {key: Column(key, "" if table.units[key] == "1" else table.units[key],
                                  list(map(_cell, column.tolist())))
                      for key, column in table.items()}
               for name, table in tables.items() if len(next(iter(table.values()))) > 0}
    return {chart.name: partial(_draw_chart, chart) for chart in charts_of_tables(as_text, swept_key_count)}


def _draw(pictures: Pictures, names: Sequence[str]) -> Figure:
    if not names:
        raise Error("this run has no fields and no tables to draw.")
    for name in names:
        if name not in pictures:
            raise unknown("picture", name, pictures)
    columns = 2 if len(names) == 4 else min(len(names), _PER_ROW)
    rows = math.ceil(len(names) / columns)
    figure = plt.figure(figsize=(4.8 * columns, 3.6 * rows), layout="constrained")
    for place, name in enumerate(names, 1):
        pictures[name](figure.add_subplot(rows, columns, place))
    return figure


def plot_run(run: "Run", names: Sequence[str]) -> Figure:
    fields: Pictures = {name: partial(_draw_field, run, name) for name in run.fields
                        if run.field(name).cells.shape[1] > 2}  # what lies along a line has a chart
    charts = {name + "_chart" * (name in fields): chart for name, chart in _charts(run.tables).items()}
    return _draw({**fields, **charts}, names or [*(name for name in _USUAL_FIELDS if name in fields), *charts])


def plot_sweep(sweep: "Table", key_count: int, results: Sequence[str]) -> Figure:
    charts = {name.removeprefix("sweep-"): chart for name, chart in _charts({"sweep": sweep}, key_count).items()}
    return _draw(charts, results or list(charts)[:4])

"""Decides which curves of a table go on which chart. It needs no ParaView."""

import math
import re
from dataclasses import dataclass, field
from typing import Dict, Iterable, Iterator, List, Mapping, Optional, Sequence, Tuple

from .output_folder import Column, OutputFolder, Table
from .units import REVOLUTIONS, Unit, in_words, unit_for

# The prefix of a column that holds a closed form, and its name in the legend.
_CLOSED_FORMS = {"hertz_": "Hertz", "closed_form_": "Closed form", "infinite_width_": "Infinite width",
                 "run_in_": "Run in (1/r)", "rigid_": "Rigid"}

# What an axis is called when it serves several columns.
_QUANTITIES = {"Pa": "Stress", "m": "Length", "rad/s": "Speed", "K": "Temperature rise", "N": "Force", "N m": "Torque",
               "rad": "Angle", "N/m": "Stiffness", "N s/m": "Damping", "m^3/s": "Flow"}

_COORDINATES = ("x", "y", "body")
_MOST_FRAMES = 5

# Lengths of such different sizes cannot share a chart.
_WEAR_HISTORIES = {"Depth": ("maximum_wear_depth", "body_2_maximum_wear_depth", "approach", "rigid_wear_depth"),
                   "Pressure": ("peak_pressure", "rigid_pressure"), "Size": ("semi_axis_x", "semi_axis_y"),
                   "Energy": ("dissipated_energy",)}

_ALONG_PATH = {"Load": ("load_per_length",), "Pressure": ("pressure",), "Film": ("minimum_film", "central_film"),
               "Speeds": ("pinion_speed", "wheel_speed", "sliding_speed"), "Lambda": ("lambda_ratio",),
               "Friction": ("friction_coefficient",), "Asperities": ("asperity_load_share",),
               "Temperature": ("flash_temperature_rise", "oil_temperature_rise")}
_IN_PASSAGE = {"Film": ("central_film", "minimum_film"), "Pressure": ("peak_pressure",)}

# The columns that tell radial profiles apart: the label of one, and the factor on its value.
_FRAME_LABELS = {"rotation": ("{:.10g} rev", REVOLUTIONS.per_si), "time": ("{:.10g} s", 1),
                 "engagement": ("After {:.10g}", 1)}


@dataclass
class Curve:
    label: str
    x: List[float]
    y: List[float]
    closed_form: bool = False


@dataclass
class Axis:
    name: str
    si_unit: str
    logarithmic: bool = False
    choices: List[str] = field(default_factory=list)  # the labels of 0, 1, 2 and so on, for a swept choice

    def unit(self, values: Iterable[float]) -> Unit:
        return unit_for(self.name, self.si_unit, max((abs(v) for v in values if math.isfinite(v)), default=0))


@dataclass
class Chart:
    name: str
    title: str
    x: Axis
    y: Axis
    curves: List[Curve]
    marked: bool = False  # each point is a solve of its own
    to_scale: bool = False  # a length is the same along both axes


def _file_name(*parts: str) -> str:
    return "-".join(re.sub(r"\W+", "_", part.lower()) for part in parts if part)


def _has_values(values: Iterable[float]) -> bool:
    return any(math.isfinite(value) for value in values)


def _rows(table: Table, rows: Sequence[int]) -> Table:
    return {name: Column(name, column.unit, [column.cells[row] for row in rows]) for name, column in table.items()}


def _split(table: Table, *names: str) -> Dict[Tuple[str, ...], Table]:
    """The rows that agree in the named columns, in the order of their first appearance."""
    groups: Dict[Tuple[str, ...], List[int]] = {}
    for row in range(len(next(iter(table.values())).cells)):
        groups.setdefault(tuple(table[name].cells[row] for name in names), []).append(row)
    return {key: _rows(table, rows) for key, rows in groups.items()}


def _closed_form_name(column: Column) -> Optional[str]:
    return next((name for prefix, name in _CLOSED_FORMS.items() if column.name.startswith(prefix)), None)


def _profile_charts(name: str, title: str, along: str, frames: Dict[str, Table]) -> Iterator[Chart]:
    """A chart for each unit among the columns. Each frame adds its curves, under its label if it has one."""
    first = next(iter(frames.values()))
    by_unit: Dict[str, List[Column]] = {}
    for column in first.values():
        if column.name not in (along, *_FRAME_LABELS, *_COORDINATES) and not column.name.endswith("_error"):
            by_unit.setdefault(column.unit, []).append(column)

    for unit, columns in by_unit.items():
        computed = [column.name for column in columns if _closed_form_name(column) is None]
        curves = []
        for label, frame in frames.items():
            for column in columns:
                closed_form = _closed_form_name(column)
                if closed_form == _CLOSED_FORMS["run_in_"] and label != list(frames)[-1]:
                    continue  # the limit belongs beside the last frame only
                own = label or (in_words(column.name) if len(computed) > 1 else "Computed")
                curves.append(Curve(closed_form or own, frame[along].numbers(), frame[column.name].numbers(),
                                    closed_form is not None))
        curves = [curve for curve in curves if _has_values(curve.y)]
        if computed and curves:
            quantity = in_words(computed[0]) if len(computed) == 1 else _QUANTITIES.get(unit, "Value")
            if "temperature" in computed:
                quantity = "Temperature"
            x = Axis(along if along in _COORDINATES else in_words(along), first[along].unit,
                     along in ("engagement", "distance", "cycle"))
            yield Chart(_file_name(name, quantity if len(by_unit) > 1 else ""), title, x, Axis(quantity, unit), curves)


def _sections(table: Table) -> Iterator[Tuple[str, Table]]:
    """A contact's rows run along x, and for a point contact go on along y."""
    x = table["x"].numbers()
    turn = next((row for row in range(1, len(x)) if x[row] <= x[row - 1]), len(x))
    for along, rows in (("x", range(turn)), ("y", range(turn, len(x)))):
        if len(rows) > 1:
            yield along, _rows(table, rows)


def _frames(table: Table, clock: str) -> Dict[str, Table]:
    """A few of the profiles, evenly picked, each under its label."""
    frames = list(_split(table, clock).values())
    picks = sorted({round(k * (len(frames) - 1) / (_MOST_FRAMES - 1)) for k in range(_MOST_FRAMES)})
    label, scale = _FRAME_LABELS[clock]
    return {label.format(float(f"{frames[k][clock].numbers()[0] * scale:.3g}")): frames[k] for k in picks}


def _around_peak(table: Table) -> Table:
    """A journal's turn from 0 to 2 pi, cut open at the quarter turn that is farthest from the peak pressure."""
    angles, pressures = table["angle"].numbers(), table["pressure"].numbers()
    peak = max((pressure, angle) for pressure, angle in zip(pressures, angles) if math.isfinite(pressure))[1]
    start = (round(peak / (math.pi / 2)) % 4 - 2) * math.pi / 2
    turned = {row: start + (angles[row] - start) % (2 * math.pi) for row in range(len(angles) - 1)}
    rows = sorted(turned, key=turned.__getitem__)
    return {**_rows(table, rows), "angle": Column("angle", "rad", [repr(turned[row]) for row in rows])}


def _belt_chart(table: Table) -> Chart:
    curves = [Curve(in_words(pulley), table[f"{pulley}_angle"].numbers(), table[f"{pulley}_tension"].numbers())
              for pulley in ("driver", "driven")]
    return Chart("tension", "Belt tension around the pulleys", Axis("Angle", "rad"), Axis("Tension", "N"), curves)


def _grouped_charts(name: str, title: str, along: str, table: Table,
                    groups: Mapping[str, Sequence[str]]) -> Iterator[Chart]:
    for quantity, columns in groups.items():
        yield from _profile_charts(_file_name(name, quantity), f"{quantity} {title}", along,
                                   {"": {column: table[column] for column in (along, *columns) if column in table}})


def _element_chart(table: Table) -> Chart:
    curves = [Curve(f"Row {row}", rows["angle"].numbers(), rows["load"].numbers())
              for (row,), rows in _split(table, "row").items()]
    return Chart("elements", "The load on each element", Axis("Angle", "rad"), Axis("Load", "N"), curves, marked=True)


def _table_charts(name: str, table: Table) -> Iterator[Chart]:
    title = in_words(name)
    if "body" in table:
        for (body,), rows in _split(table, "body").items():
            del rows["body"]
            yield from _table_charts(f"{name}_body_{body}", rows)
    elif "bond" in table:
        for (bond,), rows in _split(table, "bond").items():
            del rows["bond"]
            yield from _table_charts(f"{name}_bond_{bond}", rows)
    elif (clock := next(iter(table))) in ("distance", "cycle") and "worn_volume" in table:
        slid = _rows(table, range(1, len(table[clock].cells)))  # a logarithmic axis has no zero
        yield from _grouped_charts(name, "as the bodies wear", clock, slid, _WEAR_HISTORIES)
    elif "pinion_radius" in table:
        yield from _grouped_charts("path", "along the path of contact", "position", table, _ALONG_PATH)
    elif name == "history" and "central_film" in table:
        yield from _grouped_charts(name, "as the bumps pass", "position", table, _IN_PASSAGE)
    elif name == "elements":
        yield _element_chart(table)
    elif name in ("pads", "recesses", "designs") or "by_tilt_x" in table:
        return  # the pads have a picture, and the others are in no order
    elif name == "middle_plane":
        yield from _profile_charts(name, title, "angle", {"": _around_peak(table)})
    elif "driver_tension" in table:
        yield _belt_chart(table)
    elif "radius" in table and clock in _FRAME_LABELS:
        title = "Radial profiles " + ("through the slip" if clock == "time" else "as the lining wears")
        yield from _profile_charts(name, title, "radius", _frames(table, clock))
    elif "depth" in table:
        yield from _profile_charts(name, "Stress below the surface of body " + name[-1], "depth", {"": table})
    elif next(iter(table)) == "x" and "y" in table:
        for along, rows in _sections(table) if name != "surface_y" else [("y", table)]:
            stem = name if name.endswith("_" + along) else f"{name}_{along}"
            yield from _profile_charts(stem, f"{in_words(stem[:-2])} along {along}", along, {"": rows})
    else:
        yield from _profile_charts(name, title, next(iter(table)), {"": table})


def _sweep_axis(column: Column) -> Axis:
    values = sorted(set(column.numbers()))
    if not all(math.isfinite(value) for value in values):
        return Axis(in_words(column.name), "", choices=list(dict.fromkeys(column.cells)))
    ratios = [b / a for a, b in zip(values, values[1:])] if values[0] > 0 else []
    geometric = len(ratios) > 1 and values[-1] >= 10 * values[0] and max(ratios) < 1.01 * min(ratios)
    return Axis(in_words(column.name), column.unit, logarithmic=geometric)


def _setting(column: Column) -> str:
    """The first value of a swept key, as in "Speed = 5 m/s"."""
    value = column.numbers()[0]
    unit = unit_for(column.name, column.unit, abs(value) if math.isfinite(value) else 0)
    text = f"{value * unit.per_si:.4g} {unit.symbol}".strip() if math.isfinite(value) else column.cells[0]
    return f"{column.name.rpartition('/')[2]} = {text}"


def _sweep_charts(table: Table, key_count: int) -> Iterator[Chart]:
    """Each result over the key with the most values, with a curve for each setting of the other keys."""
    keys = list(table)[:key_count]
    along = max(reversed(keys), key=lambda key: len(set(table[key].cells)))
    others = [key for key in keys if key != along]
    if "label" in table and (others or "" in table[along].cells):  # a table's rows form no grid
        rows = _split(table, "label").values()
        along, others = "label", [key for key in keys if any(len(set(row[key].cells)) > 1 for row in rows)]
    x = _sweep_axis(table[along])
    if not x.choices:
        positions = table[along].numbers()
        table = _rows(table, sorted(range(len(positions)), key=positions.__getitem__))
    groups = list(_split(table, *others).values())

    for result in list(table.values())[key_count:]:
        if result.name in ("status", "message", "label") or result.name.endswith("_relative_error"):
            continue
        curves = [Curve(", ".join(_setting(group[key]) for key in others) or "Computed",
                        [x.choices.index(cell) for cell in group[along].cells] if x.choices else group[along].numbers(),
                        group[result.name].numbers()) for group in groups]
        y = Axis(in_words(result.name), result.unit)
        yield Chart(_file_name("sweep", result.name), y.name, x, y, curves, marked=True)


def _orbit_chart(history: Table, clearance: Table) -> Chart:
    curves = [Curve(label, table["x"].numbers(), table["y"].numbers(), table is clearance)
              for label, table in (("Journal's center", history), ("Clearance", clearance))]
    return Chart("orbit", "The orbit in its clearance", Axis("x", "m"), Axis("y", "m"), curves, to_scale=True)


def charts_of(folder: OutputFolder) -> Iterator[Chart]:
    return charts_of_tables(folder.tables(), len(folder.swept_keys))


def charts_of_tables(tables: Dict[str, Table], swept_key_count: int = 0) -> Iterator[Chart]:
    if "clearance" in tables and "history" in tables:
        yield _orbit_chart(tables["history"], tables.pop("clearance"))
    for name, table in tables.items():
        if name == "sweep" and swept_key_count:
            yield from _sweep_charts(table, swept_key_count)
        else:
            yield from _table_charts(name, table)

"""Draws a chart in a ParaView line chart view."""

import math
from typing import Any, Dict, Iterable, List, NamedTuple, Tuple

import paraview.simple as pv
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkCommonDataModel import vtkTable

from .charts import Chart

# Okabe and Ito's colors, which stay apart for color-blind readers. Black is kept for closed forms.
_COLORS = [(0, 114, 178), (230, 159, 0), (0, 158, 115), (213, 94, 0), (204, 121, 167), (86, 180, 233), (240, 228, 66),
           (150, 150, 150)]
_SOLID, _DASHED, _DOTTED = 1, 2, 3
_CIRCLE = 4


class _Pen(NamedTuple):
    color: Tuple[int, int, int]
    line: int
    width: int


def _labels(chart: Chart, closed_form: bool) -> List[str]:
    return list(dict.fromkeys(curve.label for curve in chart.curves if curve.closed_form == closed_form))


def _column_names(chart: Chart) -> Dict[str, str]:
    """By label. The names sort in the order of drawing, which puts the closed forms on top."""
    return {label: f"curve {k:04}" for k, label in enumerate(_labels(chart, False) + _labels(chart, True))}


def _as_source(chart: Chart, x_scale: float, y_scale: float) -> Any:
    """The curves one below the other, with a column for each label. NaN lifts the pen."""
    columns = {name: [y * y_scale if curve.label == label else math.nan
                      for curve in chart.curves for y in curve.y + [math.nan]]
               for label, name in _column_names(chart).items()}
    columns["x"] = [x * x_scale for curve in chart.curves for x in curve.x + curve.x[-1:]]

    table = vtkTable()
    for name, values in columns.items():
        array = vtkDoubleArray()
        array.SetName(name)
        for value in values:
            array.InsertNextValue(value)
        table.AddColumn(array)
    source = pv.TrivialProducer(registrationName=chart.name)
    source.GetClientSideObject().SetOutput(table)
    source.UpdatePipeline()
    return source


def _style_curves(display: Any, chart: Chart) -> None:
    names = _column_names(chart)
    pens = [_Pen(_COLORS[k % len(_COLORS)], _SOLID + k // len(_COLORS) % 5, 4)
            for k in range(len(_labels(chart, False)))]
    pens += reversed([_Pen((0, 0, 0), (_DASHED, _DOTTED)[k % 2], 2) for k in range(len(_labels(chart, True)))])

    def by_column(settings: Iterable[Iterable[object]]) -> List[str]:
        return [str(item) for name, setting in zip(names.values(), settings) for item in (name, *setting)]

    display.SeriesVisibility = list(names.values())
    display.SeriesLabel = by_column([label] for label in names)
    display.SeriesColor = by_column([share / 255 for share in pen.color] for pen in pens)
    display.SeriesLineStyle = by_column([pen.line] for pen in pens)
    display.SeriesLineThickness = by_column([pen.width] for pen in pens)
    if chart.marked:
        display.SeriesMarkerStyle = by_column([_CIRCLE] for _ in pens)
        display.SeriesMarkerSize = by_column([11] for _ in pens)


def _widen_if_level(view: Any, values: List[float]) -> None:
    """Keeps round-off in a constant from filling the chart."""
    low, high = min(values, default=0), max(values, default=0)
    if high - low <= 1e-6 * abs(high):
        margin = 0.1 * abs(high) or 1
        view.LeftAxisUseCustomRange = 1
        view.LeftAxisRangeMinimum, view.LeftAxisRangeMaximum = low - margin, high + margin


def _keep_to_scale(view: Any, reach: float) -> None:
    """The plot is about 1.4 times as wide as it is high."""
    view.LeftAxisUseCustomRange = view.BottomAxisUseCustomRange = 1
    view.LeftAxisRangeMinimum, view.LeftAxisRangeMaximum = -1.1 * reach, 1.1 * reach
    view.BottomAxisRangeMinimum, view.BottomAxisRangeMaximum = -1.53 * reach, 1.53 * reach


def show_chart(chart: Chart) -> Any:
    x_unit = chart.x.unit(x for curve in chart.curves for x in curve.x)
    y_values = [y for curve in chart.curves for y in curve.y if math.isfinite(y)]
    y_unit = chart.y.unit(y_values)

    view = pv.CreateView("XYChartView")
    view.GetRenderWindow().SetMultiSamples(0)  # multisampling leaves specks around text
    view.ChartTitle = chart.title
    view.BottomAxisTitle = x_unit.label(chart.x.name)
    view.LeftAxisTitle = y_unit.label(chart.y.name)
    view.ChartTitleFontSize = 22
    view.BottomAxisTitleFontSize = view.LeftAxisTitleFontSize = 18
    view.BottomAxisTitleBold = view.LeftAxisTitleBold = 0
    view.BottomAxisLabelFontSize = view.LeftAxisLabelFontSize = view.LegendFontSize = 16
    view.BottomAxisGridColor = view.LeftAxisGridColor = [0.9, 0.9, 0.9]
    view.BottomAxisLogScale = int(chart.x.logarithmic)
    _widen_if_level(view, [y * y_unit.per_si for y in y_values])
    if chart.to_scale:
        reach = max(abs(v) for curve in chart.curves for v in curve.x + curve.y if math.isfinite(v))
        _keep_to_scale(view, reach * y_unit.per_si)

    view.ShowLegend = int(len(chart.curves) > 1)
    view.LegendLocation = "Right"
    view.LegendSymbolWidth = 30
    plot = view.GetClientSideObject().GetChart()
    plot.GetLegend().SetInline(False)  # beside the plot; ParaView has no property for that

    source = _as_source(chart, x_unit.per_si, y_unit.per_si)
    pv.SetActiveSource(None)  # or the window's series editor would write its own settings over these
    display = pv.Show(source, view)
    display.UseIndexForXAxis = 0
    display.XArrayName = "x"
    _style_curves(display, chart)
    if chart.x.choices:
        view.BottomAxisUseCustomLabels = view.BottomAxisUseCustomRange = 1
        view.BottomAxisLabels = [text for k, choice in enumerate(chart.x.choices) for text in (str(k), choice)]
        view.BottomAxisRangeMinimum, view.BottomAxisRangeMaximum = -0.5, len(chart.x.choices) - 0.5
    return view

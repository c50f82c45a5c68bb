"""Draws a chart in a ParaView line chart view."""

import math
from typing import Any, Dict, List

import paraview.simple as pv
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkCommonDataModel import vtkTable

from .charts import Chart, Curve

# Okabe and Ito's colors, which stay apart for color-blind readers. Black is kept for closed forms.
_COLORS = [(0, 114, 178), (230, 159, 0), (0, 158, 115), (213, 94, 0), (204, 121, 167), (86, 180, 233), (240, 228, 66),
           (150, 150, 150)]
_SOLID, _DASHED, _DOTTED = 1, 2, 3
_CIRCLE = 4


def _as_source(chart: Chart, x_scale: float, y_scale: float) -> Any:
    """The curves one below the other, with a column for each label. NaN lifts the pen."""
    columns: Dict[str, List[float]] = {label: [] for label in ["abscissa"] + [curve.label for curve in chart.curves]}
    for curve in chart.curves:
        for label, values in columns.items():
            if label == "abscissa":
                values += [x * x_scale for x in curve.x + curve.x[-1:]]
            else:
                values += [y * y_scale if label == curve.label else math.nan for y in curve.y] + [math.nan]

    table = vtkTable()
    for label, values in columns.items():
        array = vtkDoubleArray()
        array.SetName(label)
        for value in values:
            array.InsertNextValue(value)
        table.AddColumn(array)
    source = pv.TrivialProducer(registrationName=chart.name)
    source.GetClientSideObject().SetOutput(table)
    source.UpdatePipeline()
    return source


def _style_curves(display: Any, curves: List[Curve], marked: bool) -> None:
    computed = list(dict.fromkeys(curve.label for curve in curves if not curve.closed_form))
    closed_forms = list(dict.fromkeys(curve.label for curve in curves if curve.closed_form))
    styles = [(label, _COLORS[k % len(_COLORS)], _SOLID + k // len(_COLORS) % 5, 4) for k, label in enumerate(computed)]
    styles += [(label, (0, 0, 0), (_DASHED, _DOTTED)[k % 2], 2) for k, label in enumerate(reversed(closed_forms))]

    display.SeriesVisibility = computed + closed_forms
    display.SeriesColor = [str(item) for label, color, _, _ in styles for item in (label, *(c / 255 for c in color))]
    display.SeriesLineStyle = [str(item) for label, _, line, _ in styles for item in (label, line)]
    display.SeriesLineThickness = [str(item) for label, _, _, width in styles for item in (label, width)]
    if marked:
        display.SeriesMarkerStyle = [str(item) for label in computed for item in (label, _CIRCLE)]
        display.SeriesMarkerSize = [str(item) for label in computed for item in (label, 11)]


def _widen_if_level(view: Any, values: List[float]) -> None:
    """Keeps round-off in a constant from filling the chart."""
    low, high = min(values, default=0), max(values, default=0)
    if high - low <= 1e-6 * abs(high):
        margin = 0.1 * abs(high) or 1
        view.LeftAxisUseCustomRange = 1
        view.LeftAxisRangeMinimum, view.LeftAxisRangeMaximum = low - margin, high + margin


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

    view.ShowLegend = int(len(chart.curves) > 1)
    view.LegendLocation = "Right"
    view.LegendSymbolWidth = 30
    plot = view.GetClientSideObject().GetChart()
    plot.GetLegend().SetInline(False)  # beside the plot; ParaView has no property for that

    display = pv.Show(_as_source(chart, x_unit.per_si, y_unit.per_si), view)
    display.UseIndexForXAxis = 0
    display.XArrayName = "abscissa"
    _style_curves(display, chart.curves, chart.marked)
    if chart.x.choices:
        view.BottomAxisUseCustomLabels = view.BottomAxisUseCustomRange = 1
        view.BottomAxisLabels = [text for k, choice in enumerate(chart.x.choices) for text in (str(k), choice)]
        view.BottomAxisRangeMinimum, view.BottomAxisRangeMaximum = -0.5, len(chart.x.choices) - 0.5
    return view

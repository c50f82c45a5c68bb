"""A render view with its title above the model and its legend to the right, so that neither covers it."""

import itertools
import math
from typing import Any, List, Optional, Sequence, Tuple

import numpy
import paraview.simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

from .units import in_words, unit_for

SIZE = (1000, 640)

# Each field's unit, SI but for a temperature, and its perceptually uniform color map.
_FIELDS = {
    "pressure": ("Pa", "Viridis (matplotlib)"),
    "asperity_pressure": ("Pa", "Viridis (matplotlib)"),
    "film_thickness": ("m", "Cividis"),
    "wear_depth": ("m", "Cividis"),
    "body_2_wear_depth": ("m", "Cividis"),
    "traction_over_pressure": ("", "Viridis (matplotlib)"),
    "temperature_rise": ("K", "Inferno (matplotlib)"),
    "temperature": ("°C", "Inferno (matplotlib)"),
    "thermal_stress": ("Pa", "Inferno (matplotlib)"),
    "von_mises_stress": ("Pa", "Inferno (matplotlib)"),
}
_COLOR_BANDS = 24
_INK = [0.1, 0.1, 0.1]

# The share of the view that the model may fill: left, right, bottom, top. The margins hold the axes' labels.
_STAGE = (0.11, 0.78, 0.13, 0.83)

Range = Tuple[float, float]


def bounds_of(source: Any) -> List[Range]:
    bounds = source.GetDataInformation().GetBounds()
    return [(bounds[2 * axis], bounds[2 * axis + 1]) for axis in range(3)]


def range_of(source: Any, field: str) -> Range:
    low, high = source.PointData[field].GetRange()
    return low, high


def updated(source: Any, time: float = 0) -> Any:
    source.UpdatePipeline(time)
    return source


def _points_of(source: Any, time: float) -> Any:
    return vtk_to_numpy(pv.servermanager.Fetch(updated(source, time)).GetPoints().GetData())


class Scene:
    def __init__(self, title: str, remark: str, time: float = 0) -> None:
        self.time = time
        self.view = pv.CreateView("RenderView")
        self.view.ViewSize = list(SIZE)
        self.view.ViewTime = time
        self.view.UseColorPaletteForBackground = 0
        self.view.Background = [1, 1, 1]
        self.view.OrientationAxesVisibility = 0
        self.view.CameraParallelProjection = 1
        self._shown: List[Any] = []
        self._axes_corners: List[Tuple[float, ...]] = []
        self._colors: Optional[Any] = None
        self.write(pv.Text(Text=title), (0.03, 0.925), 24)
        self.write(pv.Text(Text=remark), (0.03, 0.88), 16)

    def write(self, text: Any, position: Tuple[float, float], size: int) -> None:
        display = pv.Show(text, self.view)
        display.WindowLocation = "Any Location"
        display.Position = list(position)
        display.FontSize = size
        display.Color = _INK

    def paint(self, source: Any, field: str, limits: Optional[Range] = None, lit: bool = False) -> None:
        """Colors the source by a field. The first call sets the legend, which later ones share."""
        si_unit, color_map = _FIELDS[field]
        low, high = limits or range_of(updated(source, self.time), field)
        unit = unit_for(field, si_unit, max(abs(low), abs(high)))
        label = unit.label(in_words(field))
        scaled = pv.Calculator(Input=source, registrationName=label, ResultArrayName=label,
                               Function=f"{field} * {unit.per_si!r}")
        display = pv.Show(updated(scaled, self.time), self.view)
        display.Representation = "Surface"
        display.Ambient, display.Diffuse = (0.5, 0.6) if lit else (1, 0)
        display.ColorArrayName = ["POINTS", label]
        display.UseSeparateColorMap = 1
        if self._colors is None:
            self._colors = pv.GetColorTransferFunction(label, display, separate=True)
            self._colors.ApplyPreset(color_map, True)
            self._colors.NumberOfTableValues = _COLOR_BANDS
            self._colors.AutomaticRescaleRangeMode = "Never"
            if high - low <= 1e-9 * abs(high):
                low, high = (low - 0.05 * abs(high), high + 0.05 * abs(high)) if high else (0, 1)
            self._colors.RescaleTransferFunction(low * unit.per_si, high * unit.per_si)
            self._add_legend(label)
        display.LookupTable = self._colors
        self._shown.append(scaled)

    def underlay(self, source: Any) -> None:
        """Shows the source in plain gray."""
        display = pv.Show(source, self.view)
        display.Representation = "Surface"
        display.AmbientColor = display.DiffuseColor = [0.8, 0.8, 0.8]
        display.Ambient, display.Diffuse = 0.5, 0.5
        self._shown.append(source)

    def _add_legend(self, label: str) -> None:
        legend = pv.GetScalarBar(self._colors, self.view)
        legend.Title, legend.ComponentTitle = label, ""
        legend.WindowLocation = "Any Location"
        legend.Position = [0.86, 0.15]
        legend.ScalarBarLength = 0.66
        legend.TitleFontSize, legend.LabelFontSize = 18, 16
        legend.TitleColor = legend.LabelColor = _INK
        legend.AutomaticLabelFormat = 0
        # ParaView 6.1 takes the formats of std::format, and earlier releases those of printf. The default tells which.
        legend.LabelFormat = legend.RangeLabelFormat = "{:.4g}" if "{" in str(legend.LabelFormat) else "%.4g"
        legend.Visibility = 1

    def add_axes(self, bounds: Sequence[Range], names: Sequence[str]) -> None:
        """Scales along the edges of a flat box, in the engineering unit of its size. An empty name has no scale."""
        unit = unit_for("", "m", max(abs(end) for ends in bounds for end in ends))
        self.add_scales(bounds, [unit.label(name) if name else "" for name in names], [unit.per_si] * 3)

    def add_scales(self, bounds: Sequence[Range], titles: Sequence[str], per_length: Sequence[float]) -> None:
        """The same for axes that each have their own unit, with so many of it on a unit of the view's length."""
        self._axes_corners = list(itertools.product(*bounds))
        axes = self.view.AxesGrid
        axes.Visibility = 1
        axes.DataScale = [1 / count for count in per_length]
        axes.UseCustomBounds = 1
        axes.CustomBounds = [end for ends in bounds for end in ends]
        axes.DataBoundsScaleFactor = 1
        axes.GridColor = [0.4, 0.4, 0.4]
        axes.AxesToLabel = sum(1 << axis for axis, title in enumerate(titles) if title)
        for letter, title in zip("XYZ", titles):
            settings = {"Title": f"  {title}  ", "TitleColor": _INK, "LabelColor": _INK,
                        "TitleFontSize": 18, "LabelFontSize": 15}
            for setting, value in settings.items():
                setattr(axes, letter + setting, value)

    def look_from(self, toward_eye: Sequence[float], up: Sequence[float]) -> Any:
        """Fits all that is shown to the stage, and returns the view."""
        back = numpy.array(toward_eye) / math.hypot(*toward_eye)
        right = numpy.cross(up, back)
        right /= math.hypot(*right)
        frame = numpy.array([right, numpy.cross(back, right), back])
        points = [_points_of(source, self.time) for source in self._shown]
        seen = numpy.vstack(points + self._axes_corners) @ frame.T
        low, high = seen.min(axis=0), seen.max(axis=0)

        left_edge, right_edge, bottom_edge, top_edge = _STAGE
        aspect = SIZE[0] / SIZE[1]
        height = max((high[0] - low[0]) / (right_edge - left_edge) / aspect,
                     (high[1] - low[1]) / (top_edge - bottom_edge))
        off_center = numpy.array([(1 - left_edge - right_edge) * aspect, 1 - bottom_edge - top_edge, 0]) * height / 2
        focus = ((low + high) / 2 + off_center) @ frame

        pv.Render(self.view)  # the first rendering resets the camera
        self.view.CameraFocalPoint = list(focus)
        self.view.CameraPosition = list(focus + 4 * height * back)
        self.view.CameraViewUp = list(frame[1])
        self.view.CameraParallelScale = height / 2
        self.view.CenterOfRotation = list((low + high) / 2 @ frame)
        return self.view

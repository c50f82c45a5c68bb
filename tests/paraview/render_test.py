"""Checks the charts' curves, then renders a run in the real ParaView: render_test.py PROGRAM"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Dict, List

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "paraview"))

from tribofem_views.charts import Chart, charts_of  # noqa: E402
from tribofem_views.output_folder import NothingToShow, OutputFolder  # noqa: E402
from tribofem_views.units import unit_for  # noqa: E402

SKIPPED = 77

# Runs inside ParaView: the installed macro on an opened file, then what the pictures hold.
PROBE = """
import json, runpy, sys
import paraview.simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader

render, macro, folder = sys.argv[1:]
sys.argv = [render, folder, "pressure", "center_line-pressure"]
found = {"status": runpy.run_path(render)["main"]()}
for name in sys.argv[2:]:
    reader = vtkPNGReader()
    reader.SetFileName(f"{folder}/pictures/{name}.png")
    reader.Update()
    pixels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).reshape(640, 1000, -1)[:, :, :3].astype(int)
    colored = pixels.max(axis=2) - pixels.min(axis=2) > 40
    found[name] = {"colored": colored.mean(), "in_gutter": colored[:, 790:860].mean()}

pv.OpenDataFile(folder + "/fields.pvd")
runpy.run_path(macro)
found["tabs"] = [name for name, _ in pv.GetLayouts()]
found["legend_range"] = pv.FindSource("Pressure [MPa]").PointData["Pressure [MPa]"].GetRange()
json.dump(found, open(folder + "/found.json", "w"))
pv.Disconnect()
"""


# Runs inside ParaView: the pictures of each folder, with how much is colored, and the ranges of the legends. A chart
# that an earlier folder had too is left out.
GALLERY = """
import json, sys
import paraview.simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader
views, report, *folders = sys.argv[1:]
sys.path.insert(0, views)
from pathlib import Path
from tribofem_views.output_folder import OutputFolder
from tribofem_views.pictures import pictures_of
from tribofem_views.scene import SIZE
from tribofem_views.charts import charts_of
found, drawn = {}, set()
for folder in map(Path, folders):
    charts = [chart.name for chart in charts_of(OutputFolder(folder))]
    repeated = drawn.intersection(charts[1:])
    drawn.update(charts)
    for name, draw in pictures_of(OutputFolder(folder)).items():
        if name in repeated:
            continue
        view, file = draw(), str(folder / f"{name}.png")
        view.ViewSize = list(SIZE)
        pv.SaveScreenshot(file, view, ImageResolution=list(SIZE), CompressionLevel="0")
        reader = vtkPNGReader()
        reader.SetFileName(file)
        reader.Update()
        channels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()).T[:3].copy().reshape(3, 640, 1000)
        colored = channels.max(axis=0) - channels.min(axis=0) > 40
        bars = [shown for shown in view.Representations if shown.GetXMLName() == "ScalarBarWidgetRepresentation"]
        found[f"{folder.name}/{name}"] = {"colored": colored[:, :790].mean(), "legends": [
            [bar.Title, bar.LookupTable.RGBPoints[-4]] for bar in bars if bar.Visibility]}
        pv.Delete(view)
        del view, bars  # before the next is made, or it would take that one's buffers with it
json.dump(found, open(report, "w"))
pv.Disconnect()
"""
# For a case of each problem and method: its pictures of fields, each with the result that its legend must end at.
PICTURES = {
    "wet-grooved": {"pressure": "peak_oil_pressure", "asperities": None},
    "thrust-hydro": {"pressure": "peak_pressure", "bending": "peak_pad_temperature"},
    "thrust-michell": {"pressure": "peak_pressure", "film": None},
    "seal-spiral-groove": {"pressure": "peak_pressure"},
    "damper": {"pressure": "peak_pressure"},
    "journal-two-groove": {"pressure": "peak_pressure", "film": None},
    "journal-lemon-bore": {"pads": "peak_pressure", "temperature": "peak_temperature"},
    "wear-wavy": {"bedding_in": None, "wear": "maximum_wear_depth"},
    "engagement-new": {"plate": "peak_temperature_rise"},
    "engagement-hot-band": {"warp": "peak_thermal_stress", "pressure_map": "peak_pressure",
                            "temperature_map": "peak_temperature_rise"},
    "hertz-wheel-rail": {"stress": "max_von_mises_stress"},
    "hertz-sphere": {"stress": "max_von_mises_stress", "pressure": "peak_pressure"},
    "rubber-roller": {"stress": "body_2_max_von_mises_stress"},
    "lubricated-point-m20": {"film": None, "pressure": "peak_pressure"},
    "squeeze-square": {"pressure": None},
    "sliding-wear-ball": {"scar": "maximum_wear_depth", "pressure": None},
    "wheel-creep": {"stick": None, "temperature": "peak_temperature_rise"},
    "ball-track": {"body_2_scar": "body_2_maximum_wear_depth"},
    "fretting": {},
    "halfspace-ellipse": {"stress": "max_von_mises_stress", "pressure": "peak_pressure"}}
# A picture needs less accuracy than these examples aim at.
ROUGH = {"thrust-hydro", "seal-spiral-groove", "wheel-creep", "ball-track"}
PER_PREFIX = {"G": 1e9, "M": 1e6, "k": 1e3, "m": 1e-3, "µ": 1e-6, "n": 1e-9}


class InScratchFolder(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="tribofem views ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)


class Charts(InScratchFolder):
    def charts(self, name: str, text: str, swept_keys: List[str] = []) -> Dict[str, Chart]:
        (self.folder / "summary.json").write_text(json.dumps({"problem": "any", "sweep": {"keys": swept_keys}}))
        (self.folder / name).write_text(text)
        return {chart.name: chart for chart in charts_of(OutputFolder(self.folder))}

    def test_a_journals_pressure_is_not_cut_at_its_peak(self) -> None:
        rows = "".join(f"{k * 0.785398},{pressure}\n" for k, pressure in enumerate([9, 5, 0, 0, 0, 0, 1, 6, 9]))
        curve = self.charts("middle_plane.csv", "angle [rad],pressure [Pa]\n" + rows)["middle_plane"].curves[0]
        self.assertEqual([p for p in curve.y if p > 0], [1, 6, 9, 5])
        self.assertEqual(curve.x, sorted(curve.x))

    def test_an_orbit_is_drawn_in_its_clearance(self) -> None:
        (self.folder / "clearance.csv").write_text("x [m],y [m]\n5,0\n0,5\n")
        charts = self.charts("history.csv", "time [s],x [m],y [m],peak_pressure [Pa]\n0,1,2,7\n1,3,4,8\n")
        self.assertEqual([(curve.x, curve.y) for curve in charts["orbit"].curves], [([1, 3], [2, 4]), ([5, 0], [0, 5])])
        self.assertEqual(list(charts), ["orbit", "history"])

    def test_each_section_of_a_contact_stands_beside_hertz(self) -> None:
        charts = self.charts("surface_pressure.csv", "x [m],y [m],pressure [Pa],hertz_pressure [Pa]\n"
                             "-1,0,1,2\n1,0,3,4\n0,-2,5,6\n0,2,7,8\n")
        self.assertEqual(list(charts), ["surface_pressure_x", "surface_pressure_y"])
        self.assertEqual([(c.label, c.x, c.y, c.closed_form) for c in charts["surface_pressure_y"].curves],
                         [("Computed", [-2, 2], [5, 7], False), ("Hertz", [-2, 2], [6, 8], True)])

    def test_an_empty_closed_form_is_left_out(self) -> None:
        charts = self.charts("axis_stress.csv", "body,depth [m],stress_zz [Pa],hertz_stress_zz [Pa]\n"
                             "1,0,1,\n1,1,2,\n2,0,3,\n2,1,4,\n")
        self.assertEqual([curve.y for curve in charts["axis_stress_body_2"].curves], [[3, 4]])

    def test_a_sweep_has_a_sorted_curve_for_each_setting_of_its_other_key(self) -> None:
        rows = [f"{speed},{height},{speed * height},0.1,0,\n" for speed in (100, 1, 10) for height in (2e-5, 4e-5)]
        charts = self.charts("sweep.csv", "A/Speed [m/s],A/Height [m],load [N],load_relative_error,status,message\n" +
                             "".join(rows), ["A/Speed", "A/Height"])
        self.assertEqual(list(charts), ["sweep-load"])
        self.assertTrue(charts["sweep-load"].x.logarithmic)
        self.assertEqual([(curve.label, curve.x) for curve in charts["sweep-load"].curves],
                         [("Height = 20 µm", [1, 10, 100]), ("Height = 40 µm", [1, 10, 100])])

    def test_a_table_of_designs_is_drawn_over_its_labels(self) -> None:
        charts = self.charts("sweep.csv", "A/Speed [m/s],A/Height [m],load [N],status,message,label\n"
                             "1,,5,0,,slow\n,2,6,0,,high\n", ["A/Speed", "A/Height"])
        self.assertEqual(charts["sweep-load"].x.choices, ["slow", "high"])
        self.assertEqual([curve.y for curve in charts["sweep-load"].curves], [[5, 6]])

    def test_a_swept_choice_labels_the_axis(self) -> None:
        charts = self.charts("sweep.csv", "A/Kind,load [N],status,message\nplane,1,0,\nstep,2,0,\n", ["A/Kind"])
        self.assertEqual(charts["sweep-load"].x.choices, ["plane", "step"])

    def test_units_suit_the_values(self) -> None:
        examples = [("p", "Pa", 2e9, "GPa", 2), ("p", "Pa", 0, "Pa", 0), ("h", "m", 4e-5, "µm", 40),
                    ("rotation", "rad", 6.283185307, "rev", 1)]
        for name, si_unit, value, symbol, shown in examples:
            unit = unit_for(name, si_unit, value)
            self.assertEqual(unit.symbol, symbol)
            self.assertAlmostEqual(value * unit.per_si, shown)

    def test_an_unfinished_run_is_refused(self) -> None:
        with self.assertRaisesRegex(NothingToShow, "no summary.json"):
            OutputFolder(self.folder)


class RealParaView(InScratchFolder):
    def test_the_script_and_the_macro_show_a_pad(self) -> None:
        output = self.folder / "pad"
        environment = dict(os.environ, XDG_CONFIG_HOME=str(self.folder))
        (self.folder / "probe.py").write_text(PROBE)
        for command in ([PROGRAM, ROOT / "params/slider.prm", "--output", output],
                        [sys.executable, ROOT / "paraview/add_macro.py"],
                        ["xvfb-run", "-a", "-s", "-noreset", "pvbatch", self.folder / "probe.py",
                         ROOT / "paraview/render.py", self.folder / "ParaView/Macros/tribofem.py", output]):
            run = subprocess.run(list(map(str, command)), env=environment, capture_output=True, text=True)
            self.assertEqual(run.returncode, 0, run.stderr)
            self.assertNotIn("ERR|", run.stderr)

        piece = (output / "fields/0000.0.vtu").read_bytes()
        self.assertFalse(b"<AppendedData" in piece, "with a recent Expat, ParaView 5.11 cannot read appended data")

        found = json.loads((output / "found.json").read_text())
        self.assertEqual(found["status"], 0)
        self.assertGreater(found["pressure"]["colored"], 0.15)
        self.assertEqual(found["pressure"]["in_gutter"], 0, "the model reaches the legend")
        self.assertGreater(found["center_line-pressure"]["colored"], 0.003)
        self.assertLessEqual({"pressure", "film", "center_line-pressure"}, set(found["tabs"]))
        peak = json.loads((output / "summary.json").read_text())["results"]["peak_pressure"]
        self.assertAlmostEqual(found["legend_range"][1] * 1e6 / peak, 1, delta=0.01)

    def test_every_other_problem_has_its_pictures(self) -> None:
        for case in PICTURES:
            file = next(ROOT.glob(f"tests/cases/{case}.prm"), ROOT / f"params/{case}.prm")
            options = ["--set", "Mesh/Tolerance=0.1"] if case in ROUGH else []
            subprocess.run([PROGRAM, file, "--output", self.folder / case, *options], check=True, capture_output=True)
        (self.folder / "gallery.py").write_text(GALLERY)
        run = subprocess.run(["xvfb-run", "-a", "-s", "-noreset", "pvbatch", self.folder / "gallery.py",
                              ROOT / "paraview", self.folder / "found.json",
                              *(self.folder / case for case in PICTURES)],
                             env=dict(os.environ, XDG_CONFIG_HOME=str(self.folder)), capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertNotIn("ERR|", run.stderr)

        found = json.loads((self.folder / "found.json").read_text())
        for name, picture in found.items():
            self.assertGreater(picture["colored"], 0.001, name)
        for case, pictures in PICTURES.items():
            results = json.loads((self.folder / case / "summary.json").read_text())["results"]
            self.assertGreater(sum(name.startswith(case) for name in found), len(pictures), f"{case} has no chart")
            for name, result in pictures.items():
                with self.subTest(f"{case}/{name}"):
                    picture = found[f"{case}/{name}"]
                    self.assertGreater(picture["colored"], 0.02)
                    (title, top), = picture["legends"]
                    unit = title.rpartition("[")[2].rstrip("]")
                    if unit == "°C":
                        self.assertAlmostEqual(top + 273.15, results[result], delta=0.5)
                    elif result:
                        in_si = top * (PER_PREFIX[unit[0]] if len(unit) > 1 and unit != "Pa" else 1)
                        self.assertAlmostEqual(in_si / results[result], 1, delta=0.03)


if __name__ == "__main__":
    PROGRAM = sys.argv.pop(1)
    if not (shutil.which("pvbatch") and shutil.which("xvfb-run")):
        print("There is no pvbatch or no xvfb-run; ./dev test installs them.")
        sys.exit(1 if os.environ.get("CI") == "true" else SKIPPED)
    unittest.main()

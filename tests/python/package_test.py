"""Cases, functions, arrays, sweeps and searches from Python, and the tutorial as it is typed."""
import gc
import io
import math
import os
import pickle
import pydoc
import re
import tomllib
import unittest
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np
import pandas

import tribofem
from common import CASES, PAD, PAD_LOAD, PARAMS, ROOT, InScratch

SHAPED = {"Film/Shape": "expression", "Film/Inlet height": None, "Film/Outlet height": None}
STEEL = {"Radius x": "flat", "Radius y": "flat", "Elastic modulus": "210 GPa", "Poisson ratio": 0.3}
HERTZ_PEAK = (6 * 100 * (210e9 / 1.82)**2 / (math.pi**3 * 0.01**2))**(1 / 3)  # of a ball of 10 mm radius under 100 N


class CaseTest(InScratch):
    def test_a_case_is_a_dictionary_of_keys(self):
        pad = tribofem.Case(PAD)
        twin = tribofem.Case(settings=dict(pad))
        slow = pad.replace({"Operation": {"speed": "300 m/min"}})
        self.assertEqual((pad["operation/SPEED"], slow["Operation/Speed"], len(slow)),
                         ("10 m/s", "300 m/min", len(pad)))
        self.assert_close(twin.solve()["load"], PAD_LOAD, 1e-4)
        self.assert_close(slow.solve()["load"], PAD_LOAD / 2, 1e-4)
        del twin["Pad/Width"]
        self.assertRaisesRegex(tribofem.InputError, "Pad/Width is missing", twin.check)

    def test_bad_values_are_named(self):
        class WithUnit(float):
            units = "rpm"

        for key, value, words in [
                ("Pad/Lenght", 1, "Pad/Length"), ("Pad/Lenght", None, "Pad/Length"),
                ("Pad/Length", "5 kg", "Pad/Length"),
                ("Pad/Length", math.nan, "Pad/Length"), ("Pad/Length", 1j, "real"), ("Pad/Length", "", "None removes"),
                ("Pad/Length", np.ones((2, 2)), "flat list"), ("Pad/Length", lambda t: t, "no such value"),
                ("Pad/Length", [0.05, 0.06], "Pad/Length"), ("Operation/Speed", WithUnit(3), "unit"),
                ("Problem", "slidr", "slider"), ("Pad/Length", object(), "Pad/Length")]:
            with self.subTest(key=key, value=value), self.assertRaisesRegex(tribofem.InputError, words):
                tribofem.Case(PAD, settings={key: value}).solve()
        self.assertRaisesRegex(tribofem.InputError, "absent.prm", tribofem.Case, "absent.prm")
        cramped = tribofem.Case(PAD, settings={"Mesh": {"Tolerance": 1e-10, "Maximum unknowns": 1000}})
        self.assertRaisesRegex(tribofem.ConvergenceError, "Mesh/Tolerance", cramped.solve)

    def test_a_run_outlives_everything_and_can_be_pickled(self):
        case = tribofem.Case(PAD, settings={**SHAPED, "Film/Expression": lambda x: 40e-6 - 4e-4 * x})
        run = pickle.loads(pickle.dumps(case.solve()))
        field, line, peak = run.field("pressure"), run.tables["center_line"]["pressure"], run["peak_pressure"]
        del case, run
        gc.collect()
        tribofem.Case(PAD, settings={"Operation/Speed": 1}).solve()
        self.assert_close(line.max(), peak, 1e-3)
        corners = field.points[field.cells]
        areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
        self.assert_close(areas @ field.values[field.cells].mean(axis=1), PAD_LOAD, 1e-3)

    def test_each_run_of_a_loop_has_its_own_tables(self):
        pad = tribofem.Case(PAD)
        runs = []
        for pad["Operation/Speed"] in range(1, 6):
            runs.append(pad.solve())
        for speed, run in enumerate(runs, 1):
            self.assert_close(run.checks["load"].closed_form, 12500 * speed * 6 * (math.log(2) - 2 / 3), 1e-6)
            self.assert_close(run.tables["center_line"]["pressure"].max(), run["peak_pressure"], 1e-3)
            self.assert_close(run.field("pressure").values.max(), run["peak_pressure"], 1e-3)

    def test_runs_and_problems_describe_themselves(self):
        pad = tribofem.Case(PAD)
        run = pad.solve()
        self.assertIn("<td>load</td><td>8.6596 kN</td>", run._repr_html_())
        self.assertRaisesRegex(KeyError, "'load'", run.__getitem__, "lode")
        for described in (pad, tribofem.problems["slider"]):
            self.assertIn("Pad/Length [m]", pydoc.render_doc(described))

    def test_an_output_folder_is_the_program_s_and_resumes(self):
        clutch = tribofem.Case(CASES / "wear-force.prm")
        with redirect_stdout(io.StringIO()) as shown:
            run = clutch.solve(output="out", verbose=True)
        self.assertIn("Results are in out", shown.getvalue())
        self.assertEqual(dict(tribofem.Case("out/case.prm").solve()), dict(run))
        self.assert_close(clutch.solve(output="out", resume=True)["torque"], run["torque"], 1e-12)
        with self.assertRaisesRegex(tribofem.InputError, "function"):
            clutch.replace({"Face/Initial gap": lambda r: 1e-5 * r}).solve(output="out", resume=True)
        self.assertTrue(Path("out/summary.json").exists())


class FunctionTest(InScratch):
    def test_each_kind_of_formula_takes_a_function(self):
        for file, changes, key, text, function, result in [
                (PAD, {"Lubricant/Viscosity": None, "Mesh/Cells": [3, 3], "Output/Fields": False},
                 "Lubricant/Viscosity formula", "0.04 / (1 + shear_rate / 1e6)^0.3",
                 lambda shear_rate: 0.04 / (1 + shear_rate / 1e6)**0.3, "load"),
                (CASES / "wear-force.prm", {}, "Face/Initial gap", "1e-4 * r", lambda r: 1e-4 * r, "torque"),
                (CASES / "wear-force.prm", {"Lining/Wear coefficient": None}, "Lining/Wear law",
                 "4e-15 * p * (p / 1e5)^0.3", lambda p: 4e-15 * p * (p / 1e5)**0.3, "torque"),
                (CASES / "squeeze-square.prm", {}, "Operation/Load", "1000 * (1 + t)", lambda s: 1000 * (1 + s),
                 "minimum_film"),
                (CASES / "halfspace-sphere.prm", {}, "Surface/Extra gap", "1e9 * r^4", lambda r: 1e9 * r**4,
                 "peak_pressure"),
                (CASES / "hertz-sphere.prm", {}, "Body 1/Profile", "1e9 * r^4", lambda r: 1e9 * r**4, "peak_pressure"),
                (CASES / "lubricated-line-moderate.prm", {"Film/Domain": None}, "Body 1/Profile", "1e8 * x^4",
                 lambda x: 1e8 * x**4, "minimum_film")]:
            with self.subTest(key):
                case = tribofem.Case(file, settings=changes)
                self.assert_close(case.replace({key: function}).solve()[result],
                                  case.replace({key: text}).solve()[result], 1e-6)

    def test_a_function_gets_arrays_and_parameters_by_name(self):
        sizes = []

        def film(slope, x, y=None, inlet=40e-6):
            sizes.append(len(y))
            return inlet - slope * x

        run = tribofem.Case(PAD, settings={**SHAPED, "Film/Expression": film, "Parameters/slope": 4e-4}).solve()
        self.assert_close(run["load"], PAD_LOAD, 1e-4)
        self.assertGreater(np.mean(sizes), 20)

    def test_a_faulty_function_raises_and_the_next_solve_is_sound(self):
        def fails_later(x):
            if next(calls) == 0:
                raise ZeroDivisionError
            return 40e-6 - 4e-4 * x

        shaped = tribofem.Case(PAD, settings=SHAPED)
        for function, words in [(lambda z: z, "'z'"), (lambda x: None, "real numbers"), (lambda x: x[:2], "shape"),
                                (lambda x: np.nan * x, "Film/Expression"), (lambda x: -x, "Film/Expression")]:
            self.assertRaisesRegex(tribofem.InputError, words, shaped.replace({"Film/Expression": function}).solve)
        for start in (0, 1, 5, 30):
            calls = iter(range(start, -1, -1))
            self.assertRaises(ZeroDivisionError, shaped.replace({"Film/Expression": fails_later}).solve)
        self.assert_close(tribofem.Case(PAD).solve()["load"], PAD_LOAD, 1e-4)


class ArrayTest(InScratch):
    def test_a_scan_lies_along_its_axes(self):
        x, y = (np.arange(160) - 79.5) * 4e-6, (np.arange(96) - 47.5) * 5e-6
        heights = np.ma.masked_greater(-(x**2 + y[:, None]**2) / 0.02, -1e-9)
        self.assertEqual(heights.mask.sum(), 4)
        for scan in tribofem.Surface(heights, size=(640e-6, 480e-6)), tribofem.Surface(heights, x=x, y=y):
            run = tribofem.Case(problem="point contact", settings={
                "Contact/Method": "half-space", "Body 1": STEEL, "Body 2": STEEL, "Operation/Load": 100,
                "Surface/File": scan}).solve()
            pressure = run.field("pressure")
            self.assertEqual((pressure.shape, run["filled_points"]), (heights.shape, 4))
            a = math.sqrt(150 / (math.pi * HERTZ_PEAK))
            radii = np.hypot(*pressure.points[:, :2].T)
            ring = (radii > 0.3 * a) & (radii < 0.8 * a)
            np.testing.assert_allclose(pressure.values[ring], HERTZ_PEAK * np.sqrt(1 - (radii[ring] / a)**2), 1e-2)

    def test_a_trace_is_a_profile(self):
        x = np.linspace(-1e-3, 1e-3, 201)
        run = tribofem.Case(problem="point contact", settings={
            "Body 1": {"Elastic modulus": 210e9, "Poisson ratio": 0.3,
                       "Profile file": tribofem.Surface(-x**2 / 0.02, x=x)},
            "Body 2": STEEL, "Operation/Load": 100}).solve()
        self.assert_close(run["peak_pressure"], HERTZ_PEAK, 2e-3)

    def test_a_bare_array_and_a_data_frame_stand_for_files(self):
        engine = tribofem.Case(PARAMS / "engine-bearing.prm", settings={"Mesh/Cells": [16, 3]})
        loads = pandas.read_csv(PARAMS / "engine-loads.csv")
        self.assertEqual(dict(engine.replace({"Operation/Table": loads}).solve()), dict(engine.solve()))
        pad = tribofem.Case(PAD, settings={**SHAPED, "Film/Shape": "height map",
                                           "Film/File": np.array([[40e-6, 20e-6]] * 2)})
        self.assert_close(pad.solve()["load"], PAD_LOAD, 1e-4)

    def test_bad_surfaces_are_refused(self):
        flat = np.zeros((3, 4))
        for heights, arguments in [(np.zeros((2, 2, 2)), {}), ([], {}), ([[0, 0], [0]], {}), (flat, {"size": 1}),
                                   (flat, {"size": (1, -1)}), (flat, {"x": range(3), "y": range(4)}),
                                   (flat, {"x": range(4)}), (flat[0], {}), (flat[0], {"x": [0, 2, 1, 3]})]:
            with self.subTest(arguments), self.assertRaises(tribofem.InputError):
                tribofem.Surface(heights, **arguments)


class DesignTest(InScratch):
    def test_a_sweep_writes_a_data_sheet(self):
        pad = tribofem.Case(PARAMS / "slider.prm")
        pad.sweep({"Operation/Speed": [5, 10]}, output="sheet", data_sheet=True)
        profiles = [pandas.read_csv(f"sheet/points/{point}/center_line.csv").iloc[:, 2] for point in (1, 2)]
        np.testing.assert_allclose(2 * profiles[0], profiles[1], 1e-6, 1)
        self.assertTrue(os.path.exists("sheet/data_sheet.md"))

    def test_a_sweep_goes_into_pandas(self):
        pad = tribofem.Case(PAD)
        sweep = pad.sweep({"Operation/Speed": np.array([5, 10]), "Lubricant/Viscosity": ["20 mPa s", 0.04, 0.08]})
        frame = pandas.DataFrame(sweep)
        self.assertEqual((len(frame), sweep.units["load"], os.listdir()), (6, "N", []))
        np.testing.assert_allclose(frame["load"],
                                   PAD_LOAD * frame["Operation/Speed"] * frame["Lubricant/Viscosity"] / 0.4, 1e-4)
        self.assertEqual(len(sweep.plot("load").axes[0].lines), 2)
        rows = pandas.DataFrame({"Operation/Speed": [5, None], "Lubricant/Viscosity": [None, 0.08]})
        np.testing.assert_allclose(pad.sweep(rows)["load"], [PAD_LOAD / 2, 2 * PAD_LOAD], 1e-4)

    def test_a_point_without_a_solution_keeps_its_row(self):
        pad = tribofem.Case(PAD, settings={"Mesh/Maximum unknowns": 3000})
        with self.assertWarnsRegex(tribofem.SweepWarning, "1 of 2"):
            sweep = pad.sweep({"Mesh/Tolerance": [1e-10, 1e-3]})
        self.assertEqual((sweep["status"].tolist(), np.isnan(sweep["load"]).tolist()), ([3, 0], [True, False]))

    def test_a_search_finds_rayleigh_s_taper(self):
        wide = tribofem.Case(PAD, settings={"Boundary/Sealed": "side"})
        best = wide.search({"Film/Inlet height": ("25 um", "80 um")}, maximize="load")
        self.assert_close(best.design["Film/Inlet height"], 2.1887 * 20e-6, 3e-3)
        self.assert_close(best.tables["designs"]["load"].max(), best["load"], 1e-9)
        met = tribofem.Case(PAD).search({"Operation/Speed": (1, 20)}, target={"load": PAD_LOAD / 2})
        self.assert_close(met.design["Operation/Speed"], 5, 1e-3)
        with self.assertRaisesRegex(tribofem.InputError, "no design meets"):
            wide.search({"Operation/Speed": (1, 2)}, minimize="power_loss", require="load >= 1 MN")

    def test_a_bearing_s_element_is_that_of_the_file_for_ross(self):
        bearing = tribofem.Case(PARAMS / "journal-two-groove.prm", settings={"Operation/Load direction": "10 deg"})
        element = bearing.sweep({"Operation/Speed": [400, 200, 300]}, output="out").bearing_element()
        written, = tomllib.loads(Path("out/ross.toml").read_text()).values()
        one = bearing.replace({"Operation/Speed": 300}).solve().bearing_element(ross=2)
        self.assertEqual((one.pop("frequency"), set(element)), ([300], set(written) - {"n"}))
        for name, values in one.items():
            np.testing.assert_allclose(element[name], written[name], 1e-5)
            np.testing.assert_allclose(values, written[name][1], 1e-5)
        self.assertRaises(tribofem.InputError, tribofem.Case(PAD).solve().bearing_element)


class ManualTest(InScratch):
    def run_page(self, page):
        os.symlink(PARAMS, "params")
        names = {}
        with redirect_stdout(io.StringIO()):
            for block in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.S):
                exec(block, names)
        return names

    def test_the_readme_runs_as_typed(self):
        self.assertGreater(self.run_page("README.md")["run"]["load"], 0)

    def test_the_tutorial_runs_as_typed(self):
        names = self.run_page("docs/tutorials/python.md")
        self.assertGreaterEqual(names["run"]["load"], names["depths"]["load"].max())
        self.assertGreater(Path("texture.png").stat().st_size, 20000)


if __name__ == "__main__":
    unittest.main()

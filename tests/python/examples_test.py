"""Every example gives the module the results, tables and frames that it writes, and can be drawn. One of each problem
is also held against the program."""
import json
import os
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas
from matplotlib import pyplot

import tribofem
from common import PARAMS, PROGRAM, InScratch

# The benchmark runs this one's whole cycle, which takes half a minute.
SHORTENED = {"engine-big-end": {"Operation/Duration": "1 ms"}}


class ExamplesTest(InScratch):
    def solve(self, example, by_program):
        """The module's run, and the folder of the same solve or of the program's."""
        folder = Path(example.stem)
        settings = SHORTENED.get(example.stem, {})
        case = tribofem.Case(example).replace(settings)
        if not by_program:
            return case.solve(output=folder), folder
        options = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
        subprocess.run([PROGRAM, example, "--output", folder, *options], check=True, stdout=subprocess.DEVNULL)
        before = set(os.listdir())
        run = case.solve()
        self.assertEqual(set(os.listdir()), before)
        return run, folder

    def compare(self, run, folder):
        summary = json.loads((folder / "summary.json").read_text())
        self.assertEqual((list(run), run.units, run.warnings, set(run.errors), set(run.checks)),
                         (list(summary["results"]), summary["units"], summary["warnings"],
                          set(summary["error_estimates"]), set(summary["checks"])))
        np.testing.assert_allclose(list(run.values()), list(summary["results"].values()), 1e-8, 1e-14)

        self.assertEqual(set(run.tables), {file.stem for file in folder.glob("*.csv")})
        for name, table in run.tables.items():
            written = pandas.read_csv(folder / f"{name}.csv")
            self.assertEqual([heading.split(" [")[0] for heading in written], list(table))
            for heading, column in zip(written, table.values()):
                np.testing.assert_allclose(column, written[heading], 1e-7, 1e-7 * np.nanmax(abs(column), initial=0))

        index = folder / "fields.pvd"
        times = {float(entry.get("timestep")) for entry in ElementTree.parse(index).iter("DataSet")
                 } if index.exists() else set()
        np.testing.assert_allclose(sorted({frame.time for name in run.fields for frame in run.frames(name)}),
                                   sorted(times), 1e-8)
        for name, parts in run.fields.items():
            for field in (run.field(name, part) for part in range(parts)):
                self.assertEqual((len(field.points), field.cells.max() + 1), (len(field.values),) * 2)
        if run.fields or run.tables:
            self.assertTrue(all(axes.has_data() for axes in run.plot().axes))
            pyplot.close("all")

    def test_every_example(self):
        examples = sorted(PARAMS.glob("*.prm"))
        one_of_each = {tribofem.Case(example)["Problem"]: example for example in examples
                       if example.stem not in SHORTENED}
        self.assertEqual(set(one_of_each), set(tribofem.problems))
        for example in examples:
            with self.subTest(example.name):
                self.compare(*self.solve(example, example in one_of_each.values()))


if __name__ == "__main__":
    unittest.main()

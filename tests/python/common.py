"""What the tests of the Python package share. CTest gives them the program and mpirun in the environment."""
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
PARAMS = ROOT / "params"
PAD = CASES / "slider-square.prm"
PAD_LOAD = 125000 * 0.06927648036  # from the series solution
PROGRAM = os.environ.get("TRIBOFEM_PROGRAM", str(ROOT / "build" / "tribofem"))
MPIEXEC = os.environ.get("TRIBOFEM_MPIEXEC", "mpirun")


class InScratch(unittest.TestCase):
    """Each test works in an empty folder."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(scratch.name)

    def assert_close(self, value: float, expected: float, tolerance: float) -> None:
        self.assertLessEqual(abs(value - expected), tolerance * abs(expected), f"{value} is not {expected}")

    def run_script(self, text: str, ranks: int = 1) -> str:
        """In a new interpreter, which knows PAD and PAD_LOAD. It must end well and print no error."""
        script = f"PAD, PAD_LOAD = {str(PAD)!r}, {PAD_LOAD}\n" + textwrap.dedent(text)
        launcher = [MPIEXEC, "-n", str(ranks)] if ranks > 1 else []
        done = subprocess.run([*launcher, sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

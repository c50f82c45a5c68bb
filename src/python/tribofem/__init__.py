"""Finite elements for tribology: oil films, clutches and contacts.

    pad = tribofem.Case("params/slider.prm")
    pad["Operation/Speed"] = "300 m/min"
    run = pad.solve()
    print(run["load"], run.errors["load"])

`problems` has all that can be solved, and `help(tribofem.problems["slider"])` lists the keys and results of one.
"""

from . import _core
from ._case import Case
from ._errors import ConvergenceError, Error, InputError, SweepWarning
from ._fields import Field
from ._problems import Problem, problems
from ._results import Run, Sweep, Table
from ._values import Surface

__version__: str = _core.version
__all__ = ["Case", "ConvergenceError", "Error", "Field", "InputError", "Problem", "Run", "Surface", "Sweep",
           "SweepWarning", "Table", "problems"]

for _kind in (Case, ConvergenceError, Error, Field, InputError, Problem, Run, Surface, Sweep, SweepWarning, Table):
    _kind.__module__ = __name__

"""A case, and the ways to solve it."""

import copy
import itertools
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, MutableMapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Optional, Union

from . import _core
from ._details import solve_with_details
from ._errors import InputError, SweepWarning
from ._problems import Problem, normalize, problems
from ._results import Run, Sweep
from ._values import convert, spell

if TYPE_CHECKING:
    from ._core import Row

Path = Union[str, "os.PathLike[str]"]


def _flatten(settings: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """A section may hold its keys in a dictionary. One level further down, a dictionary is a table."""
    for name, value in settings.items():
        if isinstance(value, Mapping) and "/" not in str(name):
            yield from ((f"{name}/{key}", inner) for key, inner in value.items())
        else:
            yield name, value


def _handle(comm: Any) -> Optional[int]:
    if comm is not None and not hasattr(comm, "py2f"):
        raise TypeError(f"comm must be a communicator of mpi4py, and is {comm!r}")
    return None if comm is None else int(comm.py2f())


def _points(swept: Any) -> list[dict[str, Any]]:
    if hasattr(swept, "columns"):
        swept = swept.astype(object).where(swept.notna(), None).to_dict("records")
    if isinstance(swept, Mapping):
        axes = dict(_flatten(swept))
        for key, values in axes.items():
            if isinstance(values, str) or not isinstance(values, Iterable):
                raise InputError(f"sweep: {key} needs a list of values, and has {values!r:.60}.")
        points = [dict(zip(axes, values)) for values in itertools.product(*axes.values())]
    else:
        points = [dict(_flatten(point)) for point in swept]
    if not any(points):
        raise InputError("sweep: there are no points.")
    return points


class Case(MutableMapping[str, Any]):
    """The input of a solve: a case file, a `problem` with its `settings`, or a file with settings on top.

    It maps keys such as "Operation/Speed" to values. A value is text with a unit, a number in SI, a list of those, a
    function in place of a formula, or a Surface or a table in place of a file. None removes a key. `help` on a case
    lists the keys and results of its problem.
    """

    def __init__(self, file: Optional[Path] = None, *, problem: Optional[str] = None,
                 settings: Optional[Mapping[str, Any]] = None) -> None:
        if isinstance(file, Mapping):
            raise TypeError("the first argument is a file; give a dictionary as settings=")
        self._name = b"case" if file is None else os.fsencode(file)
        # The folder is made absolute, so that the case's files are found after a change of directory too.
        self._rows: list["Row"] = [] if file is None else [
            (path, value, origin, os.path.join(os.getcwdb(), folder), False, None)
            for path, value, origin, folder in _core.read_case(self._name)]
        self._from_file = {normalize(row[0]): (row[0], os.fsdecode(row[1])) for row in self._rows}
        self._changes: dict[str, tuple[str, Any]] = {}
        self._describe()
        self.update(_flatten({**({} if problem is None else {"Problem": problem}), **(settings or {})}))

    def _entries(self) -> dict[str, tuple[str, Any]]:
        return {name: entry for name, entry in {**self._from_file, **self._changes}.items() if entry[1] is not None}

    def _problem(self) -> Optional[Problem]:
        return problems.get(normalize(str(self.get("Problem"))))

    def _describe(self) -> None:
        self.__doc__ = (self._problem() or Case).__doc__

    def __getitem__(self, key: str) -> Any:
        name = normalize(key)
        _, value = self._changes.get(name) or self._from_file.get(name) or (key, None)
        if value is None:
            raise KeyError(key)
        return value

    def __setitem__(self, key: str, value: Any) -> None:
        if not isinstance(key, str):
            raise TypeError(f"a key is text such as 'Operation/Speed', and not {key!r}")
        name = normalize(key)
        self._changes[name] = (key, value)
        if value is None and name.startswith("parameters/") and name not in self._from_file:
            del self._changes[name]
        if name == "problem":
            self._describe()

    def __delitem__(self, key: str) -> None:
        if key not in self:
            raise KeyError(key)
        self[key] = None

    def __iter__(self) -> Iterator[str]:
        return (key for key, _ in self._entries().values())

    def __len__(self) -> int:
        return len(self._entries())

    def __repr__(self) -> str:
        return f"tribofem.Case(settings={dict(self)!r})"

    def __copy__(self) -> "Case":
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _changes=dict(self._changes))
        return twin

    def replace(self, settings: Mapping[str, Any]) -> "Case":
        """A copy with these settings on top. This case stays as it is."""
        changed = copy.copy(self)
        for key, value in _flatten(settings):
            changed[key] = value
        return changed

    def _to_rows(self, settings: Iterable[tuple[str, Any]], origin: bytes) -> list["Row"]:
        problem = self._problem()
        parameters = [name.partition("/")[2] for name in self._entries() if name.startswith("parameters/")]
        rows: list["Row"] = []
        for key, value in settings:
            text, given = convert(key, value, problem.declared.get(normalize(key)) if problem else None, parameters)
            rows.append((key, os.fsencode(text), origin, b"", True, given))
        return rows

    def _call(self, request: dict[str, Any], output: Optional[Path], resume: bool, comm: Any,
              swept: Sequence[list["Row"]] = ()) -> tuple[dict[str, Any], list["Row"], Optional[int]]:
        rows = self._rows + self._to_rows(self._changes.values(), b"Python")
        if resume and output is None:
            raise InputError("resume needs the output folder of the earlier run.")
        if resume and any(row[-1] for row in itertools.chain(rows, *swept)):
            raise InputError("resume cannot tell whether a function or an array is the same as in the earlier run. "
                             "Give formulas and files in their place.")
        folder = b"" if output is None else os.fsencode(output) or b"."
        return {"name": self._name, "output": folder, "resume": resume, **request}, rows, _handle(comm)

    def check(self, *, comm: Any = None) -> list[str]:
        """Reads all input and solves nothing. Returns the warnings, or raises InputError."""
        request, rows, handle = self._call({"check": True}, None, False, comm)
        return list(_core.solve(request, rows, [], handle, False, False)["warnings"])

    def solve(self, *, output: Optional[Path] = None, resume: bool = False, comm: Any = None,
              verbose: bool = False) -> Run:
        """Solves in this process, or raises InputError or ConvergenceError.

        It writes nothing, unless `output` names a folder; with `resume` it goes on from the checkpoint there. Under
        mpirun all ranks call it together, or those of the mpi4py communicator `comm`, and each gets the whole result.
        `verbose` prints what the program would.
        """
        request, rows, handle = self._call({}, output, resume, comm)
        problem = self._problem()
        is_repeatable = (output is None and problem is not None and not any(row[-1] for row in rows) and
                         not any(key in self for key in problem.file_keys) and
                         (comm is None or comm.Get_name() == "MPI_COMM_SELF"))  # any other may be freed
        return Run(solve_with_details(partial(_core.solve, request, rows, [], handle), verbose,
                                      (problem, handle) if is_repeatable else None), self._name, rows)

    def sweep(self, points: Union[Mapping[str, Any], Iterable[Mapping[str, Any]]], *, output: Optional[Path] = None,
              resume: bool = False, comm: Any = None, verbose: bool = False, keep_tables: bool = False,
              data_sheet: bool = False) -> Sweep:
        """Solves many variants, which the ranks share out. The other arguments are those of `solve`.

        A dictionary from keys to their values makes a grid, in which the last key varies fastest. A list of
        dictionaries, or a DataFrame, has one point in each row. A point without a solution has NaN for its results,
        and causes a SweepWarning. With `keep_tables` the `output` folder gets each point's tables, and with
        `data_sheet` also data_sheet.md.
        """
        if (keep_tables or data_sheet) and output is None:
            raise InputError("keep_tables and data_sheet need an output folder.")
        variants = _points(points)
        keys = list(dict.fromkeys(key for variant in variants for key in variant))
        swept = [self._to_rows(((key, variant.get(key)) for key in keys), b"sweep") for variant in variants]
        request, rows, handle = self._call({"keep_tables": keep_tables, "data_sheet": data_sheet}, output, resume, comm,
                                           swept)
        found = _core.solve(request, rows, swept, handle, False, verbose)
        if found["failure"]:
            warnings.warn(found["failure"], SweepWarning, stacklevel=2)
        return Sweep(found, self._name, rows, swept)

    def search(self, vary: Mapping[str, Any], *, maximize: Optional[str] = None, minimize: Optional[str] = None,
               target: Optional[Mapping[str, Any]] = None, require: Union[str, Iterable[str]] = (),
               output: Optional[Path] = None, resume: bool = False, comm: Any = None, verbose: bool = False) -> Run:
        """Finds the best design and returns its run, with the chosen values in `design`.

        `vary` gives each key its (low, high). Name one result to `maximize` or `minimize`, or give results their
        `target` values. Each of `require` is text such as "minimum_film >= 10 um". The other arguments are those of
        `solve`.
        """
        ranges = dict(_flatten(vary))
        if not ranges or any(isinstance(ends, str) or not hasattr(ends, "__len__") or len(ends) != 2
                             for ends in ranges.values()):
            raise InputError("vary needs at least one key, and a pair (low, high) for each.")
        if bool(maximize) + bool(minimize) + bool(target) != 1:
            raise InputError("a search needs one of maximize, minimize and target.")
        goal = {"vary": [f"{key}={spell(key, low)}:{spell(key, high)}" for key, (low, high) in ranges.items()],
                "maximize": maximize or "", "minimize": minimize or "",
                "target": [f"{name} = {spell(name, value)}" for name, value in (target or {}).items()],
                "require": [require] if isinstance(require, str) else list(require)}
        request, rows, handle = self._call(goal, output, resume, comm)
        found = _core.solve(request, rows, [], handle, True, verbose)
        return Run(found, self._name, rows + self._to_rows(found["best_design"], b"vary"))

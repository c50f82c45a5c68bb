"""Reads an output folder: the summary, the list of field files and the tables."""

import csv
import json
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, Iterable, List
from xml.etree import ElementTree


class NothingToShow(Exception):
    """A reason, in the user's terms, why there is no picture."""


@dataclass
class Column:
    name: str
    unit: str
    cells: List[str]

    def numbers(self) -> List[float]:
        """NaN stands for an empty cell, or one with text."""
        return [_to_number(cell) for cell in self.cells]


Table = Dict[str, Column]


def _to_number(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.nan


def read_table(path: Path) -> Table:
    with path.open(newline="", encoding="utf-8", errors="replace") as file:
        return parse_table(file)


def parse_table(lines: Iterable[str]) -> Table:
    rows = [row for row in csv.reader(lines) if row]
    if len(rows) < 2 or any(len(row) != len(rows[0]) for row in rows):
        return {}
    table = {}
    for heading, *cells in zip(*rows):
        with_unit = re.fullmatch(r"(.*) \[(.*)\]", heading)
        name, unit = with_unit.groups() if with_unit else (heading, "")
        table[name] = Column(name, unit, cells)
    return table


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.collection = self.path / "fields.pvd"
        try:
            summary = json.loads((path / "summary.json").read_text(encoding="utf-8"))
            self.problem: str = summary["problem"]
            self.results: Dict[str, float] = summary.get("results", {})
            self.swept_keys: List[str] = summary.get("sweep", {}).get("keys", [])
        except (FileNotFoundError, NotADirectoryError):
            raise NothingToShow(f"{path} has no summary.json: it is not the output folder of a finished run") from None
        except (ValueError, KeyError, TypeError):
            raise NothingToShow(f"{path / 'summary.json'} is not a summary of tribofem's") from None

    def field_files(self) -> List[Path]:
        """The frames of a history, or the parts of a half-space contact; none if the run wrote no fields."""
        if not self.collection.exists():
            return []
        try:
            entries = ElementTree.parse(self.collection).iter("DataSet")
        except ElementTree.ParseError:
            raise NothingToShow(f"{self.collection} is damaged") from None
        files = [self.path / entry.get("file", "") for entry in entries]
        for file in files:
            if not file.is_file():
                raise NothingToShow(f"{file} is missing: copy the folder fields/ along with fields.pvd")
        return files

    def tables(self) -> Dict[str, Table]:
        tables = {path.stem: read_table(path) for path in sorted(self.path.glob("*.csv"))}
        return {name: table for name, table in tables.items() if table}

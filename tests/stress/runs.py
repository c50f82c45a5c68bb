"""Runs the program on a design."""
import json
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Dict, List

from design import Design, Settings

TIMED_OUT = 124


@dataclass
class Outcome:
    status: int
    message: str
    seconds: float
    results: Dict[str, float] = field(default_factory=dict)
    estimates: Dict[str, float] = field(default_factory=dict)
    units: Dict[str, str] = field(default_factory=dict)
    warnings: List[str] = field(default_factory=list)
    unknowns: int = 0


def write_case(folder: Path, design: Design, changes: Settings) -> Path:
    """An empty value among the changes removes the key."""
    lines = []
    settings: Settings = {**design.settings, **changes, "Output/Fields": "false"}
    for path, value in settings.items():
        section, _, key = path.rpartition("/")
        if value != "":
            lines.append(f"subsection {section}\n  set {key} = {value}\nend" if section else f"set {key} = {value}")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in {**design.files, "case.prm": "\n".join(lines) + "\n"}.items():
        (folder / name).write_text(text)
    return folder / "case.prm"


@dataclass
class Program:
    path: Path
    seconds: float  # the limit for one run

    def run(self, design: Design, changes: Settings, ranks: int = 1) -> Outcome:
        with tempfile.TemporaryDirectory() as name:
            output = Path(name, "output")
            launcher = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
            start = time.monotonic()
            ended = subprocess.run(["timeout", "-k", "5", str(self.seconds), *launcher, str(self.path),
                                    str(write_case(Path(name), design, changes)), "--output", str(output)],
                                   stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
            message = ended.stderr.partition("\n")[0].replace(name + "/", "")
            outcome = Outcome(ended.returncode, message, time.monotonic() - start)
            if outcome.status == 0:
                summary = json.loads((output / "summary.json").read_text())
                outcome.results, outcome.estimates = summary["results"], summary["error_estimates"]
                outcome.units, outcome.warnings = summary["units"], summary["warnings"]
                outcome.unknowns = summary.get("unknowns", 0)
            return outcome

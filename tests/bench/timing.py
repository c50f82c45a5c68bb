"""Times whole processes, taking turns so that a busy machine slows all of them alike."""
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Timing:
    seconds: float  # the median of the wall times
    mebibytes: float  # the peak of the largest process
    output: str


def run_once(command: list[str], folder: Path) -> Timing:
    with open(folder / "output.txt", "w+", encoding="utf-8") as log:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=subprocess.STDOUT)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        log.seek(0)
        output = log.read()
    if status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{output[-2000:]}")
    return Timing(seconds, usage.ru_maxrss / 1024, output)


@dataclass
class Bench:
    program: Path
    folder: Path
    repeats: int
    released: Path | None = None

    def race(self, *commands: list[str]) -> list[Timing]:
        rounds = [[run_once(command, self.folder) for command in commands] for _ in range(self.repeats)]
        return [Timing(statistics.median(run.seconds for run in runs), max(run.mebibytes for run in runs),
                       runs[-1].output) for runs in zip(*rounds)]

    def solve(self, name: str, case: Path, *settings: str) -> list[str]:
        """The command that solves a case into the folder `name`, without fields."""
        changes = [word for setting in ("Output/Fields=false", *settings) for word in ("--set", setting)]
        return [str(self.program), str(case), "--output", name, *changes]

    def summary(self, name: str, *path: str) -> float:
        entry = json.loads((self.folder / name / "summary.json").read_text())
        for key in path:
            entry = entry[key]
        return float(entry)


def on_ranks(ranks: int, command: list[str]) -> list[str]:
    return command if ranks == 1 else ["mpirun", "-n", str(ranks), *command]

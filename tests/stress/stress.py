"""Solves seeded random designs of every field problem, and holds each result against its estimate.

Each design is solved again with a tenfold tighter tolerance, and once more scaled, mirrored, shifted, on two ranks or
by another method. The tighter run shows the true errors. They must be within one estimate for 95 % of the results and
within three for 99.5 %, and, over a thousand results or more, the median estimate must be at most ten times the error.
The status is also 1 if a design ends with neither a result nor a true reason, if over 1 % of them disagree with their
other run, or if the tighter run of over three quarters of them was out of reach.
"""
import argparse
import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path
from statistics import median
from typing import List

from properties import FAMILIES, Verdict, judge, make_design
from runs import Program, write_case

ROOT = Path(__file__).resolve().parents[2]
# For --quick, where the runs of design 0 take over a second. A run that is cut off would only cost time.
QUICK_DESIGNS = {"full": 1, "line": 2, "point": 1, "surface": 5, "sliding": 8, "ehl-point": 29, "wet": 2, "brake": 6,
                 "stick": 9007, "flash": 3, "worn-pair": 1, "gears": 2, "rolling-bearing": 1, "seal": 1}
QUICK_DESIGNS["averaged"] = 13011  # its attitude lies on an end of the search's first interval


def errors_of(verdicts: List[Verdict]) -> List[float]:
    return [error for verdict in verdicts for error in verdict.errors.values()]


def share_within(estimates: float, errors: List[float]) -> float:
    return sum(error <= estimates for error in errors) / len(errors) if errors else 1


def row(label: str, verdicts: List[Verdict]) -> str:
    endings = [verdict.ending for verdict in verdicts]
    errors = errors_of(verdicts)
    cells = [label, len(verdicts), endings.count("refusal"), endings.count("fault"),
             sum(bool(verdict.errors) for verdict in verdicts), len(errors)]
    if errors:
        cells += [f"{100 * share_within(1, errors):.1f} %", f"{100 * share_within(3, errors):.1f} %",
                  f"{1 / median(errors):.1f}" if median(errors) > 1e-3 else "over 1000"]
    return "| " + " | ".join(map(str, cells)) + " |"


def print_table(verdicts: List[Verdict]) -> None:
    print("\n| Family | Designs | True reasons | Faults | Designs checked | Results checked | Within one estimate "
          "| Within three | Median estimate over error |")
    print("|---" * 9 + "|")
    for family in FAMILIES:
        if own := [verdict for verdict in verdicts if verdict.name.startswith(family + ":")]:
            print(row(family, own))
    print(row("all", verdicts))


def list_faults(verdicts: List[Verdict]) -> List[str]:
    results = [verdict for verdict in verdicts if verdict.ending == "result"]
    agreed = [holds for verdict in results for what, holds in verdict.compared.items() if what != "tolerance"]
    errors = errors_of(results)
    tightened = sum("tolerance" in verdict.compared for verdict in results)
    checks = {"A design has neither a result nor a true reason.": all(each.ending != "fault" for each in verdicts),
              "Too many estimates are too small.": share_within(1, errors) >= 0.95 and share_within(3, errors) >= 0.995,
              "The estimates are too large.": len(errors) < 1000 or median(errors) >= 0.1,
              "Too many designs disagree with their other run.": sum(agreed) >= 0.99 * len(agreed),
              "Too few designs had a tighter run to show anything.": 4 * tightened >= len(results)}
    return [fault for fault, passes in checks.items() if not passes]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", default=list(FAMILIES),
                        help=f"families ({', '.join(FAMILIES)}), or single designs such as slider:17")
    parser.add_argument("--count", type=int, default=250, help="designs of each family (default: 250)")
    parser.add_argument("--first", type=int, default=0, help="the number of the first")
    parser.add_argument("--quick", action="store_true", help="one design of each family, whose runs are all short")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--seconds", type=float, default=300, help="limit for a design's own run")
    parser.add_argument("--reference-seconds", type=float, default=60, help="limit for a run to compare with")
    parser.add_argument("--program", type=Path, default=ROOT / "build/tribofem")
    parser.add_argument("--output", type=Path, default=ROOT / "output/stress",
                        help="gets verdicts.jsonl, and the case of each design that fails or is named")
    args = parser.parse_args()
    if unknown := [name for name in args.names if name.partition(":")[0] not in FAMILIES]:
        parser.error(f"no such family: {unknown[0]}")
    families = [name for name in args.names if ":" not in name]
    names = [name for name in args.names if ":" in name] + (
        [f"{family}:{QUICK_DESIGNS.get(family, 0)}" for family in families] if args.quick else
        [f"{family}:{args.first + i}" for i in range(args.count) for family in families])
    programs = Program(args.program.resolve(), args.seconds), Program(args.program.resolve(), args.reference_seconds)
    os.environ.setdefault("OMPI_MCA_hwloc_base_binding_policy", "none")  # jobs run side by side
    os.environ.setdefault("OMPI_MCA_mpi_yield_when_idle", "1")
    os.environ.setdefault("OMPI_MCA_pml", "ob1")  # and start sooner with no search for networks

    args.output.mkdir(parents=True, exist_ok=True)
    verdicts = []
    with ThreadPoolExecutor(args.jobs) as pool, open(args.output / "verdicts.jsonl", "w") as log:
        for verdict in pool.map(lambda name: judge(*programs, name), names):
            verdicts.append(verdict)
            print(json.dumps(asdict(verdict)), file=log, flush=True)
            failed = verdict.ending == "fault" or not verdict.holds()
            print(f"{'FAIL' if failed else 'ok  '} {verdict.name:16} {verdict.seconds:5.1f} s ",
                  *filter(None, [verdict.message, *verdict.notes]), flush=True)
            if failed or verdict.name in args.names:
                write_case(args.output / verdict.name.replace(":", "-"), make_design(verdict.name), {})
    print_table(verdicts)
    faults = list_faults(verdicts)
    print(*faults, sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())

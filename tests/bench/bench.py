"""Times tribofem beside its peers and prints a table in Markdown. It exits with 1 if answers disagree."""
import argparse
import csv
import json
import math
import os
import re
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Callable

import calculix_ellipse
from timing import Bench, Timing, on_ranks, run_once

HERE = Path(__file__).resolve().parent
CASES = HERE.parent / "cases"
PAD = CASES / "slider-square.prm"
ELLIPSE = CASES / "hertz-ellipse.prm"
ELLIPSE_PEAK = 1.7624131e9
PAD_LOAD_SCALE = 125000  # mu U B (l / h_out)^2
SQUARE_PAD_LOAD = 0.06927648036


def row(work: str, ours: Timing, other: str, theirs: Timing, target: float, memory_target: float = math.inf) -> None:
    ratio = ours.seconds / theirs.seconds
    verdict = "" if ratio <= target else ", missed"
    if ours.mebibytes > memory_target * theirs.mebibytes:
        verdict += ", missed in memory"
    print(f"| {work} | {ours.seconds:.2f} s, {ours.mebibytes:.0f} MiB | {other}: {theirs.seconds:.2f} s, "
          f"{theirs.mebibytes:.0f} MiB | {ratio:.2f} | {target:.2g}{verdict} |", flush=True)


def require_close(what: str, value: float, expected: float, tolerance: float) -> None:
    if not abs(value / expected - 1) <= tolerance:
        sys.exit(f"{what}: {value} is not within {tolerance} of {expected}")


def python(script: str, *arguments: str) -> list[str]:
    return [sys.executable, str(HERE / script), *arguments]


def large_film(bench: Bench) -> None:
    ours = bench.solve("large", PAD, "Mesh/Degree=2", "Mesh/Cells=512,512")
    for ranks in (1, 2):
        mine, fenicsx = bench.race(on_ranks(ranks, ours), on_ranks(ranks, python("fenicsx_pad.py", "large")))
        require_close("tribofem", bench.summary("large", "results", "load") / PAD_LOAD_SCALE, SQUARE_PAD_LOAD, 1e-8)
        require_close("FEniCSx", float(fenicsx.output.split()[-1]), SQUARE_PAD_LOAD, 1e-8)
        row(f"Pad, 1,050,625 unknowns, {ranks} rank{'s' * (ranks - 1)}", mine, "FEniCSx", fenicsx, 0.25, 1)


def freefem(bench: Bench) -> None:
    mine, theirs = bench.race(bench.solve("large", PAD, "Mesh/Degree=2", "Mesh/Cells=512,512"),
                              ["FreeFem++-nw", "-v", "0", str(HERE / "freefem_pad.edp")])
    require_close("FreeFEM", float(theirs.output.split()[-1]), SQUARE_PAD_LOAD, 1e-8)
    row("Pad, 1,050,625 unknowns, 1 rank", mine, "FreeFEM", theirs, 1)


def sweep(bench: Bench) -> None:
    ours = [*bench.solve("sweep", PAD, "Mesh/Tolerance=3e-6"), "--sweep", "Film/Inlet height=24 um:100 um:1000"]
    alone, shared, fenicsx = bench.race(ours, on_ranks(2, ours), python("fenicsx_pad.py", "sweep"))
    with open(bench.folder / "sweep" / "sweep.csv", encoding="utf-8") as table:
        for point, peer in zip(csv.DictReader(table), fenicsx.output.split()[-1000:], strict=True):
            require_close("the sweep", float(point["load [N]"]) / PAD_LOAD_SCALE, float(peer), 3e-6)
    row("1000 pads, 1 rank", alone, "FEniCSx", fenicsx, 0.25)
    row("1000 pads, 2 ranks", shared, "1 rank", alone, 1 / 1.7)


def python_loop(bench: Bench) -> None:
    """Neither time includes the start of the process."""
    ours = [*bench.solve("sweep", PAD, "Mesh/Tolerance=3e-6"), "--sweep", "Film/Inlet height=24 um:100 um:1000"]
    swept, looped = [], []
    for _ in range(bench.repeats):
        run = run_once(ours, bench.folder)
        swept.append(replace(run, seconds=bench.summary("sweep", "timings", "total")))
        run = run_once(python("python_loop.py", str(PAD), "1000"), bench.folder)
        looped.append(replace(run, seconds=json.loads(run.output)["seconds"]))
    mine, theirs = (sorted(runs, key=lambda run: run.seconds)[len(runs) // 2] for runs in (looped, swept))
    row("1000 pads in a Python loop", mine, "--sweep", theirs, 1.2)
    early, late = json.loads(run_once(python("python_loop.py", str(PAD), "10000"), bench.folder).output)["mebibytes"]
    print(f"| 10,000 pads in a Python loop | {late:.1f} MiB | After 1000: {early:.1f} MiB | | No growth"
          f"{', missed' * (late > early + 1)} |", flush=True)


def dimples(bench: Bench) -> None:
    ours = bench.solve("dimples", HERE / "dimples.prm")
    conserving, shared, whole = bench.race(ours, on_ranks(2, ours),
                                           bench.solve("whole", HERE / "dimples.prm", "Film/Cavitation=none"))
    inlet, outlet, side = (bench.summary("dimples", "results", f"{edge}_flow") for edge in ("inlet", "outlet", "side"))
    require_close("the oil's balance", outlet + side, inlet, 1e-8)
    row("400 dimples, mass-conserving", conserving, "no cavitation", whole, 5, 1.7)
    row("400 dimples, 2 ranks", shared, "1 rank", conserving, 1 / 1.6)


def ellipse(bench: Bench) -> None:
    for cells in range(2, 9):  # the coarsest mesh whose peak is right to 1 %
        calculix_ellipse.write_deck(bench.folder / "ellipse.inp", cells)
        theirs = run_once(["ccx", "ellipse"], bench.folder)
        if abs(calculix_ellipse.peak_error(bench.folder / "ellipse.inp")) <= 1e-2:
            break
    else:
        sys.exit("CalculiX did not reach 1 %")
    mine, = bench.race(bench.solve("ellipse", ELLIPSE))
    require_close("tribofem", bench.summary("ellipse", "results", "peak_pressure"), ELLIPSE_PEAK, 1e-3)
    row("Ball in a groove", mine, f"CalculiX, {cells} cells across the patch", theirs, 0.1)


def long_runs(bench: Bench) -> None:
    """These have targets of their own, in seconds and mebibytes."""
    solid = bench.solve("long", ELLIPSE, "Mesh/Degree=3", "Mesh/Cells across patch=24")
    for work, command, seconds, mebibytes in [
            ("Journal, mass-conserving, to 1.5e-5", bench.solve("long", HERE / "journal-cavities.prm"), 10, 954),
            ("Fed big end", bench.solve("long", HERE / "fed-big-end.prm"), 15, math.inf),
            ("Round dimples", bench.solve("long", HERE / "round-dimples.prm"), 15, math.inf),
            ("Shear layer, to 1e-5", bench.solve("long", HERE / "shear-layer.prm"), 5, math.inf),
            ("Coated raceway", bench.solve("long", HERE / "coated-raceway.prm"), 20, math.inf),
            ("3D contact, 313,746 unknowns, 2 ranks", on_ranks(2, solid), 50, 1430)]:
        row(work, bench.race(command)[0], "Target", Timing(seconds, mebibytes, ""), 1, 1)


def walls(bench: Bench) -> None:
    params = HERE.parents[1] / "params"
    pads = params / "journal-tilting-pads.prm"
    bending = ["Pad/Elastic modulus=210 GPa", "Pad/Poisson ratio=0.3", "Pad/Thermal expansion=12e-6",
               "Pad/Pivot width=10 mm", "Journal/Thermal expansion=12e-6", "Housing/Thermal expansion=12e-6",
               "Housing/Temperature=55 degC"]
    bent, rigid = bench.race(bench.solve("bent", pads, *bending), bench.solve("rigid", pads))
    row("Five hot pads that bend", bent, "Rigid ones", rigid, 2, math.inf)
    warping = ["Plate/Elastic modulus=210 GPa", "Plate/Poisson ratio=0.3", "Plate/Thermal expansion=12e-6"]
    engagement = run_once(bench.solve("wet", params / "wet-clutch.prm", *warping), bench.folder)
    row("Wet clutch: grooved, elastic and hot", engagement, "Target", Timing(20, math.inf, ""), 1, 1)


def rolling(bench: Bench) -> None:
    case = CASES / "friction-rolling-creep.prm"
    small, large = bench.race(*(bench.solve("rolling", case, f"Mesh/Cells={n},{n}") for n in (256, 1024)))
    row("Rolling, 256 x 256", small, "Target", Timing(10, math.inf, ""), 1, 1)
    row("Rolling, 1024 x 1024", large, "256 x 256", small, 16 * 20 / 16)


def lubricated(bench: Bench) -> None:
    params = HERE.parents[1] / "params"
    for case, target in [(HERE / "loaded-ball.prm", 5), (HERE / "slow-ball.prm", 8), (HERE / "oiled-roller.prm", 20),
                         (HERE / "hot-ball.prm", 30), (params / "gears-fzg.prm", 30)]:
        timing, = bench.race(bench.solve("oiled", case))
        row(case.stem, timing, "Target", Timing(target, math.inf, ""), 1, 1)


def rough(bench: Bench) -> None:
    run_once(python("rough_surface.py", "1024", "."), bench.folder)
    mine, = bench.race(bench.solve("rough", bench.folder / "rough-1024.prm"))
    theirs = run_once(python("polonsky_keer.py", "rough-1024.csv"), bench.folder)  # once: it takes a minute
    for result in ("contact_area", "peak_pressure"):
        require_close(result, bench.summary("rough", "results", result), json.loads(theirs.output)[result], 5e-3)
    row("Rough punch, 1024 x 1024", mine, "Polonsky-Keer on SciPy", theirs, 0.1)


def release(bench: Bench) -> None:
    if bench.released is None:
        return
    run_once(python("rough_surface.py", "1024", "."), bench.folder)
    ours = bench.solve("rough", bench.folder / "rough-1024.prm")
    mine, theirs = bench.race(ours, [str(bench.released), *ours[1:]])
    row("Rough punch, 1024 x 1024", mine, "the release", theirs, 0.7)


def compare_sizes(bench: Bench, works: list[tuple[str, Path, str, str]]) -> None:
    for work, case, small, large in works:
        before, after = bench.race(bench.solve("small", case, small), bench.solve("large", case, large))
        few, many = bench.summary("small", "unknowns"), bench.summary("large", "unknowns")
        row(f"{work}, {many:,.0f} unknowns", after, f"{few:,.0f} unknowns", before, 1.3 * many / few, 1.1 * many / few)


def growth(bench: Bench) -> None:
    compare_sizes(bench, [
        ("Film", PAD, "Mesh/Cells=160,160", "Mesh/Cells=512,512"),
        ("Wear", CASES / "wear-force.prm", "Mesh/Cells=32,768", "Mesh/Cells=96,2560"),
        ("2D contact", CASES / "hertz-sphere.prm",
         "Mesh/Cells across patch=150", "Mesh/Cells across patch=2000"),
        ("Half-space", CASES / "halfspace-sphere.prm", "Mesh/Cells=320,320", "Mesh/Cells=1024,1024"),
        ("Film with heat", CASES / "slider-heat-full.prm", "Mesh/Cells=10,10", "Mesh/Cells=32,32"),
        ("Lubricated ball", CASES / "lubricated-point-m20.prm", "Mesh/Tolerance=8e-4", "Mesh/Tolerance=3e-5"),
        ("Orbit", CASES / "orbit-big-end.prm", "Mesh/Cells=24,4", "Mesh/Cells=80,14"),
        ("Sliding wear", CASES / "sliding-wear-ball.prm", "Mesh/Cells=40,40", "Mesh/Cells=128,128")])


def machines(bench: Bench) -> None:
    """How the problems of whole machines grow, and what a second rank gives to the slowest example."""
    params = HERE.parents[1] / "params"
    compare_sizes(bench, [
        ("Gas journal", CASES / "gas-journal.prm", "Mesh/Cells=80,32", "Mesh/Cells=256,100"),
        ("Gas seal", params / "seal-spiral-groove.prm", "Mesh/Cells=40,40", "Mesh/Cells=128,128"),
        ("Damper", params / "damper.prm", "Mesh/Cells=120,32", "Mesh/Cells=384,100"),
        ("Wet clutch", params / "wet-clutch.prm", "Mesh/Cells=8,8", "Mesh/Cells=26,26"),
        ("Brake", params / "brake-fade.prm", "Mesh/Cells=16,8", "Mesh/Cells=52,26"),
        ("Fretting", params / "fretting.prm", "Mesh/Cells=400", "Mesh/Cells=4000")])
    cycle = bench.solve("cycle", params / "engine-big-end.prm")
    alone, shared = bench.race(cycle, on_ranks(2, cycle))
    row("Engine cycle in an elastic rod", alone, "Target", Timing(30, math.inf, ""), 1, 1)
    row("The same on 2 ranks", shared, "1 rank", alone, 1 / 1.4)


def compare_ranks(bench: Bench, works: list[tuple[str, Path, list[str]]], counts: tuple[int, ...],
                  *options: str) -> None:
    """A table of the largest rank's memory and the iterations of the last solve that is not a factorization."""
    counted = [*options, "-ksp_converged_reason", "-cavity_ksp_converged_reason"]
    heads = ["Work", "Unknowns", *(f"{ranks} rank{'s' * (ranks > 1)}" for ranks in counts)]
    print(f"\n| {' | '.join(heads)} |\n{'|---' * len(heads)}|")
    for work, case, settings in works:
        entries, results = [], []
        for ranks in counts:
            run = run_once(on_ranks(ranks, [*bench.solve("spread", case, *settings), *counted]), bench.folder)
            iterations = re.findall(r"TOL iterations (\d+)", run.output)[-1:]
            entries.append(", ".join([f"{run.mebibytes:.0f} MiB", *iterations]))
            results.append(bench.summary("spread", "results", "peak_pressure"))
            require_close(f"{work} on {ranks} ranks", results[-1], results[0], 1e-5)
        print(f"| {work} | {bench.summary('spread', 'unknowns'):,.0f} | {' | '.join(entries)} |", flush=True)


def spread(bench: Bench) -> None:
    run_once(python("rough_surface.py", "2048", "."), bench.folder)
    compare_ranks(bench, [
        *[("Pad", PAD, [f"Mesh/Cells={cells},{cells}"]) for cells in (256, 512, 1023)],
        *[("Pad on long cells", PAD, [f"Mesh/Cells={cells},{16 * cells}"]) for cells in (64, 128)],
        *[("Dimples", HERE / "dimples.prm", [f"Mesh/Cells={cells},{cells}"]) for cells in (300, 600)],
        ("Wear", CASES / "wear-force.prm", ["Mesh/Cells=96,2560"]),
        *[("2D contact", CASES / "hertz-sphere.prm", [f"Mesh/Cells across patch={n}"]) for n in (2000, 4000)],
        ("Rough punch", bench.folder / "rough-2048.prm", [])], (1, 2, 4))


def many_ranks(bench: Bench) -> None:
    """The 2D contact is small enough for a workstation, and is made to use the solver of large ones."""
    compare_ranks(bench, [
        ("Pad", PAD, ["Mesh/Cells=512,512"]),
        ("Dimples", HERE / "dimples.prm", ["Mesh/Cells=300,300"]),
        ("2D contact", CASES / "hertz-sphere.prm", ["Mesh/Cells across patch=500"]),
        *[("3D contact", ELLIPSE, ["Mesh/Degree=2", f"Mesh/Cells across patch={n}"])
          for n in (14, 26)]], (2, 4, 8, 16), "-contact_gather_limit", "20000")


def main() -> None:
    works: list[Callable[[Bench], None]] = [large_film, freefem, sweep, python_loop, dimples, ellipse, long_runs, walls,
                                            rolling, lubricated, rough, release, growth, machines, spread, many_ranks]
    names = [work.__name__ for work in works]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--program", type=Path, default=HERE.parents[1] / "build" / "tribofem")
    parser.add_argument("--released", type=Path, help="an earlier release's program, for the part `release`")
    arguments = parser.parse_args()
    os.environ["OMP_NUM_THREADS"] = "1"
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.program.resolve(), Path(folder), arguments.repeats,
                      arguments.released and arguments.released.resolve())
        if "large_film" in arguments.only or "sweep" in arguments.only:  # FEniCSx compiles its forms on first use
            for kind in ("large", "sweep"):
                run_once(python("fenicsx_pad.py", kind), bench.folder)
        print("| Work | tribofem | Beside | Time ratio | Target |\n|---|---|---|---|---|")
        for work in works:
            if work.__name__ in arguments.only:
                work(bench)


if __name__ == "__main__":
    main()

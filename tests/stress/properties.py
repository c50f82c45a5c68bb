"""What must hold for every design: it ends with a result or a true reason, and its estimates cover what changes."""
from dataclasses import dataclass, field
from typing import Callable, Dict, List, Tuple

import clutches
import contacts
import elements
import films
import friction
import gases
import in_time
import laws
import lubricated
import machines
import supply
import walls
import wet
from design import Design, Dice, Frame
from reasons import check_reason
from runs import TIMED_OUT, Outcome, Program

FAMILIES: Dict[str, Callable[[Dice, Frame], Design]] = {
    "slider": films.slider, "thrust": films.thrust_bearing, "journal": films.journal_bearing,
    "lobed": machines.lobed_bearing, "tilting": machines.tilting_pad_bearing, "averaged": machines.averaged_heat,
    "full": machines.full_heat, "squeeze": in_time.squeeze_film, "orbit": in_time.journal_orbit,
    "line": contacts.line_contact, "point": contacts.point_contact, "half-space": contacts.half_space,
    "surface": contacts.real_surface, "sliding": contacts.sliding_wear,
    "ehl-line": lubricated.line_film, "ehl-point": lubricated.point_film,
    "wear": clutches.clutch_wear, "engagement": clutches.clutch_engagement, "pad": clutches.brake_pad,
    "coupled": clutches.coupled_clutch, "oil-law": laws.oil_law, "rubbing-law": laws.rubbing_law,
    "fed": supply.fed_bearing, "supplied": supply.supplied_bearing, "walls": walls.real_walls,
    "wet": wet.wet_clutch, "brake": wet.brake, "stick": friction.partial_slip, "rolling": friction.rolling,
    "flash": friction.flash, "worn-pair": friction.worn_pair, "ehl-hot": elements.hot_contact,
    "gears": elements.gear_pair, "rolling-bearing": elements.rolling_bearing, "gas": gases.gas_bearing,
    "seal": gases.face_seal, "damper": gases.damper}
FRAMES = {"scaling": Frame(scale=1.7), "mirroring": Frame(mirror=-1), "shifting": Frame(shift=0.37)}
POWERS_OF_SCALE = {"m": 1, "kg": 1, "N/m": 1, "N s/m": 1, "N": 2, "m^2": 2,
                   "W": 3, "N m": 3, "J": 3, "m^3": 3, "m^3/s": 3, "kg/s": 3}
# Their estimates are relative to the largest entry.
MATRICES = ("stiffness_", "damping_", "moment_", "synchronous_stiffness_", "synchronous_damping_")
ABOUT_THE_ORIGIN = ("tilting_moment", "rolling_moment")
ROUND_OFF = 1e-9


@dataclass
class Verdict:
    name: str
    ending: str  # result, refusal (with a true reason), or fault
    seconds: float
    message: str = ""
    compared: Dict[str, bool] = field(default_factory=dict)  # by property: whether the estimates held
    notes: List[str] = field(default_factory=list)
    errors: Dict[str, float] = field(default_factory=dict)  # by result: its true error, in estimates

    def holds(self) -> bool:
        return all(self.compared.values())


def make_design(name: str, frame: Frame = Frame()) -> Design:
    """A name, such as slider:17, is also the seed."""
    return FAMILIES[name.partition(":")[0]](Dice(name), frame)


def size_of(outcome: Outcome, result: str) -> float:
    matrix = next((start for start in MATRICES if result.startswith(start)), None)
    return max(abs(value) for name, value in outcome.results.items()
               if (name.startswith(matrix) if matrix else name == result))


def largest_change(design: Design, first: Outcome, second: Outcome, frame: Frame, both: bool) -> Tuple[float, str]:
    """In the first run's estimates, or in the sum of both runs'."""
    worst = (0.0, "")
    for result, estimate in first.estimates.items():
        if result not in second.results or (both and result not in second.estimates):
            continue
        if frame.shift and result in ABOUT_THE_ORIGIN:
            continue
        factor = frame.scale ** POWERS_OF_SCALE.get(first.units[result], 0)
        other = second.results[result] / factor * (frame.mirror if result in design.odd_results else 1)
        allowed = (estimate + ROUND_OFF) * size_of(first, result)
        if both:
            allowed += second.estimates[result] * size_of(second, result) / factor
        if change := abs(other - first.results[result]):
            worst = max(worst, (change / max(allowed, 1e-300),
                                f"{result} {first.results[result]:.8g} (estimate {estimate:.2g}) became {other:.8g}"))
    return worst


def true_errors(first: Outcome, tighter: Outcome) -> Dict[str, float]:
    """In the first run's estimates. The tighter run stands for the truth only if it has a finer mesh, and only
    where it has at least halved the estimate. An estimate of the size of round-off cannot be checked."""
    if 0 < tighter.unknowns <= first.unknowns:
        return {}
    return {result: abs(tighter.results[result] - first.results[result]) / (estimate * size_of(first, result))
            for result, estimate in first.estimates.items()
            if estimate > ROUND_OFF and size_of(first, result) > 0
            and tighter.estimates.get(result, 1e9) <= estimate / 2}


def judge(patient: Program, program: Program, name: str) -> Verdict:
    """The design's own run is that of `patient`, which has a longer limit on time than the runs to compare with."""
    design = make_design(name)
    first = patient.run(design, {})
    if first.status != 0:
        doubt = check_reason(program, design, first) if first.status in (2, 3) else f"status {first.status}"
        return Verdict(name, "fault" if doubt else "refusal", first.seconds, first.message,
                       notes=[doubt] if doubt else [])
    verdict = Verdict(name, "result", first.seconds)
    reached = max((first.estimates.get(result, 0) for result in design.main_results), default=0)
    if "Mesh/Tolerance" in design.settings and reached > design.tolerance:
        verdict.ending, verdict.message = "fault", f"an estimate of {reached:.2g} misses the tolerance"

    def compare(what: str, second: Outcome, frame: Frame = Frame()) -> None:
        if second.status in (3, TIMED_OUT):
            return verdict.notes.append(f"{what} is out of reach")
        tighter = what == "tolerance"
        change, text = (largest_change(design, first, second, frame, not tighter) if second.status == 0
                        else (1e9, second.message))
        verdict.compared[what] = change <= (3 if tighter else 1)
        if tighter:
            verdict.errors = true_errors(first, second)
        if not verdict.compared[what]:
            verdict.notes.append(f"{what}: {change:.2g} estimates, {text}")

    # A part of what was reached, since a part of what was asked for may give the same mesh again.
    tighter = max(reached, design.tolerance / 10) / design.tightening
    compare("tolerance", program.run(design, {"Mesh/Tolerance": tighter}))
    what = Dice(name + " property").pick(*design.frames, "ranks", *(["method"] if design.other_method else []))
    if what in FRAMES:
        compare(what, program.run(make_design(name, FRAMES[what]), {}), FRAMES[what])
    else:
        compare(what, program.run(design, design.other_method) if what == "method" else program.run(design, {}, 2))
    return verdict

"""Puts a refusal's reason to the test. Each check returns what is wrong with the reason, or nothing."""
import re
from typing import Optional

from design import Design, Settings
from runs import Outcome, Program

COLD: Settings = {"Lubricant/Heat share": 0, "Heat/Model": ""}


def check_capacity(program: Program, design: Design, bound: str, limit: float, flooded: bool) -> Optional[str]:
    """A load a fifth inside the stated limit must be carried. The limit is that of the oil as it is supplied."""
    load = float(design.settings["Operation/Load"])
    if (load < limit) == (bound == "most"):
        return f"the load of {load:.4g} N is within that limit"
    inside: Settings = {"Operation/Load": limit * (0.8 if bound == "most" else 1.25), "Mesh/Tolerance": 0.1}
    if flooded:  # as the reason says
        inside["Supply/Flow"] = ""
    outcome = program.run(design, {**inside, **(COLD if "Lubricant/Specific heat" in design.settings else {})})
    return None if outcome.status == 0 else f"a load within that limit fails too: {outcome.message}"


def check_runaway(program: Program, design: Design) -> Optional[str]:
    """With the oil held at a temperature, its losses must heat it further, or its film must fail."""
    supply, share = (float(design.settings[f"Lubricant/{key}"]) for key in ("Supply temperature", "Heat share"))
    for part in (0.1, 0.3, 0.6, 0.99):
        rise = part * (473.15 - supply)
        held = program.run(design, {**COLD, "Lubricant/Supply temperature": supply + rise, "Mesh/Tolerance": 3e-2})
        if held.status != 0:
            return None
        flow = held.results["side_flow" if design.settings["Problem"] == "journal bearing" else "inlet_flow"]
        if "Supply/Flow" in design.settings:  # the pads then take no more fresh oil than this
            flow = min(flow, held.results["oil_flow"])
            flow /= 1 + flow / held.results["oil_flow"] if design.settings["Supply/Method"] == "flooded" else 2
        if share * held.results["power_loss"] < 0.9 * 860 * 2000 * flow * rise:
            return f"there is a balance below a rise of {rise:.3g} K"
    return None


def check_field_runaway(program: Program, design: Design) -> Optional[str]:
    """With no limit on its temperature, the oil must pass the limit, or its film must fail."""
    free = program.run(design, {"Lubricant/Maximum temperature": 2000, "Mesh/Tolerance": 0.1})
    stays_cool = free.status == 0 and free.results["peak_temperature"] * (
        1 + 3 * free.estimates["peak_temperature"]) < 473.15
    return "there is a steady state below the limit" if stays_cool else None


def check_elsewhere(program: Program, design: Design) -> Optional[str]:
    """For a reason with no figure to check: other elements on another mesh must not find a solution."""
    outcome = program.run(design, {"Mesh/Cells": "48, 32", "Mesh/Degree": 2, "Mesh/Tolerance": ""})
    return "a fixed mesh finds a solution" if outcome.status == 0 else None


def check_reason(program: Program, design: Design, refusal: Outcome) -> Optional[str]:
    if limit := refusal.status == 2 and re.search(r"carries at (most|least) about (\S+) N", refusal.message):
        return check_capacity(program, design, limit[1], float(limit[2]), "with full inlets" in refusal.message)
    if "thermal runaway" in refusal.message:
        return (check_field_runaway if "Heat/Model" in design.settings else check_runaway)(program, design)
    if "no equilibrium" in refusal.message and refusal.status == 2:
        return check_elsewhere(program, design)
    if reach := re.search(r"would reach (\S+) radii", refusal.message):
        return None if float(reach[1]) >= 0.6 else "the patch is small"
    if "no oil leaves" in refusal.message:
        sealed = design.settings.get("Bearing/Side leakage") == "false"
        return None if sealed or design.settings["Film/Cavitation"] == "none" else "the ends are open"
    if refusal.status == 3 and re.search("refinement stopped|did not settle on each other", refusal.message):
        return None  # it states how far it got, and claims no more
    return "the input is sound"

"""The exceptions, one for each status with which the program ends."""

import difflib
import re
from collections.abc import Iterable


class Error(Exception):
    """The base of tribofem's exceptions. By itself it means that the machine failed, as when a disk is full."""


class InputError(Error, ValueError):
    """The input is wrong, or has no solution. The message names the key."""


class ConvergenceError(Error):
    """An iteration or a refinement gave up, so there is no result."""


class SweepWarning(UserWarning):
    """Some points of a sweep have no result."""


def from_status(status: int, message: bytes) -> Error:
    """The program's options are arguments here, and `help` takes the place of its commands."""
    text = re.sub(r"--(vary|target|require|maximize|minimize|resume|output|sweep)\b", r"\1",
                  message.decode(errors="replace"))
    text = re.sub(r"'tribofem (new PROBLEM|reference)'", "help(case)", text)
    return {2: InputError, 3: ConvergenceError}.get(status, Error)(text)


def unknown(kind: str, name: str, known: Iterable[str]) -> KeyError:
    names = list(known)
    nearest = difflib.get_close_matches(str(name), names, 1)
    return KeyError(f"this run has no {kind} {name!r}. " +
                    (f"Did you mean {nearest[0]!r}?" if nearest else f"It has: {', '.join(names) or 'none'}."))

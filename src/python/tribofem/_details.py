"""Puts off the tables and fields of a run where a loop is unlikely to read them.

A small pad takes ten times as long to draw as to solve. So once a quick run has gone by with its details unread, the
next of its kind is solved without them, and solved again if they are wanted after all. That is only done on one rank,
and for a case with no file, function or array, which nothing can change in the meantime.
"""

import time
from collections.abc import Hashable
from functools import partial
from typing import Any, Callable, Optional

Solve = Callable[[bool, bool], dict[str, Any]]  # takes whether to keep the details, and whether to print

_QUICK_SECONDS = 0.25
_unread: set[Hashable] = set()


def _details(kind: Hashable, solve: Solve, found: Optional[dict[str, Any]]) -> dict[str, Any]:
    _unread.discard(kind)
    return found or solve(True, False)


def solve_with_details(solve: Solve, verbose: bool, kind: Optional[Hashable]) -> dict[str, Any]:
    """Adds a function "details", which gives the findings with tables and fields. No `kind` means no second solve."""
    is_put_off = kind in _unread
    start = time.perf_counter()
    found = solve(not is_put_off, verbose)
    _unread.discard(kind)
    if kind is not None and found["ranks"] == 1 and time.perf_counter() - start < _QUICK_SECONDS:
        _unread.add(kind)
    return {**found, "details": partial(_details, kind, solve, None if is_put_off else found)}

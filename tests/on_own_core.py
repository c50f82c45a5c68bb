"""Runs a test on a core that no other test has, if there is one: on_own_core.py COMMAND [ARGUMENT...]

The test's ranks then take turns on that core, and one that waits gives way at once to one that has work. Ranks that
shared their cores with another test would wait for a whole time slice at every message. CTest's PROCESSOR_AFFINITY is
meant for this, but does nothing in a CMake that is built with the system's libuv, as Debian's is.
"""
import fcntl
import os
import subprocess
import sys
from pathlib import Path


def main() -> int:
    for core in sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []:
        with Path(f"core-{core}.lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                continue
            os.sched_setaffinity(0, {core})
            return subprocess.call(sys.argv[1:])
    return subprocess.call(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())

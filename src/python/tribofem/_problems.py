"""What each problem declares of its keys and results."""

import textwrap
from functools import lru_cache
from typing import Any, NamedTuple

from . import _core


class Key(NamedTuple):
    path: str
    unit: str
    meaning: str
    variables: list[str]  # of a formula
    is_file: bool


@lru_cache(maxsize=4096)
def normalize(name: str) -> str:
    """Names are the same in any letter case and with any spacing, as in a case file."""
    return "/".join(" ".join(part.split()) for part in name.lower().split("/"))


def _entry(name: str, unit: str, meaning: str) -> str:
    heading = name if unit == "1" else f"{name} [{unit}]"
    return f"{heading}\n{textwrap.indent(textwrap.fill(meaning, 96), '    ')}"


class Problem:
    """A kind of case. `keys` and `results` give the meaning of each name, and `help` on a problem lists them all."""

    def __init__(self, declared: dict[str, Any]) -> None:
        keys = [Key(*key) for key in declared["keys"]]
        self.name: str = declared["name"]
        self.keys: dict[str, str] = {key.path: key.meaning for key in keys}
        self.results: dict[str, str] = {name: meaning for name, _, meaning in declared["results"]}
        self.declared = {normalize(key.path): key for key in keys}
        self.file_keys = [key.path for key in keys if key.is_file]
        self.__doc__ = "\n".join([declared["description"], "", "Keys", "----", *(_entry(*key[:3]) for key in keys), "",
                                  "Results", "-------", *(_entry(*result) for result in declared["results"])])

    def __repr__(self) -> str:
        return f"<tribofem problem {self.name!r}>"


problems: dict[str, Problem] = {declared["name"]: Problem(declared) for declared in _core.problems()}

"""Keywords in the words of the command line, which the library reads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeAlias

Keys: TypeAlias = str | Iterable[str]
Conditions: TypeAlias = str | Iterable[str] | Mapping[str, object]


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def conditions(where: Conditions) -> list[str]:
    """One for each value. They are alternatives, and no comma is added to a name."""
    if isinstance(where, Mapping):
        return [f"{key}={one}" for key, value in where.items() for one in _listed(value) or [""]]
    return [where] if isinstance(where, str) else list(where)


def words(**options: object) -> list[str]:
    found: list[str] = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name == "notes":
            found += [] if value else ["--no-notes"]
        elif name == "fit_range" and isinstance(value, (tuple, list)):
            found.append(f"{flag}={'..'.join(map(str, value))}")
        elif value is True:
            found.append(flag)
        elif value is not None and value is not False:
            found += [f"{flag}={one}" for one in _listed(value)]
    return found

"""Running a config, and the rows of its results."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._arguments import PathLike, integer
from ._errors import InputError

Row: TypeAlias = dict[str, Any]

_TEXT_COLUMNS = {
    "algorithm",
    "basis",
    "counters",
    "disabled_cases",
    "experiment",
    "failed_attempts",
    "family",
    "field",
    "isogeny",
    "outcome",
    "pooled",
    "reason",
    "root_datum",
    "task",
    "tries_per_level",
}
_FLOAT_ENDINGS = ("_s", "_rate", "ci_low", "ci_high")


def _converter(column: str) -> Callable[[str], object]:
    if column in _TEXT_COLUMNS:
        # The files guard text that a spreadsheet would run with an apostrophe.
        return lambda text: text.removeprefix("'")
    if column.endswith(_FLOAT_ENDINGS):
        return lambda text: float(text or "nan")
    return lambda text: int(text) if text else None


def _fields(line: str) -> list[str]:
    # `csv` limits the length of a field, and the record of a trial's attempts may pass that.
    plain = line.rfind('"') + 1
    if not plain:
        return line.split(",")
    return next(csv.reader([line[:plain]])) + line[plain:].split(",")[1:]


def _rows(text: bytes) -> list[Row]:
    lines = (_fields(line.decode().removesuffix("\n")) for line in io.BytesIO(text))
    columns = [(name, _converter(name)) for name in next(lines)]
    return [
        {name: convert(field) for (name, convert), field in zip(columns, fields, strict=True)}
        for fields in lines
    ]


def _conditions(key: str, value: object) -> list[str]:
    """One for each value. They are alternatives, and no comma is added to a name."""
    values = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return [f"{key}={one}" for one in list(values) or [""]]


class Results:
    """A results/NAME folder. Each question reads the rows as they are now.

    Answers are lists of dictionaries with the columns of the CSV files, which `pandas.DataFrame`
    takes as they are. What a reader should know of the rows is given as a `ToralWarning`.
    """

    folder: Path

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(os.fsdecode(folder))

    def rows(self) -> list[Row]:
        """A row for each trial, as in trials.csv. Damaged and repeated rows are left out."""
        return _rows(_native.trials(str(self.folder)))

    def summary(self) -> list[Row]:
        """A row for each cell, as in summary.csv."""
        return _rows(_native.summary(str(self.folder)))

    def table(
        self, by: str | Iterable[str], where: str | Iterable[str] | Mapping[str, object] = ()
    ) -> list[Row]:
        """Failure rates and times for each group of cells, as `toral table` gives them.

        `by` is "field" or ["family", "rank"]. `where` is {"p": 2, "rank": [3, 4]}, or conditions in
        the command's words, such as ["rank=3..5", "family!=A"].
        """
        keys = by.split(",") if isinstance(by, str) else list(by)
        if not keys:
            raise InputError("`by` needs at least one key")
        if isinstance(where, Mapping):
            filters = [one for key, value in where.items() for one in _conditions(key, value)]
        else:
            filters = [where] if isinstance(where, str) else list(where)
        return _rows(_native.table(str(self.folder), keys, filters))

    def __repr__(self) -> str:
        return f"Results({str(self.folder)!r})"


class RunSummary(Results):
    """The results that `run_config` leaves."""

    results: Path
    """The folder with trials.csv, summary.csv and report.html."""
    plots: Path
    """The folder of figures."""
    trials: int
    """All stored trials, those of earlier runs too."""
    successes: int
    """The trials whose answer the verifier accepted."""

    def __init__(self, results: Path, plots: Path, trials: int, successes: int) -> None:
        super().__init__(results)
        self.results = results
        self.plots = plots
        self.trials = trials
        self.successes = successes

    def __repr__(self) -> str:
        return f"<{self.trials} trials in {self.results}, {self.successes} verified>"


def run_config(
    config: PathLike,
    out: PathLike = ".",
    *,
    threads: SupportsIndex | None = None,
    memory: SupportsIndex | None = None,
    shard: str | None = None,
    fresh: bool = False,
    recover: bool = False,
) -> RunSummary:
    """Runs the missing trials of a TOML config and writes its report, as `toral CONFIG` does.

    The keywords are that command's flags: `memory` is in MiB, and `shard` is such as "3/8". After
    Ctrl-C, which only the main thread hears, the finished trials are stored, and the same call goes
    on from them.
    """
    if fresh and recover:
        raise InputError("`fresh` moves the stored rows aside and `recover` keeps them; choose one")
    settings: dict[str, object] = {
        # Another thread may change the working directory during the run.
        "out": os.path.abspath(os.fsdecode(out)),
        "threads": None if threads is None else integer("threads", threads, 1, 4096),
        "memory": None if memory is None else integer("memory", memory, 0, 2**32 - 1),
        "shard": shard,
        "fresh": bool(fresh),
        "recover": bool(recover),
    }
    return RunSummary(*_native.run_config(os.fsdecode(config), settings))

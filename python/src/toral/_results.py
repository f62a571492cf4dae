"""Running a config, and the questions that its results answer."""

from __future__ import annotations

import datetime
import html
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import SupportsFloat, SupportsIndex

from . import _native
from ._arguments import PathLike, integer
from ._display import Figure, Table
from ._errors import InputError
from ._functions import Caller, Function
from ._progress import Progress, ProgressLine
from ._rows import Row, Rows, parse_rows
from ._words import Conditions, Keys, conditions, words


def _paths(folders: Iterable[PathLike | Results]) -> list[Path]:
    return [
        path
        for one in folders
        for path in (one.folders if isinstance(one, Results) else [Path(os.fsdecode(one))])
    ]


def _comparison(
    baseline: str | Mapping[str, object], by: Keys, where: Conditions, **options: object
) -> list[str]:
    return words(baseline=conditions(baseline), by=by, where=conditions(where), **options)


class Results:
    """One or more results/NAME folders. Each question reads the rows as they are now.

    Answers are lists of dictionaries with the columns of the CSV files, which `pandas.DataFrame`
    takes as they are. What a reader should know of the rows is given as a `ToralWarning`.

    Keys are "field" or ["family", "rank"]. `where` is {"p": 2, "rank": [3, 4]}, or conditions in
    the command's words, such as ["rank=3..5", "family!=A"]. Further keywords are the command's
    options, with `_` for `-`.
    """

    folder: Path
    """The first folder."""

    _others: tuple[Path, ...] = ()

    def __init__(self, folder: PathLike | Results, *others: PathLike | Results) -> None:
        self.folder, *rest = _paths([folder, *others])
        self._others = tuple(rest)

    @property
    def folders(self) -> list[Path]:
        """All the folders. The key `study` tells them apart."""
        return [self.folder, *self._others]

    def _names(self) -> list[str]:
        return [str(folder) for folder in self.folders]

    def _joined(self, read: Callable[[str], bytes]) -> list[Row]:
        if not self._others:
            return Rows(parse_rows(read(str(self.folder))))
        return Rows(
            {"folder": name, **row} for name in self._names() for row in parse_rows(read(name))
        )

    def rows(self) -> list[Row]:
        """A row for each trial, as in trials.csv. Damaged and repeated rows are left out.

        With several folders, the column `folder` comes first.
        """
        return self._joined(_native.trials)

    def summary(self) -> list[Row]:
        """A row for each cell, as in summary.csv."""
        return self._joined(_native.summary)

    def table(self, by: Keys, where: Conditions = (), **options: object) -> Table:
        """Failure rates and times for each group of cells, as `toral table` gives them."""
        keys = by.split(",") if isinstance(by, str) else list(by)
        if not keys:
            raise InputError("`by` needs at least one key")
        question = words(by=keys, where=conditions(where), **options)
        return Table(*_native.table(self._names(), question))

    def compare(
        self,
        baseline: str | Mapping[str, object],
        by: Keys = (),
        where: Conditions = (),
        **options: object,
    ) -> Table:
        """Methods against a baseline such as "paper" or "max_tries=50", as in `toral compare`."""
        return Table(*_native.compare(self._names(), _comparison(baseline, by, where, **options)))

    def plot(
        self, x: str | None = None, y: str = "failure", where: Conditions = (), **options: object
    ) -> Figure:
        """A figure, as `toral plot` draws it. With `y="survival"` it needs no `x`."""
        question = words(x=x, y=y, where=conditions(where), **options)
        return Figure(*_native.plot(self._names(), question))

    def plot_comparison(
        self,
        baseline: str | Mapping[str, object],
        by: Keys = (),
        where: Conditions = (),
        *,
        scatter: bool = False,
        **options: object,
    ) -> Figure:
        """The ratios of `compare` with their intervals, or each cell against the baseline's."""
        question = _comparison(baseline, by, where, **options)
        return Figure(*_native.compare_figure(self._names(), question, bool(scatter)))

    def report(self, out: PathLike | None = None) -> RunSummary:
        """Rebuilds the summary, tables, figures and report.html, as `toral report` does."""
        if self._others:
            raise InputError("a report is of one folder; `merge` joins several")
        folder = os.path.abspath(self.folder)
        return RunSummary(*_native.report(folder, None if out is None else _absolute(out)))

    def __repr__(self) -> str:
        return f"Results({', '.join(map(repr, self._names()))})"

    def _repr_html_(self) -> str:
        keys = ["study"] * bool(self._others) + ["experiment", "algorithm"]
        heading = f"<p><b>{html.escape(', '.join(self._names()))}</b></p>"
        try:
            return heading + self.table(keys)._repr_html_()
        except (InputError, OSError) as fault:
            return f"{heading}<p>{html.escape(str(fault))}</p>"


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


def _absolute(path: PathLike) -> str:
    """Another thread may change the working directory during a call."""
    return os.path.abspath(os.fsdecode(path))


def _budget(budget: str | SupportsFloat | datetime.timedelta) -> str:
    if isinstance(budget, datetime.timedelta):
        return str(budget.total_seconds())
    return budget if isinstance(budget, str) else str(float(budget))


def merge(folders: Iterable[PathLike | Results], out: PathLike) -> RunSummary:
    """Joins shards, or runs on different cells of an experiment, as `toral merge` does."""
    listed = [folders] if isinstance(folders, (str, bytes, os.PathLike, Results)) else folders
    return RunSummary(*_native.merge([_absolute(path) for path in _paths(listed)], _absolute(out)))


def run_config(
    config: PathLike,
    out: PathLike = ".",
    *,
    threads: SupportsIndex | None = None,
    memory: SupportsIndex | None = None,
    shard: str | None = None,
    fresh: bool = False,
    recover: bool = False,
    budget: str | SupportsFloat | datetime.timedelta | None = None,
    progress: bool | Callable[[Progress], object] = False,
    allow_programs: bool = False,
    algorithms: Mapping[str, Function] | None = None,
) -> RunSummary:
    """Runs the missing trials of a TOML config and writes its report, as `toral CONFIG` does.

    The keywords are that command's flags: `memory` is in MiB, `shard` is such as "3/8", and `budget`
    is seconds or such as "10m". `progress=True` shows a line, and a function gets a `Progress` about
    ten times a second. After Ctrl-C, which only the main thread hears, or an exception in that
    function, the finished trials are stored, and the same call goes on from them.

    `algorithms` gives names to functions, for the config to use. Each gets an `Algebra` and a seed,
    and returns a `Torus` or a list of vectors, or None to give up.
    """
    if fresh and recover:
        raise InputError("`fresh` moves the stored rows aside and `recover` keeps them; choose one")
    settings: dict[str, object] = {
        "out": _absolute(out),
        "threads": None if threads is None else integer("threads", threads, 1, 4096),
        "memory": None if memory is None else integer("memory", memory, 0, 2**32 - 1),
        "shard": shard,
        "fresh": bool(fresh),
        "recover": bool(recover),
        "budget": None if budget is None else _budget(budget),
        "allow_programs": bool(allow_programs),
    }
    if not isinstance(algorithms, Mapping | None):
        raise InputError('`algorithms` must map names to functions, as in {"mine": mine}')
    callers: list[object] = [Caller(name, own) for name, own in (algorithms or {}).items()]
    line = ProgressLine()
    show = progress if callable(progress) else line

    def pass_on(done: int, left: int, fraction: float, seconds: float | None, text: str) -> None:
        if progress is not False and progress is not None:
            show(Progress(done, left, fraction, seconds, text))

    try:
        return RunSummary(*_native.run_config(os.fsdecode(config), settings, callers, pass_on))
    finally:
        line.close()

"""How far a run has got."""

from __future__ import annotations

import sys
import time
from dataclasses import dataclass

_SECONDS_BETWEEN_LINES = 0.5


@dataclass(frozen=True)
class Progress:
    """What `run_config` gives its `progress` function. `str` puts it in words."""

    done: int
    """The trials of this run so far."""
    left: int
    """Those still to come, if rules stop cells when they are expected to."""
    fraction: float
    """The share of the estimated work that is done."""
    seconds_left: float | None
    """None while there is nothing to judge by."""
    text: str

    def __str__(self) -> str:
        return self.text


class ProgressLine:
    """One line on standard error that is written over, in a terminal or a notebook."""

    def __init__(self) -> None:
        self._latest = ""
        self._shown = ""
        self._next = 0.0

    def __call__(self, progress: Progress) -> None:
        self._latest = str(progress)
        if time.monotonic() >= self._next:
            self._next = time.monotonic() + _SECONDS_BETWEEN_LINES
            self._write("")

    def close(self) -> None:
        if self._latest:
            self._write("\n")

    def _write(self, end: str) -> None:
        print(f"\r{self._latest:{len(self._shown)}}", end=end, file=sys.stderr, flush=True)
        self._shown = self._latest

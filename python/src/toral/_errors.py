"""Exceptions and warnings. Each keeps its details in `args`, so that it can be pickled."""

from __future__ import annotations

import inspect
import os
import warnings
from collections.abc import Iterable

from ._field import Field


class Error(Exception):
    """The base of toral's exceptions. A fault of the system is an OSError or a MemoryError."""

    def __str__(self) -> str:
        return str(self.args[0]) if self.args else ""


class InputError(Error, ValueError):
    """Bad input. The message names the place and the cause."""


class Rejection(Error):
    """The verifier does not accept a subspace as a split maximal toral subalgebra."""

    is_proved: bool
    """False only if the subspace is split toral, and its maximality is undecided."""

    def __init__(self, message: str, is_proved: bool) -> None:
        super().__init__(message, is_proved)
        self.is_proved = is_proved


class Mismatch(Error):
    """Some vectors are not a Chevalley basis, or not the images of a basis under an isomorphism."""


class Unmatched(Error):
    """No Chevalley basis, or no isomorphism, was found."""

    is_proved: bool
    """Whether an invariant proves that there is none."""
    invariants: str
    """The invariants that were found, one on each line. The wording may change."""
    over_extension: tuple[Field, str] | None
    """An extension of degree 2 or 3 over which the algebra was recognised, and its name there."""

    def __init__(
        self, message: str, is_proved: bool, invariants: str, extension: tuple[str, str] | None
    ) -> None:
        super().__init__(message, is_proved, invariants, extension)
        self.is_proved = is_proved
        self.invariants = invariants
        self.over_extension = (Field(extension[0]), extension[1]) if extension else None


class ToralWarning(UserWarning):
    """What the command line would print as a warning."""


def warn(messages: Iterable[str]) -> None:
    """Gives each message as a warning, at the nearest line outside this package."""
    package = os.path.dirname(__file__)
    frame = inspect.currentframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame = frame.f_back
        level += 1
    for message in messages:
        warnings.warn(message.removeprefix("warning: "), ToralWarning, stacklevel=level)

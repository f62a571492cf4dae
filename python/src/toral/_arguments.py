"""Checks the arguments that the native module cannot describe faults in."""

from __future__ import annotations

import operator
import os
from typing import SupportsIndex, TypeAlias, TypeVar

from ._errors import InputError
from ._field import Field, FieldLike

PathLike: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
T = TypeVar("T")


def integer(name: str, value: SupportsIndex, least: int, most: int) -> int:
    """Takes the integers of Sage and NumPy too."""
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not least <= number <= most:
        raise InputError(f"{name} must be from {least} to {most}")
    return number


def as_seed(value: SupportsIndex) -> int:
    return integer("seed", value, 0, 2**64 - 1)


def instance(name: str, value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be of type {kind.__name__}, not {type(value).__name__}")
    return value


def as_bytes(text: str | bytes) -> bytes:
    if isinstance(text, str):
        return text.encode(errors="replace")
    if isinstance(text, (bytes, bytearray, memoryview)):
        return bytes(text)
    raise TypeError(f"text must be str or bytes, not {type(text).__name__}")


def field_name(field: FieldLike | None) -> str | None:
    return None if field is None else str(Field(field))

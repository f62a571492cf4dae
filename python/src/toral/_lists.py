"""Lists of integers go to and from the library as its JSON files, and so get the same checks."""

from __future__ import annotations

import io
import itertools
import json
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, SupportsIndex, TypeVar

from ._errors import InputError
from ._field import Field

T = TypeVar("T")

# Other threads and Ctrl-C get their turn between two chunks.
_ROWS_PER_CHUNK = 500
_BYTES_PER_CHUNK = 1 << 16
_LARGEST_TEXT = 2 << 30


def _plain(value: Any) -> int | list[Any]:
    """What `json` does not know: the integers, arrays and vectors of NumPy and Sage."""
    try:
        return operator.index(value)
    except TypeError:
        # To be iterable is not enough: an element of a finite field may be so too.
        if hasattr(value, "__len__") or isinstance(value, Iterator):
            return list(value)
    raise TypeError(f"entries must be integers, not {type(value).__name__}")


def _text(value: object) -> bytes:
    return json.dumps(value, default=_plain, separators=(",", ":"), allow_nan=False).encode()


def header(
    field: Field, modulus: Iterable[SupportsIndex] | None, dim: SupportsIndex
) -> dict[str, object]:
    described: dict[str, object] = {"p": field.characteristic, "k": field.degree}
    if modulus is not None:
        described["modulus"] = [operator.index(coefficient) for coefficient in modulus]
    return {"field": described, "dim": operator.index(dim)}


def read(
    parse: Callable[[bytes], T], start: Mapping[str, object], key: str, rows: Iterable[object]
) -> T:
    """Parses the file that has the keys of `start`, and `rows` under `key`."""
    if isinstance(rows, (str, bytes, Mapping)) or not isinstance(rows, Iterable):
        raise TypeError(f"{key} must be a list of lists, not {type(rows).__name__}")
    text = bytearray(_text({**start, key: []}).removesuffix(b"]}"))
    remaining = iter(rows)
    while chunk := list(itertools.islice(remaining, _ROWS_PER_CHUNK)):
        text += _text(chunk)[1:-1] + b","
        if len(text) > _LARGEST_TEXT:
            raise InputError(f"{key}: larger than the limit of 2.0 GiB as text")
    try:
        return parse(bytes(text).removesuffix(b",") + b"]}")
    except InputError as fault:
        raise InputError(without_line(str(fault))) from None


def products_in(text: bytes) -> list[list[int]]:
    """The entries of a file that the library wrote, which has one on each line."""
    entries = io.BytesIO(text.partition(b'"products": [')[2].removesuffix(b"]}\n"))
    products: list[list[int]] = []
    while lines := entries.readlines(_BYTES_PER_CHUNK):
        products += json.loads(b"[" + b"".join(lines).strip(b",\n") + b"]")
    return products


def without_line(message: str) -> str:
    """The caller never saw the file, so its line numbers would mislead."""
    return re.sub(r"\bline 1: ", "", message)

"""Finite fields, by their order."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import SupportsIndex, TypeAlias

from . import _native


@dataclass(frozen=True, init=False, repr=False)
class Field:
    """GF(p^k), for any prime p with p^k below 2^64.

    >>> Field(64) == Field("2^6") == Field("GF(2^6)")
    True
    """

    characteristic: int
    degree: int

    def __init__(self, order: FieldLike) -> None:
        if isinstance(order, (str, Field)):
            name = str(order)
        elif isinstance(order, SupportsIndex):
            name = str(operator.index(order))
        else:
            raise TypeError(f'a field is its order, as 64 or "2^6", not {type(order).__name__}')
        characteristic, degree = _native.parse_field(name)
        object.__setattr__(self, "characteristic", characteristic)
        object.__setattr__(self, "degree", degree)

    @property
    def order(self) -> int:
        """The number of elements."""
        return int(self.characteristic**self.degree)

    def __str__(self) -> str:
        exponent = f"^{self.degree}" if self.degree > 1 else ""
        return f"GF({self.characteristic}{exponent})"

    def __repr__(self) -> str:
        return f"Field('{self}')"


FieldLike: TypeAlias = Field | str | SupportsIndex

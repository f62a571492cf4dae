"""What an algebra is: its name, its ideals and its chief factors."""

from __future__ import annotations

import itertools
import json
import os
from functools import cached_property
from typing import Any

from . import _native
from ._answers import _Owner, _Span
from ._arguments import PathLike


class Section(_Span):
    """An ideal, or one modulo another. With a name, `basis` has the table of that name."""

    name: str | None
    """As `Algebra.chevalley` takes it. Only summands and chief factors are searched for one."""

    def __init__(self, algebra: _Owner, basis: list[list[int]], name: str | None = None) -> None:
        self._algebra = algebra
        self._basis = basis
        self.name = name

    @property
    def basis(self) -> list[list[int]]:
        """The vectors, as lists of integers like those of the JSON files."""
        return [list(vector) for vector in self._basis]

    @property
    def dim(self) -> int:
        """The number of basis vectors."""
        return len(self._basis)

    def __repr__(self) -> str:
        name = f" {self.name}" if self.name else ""
        return f"<{self._kind()}{name} of dimension {self.dim}>"

    def _kind(self) -> str:
        return "section"


class Ideal(Section):
    """An ideal of an algebra."""

    def to_sage(self) -> Any:
        """Sage's own ideal, after `Algebra.from_sage`."""
        return self._algebra._in_sage().algebra.ideal(self.elements)

    def _kind(self) -> str:
        return "ideal"


class ChiefFactor(Section):
    """A minimal ideal modulo the factors before it. Its basis is a lift to the algebra."""

    is_abelian: bool

    def __init__(self, algebra: _Owner, stated: dict[str, Any]) -> None:
        super().__init__(algebra, stated["basis"], stated["name"])
        self.is_abelian = stated["abelian"]

    def _kind(self) -> str:
        return "abelian chief factor" if self.is_abelian else "chief factor"


class Structure(_Span):
    """The verified answer of `Algebra.identify`. `print` gives it in words."""

    def __init__(self, algebra: _Owner, words: str, file: bytes) -> None:
        self._algebra = algebra
        self._words = words
        self._file = file

    @cached_property
    def _stated(self) -> dict[str, Any]:
        return dict(json.loads(self._file))

    @property
    def name(self) -> str | None:
        """The name, as `Algebra.chevalley` takes it, if one was found."""
        name: str | None = self._stated["name"]
        return name

    @property
    def basis(self) -> list[list[int]]:
        """A basis on which the algebra has the table of its name. Without a name it is empty."""
        return [list(vector) for vector in self._stated.get("basis", [])]

    @property
    def is_simple(self) -> bool:
        """Whether it is not abelian, and has no ideal but 0 and itself."""
        return bool(self._stated["simple"])

    @property
    def is_solvable(self) -> bool:
        """Whether its derived series reaches 0."""
        return bool(self._stated["solvable"])

    @property
    def is_restricted(self) -> bool:
        """Whether ad(x)^p is an inner derivation for every x."""
        return bool(self._stated["restricted"])

    @property
    def centroid_dim(self) -> int | None:
        """The dimension of the centroid, unless its equations are past the limit."""
        dim: int | None = self._stated["centroid_dim"]
        return dim

    @property
    def radical(self) -> Ideal:
        """The largest solvable ideal."""
        return Ideal(self._algebra, self._stated["radical"])

    @property
    def nilradical(self) -> Ideal:
        """The largest nilpotent ideal."""
        return Ideal(self._algebra, self._stated["nilradical"])

    @property
    def quotient(self) -> Section | None:
        """The algebra modulo its radical, if a name was found for that."""
        name = self._stated["quotient_name"]
        return Section(self._algebra, self._stated["quotient_basis"], name) if name else None

    @property
    def summands(self) -> list[Ideal]:
        """Ideals whose direct sum it is. They are indecomposable if `centroid_dim` is known."""
        return [Ideal(self._algebra, own["basis"], own["name"]) for own in self._stated["summands"]]

    @property
    def chief_factors(self) -> list[ChiefFactor]:
        """The factors of a chief series, from the bottom up."""
        return [ChiefFactor(self._algebra, own) for own in self._stated["chief_factors"]]

    @property
    def chief_series(self) -> list[Ideal]:
        """The ideals between which those factors lie, from 0 to the whole algebra."""
        bases = (own["basis"] for own in self._stated["chief_factors"])
        nothing: list[list[int]] = []
        return [
            Ideal(self._algebra, basis) for basis in itertools.accumulate(bases, initial=nothing)
        ]

    def to_text(self) -> str:
        """The text of its JSON file."""
        return self._file.decode()

    def save(self, path: PathLike) -> None:
        """Writes its JSON file, which `toral verify` checks."""
        _native.save_bytes(self._file, os.fsdecode(path))

    def __str__(self) -> str:
        return self._words

    def __repr__(self) -> str:
        return f"<structure of {self.name or 'an algebra'} over {self._algebra.field}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Structure, (self._algebra, self._words, self._file)

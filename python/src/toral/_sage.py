"""A Sage Lie algebra as a table, and vectors as its elements."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex

from ._errors import InputError

_LARGEST_DIM = 4096


def _terms(element: Any) -> dict[Any, Any]:
    """The non-zero coordinates in whatever holds the element: matrices, or a larger algebra.

    Sage's own coordinates are missing for matrix algebras, and refer to the parent in subalgebras.
    """
    while hasattr(element, "value"):
        element = element.value
    terms = element.dict() if hasattr(element, "dict") else element.monomial_coefficients()
    return {key: c for key, c in terms.items() if c}


def _basis_of(algebra: Any) -> list[Any]:
    if not hasattr(algebra, "basis"):
        raise InputError(f"Sage gives no basis for {algebra}")
    family = algebra.basis()
    # A finite family may list its elements in another order than its keys.
    keys = list(itertools.islice(family.keys(), _LARGEST_DIM + 1))
    if not 1 <= len(keys) <= _LARGEST_DIM:
        raise InputError(f"the dimension must be from 1 to the limit of {_LARGEST_DIM}")
    return [family[key] for key in keys]


class _Span:
    """Finds coordinates on a basis whose vectors are given by their terms."""

    def __init__(self, ring: Any, rows: list[dict[Any, Any]]) -> None:
        from sage.matrix.constructor import matrix

        self._ring = ring
        keys = dict.fromkeys(key for row in rows for key in row)
        self._columns = {key: column for column, key in enumerate(keys)}
        self._rows = None
        if len(keys) == len(rows) and all(list(row.values()) == [1] for row in rows):
            return
        self._rows = matrix(ring, [[row.get(key, 0) for key in keys] for row in rows])
        self._pivots = self._rows.pivots()
        if len(self._pivots) < len(rows):
            raise InputError("the basis that Sage gives is linearly dependent")
        self._inverse = self._rows.matrix_from_columns(self._pivots).inverse()

    def coordinates(self, terms: dict[Any, Any]) -> dict[int, Any] | None:
        """The non-zero coordinates by index, or nothing for a vector outside the span."""
        if not terms.keys() <= self._columns.keys():
            return None
        entries = {self._columns[key]: c for key, c in terms.items()}
        if self._rows is None or not entries:
            return entries
        from sage.modules.free_module_element import vector

        whole = vector(self._ring, [entries.get(j, 0) for j in range(len(self._columns))])
        solution = vector(self._ring, [whole[j] for j in self._pivots]) * self._inverse
        return dict(solution.dict()) if solution * self._rows == whole else None


class SageAlgebra:
    """A Sage Lie algebra with its basis in a fixed order."""

    def __init__(self, algebra: Any) -> None:
        if not (hasattr(algebra, "bracket") and hasattr(algebra, "base_ring")):
            raise TypeError(f"expected a Sage Lie algebra, not {type(algebra).__name__}")
        from ._sage_field import SageField

        self.algebra = algebra
        self.scalars = SageField(algebra.base_ring())
        self.basis = _basis_of(algebra)
        self._span = _Span(self.scalars.ring, [_terms(b) for b in self.basis])

    def _coordinates(self, element: Any, what: str) -> dict[int, Any]:
        coordinates = self._span.coordinates(_terms(element))
        if coordinates is None:
            raise InputError(f"{what} is not in the span of the algebra's basis")
        return coordinates

    def products(self) -> Iterator[tuple[int, int, int, int]]:
        for (i, x), (j, y) in itertools.combinations(enumerate(self.basis, 1), 2):
            for k, c in self._coordinates(x.bracket(y), f"[b{i}, b{j}]").items():
                yield i, j, k + 1, self.scalars.code(c)

    def coefficients(self, element: Any) -> list[Any]:
        coordinates = self._coordinates(self.algebra(element), "the element")
        return [coordinates.get(k, self.scalars.ring.zero()) for k in range(len(self.basis))]

    def coefficients_over(self, other: SageAlgebra, element: Any) -> list[Any]:
        """The coefficients, for use in an algebra that must have the same scalars."""
        own = self.scalars
        if own.field.degree > 1 and own.modulus != other.scalars.modulus:
            raise InputError(f"the fields differ in their moduli: {own.ring}, {other.scalars.ring}")
        return [other.scalars.scalar(own.code(c)) for c in self.coefficients(element)]

    def as_integers(self, vector: Any) -> Any:
        """The codes of an element. A list of codes stays as it is."""
        if not hasattr(vector, "bracket"):
            return vector
        return [self.scalars.code(c) for c in self.coefficients(vector)]

    def combine(self, coefficients: list[Any], elements: list[Any]) -> Any:
        if len(coefficients) != len(elements):
            raise InputError(f"the vector has {len(coefficients)} entries, not {len(elements)}")
        terms = (c * x for c, x in zip(coefficients, elements, strict=True) if c)
        return sum(terms, self.algebra.zero())

    def element(self, vector: Iterable[SupportsIndex]) -> Any:
        scalars = [self.scalars.scalar(operator.index(code)) for code in vector]
        return self.combine(scalars, self.basis)

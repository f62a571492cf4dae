"""The elements of a Sage finite field, as toral's integers."""

from __future__ import annotations

import random
from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from ._errors import InputError
from ._field import Field


def _is_prime(ring: Any) -> bool:
    return bool(ring.base_ring() is ring)


def _tower_basis(ring: Any) -> list[Any]:
    """A basis over the prime field. A field may be a quotient ring over another extension."""
    if _is_prime(ring):
        return [ring.one()]
    below = _tower_basis(ring.base_ring())
    return [ring.gen() ** i * ring(b) for i in range(ring.degree()) for b in below]


def _digits(ring: Any, scalar: Any) -> list[int]:
    """The coefficients on `_tower_basis`."""
    if _is_prime(ring):
        return [int(scalar)]
    polynomial = scalar.polynomial() if hasattr(scalar, "polynomial") else scalar.lift()
    return [d for i in range(ring.degree()) for d in _digits(ring.base_ring(), polynomial[i])]


def common_ring(matrices: list[Any]) -> Any:
    if not all(hasattr(own, "base_ring") and hasattr(own, "nrows") for own in matrices):
        raise TypeError("expected Sage matrices")
    rings = {own.base_ring() for own in matrices}
    if len(rings) != 1:
        raise InputError("there must be at least one matrix, and all over one field")
    return rings.pop()


class SageField:
    """Codes refer to the powers of the field's own generator, wherever it has the full degree."""

    def __init__(self, ring: Any) -> None:
        if not (ring.is_field() and ring.is_finite()):
            raise InputError(f"the algebra must be over a finite field, not {ring}")
        self.ring = ring
        self.field = Field(ring.cardinality())
        self._prime = GF(self.field.characteristic)
        self._codes: dict[Any, int] = {}
        self._scalars: dict[int, Any] = {}
        self._powers, on_tower = self._power_basis()
        self._to_powers = on_tower.inverse()
        generator = self._powers[min(1, self.field.degree - 1)]
        overflow = self._on_powers(self._powers[-1] * generator)
        self.modulus = [int(-c) for c in overflow] + [1]

    def _power_basis(self) -> tuple[list[Any], Any]:
        tower = _tower_basis(self.ring)
        choices = random.Random(1)
        generator = self.ring.gen()
        while True:
            powers = [generator**i for i in range(self.field.degree)]
            on_tower = matrix(self._prime, [_digits(self.ring, power) for power in powers])
            if on_tower.is_invertible():
                return powers, on_tower
            generator = sum(choices.randrange(self.field.characteristic) * b for b in tower)

    def _on_powers(self, scalar: Any) -> Any:
        return vector(self._prime, _digits(self.ring, scalar)) * self._to_powers

    def code(self, scalar: Any) -> int:
        scalar = self.ring(scalar)
        if scalar not in self._codes:
            p = self.field.characteristic
            self._codes[scalar] = sum(int(d) * p**i for i, d in enumerate(self._on_powers(scalar)))
        return self._codes[scalar]

    def scalar(self, code: int) -> Any:
        p = self.field.characteristic
        if self.field.degree > 1 and not 0 <= code < self.field.order:
            raise InputError(f"{code} is not an element of {self.field}")
        if code not in self._scalars:
            terms = (code // p**i % p * power for i, power in enumerate(self._powers))
            self._scalars[code] = sum(terms, self.ring.zero())
        return self._scalars[code]

    def codes(self, entries: Any) -> list[list[int]]:
        return [[self.code(entry) for entry in row] for row in entries.rows()]

    def matrix(self, codes: list[list[int]]) -> Any:
        return matrix(self.ring, [[self.scalar(code) for code in row] for row in codes])

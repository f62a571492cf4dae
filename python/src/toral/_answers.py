"""Tori, Chevalley bases and isomorphisms.

An entry of a vector is the integer whose base-p digits are its coefficients on 1, x, x^2, ...
modulo the algebra's `modulus`, as in the JSON files.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from . import _native
from ._errors import Error
from ._field import Field
from ._writable import Writable

if TYPE_CHECKING:
    from ._sage import SageAlgebra


class _Owner(Protocol):
    """What an answer needs of the `Algebra` that it lies in."""

    @property
    def dim(self) -> int: ...
    @property
    def field(self) -> Field: ...
    def element(self, vector: list[int]) -> Any: ...
    def parse_torus(self, text: str) -> Torus: ...
    def parse_basis(self, text: str) -> ChevalleyBasis: ...
    def parse_isomorphism(self, text: str) -> Isomorphism: ...
    def _in_sage(self) -> SageAlgebra: ...
    def _as_matrices(self, vectors: list[list[int]]) -> list[Any]: ...


class _Span:
    """Vectors of an algebra."""

    _algebra: _Owner

    @property
    def basis(self) -> list[list[int]]:
        raise NotImplementedError

    @property
    def elements(self) -> list[Any]:
        """The vectors as elements of the Sage algebra, after `Algebra.from_sage`."""
        return [self._algebra.element(vector) for vector in self.basis]

    @property
    def matrices(self) -> list[Any]:
        """The vectors as matrices, after `Algebra.from_matrices`. They are Sage's if those were."""
        return self._algebra._as_matrices(self.basis)


_Handle = TypeVar("_Handle", bound=_native.Torus | _native.ChevalleyBasis | _native.Isomorphism)


class _Vectors(_Span, Writable, Generic[_Handle]):
    _handle: _Handle

    def __init__(self, handle: _Handle, algebra: _Owner) -> None:
        self._handle = handle
        self._algebra = algebra

    @property
    def basis(self) -> list[list[int]]:
        """The vectors, as lists of integers like those of the JSON files."""
        return self._handle.basis()


class Torus(_Vectors[_native.Torus]):
    """A basis of a subspace, from `Algebra.search` or `Algebra.parse_torus`."""

    @property
    def dim(self) -> int:
        """The number of basis vectors."""
        return self._handle.dim()

    def __repr__(self) -> str:
        return f"<torus of dimension {self.dim} over {self._algebra.field}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._algebra.parse_torus, (self.to_text(),)


class NotFound(Error):
    """No split maximal toral subalgebra was found. That is no proof that none exists."""

    largest: Torus
    """The largest split toral subalgebra that the search met."""

    def __init__(self, message: str, largest: Torus) -> None:
        super().__init__(message, largest)
        self.largest = largest


class ChevalleyBasis(_Vectors[_native.ChevalleyBasis]):
    """A basis on which an algebra has exactly the table of `Algebra.chevalley(root_datum, field)`."""

    @property
    def root_datum(self) -> str:
        """The name, as `Algebra.chevalley` takes it."""
        return self._handle.root_datum()

    @property
    def isomorphic_to(self) -> list[str]:
        """The other names with the same algebra over this field, up to 1,000 of them."""
        return self._handle.isomorphic_to()

    @property
    def cartan_matrix(self) -> list[list[int]]:
        """Entry (i, j) is the value of simple root i on simple coroot j, in Bourbaki's numbering."""
        return self._handle.cartan_matrix()

    @property
    def roots(self) -> list[list[int]]:
        """For each basis vector, its root on the simple roots. A vector of the torus has zeros."""
        return self._handle.roots()

    def __repr__(self) -> str:
        return f"<Chevalley basis of {self.root_datum} over {self._algebra.field}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._algebra.parse_basis, (self.to_text(),)


class Isomorphism(_Vectors[_native.Isomorphism]):
    """A linear map. Its `basis` holds the images of the first algebra's basis vectors."""

    def __init__(
        self, handle: _native.Isomorphism, algebra: _Owner, source: _Owner | None = None
    ) -> None:
        super().__init__(handle, algebra)
        self._source = source
        self._images: list[Any] | None = None

    def __call__(self, element: Any) -> Any:
        """The image of a Sage element, where both algebras are from Sage and over one field."""
        if self._source is None:
            raise TypeError("a map that was read from a file does not know its first algebra")
        source = self._source._in_sage()
        target = self._algebra._in_sage()
        if self._images is None:
            self._images = self.elements
        return target.combine(source.coefficients_over(target, element), self._images)

    def __repr__(self) -> str:
        return f"<isomorphism in dimension {self._algebra.dim} over {self._algebra.field}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._algebra.parse_isomorphism, (self.to_text(),), {"_source": self._source}


@dataclass(frozen=True)
class WeightSpace:
    """The vectors v with [h, v] = weight[i] * v, where h is basis vector i of a torus."""

    weight: list[int]
    basis: list[list[int]]
    _algebra: _Owner = field(repr=False, compare=False)

    @property
    def elements(self) -> list[Any]:
        """The basis as elements of the Sage algebra, after `Algebra.from_sage`."""
        return [self._algebra.element(vector) for vector in self.basis]

"""Lie algebras, and what can be asked of them."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias

from . import _lists, _native
from ._answers import ChevalleyBasis, Isomorphism, NotFound, Torus, WeightSpace
from ._arguments import PathLike, as_bytes, as_seed, field_name, instance
from ._errors import warn
from ._field import Field, FieldLike
from ._structure import Structure
from ._writable import Writable

if TYPE_CHECKING:
    from ._sage import SageAlgebra
    from ._sage_field import SageField

Subspace: TypeAlias = Torus | Iterable[Any]


class Algebra(Writable):
    """A Lie algebra over a finite field, given by structure constants. It never changes.

    Make one with `chevalley`, `load`, `parse`, `from_products`, `from_matrices` or `from_sage`. A
    field is given as 64, "2^6", "GF(2^6)" or a `Field`. A seed always gives the same answer.
    """

    _handle: _native.Algebra
    _sage_scalars: SageField | None = None

    def __init__(self, handle: _native.Algebra, sage: SageAlgebra | None = None) -> None:
        if not isinstance(handle, _native.Algebra):
            raise TypeError("use Algebra.chevalley, load, parse, from_products or from_sage")
        self._handle = handle
        self._sage = sage

    @classmethod
    def chevalley(cls, root_datum: str, field: FieldLike) -> Algebra:
        """The standard table of a name such as E8, A5(2), GL3, A3simple, 2A3sc or A2ad+G2."""
        return cls(_native.Algebra.chevalley(root_datum, str(Field(field))))

    @classmethod
    def load(cls, path: PathLike, field: FieldLike | None = None) -> Algebra:
        """Reads and checks a JSON, GAP, Magma or Sage file. With `field`, it is read over that."""
        name = os.fsdecode(path)
        algebra = cls(_native.Algebra.load(name, field_name(field)))
        warn(f"{name}: {warning}" for warning in algebra.warnings)
        return algebra

    @classmethod
    def parse(cls, text: str | bytes, field: FieldLike | None = None) -> Algebra:
        """`load`, on the text of a file."""
        algebra = cls(_native.Algebra.parse(as_bytes(text), field_name(field)))
        warn(algebra.warnings)
        return algebra

    @classmethod
    def from_products(
        cls,
        field: FieldLike,
        dim: SupportsIndex,
        products: Iterable[Iterable[SupportsIndex]],
        modulus: Iterable[SupportsIndex] | None = None,
    ) -> Algebra:
        """Checks and makes the algebra in which each (i, j, k, c) gives the coefficient c of b_k in
        [b_i, b_j]. Indices count from 1, as in the JSON files, and (j, i) is implied.

        The base-p digits of c are its coefficients on 1, x, x^2, ... modulo `modulus`, which lists
        the constant term first and is Conway's by default, where toral knows that.

        >>> Algebra.from_products(5, 3, [(1, 2, 3, 1), (3, 1, 1, 2), (3, 2, 2, -2)])
        <Lie algebra of dimension 3 over GF(5)>
        """
        header = _lists.header(Field(field), modulus, dim)
        handle = _lists.read(
            lambda text: _native.Algebra.parse(text, None), header, "products", products
        )
        warn(map(_lists.without_line, handle.warnings()))
        return cls(handle)

    @classmethod
    def parse_matrices(cls, text: str | bytes, field: FieldLike | None = None) -> Algebra:
        """The algebra that the matrices in the text of a JSON, GAP or Magma file generate."""
        algebra = cls(_native.Algebra.parse_matrices(as_bytes(text), field_name(field)))
        warn(algebra.warnings)
        return algebra

    @classmethod
    def from_matrices(
        cls,
        field: FieldLike,
        matrices: Iterable[Any],
        modulus: Iterable[SupportsIndex] | None = None,
    ) -> Algebra:
        """The algebra that square matrices generate, with entries as in `from_products`.

        >>> Algebra.from_matrices(5, [[[0, 1], [0, 0]], [[0, 0], [1, 0]]]).matrices[2]
        [[1, 0], [0, 4]]
        """
        header = {"field": _lists.header(Field(field), modulus, 0)["field"]}
        handle = _lists.read(
            lambda text: _native.Algebra.parse(text, None), header, "matrices", matrices
        )
        warn(map(_lists.without_line, handle.warnings()))
        return cls(handle)

    @classmethod
    def from_sage_matrices(cls, matrices: Iterable[Any]) -> Algebra:
        """The same for Sage's matrices over one finite field. Answers then have such `matrices`."""
        from ._sage_field import SageField, common_ring

        given = list(matrices)
        scalars = SageField(common_ring(given))
        algebra = cls.from_matrices(scalars.field, map(scalars.codes, given), scalars.modulus)
        algebra._sage_scalars = scalars
        return algebra

    @classmethod
    def from_sage(cls, algebra: Any) -> Algebra:
        """A finite-dimensional Sage Lie algebra over a finite field, on its `basis()`.

        The `elements` of each answer are then elements of that algebra.
        """
        from ._sage import SageAlgebra

        sage = SageAlgebra(algebra)
        scalars = sage.scalars
        table = cls.from_products(scalars.field, len(sage.basis), sage.products(), scalars.modulus)
        return cls(table._handle, sage)

    def on_random_basis(self, seed: SupportsIndex = 1) -> Algebra:
        """The same algebra on a uniformly random basis. It has no tie to Sage."""
        return Algebra(self._handle.on_random_basis(as_seed(seed)))

    @property
    def dim(self) -> int:
        """The dimension."""
        return self._handle.dim()

    @property
    def field(self) -> Field:
        """The field of scalars."""
        return Field(self._handle.order())

    @property
    def modulus(self) -> list[int]:
        """The polynomial that integer entries refer to, constant term first."""
        return self._handle.modulus()

    @property
    def warnings(self) -> list[str]:
        """What the input may not have meant, such as a coefficient that reduces to 0."""
        return self._handle.warnings()

    @property
    def matrices(self) -> list[Any]:
        """The basis, if it consists of matrices. It starts with the independent given ones."""
        return self._converted(self._handle.matrices())

    def products(self) -> list[list[int]]:
        """The non-zero [i, j, k, c] with i < j, as `from_products` takes them."""
        return _lists.products_in(_native.text(self._handle, "json"))

    def element(self, vector: Iterable[SupportsIndex]) -> Any:
        """The Sage element with these integer entries, after `from_sage`."""
        return self._in_sage().element(vector)

    def search(self, algorithm: str = "walk", seed: SupportsIndex = 1) -> Torus:
        """A verified split maximal toral subalgebra, by "walk", "paper" or another algorithm.

        Raises `NotFound`, which is no proof that none exists.
        """
        handle, failure = self._handle.search(instance("algorithm", algorithm, str), as_seed(seed))
        torus = Torus(handle, self)
        if failure is not None:
            raise NotFound(failure, torus)
        return torus

    def recognise(self, seed: SupportsIndex = 1) -> ChevalleyBasis:
        """The algebra's name and a verified Chevalley basis. Raises `Unmatched`."""
        return ChevalleyBasis(self._handle.recognise(None, as_seed(seed)), self)

    recognize = recognise

    def recognise_as(self, root_datum: str, seed: SupportsIndex = 1) -> ChevalleyBasis:
        """`recognise` with the basis for a given name, where the algebra has several."""
        name = instance("root_datum", root_datum, str)
        return ChevalleyBasis(self._handle.recognise(name, as_seed(seed)), self)

    def identify(self, seed: SupportsIndex = 1) -> Structure:
        """What the algebra is: its name if it has one, its summands, radicals and chief factors."""
        return Structure(self, *self._handle.identify(as_seed(seed)))

    def isomorphism(self, other: Algebra, seed: SupportsIndex = 1) -> Isomorphism:
        """A verified isomorphism to `other`. Raises `Unmatched`."""
        target = instance("other", other, Algebra)
        return Isomorphism(self._handle.isomorphism(target._handle, as_seed(seed)), target, self)

    def verify(self, torus: Subspace) -> Literal[True]:
        """Checks exactly that `torus` is a split maximal toral subalgebra, or raises `Rejection`.

        It is a `Torus`, a list of vectors of integers, or a list of Sage elements.
        """
        self._handle.verify(self._subspace(torus))
        return True

    def verify_basis(self, basis: ChevalleyBasis) -> Literal[True]:
        """Checks exactly that the algebra has the named table on `basis`, or raises `Mismatch`."""
        self._handle.verify_basis(instance("basis", basis, ChevalleyBasis)._handle)
        return True

    def verify_isomorphism(self, other: Algebra, map: Isomorphism) -> Literal[True]:
        """Checks exactly that `map` is an isomorphism to `other`, or raises `Mismatch`."""
        target = instance("other", other, Algebra)
        self._handle.verify_isomorphism(target._handle, instance("map", map, Isomorphism)._handle)
        return True

    def witness(self, torus: Subspace) -> list[int] | None:
        """If `torus` is split toral and not maximal, a further semisimple element that centralises it."""
        return self._handle.witness(self._subspace(torus))

    def weight_spaces(self, torus: Subspace) -> list[WeightSpace]:
        """The weight spaces of a split toral subalgebra. Raises `Rejection` for another subspace."""
        spaces = self._handle.weight_spaces(self._subspace(torus))
        return [WeightSpace(weight, basis, self) for weight, basis in spaces]

    def parse_torus(self, text: str | bytes) -> Torus:
        """Reads the text of a torus file of this algebra. It is not verified yet."""
        return Torus(self._handle.parse_torus(as_bytes(text)), self)

    def parse_basis(self, text: str | bytes) -> ChevalleyBasis:
        """Reads the text of a Chevalley basis of this algebra. It is not verified yet."""
        return ChevalleyBasis(self._handle.parse_basis(as_bytes(text)), self)

    def parse_isomorphism(self, text: str | bytes) -> Isomorphism:
        """Reads the text of a map into this algebra. It is not verified yet."""
        return Isomorphism(self._handle.parse_isomorphism(as_bytes(text)), self)

    def _subspace(self, torus: Subspace) -> _native.Torus:
        if isinstance(torus, Torus):
            return torus._handle
        rows = torus if self._sage is None else map(self._sage.as_integers, torus)
        header = _lists.header(self.field, self.modulus, self.dim)
        return _lists.read(self._handle.parse_torus, header, "basis", rows)

    def _as_matrices(self, vectors: list[list[int]]) -> list[Any]:
        return self._converted(self._handle.as_matrices(self._subspace(vectors)))

    def _converted(self, matrices: list[list[list[int]]] | None) -> list[Any]:
        if matrices is None:
            raise TypeError("only an algebra that was given by matrices has matrices")
        return list(map(self._sage_scalars.matrix, matrices)) if self._sage_scalars else matrices

    def _in_sage(self) -> SageAlgebra:
        if self._sage is None:
            raise TypeError("only an algebra from Algebra.from_sage has elements")
        return self._sage

    def __repr__(self) -> str:
        return f"<Lie algebra of dimension {self.dim} over {self.field}>"

    def __reduce__(self) -> tuple[Any, ...]:
        if self._sage is not None:
            return Algebra.from_sage, (self._sage.algebra,)
        if self._sage_scalars is not None:
            return Algebra.from_sage_matrices, (self.matrices,)
        if (matrices := self._handle.matrices()) is not None:
            return Algebra.from_matrices, (self.field, matrices, self.modulus)
        return Algebra.parse, (self.to_text(),)

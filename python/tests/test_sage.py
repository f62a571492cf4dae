"""Checks each answer with Sage's own arithmetic."""

import itertools
import pickle

import pytest

import toral
from toral import Algebra

sage = pytest.importorskip("sage.all__sagemath_modules")
examples = pytest.importorskip("sage.algebras.lie_algebras.examples")
LieAlgebra = pytest.importorskip("sage.algebras.lie_algebras.lie_algebra").LieAlgebra
GF = sage.GF


def tower():
    y = sage.polygen(GF(4, "a"), "y")
    return y.parent().quotient(y**3 + y + 1)


def with_modulus(p, coefficients):
    return GF(p ** (len(coefficients) - 1), "w", modulus=GF(p)["x"](coefficients))


FIELDS = {
    "prime": lambda: GF(7),
    "prime with a modulus": lambda: GF(7, modulus="primitive"),
    "residues": lambda: sage.Zmod(5),
    "Conway": lambda: GF(9, "w"),
    "not primitive": lambda: with_modulus(3, [1, 0, 1]),
    "not Conway": lambda: with_modulus(2, [1, 0, 1, 1]),
    "large": lambda: with_modulus(2, [1, 1] + [0] * 61 + [1]),
    "large and odd": lambda: GF(3**20, "w", modulus="first_lexicographic"),
    "quotient ring": lambda: GF(3)["x"].quotient(GF(3)["x"]([2, 0, 2])),
    "tower": tower,
}


def scrambled_g2(field):
    """On a basis with names for keys, whose table needs the whole field."""
    g2 = LieAlgebra(field, cartan_type=["G", 2])
    old = list(g2.basis())
    t = field.gen() + field(field.base_ring().gen())
    change = sage.matrix(field, 14, 14, lambda i, j: t ** (i + 2 * j) if i < j < i + 3 else i == j)
    inverse = change.inverse()
    new = [sum((c * b for c, b in zip(row, old, strict=True)), g2.zero()) for row in change]
    names = [f"v{(5 * i) % 14}" for i in range(14)]
    table = {
        (names[i], names[j]): dict(
            zip(names, new[i].bracket(new[j]).to_vector() * inverse, strict=True)
        )
        for i, j in itertools.combinations(range(14), 2)
    }
    return LieAlgebra(field, table, names=names)


def assert_solved(lie, rank, name):
    algebra = Algebra.from_sage(lie)
    torus = algebra.search(seed=sage.Integer(2)).elements
    assert len(torus) == rank and all(h.parent() is lie for h in torus)
    assert algebra.verify(torus)
    spaces = algebra.weight_spaces(torus)
    assert sum(len(space.basis) for space in spaces) == algebra.dim
    scalar = algebra._sage.scalars.scalar
    for space in spaces:
        for v, (h, a) in itertools.product(space.elements, zip(torus, space.weight, strict=True)):
            assert v and h.bracket(v) == scalar(a) * v

    basis = algebra.recognise_as(name)
    vectors = basis.elements
    expected = {pair: lie.zero() for pair in itertools.combinations(range(algebra.dim), 2)}
    for i, j, k, c in Algebra.chevalley(name, algebra.field).products():
        expected[i - 1, j - 1] += c * vectors[k - 1]
    assert all(vectors)
    assert all(vectors[i].bracket(vectors[j]) == value for (i, j), value in expected.items())


@pytest.mark.parametrize("field", FIELDS)
def test_any_modulus(field):
    assert_solved(scrambled_g2(FIELDS[field]()), 2, "G2")


def test_codes_are_those_of_sage():
    field = with_modulus(3, [1, 0, 1])
    algebra = Algebra.from_sage(LieAlgebra(field, "x", abelian=True))
    assert algebra.modulus == [1, 0, 1]
    assert [algebra.element([n]).to_vector()[0].to_integer() for n in range(9)] == list(range(9))


def folded(field):
    a3 = LieAlgebra(field, cartan_type=["A", 3])
    return a3.subalgebra([a3.e(1) + a3.e(3), a3.f(1) + a3.f(3), a3.e(2), a3.f(2)])


def modulo_centre(field):
    a2 = LieAlgebra(field, cartan_type=["A", 2])
    return a2.quotient(a2.center())


def keyed_by_tuples(field):
    e, f, h = (0, "e"), (1, "f"), (2, "h")
    table = {(e, f): {h: field.gen()}, (h, e): {e: 2}, (h, f): {f: -2}}
    return LieAlgebra(field, table, names="e,f,h", index_set=[e, f, h])


@pytest.mark.parametrize(
    ("make", "rank", "name"),
    [
        (lambda field: LieAlgebra(field, cartan_type=["B", 3]), 3, "B3sc"),
        (lambda field: examples.sl(field, 3, representation="matrix"), 2, "A2sc"),
        (lambda field: examples.so(field, 5, representation="matrix"), 2, "B2sc"),
        (lambda field: LieAlgebra(associative=sage.MatrixSpace(field, 3)), 3, "GL3"),
        (folded, 2, "B2sc"),
        (modulo_centre, 1, "A2simple"),
        (keyed_by_tuples, 1, "A1sc"),
    ],
)
def test_any_basis_keys(make, rank, name):
    assert_solved(make(with_modulus(3, [1, 0, 1])), rank, name)


def test_an_isomorphism_maps_elements():
    field = with_modulus(3, [1, 0, 1])
    a, b = folded(field), examples.so(field, 5, representation="matrix")
    isomorphism = pickle.loads(pickle.dumps(Algebra.from_sage(a))).isomorphism(Algebra.from_sage(b))
    a = isomorphism._source._sage.algebra
    elements = [field.gen() * x for x in a.basis()]
    for x, y in itertools.combinations(elements, 2):
        assert isomorphism(x.bracket(y)) == isomorphism(x).bracket(isomorphism(y))
    assert all(isomorphism(x) and isomorphism(x).parent() is b for x in elements)
    other = Algebra.from_sage(folded(GF(9, "w")))
    with pytest.raises(toral.InputError, match="moduli"):
        Algebra.from_sage(a).isomorphism(other)(elements[0])


def test_integers_of_sage_are_integers():
    rows = sage.matrix(sage.ZZ, [(1, 2, 3, 1), (3, 1, 1, 2), (3, 2, 2, -2)])
    sl2 = Algebra.from_products(sage.Integer(5), sage.Integer(3), rows)
    assert sl2.verify(sage.matrix(GF(5), [[0, 0, 1]]))
    with pytest.raises(TypeError, match="entries must be integers"):
        Algebra.from_products(9, 2, [(1, 2, 2, GF(9, "w").gen())])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: examples.sl(sage.QQ, 2), "finite field"),
        (lambda: examples.sl(sage.Zmod(9), 2), "finite field"),
        (lambda: examples.sl(GF(2**89 - 1), 2), "below 2\\^64"),
        (lambda: examples.witt(GF(5)), "limit of 4096"),
        (lambda: examples.upper_triangular_matrices(GF(5), 2), "no basis"),
        (
            lambda: LieAlgebra(GF(5), {("x", "y"): {"z": 1}, ("z", "x"): {"x": 1}}, "x,y,z"),
            "Jacobi",
        ),
    ],
)
def test_what_is_past_the_limits_is_refused(make, message):
    with pytest.raises(toral.InputError, match=message):
        Algebra.from_sage(make())


def test_ideals_are_sages_own():
    table = {
        ("h", "e"): {"e": 2},
        ("h", "f"): {"f": -2},
        ("e", "f"): {"h": 1},
        ("x", "y"): {"y": 1},
    }
    lie = LieAlgebra(GF(9, "w"), table, names=list("efhxy"))
    structure = Algebra.from_sage(lie).identify()
    radical = structure.radical.to_sage()
    basis = lie.basis()
    assert radical.dimension() == 2 and basis["x"] in radical and basis["h"] not in radical
    assert structure.nilradical.to_sage().dimension() == 1


def test_sages_matrices_come_back_as_such():
    field = with_modulus(3, [1, 0, 1])
    given = [sage.matrix(field, [[0, field.gen()], [0, 0]]), sage.matrix(field, [[0, 0], [1, 0]])]
    algebra = pickle.loads(pickle.dumps(Algebra.from_sage_matrices(given)))
    assert algebra.matrices[:2] == given
    e, f, h = algebra.recognise_as("A1sc").matrices
    assert f * e - e * f == h != 0 and e * h - h * e == 2 * e

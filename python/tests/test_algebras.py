import csv
import json
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pytest

import toral
from toral import Algebra

SL2 = [(1, 2, 3, 1), (3, 1, 1, 2), (3, 2, 2, -2)]


def bracket(algebra, x, y):
    """Over a prime field, from the products alone."""
    z = [0] * algebra.dim
    for i, j, k, c in algebra.products():
        z[k - 1] += c * (x[i - 1] * y[j - 1] - x[j - 1] * y[i - 1])
    return [c % algebra.field.order for c in z]


def test_the_version_is_that_of_the_program(program):
    assert program("--version").stdout == f"toral {toral.__version__}\n"


def test_answers_are_those_of_the_program(program, tmp_path):
    path = tmp_path / "L.json"
    program("algebra", "B3ad", "--field", "2^6", "--seed", 4, "-o", path)
    algebra = Algebra.load(path)
    assert Algebra.chevalley("B3ad", "2^6").on_random_basis(4).to_text() == path.read_text()
    solved = program("solve", path, "--seed", 9, "--algorithm", "paper", "-o", "-")
    assert algebra.search("paper", seed=9).basis == json.loads(solved.stdout)["basis"]
    named = json.loads(program("recognise", path, "--seed", 9, "-o", "-").stdout)
    basis = algebra.recognise(seed=9)
    for key in ["root_datum", "isomorphic_to", "cartan_matrix", "roots", "basis"]:
        assert getattr(basis, key) == named[key]
    for ending in ["json", "g", "m"]:
        basis.save(tmp_path / f"basis.{ending}")
        assert program("verify", path, tmp_path / f"basis.{ending}").returncode == 0


def test_the_files_that_users_bring(inputs, program):
    with open(inputs / "expected.csv") as listing:
        cases = [row for row in csv.DictReader(listing) if "--time-limit" not in row["arguments"]]
    assert len(cases) > 30
    for case in cases:
        field = case["arguments"].removeprefix("--field ") or None
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", toral.ToralWarning)
                dim = Algebra.load(inputs / case["file"], field).search().dim
            assert "0" in case["exit"] and str(dim) in case["torus_dim"], case
        except toral.NotFound:
            assert "1" in case["exit"], case
        except toral.InputError as fault:
            said = program("solve", inputs / case["file"], *case["arguments"].split()).stderr
            assert "2" in case["exit"] and said == f"error: {fault}\n"


def test_products_come_in_any_container():
    expected = [[1, 2, 3, 1], [1, 3, 1, 3], [2, 3, 2, 2]]
    for products in [SL2, iter(SL2), np.array(SL2), [map(np.int8, entry) for entry in SL2]]:
        assert Algebra.from_products(np.int64(5), np.int32(3), products).products() == expected
    large = Algebra.chevalley("F4", 9).on_random_basis(1)
    assert Algebra.from_products(9, 52, large.products()).to_text() == large.to_text()
    abelian = Algebra.from_products(2, 2, [])
    assert (abelian.products(), abelian.search().dim) == ([], 2)


def test_a_modulus_of_its_own_is_kept(inputs):
    stored = json.loads((inputs / "a2-gf8-own-modulus.json").read_text())
    modulus = stored["field"]["modulus"]
    algebra = Algebra.from_products(8, stored["dim"], stored["products"], modulus)
    assert algebra.modulus == modulus != Algebra.chevalley("A1sc", 8).modulus
    assert Algebra.load(inputs / "a2-gf8-own-modulus.json").verify(algebra.search().basis)


def test_verdicts_on_subspaces():
    sl2 = Algebra.from_products(5, 3, SL2)
    assert sl2.verify([[0, 0, 1]]) and sl2.witness([[0, 0, 1]]) is None
    with pytest.raises(toral.Rejection, match="not split: basis vector 1"):
        sl2.verify([[1, 0, 0]])
    with pytest.raises(toral.Rejection, match="not maximal") as refusal:
        sl2.verify([])
    assert refusal.value.is_proved and any(sl2.witness([]))
    spaces = {space.weight[0]: space.basis for space in sl2.weight_spaces([[0, 0, 1]])}
    assert spaces == {0: [[0, 0, 1]], 2: [[1, 0, 0]], 3: [[0, 1, 0]]}
    with pytest.raises(toral.Rejection, match="another field or dimension"):
        Algebra.chevalley("G2", 5).verify(sl2.search())


def test_an_isomorphism_keeps_the_bracket():
    a = Algebra.chevalley("B2sc", 7).on_random_basis(1)
    b = Algebra.chevalley("B2ad", 7).on_random_basis(2)
    isomorphism = a.isomorphism(b)
    images = np.array(isomorphism.basis)
    x, y = np.arange(10), np.arange(10) ** 2
    assert list(bracket(a, x, y) @ images % 7) == bracket(b, x @ images, y @ images)
    assert a.verify_isomorphism(b, b.parse_isomorphism(isomorphism.to_text("gap")))
    with pytest.raises(toral.Mismatch, match="wrong product"):
        b.verify_isomorphism(a, isomorphism)
    with pytest.raises(toral.Mismatch, match="wrong product"):
        b.verify_basis(a.recognise())


def test_a_failure_says_what_is_known(inputs):
    with pytest.raises(toral.NotFound, match="no proof") as end:
        Algebra.load(inputs / "sl2-gf9-over-gf3.json").search()
    assert end.value.largest.dim == 1
    with pytest.raises(toral.Unmatched) as end:
        Algebra.load(inputs / "sl2-gf9-over-gf3.json").recognise()
    copy = pickle.loads(pickle.dumps(end.value))
    assert copy.over_extension[0] == toral.Field(9) and str(copy) == str(end.value)
    with pytest.raises(toral.Unmatched, match="it is not A2ad") as end:
        Algebra.chevalley("A2sc", 3).recognise_as("A2ad")
    assert end.value.is_proved and "centre" in end.value.invariants


def test_algebras_and_answers_can_be_pickled():
    algebra = Algebra.chevalley("G2", "3^40").on_random_basis(1)
    other = algebra.on_random_basis(2)
    items = [algebra, algebra.search(), algebra.recognise(), algebra.isomorphism(other)]
    for item, copy in zip(items, pickle.loads(pickle.dumps(items)), strict=True):
        assert copy.to_text() == item.to_text()


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda a: Algebra.chevalley("E9", 2), toral.InputError, "E9"),
        (lambda a: Algebra.chevalley("A99999999999", 2), toral.InputError, "4096"),
        (lambda a: Algebra.chevalley("G2", 6), ValueError, "no field of order 6"),
        (lambda a: Algebra.chevalley("G2", 2**64), ValueError, "below 2\\^64"),
        (lambda a: Algebra.chevalley("G2", 2.0), TypeError, "a field is its order"),
        (lambda a: Algebra.chevalley(None, 2), TypeError, "str"),
        (lambda a: Algebra.chevalley("D45sc", "3^40").on_random_basis(), MemoryError, "958.0 GiB"),
        (lambda a: Algebra(), TypeError, "handle"),
        (lambda a: Algebra("G2", 2), TypeError, "use Algebra.chevalley"),
        (lambda a: Algebra.load("no such.json"), FileNotFoundError, "no such.json: "),
        (lambda a: Algebra.load("."), OSError, "directory"),
        (lambda a: Algebra.parse(b"\0\0\0"), toral.InputError, "not a text file"),
        (lambda a: Algebra.parse("[" * 10**6, 2), toral.InputError, "line 1"),
        (lambda a: Algebra.parse(7), TypeError, "str or bytes"),
        (
            lambda a: Algebra.from_products(5, 3, [(0, 1, 2, 1)]),
            toral.InputError,
            "^entry 1 .*from 1",
        ),
        (lambda a: Algebra.from_products(5, 3, [(1, 2, 3)]), toral.InputError, "form"),
        (
            lambda a: Algebra.from_products(5, 3, [(1, 2, 3, 0.5)]),
            toral.InputError,
            "exact integer",
        ),
        (lambda a: Algebra.from_products(5, 3, [(1, 2, 3, 1j)]), TypeError, "not complex"),
        (lambda a: Algebra.from_products(5, 3, SL2[:2]), toral.InputError, "Jacobi"),
        (lambda a: Algebra.from_products(5, 10**9, []), toral.InputError, "4096"),
        (lambda a: Algebra.from_products(4, 3, [(1, 2, 3, 4)]), toral.InputError, "not an element"),
        (lambda a: Algebra.from_products(4, 1, [], [1, 0, 1]), toral.InputError, "not irreducible"),
        (lambda a: Algebra.from_products(5, 3, {(1, 2): 3}), TypeError, "list of lists"),
        (lambda a: Algebra.from_sage(a), TypeError, "Sage Lie algebra"),
        (lambda a: a.search("wlak"), toral.InputError, "walk"),
        (lambda a: a.search(1), TypeError, "algorithm"),
        (lambda a: a.search(seed=-1), toral.InputError, "seed must be from 0"),
        (lambda a: a.recognise(seed="1"), TypeError, "seed"),
        (lambda a: a.recognise_as("X"), toral.InputError, "X"),
        (lambda a: a.isomorphism("G2"), TypeError, "Algebra"),
        (lambda a: a.verify([[1, 0]]), toral.InputError, "^vector 1 has 2 entries, not 3"),
        (lambda a: a.verify_basis(a.search()), TypeError, "ChevalleyBasis"),
        (lambda a: a.search().elements, TypeError, "from_sage"),
        (lambda a: a.to_text("xml"), toral.InputError, "json, gap, magma"),
        (lambda a: a.save("no such/L.json"), toral.InputError, "no folder"),
    ],
)
def test_bad_input_is_an_exception_that_names_the_cause(call, kind, message):
    with pytest.raises(kind, match=message):
        call(Algebra.from_products(5, 3, SL2))


def test_a_doubt_is_a_warning_at_the_line_of_the_caller():
    with pytest.warns(toral.ToralWarning, match="^the coefficient 2 is 0 over GF") as given:
        Algebra.from_products(2, 3, SL2)
    assert given[0].filename == __file__


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a limit on addresses")
def test_a_search_that_runs_out_of_memory_raises_and_leaves_python_running():
    script = """
import resource, toral
algebra = toral.Algebra.chevalley("A50sc", 5)
resource.setrlimit(resource.RLIMIT_AS, (450 << 20, 450 << 20))
for call in algebra.search, algebra.recognise:
    try:
        call()
    except MemoryError as error:
        print(error)
print(toral.Algebra.chevalley("G2", 5).search().dim)
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ran.stdout.count("is available") == 2 and ran.stdout.endswith("2\n")

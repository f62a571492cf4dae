import pickle

import pytest

import toral
from toral import Algebra

AFFINE = [
    [[0, 1, 0], [0, 0, 0], [0, 0, 0]],
    [[0, 0, 0], [1, 0, 1], [0, 0, 0]],
    [[0, 0, 1], [0] * 3, [0] * 3],
]


def test_a_form_is_named_and_its_file_verifies(program, tmp_path):
    algebra = Algebra.chevalley("2A2sc+Res2(A1ad)", 3).on_random_basis(1)
    structure = pickle.loads(pickle.dumps(algebra.identify()))
    assert structure.name == "2A2sc+Res2(A1ad)" and len(structure.basis) == 14
    assert sorted(ideal.name for ideal in structure.summands) == ["2A2sc", "Res2(A1ad)"]
    assert (structure.is_simple, structure.is_solvable, structure.is_restricted) == (
        False,
        False,
        True,
    )
    assert "radical of dimension 1; quotient A2simple+Res2(A1ad)" in str(structure)
    assert structure.quotient.dim == 13 and structure.centroid_dim == 3
    algebra.save(tmp_path / "L.json")
    structure.save(tmp_path / "s.json")
    assert program("verify", tmp_path / "L.json", tmp_path / "s.json").returncode == 0
    with pytest.raises(TypeError, match="given by matrices"):
        _ = structure.radical.matrices


def test_matrices_get_their_answers_as_matrices():
    algebra = pickle.loads(pickle.dumps(Algebra.from_matrices(5, AFFINE)))
    assert algebra.dim == 5 and algebra.matrices[:3] == AFFINE
    structure = algebra.identify()
    assert structure.name is None and structure.basis == []
    assert [ideal.dim for ideal in structure.chief_series] == [0, 2, 5]
    assert [(own.is_abelian, own.name) for own in structure.chief_factors] == [
        (True, None),
        (False, "A1ad"),
    ]
    assert isinstance(structure.radical, toral.Ideal)
    assert all(row[:2] == [0, 0] for matrix in structure.radical.matrices for row in matrix)
    [h] = Algebra.parse_matrices("[[[0,1],[0,0]], [[0,0],[1,0]]]", 7).search().matrices
    assert (h[0][0] + h[1][1]) % 7 == 0 and any(map(any, h))
    with pytest.raises(toral.InputError, match="^matrix 2 is ragged"):
        Algebra.from_matrices(5, [[[0, 1], [0, 0]], [[0, 0], [1]]])

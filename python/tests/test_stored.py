"""What releases stored. The data named here never change."""

import inspect
import pickle
import shutil

import pytest

import toral


def test_a_released_pickle_opens_whole(inputs):
    stored = pickle.loads((inputs.parent / "format-2/objects.pickle").read_bytes())
    algebra, torus = stored["algebra"], stored["torus"]
    assert (algebra.dim, algebra.field, stored["field"]) == (10, toral.Field(4), toral.Field(4))
    assert algebra.verify(torus) and algebra.verify_basis(stored["basis"])
    assert stored["basis"].root_datum == "B2sc"
    assert stored["other"].verify_isomorphism(algebra, stored["map"])
    assert stored["weights"] == algebra.weight_spaces(torus)
    assert stored["results"].folder.parts == ("results", "c")
    assert (stored["summary"].trials, stored["summary"].successes) == (5, 4)
    assert stored["rejection"].is_proved and stored["not_found"].largest.dim == 1
    assert stored["unmatched"].over_extension == (toral.Field(4), "A2ad")
    assert isinstance(stored["input"], toral.InputError)


def test_results_of_format_2_open_with_a_warning_about_paper(inputs, tmp_path):
    shutil.copytree(inputs.parent / "format-2", tmp_path / "old")
    with pytest.warns(toral.ToralWarning) as warnings:
        rows = toral.Results(tmp_path / "old").rows()
    assert any("Version 1 of paper was wrong" in str(warning.message) for warning in warnings)
    assert len(rows) == len((tmp_path / "old/trials.csv").read_text().splitlines()) - 1
    assert {row["recognition_version"] for row in rows} == {None, 2}


def test_classes_have_their_source_and_stay_where_pickles_name_them():
    places = {
        "_algebra": "Algebra",
        "_answers": "ChevalleyBasis Isomorphism NotFound Torus WeightSpace",
        "_errors": "Error InputError Mismatch Rejection ToralWarning Unmatched",
        "_field": "Field",
        "_results": "Results RunSummary",
    }
    for module, names in places.items():
        for name in names.split():
            assert pickle.loads(f"ctoral.{module}\n{name}\n.".encode()) is getattr(toral, name)
            assert f"class {name}" in inspect.getsource(getattr(toral, name))

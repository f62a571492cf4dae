import io
import shutil

import pandas as pd
import pytest

import toral

SMALL = "root_data = ['D6ad', 'G2']; fields = [2, '3^40']; trials = 6; max_attempts = 1"


def test_rows_are_those_of_the_files(config, program, tmp_path):
    run = toral.run_config(config(SMALL), tmp_path, threads=1)
    assert run.trials == 24 and 0 < run.successes < 24
    assert (run.results / "report.html").exists() and any(run.plots.glob("*.pdf"))
    table = program("table", run.results, "--by", "family,q", "--where", "rank=2,6").stdout
    for rows, source in [
        (run.rows(), run.results / "trials.csv"),
        (run.summary(), run.results / "summary.csv"),
        (run.table(["family", "q"], {"rank": [2, 6]}), io.StringIO(table)),
    ]:
        ours = pd.DataFrame(rows)
        text = [column for column in ours if isinstance(rows[0][column], str)]
        theirs = pd.read_csv(source, dtype=dict.fromkeys(text, str)).fillna(dict.fromkeys(text, ""))
        for blank in {"recognition_version", "eigenspaces", "first_eigenspace_dim"} & set(ours):
            assert ours.pop(blank).isna().all() and theirs.pop(blank).isna().all()
        pd.testing.assert_frame_equal(ours, theirs, check_dtype=False)
    frame = pd.DataFrame(run.rows())
    assert (frame.seed.dtype, frame.solve_s.dtype) == ("int64", "float64")
    assert (frame.outcome == "success").sum() == run.successes
    for where in ["family!=D", ["rank=1..2"], {"root_datum": "G2"}]:
        assert [row["trials"] for row in run.table("field", where)] == [6, 6]


def test_every_key_has_its_type(config, tmp_path):
    run = toral.run_config(config(SMALL), tmp_path)
    with pytest.raises(toral.InputError, match="the keys are") as refusal:
        run.table("colour")
    keys = str(refusal.value).split("the keys are ")[1].split(", ")
    values = {key: run.table(key)[0][key] for key in keys}
    assert len(values) == 23 and None not in values.values()
    assert (values["q"], values["field"], values["disabled_cases"]) == (2, "GF(2)", "")


@pytest.mark.parametrize("name", ["007", "=1+1", 'a,"b"; c', "NA", "é"])
def test_a_name_stays_text(config, tmp_path, name):
    run = toral.run_config(config("root_data = 'A1sc'; fields = 3; trials = 1", name), tmp_path)
    for rows in [run.rows(), run.summary(), run.table("experiment")]:
        assert rows[0]["experiment"] == name


def test_a_run_resumes_and_never_mixes_rows(config, tmp_path):
    first = toral.run_config(config(SMALL), tmp_path).rows()
    assert (
        toral.run_config(config(SMALL.replace("trials = 6", "trials = 7")), tmp_path).rows()[:24]
        == first
    )
    with pytest.raises(toral.InputError, match="`max_attempts` was 1"):
        toral.run_config(config(SMALL + "0"), tmp_path)
    with pytest.warns(toral.ToralWarning, match="Moved the stored results"):
        assert toral.run_config(config(SMALL + "0"), tmp_path, fresh=True).trials == 24
    assert toral.run_config(config(SMALL), tmp_path / "half", shard="1/2").trials == 12
    with pytest.raises(toral.InputError, match="would overwrite stored results"):
        toral.Algebra.chevalley("G2", 2).save(tmp_path / "results/c/trials.csv")


def test_damaged_and_repeated_rows_are_left_out_with_a_warning(config, tmp_path):
    run = toral.run_config(config(SMALL), tmp_path)
    rows = run.rows()
    lines = (run.results / "trials.csv").read_text().splitlines(keepends=True)
    (run.results / "trials.csv").write_text("".join([*lines[:-1], lines[1], "\0" * 99]))
    with pytest.warns(toral.ToralWarning) as given:
        assert run.rows() == rows[:-1]
    assert len(given) == 3


def test_released_results_open(inputs, tmp_path):
    shutil.copytree(inputs.parent / "format-1", tmp_path / "old")
    with pytest.warns(toral.ToralWarning, match="Some rows come from|Version 1 of paper"):
        rows = toral.Results(tmp_path / "old").rows()
    assert len(rows) == len(pd.read_csv(tmp_path / "old/trials.csv"))
    assert {row["algorithm_version"] for row in rows} == {1}


def test_bad_runs_are_refused(config, tmp_path):
    with pytest.raises(toral.InputError, match="line 5.*trials"):
        toral.run_config(config("root_data = 'G2'; fields = 2; trails = 5"), tmp_path)
    with pytest.raises(MemoryError, match="only 40 MiB is available"):
        toral.run_config(config("root_data = 'E8'; fields = 9; trials = 1"), tmp_path, memory=40)
    with pytest.raises(toral.InputError, match="threads"):
        toral.run_config(config(SMALL), tmp_path, threads=0)
    with pytest.raises(FileNotFoundError):
        toral.run_config(tmp_path / "none.toml", tmp_path)
    with pytest.raises(toral.InputError, match="no run.json"):
        toral.Results(tmp_path).rows()

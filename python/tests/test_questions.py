import datetime
import io
import pickle
from pathlib import Path

import pandas as pd
import pytest

import toral

RACE = "root_data = ['A3ad', 'G2']; fields = 4; algorithms = ['paper', 'walk']; paired = true"
ENDLESS = "root_data = 'G2'; fields = 3; trials = 1000000000"


@pytest.fixture
def race(config, tmp_path):
    return toral.run_config(config(RACE + "; max_tries = [2, 9, 50]; trials = 12"), tmp_path)


def test_a_comparison_is_that_of_the_command(race, program):
    ours = race.compare("paper", "root_datum", {"max_tries": 50})
    words = ["--baseline", "paper", "--by", "root_datum", "--where", "max_tries=50"]
    theirs = pd.read_csv(
        io.StringIO(program("compare", race.results, *words).stdout), keep_default_na=False
    )
    pd.testing.assert_frame_equal(pd.DataFrame(ours), theirs, check_dtype=False)
    assert ours[0]["paired"] is True
    assert len(race.compare({"max_tries": 50})) == 2
    with pytest.raises(toral.InputError, match="the values of algorithm are"):
        race.compare("ryba")


def test_figures_take_the_commands_options_and_are_saved(race, tmp_path):
    figures = [
        race.plot("max_tries", "time-per-success", series=["algorithm"], width="85mm", notes=False),
        race.plot("max_tries", "time", fit_range=(2, 50), bars="range", title="-x"),
        race.plot("max_tries", "median"),
        race.plot(y="survival", where="max_tries=50"),
        race.plot_comparison("paper", "root_datum"),
        race.plot_comparison("paper", scatter=True),
    ]
    for figure in figures:
        assert figure.points and "<svg" in figure._repr_svg_()
        assert figure._repr_png_().startswith(b"\x89PNG")
    assert "lowest at try limit" in figures[0].findings[0]
    assert isinstance(figures[1].points[0]["fit_exponent"], float)
    figures[0].save(tmp_path / "f.PDF")
    assert (tmp_path / "f.PDF").read_bytes().startswith(b"%PDF")
    with pytest.raises(toral.InputError, match="must end in"):
        figures[0].save(tmp_path / "f.jpg")
    with pytest.raises(toral.InputError, match="would overwrite stored results"):
        figures[0].save(race.results / "trials.csv")
    with pytest.raises(toral.InputError, match="colour"):
        race.plot("rank", "time", colour="red")


def test_results_display_as_text_that_is_escaped(config, tmp_path):
    run = toral.run_config(config(RACE + "; trials = 1", "<i>"), tmp_path)
    table = run.table("experiment", show=["median", "time-per-success"])
    for shown in [run, run.rows(), run.summary(), table]:
        assert "&lt;i&gt;" in shown._repr_html_() and "<i>" not in shown._repr_html_()
        assert pickle.loads(pickle.dumps(shown))._repr_html_() == shown._repr_html_()
    table.save(tmp_path / "t.tex")
    assert (tmp_path / "t.tex").read_text(encoding="utf-8") == table.latex


def test_studies_are_asked_together_merged_and_reported(config, tmp_path):
    parts = [
        toral.run_config(config(f"root_data = '{name}'; fields = 3; trials = 2"), tmp_path / name)
        for name in ["G2", "A2sc"]
    ]
    both = toral.Results(*parts)
    assert len(both.table("study")) == 2 and len(both.rows()) == 4
    merged = toral.merge(parts, tmp_path / "all")
    assert merged.trials == 4
    (merged.results / "report.html").unlink()
    assert merged.report().trials == 4 and (merged.results / "report.html").exists()
    with pytest.raises(toral.InputError, match="one folder"):
        both.report()


def test_a_published_summary_answers():
    published = toral.Results(Path(__file__).parents[2] / "results/published/growth")
    with pytest.warns(toral.ToralWarning, match="summary.csv"):
        assert len(published.summary()) == 108 and published.table("p")[0]["trials"] == 360


def test_progress_is_reported_and_a_budget_ends_the_run(config, tmp_path, capsys):
    seen = []
    run = toral.run_config(config(ENDLESS), tmp_path, budget=0.5, progress=seen.append)
    assert 0 < seen[-1].done <= run.trials and seen[-1].seconds_left == 0
    budget = datetime.timedelta(seconds=0.2)
    toral.run_config(config(ENDLESS), tmp_path, budget=budget, progress=True)
    assert "of the estimated work" in capsys.readouterr().err
    with pytest.raises(toral.InputError, match="not a budget"):
        toral.run_config(config(ENDLESS), tmp_path, budget="soon")


def test_an_exception_in_the_progress_function_stops_the_run_and_keeps_its_rows(config, tmp_path):
    def impatient(progress):
        if progress.done:
            raise KeyError("enough")

    with pytest.raises(KeyError, match="enough"):
        toral.run_config(config(ENDLESS), tmp_path, progress=impatient)
    with pytest.warns(toral.ToralWarning, match="incomplete"):
        assert toral.Results(tmp_path / "results/c").summary()[0]["stop_reason"] == "unfinished"

import functools
import time

import pytest

import toral

pytestmark = pytest.mark.filterwarnings("ignore::toral.ToralWarning")


def run(folder, function, settings="", **options):
    config = folder / "c.toml"
    config.write_text(
        "[[experiment]]\nname = 'e'\nroot_data = ['B3ad']\nfields = [9]\ntrials = 3\n"
        f"algorithms = ['mine']\nmax_attempts = 1\n{settings}"
    )
    return toral.run_config(config, folder, algorithms={"mine": function}, **options).rows()


def search(algebra, seed, algorithm="paper"):
    return algebra.search(algorithm, seed)


def spin(algebra, seed):
    while True:
        algebra.search(seed=seed)


@pytest.mark.parametrize(
    ("function", "outcome", "words"),
    [
        (search, "success", ""),
        (lambda algebra, seed: search(algebra, seed).basis, "success", ""),
        (lambda algebra, seed: search(algebra, seed).basis[:1], "rejected", ""),
        (lambda algebra, seed: None, "gave-up", ""),
        (lambda algebra, seed: 1 / 0, "crashed", "ZeroDivisionError"),
        (lambda algebra, seed: "torus", "malformed-answer", "list of lists"),
        (lambda algebra, seed: [[1]], "malformed-answer", "1 entries"),
    ],
)
def test_each_end_of_a_function_is_an_outcome(tmp_path, function, outcome, words):
    rows = run(tmp_path, function)
    assert [row["outcome"] for row in rows] == [outcome] * 3
    assert all(words in row["error_output"] for row in rows)


@pytest.mark.parametrize("function", [spin, lambda algebra, seed: time.sleep(3)])
def test_a_time_limit_ends_a_function(tmp_path, function):
    rows = run(tmp_path, function, "time_limit_s = 0.2")
    assert [row["outcome"] for row in rows] == ["timeout"] * 3


def test_the_time_includes_the_calls_of_the_library(tmp_path):
    spent = []

    def mine(algebra, seed):
        start = time.thread_time()
        tori = [search(algebra, seed + step) for step in range(20)]
        spent.append(time.thread_time() - start)
        return tori[0]

    rows = run(tmp_path, mine, threads=1)
    assert sum(row["solve_s"] for row in rows) >= sum(spent) > 0


def test_changed_code_makes_new_cells(tmp_path):
    assert len(run(tmp_path, search)) == len(run(tmp_path, search)) == 3
    assert len(run(tmp_path, functools.partial(search, algorithm="walk"))) == 6


def test_bad_functions_and_programs_without_leave_are_refused(tmp_path):
    with pytest.raises(toral.InputError, match="an algebra and a seed"):
        run(tmp_path, lambda algebra: None)
    config = tmp_path / "p.toml"
    config.write_text(
        "[[algorithm]]\nname = 'no'\ncommand = ['false']\n[[experiment]]\nname = 'e'\n"
        "root_data = ['G2']\nfields = [5]\ntrials = 1\nalgorithms = ['no']\nmax_attempts = 1"
    )
    with pytest.raises(toral.InputError, match="allow-programs"):
        toral.run_config(config, tmp_path)
    assert toral.run_config(config, tmp_path, allow_programs=True).rows()[0]["outcome"] == "gave-up"

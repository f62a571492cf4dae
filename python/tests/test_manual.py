import doctest
import inspect
from pathlib import Path

import pytest

import toral

PAGE = Path(__file__).parents[2] / "docs/python.md"


def assert_holds(text):
    examples = doctest.DocTestParser().get_doctest(text, dict(vars(toral)), "manual", None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_the_examples_of_the_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_holds(PAGE.read_text().split("## Sage")[0])


def test_the_examples_for_sage():
    pytest.importorskip("sage.all__sagemath_modules")
    assert_holds(">>> import toral\n\n" + PAGE.read_text().split("## Sage")[1])


def test_everything_public_has_a_docstring_whose_examples_hold():
    items = [toral] + [getattr(toral, name) for name in toral.__all__]
    for kind in filter(inspect.isclass, items[:]):
        members = inspect.getmembers(kind, lambda m: callable(m) or isinstance(m, property))
        items += [member for name, member in members if not name.startswith("_")]
    assert [item for item in items if not item.__doc__] == []
    assert_holds("\n\n".join(inspect.getdoc(item) for item in items))

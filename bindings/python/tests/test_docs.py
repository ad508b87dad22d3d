"""The examples in the docstrings and in docs/python.md."""

import doctest
import importlib
import inspect
import pkgutil
from pathlib import Path

import pytest
import topsweep

MODULES = ["topsweep"] + [f"topsweep.{module.name}"
                          for module in pkgutil.iter_modules(topsweep.__path__)]
PAGE = Path(__file__).parents[3] / "docs" / "python.md"


def test_docstrings() -> None:
    results = [doctest.testmod(importlib.import_module(name), extraglobs={"topsweep": topsweep},
                               optionflags=doctest.ELLIPSIS) for name in MODULES]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 40


@pytest.mark.parametrize("name", topsweep.__all__)
def test_each_public_name_is_documented(name: str) -> None:
    thing = getattr(topsweep, name)
    assert thing.__doc__
    if inspect.isfunction(thing):
        assert ">>>" in str(thing.__doc__) or name == "draw"
        assert f"`{name}" in PAGE.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", [PAGE, PAGE.with_name("fits.md")])
def test_manual(page: Path) -> None:
    for package in ("networkx", "pandas", "shapely"):
        pytest.importorskip(package)
    text = page.read_text(encoding="utf-8").replace("```", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.failed == 0 and result.attempted > (10 if page == PAGE else 3)

"""The table of cases that the command and the R package pass too."""

import csv
import json
import warnings
from pathlib import Path
from typing import Any

import pytest
import topsweep

FOLDER = Path(__file__).parents[3] / "tests/formats/cases"
with open(FOLDER / "expected.tsv", encoding="utf-8") as table:
    CASES = [case for case in csv.DictReader(table, delimiter="\t") if "P" in case["who"]]


def load(name: str) -> Any:
    path = FOLDER / name
    if path.suffix == ".csv":
        return pytest.importorskip("pandas").read_csv(path)
    if path.suffix == ".graphml":
        return pytest.importorskip("networkx").read_graphml(path)
    if path.suffix == ".gml":
        return pytest.importorskip("networkx").read_gml(path, label="id")
    data = json.loads(path.read_text(encoding="utf-8"))
    if "nodes" in data:
        return pytest.importorskip("networkx").node_link_graph({"links": data["edges"], **data})
    return data


def answer(job: str, key: str, first: Any, second: Any) -> Any:
    if job == "depth":
        return topsweep.depth(first, at=second)[0]
    if job == "crossings":
        return getattr(topsweep.crossings(first, second), key)
    kind: Any = job
    return getattr(topsweep.simple(first) if job == "simple" else topsweep.count(first, kind), key)


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']}-{case['other']}")
def test_case(case: dict[str, str]) -> None:
    inputs = load(case["file"]), None if case["other"] == "-" else load(case["other"])
    if case["key"] == "refused":
        with pytest.raises(ValueError, match=case["value"]):
            answer(case["job"], case["key"], *inputs)
        return
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", topsweep.InputWarning)
        assert str(answer(case["job"], case["key"], *inputs)).lower() == case["value"]
    notes = "".join(str(note.message) for note in caught if note.category is topsweep.InputWarning)
    assert case["note"] == "any" or (not notes if case["note"] == "none" else case["note"] in notes)

"""Expressions, and projective lines."""

import pickle

import pytest
import topsweep


def test_counts_and_faces_of_a_polygon() -> None:
    rows = topsweep.generate("polygon", 5, divide=2)
    assert topsweep.count(rows, "graph").bounded_faces == 170
    assert sum(topsweep.faces_by_sides(rows, "graph").values()) == 170
    assert topsweep.count([(0, 0, "sqrt(2)", "sqrt(2)"), (0, 1, 1, 0)], "segments").crossings == 1


def test_results_keep_their_expressions_when_pickled() -> None:
    found = topsweep.vertices(topsweep.generate("polygon", 12), "graph")
    again = pickle.loads(pickle.dumps(found))
    assert len(again.rows) == len(found) == topsweep.count(12, "ngon").vertices


def test_sympy() -> None:
    sympy = pytest.importorskip("sympy")
    rows = [((1 + sympy.sqrt(5)) / 2, 0), ("2*cos(pi/5)", 0), (sympy.cos(sympy.pi / 7) ** 2, 0)]
    assert topsweep.count(rows).distinct == 2


def test_projective() -> None:
    rows = [(1, 0, 0), (2, 0, 1), (0, 1, 0), (0, 0, 1)]
    counts = topsweep.count(rows, projective=True)
    assert (counts.vertices, counts.edges, counts.faces) == (4, 9, 6)
    assert topsweep.merge([topsweep.shard(rows, part=i, parts=2, projective=True)
                           for i in range(2)]) == counts
    found = pickle.loads(pickle.dumps(topsweep.vertices(rows, projective=True, only="infinity")))
    assert found.points.tolist() == [[1, 0], [0, 1]]
    assert (found.rows.tolist(), list(found.role)) == ([[2, 3], [0, 1, 3]], ["infinity"] * 2)


def test_refusals() -> None:
    rows = [(0, 0), (1, "sqrt(2)"), (2, 1)]
    with pytest.raises(ValueError, match="row 1, column 1.*rational"):
        topsweep.lms(rows)
    with pytest.raises(ValueError, match="rational"):
        topsweep.vertices(rows, exact=True)
    with pytest.raises(ValueError, match="row 0, column 1: square root"):
        topsweep.count([(0, "sqrt(-2)")])
    with pytest.raises(ValueError, match="projective needs"):
        topsweep.count(rows, "graph", projective=True)

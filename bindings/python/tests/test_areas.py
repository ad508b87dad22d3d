"""Overlay, validity and point in polygon: on paper, against GEOS, and on the cases of JTS."""

import json
import pickle
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import topsweep

A = [(0, 0), (4, 0), (4, 4), (0, 4)]
B = [(2, 2), (6, 2), (6, 6), (2, 6)]
quiet = pytest.mark.filterwarnings("ignore::topsweep.InputWarning")


def loads(texts: Any) -> Any:
    return [pytest.importorskip("shapely.wkt").loads(text) for text in texts]


def cases(reference: Path, name: str) -> list[Any]:
    return [json.loads(line) for line in (reference / "overlay" / name).read_text().splitlines()]


def assert_coverage(geometries: Any) -> None:
    shapely = pytest.importorskip("shapely")
    assert all(geometry.is_valid for geometry in geometries)
    if hasattr(shapely, "coverage_is_valid") and shapely.geos_version >= (3, 12):
        assert shapely.coverage_is_valid([item for item in geometries if not item.is_empty])


def test_two_squares() -> None:
    areas = {"union": 28, "intersection": 4, "difference": 12, "xor": 24}
    assert {name: topsweep.overlay(name, [A], [B]).area[0] for name in areas} == areas
    pieces = topsweep.overlay("pieces", [A], [B])
    assert (pieces.shapes.tolist(), pieces.others.tolist()) == ([[0], [], [0]], [[], [0], [0]])
    assert pieces.coordinates[2][0][0].tolist() == [[4, 4], [2, 4], [2, 2], [4, 2], [4, 4]]
    assert pieces.__geo_interface__["features"][2]["properties"] == {
        "area": 4, "shapes": [0], "others": [0]}
    edges = topsweep.overlay("edges", [A + A[:1], [(-1, 1), (1, 1)]])
    assert edges.area is None and edges.shapes.tolist() == [[1], [0], [1]]
    assert edges.left.tolist() == [[], [0], [0]] and edges.right.tolist() == [[], [], [0]]
    groups = topsweep.overlay("union", [A, B, A, B], by=["p", np.nan, "p", None])
    assert groups.name == ["p", None] and groups.shapes.tolist() == [[0, 2], [1, 3]]
    assert topsweep.overlay("union", [[A, B]]).area[0] == 12
    assert topsweep.overlay("union", [[A, B]], fill="even-odd").area[0] == 24
    assert topsweep.overlay("union", A[::-1], fill="positive").area[0] == 0


def test_a_triangle_along_the_side_of_another() -> None:
    outer, inner = [(-0.3, 1.6), (0.7, 0.1), (1.2, 1.2)], [(0.7, 0.1), (0.1, 1), (1.1, 1)]
    assert topsweep.overlay("intersection", outer, inner).area[0] == pytest.approx(0.45)


def test_exact_results_and_grids() -> None:
    wedge, unit = [(0, 0), (3, 0), (0, 1)], [(0, 0), (1, 0), (1, 1), (0, 1)]
    exact = topsweep.overlay("intersection", wedge, unit, exact=True)
    assert exact.area[0] == Fraction(5, 6)
    assert exact.coordinates[0][0][0][0].tolist() == [1, Fraction(2, 3)]
    assert exact.__geo_interface__["features"][0]["geometry"]["coordinates"][0][0] == [1, 2 / 3]
    exact = topsweep.overlay("intersection", wedge, unit, grid=0.1, exact=True)
    assert exact.area[0] == Fraction(17, 20)
    assert topsweep.overlay("union", [(0, 0), (1, 0), (0, 1e-9)], grid=2**-30).area[0] == 2**-31
    with pytest.warns(topsweep.InputWarning, match="collapsed"):
        assert topsweep.overlay("pieces", wedge, grid=5).coordinates.tolist() == [[]]
    with pytest.warns(topsweep.InputWarning, match="repaired at 1 place"):
        topsweep.overlay("repair", [(0, 0), (3, 1), (3, 3), (1, "0.33333333333333333334"), (0, 3)])


def test_errors_and_notes() -> None:
    for grid in (0, -1, 1e-20, "fine", float("nan"), []):
        with pytest.raises(ValueError, match="grid|not a number|finite"):
            topsweep.overlay("union", A, grid=grid)
    for words, arguments, keywords in [
            ("two layers", ("xor", A), {}), ("operation must", ("buffer", A), {}),
            ("fill must", ("union", A), {"fill": "odd"}), ("by is for", ("gaps", A), {"by": [1]}),
            ("2 values for 1", ("union", A), {"by": [1, 2]}),
            ("no column", ("union", A), {"by": "x"})]:
        with pytest.raises(ValueError, match=words):
            topsweep.overlay(*arguments, **keywords)
    with pytest.warns(topsweep.InputWarning, match="no polygons"):
        assert topsweep.valid({"type": "LineString", "coordinates": A})
    with pytest.raises(ValueError, match="iter_faces"):
        next(topsweep.iter_faces(5, "ngon", chunk=5)).__geo_interface__


def test_an_index_serves_threads_and_survives_pickling() -> None:
    index = pickle.loads(pickle.dumps(topsweep.Index([[A, [(1, 1), (1, 2), (2, 1)]], [B]])))
    points = np.array([(x, y) for x in np.arange(-1, 7, 0.25) for y in np.arange(-1, 7, 0.25)])
    x, y = points.T
    in_hole = (x >= 1) & (y >= 1) & (x + y <= 3)
    expected = np.column_stack(((np.abs(points - 2).max(axis=1) < 2) & ~in_hole,
                                np.abs(points - 4).max(axis=1) < 2))
    with ThreadPoolExecutor(4) as pool:
        for found in pool.map(index.inside, [points] * 8):
            assert found.shapes.tolist() == [np.flatnonzero(row).tolist() for row in expected]
    assert index.inside((4, 2)).boundary.tolist() == [[0, 1]]
    pieces = pickle.loads(pickle.dumps(topsweep.overlay("pieces", [A, B])))
    assert pieces.area.tolist() == [12, 12, 4]


def test_geopandas() -> None:
    geopandas = pytest.importorskip("geopandas")
    layer = geopandas.GeoDataFrame(
        {"owner": ["x", "y", "x"]}, index=["a", "b", "c"], crs=3857,
        geometry=loads(["POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,1 2,2 1,1 1))",
                        "MULTIPOLYGON(((2 2,6 2,6 6,2 6,2 2)),((8 0,9 0,9 1,8 0)))",
                        "POLYGON EMPTY"]))
    frame = topsweep.overlay("pieces", layer).to_geopandas()
    assert frame.crs == layer.crs and list(frame["names"]) == [["a"], ["b"], ["a", "b"]]
    assert list(frame["area"]) == list(frame.geometry.area) == [11.5, 12.5, 4]
    assert list(topsweep.overlay("union", layer, by="owner").to_geopandas()["owner"]) == ["x", "y"]
    assert list(topsweep.overlay("repair", layer).to_geopandas()["name"]) == ["a", "b", "c"]
    assert len(geopandas.GeoDataFrame.from_features(topsweep.overlay("edges", layer))) == 6
    points = geopandas.GeoSeries(loads(["POINT(3 3)", "POINT(4 3)"]), crs=4326)
    with pytest.warns(topsweep.InputWarning, match="reference systems differ"):
        found = topsweep.Index(layer).inside(points)
    assert (found.names, found.boundary_names) == ([["a", "b"], ["b"]], [[], ["a"]])


def test_pictures() -> None:
    pytest.importorskip("matplotlib").use("Agg")
    from matplotlib.figure import Figure
    close = [A, [("3.99999999999999999999", 0), (8, 0), (8, 4), (4, 4)]]
    with pytest.warns(topsweep.InputWarning, match="collapsed"):
        ax = topsweep.overlay("pieces", close).plot(Figure().subplots())
    assert [patch.get_label() for patch in ax.patches] == ["overlap", "one shape alone"]
    for operation in ("union", "overlaps", "gaps", "edges"):
        ax = topsweep.overlay(operation, [A, B]).plot(Figure().subplots())
        assert len(ax.patches) == (operation in ("union", "overlaps"))
        ax.figure.canvas.draw()
    ax = topsweep.valid([(0, 0), (2, 2), (2, 0), (0, 2)]).plot(Figure().subplots())
    assert ax.lines[0].get_xydata().tolist() == [[1, 1]]
    ring = {"type": "Polygon", "coordinates": [A + A[:1]]}
    ax = topsweep.draw([ring, ring, {"type": "LineString", "coordinates": [(2, 2), (5, 2)]}],
                       "segments", ax=Figure().subplots())
    assert sorted(ax.lines[0].get_xydata().tolist()) == [[2, 2], [4, 2], [5, 2]]


@quiet
def test_the_overlays_of_jts(reference: Path) -> None:
    for case in cases(reference, "overlay.jsonl"):
        a, b = loads(case["a"]), loads(case["b"])
        for operation, area in case["area"].items():
            result = topsweep.overlay(operation, a, b)
            assert abs(result.area[0] - area) <= np.spacing(float(area)), case["source"]
            assert result.to_shapely()[0].is_valid, case["source"]
        assert_coverage(topsweep.overlay("pieces", a, b).to_shapely())
        assert_coverage(topsweep.faces(a + b, "segments").to_shapely())
        assert all(item.is_valid for item in topsweep.overlay("repair", a, b).to_shapely())


@quiet
def test_the_grids_of_jts(reference: Path) -> None:
    for case in cases(reference, "grid.jsonl"):
        for operation, text in case["result"].items():
            result = topsweep.overlay(operation, loads(case["a"]), loads(case["b"]),
                                      grid=case["grid"])
            ours, theirs = result.to_shapely()[0], loads([text])[0]
            assert ours.equals(theirs) or (ours.is_empty and theirs.is_empty), case["source"]


@quiet
def test_the_verdicts_of_jts(reference: Path, command: Callable[..., str], tmp_path: Path) -> None:
    all_cases = cases(reference, "valid.jsonl")
    (tmp_path / "all.wkt").write_text("".join(case["wkt"] + "\n" for case in all_cases))
    report = json.loads(command("valid", tmp_path / "all.wkt", "--numbers", "binary", "--json"))
    assert {all_cases[fault["shape"] - 1]["source"] for fault in report["faults"]} == {
        case["source"] for case in all_cases if not case["valid"]}


@quiet
def test_faces_have_the_commands_rings(reference: Path, command: Callable[..., str],
                                       tmp_path: Path) -> None:
    for case in cases(reference, "overlay.jsonl"):
        (tmp_path / "case.wkt").write_text("\n".join(case["a"] + case["b"]))
        written = command("faces", "segments", tmp_path / "case.wkt", "--numbers", "binary",
                          "--format", "wkt")
        faces = topsweep.faces(loads(case["a"] + case["b"]), "segments").to_shapely()
        assert [face.wkb for face in loads(written.splitlines()) if not face.is_empty] == [
            face.wkb for face in faces if not face.is_empty]
        (tmp_path / "faces.wkt").write_text(written)
        assert json.loads(command("valid", tmp_path / "faces.wkt",
                                  "--json"))["valid"], case["source"]


@quiet
def test_real_maps(reference: Path) -> None:
    rivers, borders = (json.loads((reference / "maps" / f"ne_50m_{name}.geojson").read_text())
                       for name in ("rivers", "borders"))
    lines = rivers["features"] + borders["features"]
    assert_coverage(topsweep.faces(lines, "segments").to_shapely())
    countries = json.loads((reference / "maps" / "countries.geo.json").read_text())
    assert {fault.shape for fault in topsweep.valid(countries).faults} == {6}
    assert_coverage(topsweep.overlay("pieces", countries, grid=0.1).to_shapely())

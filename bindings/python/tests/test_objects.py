"""Objects of NetworkX, Shapely and GeoPandas; pictures, and pickling."""

import copy
import math
import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pytest
import topsweep
from topsweep._geometries import HOLE, PATH, SHELL
from topsweep._shapes import Shapes

BOW_TIE = [(0, 0), (2, 2), (2, 0), (0, 2)]


def test_none_of_those_packages_is_imported() -> None:
    code = ("import sys, topsweep; topsweep.crossings([(0, 0, 1, 1)]); sys.exit(any(name in "
            "sys.modules for name in 'shapely pandas networkx matplotlib'.split()))")
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_networkx() -> None:
    networkx = pytest.importorskip("networkx")
    graph = networkx.complete_graph(7)
    layout = networkx.circular_layout(graph)
    found = topsweep.crossings(graph, pos=layout)
    assert (found.total, found.names) == (math.comb(7, 4), list(graph.edges))
    assert len(topsweep.pairs(graph, pos=layout, ignore_shared_ends=True)) == found.total
    assert topsweep.count(graph, "segments", pos=layout).pairs == found.total
    assert topsweep.crossings([(0.99, -9, 0.99, 9)], graph, pos=layout).total == 6
    with pytest.raises(ValueError, match="node 0 has no position"):
        topsweep.crossings(graph)
    networkx.set_node_attributes(graph, layout, "place")
    assert topsweep.crossings(graph, pos="place").total == found.total

    multi = networkx.MultiDiGraph([(0, 1), (0, 1), (2, 3), (3, 3)])
    multi.add_edge(0, 1, bends=[(-5, 9), (9, 9)])
    multi.add_nodes_from((i, {"x": x, "y": y}) for i, (x, y) in enumerate(BOW_TIE))
    found = topsweep.crossings(multi)
    assert found.by_shape.tolist() == [1, 1, 0, 2, 0]
    assert found.names == list(multi.edges)


def test_the_course_of_an_edge() -> None:
    """An arch over a post: they cross once, but three times if the arch's bends are reversed."""
    networkx = pytest.importorskip("networkx")
    places = {"right": (4, 0), "left": (0, 0), "foot": (2, 0.5), "top": (2, 3)}
    arch = [(0, 0), (0, 2), (4, 2), (4, 0)]

    def total(pos: Any = None, **data: Any) -> int:
        graph = networkx.Graph()
        graph.add_nodes_from((node, {"pos": place}) for node, place in places.items())
        graph.add_edges_from([("left", "right", data), ("foot", "top")])
        return topsweep.crossings(graph, pos=pos).total

    with pytest.warns(topsweep.InputWarning, match="several bends"):
        assert total(bends=arch[1:3]) == total(bends=arch[2:0:-1]) == total(bends=arch) == 1
    assert total(bends=arch[1:3], source="left") == 1
    assert total(bends="4,2 0,2", source="left") == 3
    assert total(bends=math.nan, geometry=None) == 0
    line = {"type": "LineString", "coordinates": arch}
    assert total(geometry=line) == total(places, geometry=line) == 1
    assert total({**places, "left": (-1, 0)}, geometry=line) == 0  # another layout
    for bad in ({"bends": [(2, 5), (2, 6)]}, {"bends": "1 2 3"}, {"geometry": "POINT (1 1)"}):
        with pytest.raises(ValueError, match="cannot follow"):
            total(**bad)


def test_lists_of_chains() -> None:
    arrays = [np.array([(0, 0), (1, 2), (2, 0)], "f"), np.array([(-1, 1), (3, 1)], "f")]
    for chains in (arrays, [arrays[0], arrays[1].astype(int)], [[chain] for chain in arrays]):
        assert topsweep.crossings(chains).by_shape.tolist() == [2, 2]


def test_shapely() -> None:
    shapes = pytest.importorskip("shapely.geometry")
    frame = shapes.Polygon([(0, 0), (9, 0), (9, 9), (0, 9)], [[(3, 3), (6, 3), (6, 6), (3, 6)]])
    line = shapes.LineString([(-1, 4, 7), (30, 4, 7)])
    both = shapes.GeometryCollection([shapes.MultiPolygon([frame, shapes.box(20, 0, 21, 9)]),
                                      shapes.Point(25, 4)])
    layer = [None, both, shapes.LineString(), line]
    assert topsweep.crossings(layer).by_shape.tolist() == [0, 6, 0, 6]
    assert topsweep.crossings(frame, line).total == 4
    kinds: Any = Shapes([both, line], None, "binary", "").kinds
    assert kinds.tolist() == [SHELL, HOLE, SHELL, PATH, PATH]
    found = topsweep.pairs(layer, [line])
    assert sorted(found.shapes.tolist()) == [[1, 0]] * 7 + [[3, 0]]
    assert sorted(found.rows[:, 0]) == [1, 3, 5, 7, 8, 10, 12, 13]
    assert topsweep.simple([frame, shapes.Polygon(BOW_TIE)]).faults == [
        topsweep.Fault(1, "cross", (1, 1))]
    assert len(topsweep.pairs([shapes.LineString()])) == 0
    for points in (list(map(shapes.Point, BOW_TIE)), shapes.MultiPoint(BOW_TIE)):
        assert topsweep.median(points).point == (1, 1)
    with pytest.raises(ValueError, match="row 1: expected a point"):
        topsweep.median([shapes.Point(0, 0), line])
    with pytest.raises(ValueError, match="row 1"):
        topsweep.pairs([frame, shapes.LineString([(0, 0), (1, math.inf)])])


def test_geopandas() -> None:
    geopandas = pytest.importorskip("geopandas")
    roads = geopandas.GeoSeries.from_wkt(["LINESTRING (0 0, 1 1, 2 2)", "LINESTRING (0 2, 2 0)"],
                                         index=["high", "low"])
    for layer in (roads, geopandas.GeoDataFrame({"lanes": [1, 2]}, roads.index, geometry=roads)):
        found = topsweep.crossings(layer)
        assert (found.total, found.names) == (1, ["high", "low"])
    assert topsweep.crossings(roads.values).total == 1
    with pytest.raises(ValueError, match='kind="segments"'):
        topsweep.faces(roads.to_frame("geometry"))
    with pytest.warns(topsweep.InputWarning, match="EPSG:4326 and EPSG:3857"):
        topsweep.pairs(roads.set_crs(4326), roads.set_crs(3857))
    with warnings.catch_warnings():
        warnings.simplefilter("error", topsweep.InputWarning)
        topsweep.pairs(roads.set_crs("OGC:CRS84"), roads.set_crs(4326))


def results() -> list[Any]:
    points = np.random.default_rng(0).normal(size=(30, 2)).round(2)
    segments = points.reshape(-1, 4)
    return [topsweep.vertices(points[:5]), topsweep.vertices([(1, 0, 1), (0, 1, 1)], exact=True),
            topsweep.vertices(6, "ngon"), topsweep.faces(segments, "segments"),
            topsweep.faces(points[:5], exact=True), topsweep.pairs(segments, points=True),
            topsweep.crossings(segments), topsweep.list_crossings([BOW_TIE], segments),
            topsweep.simple(points), topsweep.halfplanes([(-1, 0, 0), (0, -1, 0), (1, 1, 2)]),
            topsweep.chain(points), topsweep.triangle(points), topsweep.lms(points),
            topsweep.median(points), topsweep.contours(points), topsweep.bagplot(points)]


def test_results_pickle_and_read_well() -> None:
    for result in results():
        assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
        assert len(repr(result)) < 300 and "object at" not in repr(result)


def test_pictures() -> None:
    pytest.importorskip("matplotlib").use("Agg")
    pyplot = pytest.importorskip("matplotlib.pyplot")
    for result in results():
        ax = pickle.loads(pickle.dumps(result)).plot()
        ax.figure.canvas.draw()
        assert ax.has_data()
        pyplot.close(ax.figure)
    ax = pyplot.subplots()[1]
    assert topsweep.draw([(0, 0), (1, -5)], ax=ax) is ax
    assert ax.lines[0].get_xydata().tolist() == [[5, 0]]
    assert ax.get_xlim()[0] < 5 < ax.get_xlim()[1]


def test_a_locator_is_kept_between_calls() -> None:
    frame = [(0, 0, 4, 0), (4, 0, 0, 4), (0, 4, 0, 0)]
    locator = topsweep.Locator(frame, "segments")
    for kept in (locator, copy.copy(locator), pickle.loads(pickle.dumps(locator))):
        with ThreadPoolExecutor(2) as pool:
            found = list(pool.map(kept.locate, [(1, 1), (2.0, 2.0), ("4", 0), (0.1, 3.9)] * 20))
        # The doubles nearest to 0.1 and 3.9 add up to less than 4.
        assert [one.location[0] for one in found] == ["face", "edge", "vertex", "face"] * 20
    assert topsweep.Locator(frame, "segments", numbers="decimal").locate((0.1, 3.9)).rows.tolist() \
        == [[1]]


def test_lists_of_arrays_keep_their_values() -> None:
    wide = np.array([[0, 9, 0], [2, 9, 2], [4, 9, 0]], np.float32)
    level = np.array([[0, 1], [4, 1]], np.float32)
    for chains in ([wide[:, ::2], level], [wide[:, ::2], np.asfortranarray(level, np.float64)],
                   [wide[:, ::2].astype(">i2"), np.empty((0, 2), ">i2"), level.astype(">i2")]):
        assert sorted(topsweep.list_crossings(chains).points.tolist()) == [[1, 1], [3, 1]]
    with pytest.raises(ValueError, match="row 1.*finite"):
        topsweep.crossings([level, level * np.nan], numbers="decimal")

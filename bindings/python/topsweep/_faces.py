"""The faces of an arrangement in the plane, and point location."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from . import _plot
from ._checks import Array, Numbers, Progress, choice
from ._counting import PLANE_KINDS, PlaneKind
from ._features import Geometries, collection, grid_text
from ._geometries import compare_systems, declared_system
from ._input import Input
from ._results import Lists, Result, sorted_sets
from ._shapes import query_labels, read_points, read_rows
from ._task import CHUNK, Columns, Settings, run, stream


@dataclass(frozen=True, repr=False, eq=False)
class Faces(Result):
    """Faces. Each attribute has an entry for each. A boundary runs with its face on the left:
    counter-clockwise from the rightmost corner, or from infinity."""

    bounded: Array
    sides: Array  #: the number of edges around it, those of its holes included
    corners: Lists[Array]  #: where each side of the outer boundary starts; inf, inf at infinity
    #: for each of those sides, the rows that contain it; for a graph, the points on its line
    rows: Lists[list[Array]] = field(repr=False)
    #: for each of those sides, "R" if it runs rightward, and otherwise "L"
    directions: Lists[Array] = field(repr=False)
    #: segments only: the corners around each connected set of edges inside the face, clockwise
    holes: Lists[list[Array]] = field(repr=False)
    #: segments only: the isolated points inside the face
    points: Lists[Array] = field(repr=False)
    _source: Input

    def __len__(self) -> int:
        return len(self.bounded)

    def _polygons(self, grid: object) -> Geometries:
        """The bounded faces. They are rounded together, so this builds the whole subdivision."""
        if not self.bounded.any():
            start = np.zeros(1, np.int32)
            return Geometries(np.empty((0, 2)), start, start, start, lines=False)
        found = Geometries.of(run("face_polygons", Settings(), self._source.handle,
                                  data=grid_text(grid)))
        if len(found) != len(self):
            raise ValueError("faces are rounded together, so take them from faces, not iter_faces")
        found.note_collapsed(self.bounded)
        return replace(found, feature_starts=found.feature_starts[np.append(self.bounded, True)])

    def to_shapely(self, grid: object = None) -> Array:
        """The bounded faces as an array of valid geometries, which fit each other.

        Edges with the same face on both sides are left out. A face that is thinner than the
        rounding may be empty. `grid` snap-rounds all corners to its multiples."""
        return self._polygons(grid).shapely()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return collection(self._polygons(None).geojson(),
                          {"face": np.flatnonzero(self.bounded).tolist()})

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the bounded faces, coloured by their numbers of sides, and returns the axes."""
        ax = _plot.axes(ax)
        from matplotlib.collections import PolyCollection
        # A face ends to the right of those in its holes, and so comes later. It is drawn first.
        shown = np.flatnonzero(self.bounded)[::-1]
        ax.add_collection(PolyCollection([_plot.doubles(self.corners[i]) for i in shown],
                                         array=self.sides[shown], cmap="Pastel1", zorder=0))
        _plot.rows(ax, self._source)
        return ax


def _faces_of(columns: Columns, source: Input) -> Faces:
    corners = columns.lists("points", 2)
    stops = corners.starts[1:]
    return Faces(columns["flags"], columns["numbers"], corners, Lists(columns.lists("rows"), stops),
                 Lists(np.array(["L", "R"])[columns["signs"]], stops),
                 Lists(columns.lists("hole_points", 2), columns["hole_stops"]),
                 Lists(columns.table("isolated_points"), columns["isolated_stops"] // 2), source)


def _source_of(rows: object, kind: str, pos: object, numbers: Numbers) -> Input:
    choice("kind", kind, PLANE_KINDS)
    return read_rows(rows, kind, pos, numbers)


def _stream(source: Input, boundaries: bool, unbounded: bool, exact: bool, settings: Settings,
            chunk: int | None) -> Iterator[Columns]:
    return stream("faces_with_holes" if source.kind == "segments" else "faces", settings, chunk,
                  source.handle, arguments=(boundaries, bool(unbounded)), exact=exact)


def faces(rows: object, kind: PlaneKind = "lines", *, unbounded: bool = False, exact: bool = False,
          pos: object = None, numbers: Numbers = "binary", threads: int | None = None,
          progress: Progress | None = None) -> Faces:
    """Lists the faces of an arrangement, whose `rows` and `kind` are as for `count`.

    `unbounded` keeps only the unbounded faces, which for lines takes O(n log n) time.

    >>> found = topsweep.faces([(0, 0), (1, 0), (-1, 1)])
    >>> [corners.tolist() for corners, bounded in zip(found.corners, found.bounded) if bounded]
    [[[1.0, 0.0], [0.5, 0.5], [0.0, 0.0]]]
    """
    source = _source_of(rows, kind, pos, numbers)
    chunks = _stream(source, True, unbounded, exact, Settings(threads, progress), None)
    return _faces_of(next(chunks), source)


def iter_faces(rows: object, kind: PlaneKind = "lines", *, chunk: int = CHUNK,
               unbounded: bool = False, exact: bool = False, pos: object = None,
               numbers: Numbers = "binary", threads: int | None = None,
               progress: Progress | None = None) -> Iterator[Faces]:
    """As `faces`, but `chunk` at a time. For segments the whole subdivision is built first.

    >>> [len(some) for some in topsweep.iter_faces(5, "ngon", chunk=10)]
    [10, 2]
    """
    source = _source_of(rows, kind, pos, numbers)
    chunks = _stream(source, True, unbounded, exact, Settings(threads, progress), chunk)
    return (_faces_of(columns, source) for columns in chunks)


def faces_by_sides(rows: object, kind: PlaneKind = "lines", *, unbounded: bool = False,
                   pos: object = None, numbers: Numbers = "binary", threads: int | None = None,
                   progress: Progress | None = None) -> dict[int, int]:
    """Counts the bounded faces, or with `unbounded` the others, by their numbers of sides.

    >>> topsweep.faces_by_sides(7, "ngon")
    {3: 35, 4: 7, 5: 7, 7: 1}
    """
    source = _source_of(rows, kind, pos, numbers)
    tally: Counter[int] = Counter()
    for columns in _stream(source, False, unbounded, False, Settings(threads, progress), CHUNK):
        sides, counts = np.unique(columns["numbers"][columns["flags"] != bool(unbounded)],
                                  return_counts=True)
        tally.update(dict(zip(sides.tolist(), counts.tolist())))
    return dict(sorted(tally.items()))


@dataclass(frozen=True, repr=False, eq=False)
class Locations(Result):
    """Where query points lie. Each attribute has an entry for each."""

    location: Array  #: "face", "edge" or "vertex"
    number: Array  #: of that face, edge or vertex; faces are numbered as by `faces`
    rows: Lists[Array]  #: those through the point; for a graph, the points there or on its lines
    corners: Lists[Array] | None  #: the face's outer boundary, the edge's ends, or the vertex

    def __len__(self) -> int:
        return len(self.number)


_LOCATIONS = np.array(["", "face", "edge", "vertex"])


class Locator:
    """Locates points in one arrangement. Build it once, and ask it often, from any thread.

    `rows` and `kind` are as for `count`, and `numbers` also applies to the queries.

    >>> locator = topsweep.Locator([(0, 0), (1, 0)])
    >>> locator.locate([(2, 2), (2, 1)]).location.tolist()
    ['edge', 'face']
    """

    def __init__(self, rows: object, kind: PlaneKind = "lines", *, pos: object = None,
                 numbers: Numbers = "binary", threads: int | None = None,
                 progress: Progress | None = None) -> None:
        self._source, self._numbers = _source_of(rows, kind, pos, numbers), numbers
        self._labels = query_labels(rows, data_are_points=kind == "graph")
        self._system = declared_system(rows)
        run("locator", Settings(threads, progress), self._source.handle)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        run("locator", Settings(), self._source.handle)

    def __copy__(self) -> Locator:
        return self

    def __repr__(self) -> str:
        return f"<Locator of {self._source.rows} rows>"

    def locate(self, at: Any, *, corners: bool = False, exact: bool = False,
               progress: Progress | None = None) -> Locations:
        """Finds the face, edge or vertex that holds each point of `at`."""
        compare_systems({"crs": self._system}, at)
        table = read_points(at, "at", self._labels)
        queries = Input(table[np.newaxis] if table.shape == (2,) else table, "points",
                        self._numbers, "at")
        doubles = self._numbers == "binary" and table.dtype.char in "efd"
        columns = run("locate", Settings(1, progress), self._source.handle, queries.handle,
                      arguments=(bool(corners), doubles), exact=exact)
        return Locations(_LOCATIONS[columns["kinds"]], columns["numbers"],
                         sorted_sets(columns.lists("rows")),
                         columns.lists("points", 2) if corners else None)


def locate(rows: object, kind: PlaneKind = "lines", *, at: Any, corners: bool = False,
           exact: bool = False, pos: object = None, numbers: Numbers = "binary",
           threads: int | None = None, progress: Progress | None = None) -> Locations:
    """Finds the face, edge or vertex that holds each point of `at`. To ask again, keep a `Locator`.

    >>> found = topsweep.locate([(0, 0), (1, 0)], at=[(0, 0), (2, 2), (2, 1)])
    >>> found.location.tolist(), found.rows.tolist()
    (['vertex', 'edge', 'face'], [[0, 1], [1], []])
    """
    locator = Locator(rows, kind, pos=pos, numbers=numbers, threads=threads, progress=progress)
    return locator.locate(at, corners=corners, exact=exact)

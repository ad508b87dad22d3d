"""Which segments meet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import _plot
from ._checks import Array, Method, Numbers, Progress
from ._geometries import compare_systems
from ._graphs import is_graph
from ._input import Input
from ._results import Meeting, Result, meeting_of
from ._shapes import read_segments
from ._task import CHUNK, Columns, Settings, run, stream

#: The names of the values of tsw_relation, which start at 1.
RELATIONS = ("", "cross", "touch", "overlap")

# Segments, and the shape of each where that is not the row itself.
_Layer = tuple[Input, Array | None]


@dataclass(frozen=True, repr=False, eq=False)
class Pairs(Result):
    """Pairs of segments that meet, in no set order."""

    rows: Array  #: of shape (n, 2): the smaller first, or else that of `segments` first
    points: Array | None  #: of shape (n, 2), if asked for: the leftmost point that the two share
    ends: Array | None  #: likewise the rightmost, which differs only for an overlap
    _relations: Array
    _layers: tuple[_Layer, ...]

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def relation(self) -> Array:
        """Each is "cross", "touch" if the one common point is an end of either, or "overlap"."""
        names: Array = np.array(RELATIONS)[self._relations]
        return names

    @cached_property
    def shapes(self) -> Array:
        """Like `rows`, but the geometry or the edge of which each segment is a part."""
        layers = (self._layers[0], self._layers[-1])
        return np.column_stack([rows if owners is None else owners[rows]
                                for rows, (_, owners) in zip(self.rows.T, layers)])

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the segments, those that meet in colour, and any points. Returns the axes."""
        ax = _plot.axes(ax)
        for rows, (source, _) in zip(self.rows.T, (self._layers[0], self._layers[-1])):
            segments = source.values().reshape(-1, 2, 2)
            _plot.paths(ax, segments, zorder=1)
            _plot.paths(ax, segments[np.unique(rows)], _plot.MAIN_COLOUR)
        if self.points is not None:
            _plot.dots(ax, self.points)
        return ax


def pos_of(data: object, companion: object, pos: object) -> object:
    """The positions for one of two layers: they are meant for whichever is a graph."""
    return None if pos is not None and is_graph(companion) and not is_graph(data) else pos


def _layers(segments: object, other: object, pos: object, numbers: Numbers) -> tuple[_Layer, ...]:
    first = read_segments(segments, pos_of(segments, other, pos), numbers, "segments")
    if other is None:
        return (first,)
    compare_systems(segments, other)
    return first, read_segments(other, pos_of(other, segments, pos), numbers, "other")


def _chunks(layers: tuple[_Layer, ...], ignore_shared_ends: bool, points: bool, exact: bool,
            settings: Settings, chunk: int | None) -> Iterator[Pairs]:
    def pairs_of(columns: Columns) -> Pairs:
        both = columns.table("points", 4) if points or exact else None
        return Pairs(columns.table("rows"), None if both is None else both[:, :2],
                     None if both is None else both[:, 2:], columns["kinds"], layers)

    return map(pairs_of, stream("pairs", settings, chunk, *(source.handle for source, _ in layers),
                                arguments=(bool(ignore_shared_ends), bool(points)), exact=exact))


def pairs(segments: object, other: object = None, *, ignore_shared_ends: bool = False,
          points: bool = False, exact: bool = False, pos: object = None,
          numbers: Numbers = "binary", method: Method = "auto", threads: int | None = None,
          progress: Progress | None = None) -> Pairs:
    """Lists the pairs of segments that meet; with `other`, only those with one from each.

    Segments are rows x1, y1, x2, y2, or an array of shape (n, 2, 2). Geometries, and a NetworkX
    graph with its `pos`, give their segments in turn. `ignore_shared_ends` leaves out pairs whose
    one common point is an end of both. `points` adds where they meet, and `exact` adds that as
    fractions.

    >>> found = topsweep.pairs([(0, 0, 2, 2), (0, 2, 2, 0), (5, 5, 6, 6)], points=True)
    >>> found.rows.tolist(), found.relation.tolist(), found.points.tolist()
    ([[0, 1]], ['cross'], [[1.0, 1.0]])
    """
    return next(_chunks(_layers(segments, other, pos, numbers), ignore_shared_ends, points, exact,
                        Settings(threads, progress, method), None))


def iter_pairs(segments: object, other: object = None, *, chunk: int = CHUNK,
               ignore_shared_ends: bool = False, points: bool = False, exact: bool = False,
               pos: object = None, numbers: Numbers = "binary", method: Method = "auto",
               threads: int | None = None, progress: Progress | None = None) -> Iterator[Pairs]:
    """As `pairs`, but `chunk` at a time, so that memory does not grow with their number.

    >>> star = [(-1, -k, 1, k) for k in range(5)]
    >>> [len(some) for some in topsweep.iter_pairs(star, chunk=4)]
    [4, 4, 2]
    """
    return _chunks(_layers(segments, other, pos, numbers), ignore_shared_ends, points, exact,
                   Settings(threads, progress, method), chunk)


def any_pair(segments: object, other: object = None, *, ignore_shared_ends: bool = False,
             pos: object = None, numbers: Numbers = "binary", threads: int | None = None,
             progress: Progress | None = None) -> Meeting:
    """Tells whether `pairs` would find any. Without `other` that takes O(n log n) time.

    >>> topsweep.any_pair([(0, 0, 1, 1), (1, 1, 2, 0)])
    Meeting(intersect=True, rows=(0, 1))
    """
    layers = _layers(segments, other, pos, numbers)
    settings = Settings(threads, progress)
    if other is None:
        return meeting_of(run("segments_meet", settings, layers[0][0].handle,
                              arguments=(bool(ignore_shared_ends),))["rows"])
    first = next(_chunks(layers, ignore_shared_ends, False, False, settings, 1), None)
    return Meeting(False, None) if first is None else meeting_of(first.rows[0])

"""Four classic problems: half-planes, convex chains, smallest triangles and circles."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from . import _plot
from ._checks import Array, Numbers, Progress
from ._input import Input
from ._results import Meeting, Result, meeting_of
from ._shapes import read_rows
from ._task import Settings, run

# In the order of tsw_shape.
_SHAPES = ("empty", "point", "segment", "ray", "line", "polygon", "unbounded", "strip",
           "halfplane", "plane")


@dataclass(frozen=True, repr=False, eq=False)
class Region(Result):
    """An intersection of half-planes."""

    #: "empty", "point", "segment", "ray", "line", "polygon", "unbounded", "strip", "halfplane" or
    #: "plane"
    shape: str
    bounded: bool
    corners: Array  #: of shape (n, 2), counter-clockwise; edge i ends at corner i
    directions: list[tuple[int, int]]  #: of each edge, in coprime integers
    rows: Array  #: for each edge, the first row whose boundary carries it
    _source: Input

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the boundaries of the half-planes, the corners, and the region if it is bounded.
        Returns the axes."""
        ax = _plot.axes(ax)
        if self.bounded:
            _plot.convex(ax, self.corners, alpha=0.4)
        _plot.dots(ax, self.corners)
        _plot.rows(ax, self._source)
        return ax


def halfplanes(rows: object, *, exact: bool = False, numbers: Numbers = "binary",
               threads: int | None = None, progress: Progress | None = None) -> Region:
    """Intersects the half-planes a x + b y <= c, given as rows a, b, c.

    >>> region = topsweep.halfplanes([(-1, 0, 0), (0, -1, 0), (1, 1, 2)])
    >>> region.shape, region.corners.tolist()
    ('polygon', [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]])
    """
    source = read_rows(rows, "halfplanes", None, numbers)
    columns = run("halfplanes", Settings(threads, progress), source.handle, exact=exact)
    shape = _SHAPES[columns["kinds"][0]]
    return Region(shape, shape in ("empty", "point", "segment", "polygon"), columns.table("points"),
                  [(int(x), int(y)) for x, y in columns.table("values")], columns["rows"], source)


def _draw_path(ax: _plot.Axes | None, source: Input, rows: list[int]) -> _plot.Axes:
    ax = _plot.axes(ax)
    points = source.values()
    _plot.dots(ax, points, _plot.INPUT_COLOUR)
    _plot.dots(ax, points[rows], linestyle="solid")
    return ax


@dataclass(frozen=True, repr=False, eq=False)
class Chain(Result):
    """A longest convex chain."""

    size: int
    rows: Array  #: from left to right
    _source: Input

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the points and the chain, and returns the axes."""
        return _draw_path(ax, self._source, self.rows.tolist())


def chain(points: object, *, numbers: Numbers = "binary", threads: int | None = None,
          progress: Progress | None = None) -> Chain:
    """Finds a longest chain of points along which x rises and every turn is strictly left.

    >>> topsweep.chain([(0, 4), (1, 1), (2, 0), (2, 9), (3, 1)])
    Chain(size=4, rows=[0, 1, 2, 4])
    """
    source = read_rows(points, "points", None, numbers, "points")
    rows = run("chain", Settings(threads, progress), source.handle)["rows"]
    return Chain(len(rows), rows, source)


@dataclass(frozen=True, repr=False, eq=False)
class Triangle(Result):
    """A triangle of least area."""

    area: Fraction
    rows: Array  #: ascending
    _source: Input

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the points and the triangle, and returns the axes."""
        return _draw_path(ax, self._source, [*self.rows, self.rows[0]])


def triangle(points: object, *, numbers: Numbers = "binary", threads: int | None = None,
             progress: Progress | None = None) -> Triangle:
    """Finds three points that span the least area, which is 0 if any are collinear or equal.

    >>> topsweep.triangle([(0, 0), (1, 0), (0, 1), (9, 7)])
    Triangle(area=1/2, rows=[0, 1, 2])
    """
    source = read_rows(points, "points", None, numbers, "points")
    if source.rows < 3:
        raise ValueError(f"points: a triangle needs 3 rows, and there are {source.rows}")
    columns = run("triangle", Settings(threads, progress), source.handle)
    return Triangle(columns["values"][0], columns["rows"], source)


def circles(rows: object, *, numbers: Numbers = "binary", threads: int | None = None,
            progress: Progress | None = None) -> Meeting:
    """Finds two circles that share a point, among rows x, y, r. Tangent circles do, and one
    strictly inside another does not.

    >>> topsweep.circles([(0, 0, 2), (0, 0, 1), (3, 4, 3)])
    Meeting(intersect=True, rows=(0, 2))
    """
    source = read_rows(rows, "circles", None, numbers)
    return meeting_of(run("circles", Settings(threads, progress), source.handle)["rows"])

"""Robust statistics. Floats are read as decimals by default, since data were typed that way."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

import numpy as np

from . import _native, _plot
from ._checks import Array, Method, Numbers, Progress, choice, integer
from ._fits import Fit as Fit  # noqa: F401 (older pickles look for it here)
from ._input import Input, is_decimal
from ._numbers import describe, text_of
from ._results import Point, Result
from ._shapes import read_points, read_queries
from ._task import Settings, run

Depth = Literal["tukey", "simplicial"]


def _depth_kind(kind: Depth) -> int:
    return choice("kind", kind, ("tukey", "simplicial")) + 1


def _observations(points: object, numbers: Numbers, needs_rows: bool = True) -> Input:
    source = Input(read_points(points, "points"), "points", numbers, "points")
    if needs_rows and source.rows == 0:
        raise ValueError("points: there are no rows")
    return source


def depth(points: object, kind: Depth = "tukey", *, at: object = None, numbers: Numbers = "decimal",
          threads: int | None = None, progress: Progress | None = None) -> Array:
    """The depth of each row, or of each point of `at`, among the rows.

    Tukey depth is the fewest rows in a closed half-space through the point, in 1 to 5 dimensions.
    Simplicial depth is the number of triples of rows whose closed hull holds it, in the plane.

    >>> square = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 1)]
    >>> topsweep.depth(square).tolist()
    [1, 1, 1, 1, 3]
    >>> topsweep.depth(square, "simplicial", at=[(1, 1), (5, 5)]).tolist()
    [10, 0]
    """
    code = _depth_kind(kind)
    table = read_points(points, "points")
    if table.ndim == 1:
        table = table.reshape(-1, 1 if len(table) > 0 else 2)
    width = table.shape[1] if table.ndim == 2 else 2
    if width > _native.TSW_MAX_DEPTH_DIMENSION:
        raise ValueError(f"points: row 0: expected at most {_native.TSW_MAX_DEPTH_DIMENSION} "
                         f"coordinates, but the shape is {table.shape}")
    rows_kind = "points" if width == 2 or kind == "simplicial" else "space"
    source = Input(table, rows_kind, numbers, "points")
    queries = None
    if at is not None:
        wanted = read_queries(at, points)
        if wanted.ndim == 1 and (width == 1 or len(wanted) in (0, width)):
            wanted = wanted.reshape(-1, width)
        if wanted.shape[1:] != (width,):
            raise ValueError(f"at: row 0: expected {width} coordinates as in points, "
                             f"but the shape is {wanted.shape}")
        queries = Input(wanted, rows_kind, numbers, "at").handle
    depths = run("depths", Settings(threads, progress), source.handle, queries,
                 arguments=(code,))["numbers"]
    # Simplicial depths among nearly four million rows can pass 2^63.
    return depths.view(np.uint64) if depths.min(initial=0) < 0 else depths


@dataclass(frozen=True, repr=False, eq=False)
class Median(Result):
    """A deepest point of the plane."""

    depth: int
    point: Point
    _source: Input

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the rows and the median, and returns the axes."""
        ax = _plot.scatter(ax, self._source)
        _plot.dots(ax, self.point, marker="P", markersize=9)
        return ax


def median(points: object, kind: Depth = "tukey", *, numbers: Numbers = "decimal",
           method: Method = "auto", threads: int | None = None, progress: Progress | None = None
           ) -> Median:
    """Finds a deepest point: the centroid of the deepest Tukey region, or the leftmost point of
    greatest simplicial depth.

    >>> topsweep.median([(0, 0), (1, 0), (0, 1)])
    Median(depth=1, point=(1/3, 1/3))
    """
    code = _depth_kind(kind)
    source = _observations(points, numbers)
    columns = run("median", Settings(threads, progress, method), source.handle, arguments=(code,))
    x, y = columns["values"]
    return Median(int(columns["numbers"][0]), (x, y), source)


@dataclass(frozen=True, repr=False, eq=False)
class Contour(Result):
    """The region of the points that have at least some Tukey depth."""

    depth: int
    #: its corners, counter-clockwise from the leftmost: none if it is empty, one for a point
    polygon: Array


@dataclass(frozen=True, repr=False, eq=False)
class Contours(Result):
    """Tukey depth regions. It can be used as the list `contours`."""

    contours: list[Contour]
    _source: Input

    def __len__(self) -> int:
        return len(self.contours)

    def __getitem__(self, index: int) -> Contour:
        return self.contours[index]

    def __iter__(self) -> Iterator[Contour]:
        return iter(self.contours)

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the rows and the regions, the deeper ones darker, and returns the axes."""
        ax = _plot.scatter(ax, self._source)
        for contour in self.contours:
            _plot.convex(ax, contour.polygon, alpha=max(0.01, min(0.3, 1.5 / len(self))))
        return ax


def contours(points: object, depths: int | Iterable[int] | None = None, *, exact: bool = False,
             numbers: Numbers = "decimal", method: Method = "auto", threads: int | None = None,
             progress: Progress | None = None) -> Contours:
    """Finds the Tukey regions of the given depths; by default, all that are not empty.

    >>> topsweep.contours([(0, 0), (2, 0), (2, 2), (0, 2)])[1]
    Contour(depth=2, polygon=[[1.0, 1.0]])
    """
    source = _observations(points, numbers, needs_rows=False)
    listed = depths if isinstance(depths, Iterable) else [] if depths is None else [depths]
    wanted = [integer("a depth", value, 1, 2**32 - 1) for value in listed]
    if depths is not None and not wanted:
        return Contours([], source)
    columns = run("contours", Settings(threads, progress, method), source.handle,
                  data=np.array(wanted, dtype=np.uint32).tobytes(), exact=exact)
    return Contours(list(map(Contour, columns["numbers"].tolist(), columns.lists("points", 2))),
                    source)


@dataclass(frozen=True, repr=False, eq=False)
class Bagplot(Result):
    """A bagplot. Its polygons are arrays of corners, counter-clockwise from the leftmost."""

    median: Point  #: the Tukey median
    depth: int  #: of the median
    bag: Array  #: holds about half of the rows
    fence: Array  #: the bag, inflated about the median
    loop: Array  #: the convex hull of the bag and of the rows that are no outliers
    outliers: Array  #: the rows strictly outside the fence, ascending
    _source: Input

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the rows, the loop, the bag, the median and the outliers. Returns the axes."""
        ax = _plot.scatter(ax, self._source)
        _plot.convex(ax, self.loop, alpha=0.2)
        _plot.convex(ax, self.bag, alpha=0.5)
        _plot.dots(ax, self.median, "C1", marker="P", markersize=9)
        _plot.dots(ax, self._source.values()[self.outliers])
        return ax


def bagplot(points: object, *, factor: float | Fraction | Decimal | str = 3, exact: bool = False,
            numbers: Numbers = "decimal", method: Method = "auto", threads: int | None = None,
            progress: Progress | None = None) -> Bagplot:
    """Computes the bivariate boxplot of Rousseeuw, Ruts and Tukey. The fence is the bag inflated
    by `factor`, which is at least 1.

    >>> grid = [(x, y) for x in range(5) for y in range(5)]
    >>> topsweep.bagplot(grid + [(40, 2)]).outliers.tolist()
    [25]
    """
    source = _observations(points, numbers)
    try:
        text = text_of(factor, is_decimal(numbers))
        valid = Input([(text, 0)], "points", numbers).values(exact=True)[0, 0] >= 1
    except ValueError:
        valid = False
    if not valid:
        raise ValueError(f"factor must be a number of at least 1, not {describe(factor)}")
    columns = run("bagplot", Settings(threads, progress, method), source.handle,
                  data=text.encode("ascii"), exact=exact)
    x, y = columns["values"]
    bag, fence, loop = columns.lists("points", 2)
    return Bagplot((x, y), int(columns["numbers"][0]), bag, fence, loop, columns["rows"], source)

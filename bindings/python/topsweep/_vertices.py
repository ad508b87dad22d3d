"""The vertices of an arrangement, the cells of hyperplanes, and a picture of an arrangement."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from . import _plot
from ._checks import Array, Numbers, Progress, choice
from ._counting import PLANE_KINDS, PlaneKind
from ._input import Input
from ._results import Lists, Result, sorted_sets
from ._shapes import read_rows
from ._task import CHUNK, Columns, Settings, run, stream

Order = Literal["any", "x"]
Role = Literal["crossing", "contact", "end", "infinity"]

_ROLES = ("crossing", "contact", "end", "infinity")  # in the order of their bits in a tsw_role


class _Incidences(NamedTuple):
    rows: Lists[Array]
    ends: Lists[Array]
    role: Array


def _incidences_of(columns: Columns, kind: str) -> _Incidences:
    if kind == "planes":
        rows = columns.lists("rows")
        return _Incidences(rows, Lists(rows.values[:0], np.zeros(len(rows), dtype=np.int64)),
                           np.full(len(rows), _ROLES[0]))
    of_graph = kind in ("points", "ngon")
    return _Incidences(columns.lists("rows", 2) if of_graph else sorted_sets(columns.lists("rows")),
                       columns.lists("end_rows"),
                       np.array(_ROLES)[np.searchsorted((1, 2, 4, 8), columns["kinds"])])


@dataclass(frozen=True, repr=False, eq=False)
class Vertices(Result):
    """Vertices, and what passes through each.

    Unless they were asked for with `incidences=True`, the first use of `rows`, `ends` or `role`
    sweeps the arrangement once more.
    """

    points: Array  #: of shape (n, 2), or (n, d) for hyperplanes
    _source: Input
    _known: _Incidences | None
    _arguments: tuple[int, int] | None  # with which to sweep again; None for a chunk

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def _incidences(self) -> _Incidences:
        if self._known is not None:
            return self._known
        if self._arguments is None:
            raise ValueError("a chunk has rows, ends and role only with incidences=True")
        columns = run("vertices", Settings(), self._source.handle, arguments=(*self._arguments, 1))
        return _incidences_of(columns, self._source.kind)

    @property
    def rows(self) -> Lists[Array]:
        """For each vertex, the rows that have it in their interior, ascending. For a graph or a
        polygon, those edges: an array of shape (k, 2) of the rows of their ends."""
        return self._incidences.rows

    @property
    def ends(self) -> Lists[Array]:
        """For each vertex, the segments that end there, or the rows of that point of a graph."""
        return self._incidences.ends

    @property
    def role(self) -> Array:
        """Each is "crossing"; "contact", an end on two or more distinct segments; "end"; or
        "infinity", where projective lines meet. The point of such a vertex is its direction."""
        return self._incidences.role

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the arrangement with these vertices, and returns the axes."""
        if self._source.kind == "planes" or self._source.projective:
            raise ValueError("only an arrangement in the plane can be drawn")
        ax = _plot.axes(ax)
        _plot.dots(ax, self.points)
        _plot.rows(ax, self._source)
        return ax


def _chunks(rows: object, kind: str, order: Order, only: Role | Iterable[Role] | None,
            incidences: bool, exact: bool, pos: object, numbers: Numbers, settings: Settings,
            chunk: int | None, projective: bool) -> Iterator[Vertices]:
    choice("kind", kind, (*PLANE_KINDS, "planes"))
    roles = _ROLES if projective else _ROLES[:-1]
    wanted = roles if only is None else [only] if isinstance(only, str) else only
    incidences = incidences or projective
    arguments = (choice("order", order, ("any", "x")),
                 sum({1 << choice("only", role, roles) for role in wanted}))
    source = read_rows(rows, kind, pos, numbers, projective=projective)
    if kind == "planes":
        if order != "any" or only is not None:
            raise ValueError("order and only are not for hyperplanes")
        return (Vertices(columns.table("points", source.columns - 1), source,
                         _incidences_of(columns, kind), None)
                for columns in stream("space_faces", settings, chunk, source.handle, exact=exact))
    return (Vertices(columns.table("points"), source,
                     _incidences_of(columns, source.kind) if incidences else None,
                     arguments if chunk is None else None)
            for columns in stream("vertices", settings, chunk, source.handle, exact=exact,
                                  arguments=(*arguments, bool(incidences))))


def vertices(rows: object, kind: PlaneKind | Literal["planes"] = "lines", *, order: Order = "any",
             only: Role | Iterable[Role] | None = None, incidences: bool = False,
             exact: bool = False, pos: object = None, numbers: Numbers = "binary",
             projective: bool = False, threads: int | None = None,
             progress: Progress | None = None) -> Vertices:
    """Lists the vertices of an arrangement, whose `rows` and `kind` are as for `count`.

    With `order="x"` they come sorted by x, then y. `only` keeps those of the given roles.
    With `projective`, the vertices at infinity come last; their `role` tells them apart.

    >>> found = topsweep.vertices([(0, 0, 3, 1), (0, 1, 1, 0)], "segments", only="crossing")
    >>> found.points.tolist(), found.rows.tolist()
    ([[0.75, 0.25]], [[0, 1]])
    >>> topsweep.vertices([(1, 0), (-2, 1)], exact=True)
    Vertices(points=[[1/3, 1/3]])
    """
    return next(_chunks(rows, kind, order, only, incidences, exact, pos, numbers,
                        Settings(threads, progress), None, projective))


def iter_vertices(rows: object, kind: PlaneKind | Literal["planes"] = "lines", *,
                  chunk: int = CHUNK, order: Order = "any",
                  only: Role | Iterable[Role] | None = None, incidences: bool = False,
                  exact: bool = False, pos: object = None, numbers: Numbers = "binary",
                  projective: bool = False, threads: int | None = None,
                  progress: Progress | None = None) -> Iterator[Vertices]:
    """As `vertices`, but `chunk` at a time, so that memory does not grow with their number.

    >>> [len(some) for some in topsweep.iter_vertices(7, "ngon", chunk=20)]
    [20, 20, 2]
    """
    return _chunks(rows, kind, order, only, incidences, exact, pos, numbers,
                   Settings(threads, progress), chunk, projective)


def draw(rows: object, kind: PlaneKind = "lines", *, ax: _plot.Axes | None = None,
         pos: object = None, numbers: Numbers = "binary") -> _plot.Axes:
    """Draws an arrangement and its vertices with Matplotlib, and returns the axes. The mere bends
    of chains are not marked, since they would bury a map."""
    found = vertices(rows, kind, pos=pos, numbers=numbers)
    if kind == "segments" and len(found) > 0:
        ends = np.unique(np.sort(found._source.values().view(complex), axis=1), axis=0)
        corners, degrees = np.unique(ends[ends[:, 0] != ends[:, 1]], return_counts=True)
        bends = np.isin(found.points.view(complex)[:, 0], corners[degrees == 2])
        found = replace(found, points=found.points[~bends | (np.diff(found.rows.starts) > 0)])
    return found.plot(ax)


@dataclass(frozen=True, repr=False, eq=False)
class Cells(Result):
    """Cells of an arrangement of hyperplanes."""

    signs: Array  #: of shape (n, rows): 1 where a x is above c in the cell, and -1 where below
    bounded: Array
    points: Array  #: of shape (n, d): a point strictly inside each

    def __len__(self) -> int:
        return len(self.points)


def _cells(rows: object, exact: bool, numbers: Numbers, settings: Settings, chunk: int | None
           ) -> Iterator[Cells]:
    source = Input(rows, "planes", numbers)
    return (Cells(columns["signs"].reshape(len(columns["flags"]), source.rows), columns["flags"],
                  columns.table("points", source.columns - 1))
            for columns in stream("space_faces", settings, chunk, source.handle, arguments=(1,),
                                  exact=exact))


def cells(rows: object, *, exact: bool = True, numbers: Numbers = "binary",
          threads: int | None = None, progress: Progress | None = None) -> Cells:
    """Lists the cells of the hyperplanes a x = c, given as rows a1, ..., ad, c.

    The points are fractions unless `exact` is false, since rounding may move one out of its cell.

    >>> sorted(topsweep.cells([(1, 0), (1, 5)]).signs.tolist())
    [[-1, -1], [1, -1], [1, 1]]
    """
    return next(_cells(rows, exact, numbers, Settings(threads, progress), None))


def iter_cells(rows: object, *, chunk: int = CHUNK, exact: bool = True, numbers: Numbers = "binary",
               threads: int | None = None, progress: Progress | None = None) -> Iterator[Cells]:
    """As `cells`, but `chunk` at a time.

    >>> [len(some) for some in topsweep.iter_cells([(1, 0, 0), (0, 1, 0)], chunk=3)]
    [3, 1]
    """
    return _cells(rows, exact, numbers, Settings(threads, progress), chunk)

"""Counting the faces of an arrangement, at once or in parts."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, overload

from . import _native
from ._checks import Method, Numbers, Progress, choice, integer
from ._input import Input
from ._results import Result
from ._shapes import read_rows
from ._task import Columns, Settings, run

PlaneKind = Literal["lines", "graph", "segments", "ngon"]
SpaceKind = Literal["planes", "solid"]
PLANE_KINDS = ("lines", "graph", "segments", "ngon")

_COUNTERS = ("steps", "bay_edges", "filter_tests", "integer_tests", "exact_tests")


@dataclass(frozen=True, repr=False)
class Counts(Result):
    """The sizes of an arrangement in the plane. Identical rows are merged, except in `inputs`."""

    inputs: int  #: rows
    distinct: int  #: different lines, points or segments
    vertices: int  #: the crossings, plus the distinct input points or end points
    crossings: int  #: other points where inputs that are not parallel meet
    edges: int  #: pieces between vertices, rays and whole lines included
    faces: int
    bounded_faces: int
    pairs: int  #: pairs of inputs that share exactly one point, interior to both
    multiplicity: dict[int, int]  #: for each k, the crossings on exactly k lines
    counters: dict[str, int] = field(repr=False, compare=False)  #: the work done


@dataclass(frozen=True, repr=False)
class SpaceCounts(Result):
    """The sizes of an arrangement of hyperplanes. Those that a count within a polyhedron lacks are
    None."""

    inputs: int
    distinct: int
    dimension: int
    faces_by_dimension: list[int]  #: from the vertices up to the cells
    bounded_by_dimension: list[int] | None
    cells: int
    bounded_cells: int | None
    characteristic: list[int] | None  #: the polynomial's coefficients, from t^d down

    @property
    def vertices(self) -> int:
        """The faces of dimension 0."""
        return self.faces_by_dimension[0]


def _counts_of(columns: Columns) -> Counts | SpaceCounts:
    numbers = columns["numbers"].tolist()
    dimension, confined, inputs, distinct, vertices, crossings, edges, faces, bounded, pairs = (
        numbers[:10])
    counters, rest = dict(zip(_COUNTERS, numbers[10:])), numbers[10 + len(_COUNTERS):]
    if dimension == 0:
        return Counts(inputs, distinct, vertices, crossings, edges, faces, bounded, pairs,
                      dict(zip(rest[::2], rest[1::2])), counters)
    if confined:
        return SpaceCounts(inputs, distinct, dimension, rest[::3], None, faces, None, None)
    return SpaceCounts(inputs, distinct, dimension, rest[::3], rest[1::3], faces, bounded,
                       rest[::-3])


def _inputs(rows: object, kind: str, within: object, pos: object, numbers: Numbers,
            projective: bool) -> tuple[_native.Input, _native.Input | None]:
    choice("kind", kind, (*PLANE_KINDS, "planes", "solid"))
    source = read_rows(rows, kind, pos, numbers, projective=projective)
    if within is None:
        return source.handle, None
    if kind != "planes":
        raise ValueError('within needs kind="planes"')
    polyhedron = Input(within, "planes", numbers, "within")
    if polyhedron.columns != source.columns:
        raise ValueError(f"within: row 0: expected {source.columns} columns as in rows, "
                         f"not {polyhedron.columns}")
    return source.handle, polyhedron.handle


@overload
def count(rows: object, kind: PlaneKind = ..., *, pos: object = ..., numbers: Numbers = ...,
          projective: bool = ..., method: Method = ..., threads: int | None = ...,
          progress: Progress | None = ...) -> Counts: ...


@overload
def count(rows: object, kind: SpaceKind, *, within: object = ..., numbers: Numbers = ...,
          method: Method = ..., threads: int | None = ..., progress: Progress | None = ...
          ) -> SpaceCounts: ...


def count(rows: object, kind: PlaneKind | SpaceKind = "lines", *, within: object = None,
          pos: object = None, numbers: Numbers = "binary", projective: bool = False,
          method: Method = "auto", threads: int | None = None, progress: Progress | None = None
          ) -> Counts | SpaceCounts:
    """Counts the vertices, edges and faces of an arrangement.

    ========  ==========================================================================
    kind      a row
    ========  ==========================================================================
    lines     a, b for y = a x + b; or a, b, c for a x + b y = c
    graph     x, y: a point; every two points are joined
    segments  x1, y1, x2, y2; geometries and a NetworkX graph with its `pos` serve too
    ngon      none: `rows` is the number of corners of a regular polygon with its diagonals
    planes    a1, ..., ad, c for the hyperplane a x = c; rows of `within` mean a x < c
    solid     a point of d coordinates; the hyperplanes that the points span, in their hull
    ========  ==========================================================================

    In the plane, a number may be an expression such as "(1+sqrt(5))/2", as text or from SymPy.
    `projective` lines meet even if they are parallel, and 0, 0, 1 is the line at infinity.

    >>> topsweep.count([("sqrt(2)", 0), ("2/sqrt(2)", 1)], projective=True).vertices
    1
    >>> topsweep.count([(0, 0), (1, 0), (-1, 1)], kind="lines").faces
    7
    >>> topsweep.count(6, kind="ngon").multiplicity
    {2: 12, 3: 1}
    >>> topsweep.count([(1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0)], kind="planes").cells
    8
    """
    inputs = _inputs(rows, kind, within, pos, numbers, projective)
    return _counts_of(run("count", Settings(threads, progress, method), *inputs))


def crossing_number(rows: object, kind: Literal["graph", "ngon"] = "graph", *,
                    numbers: Numbers = "binary", threads: int | None = None,
                    progress: Progress | None = None) -> int:
    """The crossing pairs of edges of the complete graph on points, without visiting any of them.

    >>> topsweep.crossing_number([(0, 0), (1, 0), (1, 1), (0, 1)])
    1
    """
    choice("kind", kind, ("graph", "ngon"))
    source = read_rows(rows, kind, None, numbers)
    return int(run("crossing_number", Settings(threads, progress), source.handle)["numbers"][0])


def shard(rows: object, kind: PlaneKind | SpaceKind = "lines", *, part: int, parts: int,
          within: object = None, pos: object = None, numbers: Numbers = "binary",
          projective: bool = False, method: Method = "auto", threads: int | None = None,
          progress: Progress | None = None) -> str:
    """Counts one of `parts` independent parts, from 0, as a line of JSON for `merge`.

    >>> shards = [topsweep.shard(30, "ngon", part=i, parts=4) for i in range(4)]
    >>> topsweep.merge(shards).vertices
    16831
    """
    parts = integer("parts", parts, 1, _native.TSW_MAX_PARTS)
    return run("shard", Settings(threads, progress, method),
               *_inputs(rows, kind, within, pos, numbers, projective),
               arguments=(integer("part", part, 0, parts - 1), parts)).text()


def merge(shards: Iterable[str]) -> Counts | SpaceCounts:
    """Adds up the shards of a count, from `shard` or from the command, in any order.

    >>> topsweep.merge([topsweep.shard(5, "ngon", part=0, parts=2)])
    Traceback (most recent call last):
    ValueError: part 1: ...
    """
    data = b""
    for index, text in enumerate([shards] if isinstance(shards, str) else shards):
        if not isinstance(text, str) or "\0" in text:
            raise ValueError(f"shard {index}: expected a line of JSON")
        data += text.encode(errors="replace") + b"\0"
    columns = run("merge", Settings(), None, data=data)
    for culprit, missing in zip(columns["rows"], columns["flags"]):
        raise ValueError(f"{'part' if missing else 'shard'} {culprit}: {columns.text()}")
    return _counts_of(columns)

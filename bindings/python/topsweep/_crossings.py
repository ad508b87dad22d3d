"""How often shapes cross each other, and where they meet themselves."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from . import _plot
from ._checks import Array, Method, Numbers, Progress
from ._geometries import compare_systems
from ._results import Point, Result
from ._segments import RELATIONS, pos_of
from ._shapes import Shapes, check_nodes
from ._task import CHUNK, Settings, run, stream


def draw_layers(ax: _plot.Axes | None, layers: tuple[Shapes, ...], points: object) -> _plot.Axes:
    """Draws the chains of shapes, and some points."""
    ax = _plot.axes(ax)
    for layer, colour in zip(layers, (_plot.INPUT_COLOUR, _plot.MAIN_COLOUR)):
        _plot.paths(ax, layer.paths(), colour)
    _plot.dots(ax, points)
    return ax


@dataclass(frozen=True, repr=False, eq=False)
class CrossingList(Result):
    """Crossings, in no set order."""

    points: Array  #: of shape (n, 2)
    shapes: Array  #: of shape (n, 2): the smaller first, or else that of the first layer first
    _layers: tuple[Shapes, ...]

    def __len__(self) -> int:
        return len(self.points)

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the shapes with these crossings, and returns the axes."""
        return draw_layers(ax, self._layers, self.points)


@dataclass(frozen=True, repr=False, eq=False)
class Crossings(Result):
    """How often shapes cross."""

    shapes: int  #: the number of shapes, in the first layer if there are two
    total: int  #: the crossing number of a drawing
    by_shape: Array  #: the crossings on each of those shapes
    maximum: int  #: the greatest of these: the local crossing number
    #: the pairs of shapes that share a stretch, such as the border of two polygons; no crossing is
    #: counted along it
    overlaps: int
    by_other: Array | None  #: the crossings on each shape of the second layer
    #: for each shape, the edge of a graph or the label of a GeoPandas row
    names: list[Any] | None = field(repr=False)
    _layers: tuple[Shapes, ...]
    #: of one graph: the nodes that lie where another does
    coincident_nodes: int | None = field(default=None, repr=False)
    #: and those that lie on an edge that does not end at them; either sort also gives a warning
    nodes_on_edges: int | None = field(default=None, repr=False)

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the shapes and their crossings, and returns the axes."""
        return next(_chunks(self._layers, False, Settings(), None)).plot(ax)


def _layers(shapes: object, other: object, pos: object, numbers: Numbers) -> tuple[Shapes, ...]:
    first = Shapes(shapes, pos_of(shapes, other, pos), numbers, "shapes")
    if other is None:
        return (first,)
    compare_systems(shapes, other)
    return first, Shapes(other, pos_of(other, shapes, pos), numbers, "other")


def _chunks(layers: tuple[Shapes, ...], exact: bool, settings: Settings, chunk: int | None
            ) -> Iterator[CrossingList]:
    return (CrossingList(columns.table("points"), columns.table("rows"), layers)
            for columns in stream("crossing_list", settings, chunk,
                                  *(layer.input.handle for layer in layers), exact=exact))


def crossings(shapes: object, other: object = None, *, pos: object = None,
              numbers: Numbers = "binary", method: Method = "auto", threads: int | None = None,
              progress: Progress | None = None) -> Crossings:
    """Counts how often different shapes cross; with `other`, only those with one from each.

    A shape is an edge of a NetworkX graph, a geometry, a row x1, y1, x2, y2, or a sequence of
    corners. `pos` maps each node to its position, or names the node attribute that holds it. A
    crossing at a bend counts once, and a graze or a meeting at an end not at all.

    >>> zigzag, level = [(0, 0), (1, 2), (2, 0), (3, 1)], [(-1, 1), (4, 1)]
    >>> topsweep.crossings([zigzag, level])
    Crossings(shapes=2, total=2, by_shape=[2, 2], maximum=2, overlaps=0)
    """
    layers = _layers(shapes, other, pos, numbers)
    counts = run("crossings", Settings(threads, progress, method),
                 *(layer.input.handle for layer in layers))["numbers"]
    total, maximum, overlaps = counts[:3].tolist()
    size, drawing = layers[0].count, layers[0].drawing
    nodes = (check_nodes(drawing, numbers, Settings(threads)) if drawing and other is None
             else (None, None))
    return Crossings(size, total, counts[3:3 + size], maximum, overlaps,
                     None if other is None else counts[3 + size:], layers[0].names, layers, *nodes)


def list_crossings(shapes: object, other: object = None, *, exact: bool = False, pos: object = None,
                   numbers: Numbers = "binary", method: Method = "auto",
                   threads: int | None = None, progress: Progress | None = None) -> CrossingList:
    """Lists what `crossings` counts.

    >>> topsweep.list_crossings([(0, 0, 3, 1), (1, 0, 1, 1)], exact=True)
    CrossingList(points=[[1, 1/3]], shapes=[[0, 1]])
    """
    return next(_chunks(_layers(shapes, other, pos, numbers), exact,
                        Settings(threads, progress, method), None))


def iter_crossings(shapes: object, other: object = None, *, chunk: int = CHUNK, exact: bool = False,
                   pos: object = None, numbers: Numbers = "binary", method: Method = "auto",
                   threads: int | None = None, progress: Progress | None = None
                   ) -> Iterator[CrossingList]:
    """As `list_crossings`, but `chunk` at a time.

    >>> star = [(-1, -k, 1, k) for k in range(5)]
    >>> [len(some) for some in topsweep.iter_crossings(star, chunk=6)]
    [6, 4]
    """
    return _chunks(_layers(shapes, other, pos, numbers), exact, Settings(threads, progress, method),
                   chunk)


@dataclass(frozen=True, repr=False)
class Fault(Result):
    """A point at which a shape is not simple, or not valid."""

    shape: int
    kind: str  #: "cross", "touch" or "overlap"; or one that `valid` names
    point: Point


_FAULT_KINDS = (*RELATIONS, "hole-outside", "nested-holes", "nested-shells", "disconnected",
                "too-few-points")


def faults_of(layer: Shapes, settings: Settings, validity: bool = False) -> list[Fault]:
    """The faults of `simple`, or those of `valid`."""
    columns = run("faults", settings, layer.input.handle, arguments=(validity,), exact=True)
    return [Fault(shape, _FAULT_KINDS[kind], (x, y)) for shape, kind, (x, y)
            in zip(columns["rows"].tolist(), columns["kinds"], columns.table("points"))]


@dataclass(frozen=True, repr=False, eq=False)
class Simplicity(Result):
    """Whether shapes are simple. It is true if all are."""

    shapes: int
    simple: bool
    faults: list[Fault]  #: by shape, then from left to right
    #: for each shape, the edge of a graph or the label of a GeoPandas row
    names: list[Any] | None = field(repr=False)
    _layer: Shapes

    def __bool__(self) -> bool:
        return self.simple

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the shapes and their faults, and returns the axes."""
        return draw_layers(ax, (self._layer,), [fault.point for fault in self.faults])


def simple(shapes: object, *, pos: object = None, numbers: Numbers = "binary",
           method: Method = "auto", threads: int | None = None, progress: Progress | None = None
           ) -> Simplicity:
    """Finds where shapes meet themselves.

    A chain may visit no point twice, except to close. Two chains of one shape may touch, but not
    cross or overlap. Shapes are as for `crossings`; rows x, y are the corners of a single chain.

    >>> topsweep.simple([(0, 0), (2, 2), (2, 0), (0, 2), (0, 0)]).faults
    [Fault(shape=0, kind='cross', point=(1, 1))]
    """
    layer = Shapes(shapes, pos, numbers, "shapes", lone_chain=True)
    faults = faults_of(layer, Settings(threads, progress, method))
    return Simplicity(layer.count, not faults, faults, layer.names, layer)

"""Areas: overlay and repair, validity, and point in polygon."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

import numpy as np

from . import _plot
from ._checks import Array, Numbers, Progress, choice, warn
from ._crossings import Fault, draw_layers, faults_of
from ._features import Geometries, collection, grid_text, need
from ._geometries import HOLE, SHELL, compare_systems, declared_system
from ._input import Input
from ._results import Lists, Result
from ._shapes import Shapes, read_queries
from ._task import Columns, Settings, run

Operation = Literal["union", "intersection", "difference", "xor", "pieces", "overlaps", "gaps",
                    "repair", "edges"]
Fill = Literal["even-odd", "nonzero", "positive"]

_LIST_KEYS = ("shapes", "left", "right", "others", "other_left", "other_right")


def _set_rings(layer: Shapes, fill: Fill | None, lines_count: bool = False) -> Shapes:
    """Tells the library which chains are rings. Bare lists of corners are polygons, but where lines
    count too, only if they are closed."""
    kinds, starts = layer.kinds, layer.shape_starts
    if kinds is None and starts is not None and layer.names is None and not lines_count:
        kinds = np.full(starts[-1], HOLE, np.uint8)
        kinds[starts[:-1][np.diff(starts) > 0]] = SHELL
    if (kinds is None or not kinds.any()) and layer.input.rows > 0 and not lines_count:
        warn(f"{layer.input.name}: there are no polygons, and lines cover nothing")
    layer.set_rings(kinds, 0 if fill is None else 1 + choice("fill", fill, get_args(Fill)))
    return layer


def _lists_at(columns: Columns, place: int) -> Lists[Array] | None:
    starts, items = columns.lists("rows")[place:place + 2]
    return Lists(items, starts[1:]) if len(starts) > 0 else None


def _names_in(lists: Lists[Array] | None, layers: tuple[Shapes, ...]) -> list[list[Any]] | None:
    labels = layers[0].names if layers else None
    if lists is None or labels is None:
        return None
    return [[labels[shape] for shape in shapes.tolist()] for shapes in lists]


@dataclass(frozen=True, repr=False, eq=False)
class Features(Result):
    """The result of an overlay. Each attribute has an entry for each feature, or is None if the
    operation has no such thing."""

    operation: str
    area: Array | None  #: of the exact region, to within an ulp; on a grid, of the rounded one
    name: list[Any] | None  #: the value of `by`, or the label of a repaired GeoPandas row
    shapes: Lists[Array] | None  #: those of the first layer that make the feature, or lie around it
    left: Lists[Array] | None  #: those that cover the left of a line
    right: Lists[Array] | None
    others: Lists[Array] | None  #: the same three for the second layer
    other_left: Lists[Array] | None = field(repr=False)
    other_right: Lists[Array] | None = field(repr=False)
    #: the feature's polygons, each a list of closed rings with its shell first; or its line
    coordinates: Lists[Any] = field(repr=False)
    _valid: Geometries | None  # None for exact lines, which do not match the rounded ones
    _layers: tuple[Shapes, ...]
    _system: Any
    _name_key: str

    def __len__(self) -> int:
        return len(self.coordinates)

    @property
    def names(self) -> list[list[Any]] | None:
        """For each feature, the labels of the GeoPandas rows in `shapes`."""
        return _names_in(self.shapes, self._layers)

    @property
    def other_names(self) -> list[list[Any]] | None:
        """The same for `others`."""
        return _names_in(self.others, self._layers[1:])

    def _geometries(self) -> Geometries:
        if self._valid is None:
            raise ValueError("exact lines have no doubles; ask for the edges without exact=True")
        return self._valid

    def _properties(self) -> dict[str, list[Any]]:
        found = {self._name_key: self.name,
                 "area": None if self.area is None else _plot.doubles(self.area).tolist()}
        for key in _LIST_KEYS if len(self._layers) > 1 else _LIST_KEYS[:3]:
            found[key] = None if getattr(self, key) is None else getattr(self, key).tolist()
        if self.name is None:
            found.update(names=self.names, other_names=self.other_names)
        return {key: values for key, values in found.items() if values is not None}

    def to_shapely(self) -> Array:
        """An array with a valid geometry for each feature. An area may be empty."""
        return self._geometries().shapely()

    def to_geopandas(self) -> Any:
        """A GeoDataFrame of the features and their attributes, in the input's reference system."""
        geopandas = need("geopandas", "to_geopandas")
        return geopandas.GeoDataFrame(self._properties(), geometry=list(self.to_shapely()),
                                      crs=self._system)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return collection(self._geometries().geojson(), self._properties())

    def _unrounded(self, operation: Operation) -> tuple[Geometries, Array]:
        """The pieces or gaps with each corner rounded alone, and their numbers of shapes."""
        columns = run("overlay", Settings(), *(layer.input.handle for layer in self._layers),
                      arguments=(1 + get_args(Operation).index(operation), 0, 1))
        arrays = columns.lists("rows")
        return Geometries.of(columns), np.column_stack((np.diff(arrays[3]), np.diff(arrays[9])))

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the features over the input, and returns the axes. Overlaps and gaps show however
        thin they are."""
        ax = _plot.axes(ax)
        for layer in self._layers:
            _plot.paths(ax, layer.paths(), "0.7", linewidths=0.5, zorder=1)
        if self.operation == "edges":
            _plot.paths(ax, self.coordinates, _plot.MAIN_COLOUR)
            _plot.dots(ax, [line[end] for line in self.coordinates for end in (0, -1)])
        elif self.operation not in ("pieces", "overlaps", "gaps"):
            self._geometries().fill(ax, np.ones(len(self), bool), _plot.MAIN_COLOUR, "area", False)
        if self.operation in ("pieces", "overlaps"):
            pieces, counts = self._unrounded("pieces")
            thin = (counts.max(axis=1) if self.operation == "pieces" else counts.sum(axis=1)) > 1
            pieces.fill(ax, thin, "C3", "overlap", True)
            for key, colour, label in (((1, 0), "C0", "one shape alone"),
                                       ((1, 1), "C2", "both layers"),
                                       ((0, 1), "C1", "other layer alone")):
                if self.operation == "pieces":
                    pieces.fill(ax, np.all(counts == key, axis=1), colour, label, False)
        if self.operation in ("pieces", "gaps"):
            gaps = self._unrounded("gaps")[0]
            gaps.fill(ax, np.ones(len(gaps), bool), "C4", "gap", True)
        if self.operation == "pieces" and len(self) > 0:
            ax.legend(handles=ax.patches, loc="upper right")
        return ax


def _values_of(data: Any, by: str) -> list[Any]:
    """A column of a frame, or a property of GeoJSON features."""
    if hasattr(data, "iloc") and by in getattr(data, "columns", ()):
        return list(data[by].astype(object).where(data[by].notna(), None))
    features = data.get("features", ()) if isinstance(data, Mapping) else data
    rows = [(item.get("properties") if isinstance(item, Mapping) else None) or {}
            for item in (features if isinstance(features, (list, tuple)) else ())]
    if not any(by in row for row in rows):
        raise ValueError(f"by: no column or property is named {by!r}")
    return [row.get(by) for row in rows]


def _groups_of(by: Any, given: list[Any], count: int) -> tuple[list[Any], bytes]:
    """The different values as they first appear, and the group of each shape. NaN is None."""
    values = ([value for data in given for value in _values_of(data, by)] if isinstance(by, str)
              else list(by))
    if len(values) != count:
        raise ValueError(f"by has {len(values)} values for {count} shapes")
    numbers: dict[Any, int] = {}
    groups = [numbers.setdefault(None if isinstance(value, float) and np.isnan(value) else value,
                                 len(numbers)) for value in values]
    return list(numbers), np.array(groups, np.uint32).tobytes()


def overlay(operation: Operation, shapes: object, other: object = None, *, grid: object = None,
            by: object = None, fill: Fill | None = None, exact: bool = False,
            numbers: Numbers = "binary", threads: int | None = None,
            progress: Progress | None = None) -> Features:
    """Overlays polygons exactly, and rounds the result so that it is valid.

    A ring holds the points that it winds around, a polygon is its first ring less the others, and a
    shape is the union of its polygons. So invalid input has a meaning. `fill` instead applies a
    rule to all rings of a shape. Shapes are geometries, rings, or lists of a shell and its holes.

    union                          all that is covered; with `by`, a feature for each value of that
                                   column or sequence
    intersection, difference, xor  one feature, from the union of each layer
    pieces                         a feature for each set of shapes that alone cover some area
    overlaps, gaps                 the pieces of two or more; each bounded region that none covers
    repair                         a valid feature for each shape
    edges                          the lines between nodes, with the shapes on their sides

    `grid` snap-rounds all corners to its multiples. With `exact`, `area` and `coordinates` hold
    Fractions.

    >>> squares = [[(0, 0), (4, 0), (4, 4), (0, 4)], [(2, 2), (6, 2), (6, 6), (2, 6)]]
    >>> pieces = topsweep.overlay("pieces", squares)
    >>> pieces.area.tolist(), pieces.shapes.tolist()
    ([12.0, 12.0, 4.0], [[0], [1], [0, 1]])
    """
    code = 1 + choice("operation", operation, get_args(Operation))
    if other is None and operation in ("intersection", "difference", "xor"):
        raise ValueError(f'{operation} needs two layers; for the shapes of one, see "pieces"')
    if by is not None and operation != "union":
        raise ValueError('by is for the operation "union"')
    given = [shapes] if other is None else [shapes, other]
    compare_systems(shapes, other)
    layers = tuple(_set_rings(Shapes(data, None, numbers, label, lone_chain=True), fill,
                              operation == "edges")
                   for data, label in zip(given, ("shapes", "other")))
    name, groups = (None, b"") if by is None else _groups_of(
        by, given, sum(layer.count for layer in layers))
    if operation == "repair" and all(layer.names is not None for layer in layers):
        name = [label for layer in layers for label in layer.names or ()]

    def compute(in_fractions: bool) -> Columns:
        return run("overlay", Settings(threads, progress),
                   *(layer.input.handle for layer in layers),
                   arguments=(code, by is not None), data=grid_text(grid) + b"\0" + groups,
                   exact=in_fractions)

    columns = compute(exact)
    found = Geometries.of(columns)
    valid = found if not exact else None if found.lines else Geometries.of(compute(False))
    area = None if found.lines else columns["areas"]
    if valid is not None and area is not None:
        valid.note_collapsed((area > 0) | (operation in ("pieces", "overlaps", "gaps")))
    own, left, right, others, other_left, other_right = (_lists_at(columns, 3 + 2 * k)
                                                         for k in range(6))
    key = by if isinstance(by, str) and by not in ("area", "geometry", *_LIST_KEYS) else "name"
    return Features(operation, area, name, own, left, right, others, other_left, other_right,
                    found.nested(), valid, layers, declared_system(shapes)
                    or declared_system(other), key)


@dataclass(frozen=True, repr=False, eq=False)
class Validity(Result):
    """Whether shapes are valid. It is true if all are."""

    shapes: int
    valid: bool
    faults: list[Fault]  #: by shape
    names: list[Any] | None = field(repr=False)  #: for each shape, the label of a GeoPandas row
    _layer: Shapes

    def __bool__(self) -> bool:
        return self.valid

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the shapes and their faults, and returns the axes."""
        return draw_layers(ax, (self._layer,), [fault.point for fault in self.faults])


def valid(shapes: object, *, numbers: Numbers = "binary", threads: int | None = None,
          progress: Progress | None = None) -> Validity:
    """Finds where polygons are not valid, as the OGC's Simple Features define it.

    The kinds of faults are those of `simple`, and "hole-outside", "nested-holes", "nested-shells",
    "disconnected" and "too-few-points". Shapes are as for `overlay`.

    >>> topsweep.valid([[[(0, 0), (4, 0), (0, 4)], [(5, 5), (6, 5), (5, 6)]]]).faults
    [Fault(shape=0, kind='hole-outside', point=(6, 5))]
    """
    layer = _set_rings(Shapes(shapes, None, numbers, "shapes", lone_chain=True), None)
    faults = faults_of(layer, Settings(threads, progress), validity=True)
    return Validity(layer.count, not faults, faults, layer.names, layer)


@dataclass(frozen=True, repr=False, eq=False)
class Inside(Result):
    """The shapes that hold each query point, ascending."""

    shapes: Lists[Array]  #: those that have it in their interior
    boundary: Lists[Array]  #: those that have it on their boundary
    _layer: Shapes

    def __len__(self) -> int:
        return len(self.shapes)

    @property
    def names(self) -> list[list[Any]] | None:
        """For each query, the labels of the GeoPandas rows in `shapes`."""
        return _names_in(self.shapes, (self._layer,))

    @property
    def boundary_names(self) -> list[list[Any]] | None:
        """The same for `boundary`."""
        return _names_in(self.boundary, (self._layer,))


class Index:
    """Answers which shapes hold a point. Build it once, and ask it often, from any thread.

    Shapes and `fill` are as for `overlay`, and `numbers` also applies to the queries.

    >>> index = topsweep.Index([[(0, 0), (4, 0), (0, 4)]])
    >>> found = index.inside([(1, 1), (2, 2), (3, 3)])
    >>> found.shapes.tolist(), found.boundary.tolist()
    ([[0], [], []], [[], [0], []])
    """

    def __init__(self, shapes: object, *, fill: Fill | None = None, numbers: Numbers = "binary",
                 progress: Progress | None = None) -> None:
        self._layer = _set_rings(Shapes(shapes, None, numbers, "shapes", lone_chain=True), fill)
        self._numbers, self._system = numbers, declared_system(shapes)
        run("index", Settings(1, progress), self._layer.input.handle)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        run("index", Settings(1), self._layer.input.handle)

    def __copy__(self) -> Index:
        return self

    def __repr__(self) -> str:
        return f"<Index of {self._layer.count} shapes>"

    def inside(self, points: object, *, threads: int | None = None,
               progress: Progress | None = None) -> Inside:
        """Finds the shapes that hold each point. Points are rows x, y, or geometries."""
        table = read_queries(points, {"crs": self._system}, data_are_points=False)
        queries = Input(table[np.newaxis] if table.shape == (2,) else table, "points",
                        self._numbers,
                        "points")
        arrays = run("inside", Settings(threads, progress), self._layer.input.handle,
                     queries.handle).lists("rows")
        return Inside(Lists(arrays[1], arrays[0][1:]), Lists(arrays[3], arrays[2][1:]), self._layer)

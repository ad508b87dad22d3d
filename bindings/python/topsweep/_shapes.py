"""Reads the arguments that may be more than rows: points, segments and shapes.

A shape is a list of chains, and a chain is a list of corners. _geometries.py and _graphs.py get
them from the objects of other packages.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._checks import Array, Numbers, warn
from ._frames import like
from ._geometries import (Chains, compare_systems, from_lists, is_geometry, read_geometries,
                          starts_of)
from ._graphs import is_graph, read_graph
from ._input import Input, RowError
from ._numbers import as_array, describe, labels_of, plain_table
from ._task import Settings, run


def _chains_of(data: Any, pos: Any, numbers: Numbers, name: str) -> Chains | None:
    """The chains of a graph or of geometries; None for plain numbers."""
    if is_graph(data):
        return read_graph(data, pos, name)
    if pos is not None:
        raise ValueError(f"pos is for a NetworkX graph, which {name} is not")
    return read_geometries(data, numbers, name)


def note_if_empty(source: Input) -> Input:
    """Warns of an input without rows, since an answer such as "no crossings" would mislead."""
    if source.rows == 0:
        warn(f"{source.name}: the input is empty")
    return source


def _listed(data: Any) -> Any:
    """An iterator, or a collection such as the values of a dictionary, as a list."""
    if isinstance(data, (list, str, bytes, memoryview, Mapping)) or not isinstance(data, Iterable):
        return data
    if any(hasattr(type(data), key) for key in ("__array__", "columns")):
        return data
    return data if is_graph(data) or is_geometry(data) else list(data)


def _corner_input(chains: Chains, numbers: Numbers, name: str) -> Input:
    try:
        return Input(chains.corners, "points", numbers, name)
    except RowError as error:
        raise RowError(name, int(chains.shape_of(error.row)), error.rest) from None


def _segment_ends(chains: Chains) -> Array:
    """The two corners of each segment. A chain of one corner makes a segment of no length."""
    lengths = np.diff(chains.chain_starts)
    counts = np.where(lengths == 1, 1, np.maximum(lengths - 1, 0))
    skipped = chains.chain_starts[:-1] - starts_of(counts)[:-1]
    first = np.arange(counts.sum()) + np.repeat(skipped, counts)
    return np.column_stack((first, first + np.repeat(lengths > 1, counts)))


def read_segments(data: object, pos: object, numbers: Numbers, name: str
                  ) -> tuple[Input, Array | None]:
    """Segments, and the shape that each is part of; None if each row is a shape."""
    table = plain_table(data) if pos is None else None
    source, owners = (_segments_of(_listed(data), pos, numbers, name) if table is None
                      else (Input(table, "segments", numbers, name), None))
    return note_if_empty(source), owners


def _segments_of(data: object, pos: object, numbers: Numbers, name: str
                 ) -> tuple[Input, Array | None]:
    chains = _chains_of(data, pos, numbers, name)
    if chains is None:
        return Input(data, "segments", numbers, name), None
    if chains.corners.shape[1:] != (2,):
        return Input(chains.corners, "points" if len(chains.corners) else "segments", numbers,
                     name), None
    if np.array_equal(chains.chain_starts, 2 * chains.shape_starts) and np.all(
            np.diff(chains.shape_starts) == 1):
        return Input(chains.corners.reshape(-1, 4), "segments", numbers, name), None
    ends = _segment_ends(chains)
    owners = chains.shape_of(ends[:, 0]).astype(np.int32)
    try:
        return Input(chains.corners[ends].reshape(-1, 4), "segments", numbers, name), owners
    except RowError as error:
        raise RowError(name, int(owners[error.row]), error.rest) from None


def check_nodes(drawing: Chains, numbers: Numbers, settings: Settings) -> tuple[int, int]:
    """How many nodes coincide with another, and how many lie on an edge that is not theirs."""
    places = drawing.nodes or {}
    index = dict(zip(places, range(len(places))))
    ends = np.array([index[node] for edge in drawing.names or () for node in edge[:2]], np.uint32)
    corners = _segment_ends(drawing)
    points = from_lists([list(places.values())], np.arange(2), "pos").corners
    nodes = Input(np.hstack((points, points)), "segments", numbers, "pos")
    segments = Input(drawing.corners[corners].reshape(-1, 4), "segments", numbers, "shapes")
    coincident, on_edges, first = run(
        "nodes", settings, nodes.handle, segments.handle,
        data=ends.reshape(-1, 2)[drawing.shape_of(corners[:, 0])].tobytes())["rows"].tolist()
    if first >= 0:
        warn(f"shapes: crossings may be hidden: {coincident} nodes coincide with another, and "
             f"{on_edges} lie on an edge that is not theirs; the first is "
             f"{describe(list(places)[first])}")
    return coincident, on_edges


def read_points(data: object, name: str, data_labels: list[Any] | None = None) -> Array:
    """Rows of coordinates, or geometries that are each one point. The columns of a frame keep
    their order, unless they are to be matched to `data_labels`."""
    data = _listed(data)
    if is_graph(data):
        raise ValueError(f"{name}: a NetworkX graph gives segments, not points")
    chains = read_geometries(data, "binary", name)
    if chains is None:
        return like(data, data_labels, name)
    sizes = np.diff(chains.chain_starts[chains.shape_starts])
    if np.any(sizes != 1) and (len(sizes) > 1 or np.any(np.diff(chains.chain_starts) != 1)):
        raise RowError(name, int(np.argmax(sizes != 1)), ": expected a point")
    return chains.corners


def query_labels(data: object, data_are_points: bool = True) -> list[Any] | None:
    """What the columns of a frame of queries are matched to: the names of the data's if these are
    points too, and otherwise x and y."""
    return ["x", "y"] if not data_are_points or is_geometry(data) else labels_of(data)


def read_queries(at: object, data: object, data_are_points: bool = True) -> Array:
    """The points of the argument `at`."""
    compare_systems(data, at)
    return read_points(at, "at", query_labels(data, data_are_points))


def read_rows(data: object, kind: str, pos: object, numbers: Numbers, name: str = "rows",
              projective: bool = False) -> Input:
    """The input of an arrangement, for the argument `kind` of the user."""
    if projective and kind != "lines":
        raise ValueError('projective needs kind="lines"')
    if kind == "segments":
        return read_segments(data, pos, numbers, name)[0]
    if pos is not None or is_graph(data):
        raise ValueError('a NetworkX graph and its pos are read with kind="segments"')
    if kind in ("graph", "points", "solid"):
        points = read_points(data, name)
        return note_if_empty(Input(points, "space" if kind == "solid" else "points", numbers, name,
                                   of_graph=kind == "graph"))
    if kind == "ngon":
        return Input(data, kind, numbers, name)
    data = _listed(data)
    if read_geometries(data, numbers, name) is not None:
        raise ValueError(f'{name}: geometries are read with kind="segments", and not as {kind}')
    return note_if_empty(Input(data, kind, numbers, name, projective=projective))


def _depth_of(data: Any) -> int:
    """The levels of sequences down to the first number, up to 4."""
    depth = 0
    while depth < 4 and isinstance(data, (list, tuple, np.ndarray)):
        if isinstance(data, np.ndarray) and (data.dtype != object or data.ndim == 0):
            return depth + data.ndim
        depth += 1
        data = next((item for item in data if not isinstance(item, (list, tuple)) or item), None)
    return depth + 2 * hasattr(data, "columns")


def _bare_chains(data: Any, lone_chain: bool, name: str) -> tuple[Chains | None, Any]:
    """The chains of nested corners; or None, and the rows of segments."""
    depth = _depth_of(data) if isinstance(data, list) else 0
    if depth == 3:
        return from_lists(data, np.arange(len(data) + 1), name), None
    if depth == 4:
        chains = [chain for shape in data for chain in shape]
        return from_lists(chains, starts_of(list(map(len, data))), name), None
    labels = labels_of(data)
    if labels is not None and not (lone_chain and len(labels) == 2):
        return None, data
    table = as_array(data, name)
    table = table[np.newaxis] if lone_chain and table.shape[1:] == (2,) else table
    if table.ndim != 3 or table.shape[2] != 2:
        return None, table
    steps = np.arange(len(table) + 1)
    return Chains(table.reshape(-1, 2), steps * table.shape[1], steps), None


class Shapes:
    """Shapes that the library holds. With `lone_chain`, rows x, y are the corners of one chain."""

    names: list[Any] | None = None
    kinds: Array | None = None  #: as in Chains
    drawing: Chains | None = None  #: the chains of a graph
    _chain_starts: Array | None = None  # None where each row is a segment, and a shape
    _shape_starts: Array | None = None
    _rings: tuple[Array | None, int] | None = None

    def __init__(self, data: Any, pos: object, numbers: Numbers, name: str,
                 lone_chain: bool = False) -> None:
        chains, rows = None, plain_table(data)
        if rows is None or rows.shape[1] != 4 or pos is not None:
            data = _listed(data)
            chains = _chains_of(data, pos, numbers, name)
            if chains is None:
                chains, rows = _bare_chains(data if rows is None else rows, lone_chain, name)
        if chains is None:
            self.input = Input(rows, "segments", numbers, name)
            self.count = self.input.rows
        else:
            self.input = _corner_input(chains, numbers, name)
            self.count = len(chains.shape_starts) - 1
            self.names, self.kinds = chains.names, chains.kinds
            self.drawing = chains if chains.nodes else None
            self._chain_starts, self._shape_starts = chains.chain_starts, chains.shape_starts
        note_if_empty(self.input)
        self._group()

    def _group(self) -> None:
        if self._chain_starts is None or self._shape_starts is None:
            self.input.handle.group(None, None)
        else:
            self.input.handle.group(self._chain_starts.astype(np.uint32),
                                    self._shape_starts.astype(np.uint32))
        if self._rings is not None:
            self.set_rings(*self._rings)

    def set_rings(self, kinds: Array | None, fill: int) -> None:
        """As tsw_shapes_set_rings."""
        self._rings = kinds, fill
        self.input.handle.set_rings(kinds, fill)

    @property
    def shape_starts(self) -> Array | None:
        """The first chain of each shape, and then the end; None for rows of segments."""
        return self._shape_starts

    def paths(self) -> list[Array]:
        """Each chain, as doubles."""
        values = self.input.values()
        if self._chain_starts is None:
            return list(values.reshape(-1, 2, 2))
        return [path for path in np.split(values, self._chain_starts[1:-1]) if len(path) > 0]

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._group()

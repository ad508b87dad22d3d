"""Turns geometries into chains: Shapely's, GeoPandas's, GeoJSON objects and lists of corners.

None of those packages is imported here. Their objects are known by their attributes, and Shapely's
array functions are used only if the user has loaded it.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain as concatenated
from typing import Any

import numpy as np

from ._checks import Array, Numbers, warn
from ._input import Input, RowError
from ._numbers import as_array, describe, joined, plain_table

#: What a chain is in its geometry, as in common/rings.h.
PATH, SHELL, HOLE = range(3)

# Shapely's type ids. Those from _MULTIPOINT on have parts.
_POLYGON, _MULTIPOINT = 3, 4

# For each type of GeoJSON, the levels of lists around each point or chain.
_LEVELS = {"Point": 0, "MultiPoint": 1, "LineString": 0, "MultiLineString": 1, "LinearRing": 0,
           "Polygon": 1, "MultiPolygon": 2}


@dataclass(frozen=True)
class Chains:
    """The corners of all chains in turn, and how they are grouped, as for tsw_shapes_new."""

    corners: Array
    chain_starts: Array
    shape_starts: Array
    names: list[Any] | None = None
    kinds: Array | None = None  #: of each chain, as uint8; None if the data tell only corners
    nodes: dict[Any, Any] | None = None  #: of a graph, whose edges are the names: their positions

    def shape_of(self, corners: Array | int) -> Any:
        """The shape that each corner belongs to."""
        return np.searchsorted(self.chain_starts[self.shape_starts], corners, side="right") - 1


def starts_of(lengths: Any) -> Array:
    """Where lists of these lengths start if they are put end to end, and where the last ends."""
    starts = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, dtype=np.int64, out=starts[1:])
    return starts


def _plain_corners(chains: Sequence[Any]) -> tuple[Array | None, Any]:
    """All corners at once, where the chains are arrays of one type or lists of floats; and the
    length of each chain."""
    if (found := joined(chains)) is not None:
        return found
    if set(map(type, chains)) <= {list, tuple}:
        return plain_table(list(concatenated.from_iterable(chains))), list(map(len, chains))
    return None, None


def from_lists(chains: Sequence[Any], shape_starts: Array, name: str, heights: bool = False
               ) -> Chains:
    """Each chain is a sequence of points x, y. With `heights`, more ordinates may follow."""
    corners, lengths = _plain_corners(chains)
    if corners is not None and corners.ndim == 2 and (
            corners.shape[1] == 2 or (heights and corners.shape[1] > 2)):
        return Chains(corners[:, :2], starts_of(lengths), shape_starts)
    points: list[Any] = []
    ends = [0]
    for index, chain in enumerate(chains):
        try:
            given = as_array(chain, name) if hasattr(chain, "columns") else chain
            points += [(x, y) for x, y in ((point[:2] for point in given) if heights else given)]
        except (TypeError, ValueError, LookupError):
            row = int(np.searchsorted(shape_starts, index, side="right")) - 1
            raise RowError(name, row, f": expected points x, y, not {describe(chain)}") from None
        ends.append(len(points))
    return Chains(as_array(points, name), np.array(ends), shape_starts)


def _geojson_chains(geometry: Any) -> Iterator[tuple[int, Any]]:
    """The kind and the corners of each."""
    if geometry is None or getattr(geometry, "is_empty", False):
        return
    geometry = getattr(geometry, "__geo_interface__", geometry)
    if geometry["type"] == "Feature":
        yield from _geojson_chains(geometry.get("place") or geometry["geometry"])
    elif geometry["type"] == "GeometryCollection":
        for part in geometry["geometries"]:
            yield from _geojson_chains(part)
    elif len(geometry["coordinates"]) > 0:
        groups = geometry["coordinates"]
        for _ in range(2 - _LEVELS[geometry["type"]]):
            groups = [groups]
        rings, points = geometry["type"].endswith("Polygon"), geometry["type"].endswith("Point")
        for group in groups:
            for place, chain in enumerate(group):
                yield PATH if not rings else HOLE if place else SHELL, [chain] if points else chain


def _from_geojson(geometries: Iterable[Any], name: str) -> Chains:
    found: list[tuple[int, Any]] = []
    ends = [0]
    for row, geometry in enumerate(geometries):
        try:
            found += _geojson_chains(geometry)
        except (KeyError, TypeError, IndexError, AttributeError, RecursionError):
            raise RowError(name, row, f": not a geometry: {describe(geometry)}") from None
        ends.append(len(found))
    return replace(from_lists([chain for _, chain in found], np.array(ends), name, heights=True),
                   kinds=np.array([kind for kind, _ in found], np.uint8))


def _split(split: Any, parts: Array, chosen: Array) -> tuple[Array, Array]:
    """Replaces the chosen parts by their pieces. Also gives the place that each came from."""
    pieces, index = split(parts[chosen], return_index=True)
    places = np.concatenate((np.flatnonzero(~chosen), np.flatnonzero(chosen)[index]))
    order = np.argsort(places, kind="stable")
    return np.concatenate((parts[~chosen], pieces))[order], places[order]


def _from_shapely(shapely: Any, geometries: Array) -> Chains:
    """Replaces collections by their parts, and polygons by their rings, until chains are left."""
    parts, owners = geometries, np.arange(len(geometries))
    while (types := shapely.get_type_id(parts)).max(initial=0) >= _MULTIPOINT:
        parts, source = _split(shapely.get_parts, parts, types >= _MULTIPOINT)
        owners = owners[source]
    kinds = (types == _POLYGON) * np.uint8(SHELL)
    if parts is geometries and not types.any():  # points need no counting, unless some are empty
        corners, steps = shapely.get_coordinates(parts), np.arange(len(parts) + 1)
        if len(corners) == len(parts):
            return Chains(corners, steps, steps, kinds=kinds)
    # A polygon without holes serves as its own ring.
    if kinds.any() and (holed := shapely.get_num_interior_rings(parts) > 0).any():
        parts, source = _split(shapely.get_rings, parts, holed)
        kinds = np.where(np.diff(source, prepend=-1) > 0, kinds[source], HOLE).astype(np.uint8)
        owners = owners[source]
    return Chains(shapely.get_coordinates(parts), starts_of(shapely.get_num_coordinates(parts)),
                  starts_of(np.bincount(owners, minlength=len(geometries))), kinds=kinds)


def close_rings(chains: Chains, numbers: Numbers, name: str) -> Chains:
    """Gives each ring that does not end where it starts its first corner again, and warns."""
    starts = chains.chain_starts
    if chains.kinds is None or chains.corners.shape[1:] != (2,):
        return chains
    rings = np.flatnonzero((chains.kinds != PATH) & (np.diff(starts) > 1))
    ends = np.hstack((chains.corners[starts[rings]], chains.corners[starts[rings + 1] - 1]))
    try:
        flags = Input(ends, "segments", numbers, name).handle.open_rings()
    except RowError:
        return chains  # the bad number will be reported with its place
    rings = rings[np.frombuffer(flags, bool)]
    if len(rings) == 0:
        return chains
    warn(f"{name}: rings that do not end where they start were closed: {len(rings)}; the first is "
         f"in row {chains.shape_of(starts[rings[0]])}")
    corners = np.insert(chains.corners, starts[rings + 1], chains.corners[starts[rings]], axis=0)
    return replace(chains, corners=corners,
                   chain_starts=starts + np.searchsorted(rings, np.arange(len(starts))))


def _from_geometries(geometries: Any, numbers: Numbers, name: str) -> Chains:
    shapely = sys.modules.get("shapely")
    if shapely is not None and hasattr(shapely, "get_parts"):
        array = geometries
        if not isinstance(geometries, np.ndarray):
            array = np.empty(len(geometries), dtype=object)
            array[:] = geometries
        if np.all(shapely.is_valid_input(array)):
            return _from_shapely(shapely, array)
    return close_rings(_from_geojson(geometries, name), numbers, name)


def is_geometry(value: object) -> bool:
    """Is this a geometry, a feature, or a collection of them?"""
    # The attribute is looked up on the type, because reading it converts the whole geometry.
    return hasattr(type(value), "__geo_interface__") or (
        isinstance(value, Mapping) and "type" in value)


def read_geometries(data: Any, numbers: Numbers, name: str) -> Chains | None:
    """The chains of one geometry or of many; None if the data are something else."""
    if hasattr(data, "iloc") and (is_geometry(data) or "geometry" in getattr(data, "columns", ())):
        layer = data.geometry if data.ndim == 2 else data
        chains = read_geometries(np.asarray(layer.values), numbers, name)
        if chains is None and is_geometry(data):  # no row has a geometry
            chains = _from_geometries([None] * len(data), numbers, name)
        return chains and replace(chains, names=list(data.index))
    if is_geometry(data):
        whole = data if hasattr(data, "geom_type") else getattr(data, "__geo_interface__", data)
        if isinstance(whole, Mapping) and whole.get("type") == "FeatureCollection":
            return close_rings(_from_geojson(whole.get("features", ()), name), numbers, name)
        return _from_geometries([whole], numbers, name)
    if isinstance(data, (list, tuple)) or (
            getattr(data, "ndim", 0) == 1 and getattr(data.dtype, "kind", "") == "O"):
        if is_geometry(next((item for item in data if item is not None), None)):
            return _from_geometries(data if isinstance(data, np.ndarray) else list(data), numbers,
                                    name)
    return None


def declared_system(data: Any) -> Any:
    """As GeoPandas, OSMnx, GeoJSON and JSON-FG keep it. GeoJSON is in WGS 84 by default."""
    if isinstance(data, Mapping):
        system = data.get("coordRefSys") or data.get("crs")
        if isinstance(system, Mapping):
            return (system.get("properties") or {}).get("name")
        return system or ("EPSG:4326" if data.get("type") == "FeatureCollection" else None)
    if hasattr(data, "is_multigraph"):
        return data.graph.get("crs")
    return getattr(data, "crs", None) if hasattr(type(data), "crs") else None


def _name_of(system: Any) -> str:
    code = system.to_epsg() if hasattr(system, "to_epsg") else system
    text = f"EPSG:{code}" if isinstance(code, int) else str(system)
    if found := re.fullmatch(r"(?i)\S*epsg\S*?(\d+)\]?", text):
        return f"EPSG:{found[1]}"
    return "EPSG:4326" if re.fullmatch(r"\S*CRS84h?\]?", text) else text


def compare_systems(first: object, second: object) -> None:
    """Warns if two arguments of a call declare different reference systems."""
    one, other = declared_system(first), declared_system(second)
    if one is not None and other is not None and one != other and _name_of(one) != _name_of(other):
        warn(f"the reference systems differ: {_name_of(one):.80} and {_name_of(other):.80}; "
             "coordinates are taken as they are, so convert one, as with to_crs")

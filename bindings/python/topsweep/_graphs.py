"""Turns the drawing of a NetworkX graph into chains, one for each edge."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ._checks import warn
from ._geometries import Chains, from_lists
from ._numbers import describe

_LINESTRING = re.compile(r"(?is)\s*(?:SRID=\d+;)?\s*LINESTRING\s*Z?M?\s*(?:\((.*)\)|EMPTY)\s*")


def is_graph(data: object) -> bool:
    """Is this a graph of NetworkX?"""
    return hasattr(data, "is_multigraph") and hasattr(data, "edges")


def _point(value: Any) -> Any:
    """From a pair, a dictionary with x and y, or the "x,y" of Graphviz."""
    if type(value) in (tuple, list, np.ndarray):
        return value
    if isinstance(value, str):
        return value.strip('"').rstrip("!").split(",")
    return (value["x"], value["y"]) if isinstance(value, Mapping) else value


def _position(graph: Any, node: object, pos: Any, name: str) -> Any:
    try:
        if pos is not None and not isinstance(pos, str):
            return _point(pos[node])
        data = graph.nodes[node]
        return _point(data if pos is None and "pos" not in data else data[pos or "pos"])
    except LookupError:
        raise ValueError(f"{name}: node {describe(node)} has no position; give pos=") from None


def _is_missing(value: object) -> bool:
    """A graph that was made from a frame has NaN for what an edge lacks."""
    return value is None or (isinstance(value, float) and value != value)


def _bends(value: Any) -> list[Any]:
    """From a list of points, or from the text "x y x y ..." that OGDF writes."""
    if not isinstance(value, str):
        return [] if _is_missing(value) else list(map(_point, value))
    numbers = re.findall(r"[^\s,;()\[\]]+", value)
    if len(numbers) % 2 != 0:
        raise ValueError("a bend needs an x and a y")
    return list(zip(numbers[::2], numbers[1::2]))


def _course(geometry: Any) -> list[Any]:
    """The corners of a LineString: Shapely's, GeoJSON's, or its text as OSMnx saves it."""
    if _is_missing(geometry) or geometry == "" or getattr(geometry, "is_empty", False):
        return []
    if isinstance(geometry, str) and (found := _LINESTRING.fullmatch(geometry)):
        return [point.split()[:2] for point in found[1].split(",")] if found[1] else []
    geometry = getattr(geometry, "__geo_interface__", geometry)
    if not isinstance(geometry, Mapping) or geometry["type"] != "LineString":
        raise ValueError("its geometry is no LineString")
    return [point[:2] for point in geometry["coordinates"]]


def _exact(point: Any) -> tuple[Fraction, Fraction]:
    x, y = (Fraction(value.item() if isinstance(value, np.generic) else value) for value in point)
    return x, y


def _joins(course: list[Any], ends: list[Any]) -> bool:
    """Does the course run between these points, as far as doubles tell?"""
    def rounded(points: list[Any]) -> list[Any]:
        return sorted(tuple(map(float, _exact(point))) for point in points)
    return rounded([course[0], course[-1]]) == rounded(ends)


def _advances(bends: list[Any], ends: list[Any]) -> bool:
    """Is the last bend further along the way from the first end to the second than the first?"""
    (x0, y0), (x1, y1), (u0, v0), (u1, v1) = map(_exact, (*ends, bends[0], bends[-1]))
    progress = (x1 - x0) * (u1 - u0) + (y1 - y0) * (v1 - v0)
    if progress == 0 and (x0, y0) != (x1, y1) and (u0, v0) != (u1, v1):
        raise ValueError("it has no direction, so its bends may run either way; give it the "
                         'attribute "source", or use a directed graph')
    return progress >= 0


def _path(edge: tuple[Any, ...], ends: list[Any], directed: bool, own_layout: bool
          ) -> tuple[list[Any], bool]:
    """The corners of an edge, and whether the order of its bends had to be judged."""
    data = edge[-1]
    course = _course(data.get("geometry"))
    if course and (own_layout or _joins(course, ends)):
        return course, False
    bends = _bends(data.get("bends"))
    source = edge[0] if directed or len(bends) < 2 else data.get("source", data.get("from"))
    judged = source not in edge[:2]
    forward = _advances(bends, ends) if judged else source == edge[0]
    return [ends[0], *(bends if forward else bends[::-1]), ends[1]], judged


def read_graph(graph: Any, pos: Any, name: str) -> Chains:
    """An edge follows its attribute `geometry`, or else runs through its `bends`."""
    edges = list(graph.edges(keys=True, data=True) if graph.is_multigraph()
                 else graph.edges(data=True))
    places = {node: _position(graph, node, pos, name) for node, degree in graph.degree if degree}
    for node in (node for node, degree in graph.degree if not degree):  # these need no position
        with suppress(ValueError, TypeError, ArithmeticError):
            _exact(place := _position(graph, node, pos, name))
            places[node] = place
    paths = [[places[edge[0]], places[edge[1]]] for edge in edges]
    judged = 0
    for row, edge in enumerate(edges):
        if "geometry" in edge[-1] or "bends" in edge[-1]:
            try:
                paths[row], was_judged = _path(edge, paths[row], graph.is_directed(), pos is None)
            except (ValueError, TypeError, LookupError, ArithmeticError) as error:
                raise ValueError(f"{name}: row {row}: cannot follow the edge {describe(edge[:-1])}"
                                 f": {error}") from None
            judged += was_judged
    if judged > 0:
        warn(f"{name}: edges without a direction have several bends: {judged}; these are taken in "
             'the order that leads from one end toward the other. To settle it, give each edge the '
             'attribute "source", or use a directed graph')
    return replace(from_lists(paths, np.arange(len(paths) + 1), name),
                   names=[tuple(edge[:-1]) for edge in edges], nodes=places)

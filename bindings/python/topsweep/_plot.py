"""Drawing with Matplotlib, which is imported only when a picture is asked for."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations
from typing import Any

import numpy as np

from ._checks import Array
from ._input import Input
from ._numbers import as_number, in_days

#: A matplotlib.axes.Axes.
Axes = Any

INPUT_COLOUR, MAIN_COLOUR, MARK_COLOUR = "0.4", "C0", "C3"

# More marks than this are drawn small, and as an image within a vector file.
_MANY = 2000


def axes(ax: Axes | None, equal: bool = True) -> Axes:
    """The axes given, or those of a fresh figure."""
    if ax is None:
        try:
            from matplotlib import pyplot
        except ImportError as error:
            raise ImportError("plotting needs Matplotlib, which is not installed") from error
        ax = pyplot.subplots()[1]
        if equal:
            ax.set_aspect("equal", adjustable="datalim")
    return ax


def doubles(values: Any) -> Array:
    """Coordinates as doubles, even if they are fractions or dates."""
    array = in_days(np.asarray(values))
    if array.dtype == object:
        array = np.vectorize(as_number, otypes=[object])(array)
    return np.asarray(array, dtype=np.float64)


def dots(ax: Axes, points: Any, colour: str = MARK_COLOUR, **style: Any) -> None:
    """Draws points."""
    xy = doubles(points).reshape(-1, 2)
    many = len(xy) > _MANY
    ax.plot(xy[:, 0], xy[:, 1], **{"linestyle": "none", "marker": "o", "color": colour,
                                   "markersize": 1 if many else 4, "rasterized": many, **style})


def scatter(ax: Axes | None, source: Input) -> Axes:
    """Draws the rows of a statistic, and returns the axes."""
    ax = axes(ax, equal=False)
    dots(ax, source.values(), INPUT_COLOUR)
    return ax


def paths(ax: Axes, chains: Iterable[Any], colour: str = INPUT_COLOUR, **style: Any) -> None:
    """Draws chains of corners."""
    from matplotlib.collections import LineCollection
    ax.add_collection(LineCollection([doubles(chain) for chain in chains], colors=colour,
                                     **{"linewidths": 0.8, **style}))
    ax.autoscale_view()


def convex(ax: Axes, corners: Any, colour: Any = MAIN_COLOUR, **style: Any) -> None:
    """Fills a convex polygon, which may be a segment, a point or empty."""
    xy = doubles(corners)
    if len(xy) == 1:
        dots(ax, xy, colour)
    elif len(xy) > 1:
        ax.fill(xy[:, 0], xy[:, 1], **{"color": colour, **style})


def _lines(ax: Axes, rows: Array) -> None:
    """Draws whole lines across the view that the axes have so far."""
    if rows.shape[1] == 2:
        rows = np.column_stack((-rows[:, 0], np.ones(len(rows)), rows[:, 1]))
    ax.autoscale_view()
    left, right = ax.get_xlim()
    bottom, top = ax.get_ylim()
    if ax.has_data():
        ax.set(xlim=(left, right), ylim=(bottom, top), adjustable="box")
    for a, b, c in rows:
        if b == 0:
            ax.axvline(c / a, color=INPUT_COLOUR, linewidth=0.8, zorder=1)
        else:
            ax.axline((0, c / b), slope=-a / b, color=INPUT_COLOUR, linewidth=0.8, zorder=1)


def rows(ax: Axes, source: Input) -> None:
    """Draws the input of an arrangement in the plane."""
    values = source.values()
    if source.kind in ("lines", "halfplanes"):
        _lines(ax, values)
    elif source.kind == "segments":
        paths(ax, values.reshape(-1, 2, 2), zorder=1)
    elif source.kind in ("points", "ngon"):
        paths(ax, combinations(values, 2), zorder=1)
    else:
        raise ValueError("only an arrangement in the plane can be drawn")

"""Valid polygons and lines in the library's flat arrays, and their forms for other packages."""

from __future__ import annotations

import importlib
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _plot
from ._checks import Array, warn
from ._numbers import text_of
from ._results import Lists
from ._task import Columns

# A polygon that is smaller than this share of the picture gets a ring around it.
_SMALL = 0.01


def grid_text(grid: object) -> bytes:
    """The argument `grid` for the library. A float is its shortest decimal, or a power of two."""
    if grid is None:
        return b""
    try:
        text = text_of(grid, not (isinstance(grid, float) and math.frexp(grid)[0] == 0.5))
    except ValueError:
        text = ""
    if not text or "\0" in text:
        raise ValueError(f"grid must be a positive number, not {grid!r}")
    return text.encode("ascii")


def need(package: str, purpose: str) -> Any:
    """Imports an optional package."""
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {package}, which is not installed") from error


@dataclass(frozen=True)
class Geometries:
    """As in tsw_features: a feature has parts, a part has chains, and a chain has points."""

    points: Array
    feature_starts: Array
    part_starts: Array
    chain_starts: Array
    lines: bool

    @staticmethod
    def of(columns: Columns) -> Geometries:
        """From the columns of a job, of whose repairs it warns."""
        arrays = columns.lists("rows")
        if repairs := int(columns["numbers"][0]):
            warn(f"the nearest doubles would not be valid, so the rounding was repaired at "
                 f"{repairs} places; no coordinate moved by over half an ulp of the greatest one")
        return Geometries(columns.table("points"), arrays[0], arrays[1], arrays[2],
                          lines=len(arrays[5]) > 0)

    def __len__(self) -> int:
        return len(self.feature_starts) - 1

    def note_collapsed(self, had_area: Array | bool) -> None:
        """Warns of features that have become empty."""
        if collapsed := int(np.sum((np.diff(self.feature_starts) == 0) & had_area)):
            warn(f"some areas collapsed in the rounding, and are empty: {collapsed}")

    def nested(self) -> Lists[Any]:
        """For each feature its polygons, each a list of rings; or its line."""
        chains: Lists[Any] = Lists(self.points, self.chain_starts[1:])
        if self.lines:
            return chains
        return Lists(Lists(chains, self.part_starts[1:]), self.feature_starts[1:])

    def geojson(self) -> list[dict[str, Any]]:
        """The geometry of each feature."""
        if self.lines:
            return [{"type": "LineString", "coordinates": line} for line in self.nested().tolist()]
        return [{"type": "MultiPolygon", "coordinates": parts} if len(parts) > 1 else
                {"type": "Polygon", "coordinates": parts[0] if parts else []}
                for parts in self.nested().tolist()]

    def shapely(self) -> Array:
        """An array of geometries."""
        shapely, geometry = (need(name, "to_shapely") for name in ("shapely", "shapely.geometry"))
        result = np.empty(len(self), object)
        if not hasattr(shapely, "from_ragged_array") or len(self.points) == 0:  # before Shapely 2
            for i, item in enumerate(self.geojson()):
                result[i] = geometry.shape(item) if item["coordinates"] else geometry.Polygon()
            return result
        kinds, chains = shapely.GeometryType, self.chain_starts.astype(np.int64)
        if self.lines:
            return np.asarray(shapely.from_ragged_array(kinds.LINESTRING, self.points, (chains,)))
        polygons = shapely.from_ragged_array(kinds.POLYGON, self.points,
                                             (chains, self.part_starts.astype(np.int64)))
        sizes = np.diff(self.feature_starts)
        owners = np.repeat(np.arange(len(self)), sizes)
        several = sizes[owners] > 1
        result[sizes == 0] = geometry.Polygon()
        result[sizes == 1] = polygons[~several]
        if several.any():
            shapely.multipolygons(polygons[several], indices=owners[several], out=result)
        return result

    def fill(self, ax: _plot.Axes, chosen: Array, colour: str, label: str, thin: bool) -> None:
        """Fills features. Those that may be `thin` get broad outlines, and a ring if small."""
        from matplotlib.colors import to_rgba
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path
        codes = np.full(len(self.points), Path.LINETO, np.uint8)
        codes[self.chain_starts[:-1]] = Path.MOVETO
        codes[self.chain_starts[1:] - 1] = Path.CLOSEPOLY
        starts = self.chain_starts[self.part_starts]
        parts = np.repeat(chosen, np.diff(self.feature_starts))
        shown, points = np.repeat(parts, np.diff(starts)), _plot.doubles(self.points)
        if not shown.any():
            return
        ax.add_artist(PathPatch(Path(points[shown], codes[shown]), facecolor=to_rgba(colour, 0.3),
                                edgecolor=colour, linewidth=1.6 if thin else 0.6, label=label,
                                joinstyle="round", zorder=3 if thin else 2))
        if thin:
            sizes = np.maximum.reduceat(points, starts[:-1])
            sizes -= np.minimum.reduceat(points, starts[:-1])
            small = parts & (sizes.max(axis=1) < _SMALL * max(ax.dataLim.size))
            _plot.dots(ax, points[starts[:-1][small]], colour, markersize=9, fillstyle="none")


def collection(geometries: list[dict[str, Any]], properties: dict[str, list[Any]]) -> dict[str,
                                                                                           Any]:
    """A FeatureCollection of GeoJSON."""
    return {"type": "FeatureCollection",
            "features": [{"type": "Feature", "geometry": geometry,
                          "properties": {key: values[i] for key, values in properties.items()}}
                         for i, geometry in enumerate(geometries)]}

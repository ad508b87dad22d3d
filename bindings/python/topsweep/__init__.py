"""Exact arrangements, segment intersections, polygon overlay and robust statistics.

>>> import topsweep
>>> topsweep.pairs([(0, 0, 2, 2), (0, 2, 2, 0)]).rows.tolist()
[[0, 1]]

Rows are arrays, lists or data frames of ints, floats, Fractions, Decimals or strings. Shapely,
GeoPandas and NetworkX objects serve where they make sense. Indices count from 0. These keywords
mean the same wherever they appear:

numbers   "binary" takes a float as the double that it is, and "decimal" as the shortest decimal
          that reads back. The statistics default to decimal, and all else to binary.
exact     Arrays of coordinates hold Fractions, and not the nearest doubles.
threads   The most threads to use; by default, one for each core. No result depends on it.
method    "auto", "sweep", "direct" or "search". No result depends on it.
progress  Is called now and then with the part done, from 0 to 1. To cancel, raise an exception.
"""

from . import _native
from ._areas import Features, Index, Inside, Validity, overlay, valid
from ._checks import InputWarning
from ._counting import Counts, SpaceCounts, count, crossing_number, merge, shard
from ._crossings import (CrossingList, Crossings, Fault, Simplicity, crossings, iter_crossings,
                         list_crossings, simple)
from ._faces import Faces, Locations, Locator, faces, faces_by_sides, iter_faces, locate
from ._fits import Fit, FloatFit, Reweighted, fit, lms
from ._generate import generate
from ._input import RowError
from ._plane import Chain, Region, Triangle, chain, circles, halfplanes, triangle
from ._results import Lists, Meeting
from ._segments import Pairs, any_pair, iter_pairs, pairs
from ._statistics import Bagplot, Contour, Contours, Median, bagplot, contours, depth, median
from ._vertices import Cells, Vertices, cells, draw, iter_cells, iter_vertices, vertices

__version__: str = _native.VERSION

__all__ = [
    "Bagplot", "Cells", "Chain", "Contour", "Contours", "Counts", "CrossingList", "Crossings",
    "Faces", "Fault", "Features", "Fit", "FloatFit", "Index", "InputWarning", "Inside", "Lists",
    "Locations", "Locator", "Median", "Meeting", "Pairs", "Region", "Reweighted", "RowError",
    "Simplicity", "SpaceCounts", "Triangle", "Validity", "Vertices", "any_pair", "bagplot", "cells",
    "chain", "circles", "contours", "count", "crossing_number", "crossings", "depth", "draw",
    "faces", "faces_by_sides", "fit", "generate", "halfplanes", "iter_cells", "iter_crossings",
    "iter_faces", "iter_pairs", "iter_vertices", "list_crossings", "lms", "locate", "median",
    "merge", "overlay", "pairs", "shard", "simple", "triangle", "valid", "vertices",
]

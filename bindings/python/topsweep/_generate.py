"""Inputs to try. They are the same rows as those of the command `topsweep generate`."""

from __future__ import annotations

from typing import Literal

import numpy as np

from . import _native
from ._checks import Array, choice, integer

Family = Literal["random", "parallel-rich", "concurrent", "pencil", "grid", "convex", "short",
                 "bipartite", "polygon", "braid", "shi", "catalan", "linial", "resonance",
                 "threshold"]


def generate(family: Family, n: int,
             kind: Literal["lines", "graph", "segments", "planes", "solid"] | None = None, *,
             dimension: int | None = None, seed: int = 1, divide: int = 1) -> Array:
    """Makes rows to try, of the first kind that fits by default.

    There are n rows, or n along each axis of a "grid", or n on each side for "bipartite". The
    families from "braid" on are hyperplanes in n variables. Other planes and solids have a
    `dimension`, 3 by default. "random" and "short" give floats, which are the command's decimals
    with `numbers="decimal"`. "polygon" gives expressions: the corners of the regular n-gon, and the
    points that cut each side into `divide` equal parts.

    >>> topsweep.crossing_number(topsweep.generate("grid", 5, "graph"))
    7398
    >>> topsweep.count(topsweep.generate("shi", 4), "planes").cells
    125
    >>> topsweep.count(topsweep.generate("polygon", 5, divide=2), "graph").bounded_faces
    170
    """
    kinds = _native.GEN_KINDS.split("|")
    buffer, columns, divisor = _native.generate(
        family, choice("family", family, _native.GEN_FAMILIES.split("|")),
        len(kinds) if kind is None else choice("kind", kind, kinds),
        0 if dimension is None else integer("dimension", dimension, 1, _native.TSW_MAX_DIMENSION),
        integer("n", n, 0, _native.TSW_MAX_ROWS), integer("seed", seed, 0, 2**64 - 1),
        integer("divide", divide, 1, _native.TSW_MAX_ROWS))
    if isinstance(buffer, list):
        return np.array(buffer).reshape(-1, columns)
    rows = np.frombuffer(buffer, np.int64).reshape(-1, columns)
    return rows if divisor == 1 else rows / divisor

"""python.py JOB: the Python side of python.c. Reads doubles, and prints "SECONDS COUNT"."""

import importlib
import sys
import time
from collections.abc import Callable
from typing import Any

ABSENT = 77
SMALL_CALLS = 10000


def need(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError:
        sys.exit(ABSENT)


def prepare(job: str, values: Any) -> Callable[[], int]:
    """What is to be timed."""
    if job == "halfplanes":  # a x + b y <= c, around the origin
        intersection = need("scipy.spatial").HalfspaceIntersection
        rows = values.reshape(-1, 3) * (1, 1, -1)
        return lambda: len(intersection(rows, need("numpy").zeros(2)).intersections)
    segments = values.reshape(-1, 4)
    if job in ("strtree", "geometries"):
        shapely = need("shapely")
        if not hasattr(shapely, "linestrings"):
            sys.exit(ABSENT)
        segments = shapely.linestrings(segments.reshape(-1, 2, 2))

    def query_tree() -> int:
        first, second = shapely.STRtree(segments).query(segments, predicate="intersects")
        return int((first < second).sum())

    if job == "strtree":
        return query_tree
    topsweep = need("topsweep")
    if job == "vertices":
        return lambda: len(topsweep.vertices(values.reshape(-1, 2), threads=1).points)
    if job == "lms":
        points = values.reshape(-1, 2).round(6)
        return lambda: int(float(topsweep.lms(points, threads=1).residual) * 1e9)
    if job == "small":
        return lambda: sum(topsweep.crossings(segments[:2]).shapes for _ in range(SMALL_CALLS))
    if job in ("locate", "locator"):
        again = (topsweep.Locator(segments, "segments", threads=1).locate if job == "locator"
                 else lambda at: topsweep.locate(segments, "segments", at=at, threads=1))
        return lambda: sum(int(again(segments[k::10, 1:3]).number.sum()) for k in range(10))
    if job in ("list", "float32"):
        segments = list(segments.reshape(-1, 2, 2)) if job == "list" else segments.astype("f4")
    if job in ("crossings", "list", "float32"):
        return lambda: int(topsweep.crossings(segments, threads=1).total)
    return lambda: len(topsweep.pairs(segments, threads=1).rows)


def main() -> None:
    work = prepare(sys.argv[1], need("numpy").fromfile(sys.stdin.buffer))
    start = time.perf_counter()
    count = work()
    print(time.perf_counter() - start, count)


if __name__ == "__main__":
    main()

"""overlay.py CASE WHO: one job of overlay.c, from Shapely's geometries to its geometries.

WHO is topsweep, shapely, or a program that is given the rings on its standard input.
It prints "SECONDS COUNT". The count of an area is that area to five digits.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

ABSENT = 77
REPEATS = 3

try:
    import numpy as np
    import shapely
    import topsweep
except ImportError:
    sys.exit(ABSENT)


def countries() -> Any:
    """Repaired, since GEOS refuses Antarctica."""
    path = Path(os.environ.get("TOPSWEEP_REFERENCE", "absent")) / "maps" / "countries.geo.json"
    if not path.is_file():
        sys.exit(ABSENT)
    features = json.loads(path.read_text())["features"]
    return shapely.make_valid([shapely.geometry.shape(item["geometry"]) for item in features])


def parcels(count: int, seed: int) -> Any:
    """Voronoi cells in a square of 5 km, to the millimetre and at the offsets of UTM."""
    sites = np.random.default_rng(seed).uniform(0, 5000, (count, 2))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(sites)))
    cells = shapely.clip_by_rect(cells, 0, 0, 5000, 5000)
    return shapely.transform(cells, lambda xy: (xy + (500000, 5000000)).round(3))


def discs(count: int) -> Any:
    """Regular 32-gons, each of which meets about ten others."""
    centres = np.random.default_rng(1).uniform(0, (count * 1.25)**0.5, (count, 2))
    return shapely.buffer(shapely.points(centres), 1, quad_segs=8)


def wavy_ring(count: int, shift: float) -> Any:
    angle = np.arange(count) * (2 * np.pi / count)
    radius = 1000 + 100 * np.sin(9 * angle + shift) + 5 * np.sin(200 * angle)
    corners = np.column_stack((shift + radius * np.cos(angle), radius * np.sin(angle)))
    return shapely.polygons([corners])


def prepare(case: str) -> tuple[str, list[Any]]:
    """The operation and its layers."""
    operation, _, data = case.partition("-")
    makers: dict[str, Callable[[], list[Any]]] = {
        "countries": lambda: [countries()], "discs": lambda: [discs(4000)],
        "parcels": lambda: [parcels(15000, 1)],
        "layers": lambda: [parcels(15000, 1), parcels(15000, 2)],
        "rings": lambda: [wavy_ring(80000, 0), wavy_ring(80000, 40)]}
    layers = makers[data]()
    if operation == "inside":
        low, high = shapely.total_bounds(layers[0]).reshape(2, 2)
        layers.append(shapely.points(np.random.default_rng(3).uniform(low, high, (500000, 2))))
    return operation, layers


def by_topsweep(operation: Any, layers: list[Any], threads: int = 1) -> Any:
    if operation == "valid":
        faults = topsweep.valid(layers[0], threads=threads).faults
        return len(layers[0]) - len({fault.shape for fault in faults})
    if operation == "inside":
        return len(topsweep.Index(layers[0]).inside(layers[1], threads=threads).shapes.values)
    return topsweep.overlay(operation, *layers, threads=threads).to_shapely()


def by_shapely(operation: str, layers: list[Any]) -> Any:
    first, second = layers[0], layers[-1]
    if operation == "valid":
        return int(shapely.is_valid(first).sum())
    if operation == "inside":  # the tree prepares each polygon that it is asked about
        return shapely.STRtree(second).query(first, predicate="contains").shape[1]
    if operation == "pieces":
        pairs = shapely.STRtree(second).query(first, predicate="intersects")
        return shapely.intersection(first[pairs[0]], second[pairs[1]])
    return shapely.union_all(first) if operation == "union" else shapely.intersection(first, second)


def by_program(program: str, operation: str, layers: list[Any]) -> None:
    """Each ring is a line: its layer, whether it is a hole, its number of corners, and those."""
    lines = []
    for number, layer in enumerate(layers):
        for polygon in shapely.get_parts(shapely.get_parts(layer)):
            for place, ring in enumerate(shapely.get_rings(polygon)):
                xy = shapely.get_coordinates(ring)[1:][::1 if ring.is_ccw == (place == 0) else -1]
                xy = xy[np.any(xy != np.roll(xy, 1, axis=0), axis=1)]
                values = [number, int(place > 0), len(xy), *xy.ravel().tolist()]
                lines.append(" ".join(map(repr, values)))
    if not os.access(program, os.X_OK):
        sys.exit(ABSENT)
    seconds, area = subprocess.run([program, operation], input="\n".join(lines), text=True,
                                   stdout=subprocess.PIPE, check=True).stdout.split()
    print(seconds, five_digits(float(area)))


def five_digits(area: float) -> int:
    return int(f"{area:.4e}"[:6].replace(".", ""))


def main() -> None:
    if not hasattr(shapely, "voronoi_polygons"):
        sys.exit(ABSENT)
    (operation, layers), who = prepare(sys.argv[1]), sys.argv[2]
    if who not in ("topsweep", "shapely"):
        return by_program(who, operation, layers)
    times = []
    while len(times) < REPEATS and sum(times) < 1:
        start = time.perf_counter()
        result = (by_shapely if who == "shapely" else by_topsweep)(operation, layers)
        times.append(time.perf_counter() - start)
    print(min(times), result if isinstance(result, int)
          else five_digits(np.sum(shapely.area(result))))


if __name__ == "__main__":
    main()

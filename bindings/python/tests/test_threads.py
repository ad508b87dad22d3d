"""Calls from many threads at once. In free-threaded Python they really overlap."""

import itertools
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from statistics import median

import topsweep


def test_the_package_leaves_the_lock_as_the_build_has_it() -> None:
    locked = getattr(sys, "_is_gil_enabled", lambda: True)()
    assert locked != bool(sysconfig.get_config_var("Py_GIL_DISABLED"))


def test_threads_share_their_input() -> None:
    rows = [[x, x * x % 17] for x in range(30)]
    slope = median(Fraction(b[1] - a[1], b[0] - a[0]) for a, b in itertools.combinations(rows, 2))
    index = topsweep.Index([[(0, 0), (4, 0), (4, 4), (0, 4)]])

    def ask(k: int) -> bool:
        holders = index.inside([(k % 8 + 0.5, 1)]).shapes.tolist()
        return (topsweep.fit("theil-sen", rows).slope == slope
                and holders == [[0] * (k % 8 < 4)])

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(ask, range(400)))


def test_a_list_that_changes_meanwhile_is_read_safely() -> None:
    """Each row stays a line of its own slope through the origin, in ever new objects."""
    rows = [[float(a), 0.0] for a in range(200)]

    def renew_or_count(k: int) -> int:
        for a in range(200 * (k % 2)):
            rows[a][0] = a + 0.0
            rows[a] = [a + 0.0, 0.0]
        return topsweep.count(rows).vertices

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(renew_or_count, range(200))) == {1}

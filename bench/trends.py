"""trends.py topsweep|scipy: the Python side of fits.c. Finds Sen's slope and its interval for each
row of a matrix, and prints the seconds and the sum of the slopes in thousandths."""

import sys
import time

from python import need


def main() -> None:
    numpy = need("numpy")
    x = numpy.arange(1981, 2021)
    y = (x / 50 + numpy.random.default_rng(1).normal(size=(100000, len(x)))).round(6)
    package = need("scipy.stats" if sys.argv[1] == "scipy" else "topsweep")
    start = time.perf_counter()
    if sys.argv[1] == "scipy":
        slopes = [package.theilslopes(series, x)[0] for series in y]
    else:
        slopes = package.fit("theil-sen", x, y, threads=1).slope
    print(time.perf_counter() - start, round(1000 * numpy.sum(slopes)))


if __name__ == "__main__":
    main()

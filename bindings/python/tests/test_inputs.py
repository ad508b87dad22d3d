"""Every kind of input keeps its exact value, and a bad one is refused by its row."""

import math
import random
import struct
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pytest
import topsweep
from topsweep._input import Input

BIG = 2**53 + 1


def read_back(points: Any, numbers: Any = "binary") -> list[Any]:
    """The first coordinate of each point, as the library holds it."""
    return list(Input(points, "points", numbers).values(exact=True)[:, 0])


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLqQefdgO", ">f8", ">i4", "U", "S"])
def test_types_and_layouts(dtype: str) -> None:
    base = np.array([(0, 0, 1, 1), (0, 1, 1, 0), (1, 1, 1, 1)]).astype(dtype)
    layouts = [base, np.asfortranarray(base), np.repeat(base, 2, axis=1)[:, ::2],
               base[::-1].copy()[::-1], base.reshape(3, 2, 2), list(base), iter(base.tolist())]
    if dtype != "O":
        layouts.append(np.frombuffer(b"." + base.tobytes(), base.dtype, offset=1).reshape(3, 4))
    for rows in layouts:
        assert sorted(topsweep.pairs(rows).rows.tolist()) == [[0, 1], [0, 2]]


@pytest.mark.parametrize("numbers", ["binary", "decimal"])
@pytest.mark.parametrize("points, expected", [
    (np.array([(BIG, 0)]), BIG),
    (np.array([(2**64 - 1, 0)], dtype=np.uint64), 2**64 - 1),
    (np.array([(BIG, 0.5)], dtype=[("x", "i8"), ("y", "f8")]), BIG),
    ([(BIG, 0.5)], BIG),
    ([(np.int64(BIG), 0.5)], BIG),
    ([(2**63, -1)], 2**63),
    ([(-7**6000, 0)], -7**6000),
    ([(Fraction(1, 3**10000), 0.5)], Fraction(1, 3**10000)),
    ([(Decimal("1E-30"), 1)], Fraction(1, 10**30)),
    ([(" 0.1 ", "1/3")], Fraction(1, 10)),
], ids=lambda _: "")
def test_exact_values(points: Any, expected: Any, numbers: str) -> None:
    assert bool(read_back(points, numbers) == [expected])


def test_floats() -> None:
    chance = random.Random(1)
    values = [0.1, -0.0, 5e-324, 1.7976931348623157e308, 1e22, 1e23, 0.3 - 0.1, 999999999999999.9]
    values += [round(chance.uniform(-1, 1) * 10**chance.randrange(-9, 17), chance.randrange(19))
               for _ in range(2000)]
    values += [chance.gauss(0, 1) * 10.0**chance.randrange(-14, 17) for _ in range(5000)]
    values += [math.nextafter(base**k, side) for base in (2.0, 10.0) for k in range(-45, 55)
               for side in (0, base**k, math.inf)]
    values += [chance.getrandbits(53) / 2**k for k in range(12) for _ in range(50)]
    values += filter(math.isfinite, struct.unpack("300d", chance.randbytes(2400)))
    for numbers, exact in (("binary", Fraction), ("decimal", lambda x: Fraction(repr(x)))):
        expected = list(map(exact, values))
        assert read_back([(x, 0.0) for x in values], numbers) == expected
        assert read_back([(x, "0") for x in values], numbers) == expected
    for dtype in (np.float16, np.float32, np.longdouble):
        tenth = np.array([("0.1", "0")], dtype=dtype)
        assert read_back(tenth, "decimal") == [Fraction(1, 10)]
        assert read_back(tenth) == [Fraction(*tenth[0, 0].as_integer_ratio())]


def test_data_frames() -> None:
    pandas = pytest.importorskip("pandas")
    assert read_back(pandas.DataFrame({"x": [BIG], "y": [0.5]})) == [BIG]
    assert read_back(pandas.DataFrame({"x": pandas.array([BIG], "Int64"), "y": ["1"]})) == [BIG]
    frame = pandas.DataFrame({"x": [BIG, BIG + 1], "y": np.array([0.1, 0.2], "f")}, index=[7, 3])
    assert topsweep.lms(frame.x, frame.y, h=2).slope == Fraction(1, 10)
    with pytest.raises(ValueError, match="row 1"):
        topsweep.depth(pandas.DataFrame({"x": pandas.array([1, None], "Int64"), "y": [1, 2]}))
    points = pandas.DataFrame({"y": [0, 4, 0, 4, 2], "x": [0, 0, 40, 40, 20]})
    assert topsweep.median(points).point == (2, 20)
    for at in (points.mean()[::-1], {"x": 20, "y": 2}, points[4:][["x", "y"]].to_records(False)):
        assert topsweep.depth(points, at=at).tolist() == [3]
    found = topsweep.locate([(0, 2, 40, 2)], "segments", at=points[4:])
    assert found.location.tolist() == ["edge"]
    assert topsweep.circles(pandas.DataFrame({"radius": [1, 1], "x": [0, 2], "y": [9, 9]}))


def test_dates() -> None:
    days = np.array(["1970-01-02", "1970-01-03", "1970-01-05"], "M8[D]")
    times = days.astype("M8[s]").tolist()
    for x in (days, days.astype("M8[ns]"), days.tolist(), list(days), times):
        fit = topsweep.lms(x, [2, 4, 8], h=3)
        assert (fit.slope, fit.intercept, fit.predict(x).tolist()) == (2, 0, [2, 4, 8])
    assert read_back([(np.datetime64("1970-01-01T08:00"), 0)]) == [Fraction(1, 3)]
    with pytest.raises(ValueError, match="row 1"):
        topsweep.lms(np.array(["2020-01-01T01", "NaT"], "M8[h]"), [1, 2])
    pandas = pytest.importorskip("pandas")
    times = pandas.to_datetime(["1970-01-01 09:00:00.000000001+01:00"])
    assert read_back(pandas.DataFrame({"t": times, "y": [1]})) == [
        Fraction(1, 3) + Fraction(1, 86400 * 10**9)]


def test_narrow_floats_mean_their_own_shortest_decimals() -> None:
    singles = np.random.default_rng(1).integers(0, 0x7F800000, 20000, dtype=np.uint32)
    powers = (np.arange(1, 255, dtype=np.uint32)[:, np.newaxis] << 23) + [-1, 0, 1]
    for values in (np.arange(0x7C00, dtype=np.uint16).view(np.float16), -singles.view(np.float32),
                   np.append(powers, range(99)).astype(np.uint32).view(np.float32)):
        assert read_back(np.column_stack((values, values)), "decimal") == [
            Fraction(np.format_float_scientific(value, unique=True, trim="-")) for value in values]


@pytest.mark.parametrize("bad", [
    math.nan, math.inf, None, "", "one", "1/0", "1\0", "\ud800", "1e999999", 1j, Decimal("NaN"),
    np.float32("nan"), [1], {}, object(), 10**25000, 1 << 10**7, np.timedelta64(1, "s"),
], ids=lambda value: type(value).__name__)
@pytest.mark.parametrize("numbers", ["binary", "decimal"])
def test_bad_numbers(bad: object, numbers: Any) -> None:
    with pytest.raises(topsweep.RowError, match="rows: row 2, column 1: ") as caught:
        topsweep.count([(0, 0), (1, 1), (2, bad)], numbers=numbers)
    assert caught.value.row == 2


LATE_NAN = np.zeros((70000, 2))
LATE_NAN[69999, 0] = math.nan
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


@pytest.mark.parametrize("call, message", [
    (lambda: topsweep.count(LATE_NAN), "row 69999, column 0"),
    (lambda: topsweep.count(np.ma.masked_equal([(1, 2), (3, 4)], 4)), "row 1"),
    (lambda: topsweep.count([(1, 2), (3,)]), "row 1: expected 2"),
    (lambda: topsweep.count([(1, 2), 3]), "row 1: expected 2"),
    (lambda: topsweep.count([(1, 1, 1), (0, 0, 1)]), "row 1: "),
    (lambda: topsweep.count(np.ones((3, 2), complex)), "complex"),
    (lambda: topsweep.faces([(0, 0, 1, 1)]), 'need kind="segments"'),
    (lambda: topsweep.generate("shi", 1), "from 2 to"),
    (lambda: topsweep.generate("short", 1, "lines"), "no short family"),
    (lambda: topsweep.count("lines.txt"), "expected rows"),
    (lambda: topsweep.count(SQUARE, "circles"), "kind must be"),
    (lambda: topsweep.count(2001, "ngon"), "from 1 to 2000"),
    (lambda: topsweep.count(SQUARE, threads=-1), "threads"),
    (lambda: topsweep.count(SQUARE, "planes", within=[(1, 1, 1)]), "row 0"),
    (lambda: topsweep.count([(k, k * k) for k in range(10001)], "graph", method="sweep"), "10000"),
    (lambda: topsweep.pairs(SQUARE), r"x1, y1, x2, y2, but the shape is \(4, 2\)"),
    (lambda: topsweep.pairs([], [(0, 0, 1, math.nan)]), "other: row 0, column 3"),
    (lambda: topsweep.crossings([SQUARE, [(0, 0), (1, math.nan)]]), "shapes: row 1"),
    (lambda: topsweep.crossings([SQUARE, [(0, 0), (1, 2, 3)]]), "shapes: row 1"),
    (lambda: topsweep.simple([{"type": "Polygon"}]), "row 0: not a geometry"),
    (lambda: topsweep.circles([(0, 0, 1), (0, 0, -1)]), "row 1: .*radius"),
    (lambda: topsweep.vertices(5, "ngon", exact=True), "rational|fraction"),
    (lambda: topsweep.iter_pairs([], chunk=0), "chunk"),
    (lambda: next(topsweep.iter_vertices(SQUARE)).rows, "incidences=True"),
    (lambda: topsweep.lms([1, 2], [1]), "x has 2 rows"),
    (lambda: topsweep.lms([1, 2, 3], [1, math.nan, 3]), "row 1"),
    (lambda: topsweep.lms([1, 1], [1, 2]), "all x are equal"),
    (lambda: topsweep.lms(SQUARE, h=5), "h must be from 1 to 4"),
    (lambda: topsweep.median([]), "no rows"),
    (lambda: topsweep.depth(SQUARE, at=[(1, 2, 3)]), "at: row 0"),
    (lambda: topsweep.depth(np.ones((4, 6))), "at most 5"),
    (lambda: topsweep.contours(SQUARE, [0]), "a depth"),
    (lambda: topsweep.bagplot(SQUARE, factor=0.5), "factor"),
    (lambda: topsweep.merge(["{}"]), "shard 0"),
])
def test_errors(call: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        call()


def test_any_argument_gives_an_answer_or_a_plain_error() -> None:
    endless: list[Any] = []
    endless.append(endless)
    odd = [None, 3, 0.5, "ab", b"ab", {}, {"type": 1}, {1, 2}, [], [[]], [[[]]], [None], [[None]],
           [1, 2], endless, range(4), np.array(1), np.zeros((0, 0)), np.zeros((2, 0)),
           np.zeros((0, 2, 2)), np.zeros((2, 0, 2)), np.zeros((2, 2, 2, 2)), np.zeros((3, 2)),
           np.ones((3, 3)), np.ones((3, 4)), np.zeros(3, "V8"), np.array(None), object(),
           [(1e308, 5e-324), (-1e308, 0), (0, 1e308)], [[([1], [2]), ([3], [4])]],
           {"type": "FeatureCollection", "features": 1}, [{"type": "Point", "coordinates": [1]}],
           [{"type": "Point", "coordinates": [[1, 2], [3, 4]]}]]
    calls = [lambda x, f=f, k=kind: f(x, k) for kind in ("lines", "graph", "segments", "planes")
             for f in (topsweep.count, topsweep.vertices, topsweep.faces)]
    calls += [getattr(topsweep, name) for name in (
        "pairs any_pair crossings list_crossings simple cells halfplanes chain triangle circles "
        "lms depth median contours bagplot crossing_number merge").split()]
    calls += [lambda x: topsweep.depth(SQUARE, at=x), lambda x: topsweep.locate(SQUARE, at=x),
              lambda x: topsweep.lms(x, x), lambda x: topsweep.count(x, "solid")]
    answers = 0
    for call in calls:
        for value in odd:
            try:
                answers += bool(repr(call(value)))
            except (ValueError, TypeError):
                pass
    assert 0 < answers < len(calls) * len(odd)

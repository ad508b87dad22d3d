"""Robust lines through rows x, y: for one series exactly, or for each of many in floats."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, Literal

import numpy as np

from . import _plot
from ._checks import Array, Method, Numbers, Progress, choice, integer, warn
from ._input import Input, RowError
from ._numbers import as_array, describe, labels_of, side_by_side, text_of
from ._results import Result
from ._shapes import read_points
from ._task import Settings, run

Estimator = Literal["theil-sen", "repeated-median", "passing-bablok", "lms"]
Interval = tuple[Fraction, Fraction]

# In the order of tsw_fit_quantity.
_QUANTITIES = (
    "slope", "intercept", "slope_low", "slope_high", "intercept_at_low", "intercept_at_high",
    "intercept_low", "intercept_high", "s", "tau", "p", "h", "residual", "scale",
    "reweighted_slope", "reweighted_intercept", "reweighted_slope_error",
    "reweighted_intercept_error", "reweighted_covariance", "reweighted_scale")

# The estimators, in the order of tsw_estimator, with what each gives for many series.
_ESTIMATORS = {
    "theil-sen": (*_QUANTITIES[:4], "s", "tau", "p"),
    "repeated-median": _QUANTITIES[:2],
    "passing-bablok": (*_QUANTITIES[:4], "intercept_low", "intercept_high"),
    "lms": (*_QUANTITIES[:2], *_QUANTITIES[_QUANTITIES.index("h"):]),
}

# A matrix goes to the library about so many values at a time, which bounds the memory.
_VALUES_PER_BLOCK = 1 << 18


def _nearest(value: Any) -> Any:
    """A fraction as a float, and an interval as an array of two. All else is left as it is."""
    if isinstance(value, tuple):
        return np.array([_nearest(end) for end in value])
    if isinstance(value, Reweighted):
        return Reweighted(**{name: _nearest(part) for name, part in vars(value).items()})
    try:
        return float(value) if isinstance(value, Fraction) else value
    except OverflowError:
        return math.inf if value > 0 else -math.inf


@dataclass(frozen=True, repr=False, eq=False)
class Reweighted(Result):
    """Least squares on the rows that LMS does not take for outliers. The line is exact in a Fit."""

    slope: Any
    intercept: Any
    slope_error: Any  #: the standard error; like the rest, None if only two rows are left
    intercept_error: Any
    covariance: Any = field(repr=False)  #: of the slope and the intercept
    scale: Any  #: the residual standard error
    n: int | None = None  #: the rows that are left


@dataclass(frozen=True, repr=False, eq=False)
class FloatFit(Result):
    """The numbers of a Fit as floats; or, for many series, as arrays with NaN where a series does
    not determine a value. An interval has its two ends on the last axis."""

    slope: Any
    intercept: Any
    slope_interval: Any = None
    intercept_interval: Any = None
    s: Any = None
    tau: Any = None
    p: Any = None
    h: Any = None
    residual: Any = None
    scale: Any = None
    reweighted: Reweighted | None = None

    def predict(self, x: Any) -> Array:
        """Each line's y at each x. The axes of the series come first."""
        at = _plot.doubles(x)
        room = (..., *[np.newaxis] * at.ndim)
        heights: Array = np.asarray(self.slope)[room] * at + np.asarray(self.intercept)[room]
        return heights


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Result):
    """The line y = slope x + intercept. An attribute is None if the estimator has none such, or if
    the rows do not determine it. For arithmetic with arrays, use `floats`."""

    slope: Fraction
    intercept: Fraction
    h: int | None  #: of LMS: the rows that its strip holds
    residual: Fraction | None  #: of LMS: the h-th smallest absolute residual
    _source: Input
    estimator: Estimator = field(default="lms", repr=False)
    slope_interval: Interval | None = None
    intercept_interval: Interval | None = None
    confidence: Fraction | None = field(default=None, repr=False)
    s: int | None = None  #: Kendall's S
    tau: float | None = None  #: Kendall's tau-b
    p: float | None = None  #: of the test of Mann and Kendall for a trend
    scale: float | None = field(default=None, repr=False)  #: of LMS's errors
    outliers: Array | None = field(default=None, repr=False)  #: rows beyond 2.5 times the scale
    reweighted: Reweighted | None = field(default=None, repr=False)
    note: str | None = field(default=None, repr=False)  #: why a value is missing, or a warning
    _limiting_intercepts: Interval | None = None  # for the two ends of slope_interval

    @property
    def n(self) -> int:
        """The number of rows that were fitted."""
        return self._source.rows

    @property
    def floats(self) -> FloatFit:
        """The same numbers as the nearest floats."""
        names = (own.name for own in dataclasses.fields(FloatFit))
        return FloatFit(**{name: _nearest(getattr(self, name)) for name in names})

    def predict(self, x: Any) -> Array:
        """The line's y at each x, computed in doubles."""
        return self.floats.predict(x)

    @property
    def residuals(self) -> Array:
        """Each fitted row's y less that of the line, computed in doubles."""
        points = self._source.values()
        residuals: Array = points[:, 1] - self.predict(points[:, 0])
        return residuals

    def plot(self, ax: _plot.Axes | None = None) -> _plot.Axes:
        """Draws the rows and the line, with the lines of its interval of slopes, or with the strip
        of LMS that holds h rows. Returns the axes."""
        ax = _plot.scatter(ax, self._source)
        abscissas = self._source.values()[:, 0]
        x = np.array([abscissas.min(), abscissas.max()])
        y = self.predict(x)
        shade = partial(ax.fill_between, x, color=_plot.MAIN_COLOUR, alpha=0.2, linewidth=0)
        if self.residual is not None:
            shade(y - float(self.residual), y + float(self.residual))
        elif self.slope_interval is not None:
            lines = FloatFit(_nearest(self.slope_interval), _nearest(self._limiting_intercepts))
            shade(*lines.predict(x))
        ax.plot(x, y, color=_plot.MAIN_COLOUR)
        return ax


def _attributes(values: Mapping[str, Any], pair: Any) -> dict[str, Any]:
    """Groups the library's quantities as the results do. `pair` joins the ends of an interval."""
    found = {name: values.get(name) for name in
             ("slope", "intercept", "s", "tau", "p", "h", "residual", "scale")}
    for name in ("slope", "intercept"):
        if f"{name}_low" in values:
            found[f"{name}_interval"] = pair((values[f"{name}_low"], values[f"{name}_high"]))
    if "reweighted_slope" in values:
        names = (own.name for own in dataclasses.fields(Reweighted))
        found["reweighted"] = Reweighted(*(values.get(f"reweighted_{name}") for name in names))
    return found


def _code(estimator: str) -> int:
    return choice("the estimator", estimator, tuple(_ESTIMATORS)) + 1


def _confidence_of(confidence: object) -> Fraction:
    try:
        level: Fraction = Input([(text_of(confidence, True), 0)], "points",
                                "decimal").values(exact=True)[0, 0]
    except ValueError:
        level = Fraction(0)
    if not 0 < level < 1:
        raise ValueError(f"confidence must be between 0 and 1, not {describe(confidence)}")
    return level


def _fit_one(estimator: Estimator, source: Input, confidence: Fraction, h: int | None,
             settings: Settings) -> Fit:
    columns = run("fit", settings, source.handle, data=text_of(confidence, False).encode("ascii"),
                  arguments=(_code(estimator), 0 if h is None else integer("h", h, 1, source.rows)))
    note = columns["signs"].tobytes().decode("ascii") or None
    values: dict[str, Any] = dict(zip((_QUANTITIES[i] for i in columns["kinds"]),
                                      columns["values"]))
    if "slope" not in values:
        raise ValueError(note)
    for name, value in values.items():
        if name in ("s", "h"):
            values[name] = int(value)
        elif name in ("tau", "p") or name.endswith(("scale", "error")):
            values[name] = _nearest(value)
    outliers = columns["rows"] if estimator == "lms" else None
    values["reweighted_n"] = source.rows - len(columns["rows"])
    limiting = (values["intercept_at_low"], values["intercept_at_high"]) \
        if "slope_low" in values else None
    has_interval = "slope_low" in _ESTIMATORS[estimator]
    return Fit(**_attributes(values, tuple), _source=source, estimator=estimator, note=note,
               confidence=confidence if has_interval else None, outliers=outliers,
               _limiting_intercepts=limiting)


def _missing_in(values: Array) -> Array:
    if values.dtype == object:
        return np.asarray((values != values) | np.equal(values, np.array(None)), dtype=bool)
    return np.isnan(values) if values.dtype.kind == "f" else np.zeros(values.shape, dtype=bool)


def _unmasked(data: object, name: str, skip_missing: bool) -> Array:
    """An array, in which NaN stands for what is masked if that is to be skipped."""
    if skip_missing and isinstance(data, np.ma.MaskedArray):
        values = np.asarray(data)
        return np.where(np.asarray(data.mask), np.nan,
                        values if values.dtype.kind == "f" else values.astype(object))
    return as_array(data, name)


def _series_input(block: Array, numbers: Numbers, first: int) -> Input:
    """Series end to end. An error names the series and the place in it."""
    try:
        return Input(block.reshape(-1, 1), "space", numbers, "y")
    except RowError as error:
        series, place = divmod(error.row, block.shape[1])
        advice = "; give skip_missing=True to leave it out" \
            if _missing_in(block[series])[place] else ""
        raise RowError("y", first + series,
                       error.rest.replace("column 0", f"column {place}", 1) + advice) from None


def _fit_many(estimator: Estimator, x: Array, y: Array, confidence: Fraction, skip_missing: bool,
              numbers: Numbers, settings: Settings) -> FloatFit:
    if len(x) != y.shape[-1] or len(x) == 0:
        raise ValueError(f"x has {len(x)} rows, but the series of y have {y.shape[-1]} values each"
                         if len(x) > 0 else "x: there are no rows")
    names = _ESTIMATORS[estimator]
    request = bytes(map(_QUANTITIES.index, names)) + text_of(confidence, False).encode() + b"\0"
    abscissas = Input(x.reshape(-1, 1), "space", numbers, "x")
    series = y.reshape(-1, len(x))
    found = np.empty((len(names), len(series)))
    step = max(_VALUES_PER_BLOCK // len(x), 16)
    for first in range(0, len(series), step):
        block, flags = series[first:first + step], b""
        if skip_missing:
            missing = _missing_in(block)
            block, flags = np.where(missing, np.zeros((), block.dtype), block), missing.tobytes()
        own = dataclasses.replace(settings)
        if callable(settings.progress):
            own.progress = partial(_report, settings.progress, first, len(block), len(series))
        columns = run("fit_series", own, abscissas.handle,
                      _series_input(block, numbers, first).handle,
                      arguments=(_code(estimator), len(names)), data=request + flags)
        found[:, first:first + step] = columns.table("points", len(names)).T
    values = dict(zip(names, found.reshape(len(names), *y.shape[:-1])))
    return FloatFit(**_attributes(values, partial(np.stack, axis=-1)))


def _report(progress: Progress, first: int, count: int, total: int, done: float) -> object:
    return progress((first + done * count) / total)


def _column(data: Array, name: str) -> Array:
    if data.ndim == 0 or data.shape[1:] not in ((), (1,)):
        raise ValueError(f"{name}: row 0: expected one number a row, but the shape is {data.shape}")
    return data.reshape(-1)


def _points(x: Array, y: Array) -> Array:
    abscissas, ordinates = _column(x, "x"), _column(y, "y")
    if len(abscissas) != len(ordinates):
        raise ValueError(f"x has {len(abscissas)} rows, but y has {len(ordinates)}")
    return side_by_side((abscissas, ordinates))


def fit(estimator: Estimator, x: object, y: object = None, *,
        confidence: float | Fraction | Decimal | str = 0.95, h: int | None = None,
        skip_missing: bool = False, numbers: Numbers = "decimal", method: Method = "auto",
        threads: int | None = None, progress: Progress | None = None) -> Any:
    """Fits a robust line, by "theil-sen", "repeated-median", "passing-bablok" or "lms".

    Without `y`, the rows of `x` are the points x, y; or, if it has one column, a series with
    x = 1, 2, 3... The result is a Fit. Where it lacks an interval, an InputWarning says why.

    If `y` is a matrix, each of its rows is a series, and the result is a FloatFit with arrays. It
    may have more axes, of which the last is that of x. Here `x` may be None for 1, 2, 3...

    `h` is for LMS on one series. `skip_missing` leaves out what is NaN, None or masked.

    >>> line = topsweep.fit("theil-sen", [1, 3, 2, 9, 5])
    >>> line.slope, line.floats.slope, line.floats.slope_interval.tolist(), line.s
    (Fraction(5, 4), 1.25, [-4.0, 7.0], 6)
    >>> topsweep.fit("theil-sen", [0, 1, 2], [[1, 2, 3], [5, 5, 4]]).slope.tolist()
    [1.0, -0.5]
    """
    _code(estimator)
    level, settings = _confidence_of(confidence), Settings(threads, progress, method)
    if h is not None and estimator != "lms":
        raise ValueError('h is for the estimator "lms"')
    if y is None:
        masked = isinstance(x, np.ma.MaskedArray) and labels_of(x) is None
        points = _unmasked(x, "x", skip_missing) if masked else read_points(x, "x")
        if points.ndim > 0 and points.shape[1:] in ((), (1,)):
            points = _points(np.arange(1, len(points) + 1), points)
    else:
        ordinates = _unmasked(y, "y", skip_missing)
        many = ordinates.ndim > 2 or (ordinates.ndim == 2 and ordinates.shape[1] != 1)
        length = ordinates.shape[-1 if many else 0] if ordinates.ndim > 0 else 0
        abscissas = np.arange(1, length + 1) if x is None else _unmasked(x, "x", skip_missing)
        if many and h is not None:
            raise ValueError("h is for a single series")
        if many:
            return _fit_many(estimator, _column(abscissas, "x"), ordinates, level, skip_missing,
                             numbers, settings)
        points = _points(abscissas, ordinates)
    kept = None
    if skip_missing and points.ndim == 2:
        kept = np.flatnonzero(~_missing_in(points).any(axis=1))
        points = points[kept]
    line = _fit_one(estimator, Input(points, "points", numbers, "points"), level, h, settings)
    if line.note is not None:
        warn(line.note)
    if kept is None or line.outliers is None:
        return line
    return dataclasses.replace(line, outliers=kept[line.outliers])


def lms(x: object, y: object = None, *, h: int | None = None, numbers: Numbers = "decimal",
        method: Method = "auto", threads: int | None = None, progress: Progress | None = None
        ) -> Fit:
    """Fits the line whose h-th smallest absolute residual is least; h is (n + 1) // 2 by default.

    Without `y`, the rows of `x` are the points x, y. This is fit("lms", x, y), except that it
    leaves its warning in the attribute `note`.

    >>> fit = topsweep.lms([1, 2, 3, 4, 5], [0.1, 0.2, 0.3, 0.4, 90])
    >>> fit
    Fit(slope=1/10, intercept=0, h=3, residual=0)
    >>> fit.slope
    Fraction(1, 10)
    """
    points = read_points(x, "points") if y is None else _points(as_array(x, "x"), as_array(y, "y"))
    source = Input(points, "points", numbers, "points")
    if source.rows == 0:
        raise ValueError("points: there are no rows")
    return _fit_one("lms", source, Fraction(1, 2), h, Settings(threads, progress, method))

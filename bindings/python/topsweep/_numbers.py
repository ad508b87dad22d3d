"""Turns the user's rows into one NumPy array, without changing any value.

NumPy's own conversions would round: it makes floats of a list that holds 0.5 and 2**53 + 1. So
values share a numeric type only where that is exact. Otherwise they stay objects, and each goes to
the library as text. A date is the number of days since 1970 began.
"""

from __future__ import annotations

import datetime
import numbers
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np

from . import _native
from ._checks import Array

_LAST_EXACT_INTEGER = 2**53
_FIRST_DAY = datetime.datetime(1970, 1, 1)
_TICKS_PER_DAY = {"h": 24, "m": 1440, **{unit: 86400 * 1000**power for power, unit
                                         in enumerate(("s", "ms", "us", "ns", "ps", "fs", "as"))}}


def describe(value: object) -> str:
    """A short text for an error message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return f"an integer of {value.bit_length()} bits"
    return reprlib.repr(value.item() if isinstance(value, np.generic) else value)


def _integer_text(value: int) -> str:
    if value.bit_length() > _native.TSW_MAX_BITS:
        raise ValueError("too many digits")
    # Unlike str, Decimal has no limit on the digits of an integer.
    return str(value) if value.bit_length() < 2000 else str(Decimal(value))


def _days_of(time: datetime.date) -> Fraction | float:
    """A date or a time of Python or of pandas. One without a zone counts as UTC."""
    if time != time:  # the missing value of pandas
        return float("nan")
    if not isinstance(time, datetime.datetime):
        return Fraction((time - _FIRST_DAY.date()).days)
    since = time - _FIRST_DAY.replace(tzinfo=time.tzinfo and datetime.timezone.utc)
    microseconds = (since.days * 86400 + since.seconds) * 10**6 + since.microseconds
    return Fraction(microseconds * 1000 + getattr(time, "nanosecond", 0), _TICKS_PER_DAY["ns"])


def in_days(times: Array) -> Array:
    """An array of NumPy's dates as numbers. Any other array is left as it is."""
    if times.dtype.kind != "M":
        return times
    days, missing = times.astype("M8[D]"), np.isnat(times)
    if np.all((days == times) | missing):
        return np.where(missing, np.nan, days.astype(np.int64))
    unit, step = np.datetime_data(times.dtype)
    tick = step * Fraction(1, _TICKS_PER_DAY[unit])
    exact = _objects((tick * n for n in times.astype(np.int64).ravel().tolist()), times.size)
    return np.where(missing, np.nan, exact.reshape(times.shape))


def as_number(value: Any) -> Any:
    """A date as its days, and any other value as it is."""
    if isinstance(value, np.datetime64):
        return in_days(np.array([value]))[0]
    return _days_of(value) if isinstance(value, datetime.date) else value


def text_of(value: object, decimal: bool) -> str:
    """A number as the library reads it. A float means its shortest decimal if `decimal` is true."""
    if not isinstance(value, (float, int, str)):
        value = as_number(value)
    if isinstance(value, float):
        return float.__repr__(value) if decimal else value.hex()
    if isinstance(value, (str, bytes, Decimal)):
        text = (value.decode("latin-1") if isinstance(value, bytes) else str(value)).strip()
        if text.isascii() and "\0" not in text:
            return text
    elif isinstance(value, np.floating):
        if decimal or not np.isfinite(value):
            return np.format_float_scientific(value, unique=True, trim="-")
        return "/".join(map(_integer_text, value.as_integer_ratio()))
    elif isinstance(value, (numbers.Integral, np.bool_)) and not isinstance(value, np.timedelta64):
        return _integer_text(int(value))
    elif isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        return f"{_integer_text(int(value.numerator))}/{_integer_text(int(value.denominator))}"
    elif getattr(value, "is_algebraic", None) is True:  # an expression of SymPy
        return text_of(str(value), decimal)
    raise ValueError("not a real number")


def _objects(values: Iterable[object], count: int) -> Array:
    """An array that keeps each value as it is, even a sequence."""
    array = np.empty(count, dtype=object)
    for index, value in enumerate(values):
        array[index] = value
    return array


def _from_values(values: list[Any]) -> Array:
    types = set(map(type, values))
    if types <= {float, np.float64}:
        return np.array(values, dtype=np.float64)
    if types == {np.float32}:
        return np.array(values, dtype=np.float32)
    if types <= {int, np.int64} and -2**63 <= min(values) and max(values) < 2**63:
        return np.array(values, dtype=np.int64)
    if types <= {int, float, np.float64} and all(
            abs(value) <= _LAST_EXACT_INTEGER for value in values if type(value) is int):
        return np.array(values, dtype=np.float64)
    return _objects(values, len(values))


def _is_sequence(value: object) -> bool:
    return isinstance(value, (list, tuple)) or (
        not isinstance(value, (str, bytes, Mapping)) and hasattr(value, "__len__")
        and hasattr(value, "__iter__") and getattr(value, "ndim", 1) > 0)


def joined(arrays: Sequence[Any]) -> tuple[Array, Array] | None:
    """Plain arrays of numbers end to end, and the length of each; None if they differ in type, or
    in any length but the first."""
    first = arrays[0] if len(arrays) > 0 else None
    if type(first) is not np.ndarray or first.dtype.kind not in "biuf" or 0 in first.shape[1:]:
        return None
    found = _native.join_arrays(arrays)
    return found and (np.frombuffer(found[0], first.dtype).reshape(-1, *first.shape[1:]),
                      np.frombuffer(found[1], np.int64))


def plain_table(rows: Any) -> Array | None:
    """The usual input, quickly: a 2-D array of doubles, or a list of rows of floats. Else None."""
    if type(rows) is np.ndarray:
        return rows if rows.ndim == 2 and rows.dtype.char == "d" else None
    doubles = _native.doubles_of(rows)
    return None if doubles is None else np.ndarray((len(rows), len(rows[0])), np.float64, doubles)


def _from_lists(rows: list[Any], name: str) -> Array:
    """Flattens up to three levels of sequences, each of one length."""
    whole = joined(rows)
    if whole is not None and np.all(whole[1] == len(rows[0])):
        return whole[0].reshape(len(rows), *rows[0].shape)
    shape = [len(rows)]
    values = rows
    while values and _is_sequence(values[0]) and len(shape) < 3:
        length = len(values[0])
        for index, value in enumerate(values):
            if not _is_sequence(value) or len(value) != length:
                raise ValueError(f"{name}: row {index * len(rows) // len(values)}: expected "
                                 f"{length} items as in row 0, not {describe(value)}")
        shape.append(length)
        values = list(chain.from_iterable(values))
    return _from_values(values).reshape(shape)


def _fits_doubles(array: Array) -> bool:
    return array.dtype == np.float64 or (array.dtype.kind in "biu" and bool(np.all(
        (array >= -_LAST_EXACT_INTEGER) & (array <= _LAST_EXACT_INTEGER))))


def side_by_side(columns: Sequence[Array]) -> Array:
    """The table of one-dimensional arrays of equal length, which may differ in type."""
    columns = [in_days(column) for column in columns]
    if len({column.dtype for column in columns}) > 1 and not all(map(_fits_doubles, columns)):
        columns = [_objects(column, len(column)) for column in columns]
    return np.column_stack(columns)


def labels_of(data: Any) -> list[Any] | None:
    """The labels of the columns of a data frame or a structured array; None for other data."""
    if isinstance(data, np.ndarray):
        return list(data.dtype.names) if data.dtype.names and data.ndim == 1 else None
    return list(getattr(data, "column_names", getattr(data, "columns", ()))) or None


def _column_of(data: Any, labels: list[Any], place: int) -> Array:
    if hasattr(data, "iloc"):  # the labels of pandas may repeat
        return np.asarray(data.iloc[:, place])
    return np.asarray(data[labels[place]] if isinstance(labels[place], str) else labels[place])


def as_array(data: Any, name: str, columns: Sequence[int] = ()) -> Array:
    """An array, a data frame or nested iterables, as an array that has the same exact values. Of a
    frame, it takes just the `columns` if there are any."""
    if (table := plain_table(data)) is not None:
        return table
    mask = getattr(data, "mask", None) if isinstance(data, np.ndarray) else None
    if mask is not None and (masked := np.argwhere(np.atleast_1d(mask))).size > 0:
        raise ValueError(f"{name}: row {masked[0][0]}: a value is masked")
    if (labels := labels_of(data)) is not None:
        return side_by_side([_column_of(data, labels, k) for k in columns or range(len(labels))])
    if hasattr(data, "__array__") or isinstance(data, memoryview):
        array = np.asarray(data)
        if labels_of(array) is not None:
            return as_array(array, name)
        if array.dtype != object or array.ndim != 1:
            return in_days(array)
    if isinstance(data, (str, bytes, Mapping)) or not isinstance(data, Iterable):
        raise ValueError(f"{name}: expected rows of numbers, not {describe(data)}")
    return _from_lists(list(data), name)

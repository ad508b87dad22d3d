"""Chooses the columns of data frames by their names, by the rules that the command follows."""

from __future__ import annotations

from typing import Any

from . import _native
from ._checks import Array, warn
from ._numbers import as_array, labels_of

_POINTS = 2  # as a tsw_kind


def _encoded(labels: list[Any]) -> tuple[bytes, ...]:
    """A label that is no text, such as the 0, 1, 2 of pandas, tells nothing."""
    return tuple(label.encode(errors="replace") if isinstance(label, str) else b""
                 for label in labels)


def _judge(labels: list[Any], kind: int, data_labels: list[Any] | None, name: str) -> list[int]:
    columns, refused, message = _native.judge_frame(
        _encoded(labels), kind, None if data_labels is None else _encoded(data_labels))
    text = f"{name}: {message.decode(errors='replace')}"
    if refused:
        raise ValueError(text)
    if message:
        warn(text)
    return columns


def by_roles(data: object, kind: int, name: str) -> Array:
    """Rows of a tsw_kind. The columns of a frame are put in the order of their roles."""
    labels = labels_of(data)
    return as_array(data, name, () if labels is None else _judge(labels, kind, None, name))


def like(queries: Any, data_labels: list[Any] | None, name: str) -> Array:
    """Points whose columns are put in the order that the data's have. One point may also be a
    row of a frame, or a dictionary."""
    if isinstance(queries, dict) or (hasattr(queries, "iloc") and queries.ndim == 1):
        keys, values = list(queries.keys()), [value for _, value in queries.items()]
        if columns := _judge(keys, _POINTS, data_labels or [], name):
            table = as_array([values[k] for k in columns], name)
            return table.reshape(len(columns), -1).T
    labels = labels_of(queries)
    if labels is None or data_labels is None:
        return as_array(queries, name)
    return as_array(queries, name, _judge(labels, _POINTS, data_labels, name))

"""What all results share: a readable repr, and lists of lists that are stored as arrays."""

from __future__ import annotations

import dataclasses
import operator
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar, overload

import numpy as np

from ._checks import Array

Point = tuple[Fraction, Fraction]
Item = TypeVar("Item")

_MOST_ITEMS_SHOWN = 8


class Lists(Sequence[Item]):
    """A sequence of arrays of different lengths, stored end to end.

    `values` holds the items of all, and list i is `values[starts[i]:starts[i + 1]]`.
    """

    def __init__(self, values: Any, stops: Array) -> None:
        self.values = values
        self.starts: Array = np.concatenate((np.zeros(1, stops.dtype), stops))

    def __len__(self) -> int:
        return len(self.starts) - 1

    @overload
    def __getitem__(self, index: int) -> Item: ...

    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        i = range(len(self))[operator.index(index)]
        return self.values[self.starts[i]:self.starts[i + 1]]

    def __iter__(self) -> Iterator[Item]:
        starts = self.starts.tolist()
        return (self.values[start:stop] for start, stop in zip(starts, starts[1:]))

    def __repr__(self) -> str:
        return f"<{len(self)} lists>"

    def tolist(self) -> list[Any]:
        """The same as nested lists of Python."""
        def plain(item: Any) -> Any:
            return item.tolist() if isinstance(item, np.ndarray) else list(map(plain, item))
        return list(map(plain, self))


def sorted_sets(lists: Lists[Array]) -> Lists[Array]:
    """The lists of rows, each ascending and without repeats."""
    if len(lists.values) == 0:
        return lists
    owners = np.repeat(np.arange(len(lists), dtype=np.int64), np.diff(lists.starts))
    keys = np.unique(owners << 32 | lists.values)
    stops = np.searchsorted(keys >> 32, np.arange(len(lists)), side="right")
    return Lists((keys & 0xFFFFFFFF).astype(np.int32), stops)


def _brief(value: object) -> str:
    if isinstance(value, Fraction):
        if max(value.numerator.bit_length(), value.denominator.bit_length()) <= 40:
            return str(value)
        return f"~{float(value):.12g}" if abs(value) < 1e300 else "<a huge fraction>"
    if isinstance(value, np.ndarray):
        if value.size > _MOST_ITEMS_SHOWN:
            return f"<array of shape {value.shape}>"
        return _brief(value.tolist())
    if isinstance(value, list):
        if len(value) > _MOST_ITEMS_SHOWN:
            return f"<{len(value)} items>"
        return f"[{', '.join(map(_brief, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(_brief, value))})"
    return repr(value)


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Result:
    """The base of results. The repr shows their public fields, leaving out those that are None. It
    shows a large array by its shape, and a long fraction rounded, after a ~."""

    def __repr__(self) -> str:
        values = ((field.name, getattr(self, field.name))
                  for field in dataclasses.fields(self) if field.repr and field.name[0] != "_")
        shown = (f"{name}={_brief(value)}" for name, value in values if value is not None)
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Meeting(Result):
    """Whether some two rows meet. It is true if they do."""

    intersect: bool
    rows: tuple[int, int] | None  #: two that meet

    def __bool__(self) -> bool:
        return self.intersect


def meeting_of(rows: Array) -> Meeting:
    """From two rows, or from none or -1 twice."""
    first, second = rows.tolist() or (-1, -1)
    return Meeting(first >= 0, (first, second) if first >= 0 else None)

"""An input of the library: checked rows of exact numbers."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _native
from ._checks import Array, Numbers, choice, integer
from ._frames import by_roles
from ._numbers import as_array, describe, plain_table, text_of
from ._task import Settings, run

# For each kind of row: its tsw_kind, its numbers of columns, and what those are.
_KINDS = {
    "lines": (1, range(2, 4), "a, b or a, b, c"),
    "points": (2, range(2, 3), "x, y"),
    "segments": (3, range(4, 5), "x1, y1, x2, y2"),
    "ngon": (4, range(2, 3), ""),
    "halfplanes": (5, range(3, 4), "a, b, c"),
    "circles": (6, range(3, 4), "x, y, r"),
    "planes": (7, range(2, _native.TSW_MAX_DIMENSION + 2),
               f"a1, ..., ad, c with d from 1 to {_native.TSW_MAX_DIMENSION}"),
    "space": (8, range(1, _native.TSW_MAX_DIMENSION + 1),
              f"1 to {_native.TSW_MAX_DIMENSION} coordinates"),
}

# Rows are added so many at a time. That bounds the memory of copies, and the wait after Ctrl-C.
_BLOCK = 1 << 16

_FLOATS = {2: np.float16, 4: np.float32, 8: np.float64}


def is_decimal(numbers: Numbers) -> bool:
    """Checks the argument `numbers`."""
    return choice("numbers", numbers, ("binary", "decimal")) == 1


def _as_table(data: object, kind: str, name: str) -> Array:
    code, widths, meaning = _KINDS[kind]
    table = plain_table(data)
    if table is None:  # a frame of points keeps its order
        table = as_array(data, name) if kind in ("points", "space") else by_roles(data, code, name)
        if table.shape == (0,):
            return np.empty((0, widths[0]))
        if kind == "segments" and table.shape[1:] == (2, 2):
            table = table.reshape(-1, 4)
    if table.ndim != 2 or table.shape[1] not in widths:
        advice = kind == "lines" and table.shape[1:] in ((4,), (2, 2))
        raise ValueError(f"{name}: row 0: expected rows of {meaning}, but the shape is "
                         f"{table.shape}" + advice * '; segments need kind="segments"')
    if table.dtype.kind not in "biufOSUT":
        raise ValueError(f"{name}: row 0: expected real numbers, not {table.dtype}")
    if len(table) > _native.TSW_MAX_ROWS:
        raise ValueError(f"{name}: there are more than {_native.TSW_MAX_ROWS} rows")
    return table


def _packed(block: Array, dtype: Any) -> Array:
    """The rows as C lays them out, copied only if need be."""
    return block.astype(dtype, "C", copy=not block.flags.aligned)


class Input:
    """Rows that the library holds. `name` is the argument that they came from, for errors.
    Points may have expressions only if they are `of_graph`."""

    def __init__(self, data: object, kind: str, numbers: Numbers, name: str = "rows",
                 of_graph: bool = False, projective: bool = False) -> None:
        self.projective = projective
        self.kind = kind
        self.name = name
        self._decimal = is_decimal(numbers)
        self.rows = 0
        if kind == "ngon":
            self.rows = integer("the number of corners", data, 1, _native.TSW_MAX_NGON)
            self.columns = 2
            self.handle = _native.Input(_KINDS[kind][0], self.rows)
            return
        table = _as_table(data, kind, name)
        self.columns = table.shape[1]
        self.handle = _native.Input(_KINDS[kind][0], 0, of_graph or kind != "points", projective)
        # The library only copies the doubles of points and segments, so those need no blocks.
        if len(table) <= _BLOCK or (table.dtype == np.float64 and table.flags.c_contiguous
                                    and kind in ("points", "segments") and not self._decimal):
            self._add(table)
            return
        for start in range(0, len(table), _BLOCK):
            self._add(table[start:start + _BLOCK])

    def _add(self, block: Array) -> None:
        kind, size = block.dtype.kind, block.dtype.itemsize
        buffer: object
        if kind == "f" and size <= 8:
            form = "r" if self._decimal else "d"
            buffer = _packed(block, _FLOATS[size if self._decimal else 8])
        elif kind in "bi" or (kind == "u" and int(block.max(initial=0)) < 2**63):
            buffer, form = _packed(block, np.int64), "q"
        else:
            buffer, form = self._texts(block), "s"
        fault = self.handle.add(buffer, form, len(block), self.columns)
        if fault is not None:
            raise self._error(block, *fault)
        self.rows += len(block)

    def _texts(self, block: Array) -> bytes:
        texts: list[str] = []
        try:
            for value in block.flat:
                texts.append(text_of(value, self._decimal))
        except ValueError as error:
            raise self._error(block, len(texts), str(error), False) from None
        return "\0".join(texts + [""]).encode("ascii")

    def _error(self, block: Array, index: int, cause: str, of_row: int) -> ValueError:
        row, column = divmod(index, self.columns)
        if of_row:
            return RowError(self.name, self.rows + row, f": {cause}")
        return RowError(self.name, self.rows + row,
                        f", column {column}: {cause}: {describe(block[row, column])}")

    def values(self, exact: bool = False) -> Array:
        """The rows, as the nearest doubles or as fractions."""
        return run("values", Settings(), self.handle, exact=exact).table("points", self.columns)

    def __reduce__(self) -> tuple[Any, ...]:
        if self.kind == "ngon":
            return Input, (self.rows, self.kind, "binary", self.name)
        texts = self.handle.spelling()
        data = (self.values(exact=True) if texts is None
                else np.array(texts, dtype=object).reshape(-1, self.columns))
        return Input, (data, self.kind, "binary", self.name, texts is not None, self.projective)


class RowError(ValueError):
    """A row is not valid. `name` is the argument that holds it, and `row` its index."""

    __module__ = "topsweep"

    def __init__(self, name: str, row: int, rest: str) -> None:
        super().__init__(name, row, rest)
        self.name, self.row, self.rest = name, row, rest

    def __str__(self) -> str:
        return f"{self.name}: row {self.row}{self.rest}"

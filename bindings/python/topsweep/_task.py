"""Runs the jobs of the extension module, and reads the columns that they fill.

The C files in bindings/python/native say which columns each job fills.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from . import _native
from ._checks import Array, Method, Progress, choice, integer
from ._results import Lists

#: The default size of the chunks that an iterator gives.
CHUNK = 1 << 16


@dataclass(slots=True)
class Settings:
    """The options of a call, as the user gave them."""

    threads: int | None = None
    progress: Progress | None = None
    method: Method = "auto"


def _fraction(text: bytes) -> Fraction | float:
    if text == b"inf":
        return math.inf
    numerator, _, denominator = text.partition(b"/")
    return Fraction(int(numerator, 16), int(denominator or b"1", 16))


class Columns:
    """What a job has stored."""

    def __init__(self, columns: dict[str, tuple[Any, str]]) -> None:
        self._columns = columns

    def __getitem__(self, name: str) -> Array:
        """A column of numbers. Text becomes fractions; all else is not copied."""
        buffer, form = self._columns[name]
        if form == "B":
            return np.array([_fraction(text) for text in bytes(buffer).split()], dtype=object)
        return np.frombuffer(buffer, dtype=np.int64 if form == "q" else form)

    def text(self) -> str:
        """The column of values, where it is plain text."""
        return bytes(self._columns["values"][0]).decode("ascii")

    def table(self, name: str, width: int = 2) -> Array:
        """A column, as rows of `width` numbers."""
        return self[name].reshape(-1, width)

    def lists(self, name: str, width: int = 1) -> Lists[Array]:
        """A column, cut into lists at its stops. Each item of a list is `width` numbers."""
        stops = self[name.removesuffix("s") + "_stops"]
        return Lists(self[name] if width == 1 else self.table(name, width), stops // width)


def _start(job: str, settings: Settings, first: _native.Input | None, second: _native.Input | None,
           arguments: tuple[int, ...], data: bytes, exact: bool) -> _native.Task:
    if settings.progress is not None and not callable(settings.progress):
        raise TypeError("progress must be a function or None")
    threads = 0 if settings.threads is None else settings.threads
    return _native.Task(job, first, second, (*arguments, 0, 0, 0)[:3], data, bool(exact),
                        integer("threads", threads, 0, _native.TSW_MAX_THREADS),
                        choice("method", settings.method, ("auto", "sweep", "direct", "search")))


def run(job: str, settings: Settings, first: _native.Input | None,
        second: _native.Input | None = None, *, arguments: tuple[int, ...] = (), data: bytes = b"",
        exact: bool = False) -> Columns:
    """Runs a job to its end."""
    task = _start(job, settings, first, second, arguments, data, exact)
    columns = task.take(sys.maxsize, settings.progress)[1]
    if settings.progress is not None:
        settings.progress(1.0)
    return Columns(columns)


def stream(job: str, settings: Settings, chunk: int | None, first: _native.Input | None,
           second: _native.Input | None = None, *, arguments: tuple[int, ...] = (),
           data: bytes = b"", exact: bool = False) -> Iterator[Columns]:
    """The results of a job, `chunk` at a time; with None, one chunk of all, which may be empty."""
    if chunk is None:
        return iter([run(job, settings, first, second, arguments=arguments, data=data,
                         exact=exact)])
    room = integer("chunk", chunk, 1, sys.maxsize)
    task = _start(job, settings, first, second, arguments, data, exact)

    def chunks() -> Iterator[Columns]:
        count = room
        while count == room:
            count, columns = task.take(room, settings.progress)
            if count < room and settings.progress is not None:
                settings.progress(1.0)
            if count > 0:
                yield Columns(columns)

    return chunks()

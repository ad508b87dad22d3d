"""The types of arguments, the checks of those that are not rows, and warnings."""

from __future__ import annotations

import operator
import sys
import warnings
from collections.abc import Callable, Sequence
from types import FrameType
from typing import Any, Literal, SupportsIndex

import numpy.typing as npt

Array = npt.NDArray[Any]
Numbers = Literal["binary", "decimal"]
Method = Literal["auto", "sweep", "direct", "search"]
Progress = Callable[[float], object]


def choice(name: str, value: object, choices: Sequence[str]) -> int:
    """The place of an argument among its choices."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def integer(name: str, value: object, least: int, most: int) -> int:
    """An argument that must be an integer in a range."""
    if type(value) is int and least <= value <= most:  # the test for a protocol is slow
        return value
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not least <= operator.index(value) <= most:
        raise ValueError(f"{name} must be from {least} to {most}")
    return operator.index(value)


class InputWarning(UserWarning):
    """The input was read, but may not be what was meant. These are the command's notes."""

    __module__ = "topsweep"


def warn(message: str) -> None:
    """Gives an InputWarning, at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, level)

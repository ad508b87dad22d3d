"""The extension module, from bindings/python/native."""

from collections.abc import Callable
from typing import Any

GEN_FAMILIES: str
GEN_KINDS: str
VERSION: str
TSW_MAX_BITS: int
TSW_MAX_DEPTH_DIMENSION: int
TSW_MAX_DIMENSION: int
TSW_MAX_NGON: int
TSW_MAX_PARTS: int
TSW_MAX_ROWS: int
TSW_MAX_THREADS: int

def doubles_of(rows: object, /) -> bytearray | None:
    """The doubles of a list of rows of one length; None unless each is a float or a small int."""
def generate(name: str, family: int, kind: int, dimension: int, n: int, seed: int, pieces: int, /
             ) -> tuple[bytearray | list[str], int, int]:
    """The rows of common/generator.h as 64-bit integers or texts, their width, and a divisor."""
def join_arrays(arrays: object, /) -> tuple[bytes, bytearray] | None:
    """The bytes of arrays end to end, and their lengths as 64-bit integers. None unless they have
    one or two dimensions, and differ in nothing but their lengths."""
def judge_frame(labels: tuple[bytes, ...], kind: int, data_labels: tuple[bytes, ...] | None, /
                ) -> tuple[list[int], int, bytes]:
    """The verdict of common/frame.h: the columns, whether the frame is refused, and a message."""

class Input:
    """A tsw_input of a tsw_kind. It must not change once a task has it."""

    def __init__(self, kind: int, corners: int = ..., expressions: bool = ...,
                 projective: bool = ..., /) -> None: ...
    def spelling(self) -> list[str] | None:
        """The text of every number, if any of them is an irrational expression."""
    def add(self, buffer: object, format: str, rows: int, columns: int, /
            ) -> tuple[int, str, int] | None:
        """Adds rows. The buffer holds doubles ("d"), floats to be read as their shortest decimals
        ("r"), 64-bit integers ("q"), or texts that each end with a zero byte ("s").

        If a number is refused, returns its index, the cause, and whether its row is at fault."""
    def group(self, chain_starts: object, shape_starts: object, /) -> None:
        """Makes shapes of the rows, as tsw_shapes_new does. Each array is of uint32, or None."""
    def set_rings(self, kinds: object, fill: int, /) -> None:
        """As tsw_shapes_set_rings, after `group`. The kinds are of uint8, or None."""
    def open_rings(self) -> bytes:
        """For each segment, from the first corner of a ring to its last: is that ring open?"""

class Task:
    """A job, by its name in task.c, with its arguments."""

    def __init__(self, job: str, first: Input | None, second: Input | None,
                 arguments: tuple[int, ...], data: bytes, exact: bool, threads: int, method: int, /
                 ) -> None: ...
    def take(self, room: int, progress: Callable[[float], object] | None, /
             ) -> tuple[int, dict[str, tuple[Any, str]]]:
        """Runs the job, or a stream for up to `room` results. Returns how many it streamed, and
        each column as a buffer and the type of its items."""

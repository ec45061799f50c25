"""The C++ kernel, whose source is in reference/kernel.

Node columns are arrays of 32-bit integers. *Words* are arrays of 64-bit integers, one
or two for each number.
"""

from array import array
from collections.abc import Hashable, Sequence
from typing import Any, Literal, Protocol

class Run(Protocol):
    @property
    def bits(self) -> int: ...
    @property
    def size(self) -> int: ...
    @property
    def work(self) -> int: ...
    @property
    def gamma(self) -> int: ...
    def marginals(self) -> list[int]: ...
    def advance(self, size: int, limit: int, /) -> bool:
        """Do a slice of work, and say whether more is needed to meet either."""

    def step(self) -> Literal["dual", "augment", "shrink", "deshrink", "stop"]: ...
    def snapshot(
        self,
    ) -> tuple[
        array[int],
        Sequence[int],
        tuple[Sequence[int], array[int], array[int], array[int]],
        array[int],
        array[int],
        int,
    ]:
        """`mate`, `y`, a `Nest`'s columns, `barrier`, `ends` and their cost."""

    def rates(self) -> list[int]:
        """For each node: 1 in 𝒯, −1 in 𝒮, and 0 elsewhere."""

    def take_log(self) -> tuple[Any, array[int], array[int], array[int]]:
        """The columns of a `Log`, for the events since the last call."""

class Search(Protocol):
    def begin(
        self,
        shares: array[int],
        ranks: array[int],
        joints: array[int],
        each: int,
        room: int,
        /,
    ) -> None:
        """Take the columns of `Prices`, and how often a point chooses and is chosen."""

    def advance(self) -> bool:
        """Do a slice of work, and say whether more is needed."""

    def take(self) -> list[tuple[int, int]]:
        """The pairs that were found since the last call. None comes twice."""

class Split(Protocol):
    """The cells of a text, by line from 1 and column from 0. See bulk/cells.py."""

    def plain_lines(self) -> array[int]: ...
    def other_lines(self) -> list[tuple[int, str]]:
        """Those that are neither plain rows nor empty, with their numbers."""

    def row(self, line: int, /) -> tuple[str, ...]: ...
    def have_width(self, lines: array[int], width: int, /) -> bool: ...
    def cells(self, lines: array[int], column: int, /) -> list[str]: ...
    def are_numerals(self, lines: array[int], column: int, /) -> bool: ...
    def are_whole(self, lines: array[int], column: int, /) -> bool: ...
    def may_have_gap(self, lines: array[int], column: int, /) -> bool: ...
    def decimals(
        self, lines: array[int], column: int, /
    ) -> tuple[array[int], int, int] | None: ...
    def numbered(
        self, lines: array[int], first: int, second: int, /
    ) -> tuple[list[Hashable], array[int], array[int]]: ...

def split(text: str, delimiter: str, widest: int, allowance: int, /) -> Split | None:
    """None unless all but `allowance` bytes are plain rows, `widest` cells at most."""

def search(
    places: array[int],
    groups: array[int],
    power: int,
    radius: int,
    shift: int,
    slack: int,
    cutoff: int,
    maximize: bool,
    calipers: array[int],
    /,
) -> Search:
    """`places` has the coordinates, point by point. search/ explains the others."""

def start(
    nodes: int,
    tails: array[int],
    heads: array[int],
    costs: array[int],
    is_logged: bool,
    patience: int,
    owes_every_size: bool,
    /,
) -> Run | None:
    """None if the numbers could overflow. After `patience` of work it may lag, if it
    owes every size, and otherwise leap."""

def verify_certificate(graph: object, submission: object, /) -> list[int] | str | None:
    """The pairs' places among the edges; or the check that fails; or None on overflow.

    The records are those of checking/compiled.py."""

def verify_curve(graph: object, log: object, /) -> list[int] | str | None:
    """The same, with the augmentations' places in the log."""

def integers(values: list[Any], /) -> array[int] | None:
    """Their words, if all are ints that two words can hold."""

def decimals(values: object, /) -> tuple[array[int], int, int] | None:
    """Words, places and a factor: each value is its number · factor / 10^places."""

def unpacked(words: array[int], /) -> list[int]:
    """The numbers, at two words each."""

def negated(words: array[int], is_wide: bool, /) -> array[int]: ...
def three_columns(rows: list[Any], /) -> tuple[list[Any], ...] | None: ...
def numbered(
    numbers: dict[Hashable, int], us: list[Hashable], vs: list[Hashable], /
) -> tuple[array[int], array[int]]: ...
def loops(tails: array[int], heads: array[int], /) -> array[int]: ...
def repeats(
    nodes: int, tails: array[int], heads: array[int], /
) -> tuple[array[int], array[int]]: ...

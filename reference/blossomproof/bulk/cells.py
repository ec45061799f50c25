"""Rows and columns that stay in the file's text, where the C++ kernel has split it.

They stand in for lists, and make a string only of a cell that is looked at. So one
reader and one guesser serve with the kernel and without it.
"""

from array import array
from collections.abc import Hashable, Iterator, MutableSequence, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .._kernel import Split

_BATCH = 1024  # cells that become strings at a time


@dataclass(frozen=True, eq=False)
class Cells(Sequence[str]):
    """One column of these lines."""

    split: "Split"
    lines: "array[int]"
    column: int

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return self.split.cells(self.lines[at], self.column)
        return self.split.row(self.lines[at])[self.column]

    def __iter__(self) -> Iterator[str]:
        starts = range(0, len(self), _BATCH)
        return chain.from_iterable(self[i : i + _BATCH] for i in starts)

    @cached_property
    def are_whole(self) -> bool:
        """Whether each has only digits, after any minus."""
        return self.split.are_whole(self.lines, self.column)

    @cached_property
    def are_numerals(self) -> bool:
        """True only if each is a number as a program prints it."""
        return self.are_whole or self.split.are_numerals(self.lines, self.column)

    def may_have_gap(self) -> bool:
        """Whether one is empty, or starts with # as a spreadsheet's error does."""
        return self.split.may_have_gap(self.lines, self.column)

    def decimals(self) -> "tuple[array[int], int, int] | None":
        return self.split.decimals(self.lines, self.column)

    def numbered_with(
        self, other: "Cells"
    ) -> "tuple[list[Hashable], array[int], array[int]]":
        """For two columns of one table: the distinct cells, and the number of each."""
        return self.split.numbered(self.lines, self.column, other.column)


def after_first(cells: Sequence[Any]) -> Sequence[Any]:
    """`cells[1:]`, but still packed if they were."""
    if isinstance(cells, Cells):
        return replace(cells, lines=cells.lines[1:])
    return cells[1:]


@dataclass(eq=False)
class Rows(MutableSequence[Sequence[str]]):
    """Each key is a line of the text, or if negative, a row that was put in later."""

    split: "Split"
    keys: "array[int]"
    added: dict[int, Sequence[str]] = field(default_factory=dict)  # shared by slices

    def __len__(self) -> int:
        return len(self.keys)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return replace(self, keys=self.keys[at])
        return self._row(self.keys[at])

    def __iter__(self) -> Iterator[Sequence[str]]:
        return map(self._row if self.added else self.split.row, self.keys)

    def __setitem__(self, at: Any, row: Any) -> None:
        self.keys[at] = self._new_key(row)

    def __delitem__(self, at: int | slice) -> None:
        del self.keys[at]

    def insert(self, index: int, value: Sequence[str]) -> None:
        self.keys.insert(index, self._new_key(value))

    def clear(self) -> None:
        del self.keys[:]

    def columns(self, width: int) -> list[Cells] | None:
        """None unless each row is a line of the text with so many cells."""
        if not self.split.have_width(self.keys, width):
            return None
        lines = self.keys[:]
        return [Cells(self.split, lines, j) for j in range(width)]

    def _row(self, key: int) -> Sequence[str]:
        return self.added[key] if key < 0 else self.split.row(key)

    def _new_key(self, row: Sequence[str]) -> int:
        key = -1 - len(self.added)
        self.added[key] = row
        return key

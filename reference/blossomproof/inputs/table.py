"""Rows of text cells, from a delimited file or from a sheet."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..wording import counted
from .cells import Spelling

Row = tuple[int, list[str]]  # its line, and its cells without padding


def line_and_column(line: int, column: int | None = None) -> str:
    return f"line {line}" + ("" if column is None else f", column {column + 1}")


@dataclass
class Table:
    """`rows` is a stream, and fills `comments` and `blanks` with what it passes over.

    `delimiter` is None where runs of spaces part the cells, so none can be empty.
    `height` is at least the number of rows.
    """

    delimiter: str | None
    height: int
    notes: list[str]
    rows: Iterator[Row] = field(default_factory=lambda: iter(()))
    comments: list[Row] = field(default_factory=list)
    blanks: list[Row] = field(default_factory=list)
    place: Callable[..., str] = line_and_column

    def spelling(self, decimal: str | None) -> Spelling:
        return Spelling(decimal, self.delimiter, self.notes)

    def wrong_length(
        self, line: int, length: int, usual: int, noun: str, may_be_title: bool
    ) -> str:
        advice = "; if it is a title, pass over it with --skip" if may_be_title else ""
        return (
            f"{self.place(line)}: the row is too "
            f"{'short' if length < usual else 'long'}, "
            f"with {counted(length, noun)} where the table has {usual}{advice}"
        )


class Sample(NamedTuple):
    """The first rows, below any title. `whole` says that no others follow."""

    header: Row | None
    body: list[Row]
    whole: bool

    def column(self, j: int) -> list[str]:
        return [cells[j] for _, cells in self.body if j < len(cells)]

    @property
    def rows(self) -> list[Row]:
        return [self.header, *self.body] if self.header else self.body

    @property
    def used(self) -> list[int]:
        """The columns that hold anything. Sheets often have empty margins."""
        return sorted({j for _, cells in self.rows for j, x in enumerate(cells) if x})


def filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]

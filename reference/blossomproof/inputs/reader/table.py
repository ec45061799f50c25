"""Cells: as the rows of a file, and as the columns of a table."""

from collections.abc import (
    Callable,
    Collection,
    Hashable,
    Iterable,
    MutableSequence,
    Sequence,
)
from dataclasses import dataclass, field, replace
from typing import Any, Generic, Self, TypeVar

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...bulk.cells import after_first
from ..options import Options

T = TypeVar("T", bound="Table[Any]")
C = TypeVar("C", bound="Column")
Row = Sequence[str]


class Figure(str):
    """A number that was stored as one, in a workbook say. No decimal mark applies."""


class Fault(str):
    """A cell that may be left out, but not read."""

    error: InputError

    def __new__(cls, text: str, place: str, why: str) -> "Fault":
        fault = super().__new__(cls, text)
        fault.error = InputError(f"{place}: {why}")
        return fault


def refuse_faults(cells: Iterable[Any]) -> None:
    for fault in (x for x in cells if isinstance(x, Fault)):
        raise fault.error


def filled(cells: Iterable[Any]) -> list[Any]:
    return [cell for cell in cells if cell not in ("", None)]


def line_and_column(line: int, column: int | None = None) -> str:
    return f"line {line}" + f", column {column}" * bool(column)


@dataclass
class Sheet:
    """A file's rows, each with its line. `blanks` are the lines of empty cells."""

    delimiter: str | None  # None stands for runs of spaces
    place: Callable[..., str] = line_and_column
    rows: MutableSequence[Row] = field(default_factory=list)
    lines: MutableSequence[int] = field(default_factory=list)
    blanks: list[int] = field(default_factory=list)
    comments: dict[int, Row] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    unseen: list[tuple[int, int, str]] = field(default_factory=list)  # hidden, say
    # These three are taken out of the rows by a reading.
    header: int | None = None  # the line of the names
    names: Row = ()
    counts: tuple[str, int] | None = None  # a place, and the nodes that it announces


@dataclass(eq=False)
class Column:
    number: int  # its place in the source, from 1; a frame's index has 0
    name: Any
    cells: Sequence[Any]
    is_nominal: bool = field(default=False, kw_only=True)  # Its type says so.

    @property
    def full_name(self) -> str:
        return label_text(self.name) or f"column {self.number}"

    @property
    def title(self) -> str:
        return f"column {self}" if self.name != "" else str(self)

    def __str__(self) -> str:
        return excerpt(self.full_name) if label_text(self.name) else self.full_name


@dataclass
class Table(Generic[C]):
    """In a grid, `labels` name the rows, and all the columns hold weights."""

    columns: list[C]
    lines: Sequence[int]
    header: int | None  # its line
    sheet: Sheet
    options: Options
    labels: Sequence[Any] = ()
    notes: tuple[str, ...] = ()
    gone: tuple[int, ...] = ()  # the numbers of the columns taken `without`
    gone_lines: tuple[int, ...] = ()

    @property
    def names(self) -> list[Any]:
        return [column.name for column in self.columns] if self.header else []

    @property
    def cells(self) -> list[Sequence[Any]]:
        return [column.cells for column in self.columns]

    @property
    def diagonal(self) -> list[Any]:
        return [c.cells[i] for i, c in enumerate(self.columns[: len(self.lines)])]

    def row(self, i: int) -> list[Any]:
        return [column.cells[i] for column in self.columns]

    def place(self, i: int, j: int | None = None) -> str:
        return self.sheet.place(self.lines[i], j is not None and self.columns[j].number)

    def without(self, rows: Collection[int], columns: Collection[int] = ()) -> Self:
        def kept(items: Sequence[Any]) -> Any:
            return [x for i, x in enumerate(items) if i not in rows] if rows else items

        rest = [
            replace(c, cells=kept(c.cells)) if rows else c
            for j, c in enumerate(self.columns)
            if j not in columns
        ]
        gone = self.gone + tuple(self.columns[j].number for j in columns)
        table = replace(self, columns=rest, gone=gone)
        table.gone_lines += tuple(self.lines[i] for i in rows)
        return replace(table, lines=kept(self.lines), labels=kept(self.labels))

    def positions(self, noun: str) -> list[Hashable]:
        """Labels for rows or columns that have none. Those ignored keep theirs."""
        kept = self.lines if noun == "row" else [c.number for c in self.columns]
        gone = set(self.gone_lines if noun == "row" else self.gone)
        places = sorted([*kept, *gone])
        labels = zip(self.options.positions(len(places)), places, strict=True)
        return [label for label, at in labels if at not in gone]

    def headed(self) -> Self:
        """The same table, with its first row for a header."""
        rest = [
            replace(c, name=c.cells[0], cells=after_first(c.cells))
            for c in self.columns
        ]
        header = self.lines[0] or -1
        return replace(self, columns=rest, lines=self.lines[1:], header=header)


AnyTable = Table[Any]

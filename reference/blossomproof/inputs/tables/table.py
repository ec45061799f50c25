"""A table as typed columns, and what a reading of it must offer."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from blossomspec.exact import excerpt, label_text

from ..arrays import Numbers
from ..edges import Edges
from ..options import Options
from .cells import GAP, MARK, NUMBER, is_hollow, kinds, main_kind

T = TypeVar("T")
Row = Sequence[str]

SAMPLE = 200  # rows that are enough to show a table's structure


def first_that_holds(*cases: tuple[T, object]) -> T:
    return next(result for result, holds in cases if holds)


def line_and_column(line: int, column: int | None = None) -> str:
    return f"line {line}" + f", column {column}" * bool(column)


@dataclass
class Sheet:
    """A file's rows, each with its line. `blanks` are the lines of empty cells."""

    delimiter: str | None  # None stands for runs of spaces
    place: Callable[..., str] = line_and_column
    rows: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    blanks: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    header: int | None = None  # the line of the names, once they are out of the rows
    names: Row = ()
    unseen: list[tuple[int, int, str]] = field(default_factory=list)  # hidden, say
    grouped: int = 0  # the first column under a heading for several

    def drop(self, part: slice, what: str) -> None:
        if lines := self.lines[part]:
            span = self.place(lines[0]) + f" to {lines[-1]}" * (len(lines) > 1)
            self.notes.append(f"took {span} for {what}")
            del self.rows[part], self.lines[part]
            if part.stop is None:  # the empty rows above a footnote go with it
                self.blanks = [n for n in self.blanks if n < self.lines[-1]]


@dataclass(eq=False)
class Column:
    number: int  # its place in the source, from 1; a frame's index has 0
    name: Any
    cells: Sequence[Any]
    missing: Collection[str] = ()  # more words for a gap

    @cached_property
    def kinds(self) -> str:
        """Of its first cells. A fault further down is found when it is read."""
        if isinstance(self.cells, Numbers):
            first = self.cells.values[: 10 * SAMPLE]
            return bytes(first != first).decode().translate([NUMBER, GAP])
        return kinds(self.cells[: 10 * SAMPLE], self.missing)

    @cached_property
    def kind(self) -> str:
        return main_kind(self.kinds)

    @cached_property
    def is_key(self) -> bool:
        """Whether it could label the rows, since no cell repeats."""
        parts = self.cells[:SAMPLE], self.cells
        return all(len(set(map(label_text, cells))) == len(cells) for cells in parts)

    @cached_property
    def is_empty(self) -> bool:
        if self.name != "" or isinstance(self.cells, Numbers):
            return False
        return bool(self.cells) and all(x == "" for x in self.cells)

    @property
    def has_marks(self) -> bool:
        """Yes and no, as words or as booleans."""
        return self.kind == MARK or any(isinstance(x, bool) for x in self.cells[:1])

    @property
    def full_name(self) -> str:
        """What `--ignore` calls it."""
        return label_text(self.name) or str(self)

    def __str__(self) -> str:
        name = label_text(self.name)
        return excerpt(name) if name else f"column {self.number}"


@dataclass
class Table:
    """In a grid, `labels` name the rows, and all the columns hold weights."""

    columns: list[Column]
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
    def is_empty(self) -> bool:
        return not (self.lines and any(column.number for column in self.columns))

    @property
    def cells(self) -> list[Sequence[Any]]:
        return [column.cells for column in self.columns]

    @property
    def diagonal(self) -> list[Any]:
        return [c.cells[i] for i, c in enumerate(self.columns[: len(self.lines)])]

    @property
    def has_hollow_diagonal(self) -> bool:
        return all(map(is_hollow, self.diagonal))

    def row(self, i: int) -> list[Any]:
        return [column.cells[i] for column in self.columns]

    def place(self, i: int, j: int | None = None) -> str:
        return self.sheet.place(self.lines[i], j is not None and self.columns[j].number)

    def without(
        self, rows: Collection[int], columns: Collection[int], *notes: str
    ) -> "Table":
        def kept(items: Sequence[Any]) -> Any:
            return [x for i, x in enumerate(items) if i not in rows] if rows else items

        rest = [
            replace(c, cells=kept(c.cells)) if rows else c
            for j, c in enumerate(self.columns)
            if j not in columns
        ]
        gone = self.gone + tuple(self.columns[j].number for j in columns)
        table = replace(self, columns=rest, notes=self.notes + notes, gone=gone)
        table.gone_lines += tuple(self.lines[i] for i in rows)
        return replace(table, lines=kept(self.lines), labels=kept(self.labels))

    def positions(self, noun: str) -> list[Hashable]:
        """Labels for rows or columns that have none. Those left out keep theirs."""
        kept = self.lines if noun == "row" else [c.number for c in self.columns]
        gone = self.gone_lines if noun == "row" else self.gone
        places = sorted([*kept, *gone])
        labels = zip(self.options.positions(len(places)), places, strict=True)
        return [label for label, at in labels if at not in gone]

    def headed(self) -> "Table":
        """The same table, with its first row for a header."""
        rest = [replace(c, name=c.cells[0], cells=c.cells[1:]) for c in self.columns]
        return replace(
            self, columns=rest, lines=self.lines[1:], header=self.lines[0] or -1
        )


@dataclass
class Reading:
    """`flags` choose it, and `score` says how well it fits: 0 is not at all."""

    format: str
    table: Table
    flags: dict[str, Any]
    score: int
    read: Callable[[], Edges]
    ends: Sequence[Column] = ()  # only an edge list has these
    weights: Sequence[Column] = ()  # and the columns that could weigh it, best first

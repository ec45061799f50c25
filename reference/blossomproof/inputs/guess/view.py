"""A table as the guesser sees it: typed, and with all that is settled so far."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, Self, TypeVar

from blossomspec.exact import label_text

from ..arrays import Numbers
from ..options import Options
from ..reader.cut import without_omitted
from ..reader.table import Column, Row, Sheet, Table, line_and_column
from .cells import GAP, MARK, NUMBER, is_hollow, kinds, main_kind

T = TypeVar("T")
Settings = dict[str, Any]  # some fields of a reading

SAMPLE = 200  # rows that are enough to show a table's structure


def first_that_holds(*cases: tuple[T, object]) -> T:
    return next(result for result, holds in cases if holds)


def spans(
    sheet: Sheet, lines: Iterable[int] = (), columns: Iterable[int] = ()
) -> Iterator[str]:
    """The places of these, with one for each run: `line 1-3`, `column 7`."""
    row = "line" if sheet.place is line_and_column else "row"
    for noun, numbers in ((row, lines), ("column", columns)):
        for _, run in groupby(enumerate(sorted(numbers)), lambda x: x[1] - x[0]):
            first, *rest = (n for _, n in run)
            yield f"{noun} {first}" + "".join(f"-{n}" for n in rest[-1:])


@dataclass
class Draft(Sheet):
    """A copy of a sheet. Each place that is `omitted` from it has its reason."""

    settled: Settings = field(default_factory=dict)
    omitted: dict[str, str] = field(default_factory=dict)
    grouped: int = 0  # the first column under a heading for several
    units: Row = ()

    @classmethod
    def of(cls, source: Sheet, options: Options) -> Self:
        return cls(**vars(without_omitted(source, options)))

    def drop(self, part: slice, why: str) -> None:
        if lines := self.lines[part]:
            (place,) = spans(self, range(lines[0], lines[-1] + 1))
            self.omitted[place] = why
            del self.rows[part], self.lines[part]
            if part.stop is None:  # the empty rows above a footnote go with it
                self.blanks = [n for n in self.blanks if n < self.lines[-1]]


@dataclass(eq=False)
class Typed(Column):
    stated: Mapping[str, str] = field(default_factory=dict)  # the kinds of some words

    @cached_property
    def kinds(self) -> str:
        """Of its first cells. A fault further down is found when it is read."""
        if isinstance(self.cells, Numbers):
            first = self.cells.values[: 10 * SAMPLE]
            return bytes(first != first).decode().translate([NUMBER, GAP])
        return kinds(self.cells[: 10 * SAMPLE], self.stated)

    @cached_property
    def kind(self) -> str:
        return main_kind(self.kinds)

    @cached_property
    def is_key(self) -> bool:
        """Whether it could label the rows, since no cell repeats."""
        parts = self.cells[:SAMPLE], self.cells[: 50 * SAMPLE], self.cells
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


@dataclass
class View(Table[Typed]):
    """Its `options` are what the user said. `settled` and `omitted` add to them."""

    settled: Settings = field(default_factory=dict)
    omitted: dict[str, str] = field(default_factory=dict)
    called: dict[str, str] = field(default_factory=dict)  # the label at such a place
    grouped: int = 0
    units: Row = ()
    ignored: tuple[Collection[int], Collection[int]] = (), ()  # lines, and columns
    all_columns: Sequence[Typed] = ()  # the empty ones too
    own: Sequence[Typed] = ()  # set aside, as they hold each node's own rules
    label_columns: Sequence[Typed] = ()  # those that give a grid its `labels`

    @property
    def is_empty(self) -> bool:
        return not (self.lines and any(column.number for column in self.columns))

    @property
    def has_hollow_diagonal(self) -> bool:
        return all(map(is_hollow, self.diagonal))

    def settling(self, **settings: Any) -> Self:
        return replace(self, settled=self.settled | settings)

    def omitting(self, noun: str, k: int, label: str, why: str) -> Self:
        """Without row k, or column k."""
        rows, columns = ([k], []) if noun == "row" else ([], [k])
        numbers = [self.columns[j].number for j in columns]
        (place,) = spans(self.sheet, [self.lines[i] for i in rows], numbers)
        omitted, called = self.omitted | {place: why}, self.called | {place: label}
        return replace(self.without(rows, columns), omitted=omitted, called=called)


@dataclass
class Candidate:
    """One reading of a table. `flags` choose it, and `state` gives all the rest.

    `score` says how well it fits: 0 is not at all.
    """

    format: str
    table: View
    flags: Settings
    score: int
    state: Callable[[], Settings]
    ends: Sequence[Typed] = ()  # only an edge list has these
    weights: Sequence[Typed] = ()  # and the columns that could weigh it, best first

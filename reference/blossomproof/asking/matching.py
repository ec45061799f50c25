"""The answer to a question: the best pairs, or why there are none of that size."""

import csv
import io
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from blossomspec import Certificate
from blossomspec.exact import Number, record_text
from blossomspec.paper.graphs import neighbours
from blossomspec.rules.rules import Rules
from blossomspec.stored.fields import Pair

from ..bulk.deferred import may_defer
from ..reports import notebook
from ..reports.balance import Balance, mean_differences
from ..reports.cohort import Cohort
from ..reports.roster import Roster
from ..wording import PAIRS_HEADER, counted, inert, readable
from .question import Objective


class Setting(NamedTuple):
    """What an answer knows of its question. `penalty` adds up the nodes' own costs."""

    objective: Objective
    cohort: Cohort
    penalty: Number = 0
    rules: Rules | None = None


@may_defer("certificate")
@dataclass(frozen=True)
class Matching:
    """`pairs` are the best, in the order and direction in which the graph gave them.

    So of two groups, either may come first; `to_frame()` keeps each row's own group.
    `unmatched` lists the nodes that are in no pair, and `certificate` is the proof.
    `weight` is the sum of `pair_weights`, without any cost for unmatched nodes.
    After a checked run, `checks` counts the states on which each claim had something
    to check, and `skipped` names the claims that the graph is too large for.
    `engine` names the one that ran, and `checker` the one that passed the certificate:
    `"spec"` or `"compiled"`.
    """

    pairs: list[Pair]
    unmatched: list[Hashable]
    weight: Number
    pair_weights: list[Number] = field(repr=False)
    certificate: Certificate = field(repr=False)
    checks: dict[str, int] = field(default_factory=dict, repr=False)
    skipped: list[str] = field(default_factory=list, repr=False)
    engine: str = field(default="", repr=False, compare=False)
    _setting: Setting | None = field(default=None, repr=False, compare=False)
    checker: str = field(default="", repr=False, compare=False)

    def __repr__(self) -> str:
        return record_text(self)

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        nodes = 2 * len(self) + len(self.unmatched)
        notebook.print_briefly(self, printer, nodes, counted(len(self), "pair"))

    @notebook.html_display
    def _repr_html_(self) -> list[str]:
        def row(i: int) -> notebook.Row:
            return self.pairs[i], [self.pair_weights[i]]

        weight, total = map(notebook.number, (self.weight, self.total))
        says = f"Matching with {counted(len(self), 'pair')} of total weight {weight}."
        says += f" With the unmatched cost: {total}." * (self.total != self.weight)
        titles = "Node", "Partner", "Weight"
        return [
            notebook.paragraph(says),
            notebook.paragraph(f"Objective: the {self.objective}."),
            notebook.table(titles, len(self), row, "pair", self.unmatched),
        ]

    def __len__(self) -> int:
        return len(self.pairs)

    def __iter__(self) -> Iterator[Pair]:
        return iter(self.pairs)

    @property
    def objective(self) -> str:
        """What these pairs are the best for, in words."""
        return str(self._known.objective)

    @property
    def total(self) -> Number:
        """The weight, with any cost for the unmatched nodes."""
        objective, _, penalty, _ = self._known
        return objective.total(self.weight, len(self.unmatched), penalty)

    @property
    def partners(self) -> dict[Hashable, list[Hashable]]:
        """For each node, the list of its partners, which is empty if it is alone."""
        alone: dict[Hashable, list[Hashable]] = {
            v: [] for v in self._known.cohort.labels
        }
        return alone | dict(neighbours(self.pairs))

    @property
    def _known(self) -> Setting:
        """One that a caller has made by hand knows only what its fields say."""
        if self._setting:
            return self._setting
        labels = [*(v for pair in self.pairs for v in pair), *self.unmatched]
        objective = Objective.of(self.certificate, self.certificate.maximize)
        return Setting(objective, Cohort(labels))

    def to_csv(self) -> str:
        """A row for each pair, in which no label can run as a formula."""
        texts = map(readable, self.pair_weights)
        rows = (
            # The space keeps a spreadsheet from reading 1/3 as a date.
            (inert(u), inert(v), " " * ("/" in text) + text)
            for (u, v), text in zip(self.pairs, texts, strict=True)
        )
        csv.writer(stream := io.StringIO()).writerows([PAIRS_HEADER, *rows])
        return stream.getvalue()

    def to_roster(self) -> str:
        """As CSV: every row of the input, with its partners and its group's number."""
        return Roster(self._known.cohort, self.partners).to_csv()

    def to_workbook(self) -> bytes:
        """That roster, as the bytes of an .xlsx file."""
        return Roster(self._known.cohort, self.partners).to_workbook()

    def to_frame(self) -> Any:
        """That roster, as a pandas frame."""
        return Roster(self._known.cohort, self.partners).to_frame()

    def balance(self) -> list[Balance]:
        """For points in two groups, each `trait`'s standardised mean difference,
        `before` and `after` pairing. They are floats, and no part of the proof."""
        return mean_differences(self._known.cohort, self.partners)


class InfeasibleError(ValueError):
    """No matching has the size, or obeys the rules, that were asked for.

    `best` is the best of the largest matchings. Its certificate proves that none is
    larger, and `best.certificate.barrier` holds the nodes that block more. If the
    fixed pairs themselves are in the way, `best` is None.
    """

    def __init__(self, message: str, best: Any) -> None:
        super().__init__(message, best)
        self.best = best

    def __str__(self) -> str:
        return str(self.args[0])

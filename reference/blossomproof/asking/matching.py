"""The answer to a question: the best pairs, or why there are none of that size."""

import csv
import io
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from blossomspec import Certificate
from blossomspec.exact import Number, record_text
from blossomspec.stored.fields import Pair

from ..wording import PAIRS_HEADER, inert, readable
from .question import Objective


@dataclass(frozen=True)
class Matching:
    """`pairs` are the best, in the order and direction in which the graph gave them.

    `unmatched` lists the other nodes, and `certificate` is the proof.
    `weight` is the sum of `pair_weights`, without any cost for unmatched nodes.
    After a checked run, `checks` counts the states on which each claim had something
    to check, and `skipped` names the claims that the graph is too large for.
    `engine` names the one that ran.
    """

    pairs: list[Pair]
    unmatched: list[Hashable]
    weight: Number
    pair_weights: list[Number] = field(repr=False)
    certificate: Certificate = field(repr=False)
    checks: dict[str, int] = field(default_factory=dict, repr=False)
    skipped: list[str] = field(default_factory=list, repr=False)
    engine: str = field(default="", repr=False, compare=False)

    def __repr__(self) -> str:
        return record_text(self)

    def __len__(self) -> int:
        return len(self.pairs)

    def __iter__(self) -> Iterator[Pair]:
        return iter(self.pairs)

    @property
    def objective(self) -> str:
        """What these pairs are the best for, in words."""
        return str(self._objective)

    @property
    def total(self) -> Number:
        """The weight, with any cost for the unmatched nodes."""
        return self._objective.total(self.weight, len(self.unmatched))

    @property
    def _objective(self) -> Objective:
        return Objective.of(self.certificate, self.certificate.maximize)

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


class InfeasibleError(ValueError):
    """No matching has the size that was asked for.

    `best` is the best of the largest matchings. Its certificate proves that none is
    larger, and `best.certificate.barrier` holds the nodes that block more.
    """

    def __init__(self, message: str, best: Matching) -> None:
        super().__init__(message, best)
        self.best = best

    def __str__(self) -> str:
        return str(self.args[0])

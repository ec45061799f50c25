"""The best weight of every size, as a caller gets it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from blossomspec import CurveCertificate, InputError
from blossomspec.exact import is_count, ratio, record_text

from ..asking.matching import Matching
from ..bulk.deferred import may_defer
from ..pictures.plot import plot
from ..reports import notebook
from ..wording import counted

_PLOTTED = 5_000  # the most sizes that a notebook draws unasked


@may_defer("certificate")
@dataclass(frozen=True)
class Curve:
    """`weights[k]` is the best weight of k pairs, for each k that is possible.

    `certificate` proves them all. It is None if the curve was asked for without, and
    then only the last weight is proved. `checks`, `skipped`, `engine`, `checker` and
    `objective` are as for `Matching`. With unmatched costs, a weight includes them.
    It is None for fewer pairs than are forced, and so is a marginal from there.
    """

    weights: list[Any]
    maximize: bool
    _matching: Callable[[int], Matching] = field(repr=False, compare=False)
    checks: dict[str, int] = field(default_factory=dict, repr=False)
    skipped: list[str] = field(default_factory=list, repr=False)
    certificate: CurveCertificate | None = field(
        default=None, repr=False, compare=False
    )
    engine: str = field(default="", repr=False, compare=False)
    objective: str = field(default="", repr=False, compare=False)
    checker: str = field(default="", repr=False, compare=False)

    def __repr__(self) -> str:
        return record_text(self)

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        sizes = len(self.weights)
        notebook.print_briefly(self, printer, sizes, counted(sizes, "size"))

    @notebook.html_display
    def _repr_html_(self) -> list[str]:
        weights = self.weights
        first = next(k for k, weight in enumerate(weights) if weight is not None)

        def row(i: int) -> notebook.Row:
            k = first + i
            return (), (k, weights[k], weights[k] - weights[k - 1] if i else None)

        says = f"Curve from {first:,} to {counted(len(weights) - 1, 'pair')}."
        if vars(self)["certificate"] is None:  # To ask for it would be to make it.
            says += " It has no certificate."
        titles = "Pairs", "Weight", "Last pair adds"
        return [
            notebook.paragraph(says),
            notebook.paragraph(self.objective and f"Objective: the {self.objective}."),
            notebook.picture(self.to_svg(), "A plot of the weight by number of pairs")
            if len(weights) <= _PLOTTED
            else notebook.paragraph("It is too long to plot here; to_svg() plots it."),
            notebook.table(titles, len(weights) - first, row, "size"),
        ]

    @property
    def marginals(self) -> list[Any]:
        """`marginals[k]` is `weights[k + 1] - weights[k]`."""
        steps = pairwise(self.weights)
        return [None if a is None else ratio(b - a) for a, b in steps]

    def matching(self, k: int) -> Matching:
        """The best k pairs, with a certificate of their own. Ask in any order."""
        if not is_count(k):
            raise InputError(f"the size must be a count of pairs, not {k!r}")
        return self._matching(int(k))

    def to_svg(self) -> str:
        """A plot of the weight and the marginal weight, by size."""
        return plot(self.weights, self.marginals, self.maximize)

"""What someone's evidence has proved."""

from dataclasses import dataclass, field
from typing import Any

from blossomspec import Certificate
from blossomspec.exact import Number

from ..asking.question import Objective


@dataclass(frozen=True)
class Verdict:
    """Evidence that held: `size` pairs of this `weight` are best for the `objective`.

    That has `size`, `maximize` and `unmatched_cost`, and prints as words. Bare pairs
    get a `certificate`, and a curve has its `weights`. A trace has a count of `steps`,
    and `checks` and `skipped` as a `Matching` does. For pairs or a certificate, `total`
    is the weight with any unmatched costs. `checker` names the one that passed it.
    """

    objective: Objective
    size: int
    weight: Number
    certificate: Certificate | None = None
    weights: list[Any] = field(default_factory=list)
    steps: int = 0
    checks: dict[str, int] = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)
    total: Number | None = field(default=None, repr=False, compare=False)
    checker: str = field(default="spec", repr=False, compare=False)

"""What someone's evidence has proved."""

from dataclasses import dataclass, field
from typing import Any

from blossomspec import Certificate
from blossomspec.exact import Number

from ..asking.question import Objective


@dataclass(frozen=True)
class Verdict:
    """What a check proved: `size` pairs of this `weight` are best for `objective`.

    `objective` has `size`, `maximize` and `unmatched_cost`, and prints as words. For a
    list of pairs, `certificate` is their proof. For a curve, `weights` has the best
    weight of each size. For a trace, `steps` is the number of steps, and `checks` and
    `skipped` are as for a `Matching`. For pairs or a certificate, `total` is the weight
    with any unmatched costs. `checker` names the checker that accepted the proof.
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

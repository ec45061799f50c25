"""The two ways to be wrong: unreadable, or readable and false."""

from dataclasses import dataclass
from typing import Any


class InputError(ValueError):
    """Input that cannot be read. The message names the place and the cause."""


@dataclass(frozen=True)
class Failure:
    """One claim whose checks fail, with its witness in the user's labels.

    `refuted` is False if only its proof breaks: the statement may still be true.
    """

    claim: str
    message: str
    refuted: bool = True


class Violation(AssertionError):
    """A matching, a certificate or a run has failed a check.

    `failures` lists every claim whose checks fail at the first faulty step, in the
    paper's order, and `claim` is the id of the first. Each failure has `claim`,
    `message` and `refuted`, which is False if only a step of the claim's proof fails.
    `step` counts from 1, and is None for a certificate.

    Where the pairs are at fault, `verify_pairs` and `stress` set `better` to an optimal
    `Matching`. If the pairs are a matching of the right size, `gap` is how much worse
    their total is, as an exact number. `stress` also gives the failing graph, as `n`
    and `edges`. Otherwise these attributes are None.
    """

    better: Any = None
    gap: Any = None
    n: Any = None
    edges: Any = None

    def __init__(self, failures: tuple[Failure, ...], step: int | None = None) -> None:
        super().__init__(failures, step)
        self.failures = failures
        self.claim = failures[0].claim
        self.step = step

    def __str__(self) -> str:
        return "\n".join(failure.message for failure in self.failures)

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
    """A run or a certificate breaks the specification.

    `failures` lists every claim whose checks fail at the first faulty step, in the
    paper's order, and `claim` is the id of the first. Each has `claim`, `message`, and
    `refuted`, which is False if only its proof breaks. `step` counts from 1, and is
    None for a certificate.

    `verify_pairs` and `stress` add `better`, an optimal `Matching`, where the pairs are
    at fault. If they are a matching of the right size, `gap` is how much worse their
    total is, as an exact number. `stress` adds the graph, as `n` and `edges`. Otherwise
    these are None.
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

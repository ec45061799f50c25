"""A claim: a statement, and a proof whose every step comes with its checker.

A checker is a generator. For each case that its step speaks of, it yields
`condition or "the witness"`: True if the case holds, and else the text that says why
not. A checker that yields nothing was only vacuously true, and is not counted.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from inspect import cleandoc
from typing import Generic, Literal, TypeVar

from ..errors import Failure
from .state import KINDS, Kind

Subject = TypeVar("Subject")
Checks = Iterator[bool | str]
Evidence = Literal["symbolic", "exhaustive", "independent", "generated"]

NEW_MATCHING: tuple[Kind, ...] = ("start", "augment")


class Refuted(Exception):
    """A proof step met a case that does not hold. The message is the witness."""


@dataclass(frozen=True, eq=False)
class ProofStep(Generic[Subject]):
    """One inference. Its argument is the checker's docstring.

    A conclusion checks the statement itself, so only its failure refutes the claim.
    """

    title: str
    checker: Callable[[Subject], Checks]
    after: tuple[str, ...]
    is_conclusion: bool

    @property
    def name(self) -> str:
        return self.checker.__name__

    @property
    def argument(self) -> str:
        return cleandoc(self.checker.__doc__ or "")

    def check(self, subject: Subject) -> bool:
        """Raise `Refuted`, or return whether there was any case to check."""
        exercised = False
        for case in self.checker(subject):
            if case is not True:
                raise Refuted(case)
            exercised = True
        return exercised


@dataclass(frozen=True, eq=False)
class Claim(Generic[Subject]):
    """`name` is what a failure calls it, and `title` is what it says in a line.

    The proof takes the claims in `uses` as true of the whole run. One by induction
    over the steps also takes those in `hypothesis` as true before the step.
    `origin` tells the paper's statements from those it cites and those we add.
    `evidence` is what the tests give it; a test holds that list to the truth.
    `lean` names what states it in spec/lean/Statements.lean, where that is proved.
    """

    id: str
    name: str
    title: str
    statement: str
    uses: tuple[str, ...] = ()
    hypothesis: tuple[str, ...] = ()
    origin: Literal["paper", "cited", "ours"] = "paper"
    evidence: tuple[Evidence, ...] = ("exhaustive", "generated")
    small_graphs_only: bool = False
    largest_only: bool = False  # it says nothing of a run that has another goal
    proof: list[ProofStep[Subject]] = field(default_factory=list, repr=False)
    lean: tuple[str, ...] = field(kw_only=True, default=())

    def step(
        self, title: str, after: tuple[str, ...] = KINDS, conclusion: bool = False
    ) -> Callable[[Callable[[Subject], Checks]], Callable[[Subject], Checks]]:
        """Add the decorated checker to the proof, to run after steps of these kinds."""

        def add(checker: Callable[[Subject], Checks]) -> Callable[[Subject], Checks]:
            self.proof.append(ProofStep(title, checker, after, conclusion))
            return checker

        return add

    def failure(self, witness: object, where: str = "") -> Failure:
        return Failure(self.id, f"{self.name} fails{where}: {witness}.")

    def broken_proof(
        self, witness: object, where: str = "", premises: Sequence[str] = ()
    ) -> Failure:
        """An inference fails. `premises` names those of its premises that fail too."""
        if premises:
            where += f", on its premise{'s' * (len(premises) > 1)} "
            where += " and ".join(premises)
        message = f"The proof of {self.mention} breaks{where}: {witness}."
        return Failure(self.id, message, refuted=False)

    @property
    def mention(self) -> str:
        """The name, as it stands inside a sentence."""
        is_proper = self.name.startswith("Edmonds") or any(map(str.isdigit, self.name))
        return self.name if is_proper else self.name[0].lower() + self.name[1:]

"""Hold a run to every claim, one state at a time."""

from typing import Literal

from ..errors import Failure, Violation
from ..question.goal import LARGEST, Goal
from ..question.instance import Instance
from .claim import Claim, ProofStep, Refuted
from .claims import RUN_CLAIMS
from .claims.invariants import LAMINAR_FAMILY, MATCHING
from .claims.legal_steps import LEGAL_STEPS
from .polytope import is_small
from .stage import Stage
from .state import State

Outcome = Literal["holds", "idle", "skipped"] | Failure
Fault = tuple[ProofStep[Stage], Refuted]
_MENTIONS = {claim.id: claim.mention for claim in RUN_CLAIMS}


class Judge:
    """Give it each state of a run in turn. It keeps only the last two.

    `checks` counts, by claim id, the states on which there was a case to check.
    `skipped` lists the claims that the graph is too large for.
    """

    def __init__(self, G: Instance, goal: Goal = LARGEST) -> None:
        self.G, self.goal = G, goal
        self.stage: Stage | None = None
        self.failed: set[str] = set()  # the claims that have failed at any step
        self.checks = {claim.id: 0 for claim in RUN_CLAIMS}
        self.skipped = [
            claim.id
            for claim in RUN_CLAIMS
            if claim.small_graphs_only and not is_small(G)
        ]

    def observe(self, state: State) -> Stage:
        """Raise a `Violation` with every claim whose checks fail in this state."""
        stage, outcomes = self.examine(state)
        if failures := tuple(x for x in outcomes.values() if isinstance(x, Failure)):
            raise Violation(failures, stage.number)
        return stage

    def examine(self, state: State) -> tuple[Stage, dict[str, Outcome]]:
        """The outcome of each claim, without raising."""
        previous = self.stage
        s = self.stage = Stage(self.G, state, previous, self.goal)
        if previous:
            previous.forget_past()
        found = {c.id: self._replay(c, s) for c in (MATCHING, LAMINAR_FAMILY)}
        # Without a matching and a laminar family, the other claims have no meaning.
        meaningless = any(isinstance(x, tuple) for x in found.values())
        for claim in RUN_CLAIMS:
            if claim.id not in found:
                skip = meaningless or claim.id in self.skipped
                found[claim.id] = "skipped" if skip else self._replay(claim, s)
        failing = {id for id, x in found.items() if isinstance(x, tuple)}
        self.failed |= failing
        outcomes: dict[str, Outcome] = {}
        for claim in RUN_CLAIMS:
            x = found[claim.id]
            outcomes[claim.id] = (
                self._report(claim, s, x, failing) if isinstance(x, tuple) else x
            )
        return s, outcomes

    def finish(self) -> Stage:
        """Return the last stage, or raise a `Violation` if the run has not stopped."""
        if self.stage and self.stage.kind == "stop":
            return self.stage
        steps = self.stage.number if self.stage else 0
        witness = f"the run ends early, after step {steps}, without a stop"
        raise Violation((LEGAL_STEPS.failure(witness),), steps)

    def _replay(self, claim: Claim[Stage], s: Stage) -> Outcome | Fault:
        if claim.largest_only and s.goal.size != "max":
            return "idle"
        faults, exercised = [], False
        for step in claim.proof:
            if s.kind in step.after:
                try:
                    exercised |= step.check(s)
                except Refuted as witness:
                    faults.append((step, witness))
        if faults:
            # A false statement says more than the first inference that broke.
            return max(faults, key=lambda fault: fault[0].is_conclusion)
        self.checks[claim.id] += exercised
        return "holds" if exercised else "idle"

    def _report(
        self, claim: Claim[Stage], s: Stage, fault: Fault, failing: set[str]
    ) -> Failure:
        (step, witness), where = fault, after_step(s.number, s.kind)
        if step.is_conclusion:
            return claim.failure(witness, where)
        blamed = failing if failing.intersection(claim.uses) else self.failed
        premises = [_MENTIONS[id] for id in claim.uses if id in blamed]
        return claim.broken_proof(witness, where, premises)


def after_step(number: int, kind: str) -> str:
    return f" after step {number} ({kind})"

"""Hold a run to every claim, one state at a time."""

from typing import Literal

from .claim import Claim, Refuted
from .claims import RUN_CLAIMS
from .claims.invariants import LAMINAR_FAMILY, MATCHING
from .claims.legal_steps import LEGAL_STEPS
from .errors import Failure, Violation
from .instance import Instance
from .polytope import is_small
from .stage import Stage
from .state import State

Outcome = Literal["holds", "idle", "skipped"] | Failure


class Judge:
    """Give it each state of a run in turn. It keeps only the last two.

    `checks` counts, by claim id, the states on which there was a case to check.
    `skipped` lists the claims that the graph is too large for.
    """

    def __init__(self, G: Instance) -> None:
        self.G = G
        self.stage: Stage | None = None
        self.checks = {claim.id: 0 for claim in RUN_CLAIMS}
        self.skipped = [
            claim.id
            for claim in RUN_CLAIMS
            if claim.small_graphs_only and not is_small(G)
        ]

    def observe(self, state: State) -> Stage:
        """Raise a `Violation` that names every claim which fails in this state."""
        stage, outcomes = self.examine(state)
        if failures := tuple(x for x in outcomes.values() if isinstance(x, Failure)):
            raise Violation(failures, stage.number)
        return stage

    def examine(self, state: State) -> tuple[Stage, dict[str, Outcome]]:
        """The outcome of each claim, without raising."""
        previous = self.stage
        s = self.stage = Stage(self.G, state, previous)
        if previous:
            previous.forget_past()
        outcomes = {c.id: self._replay(c, s) for c in (MATCHING, LAMINAR_FAMILY)}
        # Without a matching and a laminar family, the other claims have no meaning.
        meaningless = any(isinstance(x, Failure) for x in outcomes.values())
        for claim in RUN_CLAIMS:
            if claim.id not in outcomes:
                skip = meaningless or claim.id in self.skipped
                outcomes[claim.id] = "skipped" if skip else self._replay(claim, s)
        return s, {claim.id: outcomes[claim.id] for claim in RUN_CLAIMS}

    def finish(self) -> Stage:
        """Return the last stage, or raise a `Violation` if the run has not stopped."""
        if self.stage and self.stage.kind == "stop":
            return self.stage
        steps = self.stage.number if self.stage else 0
        witness = f"the run ends early, after step {steps}, without a stop"
        raise Violation((LEGAL_STEPS.failure(witness),), steps)

    def _replay(self, claim: Claim[Stage], s: Stage) -> Outcome:
        witness, exercised = None, False
        for step in claim.proof:
            if s.kind not in step.after:
                continue
            try:
                exercised |= step.check(s)
            except Refuted as refuted:
                # A broken statement says more than the first inference that broke.
                if witness is None or step.is_conclusion:
                    witness = refuted
        if witness:
            return claim.failure(witness, after_step(s.number, s.kind))
        self.checks[claim.id] += exercised
        return "holds" if exercised else "idle"


def after_step(number: int, kind: str) -> str:
    return f" after step {number} ({kind})"

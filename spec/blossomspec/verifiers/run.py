"""A trace is a proof if the judge accepts each of its states."""

from collections.abc import Iterable

from ..errors import InputError, Violation
from ..paper.claims.invariants import MATCHING
from ..paper.judge import Judge, after_step
from ..question.goal import LARGEST, Goal
from ..question.instance import Instance, UnknownNode
from ..stored.fields import expect
from ..stored.trace import Step


def verify_run(G: Instance, steps: Iterable[Step], goal: Goal = LARGEST) -> Judge:
    """Raise a `Violation` unless the steps obey every claim, and stop at the goal."""
    judge = Judge(G, goal)
    for number, step in enumerate(steps, 1):
        try:
            state = expect(step, Step, "it", "a Step").state(G)
        except UnknownNode as error:
            failure = MATCHING.failure(error, after_step(number, step.kind))
            raise Violation((failure,), number) from None
        except InputError as error:
            raise InputError(f"step {number}: {error}") from None
        judge.observe(state)
    judge.finish()
    return judge

"""Which checker passes a proof. The spec has the last word on all that is refused."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from blossomspec import Certificate, Event, Goal, InputError, Instance, verify_curve
from blossomspec.exact import Number
from blossomspec.question.instance import UnknownNode
from blossomspec.question.points import Points
from blossomspec.stored import curve
from blossomspec.stored.fields import Pair
from blossomspec.verifiers.certificate import verified
from blossomspec.verifiers.submission import Submission
from blossomspec.verifiers.surveys.all_pairs import verify_points
from blossomspec.verifiers.surveys.all_pairs_curve import verify_survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey

from ..bulk import columns
from ..engines.log import Log
from .compiled import curve_weights, logged, packed, pair_costs


def checked_name(checker: object) -> str | None:
    if checker is None:
        return None
    if not isinstance(checker, str) or checker not in ("spec", "compiled"):
        raise InputError(f'the checker must be "spec" or "compiled", not {checker!r}')
    if checker == "compiled" and not columns.HAS_KERNEL:
        raise InputError(
            "the compiled checker is not installed; install blossomproof again with "
            'a C++ compiler at hand, or choose the checker "spec"'
        )
    return checker


class Proof(NamedTuple):
    """Pairs of G that a checker has passed, with their `ends` and `costs` there."""

    G: Instance
    pairs: list[Pair]
    ends: Sequence[int]
    costs: list[int]
    certificate: Certificate
    checker: str


def checked(
    G: Instance | Points,
    certificate: Certificate,
    goal: Goal | None,
    checker: str | None,
) -> Proof:
    """Or a `Violation`, unless it proves the goal, or with none, what it says."""
    if isinstance(G, Points):
        c = verify_points(G, certificate, goal)
    elif checker == "compiled" and (proof := _compiled(G, certificate, goal)):
        return proof
    else:
        c = verified(G, certificate, goal)
    costs = [cost or 0 for cost in c.pair_costs]
    return Proof(c.G, list(c.says.pairs), c.ends, costs, c.says, "spec")


def _compiled(G: Instance, certificate: Certificate, goal: Goal | None) -> Proof | None:
    try:
        c = Submission(G, certificate, goal)
    except UnknownNode:
        return None
    if (costs := pair_costs(G, packed(c))) is None:
        return None
    return Proof(G, list(c.says.pairs), c.ends, costs, c.says, "compiled")


class ListedCheck:
    """How a survey has its log checked on a listed graph, and who has passed it."""

    def __init__(self, checker: str | None, log: Log | None = None) -> None:
        self.checker, self.passed_by = checker, "spec"
        self.log = log if checker == "compiled" else None  # the events, in columns

    def __call__(self, G: Instance, events: Iterable[Event]) -> list[Number]:
        weights, checker = checked_curve(G, self.log or events, self.checker)
        if checker == "compiled":
            self.passed_by = checker
        return weights


def checked_curve(
    G: Instance | Points, events: Iterable[Event] | Log, checker: str | None
) -> tuple[list[Number], str]:
    """The best weight of each size, and who says so; or a `Violation`."""
    if checker == "compiled" and isinstance(G, Instance):
        if not isinstance(events, Log):
            events = list(curve.checked(events))  # The spec may need them too.
        log = events if isinstance(events, Log) else logged(G, events)
        if log and (weights := curve_weights(G, log)):
            return weights, "compiled"
    events = events.events() if isinstance(events, Log) else events
    if isinstance(G, Points):
        check = ListedCheck(checker)
        return verify_survey(CurveSurvey(G, events, check)), check.passed_by
    return verify_curve(G, events), "spec"

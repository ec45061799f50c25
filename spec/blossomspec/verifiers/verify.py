"""Which verifier decides: that for a listed graph, or that for all pairs of points."""

from collections.abc import Iterable

from ..exact import Number
from ..question.goal import Goal
from ..question.instance import Instance
from ..question.points import Points
from ..stored.certificate import Certificate
from ..stored.curve import Event
from .certificate import verified
from .curves.certificate import verify_curve
from .submission import Submission
from .surveys.all_pairs import verify_points
from .surveys.all_pairs_curve import verify_survey
from .surveys.stretches import CurveSurvey


def proved(G: Instance | Points, c: Certificate, goal: Goal | None) -> Submission:
    """The certificate laid over the graph, or a `Violation` unless it is a proof."""
    return verify_points(G, c, goal) if isinstance(G, Points) else verified(G, c, goal)


def proved_weights(G: Instance | Points, events: Iterable[Event]) -> list[Number]:
    """The best weight of each size, or a `Violation` unless the events prove it."""
    if isinstance(G, Points):
        return verify_survey(CurveSurvey(G, events))
    return verify_curve(G, events)

"""What a certificate must show where any two points may be a pair."""

from functools import cache, partial
from operator import sub
from typing import Any

from ...errors import Violation
from ...paper.barriers import tutte_berge_bound
from ...paper.claim import Checks, Claim, Refuted, Subject
from ...question.goal import Goal
from ...question.instance import UnknownNode
from ...question.points import Points
from ...stored.certificate import Certificate, well_formed
from ..certificate import CERTIFICATE, verified
from ..submission import Submission
from .cells import least_cost
from .survey import Survey, spanning_forest
from .twins import stand_ins

ALL_PAIRS = Claim[Survey](
    id="all-pairs",
    name="The survey of all pairs",
    title="A certificate holds for all pairs of points, though few are weighed",
    statement=r"""
    Let a certificate pass its checks on the graph that has only its own pairs for
    edges. If the checks below pass too, it proves the same of the graph of *all*
    allowed pairs. They take memory that is linear in the points, up to a logarithm,
    and use nothing of the solver's but the certificate.
    """,
    uses=("certificate", "tutte-berge"),
    origin="ours",
    evidence=("generated",),
)


@ALL_PAIRS.step("Gaps bound a weight")
def gaps_bound_a_weight(c: Survey) -> Checks:
    r"""
    A weight is within a known error of a *length*, which never falls as the gap along
    an axis grows. So two boxes bound the weight of any pair between them.

    Up to rounding, that length lies between two fixed multiples of the straight line.
    So a *sketch* of the points in small integers bounds a weight too: from below, or
    from above if weight is maximised. Its slack covers the error, half a unit for
    rounding, and one step for each axis.

    These facts are in the metrics' code. Here we try them on the certificate's pairs.
    Only TSPLIB's metrics have an error, as elsewhere the weight is the length itself.
    """
    metric, bound = c.points.metric, cache(partial(least_cost, c.points))
    leaf = {v: cell for cell in c.cells if not cell.halves for v in cell.nodes}
    for u, v in c.held.pairs:
        w, least = metric.weight(u, v), bound(leaf[u], leaf[v])
        if metric.error:
            length = metric.length([*map(sub, metric.places[u], metric.places[v])])
            yield abs(w - length) <= metric.error or (
                f"the weight of {c.name((u, v))} is not that of its gaps"
            )
        yield (least is not None and least <= c.G.signed(w)) or (
            f"the boxes round {c.name((u, v))} rule out its weight"
        )
        yield c.sketch.fits(u, v, w) or (
            f"the weight of {c.name((u, v))} does not fit the sketch"
        )


check = partial(ALL_PAIRS.step, conclusion=True)


@check("(8) holds on every pair")
def no_pair_is_overpriced(c: Survey) -> Checks:
    r"""
    Of the certificate's checks, only (8) and the Tutte–Berge bound speak of other edges
    than its own. For (8), halve the points into *cells* again and again. As $z \le 0$,
    no price between cells $A$ and $B$ exceeds

    $$\max_A y + \max_B y + \gamma + \sum_{U \supseteq A \cup B} z_U$$

    If their boxes allow no lower cost, all their pairs are clear. If not, halve the
    larger cell, which loses no pair. Between the smallest cells, the same bound and the
    sketch clear single pairs. Each pair that is left is weighed.

    Two cells are also clear if they lie in one group, or further apart than a caliper
    allows. If each edge at a node has a saving, the bound adds that to the node's $y$.

    *Twins* lie at one place, and no rule tells them apart. If they also have one $y$
    and lie in the same blossoms with $z < 0$, they have the same price and cost with
    any third node. So the first stands in for the others, which are tried only with it.
    """
    e = next(c.broken(), None)
    yield e is None or (
        f"the pair {c.name(e)} has price {c.show(c.price(*e))}, "
        f"but weight {c.show(c.doubled(c.points.cost(*e) or 0))}"
    )


@check("The barrier blocks all pairs")
def barrier_blocks_all_pairs(c: Survey) -> Checks:
    r"""
    The bound needs just the components outside the barrier, so a spanning forest will
    do. The same halving finds one. It passes over two cells if they have no allowed
    pair, or lie in one component already.
    """
    k, barrier = len(c.held.pairs), c.held.barrier
    if c.held.says.size == "max" and k < len(c.G.V) // 2:
        forest = c.points.graph(spanning_forest(c.points, barrier))
        yield k == tutte_berge_bound(forest, barrier) or (
            f"its barrier does not rule out size {k + 1}"
        )


def survey(
    points: Points, certificate: Certificate, goal: Goal | None = None
) -> Survey:
    """Of a certificate that holds among its own pairs."""
    certificate = well_formed(certificate)
    try:
        ends = points.graph().nodes(v for pair in certificate.pairs for v in pair)
    except UnknownNode as witness:
        raise Violation((CERTIFICATE.failure(witness),)) from None
    own = points.graph(zip(ends[::2], ends[1::2], strict=True))
    held = verified(own, certificate, goal)
    return Survey(points, held, stand_ins(points, held))


def verify_points(
    points: Points, certificate: Certificate, goal: Goal | None = None
) -> Submission:
    """Raise a `Violation` unless it proves the goal, or what it says, for all pairs."""
    c = survey(points, certificate, goal)
    hold(c, ALL_PAIRS, CERTIFICATE)
    return c.held


def hold(c: Subject, claim: Claim[Subject], extended: Claim[Any]) -> None:
    """Where a survey fails, so does the claim that it extends to all pairs."""
    for step in claim.proof:
        try:
            step.check(c)
        except Refuted as witness:
            if not step.is_conclusion:
                raise Violation((claim.broken_proof(witness),)) from None
            partly = extended.failure("it holds for some pairs, but not for all")
            raise Violation((partly, claim.failure(witness))) from None

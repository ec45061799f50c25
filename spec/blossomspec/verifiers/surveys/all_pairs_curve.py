"""What a curve's certificate must show where any two points may be a pair."""

from ...errors import Violation
from ...exact import Number
from ...paper.claim import Checks, Claim
from ..curves.certificate import CURVE_CERTIFICATE
from .all_pairs import hold
from .stretches import CurveSurvey

ALL_PAIRS_CURVE = Claim[CurveSurvey](
    id="all-pairs-curve",
    name="The survey of a curve",
    title="One log proves every size for all pairs of points",
    statement=r"""
    Let a log pass its checks on the graph of the edges that it lists, with a spanning
    forest outside its barrier. If the checks below pass too, it gives $\nu(G)$ and each
    $f(k)$ for the graph of *all* allowed pairs.
    """,
    uses=("all-pairs", "certificate", "curve-certificate"),
    origin="ours",
    evidence=("generated",),
)


@ALL_PAIRS_CURVE.step("No load exceeds its ceiling")
def no_load_exceeds_its_ceiling(c: CurveSurvey) -> Checks:
    r"""
    Cover the augmentations by *stretches* of the log. Within one, let $d(v)$ be the
    most by which $\pi^*(v)$ ever falls from a peak. The *ceiling* of $uv$ is its load
    at the end of the stretch, plus $d(u) + d(v)$.

    While $u$ and $v$ share a maximal set, their load stands still. So each load in the
    stretch is the last one, or is $\pi^*(u) + \pi^*(v)$ at a moment when they are
    apart. From then to the last such moment, that sum falls by $d(u) + d(v)$ at most.
    We try this on the new pairs, whose load is their weight.
    """
    for e, headroom in c.found[1]:
        yield headroom >= 0 or f"the pair {c.G.name(e)} was above its ceiling"


@ALL_PAIRS_CURVE.step("The log holds for all pairs below a ceiling", conclusion=True)
def log_holds_below_the_ceilings(c: CurveSurvey) -> Checks:
    r"""
    Ceilings are the prices of a certificate, with $y + d$ in place of $y$. So the
    survey of all pairs finds those that weigh less than their ceiling. We add them to
    the graph, and check the curve certificate again. Any other pair weighs at least its
    ceiling, and so its load. Then (2) holds for all pairs at each augmentation, and its
    proof needs (2) at no other time. The forest makes the barrier's components the true
    ones.

    Let $a$ and $b$ be twins with an edge of weight 0, where $\pi(\{a\})$ has never been
    negative. Each set that $bv$ leaves is left by $av$ or by $ab$. The other sets that
    those two leave are $\{a\}$ and blossoms, so none is negative. The load of $bv$ is
    thus at most that of $av$ plus that of $ab$, which (2) keeps to 0 or less. So $a$
    may stand in for $b$, and $b$ is tried only with $a$.

    Let $a$ and $b$ be twins with no edge, in a log where no set is shrunk or waits. We
    add the pair of $b$ with each partner that $a$ ever has. While $a$ is matched, its
    edge is tight, so (2) gives $\pi(\{b\}) \le \pi(\{a\})$. Until then, $a$ has the
    highest $\pi$ of all. So here too, $a$ may stand in for $b$.

    A stretch with too many such pairs is halved. One of a single event has $d = 0$, so
    any pair found there breaks (2). A few of them are then enough to refuse the log.
    """
    fault = ""
    try:
        c.verify(c.found[0], c.events)
    except Violation as violation:
        fault = str(violation).removeprefix(f"{CURVE_CERTIFICATE.name} fails ")
    yield not fault or fault.removesuffix(".")


def verify_survey(c: CurveSurvey) -> list[Number]:
    """The best weight of each size, or a `Violation` unless the events prove it."""
    weights = c.verify(c.points.graph(c.named), c.events)
    hold(c, ALL_PAIRS_CURVE, CURVE_CERTIFICATE)
    return weights

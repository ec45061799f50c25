"""Theorem 7 under a weaker condition. This is not in the paper."""

from functools import partial

from ...exact import Number, num
from ...question.instance import delta
from ..claim import Checks, Claim
from ..graphs import degrees, pieces
from ..polytope import EdgeSet
from ..stage import Stage
from .geometry import show
from .programs import few_rivals

LEAST_DUALS = Claim[Stage](
    id="least-duals",
    name="The least-duals theorem",
    title="It is enough to augment between the two least π*",
    statement=r"""
    Take a legal run, with any start and any dual steps. An augmentation that joins the
    unmatched nodes $u$ and $v$ adds $\pi^*(u) + \pi^*(v)$ to the weight.

    Say that it *joins the least* if no other unmatched node has a smaller $\pi^*$ than
    $u$, or than $v$. If every augmentation does so, then every matching of the run is
    the cheapest of its size. Condition 2 gives the case in which all unmatched nodes
    have the same $\pi^*$.

    The proof gives each matching $N$ a bound that depends only on the nodes it misses:

    $$B(N) = \sum_{U \in \Omega} \pi(U) - \sum_{v \text{ missed by } N} \pi^*(v)$$
    """,
    uses=(
        "dual-feasibility",
        "complementary-slackness",
        "legal-steps",
        "proposition-3-i",
        "proposition-3-ii",
    ),
    origin="ours",
    lean=("least_duals",),
)
step = partial(LEAST_DUALS.step, after=("augment",))


def bound(s: Stage, N: EdgeSet) -> Number:
    covered = degrees(N)
    return sum(s.pi.values()) - sum(s.pi_star[v] for v in s.V if v not in covered)


def ends(s: Stage) -> list[int]:
    """The nodes that the step newly covers."""
    return sorted(set(s.before.unmatched).difference(s.unmatched))


def joins_the_least(s: Stage) -> bool:
    star = s.before.pi_star
    return all(star[v] <= star[other] for v in ends(s) for other in s.unmatched)


@step("One pair leaves a set, or else it has one unmatched node")
def sets_are_left_once(s: Stage) -> Checks:
    r"""
    By Proposition 3 (i), each set of $\Omega$ has just one node that is not matched
    inside it. That node is matched to the outside, or not at all.
    """
    for U in s.blossoms:
        leaving, missed = len(delta(U, s.M)), len(U.intersection(s.unmatched))
        yield leaving + missed == 1 or (
            f"the pairs that leave {s.name(U)} number {leaving}, "
            f"and its unmatched nodes {missed}"
        )


@step("So M̃ meets its bound")
def matching_meets_its_bound(s: Stage) -> Checks:
    r"""
    By complementary slackness, each pair weighs its load. Adding up the loads counts
    each $\pi(U)$ once, unless $U$ holds an unmatched node. Those are just the values
    that $B$ takes away. So $w(\widetilde{M}) = B(\widetilde{M})$ after every step.
    """
    yield s.weight == bound(s, s.M) or (
        f"M̃ weighs {num(s.weight)}, but its bound is {num(bound(s, s.M))}"
    )


@step("So an augmentation adds the π* of its ends", conclusion=True)
def augmentation_adds_its_ends(s: Stage) -> Checks:
    r"""
    By the rule of steps an augmentation keeps $\Omega$ and $\pi$. By Proposition 3 (ii)
    it covers $u$ and $v$, and uncovers no node. So the bound grows by
    $\pi^*(u) + \pi^*(v)$.
    """
    gain, stars = s.weight - s.before.weight, sum(s.before.pi_star[v] for v in ends(s))
    yield gain == stars or (
        f"the weight grows by {num(gain)}, but its ends' π* add up to {num(stars)}"
    )


@step("No matching weighs less than its bound")
def no_matching_is_below_its_bound(s: Stage) -> Checks:
    r"""
    By dual feasibility, $N$ weighs at least the sum of its loads. That sum counts a
    single node's value once if $N$ covers it, as $B(N)$ does. A blossom has
    $\pi(U) \ge 0$. If $N$ covers all its nodes, they are odd in number, so the sum
    counts it once or more, and $B(N)$ once. If not, $B(N)$ leaves it out, or even
    subtracts it.

    This step and the next two try every matching of the new size, and so they are
    checked only up to 10 nodes and 15 edges.
    """
    for N in few_rivals(s):
        weight, least = s.G.weight(N), bound(s, N)
        yield weight >= least or (
            f"{show(s, N)} weighs {num(weight)}, but its bound is {num(least)}"
        )


@step("A larger matching holds an augmenting path")
def rivals_hold_an_augmenting_path(s: Stage) -> Checks:
    r"""
    Let $M$ be the matching before the step, with $k$ edges, and let $N$ have $k + 1$.
    They differ by alternating paths and cycles. One of these has more edges of $N$ than
    of $M$, so it is a path $P$ between two nodes $a$ and $b$ that $M$ misses.
    """
    M, missed = s.before.M, frozenset(s.before.unmatched)
    for N in few_rivals(s):
        yield any(len(P & missed) == 2 for P in pieces(M ^ N)) or (
            f"{show(s, N)} differs from the last matching by no augmenting path"
        )


@step("So joining the least keeps M̃ the cheapest", conclusion=True)
def joining_the_least_stays_cheapest(s: Stage) -> Checks:
    r"""
    The empty matching is the cheapest of its size. Suppose that $M$ is. Flipping $P$ in
    $N$ leaves $k$ edges, so $w(N \triangle P) \ge w(M)$. Flipping it in both matchings
    keeps the sum of their weights, so $w(N) \ge w(M \triangle P)$. That is at least its
    bound, which is $w(M) + \pi^*(a) + \pi^*(b)$. If the step joins the least, it adds
    no more than this to $w(M)$.
    """
    b = s.before
    was_cheapest = all(b.weight <= s.G.weight(N) for N in few_rivals(b))
    for N in few_rivals(s) if was_cheapest and joins_the_least(s) else ():
        yield s.weight <= s.G.weight(N) or (
            f"M̃ weighs {num(s.weight)}, but {show(s, N)} only {num(s.G.weight(N))}"
        )

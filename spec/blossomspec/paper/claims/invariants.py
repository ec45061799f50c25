"""Section 2: what the algorithm maintains.

These, the blossom invariant, and Proposition 3 (i) and (ii) are proved in one
induction over the steps. Each names in `hypothesis` those that it needs before a step.
"""

from collections import Counter

from ...exact import num
from ...question.instance import NodeSet
from ..claim import Checks, Claim
from ..graphs import degrees
from ..stage import Stage

MATCHING = Claim[Stage](
    id="matching",
    name="The matching invariant",
    title="M̃ is a matching of G",
    statement=r"""
    After every step, $\widetilde{M}$ consists of edges of $G$, and no two of them
    share a node.
    """,
    uses=("legal-steps", "proposition-3-ii"),
    hypothesis=("matching",),
    lean=("matching",),
)


@MATCHING.step("Every pair is an edge", conclusion=True)
def pairs_are_edges(s: Stage) -> Checks:
    r"""
    By the rule of steps, the matching starts empty, and each new pair is an edge.
    """
    for e in s.state.pairs:
        yield e in s.G.w or f"the pair {s.name(e)} is not an edge"


@MATCHING.step("No node is in two pairs", conclusion=True)
def pairs_are_disjoint(s: Stage) -> Checks:
    r"""
    By Proposition 3 (ii), $\widetilde{M}$ changes only along an alternating path
    between two uncovered nodes. Each inner node of the path trades one pair for
    another, each end gains its first pair, and no other node is touched.
    """
    for v, count in degrees(s.state.pairs).items():
        yield count == 1 or f"node {s.name(v)} is in {count} pairs"


LAMINAR_FAMILY = Claim[Stage](
    id="laminar-family",
    name="The laminar invariant",
    title="Ω is a laminar family of odd sets, with all singletons",
    statement=r"""
    After every step, $\Omega$ holds $\{v\}$ for each node $v$, all its sets have odd
    size, and any two of them are disjoint or nested. So its maximal sets,
    $\Omega_{\max}$, partition $V$.
    """,
    uses=("legal-steps",),
    hypothesis=("laminar-family",),
    lean=("laminar_family",),
)


@LAMINAR_FAMILY.step("Every singleton is in Ω", conclusion=True)
def singletons_are_present(s: Stage) -> Checks:
    r"""
    By the rule of steps, they are there at the start, and only larger sets are ever
    removed.
    """
    for v in s.V:
        yield frozenset([v]) in s.pi or f"Ω lacks the singleton {s.name(v)}"


@LAMINAR_FAMILY.step("Every set is odd", conclusion=True)
def sets_are_odd(s: Stage) -> Checks:
    r"""
    A new set is a union of disjoint odd sets. All of these but one are paired off, so
    their number is odd.
    """
    for U in s.Omega:
        yield len(U) % 2 == 1 or f"the set {s.name(U)} has {len(U)} nodes"


@LAMINAR_FAMILY.step("No two sets cross", conclusion=True)
def sets_do_not_cross(s: Stage) -> Checks:
    r"""
    A new set is a union of maximal sets, so each older set is inside it or disjoint
    from it. Removing a set cannot make two others cross. The checker goes from large
    sets to small ones, and requires all nodes of a set to lie in the same smallest
    earlier set.
    """
    last: dict[int, NodeSet] = {}
    for U in s.blossoms:
        around = {last.get(v) for v in U}
        yield len(around) == 1 or f"the set {s.name(U)} crosses another set of Ω"
        last.update(dict.fromkeys(U, U))


DUAL_FEASIBILITY = Claim[Stage](
    id="dual-feasibility",
    name="Dual feasibility",
    title="π satisfies (1) and (2)",
    statement=r"""
    After every step,

    $$\pi(U) \ge 0 \quad \text{if } |U| \ge 3 \tag{1}$$

    $$\sum_{U : e \in \delta(U)} \pi(U) \le w_e \quad \text{if } e \in E \tag{2}$$

    The left side of (2) is the *load* of $e$. An edge whose load equals its weight is
    *tight*.
    """,
    uses=("legal-steps",),
    hypothesis=("dual-feasibility",),
    lean=("dual_feasibility",),
)


@DUAL_FEASIBILITY.step("No blossom has a negative value (1)", conclusion=True)
def blossoms_are_nonnegative(s: Stage) -> Checks:
    r"""
    By the rule of steps, a blossom enters $\Omega$ with value 0, and never falls by
    more than its value.
    """
    for U in s.blossoms:
        yield s.pi[U] >= 0 or f"blossom {s.name(U)} has π = {num(s.pi[U])}"


@DUAL_FEASIBILITY.step("No edge is overloaded (2)", conclusion=True)
def edges_are_not_overloaded(s: Stage) -> Checks:
    r"""
    At the start, an edge's load is the sum of the values at its ends, which the rule
    keeps within its weight. Sets enter and leave $\Omega$ with value 0, which changes
    no load. A dual step moves only maximal sets. So an edge inside one keeps its load,
    and the load of an edge between two of them changes by the sum of their changes. If
    either set rises, the rule keeps that sum within the edge's slack.
    """
    for e, w in s.G.w.items():
        yield s.load[e] <= w or (
            f"edge {s.name(e)} has load {num(s.load[e])}, but weight {num(w)}"
        )


COMPLEMENTARY_SLACKNESS = Claim[Stage](
    id="complementary-slackness",
    name="Complementary slackness",
    title="Matched edges are tight, and at most one leaves each set",
    statement=r"""
    After every step, each edge of $\widetilde{M}$ is tight, and at most one of them
    leaves any set of $\Omega$. Once $\widetilde{M}$ is perfect, exactly one does, and
    then $w(\widetilde{M}) = \sum_U \pi(U)$.
    """,
    uses=("legal-steps", "matching", "laminar-family", "proposition-3-i"),
    hypothesis=("complementary-slackness",),
    lean=("complementary_slackness",),
)


@COMPLEMENTARY_SLACKNESS.step(
    "At most one matched edge leaves each set", conclusion=True
)
def one_edge_leaves_each_set(s: Stage) -> Checks:
    r"""
    By Proposition 3 (i), all nodes of a set but one are matched inside it. By the
    matching invariant, the remaining node is in at most one pair.
    """
    leaving = Counter(U for e in s.M for v in e for U in s.chain[v][s.depth(e) :])
    for U in s.blossoms:
        yield leaving[U] <= 1 or f"{leaving[U]} pairs leave blossom {s.name(U)}"


@COMPLEMENTARY_SLACKNESS.step("Matched edges are tight", conclusion=True)
def matched_edges_are_tight(s: Stage) -> Checks:
    r"""
    By the rule of steps, an edge is tight when it becomes a pair. Only a dual step
    changes loads, and it changes none inside a maximal set. Any other pair is an edge
    of $M$, and the two maximal sets that it joins move by opposite amounts.
    """
    for e in sorted(s.M):
        yield s.slack(e) == 0 or f"the pair {s.name(e)} has slack {num(s.slack(e))}"


@COMPLEMENTARY_SLACKNESS.step("A perfect matching weighs as much as π", conclusion=True)
def perfect_matching_weighs_pi(s: Stage) -> Checks:
    r"""
    Every set of $\Omega$ is odd, by the laminar invariant, so some edge of a perfect
    matching must leave it. When we add up the loads of its edges, which are their
    weights, each $\pi(U)$ is thus counted exactly once.
    """
    if not s.unmatched:
        total = sum(s.pi.values())
        yield s.weight == total or (
            f"M̃ weighs {num(s.weight)}, but π sums to {num(total)}"
        )

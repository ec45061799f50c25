"""Theorem 7 again, by the auxiliary graph that Jens Vygen suggested to the authors."""

from ...exact import num
from ...question.instance import Instance, delta
from ..claim import Checks, Claim
from ..graphs import degrees
from ..stage import Stage, once_per_stage
from ..state import State

THEOREM_7_ALTERNATIVE = Claim[Stage](
    id="theorem-7-alternative",
    name="Theorem 7 (second proof)",
    title="M̃ extends to a cheapest perfect matching of a larger graph",
    statement=r"""
    Let $v_1, \ldots, v_r$ be the nodes that $\widetilde{M}$ leaves uncovered. Add new
    nodes $u_1, \ldots, u_r$, and join each to every node of $G$ at weight 0. Extend
    $\widetilde{M}$ by the edges $\{v_i, u_i\}$, and $\pi$ by
    $\pi(\{u_i\}) = -\pi^*_{\max}$.

    Under Condition 2 the result is a cheapest perfect matching of this auxiliary
    graph, and therefore $\widetilde{M}$ is the cheapest matching of its size in $G$.
    """,
    uses=(
        "dual-feasibility",
        "complementary-slackness",
        "proposition-3-i",
        "corollary-4",
    ),
    evidence=("symbolic", "exhaustive", "independent", "generated"),
    lean=("theorem_7_alternative",),
)

MAX_NEW_EDGES = 10_000


@once_per_stage
def auxiliary(s: Stage) -> Stage:
    """The auxiliary graph, with the extended matching and dual values.

    The new nodes are twins: they have the same neighbours, weights and value. Where
    all their edges would number over `MAX_NEW_EDGES`, u₁ stands in for the others,
    which keep only their matched edge. That checks the same bounds in linear time.
    """
    n, r = len(s.V), len(s.unmatched)
    spokes = tuple((v, n + i) for i, v in enumerate(s.unmatched))
    joined = range(n, n + (r if n * r <= MAX_NEW_EDGES else 1))
    new = list(dict.fromkeys([*spokes, *((v, u) for u in joined for v in s.V)]))
    G = Instance(
        [*s.G.labels, *(f"u{i + 1}" for i in range(r))],
        [*s.G.tails, *(v for v, _ in new)],
        [*s.G.heads, *(u for _, u in new)],
        [*s.G.costs, *(0 for _ in new)],
        s.G.scale,
    )
    pi = dict(s.pi) | {frozenset([u]): -s.pi_max for _, u in spokes}
    return Stage(G, State(s.kind, s.state.pairs + spokes, pi))


@THEOREM_7_ALTERNATIVE.step(
    "Its perfect matchings correspond to matchings of G with k edges"
)
def perfect_matchings_correspond(s: Stage) -> Checks:
    r"""
    The new nodes are not adjacent, so a perfect matching pairs them with $r$ nodes of
    $G$ at weight 0, and pairs the other $2k$ nodes with each other. Conversely, any
    matching of $G$ with $k$ edges leaves $r$ nodes for the new ones. Matchings of other
    sizes do not extend.
    """
    a, n = auxiliary(s), len(s.V)
    yield 2 * n - len(a.V) == 2 * len(s.M) or "the new nodes are not r in number"
    for (v, u), w in a.G.w.items():
        if u >= n:
            yield (v < n and w == 0) or f"{a.name((v, u))} is no free edge into G"


@THEOREM_7_ALTERNATIVE.step("The extended matching is perfect")
def extended_matching_is_perfect(s: Stage) -> Checks:
    r"""Each uncovered node gets its own new node, and the weight stays the same."""
    a = auxiliary(s)
    covered = degrees(a.M)
    for v in a.V:
        yield covered[v] == 1 or f"node {a.name(v)} is in {covered[v]} pairs"
    yield a.weight == s.weight or f"the extension weighs {num(a.weight)}"


@THEOREM_7_ALTERNATIVE.step("The extended π is feasible")
def extended_dual_is_feasible(s: Stage) -> Checks:
    r"""
    Dual feasibility covers the blossoms and the old edges. A new edge $\{v, u_i\}$ has
    load $\pi^*(v) - \pi^*_{\max} \le 0$, for every $v$ and not just for $v_i$.
    """
    a = auxiliary(s)
    for U in a.blossoms:
        yield a.pi[U] >= 0 or f"blossom {a.name(U)} has π = {num(a.pi[U])}"
    for e, w in a.G.w.items():
        yield a.load[e] <= w or f"edge {a.name(e)} has slack {num(a.slack(e))}"


@THEOREM_7_ALTERNATIVE.step("Its edges are tight")
def extended_matching_is_tight(s: Stage) -> Checks:
    r"""
    The edges of $\widetilde{M}$ are tight by complementary slackness. On $\{v_i, u_i\}$
    the load is 0, by Corollary 4.
    """
    a = auxiliary(s)
    for e in sorted(a.M):
        yield a.slack(e) == 0 or f"the pair {a.name(e)} has slack {num(a.slack(e))}"


@THEOREM_7_ALTERNATIVE.step("Exactly one of them leaves each blossom")
def one_extended_edge_leaves_each_blossom(s: Stage) -> Checks:
    r"""
    By Proposition 3 (i), a blossom has one node that is not matched inside it, and now
    that node is matched. "At least one" would not be enough, since optimality needs
    (11) to be an equation.
    """
    a = auxiliary(s)
    for U in a.blossoms:
        count = len(delta(U, a.M))
        yield count == 1 or f"{count} pairs leave blossom {a.name(U)}"


@THEOREM_7_ALTERNATIVE.step("So no perfect matching is cheaper")
def extended_matching_weighs_pi(s: Stage) -> Checks:
    r"""
    Any perfect matching weighs at least the sum of its edges' loads. The loads count
    each singleton once and each blossom, being odd, at least once. So they add up to
    $\sum_U \pi(U)$ or more. For the extended matching, both inequalities are equations.
    """
    a = auxiliary(s)
    total = sum(a.pi.values())
    yield a.weight == total or (
        f"the extension weighs {num(a.weight)}, but π sums to {num(total)}"
    )

"""Theorem 7, by a solution of (D)."""

from ...exact import num
from ...question.instance import inside
from ..claim import Checks, Claim
from ..duality import dual, prices
from ..stage import Stage
from .geometry import show
from .programs import few_rivals

THEOREM_7 = Claim[Stage](
    id="theorem-7",
    name="Theorem 7",
    title="Every matching on the way is the cheapest of its size",
    statement=r"""
    Let $\widetilde{M}$ be the algorithm's current matching. Under Condition 2, after
    every step, no matching with $k = |\widetilde{M}|$ edges weighs less than
    $\widetilde{M}$.

    The proof turns $\pi$ into a solution of (D) whose value is $w(\widetilde{M})$:

    $$\begin{array}{l} \gamma = 2 \pi^*_{\max} \\ y_v = \pi^*(v) - \pi^*_{\max} \\
    z_U = -2 \pi(U) \end{array} \tag{12}$$

    Here $z_U$ is for the blossoms of $\Omega$, and all other odd sets get 0.
    """,
    uses=(
        "dual-feasibility",
        "complementary-slackness",
        "proposition-3-i",
        "corollary-4",
        "weak-duality",
    ),
    evidence=("symbolic", "exhaustive", "independent", "generated"),
    lean=("theorem_7", "stop_is_optimal"),
)


@THEOREM_7.step("y ≤ 0")
def y_is_nonpositive(s: Stage) -> Checks:
    r"""No $\pi^*(v)$ exceeds the largest. That is (9)."""
    for v, y in enumerate(dual(s).y):
        yield y <= 0 or f"node {s.name(v)} has y = {num(y)}"


@THEOREM_7.step("z ≤ 0")
def z_is_nonpositive(s: Stage) -> Checks:
    r"""By dual feasibility, blossoms have $\pi(U) \ge 0$. That gives (10)."""
    for U, z in dual(s).z.items():
        yield z <= 0 or f"blossom {s.name(U)} has z = {num(z)}"


@THEOREM_7.step("Identity (13): an edge's price is its load")
def price_equals_load(s: Stage) -> Checks:
    r"""
    The *price* of $e = \{u, v\}$ is the left side of (8), and its *load* is the left
    side of (2). In the price, $\gamma$ cancels $\pi^*_{\max}$ twice, and leaves
    $\pi^*(u) + \pi^*(v)$. That counts a set once if it holds one end, and twice if it
    holds both. The $z_U$ subtract the sets that hold both ends:

    $$y_u + y_v + \sum_{U : e \in E[U]} z_U + \gamma
    = \sum_{U : e \in \delta(U)} \pi(U) \tag{13}$$
    """
    for e, price in prices(s).items():
        yield price == s.load[e] or (
            f"edge {s.name(e)} has price {num(price)}, but load {num(s.load[e])}"
        )


@THEOREM_7.step("So (8) holds")
def prices_are_within_weights(s: Stage) -> Checks:
    r"""
    By dual feasibility, no load exceeds its weight. So $(y, z, \gamma)$ is a solution
    of (D).
    """
    for e, price in prices(s).items():
        yield price <= s.G.w[e] or (
            f"edge {s.name(e)} has price {num(price)}, but weight {num(s.G.w[e])}"
        )


@THEOREM_7.step("Matched edges make (8) tight")
def matched_edges_cost_their_price(s: Stage) -> Checks:
    r"""By complementary slackness they are tight in (2), and (13) carries that over."""
    for e in sorted(s.M):
        yield prices(s)[e] == s.G.w[e] or f"the pair {s.name(e)} is not tight in (8)"


@THEOREM_7.step("z < 0 makes (6) tight")
def priced_blossoms_are_full(s: Stage) -> Checks:
    r"""$z_U < 0$ means $\pi(U) > 0$, and then Proposition 3 (i) applies."""
    for U, z in dual(s).z.items():
        if z < 0:
            yield 2 * len(inside(U, s.M)) == len(U) - 1 or (
                f"blossom {s.name(U)} has z = {num(z)}, but is not full"
            )


@THEOREM_7.step("Unmatched nodes have y = 0")
def unmatched_nodes_have_zero_y(s: Stage) -> Checks:
    r"""
    This is Corollary 4, and it is the only place where the proof needs all trees to
    move by the same amount.
    """
    for v in s.unmatched:
        y = dual(s).y[v]
        yield y == 0 or f"node {s.name(v)} is unmatched with y = {num(y)}"


@THEOREM_7.step("So the objectives are equal")
def objectives_are_equal(s: Stage) -> Checks:
    r"""
    Add up the tight constraints (8) over $\widetilde{M}$. This counts $\gamma$ exactly
    $k$ times, each nonzero $y_v$ once, and each nonzero $z_U$ exactly $(|U| - 1)/2$
    times. So $w(\widetilde{M})$ is the value of a solution of (D).
    """
    value = dual(s).value(len(s.M))
    yield s.weight == value or (
        f"M̃ weighs {num(s.weight)}, but the value of (D) is {num(value)}"
    )


@THEOREM_7.step("So no matching of its size is cheaper", conclusion=True)
def no_rival_is_cheaper(s: Stage) -> Checks:
    r"""
    That is weak duality, and the checks above are enough for it on any graph. Up to 10
    nodes and 15 edges, this check also tries every matching. That shows whether the
    theorem's conclusion is false for a run, or only a step of its proof.
    """
    for N in few_rivals(s):
        yield s.weight <= s.G.weight(N) or (
            f"M̃ weighs {num(s.weight)}, but {show(s, N)} only {num(s.G.weight(N))}"
        )

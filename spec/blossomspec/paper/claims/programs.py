"""Section 3: the linear programs (P) and (D) for matchings with k edges."""

from ...exact import num
from ..claim import NEW_MATCHING, Checks, Claim
from ..duality import dual, dual_is_feasible, prices
from ..polytope import EdgeSet, polytope
from ..stage import Stage
from .geometry import others, show, show_point


def rivals(s: Stage) -> list[EdgeSet]:
    """All matchings with as many edges as M̃."""
    return [N for N in polytope(s).matchings if len(N) == len(s.M)]


def few_rivals(s: Stage) -> list[EdgeSet]:
    """The same, or none if there may be too many to try."""
    return rivals(s) if len(s.V) <= 10 and len(s.G.w) <= 15 else []


CARDINALITY_POLYTOPE = Claim[Stage](
    id="cardinality-polytope",
    name="The slice Pₖ",
    title="One equation cuts out the matchings with k edges",
    statement=r"""
    The convex hull $P_k$ of the matchings with $k$ edges is the set of $x \in P$ with

    $$x(E) = k \tag{7}$$

    So the cheapest of them solves the linear program

    $$\text{minimise } \langle w, x \rangle \tag{P}$$

    subject to (4), (5), (6) and (7).
    """,
    uses=("matching-polytope", "proposition-5"),
    evidence=("exhaustive", "independent", "generated"),
    small_graphs_only=True,
    lean=("neighbours_are_close", "cardinality_polytope"),
)


@CARDINALITY_POLYTOPE.step("Neighbours differ by one edge at most", after=NEW_MATCHING)
def neighbours_have_close_sizes(s: Stage) -> Checks:
    r"""
    By Proposition 5, adjacent matchings differ by one alternating path or cycle, and
    that holds at most one edge more of one matching than of the other.
    """
    for N in others(s):
        if polytope(s).are_adjacent(s.M, N):
            yield abs(len(N) - len(s.M)) <= 1 or f"{show(s, N)} is adjacent to M̃"


@CARDINALITY_POLYTOPE.step(
    "So the cut makes no new vertex", after=NEW_MATCHING, conclusion=True
)
def slice_has_no_new_vertex(s: Stage) -> Checks:
    r"""
    A vertex of the slice is a vertex of $P$, or a point where the hyperplane crosses an
    edge of $P$. To cross it, the edge would need one end of size below $k$ and one
    above, and those differ by 2 or more. By Edmonds' polytope theorem, (4), (5) and (6)
    together say that $x \in P$.
    """
    P = polytope(s)
    odd = P.vertices(P.rows, P.size_rows(len(s.M))) ^ set(map(P.chi, rivals(s)))
    yield not odd or f"the slice and Pₖ differ at {show_point(s, min(odd))}"


WEAK_DUALITY = Claim[Stage](
    id="weak-duality",
    name="Weak duality",
    title="A solution of (D) bounds all matchings with k edges",
    statement=r"""
    The dual of (P) is

    $$\text{maximise } \sum_v y_v + \sum_U \frac{|U| - 1}{2} z_U + k \gamma \tag{D}$$

    subject to

    $$y_u + y_v + \sum_{U : e \in E[U]} z_U + \gamma \le w_e \tag{8}$$

    $$y_v \le 0 \tag{9}$$

    $$z_U \le 0 \tag{10}$$

    for all edges $e = \{u, v\}$, nodes $v$ and odd sets $U$. No matching with $k$ edges
    weighs less than the objective value of a feasible solution. We call the left side
    of (8) the *price* of $e$. The checkers use the point $(y, z, \gamma)$ given by
    (12), whenever it is feasible.
    """,
    evidence=("exhaustive", "independent", "generated"),
    small_graphs_only=True,
    lean=("weak_duality",),
)


@WEAK_DUALITY.step("A matching weighs at least its prices")
def weight_is_at_least_price(s: Stage) -> Checks:
    r"""Add up (8) over the edges of a matching $N$ of size $k$."""
    for N in rivals(s) if dual_is_feasible(s) else ():
        yield s.G.weight(N) >= sum(prices(s)[e] for e in N) or (
            f"{show(s, N)} weighs less than its prices"
        )


@WEAK_DUALITY.step("Its prices are at least the value of (D)")
def price_is_at_least_dual_value(s: Stage) -> Checks:
    r"""
    The sum counts $\gamma$ exactly $k$ times. The edges of $N$ are disjoint, so it
    counts each $y_v$ at most once, and each $z_U$ at most $(|U| - 1)/2$ times. As $y$
    and $z$ are not positive, counting them in full can only lower it.
    """
    value = dual(s).value(len(s.M))
    for N in rivals(s) if dual_is_feasible(s) else ():
        yield sum(prices(s)[e] for e in N) >= value or (
            f"the prices of {show(s, N)} sum to less than {num(value)}"
        )


CUT_FORM = Claim[Stage](
    id="cut-form",
    name="The cut form",
    title="For perfect matchings, (11) can replace (6)",
    statement=r"""
    Let $k = |V|/2$, and let $x$ satisfy (4), (5) and (7). Then (6) holds for an odd
    set $U$ exactly when

    $$x(\delta(U)) \ge 1 \tag{11}$$

    The values $\pi$ are the dual variables of this form.
    """,
    evidence=("symbolic", "exhaustive", "independent", "generated"),
    small_graphs_only=True,
    lean=("cut_form",),
)


@CUT_FORM.step("Every node is covered in full", after=("start",))
def stars_are_full(s: Stage) -> Checks:
    r"""
    The $|V|$ sums $x(\delta(v))$ add up to $2x(E) = |V|$, and none exceeds 1. So all
    equal 1. It is enough to check the vertices of (4), (5) and (7).
    """
    P = polytope(s)
    if len(s.V) % 2 == 0:
        for x in P.vertices(P.stars + P.size_rows(len(s.V) // 2)):
            for v in s.V:
                yield sum(a for e, a in zip(P.E, x, strict=True) if v in e) == 1 or (
                    f"{show_point(s, x)} does not cover node {s.name(v)} in full"
                )


@CUT_FORM.step("So both forms cut out the same set", after=("start",), conclusion=True)
def both_forms_agree(s: Stage) -> Checks:
    r"""
    Add those equations over $U$. An edge inside counts twice and an edge that leaves
    counts once: $2x(E[U]) + x(\delta(U)) = |U|$. So the first term is at most
    $|U| - 1$ exactly when the second is at least 1.
    """
    P = polytope(s)
    if len(s.V) % 2 == 0:
        rows = P.stars + P.size_rows(len(s.V) // 2)
        odd = P.vertices(rows, P.blossom_form) ^ P.vertices(rows, P.cut_form)
        yield not odd or f"only one form has the vertex {show_point(s, min(odd))}"

"""Section 3: the matching polytope, its edges, and the path that a run takes."""

from ...exact import num
from ...question.instance import inside
from ..claim import NEW_MATCHING, Checks, Claim
from ..graphs import degrees, pieces
from ..polytope import EdgeSet, Point, polytope
from ..stage import Stage, once_per_stage


def show_point(s: Stage, x: Point) -> str:
    values = zip(s.G.w, x, strict=True)
    return "(" + ", ".join(f"{s.name(e)}: {num(a)}" for e, a in values if a) + ")"


def show(s: Stage, M: EdgeSet) -> str:
    return "{" + ", ".join(map(s.name, sorted(M))) + "}"


@once_per_stage
def others(s: Stage) -> dict[EdgeSet, int]:
    """Each matching N other than M̃, with the number of components of M̃ Δ N."""
    return {N: len(pieces(s.M ^ N)) for N in polytope(s).matchings if N != s.M}


MATCHING_POLYTOPE = Claim[Stage](
    id="matching-polytope",
    name="Edmonds' polytope theorem",
    title="(4), (5) and (6) describe the matching polytope",
    statement=r"""
    The convex hull $P$ of the vectors $\chi(M)$ of all matchings is the set of $x$ with

    $$x_e \ge 0 \quad \text{for each edge } e \tag{4}$$

    $$x(\delta(v)) \le 1 \quad \text{for each node } v \tag{5}$$

    $$x(E[U]) \le \frac{|U| - 1}{2} \quad \text{for each odd set } U \tag{6}$$
    """,
    origin="cited",
    evidence=("exhaustive", "independent", "generated"),
    small_graphs_only=True,
    lean=("matching_polytope",),
)


@MATCHING_POLYTOPE.step(
    "Every matching meets the inequalities", after=("start",), conclusion=True
)
def matchings_meet_the_inequalities(s: Stage) -> Checks:
    r"""
    A node is in at most one edge, and disjoint edges inside an odd set must miss one of
    its nodes.
    """
    P = polytope(s)
    for M in P.matchings:
        yield all(row.slack(M) >= 0 for row in P.rows) or f"{show(s, M)} is cut off"


@MATCHING_POLYTOPE.step(
    "The inequalities have no other vertex", after=("start",), conclusion=True
)
def every_vertex_is_a_matching(s: Stage) -> Checks:
    r"""
    This half is Edmonds' (1965), and the paper cites it. It follows from the algorithm,
    as the page explains above. The checker lists all vertices of the inequalities,
    exactly, for the graph at hand.
    """
    P = polytope(s)
    matchings = set(map(P.chi, P.matchings))
    for x in P.vertices(P.rows):
        yield x in matchings or f"the vertex {show_point(s, x)} is no matching"


PROPOSITION_5 = Claim[Stage](
    id="proposition-5",
    name="Proposition 5",
    title="Two matchings are adjacent exactly when their difference is connected",
    statement=r"""
    Let $M$ and $N$ be different matchings. Their vertices are joined by an edge of
    $P$ if and only if the edge set $M \triangle N$ is connected. (Chvátal, 1975.)

    The checkers take $M = \widetilde{M}$, and every other matching for $N$.
    """,
    uses=("matching-polytope",),
    evidence=("exhaustive", "independent", "generated"),
    small_graphs_only=True,
    lean=("proposition_5",),
)


@PROPOSITION_5.step("The difference is made of paths and cycles", after=NEW_MATCHING)
def difference_is_paths_and_cycles(s: Stage) -> Checks:
    r"""
    A node meets at most one edge of each matching. So each component of
    $M \triangle N$ is a path or a cycle that alternates between them.
    """
    for N in others(s):
        yield max(degrees(s.M ^ N).values()) <= 2 or f"M̃ Δ {show(s, N)} branches"


@PROPOSITION_5.step(
    "Two components give another pair with the same midpoint", after=NEW_MATCHING
)
def disconnected_difference_shares_its_midpoint(s: Stage) -> Checks:
    r"""
    Let $C$ be one of several components. Then $M \triangle C$ and $N \triangle C$ are
    two further matchings, with the same midpoint as $M$ and $N$. The midpoint of an
    edge of $P$ lies between no other vertices, so $M$ and $N$ are not adjacent.
    """
    for N, count in others(s).items():
        if count > 1:
            C = frozenset(inside(pieces(s.M ^ N)[0], s.M ^ N))
            yield {s.M ^ C, N ^ C} <= others(s).keys() - {N} or (
                f"one component of M̃ Δ {show(s, N)} gives no new pair of matchings"
            )


@PROPOSITION_5.step("One component gives a face with two vertices", after=NEW_MATCHING)
def connected_difference_spans_a_face(s: Stage) -> Checks:
    r"""
    Every matching satisfies (4) and (5), so they hold on all of $P$. That is the easy
    half of Edmonds' polytope theorem. Make (4) an equation outside $M \cup N$, and (5)
    at the nodes that both cover. That defines a face. A matching in it keeps $M \cap N$
    and covers each inner node of the one component. Taking or leaving one edge there
    decides all the others, so the matching is $M$ or $N$.
    """
    for N, count in others(s).items():
        if count == 1:
            allowed, needed = s.M | N, degrees(s.M).keys() & degrees(N).keys()
            for K in others(s):
                if K <= allowed and needed <= degrees(K).keys():
                    yield K == N or f"{show(s, K)} is in the face of M̃ and {show(s, N)}"


@PROPOSITION_5.step("So adjacent means connected", after=NEW_MATCHING, conclusion=True)
def adjacent_means_connected(s: Stage) -> Checks:
    r"""
    A face with two vertices is an edge. The checker finds adjacency without looking at
    the difference, from the inequalities that both matchings meet with equality.
    """
    for N, count in others(s).items():
        adjacent = polytope(s).are_adjacent(s.M, N)
        yield adjacent == (count == 1) or (
            f"M̃ Δ {show(s, N)} is {'' if count == 1 else 'not '}connected, "
            f"yet the two are {'' if adjacent else 'not '}adjacent"
        )


COROLLARY_6 = Claim[Stage](
    id="corollary-6",
    name="Corollary 6",
    title="A run walks along edges of the polytope",
    statement=r"""
    The different matchings of a run, in order, are the vertices of a path along edges
    of $P$. Each has one edge more than the one before.
    """,
    uses=("proposition-3-ii", "proposition-5"),
    evidence=("exhaustive", "independent", "generated"),
    lean=("corollary_6",),
)


@COROLLARY_6.step("Successive matchings are adjacent", conclusion=True)
def successive_matchings_are_adjacent(s: Stage) -> Checks:
    r"""
    They differ by one path, by Proposition 3 (ii). A path is connected, so
    Proposition 5 applies.
    """
    if s.flipped:
        count = len(pieces(s.flipped))
        yield count == 1 or f"M̃ changes in {count} separate places"


@COROLLARY_6.step("Each is larger, so none comes twice", conclusion=True)
def successive_matchings_grow(s: Stage) -> Checks:
    r"""An augmenting path brings in one edge more than it takes out."""
    if s.flipped:
        yield len(s.M) == len(s.before.M) + 1 or (
            f"M̃ goes from size {len(s.before.M)} to size {len(s.M)}"
        )

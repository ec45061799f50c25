"""Proposition 1, and the bound behind it: the algorithm gives up as late as it can."""

from ...question.instance import NodeSet
from ..barriers import odd_components, tutte_berge_bound
from ..claim import Checks, Claim
from ..graphs import partners
from ..stage import Stage


def barrier(s: Stage) -> NodeSet:
    """The nodes of G that lie in 𝒮."""
    return frozenset(v for U in s.S for v in U)


TUTTE_BERGE = Claim[Stage](
    id="tutte-berge",
    name="The Tutte–Berge bound",
    title="Odd components limit the size of any matching",
    statement=r"""
    Take any set $B$ of nodes out of $G$, and let $q$ components of odd size remain.
    Then every matching of $G$ misses at least $q - |B|$ nodes, and so has at most

    $$\frac{|V| + |B| - q}{2}$$

    edges. The checkers take the nodes of $\mathcal{S}$ for $B$, and $\widetilde{M}$ for
    the matching.
    """,
    origin="ours",
    evidence=("exhaustive", "independent", "generated"),
    lean=("tutte_berge",),
)


@TUTTE_BERGE.step("An odd component cannot be paired off by itself", after=("stop",))
def odd_components_have_a_spare_node(s: Stage) -> Checks:
    r"""
    Its nodes cannot all be paired with each other, and its only neighbours are in $B$.
    So one of them is uncovered, or paired into $B$.
    """
    B, mate = barrier(s), partners(s.M)
    for U in odd_components(s.G, B):
        yield any(v not in mate or mate[v] in B for v in U) or (
            f"no node of {s.name(U)} is uncovered or paired into the barrier"
        )


@TUTTE_BERGE.step("So the bound holds", after=("stop",), conclusion=True)
def matching_is_within_the_bound(s: Stage) -> Checks:
    r"""
    At most $|B|$ components can have a pair into $B$. Each of the others holds an
    uncovered node.
    """
    bound = tutte_berge_bound(s.G, barrier(s))
    yield len(s.M) <= bound or f"M̃ has size {len(s.M)}, above the bound of {bound}"


PROPOSITION_1 = Claim[Stage](
    id="proposition-1",
    name="Proposition 1",
    title="When the algorithm stops, no matching is larger",
    statement=r"""
    If $\alpha$ is unbounded, then $|\widetilde{M}| = \nu(G)$. The nodes of
    $\mathcal{S}$ prove this, because they form a Tutte–Berge barrier.
    """,
    uses=(
        "legal-steps",
        "matching",
        "laminar-family",
        "proposition-3-i",
        "tutte-berge",
    ),
    largest_only=True,
    lean=("proposition_1",),
)


@PROPOSITION_1.step("𝒮 holds only single nodes", after=("stop",))
def s_holds_only_single_nodes(s: Stage) -> Checks:
    r"""
    By the rule of steps, a run for the largest size stops only where no walk joins $X$
    to $X$ and nothing limits $\alpha$. For a blossom $U$ in $\mathcal{S}$, (1) would
    limit $\alpha$ to $\pi(U)$.
    """
    for U in sorted(s.S, key=min):
        yield len(U) == 1 or f"blossom {s.name(U)} is in 𝒮"


@PROPOSITION_1.step("𝒯 outnumbers 𝒮 by the unmatched nodes", after=("stop",))
def t_outnumbers_s(s: Stage) -> Checks:
    r"""
    By Proposition 3 (i), each maximal set has one node that is not matched inside it.
    So by the matching invariant $M$ is a matching, and each set of $X$ holds exactly
    one uncovered node. With no walk left, $M$ pairs $\mathcal{S}$ with $\mathcal{T}
    \setminus X$. So $|\mathcal{T}| - |\mathcal{S}| = |X| = |V| - 2|\widetilde{M}|$.
    """
    yield len(s.T) - len(s.S) == len(s.unmatched) or (
        f"|𝒯| = {len(s.T)} and |𝒮| = {len(s.S)}, "
        f"with {len(s.unmatched)} nodes unmatched"
    )


@PROPOSITION_1.step("Every edge of G that leaves 𝒯 ends in 𝒮", after=("stop",))
def t_borders_only_on_s(s: Stage) -> Checks:
    r"""
    On any other edge that leaves a set of $\mathcal{T}$, the load would rise with
    $\alpha$, and (2) would limit $\alpha$. This holds for all edges of $G$, tight or
    not.
    """
    for u, v in s.G.w:
        for U, W in ((s.top[u], s.top[v]), (s.top[v], s.top[u])):
            if U in s.T and U != W:
                yield W in s.S or f"edge {s.name((u, v))} leaves 𝒯 and misses 𝒮"


@PROPOSITION_1.step("Without 𝒮, each set of 𝒯 holds an odd component", ("stop",))
def t_falls_into_odd_components(s: Stage) -> Checks:
    r"""
    Removing $\mathcal{S}$ removes all neighbours of a set of $\mathcal{T}$, so that set
    is a union of components. By the laminar invariant its size is odd, and so one of
    these components is odd.
    """
    odd = odd_components(s.G, barrier(s))
    holders = {s.top[min(C)] for C in odd if C <= s.top[min(C)]}
    for U in sorted(s.T, key=min):
        yield U in holders or f"{s.name(U)} holds no odd component of G without 𝒮"


@PROPOSITION_1.step("So no matching is larger", after=("stop",))
def no_matching_is_larger(s: Stage) -> Checks:
    r"""
    By the Tutte–Berge bound, every matching misses at least
    $|\mathcal{T}| - |\mathcal{S}|$ nodes, and $\widetilde{M}$ misses exactly that many.
    """
    bound = tutte_berge_bound(s.G, barrier(s))
    yield len(s.M) == bound or (
        f"M̃ has size {len(s.M)}, but 𝒮 only rules out sizes above {bound}"
    )

"""Proposition 1: the algorithm gives up as late as possible."""

from ..claim import Checks, Claim
from ..graphs import odd_components, tutte_berge_bound
from ..instance import NodeSet
from ..stage import Stage

PROPOSITION_1 = Claim[Stage](
    id="proposition-1",
    name="Proposition 1",
    title="When the algorithm stops, no matching is larger",
    statement=r"""
    If $\alpha$ is unbounded, then $|\widetilde{M}| = \nu(G)$. The nodes of
    $\mathcal{S}$ are the witness: they form a Tutte–Berge barrier.
    """,
    uses=("legal-steps", "laminar-family", "proposition-3-i"),
)


def barrier(s: Stage) -> NodeSet:
    """The nodes of G that lie in 𝒮."""
    return frozenset(v for U in s.S for v in U)


@PROPOSITION_1.step("𝒮 holds only single nodes", after=("stop",))
def s_holds_only_single_nodes(s: Stage) -> Checks:
    r"""For a blossom $U$ in $\mathcal{S}$, (1) would limit $\alpha$ to $\pi(U)$."""
    for U in sorted(s.S, key=min):
        yield len(U) == 1 or f"blossom {s.name(U)} is in 𝒮"


@PROPOSITION_1.step("𝒯 outnumbers 𝒮 by the unmatched nodes", after=("stop",))
def t_outnumbers_s(s: Stage) -> Checks:
    r"""
    No walk joins $X$ to $X$, so $M$ pairs $\mathcal{S}$ with $\mathcal{T} \setminus X$.
    Each set of $X$ holds exactly one uncovered node, by Proposition 3 (i). So
    $|\mathcal{T}| - |\mathcal{S}| = |X| = |V| - 2|\widetilde{M}|$.
    """
    yield len(s.T) - len(s.S) == len(s.unmatched) or (
        f"|𝒯| = {len(s.T)} and |𝒮| = {len(s.S)}, "
        f"with {len(s.unmatched)} nodes unmatched"
    )


@PROPOSITION_1.step("Every edge of G that leaves 𝒯 ends in 𝒮", after=("stop",))
def t_borders_only_on_s(s: Stage) -> Checks:
    r"""
    On any other edge that leaves a set of $\mathcal{T}$, the load would rise with
    $\alpha$, and (2) would limit it. This holds for all edges of $G$, tight or not.
    """
    for u, v in s.G.w:
        for U, W in ((s.top[u], s.top[v]), (s.top[v], s.top[u])):
            if U in s.T and U != W:
                yield W in s.S or f"edge {s.name((u, v))} leaves 𝒯 and misses 𝒮"


@PROPOSITION_1.step("Without 𝒮, each set of 𝒯 is an odd component", after=("stop",))
def t_falls_into_odd_components(s: Stage) -> Checks:
    r"""
    Each is odd, is connected by its cycles, and has just lost all its neighbours.
    """
    odd = set(odd_components(s.G, barrier(s)))
    for U in sorted(s.T, key=min):
        yield U in odd or f"{s.name(U)} is no odd component of G without 𝒮"


@PROPOSITION_1.step("So no matching is larger", after=("stop",), conclusion=True)
def no_matching_is_larger(s: Stage) -> Checks:
    r"""
    In any matching, an odd component has a node that is uncovered or paired into
    $\mathcal{S}$. At most $|\mathcal{S}|$ components can do the latter. So every
    matching misses at least $|\mathcal{T}| - |\mathcal{S}|$ nodes, and
    $\widetilde{M}$ misses exactly that many.
    """
    bound = tutte_berge_bound(s.G, barrier(s))
    yield len(s.M) == bound or (
        f"M̃ has size {len(s.M)}, but 𝒮 only rules out sizes above {bound}"
    )

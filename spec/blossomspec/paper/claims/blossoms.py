"""What a blossom keeps from the step that shrank it. The paper takes it for granted."""

from collections import defaultdict

from ...question.instance import NodeSet
from ..claim import Checks, Claim
from ..graphs import is_factor_critical, partners
from ..stage import Stage

TIGHT_BLOSSOMS = Claim[Stage](
    id="tight-blossoms",
    name="The blossom invariant",
    title="Tight edges hold each blossom together",
    statement=r"""
    The *parts* of a blossom are the largest sets of $\Omega$ inside it. After every
    step, $\widetilde{M}$ pairs all parts of a blossom but one. From the unpaired part,
    an alternating path of even length leads to each other part, along tight edges
    between the parts.
    """,
    uses=("legal-steps", "complementary-slackness", "proposition-3-i"),
    hypothesis=("tight-blossoms",),
    origin="ours",
    lean=("tight_blossoms",),
)


@TIGHT_BLOSSOMS.step("Inside a blossom, no load changes")
def inner_loads_stay(s: Stage) -> Checks:
    r"""
    By the rule of steps, only maximal sets move, and an edge inside a blossom leaves
    none of them. Blossoms are opened from the outside in, so one that stays also keeps
    its parts.
    """
    for e in s.before.inner:
        yield s.load[e] == s.before.load[e] or f"the load of {s.name(e)} changes"


@TIGHT_BLOSSOMS.step("So each part can be reached", conclusion=True)
def blossoms_hold_together(s: Stage) -> Checks:
    r"""
    The rule of steps requires exactly this of a new blossom. After that, only an
    augmentation can matter, as it changes the pairs. The new pairs still join all parts
    but one, by Proposition 3 (i), and are tight, by complementary slackness.

    Take any other part $P$. Flipping the old path to $P$ paired off all parts but $P$
    along tight edges. That pairing and the new one differ by alternating cycles, and by
    one even path between the two parts that they leave out.
    """
    links: dict[NodeSet, list[tuple[NodeSet, NodeSet]]] = defaultdict(list)
    pairs: dict[NodeSet, list[tuple[NodeSet, NodeSet]]] = defaultdict(list)
    for u, v in s.tight_among(s.inner):
        i = s.depth((u, v))
        U, link = s.chain[u][i - 1], (s.chain[u][i], s.chain[v][i])
        links[U].append(link)
        pairs[U] += [link] * ((u, v) in s.M)
    for U, parts in s.parts.items():
        yield is_factor_critical(parts, links[U], partners(pairs[U])) or (
            f"tight edges do not hold blossom {s.name(U)} together"
        )

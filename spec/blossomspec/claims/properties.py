"""Proposition 3. The paper gives no proof, so these go by the kind of step."""

from ..claim import Checks, Claim
from ..exact import num
from ..graphs import path_ends
from ..instance import inside
from ..stage import Stage

PROPOSITION_3_I = Claim[Stage](
    id="proposition-3-i",
    name="Proposition 3 (i)",
    title="Inside a blossom, all nodes but one are matched",
    statement=r"""
    After every step, each $U \in \Omega$ satisfies

    $$|\widetilde{M} \cap E[U]| = \frac{|U| - 1}{2} \tag{3}$$

    In particular this holds wherever $\pi(U) > 0$, as $\pi$ is 0 outside $\Omega$.
    """,
    uses=("legal-steps", "proposition-3-ii"),
)


@PROPOSITION_3_I.step("Shrinking makes a full set", after=("shrink",))
def new_blossom_is_full(s: Stage) -> Checks:
    r"""
    Call a set *full* if (3) holds; a singleton is. A new blossom has $2j + 1$ full
    parts, each with one node to spare, and $j$ edges of $M$ between them. These cover
    all spare nodes but one.
    """
    top = s.before.top
    for U in s.added:
        parts = len({top[v] for v in U})
        between = sum(top[u] != top[v] for u, v in inside(U, s.M))
        yield parts == 2 * between + 1 or (
            f"{s.name(U)} has {parts} parts, and {between} pairs between them"
        )


@PROPOSITION_3_I.step("Augmenting keeps a set full", after=("augment",))
def augmenting_keeps_blossoms_full(s: Stage) -> Checks:
    r"""
    By part (ii), the path runs through a blossom along an alternating piece of even
    length, if at all. So the blossom gains as many edges as it loses.
    """
    for U in s.blossoms:
        if piece := inside(U, s.flipped):
            gained = sum(e in s.M for e in piece)
            yield 2 * gained == len(piece) or (
                f"{s.name(U)} gains {gained} and loses {len(piece) - gained} pairs"
            )


@PROPOSITION_3_I.step("So every blossom is full", conclusion=True)
def blossoms_are_full(s: Stage) -> Checks:
    r"""No other step adds a set or changes $\widetilde{M}$."""
    for U in s.blossoms:
        count = len(inside(U, s.M))
        yield 2 * count == len(U) - 1 or (
            f"the pairs inside {s.name(U)} number {count}, not {len(U) // 2}"
        )


PROPOSITION_3_II = Claim[Stage](
    id="proposition-3-ii",
    name="Proposition 3 (ii)",
    title="Only augmenting changes M̃, and it does so along one path",
    statement=r"""
    Shrinking and deshrinking leave $\widetilde{M}$ as it is. An augmentation in $G'$
    changes $\widetilde{M}$ along a single augmenting path of $G$.
    """,
    uses=("legal-steps",),
)


@PROPOSITION_3_II.step("Shrinking leaves M̃ alone", after=("shrink",))
def shrinking_keeps_the_matching(s: Stage) -> Checks:
    r"""
    An odd cycle has just one way to pair off all parts but a given one. The edges of
    $M$ that vanish into the blossom do so for its base, so opening it brings back the
    same edges.
    """
    yield not s.flipped or f"the pair {s.name(s.flipped[0])} changes"


@PROPOSITION_3_II.step("Deshrinking leaves M̃ alone", after=("deshrink",))
def deshrinking_keeps_the_matching(s: Stage) -> Checks:
    r"""
    $\widetilde{M}$ is defined by opening all blossoms, and this step opens one ahead
    of time. The part left out is the one where an edge of $M$ arrives. If none
    arrives, it must be the base that the blossom was shrunk with.
    """
    yield not s.flipped or f"the pair {s.name(s.flipped[0])} changes"


@PROPOSITION_3_II.step("The path crosses a blossom in one piece", after=("augment",))
def path_crosses_blossoms_evenly(s: Stage) -> Checks:
    r"""
    A new edge of $M$ arrives at some node of the blossom, which becomes its base. Of
    the two ways round the odd cycle from the old base to the new, one has even length,
    and exactly its edges flip. Repeat this in each part on the way: the result is one
    alternating path of even length.
    """
    for U in s.blossoms:
        if piece := inside(U, s.flipped):
            yield (bool(path_ends(piece)) and len(piece) % 2 == 0) or (
                f"the change inside {s.name(U)} is not one path of even length"
            )


@PROPOSITION_3_II.step(
    "So M̃ changes along one augmenting path", after=("augment",), conclusion=True
)
def matching_changes_along_one_path(s: Stage) -> Checks:
    r"""
    The pieces fill the gaps in the path of $G'$. Its first and last set were in $X$,
    so the whole path starts and ends at uncovered nodes.
    """
    ends = path_ends(s.flipped)
    yield bool(ends) or "the pairs that change are not one path"
    for v in ends:
        yield v in s.before.unmatched or f"the path ends at matched node {s.name(v)}"


PROPOSITION_3_III = Claim[Stage](
    id="proposition-3-iii",
    name="Proposition 3 (iii)",
    title="Matched nodes stay matched",
    statement=r"""
    Once $\widetilde{M}$ covers a node, it covers it for the rest of the run, though
    the partner may change.
    """,
    uses=("proposition-3-ii",),
)


@PROPOSITION_3_III.step("Augmenting covers two more nodes", after=("augment",))
def augmenting_covers_two_more_nodes(s: Stage) -> Checks:
    r"""
    Each inner node of the path trades one edge for another, and each end gains its
    first.
    """
    changed = frozenset(s.before.unmatched) ^ frozenset(s.unmatched)
    yield (len(changed) == 2 and changed.isdisjoint(s.unmatched)) or (
        f"the nodes whose cover changes are {s.name(changed)}"
    )


@PROPOSITION_3_III.step("So no node loses its cover", conclusion=True)
def matched_nodes_stay_matched(s: Stage) -> Checks:
    r"""No other step changes $\widetilde{M}$, by part (ii)."""
    unmatched = set(s.unmatched)
    for e in sorted(s.before.M):
        for v in e:
            yield v not in unmatched or f"node {s.name(v)} was matched, and now is not"


PROPOSITION_3_IV = Claim[Stage](
    id="proposition-3-iv",
    name="Proposition 3 (iv)",
    title="Every dual step raises the unmatched sets",
    statement=r"""
    A dual step raises $\pi(U)$ by $\alpha \ge 0$ for every $U \in X$.
    """,
    uses=("legal-steps", "condition-2"),
)


@PROPOSITION_3_IV.step("X lies in 𝒯", after=("dual",))
def x_lies_in_t(s: Stage) -> Checks:
    r"""The walk with no edges is alternating, and its length is even."""
    for U in s.before.X:
        yield U in s.before.T or f"{s.name(U)} is in X, but not in 𝒯"


@PROPOSITION_3_IV.step("So X rises by α", after=("dual",), conclusion=True)
def unmatched_sets_rise(s: Stage) -> Checks:
    r"""
    All of $\mathcal{T}$ does. The rise can be 0: a blossom with value 0 in
    $\mathcal{S}$ allows no more, until it is opened.
    """
    for U in s.before.X:
        yield s.change(U) == s.alpha >= 0 or (
            f"π of unmatched {s.name(U)} moves by {num(s.change(U))}, "
            f"in a step with α = {num(s.alpha)}"
        )

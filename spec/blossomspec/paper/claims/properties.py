"""Proposition 3. The paper gives no proof, so these go by the kind of step."""

from ...exact import num
from ...question.instance import inside
from ..claim import Checks, Claim
from ..graphs import alternating_ends, is_factor_critical, partners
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
    uses=("legal-steps",),
    hypothesis=("matching", "proposition-3-i"),
    lean=("proposition_3_i",),
)


@PROPOSITION_3_I.step("Shrinking makes a full set", after=("shrink",))
def new_blossom_is_full(s: Stage) -> Checks:
    r"""
    Call a set *full* if (3) holds for it. Every singleton is full, and a new blossom
    has $2j + 1$ full parts. By the matching invariant, each part has one node that is
    not matched inside it, and so at most one pair leaves it. By the rule of steps, $j$
    pairs join the parts. They cover all but one of those $2j + 1$ nodes.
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
    The rule changes the pairs inside a blossom along an alternating path of even
    length, if at all. So the blossom gains as many pairs as it loses.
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
    Only an augmentation changes $\widetilde{M}$; shrinking and deshrinking do not.
    Every augmenting path of $G'$ can be flipped by a legal step. Every augmentation
    changes $\widetilde{M}$ along a single augmenting path of $G$.
    """,
    uses=("legal-steps", "proposition-3-i"),
    hypothesis=("matching", "tight-blossoms"),
    lean=("proposition_3_ii", "augmenting_path_can_be_flipped"),
)


@PROPOSITION_3_II.step(
    "No other step changes M̃",
    after=("start", "shrink", "dual", "deshrink", "stop"),
    conclusion=True,
)
def other_steps_keep_the_matching(s: Stage) -> Checks:
    r"""
    The paper gets $\widetilde{M}$ by opening all blossoms, which leaves a choice
    wherever their parts can be paired in two ways. So our states hold $\widetilde{M}$
    itself, and by the rule of steps a blossom is shrunk and opened with the pairs that
    it has.
    """
    yield not s.flipped or f"the pair {s.name(s.flipped[0])} changes"


@PROPOSITION_3_II.step("A blossom can be turned to any node", after=("augment",))
def blossoms_can_be_turned(s: Stage) -> Checks:
    r"""
    To *turn* a blossom to its node $v$ is to flip an alternating path of even length
    from its base to $v$, which also turns each smaller blossom that it meets. We find
    that path by induction on the depth of nesting. By the blossom invariant, such a
    path leads among the parts to the one that holds $v$. If the parts form an odd
    cycle, it goes round the side of even length, but the argument needs no cycle.

    Flip that path. Each part on it gets one new pair, which for the last part arrives
    at $v$. Turn each part to the node where its new pair arrives, and the pieces join
    up. The same turns carry out any augmenting path of $G'$.
    """
    b = s.before
    for U in b.blossoms:
        if inside(U, s.flipped):
            edges, mate = b.tight_among(inside(U, b.inner)), partners(inside(U, b.M))
            yield is_factor_critical(U, edges, mate) or (
                f"no even path of tight edges leads to some node of {s.name(U)}"
            )


@PROPOSITION_3_II.step(
    "So M̃ changes along one augmenting path", after=("augment",), conclusion=True
)
def matching_changes_along_one_path(s: Stage) -> Checks:
    r"""
    By Proposition 3 (i) and the matching invariant, each maximal set has exactly one
    base, and only there can an old pair leave it. The path in $G'$ enters a set by a
    new pair. The path that turns the set leads on from there to the base, beginning
    with an old pair and ending with a new one, or has no edge at all.

    At the base, the path either leaves by the old pair, or ends, if the set is in $X$.
    In the second case the base was uncovered. So the pieces form one alternating path
    between uncovered nodes.
    """
    ends = alternating_ends(s.lost, s.gained)
    yield bool(ends) or "the pairs that change are not one alternating path"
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
    lean=("proposition_3_iii",),
)


@PROPOSITION_3_III.step("Augmenting covers two more nodes", after=("augment",))
def augmenting_covers_two_more_nodes(s: Stage) -> Checks:
    r"""
    By Proposition 3 (ii), an augmentation flips one augmenting path. Each inner node of
    the path trades one pair for another, and each end gains its first pair.
    """
    changed = frozenset(s.before.unmatched) ^ frozenset(s.unmatched)
    yield (len(changed) == 2 and changed.isdisjoint(s.unmatched)) or (
        f"the nodes whose cover changes are {s.name(changed)}"
    )


@PROPOSITION_3_III.step("So no matched node becomes unmatched", conclusion=True)
def matched_nodes_stay_matched(s: Stage) -> Checks:
    r"""No other step changes $\widetilde{M}$."""
    unmatched = set(s.unmatched)
    for e in sorted(s.before.M):
        for v in e:
            yield v not in unmatched or f"node {s.name(v)} was matched, and now is not"


PROPOSITION_3_IV = Claim[Stage](
    id="proposition-3-iv",
    name="Proposition 3 (iv)",
    title="Every dual step raises the unmatched sets",
    statement=r"""
    Under Condition 2, a dual step that moves anything raises $\pi(U)$ for every
    $U \in X$.
    """,
    uses=("legal-steps", "condition-2"),
    lean=("proposition_3_iv",),
)


@PROPOSITION_3_IV.step("X lies in 𝒯", after=("dual",))
def x_lies_in_t(s: Stage) -> Checks:
    r"""The walk with no edges is alternating, and its length is even."""
    for U in s.before.X:
        yield U in s.before.T or f"{s.name(U)} is in X, but not in 𝒯"


@PROPOSITION_3_IV.step("So X rises", after=("dual",), conclusion=True)
def unmatched_sets_rise(s: Stage) -> Checks:
    r"""
    By the rule of steps, only $\mathcal{S}$ and $\mathcal{T}$ move, and $\mathcal{T}$
    does not fall. By Condition 2, if one of them moves then all of $\mathcal{T}$ does.
    That the amounts are equal is not needed here.
    """
    if any(s.change(U) != 0 for U in s.Omega):
        for U in s.before.X:
            yield s.change(U) > 0 or (
                f"π of unmatched {s.name(U)} moves by {num(s.change(U))}"
            )

"""Condition 2, and what it buys: Corollary 4."""

from ...exact import num
from ..claim import Checks, Claim
from ..stage import Stage

CONDITION_2 = Claim[Stage](
    id="condition-2",
    name="Condition 2",
    title="All dual values start equal and move by one common amount",
    statement=r"""
    Every node starts with the same value $\beta$, and every larger set with 0. In a
    dual step, all sets of $\mathcal{T}$ rise by the same $\alpha$, and so
    all sets of $\mathcal{S}$ fall by it.

    This is a requirement on the solver, not a theorem. The algorithm in Section 2 of
    the paper meets it.
    """,
    lean=("Condition2", "figure_2"),
)


@CONDITION_2.step("The values start equal", after=("start",), conclusion=True)
def values_start_equal(s: Stage) -> Checks:
    r"""
    Section 2 takes $\beta = 0$. Any $\beta$ that satisfies (2) will do, and
    $\beta = \min(0, \min w / 2)$ always does.
    """
    for U in s.blossoms:
        yield s.pi[U] == 0 or f"{s.name(U)} starts at π = {num(s.pi[U])}, not 0"
    start = [s.pi[frozenset([v])] for v in s.V]
    for v in s.V:
        yield start[v] == start[0] or (
            f"node {s.name(v)} starts at π = {num(start[v])}, "
            f"but node {s.name(0)} at {num(start[0])}"
        )


@CONDITION_2.step("The values move by one amount", after=("dual",), conclusion=True)
def values_move_by_one_amount(s: Stage) -> Checks:
    r"""
    There is one $\alpha$ for the whole graph, and every tree moves in every dual step.
    The sets of $\mathcal{S}$ fall by that $\alpha$, which keeps their matched edges
    tight.
    """
    for U in s.before.Omega_max:
        if direction := s.before.direction(U):
            yield s.change(U) == direction * s.alpha or (
                f"π of {s.name(U)} moves by {num(s.change(U))}, "
                f"in a step with α = {num(s.alpha)}"
            )


COROLLARY_4 = Claim[Stage](
    id="corollary-4",
    name="Corollary 4",
    title="Unmatched nodes have the largest π*",
    statement=r"""
    Under Condition 2, after every step, $\pi^*(v) = \pi^*_{\max}$ for each node $v$
    that the current matching $\widetilde{M}$ leaves uncovered.
    """,
    uses=(
        "legal-steps",
        "condition-2",
        "proposition-3-i",
        "proposition-3-iii",
        "proposition-3-iv",
    ),
    hypothesis=("corollary-4",),
    lean=("corollary_4",),
)


@COROLLARY_4.step("All nodes start with the same π*", after=("start",))
def nodes_start_level(s: Stage) -> Checks:
    r"""By Condition 2, $\pi^*(v) = \beta$ for every node."""
    for v in s.V:
        yield s.pi_star[v] == s.pi_max or f"node {s.name(v)} starts behind"


@COROLLARY_4.step(
    "Only a dual step moves π*", after=("augment", "shrink", "deshrink", "stop")
)
def only_dual_steps_move_pi_star(s: Stage) -> Checks:
    r"""
    By the rule of steps, no other step moves $\pi$, and a set has value 0 when it
    enters or leaves $\Omega$.
    """
    for v in s.V:
        yield s.pi_star[v] == s.before.pi_star[v] or f"π* of {s.name(v)} moves"


@COROLLARY_4.step("A dual step adds at most α to any π*", after=("dual",))
def no_node_gains_more_than_alpha(s: Stage) -> Checks:
    r"""
    Of the sets that hold $v$, only the maximal one moves. So $\pi^*(v)$ changes by
    $\alpha$, by $-\alpha$, or not at all.
    """
    for v in s.V:
        gain = s.pi_star[v] - s.before.pi_star[v]
        yield gain == s.before.direction(s.before.top[v]) * s.alpha or (
            f"π* of {s.name(v)} moves by {num(gain)}, but α = {num(s.alpha)}"
        )


@COROLLARY_4.step("An unmatched node gains all of α", after=("dual",))
def unmatched_nodes_gain_alpha(s: Stage) -> Checks:
    r"""
    By Proposition 3 (i), an unmatched node is the one node of its maximal set that is
    not matched inside. So that set is in $X$, and by Proposition 3 (iv) it is among
    those that rise, all by $\alpha \ge 0$.
    """
    for v in s.unmatched:
        gain = s.pi_star[v] - s.before.pi_star[v]
        yield gain == s.alpha or f"unmatched node {s.name(v)} gains only {num(gain)}"


@COROLLARY_4.step("So unmatched nodes have the largest π*", conclusion=True)
def unmatched_nodes_have_maximum_pi_star(s: Stage) -> Checks:
    r"""
    By Proposition 3 (iii), a node that is unmatched now was so before the step. It had
    the largest $\pi^*$ then, and no other node has gained more.
    """
    for v in s.unmatched:
        yield s.pi_star[v] == s.pi_max or (
            f"node {s.name(v)} is unmatched with π* = {num(s.pi_star[v])}, "
            f"but π*_max = {num(s.pi_max)}"
        )

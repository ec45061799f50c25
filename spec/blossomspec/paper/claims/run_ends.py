"""Why a run ends. The paper leaves that to the textbooks."""

from dataclasses import dataclass, replace

from ...question.instance import NodeSet
from ..claim import Checks, Claim
from ..graphs import evenly_reached, neighbours
from ..stage import Stage

RUN_ENDS = Claim[Stage](
    id="run-ends",
    name="Termination",
    title="A run that wastes no step ends within O(|V|²) steps",
    statement=r"""
    The rule of steps alone allows a run that never ends. A *phase* begins at the start
    and after each augmentation. Call it *brisk* if, under Condition 2,

    - it shrinks a blossom only where an alternating path of even length then leads to
      it from $X$;
    - it takes a dual step only where no walk joins $X$ to $X$, and as long a one as it
      can;
    - it opens just the blossoms of $\mathcal{S}$ that a dual step leaves at 0, and does
      so before the next shrink or dual step.

    A brisk phase can go on for as long as anything limits $\alpha$. It takes at most
    $3|V|$ steps besides its augmentation or the stop, and there are at most
    $|V|/2 + 1$ phases. So a run of brisk phases ends, within
    $(|V|/2 + 1)(3|V| + 1) + 1$ steps.
    """,
    uses=(
        "legal-steps",
        "laminar-family",
        "dual-feasibility",
        "complementary-slackness",
        "tight-blossoms",
        "condition-2",
        "proposition-3-i",
        "proposition-3-ii",
    ),
    origin="ours",
    lean=(
        "step_is_at_hand",
        "phase_is_short",
        "run_ends",
        "final_run_could_stop",
        "total_correctness",
    ),
)


@dataclass(frozen=True)
class Phase:
    """What a brisk phase has done so far."""

    steps: int = 0
    shrunk: frozenset[NodeSet] = frozenset()
    reached: NodeSet = frozenset()  # the nodes of 𝒯 in its dual steps, and of `shrunk`
    spent: frozenset[NodeSet] = frozenset()  # the blossoms that it has yet to open

    def then(self, s: Stage) -> "Phase | None":
        """After one more step, or None if that step is not brisk."""
        b, p = s.before, replace(self, steps=self.steps + 1)
        if s.kind == "shrink" and not p.spent and len(s.added) == 1:
            U, around = s.added[0], neighbours(s.G_prime)
            if any(U in evenly_reached(root, around, s.mate) for root in s.X):
                return replace(p, shrunk=p.shrunk | {U}, reached=p.reached | U)
        elif s.kind == "dual" and not p.spent and not b.has_walk:
            alpha = b.largest_alpha
            if alpha is not None and all(
                s.change(U) == b.direction(U) * alpha for U in b.Omega_max
            ):
                spent = frozenset(U for U in b.S if len(U) > 1 and s.pi.get(U) == 0)
                return replace(p, reached=p.reached.union(*b.T), spent=spent)
        elif s.kind == "deshrink" and s.removed and p.spent.issuperset(s.removed):
            return replace(p, spent=p.spent.difference(s.removed))
        return None


def phase(s: Stage) -> Phase | None:
    """The phase up to this stage, or None if it is not brisk, or is over."""
    stages = [s]
    while "phase" not in stages[-1].derived and stages[-1].before is not stages[-1]:
        stages.append(stages[-1].before)
    found: Phase | None = None
    for t in reversed(stages):
        if "phase" not in t.derived:
            begins = t.kind in ("start", "augment")
            t.derived["phase"] = Phase() if begins else found and found.then(t)
        found = t.derived["phase"]
    return found


@RUN_ENDS.step("A brisk step is always possible", after=("dual",))
def a_step_is_at_hand(s: Stage) -> Checks:
    r"""
    If a blossom is due to be opened, open it. It is still maximal, because nothing has
    been shrunk since it was in $\mathcal{S}$. Otherwise take a shortest alternating
    walk from $X$ to $X$. If it is a path, Proposition 3 (ii) flips it. If not, its
    first repeated node closes an odd cycle at the end of an even path, which the rule
    of steps lets us shrink.

    If there is no such walk, take the longest dual step, unless nothing limits it. Its
    length is not negative, by dual feasibility. The checker tests only this last case.
    """
    if (alpha := s.before.largest_alpha) is not None:
        yield alpha >= 0 or "every dual step breaks (1) or (2)"


@RUN_ENDS.step("What a tree has reached stays in 𝒯", after=("dual",))
def reached_nodes_stay_in_t(s: Stage) -> Checks:
    r"""
    Consider a dual step, and an earlier moment of its phase with no dual step in
    between. Let an even path lead from $X$ to the set of a node $v$ at that moment.
    Flip that path and turn the blossoms on it, so that $v$ becomes the base of the last
    one. That gives a matching $N$ as large as $\widetilde{M}$ which misses $v$. Its
    edges are still tight, by complementary slackness and the blossom invariant. At most
    one of them leaves any set that was then in $\Omega$, by Proposition 3 (i).

    Suppose that all sets of $\mathcal{S}$ were in $\Omega$ at that moment. Each set of
    $\mathcal{T}$ is odd, so $N$ misses one of its nodes or pairs one into
    $\mathcal{S}$, and the latter happens at most $|\mathcal{S}|$ times. That leaves
    $|\mathcal{T}| - |\mathcal{S}| = |X|$ missed nodes in $\mathcal{T}$, which are all
    that $N$ misses. So $v$ lies in $\mathcal{T}$.

    If any sets of $\mathcal{S}$ had been shrunk since the last dual step, this argument
    would put the latest of them in $\mathcal{T}$, which is impossible. So the
    supposition holds at every such moment, and $\mathcal{T}$ holds all new blossoms. It
    also holds the $\mathcal{T}$ of the last dual step, whose paths stayed tight by
    Condition 2.
    """
    if phase(s) and (p := phase(s.before)):
        for v in sorted(p.reached):
            yield s.before.top[v] in s.before.T or f"node {s.name(v)} has left 𝒯"


@RUN_ENDS.step("So only old blossoms are opened", after=("deshrink",))
def only_old_blossoms_are_opened(s: Stage) -> Checks:
    r"""
    A blossom that the phase shrinks is in $\mathcal{S}$ at none of its dual steps, so
    the phase does not open it. By the laminar invariant, $\Omega$ holds fewer than
    $|V|/2$ blossoms at a time. So there are fewer than $|V|/2$ shrinks, and fewer than
    $|V|/2$ deshrinks.
    """
    if p := phase(s):
        for U in s.removed:
            yield U not in p.shrunk or f"{s.name(U)} was shrunk in this very phase"


@RUN_ENDS.step("Between two dual steps in a row, 𝒯 grows", after=("dual",))
def t_grows_between_dual_steps(s: Stage) -> Checks:
    r"""
    The first of the two steps went as far as it could, yet it left no blossom to open
    and no walk from $X$ to $X$. So an edge became tight from $\mathcal{T}$ to a set in
    no tree, whose partner is now in $\mathcal{T}$. As $\mathcal{T}$ loses no node, this
    happens fewer than $|V|$ times.
    """
    if s.before.kind == "dual" and (now := phase(s)) and (p := phase(s.before)):
        yield now.reached > p.reached or "𝒯 has gained no node"


@RUN_ENDS.step("So the phase is short", conclusion=True)
def brisk_phases_are_short(s: Stage) -> Checks:
    r"""
    Every other dual step comes just before a shrink, a deshrink or the end of the
    phase. So there are at most $2|V|$ dual steps, and at most $3|V|$ steps in all. Each
    phase but the last adds a pair.
    """
    if p := phase(s):
        yield p.steps <= 3 * len(s.V) or f"a brisk phase has taken {p.steps} steps"

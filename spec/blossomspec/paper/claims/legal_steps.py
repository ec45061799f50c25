"""Section 2: what each kind of step may do. This is the algorithm's definition.

The rules derive things only from the state before the step, `b`. Of the new state
they read just M̃, Ω and π, so they lean on no claim that is proved from them.
"""

from functools import partial

from ...exact import num
from ...question.instance import delta, edge, inside
from ..claim import Checks, Claim
from ..graphs import alternating_ends, degrees, is_factor_critical
from ..stage import Stage

LEGAL_STEPS = Claim[Stage](
    id="legal-steps",
    name="The rule of steps",
    title="Each step is a legal step of its kind",
    statement=r"""
    A run is a *start*, then any sequence of *augment*, *shrink*, *dual* and *deshrink*
    steps, then a *stop*. The rules below define these steps completely, and every step
    that they accept preserves the invariants. They leave a solver free to choose the
    order of steps, the path or blossom, and how far each tree moves.

    A run has a *goal*, which says where it may stop. Unless another is named, that is
    a matching of the largest size.
    """,
    lean=("Legal",),
)
rule = partial(LEGAL_STEPS.step, conclusion=True)


@rule("A run goes from one start to one stop")
def run_goes_from_start_to_stop(s: Stage) -> Checks:
    r"""The first step is the only start, and nothing follows a stop."""
    if s.number == 1:
        yield s.kind == "start" or "a run must begin with a start"
    else:
        yield s.kind != "start" or "the run starts a second time"
        yield s.before.kind != "stop" or "the run has already stopped"


@rule("A step changes only what its kind may change")
def steps_keep_to_their_part(s: Stage) -> Checks:
    r"""
    Only shrinking adds to $\Omega$, and only deshrinking takes from it. Only
    augmenting changes $\widetilde{M}$. Only a dual step moves $\pi$, which is 0
    outside $\Omega$.
    """
    if s.kind != "shrink":
        yield not s.added or f"{s.name(s.added[0])} enters Ω"
    if s.kind != "deshrink":
        yield not s.removed or f"{s.name(s.removed[0])} leaves Ω"
    if s.kind != "augment":
        yield not s.flipped or f"the pair {s.name(s.flipped[0])} changes"
    yield len(s.state.pairs) == len(s.M) or "a pair is listed twice"
    if s.kind != "dual":
        for U in s.Omega + s.removed:
            yield s.change(U) == 0 or f"π of {s.name(U)} moves by {num(s.change(U))}"


@rule("Start: single nodes, and no pairs", after=("start",))
def start_is_empty(s: Stage) -> Checks:
    r"""
    $M$ is empty, and $\Omega$ holds just the singletons. The values at the two ends of
    an edge add up to no more than its weight.
    """
    yield not s.M or f"the pair {s.name(min(s.M))} is matched from the start"
    single = [frozenset([v]) for v in s.V]
    odd = sorted(s.pi.keys() ^ single, key=sorted)
    yield not odd or f"Ω differs from the singletons by {s.name(odd[0])}"
    for (u, v), w in s.G.w.items():
        yield s.pi[single[u]] + s.pi[single[v]] <= w or (
            f"the ends of edge {s.name((u, v))} start above its weight {num(w)}"
        )


@rule("Augment: flip a path of G′ from X to X", after=("augment",))
def augment_flips_a_path(s: Stage) -> Checks:
    r"""
    Each new pair is a tight edge. Between maximal sets, the pairs that are gained and
    those that are lost alternate along one path, and both ends of that path are in $X$.
    """
    b, top = s.before, s.before.top
    for e in s.gained:
        yield e in s.G.w or f"the pair {s.name(e)} is not an edge"
        yield b.slack(e) == 0 or f"edge {s.name(e)} is not tight"
    lost, gained = (
        [edge(min(top[u]), min(top[v])) for u, v in edges if top[u] != top[v]]
        for edges in (s.lost, s.gained)
    )
    ends = alternating_ends(lost, gained)
    yield bool(ends) or "the edges that change are not one alternating path in G′"
    for v in ends:
        yield top[v] in b.X or f"the path ends at {s.name(top[v])}, not in X"


@rule("Augment: turn the blossoms on the way", after=("augment",))
def augment_turns_blossoms(s: Stage) -> Checks:
    r"""
    A blossom's *base* is its node that is not matched inside. If a new pair arrives
    from outside at another node, the blossom is *turned*: the pairs that change inside
    it form one alternating path of even length, from the base to that node. In any
    other blossom, no pair changes. This holds at every depth.
    """
    for U in s.before.blossoms:
        lost, gained = inside(U, s.lost), inside(U, s.gained)
        matched = degrees(inside(U, s.before.M)).keys()
        arrivals = matched & degrees(delta(U, s.gained)).keys()
        for v in arrivals:
            ends = sorted(U - matched | {v})
            yield (
                len(lost) == len(gained) and alternating_ends(lost, gained) == ends
            ) or (
                f"the change inside {s.name(U)} is not an even path from its base to "
                "the new pair"
            )
        if not arrivals:
            yield not lost + gained or f"{s.name(U)} keeps its base, but not its pairs"


@rule("Shrink: merge a blossom of G′", after=("shrink",))
def shrink_merges_a_blossom(s: Stage) -> Checks:
    r"""
    One set enters $\Omega$. Its *parts* are nodes of $G'$, and $M$ pairs all of them
    but one. From the unpaired part, an alternating path of even length leads to each
    other part, along edges of $G'$ inside the set. An odd cycle is the usual case. Two
    triangles that share a node also qualify, though no cycle visits all their parts.
    """
    yield len(s.added) == 1 or f"{len(s.added)} sets enter Ω, not one"
    U, b = s.added[0], s.before
    parts = {b.top[v] for v in U}
    yield all(P < U for P in parts) or f"{s.name(U)} is not made of maximal sets"
    mate = {P: Q for P, Q in b.mate.items() if P in parts and Q in parts}
    spare = len(parts) - len(mate)
    yield spare == 1 or f"M leaves {spare} parts of {s.name(U)} unpaired, not one"
    edges = [(b.top[u], b.top[v]) for u, v in b.tight_among(inside(U, b.outer))]
    yield is_factor_critical(parts, edges, mate) or (
        f"{s.name(U)} is not a blossom of tight edges"
    )


@rule("Dual: raise 𝒯 and lower 𝒮", after=("dual",))
def dual_step_raises_t_and_lowers_s(s: Stage) -> Checks:
    r"""
    Values may rise on $\mathcal{T}$ and fall on $\mathcal{S}$; all others stay the
    same. While an alternating walk joins $X$ to $X$, the two sets overlap and nothing
    can move. The two ends of an edge of $M$ move by opposite amounts. This rule does
    not require all trees to move by the same amount.
    """
    b = s.before
    for U in s.Omega:
        change = s.change(U)
        if b.has_walk:
            yield change == 0 or "π moves although a walk joins X to X"
        if U not in b.T:
            yield change <= 0 or f"π of {s.name(U)} rises, but it is not in 𝒯"
        if U not in b.S:
            yield change >= 0 or f"π of {s.name(U)} falls, but it is not in 𝒮"
    for U, W in b.mate.items():
        yield s.change(U) == -s.change(W) or (
            f"π of {s.name(U)} moves by {num(s.change(U))}, "
            f"but π of its partner {s.name(W)} by {num(s.change(W))}"
        )


@rule("Dual: stay within (1) and (2)", after=("dual",))
def dual_step_has_room(s: Stage) -> Checks:
    r"""
    A blossom falls by no more than its value. Where an edge leaves a set of
    $\mathcal{T}$, the maximal sets at its ends rise, together, by at most its slack.
    """
    b = s.before
    for U in b.blossoms:
        yield -s.change(U) <= b.pi[U] or (
            f"blossom {s.name(U)} falls by {num(-s.change(U))} from {num(b.pi[U])}"
        )
    rise, in_t = list(map(s.change, b.top)), [U in b.T for U in b.top]
    for u, v in (e for e in b.outer if in_t[e[0]] or in_t[e[1]]):
        yield rise[u] + rise[v] <= b.slack((u, v)) or (
            f"the ends of edge {s.name((u, v))} rise by {num(rise[u] + rise[v])}, "
            f"but its slack was {num(b.slack((u, v)))}"
        )


@rule("Deshrink: open maximal blossoms", after=("deshrink",))
def deshrink_opens_maximal_blossoms(s: Stage) -> Checks:
    r"""
    One or more blossoms leave $\Omega$, from the outside in. As $\pi$ does not move,
    each had value 0.
    """
    yield bool(s.removed) or "no set leaves Ω"
    for U in s.removed:
        yield len(U) > 1 or f"the singleton {s.name(U)} leaves Ω"
        stays = [W for W in s.before.chain[min(U)] if U < W and W in s.pi]
        yield not stays or f"{s.name(U)} lies inside a blossom that stays"


@rule("Stop: M̃ is perfect, or α is unbounded", after=("stop",))
def stop_is_final(s: Stage) -> Checks:
    r"""
    The paper's algorithm stops here, and its goal is the largest size. No alternating
    walk joins $X$ to $X$, and neither (1) nor (2) limits a dual step. A perfect
    matching is the case where $X$, $\mathcal{S}$ and $\mathcal{T}$ are empty.
    """
    if s.goal.size == "max":
        yield not s.before.has_walk or "an alternating walk still joins X to X"
        alpha = s.before.largest_alpha
        yield alpha is None or f"α is not unbounded, but at most {num(alpha)}"


@rule("Or stop at the size that was asked for", after=("stop",))
def stop_has_its_size(s: Stage) -> Checks:
    r"""The goal of a run may be a given number of pairs, or a perfect matching."""
    size, k, n = s.goal.size, len(s.before.M), len(s.V)
    if size == "perfect":
        yield 2 * k == n or f"M̃ should be perfect, but covers {2 * k} of {n} nodes"
    elif size not in ("max", "any"):
        yield k == size or f"M̃ should have size {num(size)}, but has size {k}"


@rule("Or stop where γ reaches twice the unmatched cost", after=("stop",))
def stop_is_at_the_cost(s: Stage) -> Checks:
    r"""
    If any size will do, let each unmatched node cost $c$, which may be 0. The run may
    stop when two things hold. The last augmentation added at most $2c$ to the weight.
    Also, $\gamma = 2\pi^*_{\max}$ has reached $2c$, or one more dual step could take it
    there.
    """
    if (limit := s.goal.gamma) is not None:
        if (gain := s.last_gain) is not None:
            yield gain <= limit or (
                f"it stops too late: its last pair added {num(gain)}, over {num(limit)}"
            )
        if (alpha := s.before.largest_alpha) is not None:
            gamma = 2 * s.before.pi_max
            yield gamma + 2 * alpha >= limit or (
                f"it stops too soon: γ = {num(gamma)} has yet to reach {num(limit)}"
            )

"""Section 2: what each kind of step may do. This is the algorithm's definition."""

from ..claim import Checks, Claim
from ..exact import num
from ..graphs import is_factor_critical, path_ends
from ..instance import edge
from ..stage import Stage

LEGAL_STEPS = Claim[Stage](
    id="legal-steps",
    name="The rule of steps",
    title="Each step is a legal step of its kind",
    statement=r"""
    A run is a *start*, then any sequence of *augment*, *shrink*, *dual* and *deshrink*
    steps, then a *stop*. The rules below define them. They leave open all that the
    proofs leave open: the order of steps, the path or blossom, and how long a dual
    step is.
    """,
)


@LEGAL_STEPS.step("A run goes from one start to one stop")
def run_goes_from_start_to_stop(s: Stage) -> Checks:
    r"""The first step is the only start, and nothing follows a stop."""
    if s.number == 1:
        yield s.kind == "start" or "a run must begin with a start"
    else:
        yield s.kind != "start" or "the run starts a second time"
        yield s.before.kind != "stop" or "the run has already stopped"


@LEGAL_STEPS.step("Start: nothing is matched or shrunk", after=("start",))
def start_is_empty(s: Stage) -> Checks:
    r"""$M$ is empty, and $\Omega$ holds only the singletons."""
    yield not s.M or f"the pair {s.name(min(s.M))} is matched from the start"
    yield not s.blossoms or f"{s.name(s.blossoms[0])} is shrunk from the start"


@LEGAL_STEPS.step("A step changes only what is its to change")
def steps_keep_to_their_part(s: Stage) -> Checks:
    r"""
    Only shrinking adds to $\Omega$, only deshrinking takes from it, and only a dual
    step moves $\pi$, which is 0 outside $\Omega$. A dual step and a stop leave the
    matching alone.
    """
    if s.kind != "shrink":
        yield not s.added or f"{s.name(s.added[0])} enters Ω"
    if s.kind != "deshrink":
        yield not s.removed or f"{s.name(s.removed[0])} leaves Ω"
    if s.kind != "dual":
        for U in s.Omega + s.removed:
            yield s.change(U) == 0 or f"π of {s.name(U)} moves by {num(s.change(U))}"
    if s.kind in ("dual", "stop"):
        yield not s.flipped or f"the pair {s.name(s.flipped[0])} changes"


@LEGAL_STEPS.step("Augment: flip a path of G′ from X to X", after=("augment",))
def augment_flips_a_path(s: Stage) -> Checks:
    r"""
    The edges that change between maximal sets are tight, and they form one path in
    $G'$ whose ends are both in $X$. Such a path alternates, since it is the difference
    of two matchings.
    """
    top = s.before.top
    outer = [(u, v) for u, v in s.flipped if top[u] != top[v]]
    for e in outer:
        yield s.before.slack(e) == 0 or f"edge {s.name(e)} is not tight"
    ends = path_ends([edge(min(top[u]), min(top[v])) for u, v in outer])
    yield bool(ends) or "the edges that change are not one path in G′"
    for v in ends:
        yield top[v] in s.before.X or f"the path ends at {s.name(top[v])}, not in X"


@LEGAL_STEPS.step("Shrink: merge a blossom of G′", after=("shrink",))
def shrink_merges_a_blossom(s: Stage) -> Checks:
    r"""
    One set enters $\Omega$. Its *parts* are nodes of $G'$ on an odd cycle, and $M$
    pairs all of them but one, the *base*. A state does not name the cycle, so we
    check a consequence: whichever part is left out, tight edges can pair off the rest.
    What else the cycle gives is checked in Proposition 3 (ii).
    """
    yield len(s.added) == 1 or f"{len(s.added)} sets enter Ω, not one"
    U, b = s.added[0], s.before
    parts = {b.top[v] for v in U}
    yield all(P < U for P in parts) or f"{s.name(U)} is not made of maximal sets"
    edges = [(P, Q) for P, Q in b.G_prime if P in parts and Q in parts]
    mate = {P: Q for P, Q in b.mate.items() if P in parts and Q in parts}
    paired = all(mate.get(Q) == P for P, Q in mate.items())
    yield (paired and is_factor_critical(parts, edges, mate)) or (
        f"{s.name(U)} is not a blossom of tight edges"
    )


@LEGAL_STEPS.step("Dual: raise 𝒯 and lower 𝒮", after=("dual",))
def dual_step_raises_t_and_lowers_s(s: Stage) -> Checks:
    r"""
    Values may rise on $\mathcal{T}$ and fall on $\mathcal{S}$; all others stay. While
    an alternating walk joins $X$ to $X$, the two sets overlap and nothing can move.
    The two ends of an edge of $M$ move by opposite amounts, and the step ends before
    (1) or (2) would break; we check those two rules as complementary slackness and
    dual feasibility. That all trees move alike is Condition 2.
    """
    for U in s.Omega:
        if change := s.change(U):
            yield not s.before.has_walk or "π moves although a walk joins X to X"
            yield change * s.before.direction(U) > 0 or (
                f"π of {s.name(U)} moves by {num(change)}, "
                f"but it is not in {'𝒯' if change > 0 else '𝒮'}"
            )


@LEGAL_STEPS.step("Deshrink: open maximal blossoms", after=("deshrink",))
def deshrink_opens_maximal_blossoms(s: Stage) -> Checks:
    r"""
    One or more blossoms leave $\Omega$, from the outside in. As $\pi$ does not move,
    each had value 0.
    """
    yield bool(s.removed) or "no set leaves Ω"
    for U in s.removed:
        yield s.top[min(U)] < U or f"{s.name(U)} lies inside a blossom that stays"


@LEGAL_STEPS.step("Stop: M̃ is perfect, or α is unbounded", after=("stop",))
def stop_is_final(s: Stage) -> Checks:
    r"""
    No walk is left, and neither (1) nor (2) limits a dual step. A perfect matching is
    the case where $X$, $\mathcal{S}$ and $\mathcal{T}$ are empty.
    """
    yield not s.has_walk or "an alternating walk still joins X to X"
    alpha = s.largest_alpha
    yield alpha is None or f"α is not unbounded, but at most {num(alpha)}"

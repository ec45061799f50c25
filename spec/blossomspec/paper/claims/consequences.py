"""Section 5, and four consequences that the paper does not state."""

from ...exact import num
from ..claim import Checks, Claim
from ..duality import Dual, dual, dual_moved_to, is_feasible
from ..stage import Stage, once_per_stage

BEST_OF_ANY_SIZE = Claim[Stage](
    id="best-of-any-size",
    name="The best of any size",
    title="The same run finds the best matching of any size",
    statement=r"""
    Under Condition 2, a run to the largest size has passed through a cheapest matching
    of every size from 0 to $\nu(G)$. So the best of these is the best of all, and no
    graph of twice the size is needed.

    We add a way to recognise it. It is the matching at a *turning point*, where
    $\gamma$ is about to pass 0. If each unmatched node costs $c$, take $2c$ in place of
    0.
    """,
    uses=(
        "weight-shift",
        "legal-steps",
        "proposition-1",
        "condition-2",
        "proposition-3-i",
        "corollary-6",
        "weak-duality",
        "theorem-7",
        "clock",
    ),
    lean=("best_of_any_size",),
)


def is_turning_point(s: Stage) -> bool:
    if s.pi_max > 0:
        return s.kind == "start"
    return s.largest_alpha is None or s.pi_max + s.largest_alpha > 0


@once_per_stage
def dual_at_zero(s: Stage) -> Dual | None:
    """The dual solution moved to γ = 0, if this stage is a turning point."""
    return dual_moved_to(s, 0) if is_turning_point(s) else None


@BEST_OF_ANY_SIZE.step("A whole run has a turning point", after=("dual", "stop"))
def run_has_a_turning_point(s: Stage) -> Checks:
    r"""
    The run passes through every size, by Corollary 6 and Proposition 1, each with a
    cheapest matching, by Theorem 7.

    If $\gamma$ starts above 0, the start is the turning point. Otherwise, by the clock,
    it can pass 0 only in a dual step, by $2\alpha$. By Condition 2 all trees took that
    step, and by the rule of steps it kept (1) and (2). If $\gamma$ never passes 0,
    nothing limits $\alpha$ at the stop.
    """
    is_over = s.kind == "stop" and s.goal.size == "max"
    if s.before.pi_max <= 0 and (is_over or s.pi_max > 0):
        yield is_turning_point(s.before) or "γ passes 0, yet there was no room to"


@BEST_OF_ANY_SIZE.step("At the turning point, γ = 0 is feasible")
def zero_gamma_is_feasible(s: Stage) -> Checks:
    r"""
    A dual step that ends at $\pi^*_{\max} = 0$ is legal there, so the proof of
    Theorem 7 gives a solution of (D) after it. Two cases have no such step. If
    $\widetilde{M}$ is perfect, lower all $y_v$ by half of what $\gamma$ gains. If
    $\gamma$ starts above 0, all weights are positive, and we take $y = 0$.
    """
    if d := dual_at_zero(s):
        yield all(x <= 0 for x in (*d.y, *d.z.values())) or "y or z turns positive"
        for e, price in d.prices(s).items():
            yield price <= s.G.w[e] or f"edge {s.name(e)} breaks (8) at γ = 0"


@BEST_OF_ANY_SIZE.step("So one bound serves all sizes")
def one_bound_serves_all_sizes(s: Stage) -> Checks:
    r"""
    With $\gamma = 0$ the value of (D) does not depend on $k$. By weak duality it bounds
    the matchings of every size. The matching $\widetilde{M}$ still meets this bound,
    because the step changed the value by a multiple of
    $|\mathcal{T}| - |\mathcal{S}| - (|V| - 2k)$, which is 0 by Proposition 3 (i).

    A cost of $c$ for each unmatched node ranks matchings as lowering all weights by
    $2c$ does, and by the weight shift that is the same run with $\gamma$ lower by $2c$.
    """
    if d := dual_at_zero(s):
        yield s.weight == d.value(0) or (
            f"M̃ weighs {num(s.weight)}, but the bound is {num(d.value(0))}"
        )


CLOCK = Claim[Stage](
    id="clock",
    name="The clock",
    title="π*_max never falls, and no tight edge weighs more than twice it",
    statement=r"""
    Under Condition 2, each dual step adds $\alpha \ge 0$ to $\pi^*_{\max}$, and no
    other step changes it. No load exceeds $2\pi^*_{\max}$, so an edge $e$ cannot be
    tight while $\pi^*_{\max} < w_e / 2$.
    """,
    uses=(
        "legal-steps",
        "dual-feasibility",
        "condition-2",
        "proposition-3-i",
        "corollary-4",
    ),
    origin="ours",
    lean=("clock", "heavy_edges_wait"),
)


@CLOCK.step("The clock advances by α", conclusion=True)
def clock_advances_by_alpha(s: Stage) -> Checks:
    r"""
    By Corollary 4, the unmatched nodes have $\pi^* = \pi^*_{\max}$ before and after the
    step. They lie in sets of $X$, by Proposition 3 (i), and so gain exactly $\alpha$,
    by Condition 2. By the rule of steps that is not negative, and if no node is
    unmatched, nothing moves.
    """
    if s.number > 1:
        gain = s.pi_max - s.before.pi_max
        yield gain == (s.alpha if s.kind == "dual" else 0) >= 0 or (
            f"π*_max goes from {num(s.before.pi_max)} to {num(s.pi_max)}"
        )


@CLOCK.step("Heavy edges are not tight", conclusion=True)
def heavy_edges_are_not_tight(s: Stage) -> Checks:
    r"""
    By dual feasibility no blossom has a negative value, so the load of $\{u, v\}$ is at
    most $\pi^*(u) + \pi^*(v)$.
    """
    gamma = 2 * s.pi_max
    for e, load in s.load.items():
        yield load <= gamma or (
            f"edge {s.name(e)} has load {num(load)} at π*_max = {num(s.pi_max)}"
        )


MARGINAL_WEIGHT = Claim[Stage](
    id="marginal-weight",
    name="The marginal weight",
    title="γ is what one more pair costs",
    statement=r"""
    Write $f(k)$ for the least weight of a matching with $k$ edges. Under Condition 2,
    at the augmentation from $k$ edges to $k + 1$,

    $$f(k + 1) - f(k) = \gamma$$
    """,
    uses=("legal-steps", "corollary-6", "theorem-7"),
    origin="ours",
    lean=("marginal_weight",),
)


@MARGINAL_WEIGHT.step("One dual solution serves both sides", after=("augment",))
def one_dual_serves_both_sides(s: Stage) -> Checks:
    r"""
    By the rule of steps, augmenting changes neither $\Omega$ nor $\pi$, and (12)
    depends on nothing else.
    """
    yield dual(s) == dual(s.before) or "the solution of (D) changes"


@MARGINAL_WEIGHT.step("So the weight grows by γ", after=("augment",))
def weight_grows_by_gamma(s: Stage) -> Checks:
    r"""
    By Corollary 6 the size grows by one. By Theorem 7 that solution has the value
    $f(k)$ for size $k$, and $f(k + 1)$ for size $k + 1$. The size enters the objective
    only in the term $k\gamma$.
    """
    gain = s.weight - s.before.weight
    yield gain == dual(s).gamma or (
        f"the weight grows by {num(gain)}, but γ = {num(dual(s).gamma)}"
    )


CONVEXITY = Claim[Stage](
    id="convexity",
    name="Convexity",
    title="Each further pair costs at least as much as the last",
    statement=r"""
    The least weight $f(k)$ is convex in $k$:

    $$f(k + 1) - f(k) \ge f(k) - f(k - 1)$$

    So if each unmatched node costs $c$, a size is optimal if its last pair, if any,
    adds at most $2c$, and the next, if any, at least $2c$. A run for `"any"` size stops
    at such a size.
    """,
    uses=(
        "legal-steps",
        "proposition-1",
        "run-ends",
        "weak-duality",
        "theorem-7",
        "clock",
        "marginal-weight",
    ),
    origin="ours",
    lean=("convexity", "neighbouring_sizes_decide"),
)


@CONVEXITY.step("Marginal weights never fall", after=("augment",))
def marginal_weights_never_fall(s: Stage) -> Checks:
    r"""
    Take a run for the largest size that wastes no step. It ends, by termination, and
    has then passed every size, by Proposition 1. By the marginal weight, both sides of
    the inequality are values of $\gamma = 2\pi^*_{\max}$ in that run. The left side
    comes later, so by the clock it is no smaller.
    """
    if s.last_gain is not None:
        gain = s.weight - s.before.weight
        yield gain >= s.last_gain or (
            f"this pair adds {num(gain)}, but the last one added {num(s.last_gain)}"
        )


@CONVEXITY.step("So a run for any size stops at an optimum", after=("stop",))
def no_further_pair_pays(s: Stage) -> Checks:
    r"""
    One more pair saves $2c$ in the costs of unmatched nodes. By the rule of steps the
    last pair added no more than that, and so no earlier one did.

    The same rule leaves room for a dual step to some $\gamma \ge 2c$, after which
    Theorem 7 gives a solution of (D) with the value $f(k)$. For size $k + 1$ it has
    the value $f(k) + \gamma$. So by weak duality the next pair, if there is one, adds
    at least $2c$, and so do all later ones. A perfect matching has no next pair, and
    takes no dual step; the checker lowers its $y$ instead.
    """
    if s.goal.gamma is not None:
        d = dual_moved_to(s, max(s.goal.gamma, 2 * s.pi_max))
        yield is_feasible(s, d, d.prices(s)) or (
            f"γ = {num(d.gamma)} gives no solution of (D)"
        )
        yield s.weight == d.value(len(s.M)) or (
            f"M̃ weighs {num(s.weight)}, but the bound is {num(d.value(len(s.M)))}"
        )


HALF_INTEGRALITY = Claim[Stage](
    id="half-integrality",
    name="Half-integrality",
    title="With integer weights, every π is a multiple of 1/2",
    statement=r"""
    Under Condition 2, let the weights and $2\beta$ be integers, and let every dual step
    be as long as it can. Then every $\pi(U)$ is a multiple of $1/2$.

    A solver may take shorter steps, of $1/3$ say. These checks then do not apply until
    all values are multiples of $1/2$ again.
    """,
    uses=(
        "legal-steps",
        "complementary-slackness",
        "tight-blossoms",
        "condition-2",
        "proposition-3-i",
        "corollary-4",
    ),
    hypothesis=("half-integrality",),
    origin="ours",
    lean=("half_integrality",),
)


def is_in_halves(s: Stage) -> bool:
    return s.G.scale == 1 and all(x.denominator <= 2 for x in s.pi.values())


@HALF_INTEGRALITY.step("In 𝒮 and 𝒯, all π* differ by integers", after=("dual",))
def forest_has_one_parity(s: Stage) -> Checks:
    r"""
    Suppose that all values are multiples of $1/2$. On a tight edge,
    $\pi^*(u) + \pi^*(v)$ is $w_e$ plus twice some values, so it is an integer, and so
    is $\pi^*(u) - \pi^*(v)$.

    Tight edges connect each blossom, by the blossom invariant. They also join each set
    of $\mathcal{S}$ or $\mathcal{T}$ to a set of $X$, since the pairs on the way are
    tight by complementary slackness. That set holds an unmatched node, by Proposition 3
    (i), and this node has $\pi^* = \pi^*_{\max}$, by Corollary 4.
    """
    b = s.before
    if is_in_halves(b):
        for v in (v for v in s.V if b.direction(b.top[v])):
            yield (b.pi_max - b.pi_star[v]).denominator == 1 or (
                f"π* of {s.name(v)} is half a unit off π*_max"
            )


@HALF_INTEGRALITY.step("So the longest step keeps multiples of 1/2", after=("dual",))
def longest_step_keeps_halves(s: Stage) -> Checks:
    r"""
    By the rule of steps and Condition 2, values move only in a dual step, and then by
    $\alpha$ or not at all. The longest step is 0 if an alternating walk joins $X$ to
    $X$. Otherwise it equals a blossom's value, or an edge's slack, or half the slack of
    an edge between two sets of $\mathcal{T}$. The last kind of slack is an integer, by
    the step above.
    """
    if is_in_halves(s.before) and s.alpha == s.before.largest_alpha:
        for U in s.Omega:
            yield s.pi[U].denominator <= 2 or f"{s.name(U)} has π = {num(s.pi[U])}"

"""What a curve's certificate must show. Checking one trusts no solver."""

from collections.abc import Iterable
from functools import partial

from ...errors import Violation
from ...exact import Number
from ...paper.barriers import tutte_berge_bound
from ...paper.claim import Checks, Claim, Refuted
from ...question.instance import Instance, UnknownNode
from ...stored.curve import EVENT_KINDS, Event, checked, weights_from
from .audit import Audit

CURVE_CERTIFICATE = Claim[Audit](
    id="curve-certificate",
    name="The curve certificate",
    title="One log proves the best weight of every size",
    statement=r"""
    Let a log pass the checks below, with augmentations at
    $\gamma_1, \ldots, \gamma_r$. Then $r = \nu(G)$, and the cheapest matching with $k$
    edges weighs

    $$f(k) = \gamma_1 + \cdots + \gamma_k$$

    The log describes $\Omega$, $\pi$ and a matching $M$ of the maximal sets, as
    $\gamma$ grows. Each maximal set *rises* or *falls* at half the pace of a *clock*
    $t$, or *rests*. An unmatched set that rests is *waiting*. The clock starts at
    $\gamma$. It keeps pace with $\gamma$, and runs twice as fast while any set is
    waiting. Right after an augmentation, $\gamma$ jumps to twice the greater $\pi^*$ of
    the two ends, with no time passing. A set's *base* is its one node that is not
    matched inside it. The proof shows that at all times:

    - unmatched sets rise or rest, and partners move oppositely or both rest;
    - the edges of $M$, and of the blossoms' cycles, are tight;
    - (1) and (2) hold.
    """,
    uses=("tutte-berge", "least-duals"),
    origin="ours",
    lean=("IsSoundForCurves",),
)
check = partial(CURVE_CERTIFICATE.step, conclusion=True)
HALTING = ("rest", "augment", "shrink", "deshrink", "wait", "stop")


@check("γ only rises, from one start to one stop", after=EVENT_KINDS)
def gamma_only_rises(c: Audit) -> Checks:
    r"""
    At the start, $\Omega$ holds the singletons, each with $\pi = \gamma/2$ and rising,
    so each load is $\gamma$. Later, $t$ only rises too, no set moves faster, and no
    event changes a $\pi^*$. So $\pi^*(v) \le t/2$ always, and no edge between maximal
    sets has a load above $t$.
    """
    if c.number == 1:
        yield (c.kind, c.nodes) == ("start", []) or "it must be a start with no nodes"
        yield c.gamma <= min(c.G.costs, default=c.gamma) or "γ starts above a weight"
    else:
        yield c.kind != "start" or "it starts a second time"
        yield c.last_kind != "stop" or "it has already stopped"
        yield c.gamma >= c.last_gamma or "γ falls"


@check("Wait, resume: the sets are unmatched", after=("wait", "resume"))
def only_unmatched_sets_wait(c: Audit) -> Checks:
    r"""
    *Wait* lets the set of each listed node rest, and *resume* lets it rise, whatever it
    did before. It has no partner, so no edge of $M$ changes its load.
    """
    for U in c.sets:
        yield c.mate[U] < 0 or f"{c.set_name(U)} is matched"


@check("Grow, rest: partners move oppositely", after=("grow", "rest"))
def partners_move_oppositely(c: Audit) -> Checks:
    r"""
    *Grow* lets the set of each listed node fall, and its partner rise. If both are
    listed, the later one falls. *Rest* halts both. Either way, the edge between them
    keeps its load.
    """
    mate, rate, grows = c.mate, c.rate, c.kind == "grow"
    for U in c.sets:
        yield mate[U] >= 0 or f"{c.set_name(U)} is unmatched, and has no partner"
        if grows:
            yield rate[U] == 0 or f"{c.set_name(U)} is not at rest"


@check("New edges are tight", after=("augment", "shrink"))
def new_edges_are_tight(c: Audit) -> Checks:
    r"""
    An edge between maximal sets has load $\pi^*(u) + \pi^*(v)$. Once it is inside a
    blossom, its load does not change, as only maximal sets move.
    """
    yield len(c.nodes) % 2 == 0 or "an odd number of nodes cannot be read as edges"
    for u, v in c.edges:
        yield c.top[u] != c.top[v] or f"{c.name((u, v))} lies inside a maximal set"
        yield c.is_tight(u, v) or f"{c.name((u, v))} is not a tight edge"


@check("Augment: M gains one edge", after=("augment",))
def m_gains_one_edge(c: Audit) -> Checks:
    r"""
    The listed edges replace the pairs of the sets that they touch, and those sets rest.
    The base of each moves to the end of its new edge. Every set that was matched stays
    so, and two more are.
    """
    sets, partners = set(c.sets), list(map(c.partner, c.sets))
    yield len(sets) == len(c.sets) or "two of the new pairs meet in one set"
    yield partners.count(None) == 2 or "the new pairs do not cover two unmatched sets"
    for U in partners:
        yield U is None or U in sets or f"{c.set_name(U)} loses its partner"


@check("Augment: its ends have the least π*, which add up to γ", after=("augment",))
def ends_have_the_least_duals(c: Audit) -> Checks:
    r"""
    Let $u$ and $v$ be the bases of the two unmatched sets. We check that
    $\pi^*(u) + \pi^*(v) = \gamma$, and that no other unmatched node has a smaller
    $\pi^*$ than either. Until a set has waited, all of them have $\gamma/2$, so there
    is nothing to check.

    A shrink or a deshrink keeps an unmatched node's movement. So we can count those
    that move alike together, and need not look at each.
    """
    if not c.has_waited:
        return
    low, high = sorted([c.star(c.base[U]) for U in c.sets if c.mate[U] < 0])
    yield low + high == 2 * c.gamma or f"its ends' π* add up to {c.show(low + high)}"
    below = sum(n for (rate, a), n in c.unmatched.items() if a + rate * c.clock < high)
    yield below == (1 if low < high else 0) or (
        f"{c.lowest_unmatched()}, but an end has {c.show(high)}"
    )


@check("Shrink: the edges are an alternating odd cycle", after=("shrink",))
def edges_are_an_odd_cycle(c: Audit) -> Checks:
    r"""
    The sets on the cycle merge into an odd set with value 0. It takes over the base,
    the partner and the movement of the first. The others were partners among
    themselves, so no other set notices.
    """
    parts, heads = c.sets[::2], c.sets[1::2]
    yield heads == parts[1:] + parts[:1] or "the edges do not close a cycle"
    yield len(set(parts)) == len(parts) or "the cycle meets a set twice"
    yield len(parts) % 2 == 1 or f"the cycle has {len(parts)} edges"
    for u, v in c.edges[1::2]:
        yield c.partner(c.top[u]) == c.top[v] or (
            f"{c.name((u, v))} does not join two partners"
        )


@check("Deshrink: the blossom has value 0", after=("deshrink",))
def opened_blossom_is_spent(c: Audit) -> Checks:
    r"""
    So no load changes when it is opened. The part that holds its base takes over its
    partner and its movement. The others pair off round the cycle, and rest.
    """
    yield len(c.sets) == 1 or "it must name exactly one node"
    U = c.sets[0]
    yield bool(c.cycle[U]) or f"{c.set_name(U)} is not a blossom"
    yield c.value(U) == 0 or f"blossom {c.set_name(U)} has π = {c.show(c.value(U))}"


@check("(1) holds wherever a blossom stops falling", after=HALTING)
def blossoms_stay_nonnegative(c: Audit) -> Checks:
    r"""
    A blossom's value starts at 0, and is lowest when a fall ends. Only these events end
    one, and the stop ends all.
    """
    for U in filter(c.cycle.__getitem__, c.halted):
        yield c.value(U) >= 0 or f"blossom {c.set_name(U)} has π = {c.show(c.value(U))}"


@check("(2) holds wherever a load stops rising", after=HALTING)
def loads_stay_within_weights(c: Audit) -> Checks:
    r"""
    A load rises only while a set at one end does. During that time it cannot fall, as
    no set falls faster. So it peaks when that set stops rising, or when the edge
    disappears into a blossom.

    At the first kind of moment, we look at the edges that leave the set, unless it rose
    for no time. At the second, we look at those of all parts but the largest, which
    covers every edge between parts.

    If the largest part was rising and the blossom goes on rising, the two count as one
    rise, which began when the part's did. Edges at a node $u$ that weigh
    $\pi^*(u) + t/2$ or more are skipped, as no load there exceeds that.
    """
    if sets := c.sets_at_a_peak():
        e = next(c.overloaded(sets), None)
        yield e is None or (
            f"edge {c.name(e)} has load {c.show(c.star(e[0]) + c.star(e[1]))}, "
            f"but weight {c.show(c.around[e[0]][e[1]])}"
        )


@check("So each size is optimal, and none is missing", after=("stop",))
def no_size_is_missing(c: Audit) -> Checks:
    r"""
    Opening all blossoms turns $M$ into a matching $\widetilde{M}$ of tight edges, which
    fills each blossom and misses only the bases of the unmatched sets. With (1) and
    (2), that is all that the proof of the least-duals theorem needs of a state. Each
    augmentation keeps $\pi$, covers two more nodes, and joins the least. So each
    $\widetilde{M}$ is the cheapest of its size, and $f(k) = f(k - 1) + \gamma_k$.

    Last, the nodes of the stop rule out a larger matching, by the Tutte–Berge bound,
    unless too few nodes are left for one.
    """
    k, barrier = c.size, frozenset(c.nodes)
    yield (
        k == len(c.G.V) // 2
        or k == tutte_berge_bound(c.G, barrier)
        or (f"it ends at size {k}, but its barrier does not rule out size {k + 1}")
    )


def verify_curve(G: Instance, events: Iterable[Event]) -> list[Number]:
    """The best weight of each size, or a `Violation` unless the events prove it."""
    steps = CURVE_CERTIFICATE.proof
    checks = {kind: [x for x in steps if kind in x.after] for kind in EVENT_KINDS}
    c, marginals = Audit(G), []
    for event in checked(events):
        try:
            c.enter(event)
            for step in checks[event.kind]:
                step.check(c)
        except (Refuted, UnknownNode) as witness:
            failure = CURVE_CERTIFICATE.failure(witness, at_event(c))
            raise Violation((failure,)) from None
        c.apply(event.kind, c.nodes)
        if event.kind == "augment":
            marginals.append(event.gamma)
    if c.kind != "stop":
        early = f"it ends early, after event {c.number}, without a stop"
        raise Violation((CURVE_CERTIFICATE.failure(early),))
    return weights_from(marginals, G.maximize)


def at_event(c: Audit) -> str:
    return f" at event {c.number} ({c.kind}, γ = {c.show(2 * c.gamma)})"

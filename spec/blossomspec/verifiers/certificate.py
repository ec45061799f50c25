"""What a certificate must show. Checking one needs no run, and trusts no solver."""

from collections import Counter
from collections.abc import Collection
from functools import partial

from ..errors import Violation
from ..exact import num
from ..paper.barriers import tutte_berge_bound
from ..paper.claim import Checks, Claim, Refuted
from ..question.goal import Goal
from ..question.instance import Instance, UnknownNode
from ..stored.certificate import Certificate, well_formed
from ..stored.fields import refuse_other_rules
from .submission import Submission

CERTIFICATE = Claim[Submission](
    id="certificate",
    name="The certificate",
    title="A certificate proves that its pairs are the best",
    statement=r"""
    If the checks below pass, the certificate's pairs are optimal for the objective
    that the caller names, or else for its own. With $n$ nodes, $m$ edges and $b$
    blossoms, they take $O(m + n \log n + b \log b)$ operations on integers, however
    deeply the blossoms nest.
    """,
    uses=("tutte-berge", "weak-duality"),
    origin="ours",
    lean=("certificate", "certificates_are_complete"),
)
check = partial(CERTIFICATE.step, conclusion=True)


@check("The pairs are a matching of the stated weight")
def pairs_are_a_matching(c: Submission) -> Checks:
    r"""The weight is added up afresh from the graph, negated if it is maximised."""
    yield c.says.maximize == c.G.maximize or "it optimises in the other direction"
    twice = repeated(c.ends)
    yield not twice or f"node {c.name(twice[0])} is paired twice"
    strays = [e for e, x in zip(c.pairs, c.pair_costs, strict=True) if x is None]
    yield not strays or f"the pair {c.name(strays[0])} is not an edge"
    weight = -c.cost if c.G.maximize else c.cost
    yield weight == c.says.weight * c.unit or (
        f"the pairs weigh {c.show(weight)}, not {num(c.says.weight)}"
    )


@check("The blossoms are odd sets")
def blossoms_are_odd_sets(c: Submission) -> Checks:
    r"""(6) holds only for odd sets, so only those may have a $z_U$."""
    twice = repeated(c.listed)
    yield not twice or f"the blossoms list node {c.name(twice[0])} twice"
    for b in c.blossoms:
        yield c.sizes[b] % 2 == 1 or f"{c.blossom_name(b)} has {c.sizes[b]} nodes"


@check("y ≤ 0 and z ≤ 0")
def signs_are_right(c: Submission) -> Checks:
    r"""These are (9) and (10)."""
    for v, y in enumerate(c.y):
        yield y <= 0 or f"node {c.name(v)} has y = {c.show(y)}, above 0"
    for b in c.blossoms:
        yield c.z[b] <= 0 or f"{c.blossom_name(b)} has z = {c.show(c.z[b])}, above 0"


@check("(8) holds on every edge")
def no_price_exceeds_its_weight(c: Submission) -> Checks:
    r"""
    The $z_U$ can only lower a price. So we look them up just for the edges that would
    fail without them.
    """
    y, gamma, factor, shared_z = c.y, c.gamma, c.factor, c.shared_z
    for u, v, cost in c.near_edges():
        price, w = y[u] + y[v] + gamma, cost * factor
        if price > w:
            price += shared_z(u, v)
            yield price <= w or (
                f"edge {c.name((u, v))} has price {c.show(price)}, "
                f"but weight {c.show(w)}"
            )


@check("The objectives are equal")
def dual_value_equals_weight(c: Submission) -> Checks:
    r"""By weak duality, no matching with as many pairs is then better."""
    sets = sum(c.sizes[b] // 2 * c.z[b] for b in c.blossoms)
    value = sum(c.y) + sets + len(c.pairs) * c.gamma
    yield value == c.cost or (
        f"the value of the dual program (D) is {c.show(value)}, but the pairs cost "
        f"{c.show(c.cost)}"
    )


@check("The size is the one that was asked for")
def size_is_as_claimed(c: Submission) -> Checks:
    r"""
    For `"max"`, the barrier must rule out a larger matching by the Tutte–Berge bound,
    unless there are too few nodes for one. For `"any"` with a cost $c$ for each
    unmatched node, add $c(|V| - 2k)$ to the value of (D). With $\gamma = 2c$, that
    bound on the total cost is the same for all $k$.
    """
    size, cost, k, n = c.says.size, c.says.unmatched_cost, len(c.pairs), len(c.G.V)
    if size == "any":
        yield c.says.gamma == 2 * (cost or 0) or (
            f'"any" needs γ = {num(2 * (cost or 0))}, but γ = {num(c.says.gamma)}'
        )
        return
    yield cost is None or 'only the size "any" can have an unmatched cost'
    if size == "max":
        yield (
            k == n // 2
            or k == tutte_berge_bound(c.G, c.barrier)
            or (f'it {c.verb} "max", but its barrier does not rule out size {k + 1}')
        )
    elif size == "perfect":
        yield 2 * k == n or f'it {c.verb} "perfect", but covers {2 * k} of {n} nodes'
    else:
        yield k == size or f"it {c.verb} size {num(size)}, but has size {k}"


def repeated(nodes: Collection[int]) -> list[int]:
    """Those that are listed more than once."""
    if len(set(nodes)) == len(nodes):
        return []
    return [v for v, count in Counter(nodes).items() if count > 1]


def verify_certificate(
    G: Instance,
    certificate: Certificate,
    goal: Goal | None = None,
    rules: str | None = None,
) -> None:
    """Raise a `Violation` unless it proves the goal, or with none, what it says.

    If G is what some rules reduce a question to, `rules` is their digest.
    """
    refuse_other_rules(well_formed(certificate).rules, rules, CERTIFICATE.id)
    verified(G, certificate, goal)


def verified(G: Instance, certificate: Certificate, goal: Goal | None) -> Submission:
    try:
        submission = Submission(G, certificate, goal)
        for step in CERTIFICATE.proof:
            step.check(submission)
    except (Refuted, UnknownNode) as witness:
        raise Violation((CERTIFICATE.failure(witness),)) from None
    return submission

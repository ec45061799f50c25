"""The proofs' identities, by sympy: the spec's own checkers run on its symbols.

This shares neither z3 nor the number type with the proofs for all weights.
"""

from itertools import combinations, product
from unittest.mock import patch

import pytest
from sympy import Rational, Symbol, expand, sympify

from blossomspec import Instance
from blossomspec.paper.claims import auxiliary_graph, optimality, weight_shift
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import State
from blossomspec.question import instance
from blossomspec.question.instance import delta, edge, inside
from tests.proofs.symbolic.shapes import full_shapes
from tests.proofs.symbolic.stages import conditions_of

evidence = pytest.mark.evidence
CLOCK = Symbol("pi_max")
SHAPES = [shape for n in range(1, 9) for shape in full_shapes(n)]


@pytest.fixture(autouse=True)
def sympy_s_arithmetic():
    def ratio(x, divisor=1):
        return sympify(x) / divisor

    with (
        patch.object(instance, "ratio", ratio),
        patch.object(weight_shift, "ratio", ratio),
        patch.object(weight_shift, "min", lambda _: Symbol("least"), create=True),
    ):
        yield


def symbolic(shape, tight=False, level=False):
    """The shape on a complete graph, with a symbol for each w, each π and π*_max.

    With `tight`, pairs weigh their load. With `level`, unmatched nodes have π*_max.
    """
    pi = {U: Symbol(f"pi_{sorted(U)}") for U in shape.Omega}
    w = {e: Symbol(f"w_{e}") for e in shape.edges}
    pairs = tuple(edge(*e) for e in shape.pairs)
    for v in set(range(shape.n)).difference(*pairs) if level else ():
        pi[frozenset([v])] += CLOCK - sum(x for U, x in pi.items() if v in U)
    for e in pairs if tight else ():
        w[e] = sum(x for U, x in pi.items() if delta(U, [e]))
    tails, heads = [u for u, _ in w], [v for _, v in w]
    G = Instance(range(shape.n), tails, heads, list(w.values()), 1)
    s = Stage(G, State("start", pairs, pi))
    s.pi_max = CLOCK
    return s


def is_identity(checker, **premises):
    """sympy keeps linear terms in one normal form, so `==` compares them exactly."""
    conditions = conditions_of(checker)
    return {x for shape in SHAPES for x in conditions(symbolic(shape, **premises))} == {
        True
    }


@evidence("symbolic", "theorem-7")
def test_identity_13_holds_for_any_sets_around_an_edge():
    # A set holds neither end, one, or both, and each side is a sum over the sets.
    for has_u, has_v in product((0, 1), repeat=2):
        pi = Symbol("pi")
        y_u, y_v, z = has_u * pi - CLOCK, has_v * pi - CLOCK, -2 * pi * has_u * has_v
        assert expand(y_u + y_v + z + 2 * CLOCK) == pi * (has_u ^ has_v)


@evidence("symbolic", "theorem-7", "theorem-7-alternative", "weight-shift")
@pytest.mark.parametrize(
    ("checker", "premises"),
    [
        (optimality.price_equals_load, ""),
        (optimality.matched_edges_cost_their_price, "tight"),
        (optimality.unmatched_nodes_have_zero_y, "level"),
        (optimality.objectives_are_equal, "tight level"),
        (auxiliary_graph.extended_matching_is_tight, "tight level"),
        (auxiliary_graph.extended_matching_weighs_pi, "tight level"),
        (weight_shift.matchings_of_one_size_gain_alike, ""),
        (weight_shift.slacks_do_not_change, ""),
    ],
)
def test_a_checker_is_an_identity_under_just_these_premises(checker, premises):
    given = dict.fromkeys(premises.split(), True)
    assert is_identity(checker, **given)
    for premise in given:
        assert not is_identity(checker, **given | {premise: False})


@evidence("symbolic", "cut-form")
def test_the_slack_of_11_is_twice_the_slack_of_6_where_stars_are_full():
    V = range(8)
    x = {e: Symbol(f"x_{e}") for e in combinations(V, 2)}
    for size in (1, 3, 5, 7):
        U = frozenset(V[:size])
        slack_6 = Rational(size - 1, 2) - sum(x[e] for e in inside(U, x))
        slack_11 = sum(x[e] for e in delta(U, x)) - 1
        excess = sum(sum(x[e] for e in delta(frozenset([v]), x)) - 1 for v in U)
        assert expand(slack_11 - 2 * slack_6 - excess) == 0

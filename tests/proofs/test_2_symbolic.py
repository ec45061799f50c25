"""The proofs' algebra, for all values of π and w at once.

The spec's own definitions run on sympy symbols, so what is shown is the code that
judges runs. The values are arbitrary; the shapes of Ω are those listed here.
"""

from itertools import combinations, product

import pytest
from sympy import Rational, Symbol, expand, symbols

from blossomspec import Instance
from blossomspec.claims.auxiliary_graph import auxiliary
from blossomspec.duality import dual, prices
from blossomspec.instance import delta, inside
from blossomspec.stage import Stage
from blossomspec.state import State
from tests.proofs.corpus import runs

evidence = pytest.mark.evidence
CLOCK, ALPHA, C = symbols("pi_max alpha C")


def shapes():
    """One real stage for each shape of (Ω, M̃) that the runs reach."""
    found = {}
    for run in runs()["named"] + runs()["generated"][:60]:
        for s in run:
            found.setdefault((len(s.V), len(s.M), tuple(map(len, s.blossoms))), s)
    return list(found.values())


def symbolic(shape, pi=None, level=False):
    """The shape on a complete graph, with a symbol for each π and for π*_max.

    With `level`, unmatched nodes have π* = π*_max, which is Corollary 4.
    """
    G = Instance.of([(u, v, 0) for u, v in combinations(shape.V, 2)], shape.V)
    pi = pi or {U: Symbol(f"pi_{sorted(U)}") for U in shape.Omega}
    for v in shape.unmatched if level else ():
        pi[frozenset([v])] = CLOCK - sum(pi[U] for U in shape.chain[v][:-1])
    s = Stage(G, State(shape.kind, shape.state.pairs, pi))
    s.pi_max = CLOCK
    return s


@evidence("symbolic", "theorem-7")
def test_identity_13_holds_for_any_sets_around_an_edge():
    # A set holds neither end, one, or both, and each side is a sum over the sets.
    for has_u, has_v in product((0, 1), repeat=2):
        pi = Symbol("pi")
        y_u, y_v, z = has_u * pi - CLOCK, has_v * pi - CLOCK, -2 * pi * has_u * has_v
        assert expand(y_u + y_v + z + 2 * CLOCK) == pi * (has_u ^ has_v)


@evidence("symbolic", "theorem-7")
def test_identity_13_holds_for_the_spec_s_prices_and_loads():
    for s in map(symbolic, shapes()):
        for e, price in prices(s).items():
            by_definition = sum(x for U, x in s.pi.items() if delta(U, [e]))
            assert (
                expand(price - by_definition) == expand(s.load[e] - by_definition) == 0
            )


@evidence("symbolic", "theorem-7")
def test_the_objectives_are_equal_and_corollary_4_is_what_makes_them_so():
    for shape in shapes():
        for level in (True, False):
            s = symbolic(shape, level=level)
            weight = sum(s.load[e] for e in s.M)  # matched edges are tight
            gap = expand(dual(s).value(len(s.M)) - weight)
            assert (gap == 0) == (level or not s.unmatched)


@evidence("symbolic", "theorem-7-alternative")
def test_the_extended_matching_is_tight_and_weighs_pi():
    for shape in shapes():
        s = symbolic(shape, level=True)
        a = auxiliary(s)
        assert all(expand(a.load[e]) == 0 for e in a.M - s.M)
        assert expand(sum(s.load[e] for e in s.M) - sum(a.pi.values())) == 0


@evidence("symbolic", "corollary-4")
def test_a_dual_step_moves_pi_star_by_alpha_or_minus_alpha_or_not():
    for shape in (s for s in shapes() if not s.has_walk):
        s = symbolic(shape)
        moved = {U: x + shape.direction(U) * ALPHA for U, x in s.pi.items()}
        after = symbolic(shape, moved)
        for v in s.V:
            gain = expand(after.pi_star[v] - s.pi_star[v])
            assert gain == ALPHA if v in s.unmatched else gain in (ALPHA, 0, -ALPHA)


@evidence("symbolic", "marginal-weight")
def test_one_more_pair_adds_gamma_to_the_value_of_d():
    k = Symbol("k")
    for d in map(dual, map(symbolic, shapes())):
        assert expand(d.value(k + 1) - d.value(k)) == 2 * CLOCK


@evidence("symbolic", "weight-shift")
def test_a_shift_by_c_adds_c_to_each_load_and_kc_to_the_value_of_d():
    k = Symbol("k")
    for shape in shapes():
        s = symbolic(shape)
        moved = symbolic(
            shape, {U: x + C / 2 if len(U) == 1 else x for U, x in s.pi.items()}
        )
        moved.pi_max = CLOCK + C / 2
        assert all(expand(moved.load[e] - s.load[e]) == C for e in s.G.w)
        assert expand(dual(moved).value(k) - dual(s).value(k)) == k * C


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

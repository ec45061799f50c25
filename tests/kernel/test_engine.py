"""The compiled engine answers to the spec, and agrees with the other engines."""

import hashlib
import random
import sys
from fractions import Fraction

import pytest
from hypothesis import given

import blossomproof as bp
from blossomproof.engines.compiled import CompiledRun
from tests import graphs, oracle
from tests.benchmarks import families
from tests.benchmarks.native import engine_alone
from tests.commands import run
from tests.graphs import mid_size

WIDE = 10**22 + 1  # a factor that needs 128 bits


def compiled(call, *arguments, **keywords):
    result = call(*arguments, engine="compiled", **keywords)
    assert result.engine == "compiled"
    return result


def outcome(edges, **keywords):
    try:
        matching = bp.solve(edges, **keywords)
    except bp.InfeasibleError as error:
        return "infeasible", len(error.best), error.best.weight, error.best.engine
    return len(matching), matching.weight, matching.engine


def assert_like_fast(edges, **keywords):
    graph = bp.Graph(edges)
    *theirs, _ = outcome(graph, engine="fast", **keywords)
    assert outcome(graph, engine="compiled", **keywords) == (*theirs, "compiled")


def objectives(rng, edges):
    maximize, (*_, w) = rng.random() < 0.5, rng.choice(edges)
    half = len({v for *ends, _ in edges for v in ends}) // 2
    for size in ("max", "perfect", "any", half, rng.randint(0, half + 1)):
        yield {"size": size, "maximize": maximize}
    for cost in (w, Fraction(w, 3), -(10**50), 10**50):
        yield {"unmatched_cost": cost, "maximize": maximize}


@given(graphs.edge_lists())
def test_its_steps_obey_every_claim_and_its_curve_is_brute_force_s(edges):
    checks = bp.verify_trace(edges, bp.trace(edges, engine="compiled"))
    assert checks["theorem-7"] >= 3
    assert bp.curve(edges, engine="compiled").weights == oracle.best_weights(edges)


@pytest.mark.parametrize("seed", range(6))
def test_a_checked_run_of_a_mid_size_graph(seed):
    edges = [(u, v, w * (1, WIDE)[seed % 2]) for u, v, w in mid_size(seed)]
    curve = compiled(bp.curve, edges, check=True)
    assert curve.weights == bp.curve(edges).weights
    assert curve.checks["theorem-7"] > len(curve.weights)


@pytest.mark.slow
@pytest.mark.parametrize("factor", [1, WIDE])
def test_each_size_of_a_curve_is_that_of_fast(factor):
    for seed in range(400):
        graph = bp.Graph([(u, v, w * factor) for u, v, w in mid_size(seed)])
        curve = compiled(bp.curve, graph, certify=seed % 4 > 0)
        assert curve.weights == bp.curve(graph, engine="fast").weights, seed
        k = seed % len(curve.weights)
        assert curve.matching(k).weight == curve.weights[k]


@pytest.mark.slow
@pytest.mark.parametrize("leaps", [False, True])
def test_each_objective_is_met_as_by_fast(leaps, request):
    if leaps:
        request.getfixturevalue("impatient")
    for seed in range(200):
        edges = [(u, v, w * (1, 1, WIDE)[seed % 3]) for u, v, w in mid_size(seed)]
        for objective in objectives(random.Random(seed), edges):
            assert_like_fast(edges, **objective)


@pytest.mark.parametrize("family", [*families.LARGE, "equal", "heavy"])
def test_graphs_that_take_many_stretches(family):
    edges = families.edges_of(family, 2000)
    curve = bp.curve(edges)
    assert curve.weights == bp.curve(edges, engine="fast", certify=False).weights
    assert (curve.engine, bp.solve(edges).weight) == ("compiled", curve.weights[-1])


@pytest.mark.parametrize("edges", [[], [(0, 0, 1)], [(0, 1, 0)]])
def test_the_smallest_graphs(edges, impatient):
    assert compiled(bp.curve, edges).weights == bp.curve(edges).weights
    assert_like_fast(edges)
    assert_like_fast(edges, unmatched_cost=5)


def test_a_leap_spares_most_of_the_work_on_heavy_tails():
    G = bp.Graph(families.heavy(20_000))._instance(False)
    leaping, steady = engine_alone(G, short_cut="leap"), engine_alone(G)
    assert leaping.size == steady.size == len(steady.marginals) == 10_000
    assert 2 * leaping.kernel.work < steady.kernel.work


def test_a_leap_plants_no_tree_twice(impatient):
    """Here a root that waits for its tick is matched, and shrunk into another root."""
    rng = random.Random(6700)
    n = rng.randint(8, 40) * 4
    own = [0 if rng.random() < 0.75 else rng.randrange(13) for _ in range(n)]
    ends = (rng.sample(range(n), 2) for _ in range(3 * n))
    assert_like_fast([(u, v, own[u] + own[v] + rng.randrange(2)) for u, v in ends])


def test_a_leap_lands_even_if_its_last_pair_came_many_slices_ago():
    graph = bp.Graph([*families.heavy(20_000), (0, "odd", 2**27)])
    assert bp.solve(graph, size=10_000).weight == bp.solve(graph).weight


def test_a_run_that_needs_every_size_never_leaps(impatient):
    edges = mid_size(2)
    weights = bp.curve(edges).weights
    assert compiled(bp.curve, edges, certify=False).weights == weights
    assert compiled(bp.solve, edges, check=True).weight == weights[-1]
    assert compiled(bp.solve, edges, size=3).weight == weights[3]


def test_blossoms_nested_deeper_than_python_can_recurse():
    depth = 10 * sys.getrecursionlimit()
    certificate = compiled(bp.solve, families.onion(depth)).certificate
    assert [b.parent for b in certificate.blossoms] == [None, *range(depth - 1)]


def zigzag(n, top):
    """A path whose last pair flips all the others, so that γ is as high as it gets."""
    return [(v, v + 1, -top if v % 2 else top) for v in range(n - 1)]


@pytest.mark.parametrize(("bits", "beyond"), [(64, "compiled"), (128, "fast")])
def test_the_largest_weights_that_fit_and_the_next(bits, beyond, impatient):
    n = 30
    top = 2 ** (bits - 9) // (n + 2)
    assert CompiledRun(bp.Graph(zigzag(n, top))._instance(False)).kernel.bits == bits
    assert compiled(bp.curve, zigzag(n, top)).marginals[-1] == (n - 1) * top
    assert bp.solve(zigzag(n, top + 1), engine="compiled").engine == beyond
    if bits == 64:
        wider = CompiledRun(bp.Graph(zigzag(n, top + 1))._instance(False))
        assert wider.kernel.bits == 128
    # The sanitizers would stop an overflow here.
    for seed in range(100):
        rng = random.Random(seed)
        edges = zigzag(n - seed % 2, top) + [
            (*rng.sample(range(n), 2), rng.choice([top, top, -top, 1 - top, 0]))
            for _ in range(seed % 25)
        ]
        for objective in objectives(rng, edges):
            assert_like_fast(edges, **objective)
        compiled(bp.curve, edges)


@pytest.mark.parametrize(
    "weights", [(10**40, 1), (-(2**127), 1), (1e300, 1e-300), (Fraction(1, 3**90), 1)]
)
def test_numbers_beyond_128_bits_go_to_fast(weights):
    edges = [("a", "b", weights[0]), ("b", "c", weights[1])]
    for maximize in (False, True):
        ours = bp.solve(edges, engine="compiled", maximize=maximize)
        assert (ours, ours.engine) == (bp.solve(edges, maximize=maximize), "fast")


@pytest.mark.parametrize("command", ["solve", "curve", "trace"])
def test_the_command_line_says_when_fast_takes_over(command):
    for weight, is_told in (("1e40", True), ("1e20", False)):
        result = run(f"{command} - --engine compiled", input=f"a,b,{weight}")
        assert ("so fast ran" in result.stderr) == is_told


def test_it_is_the_default_only_above_the_stated_size():
    complete = [(u, v, 1) for u in range(150) for v in range(u)]
    assert bp.solve(complete[:10_000]).engine == "fast"
    assert bp.solve(complete[:10_001]).engine == "compiled"
    assert bp.solve(bp.Graph([(0, 1, 1)], nodes=range(1000))).engine == "fast"
    assert bp.curve(bp.Graph([(0, 1, 1)], nodes=range(1001))).engine == "compiled"
    assert bp.solve(complete[:5], check=True).engine == "reference"


def test_its_choice_among_ties_is_kept():
    """Callers may rely on it. The order of events, stretches and leaps all count."""
    cases = [families.ties(3000), families.equal(3000), families.heavy(3000)]
    pairs = [compiled(bp.solve, x).pairs for x in [*cases, *map(mid_size, range(20))]]
    assert hashlib.sha256(repr(pairs).encode()).hexdigest()[:12] == "f7502862e84b"


@pytest.mark.slow
@pytest.mark.parametrize("size", ["any", "max", "perfect"])
@pytest.mark.parametrize("leaps", [False, True])
def test_stress_finds_no_fault(size, leaps, request):
    if leaps:
        request.getfixturevalue("impatient")

    def solver(n, edges):
        graph = bp.Graph(edges, nodes=range(n))
        return compiled(bp.solve, graph, size=size, maximize=True).pairs

    assert bp.stress(solver, size, maximize=True, graphs=100, seed=1).graphs == 100

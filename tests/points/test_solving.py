"""A run on near pairs gives what the complete graph gives."""

import csv
import pickle
import random
import tracemalloc
from fractions import Fraction

import pytest

import blossomproof as bp
from tests.inputs.reading import parse
from tests.points.clouds import METRICS, SHAPES, complete, question, rows

pytestmark = pytest.mark.filterwarnings("ignore::blossomproof.ReadingWarning")
ENGINES = bp.ENGINES[1:]
SEEDS = 0, 1, 2, 7  # all pairs, a cutoff, groups, and both


def both_ways(shape, metric, seed):
    """A table, as points and with all its pairs listed."""
    table, flags = question(shape, metric, seed)
    return bp.Graph(table, **flags), complete(table, **flags)


def outcome(graph, **objective):
    try:
        return bp.solve(graph, **objective)
    except bp.InfeasibleError as error:
        return error.best


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("shape", SHAPES)
def test_each_objective_agrees_with_all_pairs(shape, metric, engine, small_cells):
    for seed in SEEDS:
        graph, whole = both_ways(shape, metric, seed)
        n = len(graph.nodes)
        usual = bp.solve(whole).weight / Fraction(n)
        for maximize in (False, True):
            for objective in (
                {"size": "max"},
                {"size": "perfect"},
                {"size": "any"},
                {"size": seed * n // 12},
                {"unmatched_cost": -usual if maximize else usual / 3},
                {"unmatched_cost": (-10) ** (99 + seed)},
            ):
                ours = outcome(graph, maximize=maximize, engine=engine, **objective)
                best = outcome(whole, maximize=maximize, **objective)
                assert (ours.total, len(ours)) == (best.total, len(best))
                assert ours.objective == best.objective
                bp.verify(whole, ours.certificate)
                bp.verify(graph, best.certificate)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_curve_agrees_with_all_pairs(shape, metric, engine, small_cells):
    for seed in SEEDS:
        graph, whole = both_ways(shape, metric, seed)
        ours, best = bp.curve(graph, engine=engine), bp.curve(whole)
        assert ours.weights == best.weights
        bp.verify(graph, best.certificate)
        for k in {0, len(best.weights) // 2, len(best.weights) - 1}:
            bp.verify(whole, ours.matching(k).certificate, size=k)
        with pytest.raises(bp.InfeasibleError):
            ours.matching(len(best.weights))


@pytest.mark.parametrize("seed", range(4))
def test_the_reference_engine_runs_on_near_pairs_too(seed, small_cells):
    table, flags = question("clustered", "euclidean", seed)
    ours = bp.solve(bp.Graph(table, **flags), engine="reference")
    assert (ours.engine, ours.weight) == (
        "reference",
        bp.solve(complete(table, **flags)).weight,
    )


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("shape", SHAPES)
def test_cells_of_the_usual_size(shape, engine):
    table = rows(shape, "euclidean", 301, 0)
    graph, whole = bp.Graph(table, format="points"), complete(table)
    best = bp.curve(whole).weights
    assert bp.solve(graph, engine=engine).weight == best[-1]
    assert bp.curve(graph, engine=engine).weights == best


def tsplib(kind, n, rng):
    axes, most = 3 if kind.endswith("3D") else 2, rng.choice([3, 80])
    lines = (
        " ".join(
            [str(v + 1), *(f"{rng.uniform(-most, most):.1f}" for _ in range(axes))]
        )
        for v in range(n)
    )
    head = f"DIMENSION: {n}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n"
    return head + "\n".join(lines)


KINDS = [
    "EUC_2D",
    "EUC_3D",
    "CEIL_2D",
    "MAN_2D",
    "MAN_3D",
    "MAX_2D",
    "MAX_3D",
    "ATT",
    "GEO",
]


@pytest.mark.parametrize("kind", KINDS)
def test_each_distance_of_tsplib(kind, small_cells):
    for seed in range(6):
        text = tsplib(kind, 40 + seed, random.Random(seed))
        graph = parse(text, cutoff=[None, 4000, 20][seed % 3])
        whole = bp.Graph(list(graph.edges), nodes=graph.nodes)
        for maximize in (False, True):
            best = bp.solve(whole, maximize=maximize)
            assert bp.solve(graph, maximize=maximize).weight == best.weight
        assert bp.curve(graph).weights == bp.curve(whole).weights


def test_a_named_engine_keeps_its_ties_on_a_tsplib_file():
    graph = parse(tsplib("MAN_2D", 160, random.Random(1)))
    whole = bp.Graph(list(graph.edges), nodes=graph.nodes)
    assert bp.solve(graph, engine="fast") == bp.solve(whole, engine="fast")


def test_coordinates_beyond_any_machine_integer(small_cells):
    table = [
        [x * 10**400 for x in row] for row in rows("clustered", "euclidean", 20, 1)
    ]
    graph = bp.Graph(table, format="points")
    assert bp.solve(graph).weight == bp.solve(complete(table)).weight


def test_what_blocks_a_perfect_matching_is_told_of_all_pairs(small_cells):
    table = [[0], [1], [2], [3], [4], [50], [51], [52]]
    with pytest.raises(bp.InfeasibleError, match=r"\{0, 1, 2, 3, 4\}, \{5, 6, 7\}"):
        bp.solve(bp.Graph(table, format="points", cutoff=9), size="perfect")


def test_bare_pairs_are_judged_against_all_pairs(small_cells):
    graph = bp.Graph([[0], [2], [3], [5], [90], [99]], format="points", cutoff=90)
    assert bp.verify_pairs(graph, [(1, 0), (2, 3), (4, 5)]).weight == 13
    for pairs, fault in {
        ((0, 4), (1, 2), (3, 5)): "3–5 is not an edge",
        ((0, 3), (1, 2), (4, 5)): "not optimal, by 2",
    }.items():
        with pytest.raises(bp.Violation, match=fault):
            bp.verify_pairs(graph, pairs)


def test_a_checked_run_and_a_trace_take_all_pairs(small_cells):
    graph = bp.Graph(rows("clustered", "euclidean", 9, 0), format="points")
    assert bp.solve(graph, check=True).checks["theorem-7"]
    assert bp.verify_trace(graph, bp.steps(graph))["theorem-7"]


def test_a_curve_survives_pickling_and_reports_progress():
    graph, told = parse(tsplib("EUC_2D", 200, random.Random(0))), []
    curve = bp.curve(graph, progress=lambda *x: told.append(x))
    assert told[-1] == (100, 100)
    assert pickle.loads(pickle.dumps(curve)).matching(7).weight == curve.weights[7]


def test_memory_grows_with_the_points_where_nothing_can_be_pruned():
    def peak(n):
        rng = random.Random(n)
        table = [[rng.randrange(999) for _ in range(12)] for _ in range(n)]
        graph = bp.Graph(table, format="points")
        tracemalloc.start()
        try:
            bp.solve(graph)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(450) < 4.5 * peak(150)  # all pairs would take 9 times as much


@pytest.mark.parametrize(
    ("call", "n", "arms", "cause"),
    [
        (bp.curve, 100_001, 0, "points for a curve .* 100,000; .*--max-points"),
        (lambda x: bp.solve(x, maximize=True), 20_001, 0, "the greatest weight"),
        (bp.solve, 40_002, 2, "20,001 points in the second largest group"),
        (bp.curve, 2_002, 2, "1,001 points in the second largest group"),
        (lambda x: bp.curve(x, maximize=True), 6_400, 0, "all pairs of 6,400 points"),
        (lambda x: bp.solve(x, check=True), 6_400, 0, "all pairs of 6,400 points"),
    ],
)
def test_a_question_beyond_its_reach_is_refused_before_any_run(call, n, arms, cause):
    table = [(v, v % (arms or 1)) for v in range(n)]
    graph = bp.Graph(table, format="points", between=2 if arms else None)
    with pytest.raises(bp.InputError, match=cause):
        call(graph)


def test_the_limits_can_be_set():
    table = [(v * v,) for v in range(200)]
    for limits, flag in (({"points": 199}, "points"), ({"edges": 300}, "edges")):
        graph = bp.Graph(table, format="points", limits=bp.Limits(**limits))
        with pytest.raises(bp.InputError, match=f"--max-{flag}"):
            bp.solve(graph)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rl5934", "pla7397", "d15112", "pla85900"])
def test_the_known_optima(data, name):
    if "compiled" not in bp.ENGINES and name in ("d15112", "pla85900"):
        pytest.skip("without the compiled engine, this file takes too long")
    with (data / "points" / "expected.csv").open() as stream:
        (row,) = (x for x in csv.DictReader(stream) if x["file"].startswith(name))
    best = bp.solve(bp.read(data / "points" / row["file"]))
    assert (len(best), best.weight) == (int(row["pairs"]), int(row["weight"]))

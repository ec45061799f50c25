"""The caller says what must be proved, and a run may stop where that is reached."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import blossomproof as bp
from blossomproof.asking.question import Objective
from blossomproof.trials.steering import steered
from blossomproof.trials.supply import Supply
from blossomspec import (
    CLAIMS,
    Goal,
    Instance,
    read_run,
    read_trace,
    verify_run,
    write_trace,
)
from blossomspec.paper.stage import Stage
from tests import graphs
from tests.judging.spied import Spy
from tests.oracle import best_weights
from tests.proofs.choices import FreeSpirit
from tests.proofs.corpus import stages
from tests.proofs.symbolic.cases import witness
from tests.public import ROOT

PATH = [("a", "b", 3), ("b", "c", 1), ("c", "d", 3)]


def holds(verify, *arguments, **objective):
    try:
        verify(*arguments, **objective)
    except bp.Violation:
        return False
    return True


def test_a_solver_that_does_nothing_passes_only_if_nothing_is_asked():
    idle = bp.solve(PATH, size=0).certificate
    bp.verify(PATH, idle)
    for size in ("max", "perfect", 1):
        with pytest.raises(bp.Violation, match="it should prove"):
            bp.verify(PATH, idle, size=size)
    assert not holds(bp.verify, PATH, idle, unmatched_cost=5)
    with pytest.raises(
        bp.Violation, match="the greatest weight, but is about the least"
    ):
        bp.verify(PATH, idle, maximize=True)


def test_a_certificate_meets_any_objective_that_it_proves():
    proof = bp.solve(PATH, size=2).certificate
    for size in (2, "max", "perfect"):
        bp.verify(PATH, proof.to_dict(), size, False)
    bp.verify(PATH, proof, unmatched_cost=2.5)
    assert not holds(bp.verify, PATH, proof, size="any")


def test_a_certificate_cannot_bring_an_unmatched_cost_of_its_own():
    proof = bp.solve(PATH, unmatched_cost=9).certificate
    bp.verify(PATH, proof, unmatched_cost=9)
    assert not holds(bp.verify, PATH, proof, size="any")
    assert not holds(bp.verify, PATH, proof, unmatched_cost=1)


@pytest.mark.parametrize("verify", [bp.verify, bp.verify_trace])
def test_a_cost_cannot_free_a_size_that_was_stated(verify):
    for size, cost in (("max", 0), (1, 2), ("any", False)):
        with pytest.raises(bp.InputError, match="unmatched cost"):
            verify(PATH, "absent.json", size=size, unmatched_cost=cost)


def test_a_curve_meets_each_objective_that_can_be_met():
    odd = [*PATH, ("d", "e", 9)]
    proof = bp.curve(odd).certificate
    sizes = [0, 2, 3, "max", "any", "perfect"]
    met = [size for size in sizes if holds(bp.verify, odd, proof, size)]
    assert met == [0, 2, "max", "any"]
    assert not holds(bp.verify, odd, proof.to_json(), maximize=True)


@given(
    graphs.flowers(8) | graphs.uniform_edges(graphs.WEIGHTS["negative"], 6),
    st.randoms(use_true_random=True),
)
def test_a_stop_is_accepted_only_at_an_optimum_and_somewhere_for_each_goal(edges, rng):
    G, best = Instance.of(edges), best_weights(edges)
    costs = [0, *(Fraction(rng.choice(edges)[2] + d, 2) for d in (0, 1))]
    goals = [Goal(rng.randrange(len(best))), *(Goal("any", c) for c in costs)]
    run = stages(G, FreeSpirit(G, rng).run())[:-1]
    for goal in [*goals, Goal("perfect")]:
        totals = [w - k * (goal.gamma or 0) for k, w in enumerate(best)]
        accepted = 0
        for b in run:
            stop, k = Stage(G, replace(b.state, kind="stop"), b, goal), len(b.M)
            if not witness(CLAIMS["legal-steps"], stop):
                accepted += 1
                assert not witness(CLAIMS["convexity"], stop)
                if goal.size == "any":
                    assert totals[k] == min(totals)
                else:
                    assert k == goal.size or (goal.size, 2 * k) == ("perfect", len(G.V))
        assert accepted or (goal.size == "perfect" and 2 * len(best) - 2 < len(G.V))


def stopped_after(pairs):
    steps = list(bp.steps(PATH))
    steps = steps[: 1 + next(i for i, x in enumerate(steps) if len(x.pairs) == pairs)]
    return [*steps, replace(steps[-1], kind="stop")]


@pytest.mark.parametrize(
    "stated",
    [{"size": 1}, {"size": "any", "unmatched_cost": "1"}, {"unmatched_cost": "2"}],
)
def test_the_header_or_the_keywords_say_where_a_run_stops(stated):
    steps = stopped_after(1)
    plain = list(write_trace(steps))
    headed = [json.dumps(json.loads(plain[0]) | stated), *plain[1:]]
    with pytest.warns(bp.ReadingWarning, match="need not be finished"):
        assert bp.verify_trace(PATH, headed)["proposition-1"] == 0
    for trace in (steps, plain):
        assert not holds(bp.verify_trace, PATH, trace)
        bp.verify_trace(PATH, trace, **stated)
    for demand in ({"size": "max"}, {"size": "any"}):
        assert not holds(bp.verify_trace, PATH, headed, **demand)
    bp.verify(PATH, "".join(x.strip() + "\n" for x in headed), maximize=False)
    assert not holds(bp.verify, PATH, "\n".join(headed), maximize=True)
    with pytest.warns(bp.ReadingWarning, match="header seeks the least weight"):
        bp.verify_trace(PATH, headed, **stated, maximize=True)
    # A program that reads no goal from the header still demands a whole run.
    assert not holds(verify_run, Instance.of(PATH), read_trace(headed)[1])


def test_a_stored_trace_of_version_1_keeps_its_goal():
    stored = ROOT / "tests/solvers/stored"
    graph, trace = bp.read(stored / "demo.csv"), stored / "demo-cost-1.jsonl"
    with pytest.warns(bp.ReadingWarning, match="need not be finished"):
        assert bp.verify_trace(graph, trace)["theorem-7"] == 5
    assert read_run(trace.read_text().splitlines())[1] == Goal("any", Fraction(7, 2))


def test_an_early_stop_may_change_nothing():
    *steps, stop = stopped_after(1)
    for change in ({"pairs": (("a", "b"),)}, {"pi": {**stop.pi, "a": 0}}):
        assert not holds(bp.verify_trace, PATH, [*steps, replace(stop, **change)], 1)
    assert not holds(bp.verify_trace, PATH, steps, 1)


@pytest.mark.parametrize(
    "stated", [{"size": -1}, {"size": "all"}, {"size": 1, "unmatched_cost": "2"}]
)
def test_a_header_with_no_sensible_goal_is_an_input_error(stated):
    header = json.dumps(json.loads(next(write_trace([]))) | stated)
    with pytest.raises(bp.InputError, match=r"line 1 is not a trace's header: .*size"):
        bp.verify_trace(PATH, [header])


def test_networkx_s_own_runs_are_lawful_though_they_stop_at_0():
    rng, whole, kinds = Random(0), 0, set()
    for _ in range(12):
        n, edges = steered(rng, 11)
        middle = sorted(w for *_, w in edges)[-3]
        edges = [(u, v, middle - w) for u, v, w in edges]
        graph, steps = bp.Graph(edges, nodes=range(n)), Spy(n, edges).steps
        bp.verify_trace(graph, steps, size="any", maximize=True)
        whole += holds(bp.verify_trace, graph, steps, maximize=True)
        kinds |= {step.kind for step in steps}
    assert whole < 12 and len(kinds) == 6


def test_the_command_takes_the_objective_and_gives_json(run):
    Path("path.csv").write_text("a,b,3\nb,c,1\nc,d,3\n")
    trace = "".join(write_trace(stopped_after(1), goal=Goal(1)))
    result = run("verify path.csv -", input=trace)
    assert "with exactly 1 pair" in result.stdout
    assert "chose its own objective" in result.stderr
    assert "chose" not in run("verify path.csv - --size 1", input=trace).stderr

    def verdict(flags, status, input=trace):
        return json.loads(
            run(f"verify path.csv - --json {flags}", status, input).stdout
        )

    passed = verdict("--unmatched-cost 1.5", 0)
    assert [passed[x] for x in ("verdict", "claims", "step")] == ["verified", [], None]
    assert passed["objective"] == {
        "size": "any",
        "maximize": False,
        "unmatched_cost": "3/2",
    }
    assert (passed["size"], passed["weight"], passed["skipped"]) == (1, "1", [])
    failed = verdict("--size 2", 1)
    assert (failed["verdict"], failed["step"]) == ("failed", 4)
    assert (
        failed["claims"] == [x["claim"] for x in failed["failures"]] == ["legal-steps"]
    )
    assert verdict("--maximize", 1)["verdict"] == "failed"
    assert verdict("", 1, "b,c")["better"]["pairs"] == [["a", "b"], ["c", "d"]]
    assert verdict("", 2, trace[:-9])["verdict"] == "error"
    assert "drop --size" in verdict("--size 1 --unmatched-cost 1", 2)["message"]
    curve = run("curve path.csv --certificate -").stdout
    assert verdict("--unmatched-cost 1", 0, curve)["size"] == 1
    assert verdict("--size 3", 1, curve)["claims"] == ["curve-certificate"]


@pytest.mark.parametrize("size", ["any", "max"])
def test_the_site_s_adapter_turns_networkx_s_duals_into_a_proof(size):
    page = (ROOT / "docs/judging.md").read_text("utf-8")
    exec(page.split('title="adapter.py"')[1].split("```")[0], names := {})
    nested = 0
    for (n, edges), _ in islice(
        Supply(Objective(size, None, True), (1, 99), 20, 0), 30
    ):
        spy, graph = Spy(n, edges, size), bp.Graph(edges, nodes=range(n))
        weight = sum(w for u, v, w in edges if {(u, v), (v, u)} & spy.pairs)
        asked = "any" if size == "any" else len(spy.pairs)
        proof = names["certificate"](spy.pairs, weight, spy.u, spy.z, asked)
        bp.verify(graph, proof, size=asked, maximize=True)
        nested += any(B["parent"] is not None for B in proof["blossoms"])
    assert nested


def test_a_trace_that_asks_little_of_itself_is_a_warning(recwarn):
    start = next(bp.steps(PATH))
    idle = list(write_trace([start, replace(start, kind="stop")], goal=Goal(0)))
    bp.verify_trace(PATH, idle, size=0)
    bp.verify_trace(PATH, bp.trace(PATH))
    assert not recwarn and not holds(bp.verify_trace, PATH, idle, size="max")
    with pytest.warns(bp.ReadingWarning, match='exactly 0 pairs.*size="max"'):
        bp.verify_trace(PATH, idle)

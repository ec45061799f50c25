"""Which checker passes a result makes no other difference to whoever asks."""

import copy
import json
import pickle
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import blossomproof as bp
from blossomproof.bulk import columns
from blossomproof.checking import compiled
from blossomproof.engines.compiled import CompiledRun
from blossomproof.engines.log import Log
from tests import graphs
from tests.benchmarks import families
from tests.commands import run
from tests.judging.test_check import OBJECTIVES
from tests.kernel import forgeries
from tests.kernel.offers import certificate, corrupted_certificates, curve, judged
from tests.named import NAMED, as_graph, instance
from tests.proofs.damage import log_of
from tests.proofs.lean import logs

NESTED = as_graph(NAMED["nested"])
GRAPHS = [
    *map(as_graph, NAMED.values()),
    *(bp.Graph(graphs.mid_size(seed)) for seed in range(4)),
    bp.Graph([(u, v, w * 2**70 + 1) for u, v, w in NESTED.edges]),
    bp.Graph([(0, 0, -9), (0, 1, 5), (1, 0, 3), (1, 2, 4)]),  # a loop, and a twin
]
RULES = [
    {"seed": 1},
    {"capacity": 2},
    {"forbid": [("a", "b")]},
    {"force": [("a", "c")]},
]
BY_KERNEL = " by the compiled checker"


def best(graph, **asked):
    try:
        return bp.solve(graph, engine="compiled", **asked)
    except bp.InfeasibleError as error:
        return error.best


def refusal(call, *arguments, **keywords):
    with pytest.raises(bp.Violation) as caught:
        call(*arguments, **keywords)
    return caught.value.failures


@pytest.mark.parametrize("call", [bp.solve, bp.curve])
@pytest.mark.parametrize(
    ("asked", "checker"),
    [
        ({}, "spec"),
        ({"engine": "fast"}, "spec"),
        ({"engine": "compiled"}, "compiled"),
        ({"engine": "compiled", "check": True}, "spec"),
        ({"engine": "compiled", "checker": "spec"}, "spec"),
        ({"engine": "fast", "checker": "compiled"}, "compiled"),
        ({"engine": "reference", "checker": "compiled"}, "compiled"),
    ],
    ids=str,
)
def test_a_result_names_its_checker(call, asked, checker):
    assert call(NESTED, **asked).checker == checker


@pytest.mark.parametrize("call", [bp.solve, bp.curve])
def test_a_large_graph_gets_the_compiled_one_unasked(call):
    assert call(families.sparse(1002)).checker == "compiled"


@pytest.mark.parametrize("objective", OBJECTIVES, ids=str)
def test_a_matching_and_its_certificate_are_the_same_under_both(objective):
    for graph in GRAPHS:
        ours, theirs = (best(graph, **objective, checker=x) for x in (None, "spec"))
        assert (ours.checker, theirs.checker) == ("compiled", "spec")
        assert ours == theirs and ours.total == theirs.total
        assert ours.certificate.to_json() == theirs.certificate.to_json()
        bp.verify(graph, ours.certificate)


@pytest.mark.parametrize("maximize", [False, True])
def test_so_are_a_curve_and_its_certificate(maximize):
    for graph in GRAPHS:
        asked = {"engine": "compiled", "maximize": maximize}
        ours, theirs = (bp.curve(graph, **asked, checker=x) for x in (None, "spec"))
        assert (ours.checker, theirs.checker) == ("compiled", "spec")
        assert repr(ours.weights) == repr(theirs.weights)
        assert ours.certificate.to_json() == theirs.certificate.to_json()
        assert ours.certificate.weights == ours.weights
        bp.verify(graph, ours.certificate)
        k = len(ours.weights) // 2
        assert ours.matching(k) == theirs.matching(k)
        assert [x.matching(k).checker for x in (ours, theirs)] == ["compiled", "spec"]


@pytest.mark.parametrize("call", [bp.solve, bp.curve])
@pytest.mark.parametrize("rules", RULES, ids=str)
def test_and_under_rules(call, rules):
    asked = rules | {"engine": "compiled"}
    ours, theirs = (call(NESTED, **asked, checker=x) for x in (None, "spec"))
    assert ours.checker == "compiled" and ours == theirs
    assert ours.certificate.to_json() == theirs.certificate.to_json()
    bp.verify(NESTED, ours.certificate, **rules)


@pytest.mark.parametrize("call", [bp.solve, bp.curve])
@pytest.mark.parametrize(
    "twin",
    [copy.copy, copy.deepcopy, replace, lambda x: pickle.loads(pickle.dumps(x))],
    ids=["copy", "deepcopy", "replace", "pickle"],
)
def test_a_certificate_that_is_not_yet_made_goes_with_its_result(call, twin):
    expected = call(NESTED, engine="compiled", checker="spec")
    result = call(NESTED, engine="compiled")
    assert callable(vars(result)["certificate"])
    other = twin(result)
    assert other.checker == "compiled" and other == expected
    assert other.certificate == result.certificate == expected.certificate
    assert other.certificate is other.certificate


def test_it_does_not_follow_what_is_done_to_the_result_meanwhile():
    result, expected = best(NESTED), best(NESTED, checker="spec").certificate
    for own in result.pairs, result.pair_weights, result.unmatched, NESTED.nodes:
        own.clear()
    assert result.certificate == expected


@pytest.mark.parametrize("field", ["y", "ends", "cost"])
def test_an_engine_s_false_solution_gets_the_spec_s_refusal(monkeypatch, field):
    def solution(run, gamma=None):
        x = true(run, gamma)
        ends, cost = x.matched
        changes = {
            "y": {"y": [y - 2 for y in x.y]},
            "ends": {"matched": ([*ends[1:], ends[0]], cost)},
            "cost": {"matched": (ends, cost - 1)},
        }
        return x._replace(**changes[field])

    true = CompiledRun.solution
    monkeypatch.setattr(CompiledRun, "solution", solution)
    assert refusal(best, NESTED) == refusal(best, NESTED, checker="spec")


def test_so_does_its_false_log(monkeypatch):
    def extend(log, gammas, *others):
        true(log, [x + 2 for x in gammas], *others)

    true, asked = Log.extend, {"graph": NESTED, "engine": "compiled"}
    monkeypatch.setattr(Log, "extend", extend)
    assert refusal(bp.curve, **asked) == refusal(bp.curve, **asked, checker="spec")


@pytest.mark.parametrize(
    "source",
    [
        corrupted_certificates,
        logs.corrupted_logs,
        logs.near_misses,
        forgeries.rare_faults,
    ],
)
def test_so_does_a_false_proof_that_is_handed_in(source):
    strangers = [
        certificate(instance("ab=1"), "ax", 1, 1),
        curve(instance("ab=1"), log_of("0 start, 1 augment ax, 1 stop")),
    ]
    for G, proof in (*(x for x, _ in judged(source)), *strangers):
        for form in proof, proof.to_json():
            asked = {"graph": as_graph(G), "certificate": form, "maximize": False}
            ours = refusal(bp.verify, **asked, checker="compiled")
            assert ours == refusal(bp.verify, **asked)


@pytest.mark.parametrize(
    "goal", [{"size": 1}, {"size": "any"}, {"unmatched_cost": 1}, {"maximize": True}]
)
def test_and_a_true_proof_of_another_goal(goal):
    arguments = NESTED, bp.solve(NESTED).certificate
    ours = refusal(bp.verify, *arguments, **goal, checker="compiled")
    assert ours == refusal(bp.verify, *arguments, **goal)


@pytest.mark.parametrize("call", [bp.solve, bp.curve])
def test_verify_stays_with_the_spec_unless_it_is_told(monkeypatch, tmp_path, call):
    proof, asked = call(NESTED).certificate, []
    (path := tmp_path / "proof").write_text(proof.to_json(), "utf-8")
    for name in "certificate_verdict", "curve_verdict":
        true = getattr(compiled, name)
        monkeypatch.setattr(
            compiled, name, lambda *x, true=true: asked.append(x) or true(*x)
        )
    bp.verify(NESTED, proof)
    bp.verify_pairs(NESTED, bp.solve(NESTED).pairs)
    verdict = bp.Evidence(NESTED, path).judge()
    assert verdict.checker == "spec" and not asked
    bp.verify(NESTED, proof, checker="compiled")
    other = bp.Evidence(NESTED, path).judge(checker="compiled")
    assert (other, other.checker, len(asked)) == (verdict, "compiled", 2)


@pytest.mark.parametrize("call", [bp.solve, bp.curve])
@pytest.mark.parametrize(("bits", "checker"), [(100, "compiled"), (127, "spec")])
def test_numbers_that_are_too_large_go_to_the_spec(call, bits, checker):
    edges = [(u, v, w + 2**bits) for u, v, w in NESTED.edges]
    result = call(edges, engine="compiled", checker="compiled")
    assert result.checker == checker
    assert result == call(edges, engine="compiled", checker="spec")


def test_so_does_a_true_log_whose_steps_are_finer_than_halves(tmp_path):
    G, proof = curve(instance("ab=1"), log_of("1/3 start, 1 augment ab, 1 stop"))
    (path := tmp_path / "proof").write_text(proof.to_json(), "utf-8")
    verdict = bp.Evidence(as_graph(G), path).judge(checker="compiled")
    assert (verdict.weights, verdict.checker) == ([0, 1], "spec")


def test_an_unmatched_cost_may_be_finer_than_the_engine_s_unit():
    asked = {"unmatched_cost": Fraction(100, 7)}
    result = best(NESTED, **asked)
    assert result.checker == "compiled"
    assert result == best(NESTED, **asked, checker="spec")


@pytest.mark.parametrize("checker", ["lean", "", 1, ["spec"]], ids=repr)
def test_an_unknown_checker_is_an_error(checker):
    with pytest.raises(bp.InputError, match='must be "spec" or "compiled"'):
        bp.solve(NESTED, checker=checker)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("path.csv").write_text("a,b,3\nb,c,0.5\nc,d,3\nd,e,9\n")
    Path("pairs.csv").write_text("a,b\nc,d\n")
    for name, call in ("certificate.json", bp.solve), ("curve.jsonl", bp.curve):
        Path(name).write_text(call(bp.read("path.csv")).certificate.to_json(), "utf-8")


SOLVING = ["solve path.csv", "curve path.csv", "explain path.csv b c"]
VERIFYING = [
    f"verify path.csv {x}" for x in ("certificate.json", "curve.jsonl", "pairs.csv")
]


@pytest.mark.parametrize("command", SOLVING + VERIFYING)
def test_the_flag_changes_only_who_is_named(files, command):
    ours, theirs = (
        run(f"{command} --checker {x}").output for x in ("compiled", "spec")
    )
    assert ours.count(BY_KERNEL) == 1
    assert ours.replace(BY_KERNEL, "") == theirs == run(command).output
    assert "'lean' is not one of" in run(f"{command} --checker lean", 2).output


@pytest.mark.parametrize("command", SOLVING)
def test_without_it_the_checker_follows_the_engine(files, command):
    assert BY_KERNEL in run(f"{command} --engine compiled").output
    assert BY_KERNEL not in run(f"{command} --engine compiled --checker spec").output


@pytest.mark.parametrize("command", SOLVING[:2] + VERIFYING)
def test_json_names_the_compiled_checker(files, command):
    ours = json.loads(run(f"{command} --json --checker compiled").stdout)
    assert ours.pop("checker") == "compiled"
    assert ours == json.loads(run(f"{command} --json").stdout)


@pytest.mark.parametrize("command", SOLVING + VERIFYING)
def test_without_a_kernel_it_says_what_to_do(files, monkeypatch, command):
    monkeypatch.setattr(columns, "HAS_KERNEL", False)
    message = " ".join(run(f"{command} --checker compiled", 2).output.split())
    assert "the compiled checker is not installed" in message
    assert 'choose the checker "spec"' in message
    assert BY_KERNEL not in run(command).output

"""A proof under rules counts under those rules, and for nothing else."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

import blossomproof as bp
import blossomspec
from tests.commands import run
from tests.public import ROOT
from tests.rules.test_brute_force import OF_THE_REDUCTION

EDGES = [("a", "b", 1), ("b", "c", 2), ("a", "c", 4), ("c", "d", 3), ("b", "d", 7)]
# Some of these change no answer, so that only the digest can tell.
RULES = [
    {"forbid": [("b", "d")]},
    {"forbid": [("b", "d"), ("a", "c")]},
    {"force": [("a", "b")]},
    {"capacity": 2},
    {"capacity": {"b": 2}},
    {"capacity": 2, "forbid": [("a", "d")]},
    {"unmatched_cost": {"a": 5}},
]


@pytest.mark.parametrize("proved", [bp.solve, bp.curve])
@pytest.mark.parametrize("rules", RULES, ids=str)
def test_no_other_rules_accept_it(proved, rules):
    proof = proved(EDGES, **rules).certificate
    assert '"version": 2' in proof.to_json()
    for form in (proof, proof.to_json(), type(proof).from_json(proof.to_json())):
        bp.verify([(v, u, w) for u, v, w in reversed(EDGES)], form, **rules)
        for other in (x for x in ({}, *RULES) if x != rules):
            with pytest.raises(bp.Violation, match="It was made with"):
                bp.verify(EDGES, form, **other)


def test_the_spec_s_own_verifiers_refuse_it_too():
    G, rules = blossomspec.Instance.of(EDGES), RULES[0]
    with pytest.raises(bp.Violation, match="made under rules"):
        blossomspec.verify_certificate(G, bp.solve(EDGES, **rules).certificate)
    with pytest.raises(bp.Violation, match="made under rules"):
        blossomspec.read_curve(bp.curve(EDGES, **rules).certificate.lines())


def test_the_digest_is_not_what_makes_it_a_proof():
    theirs = bp.solve(EDGES, capacity=2, forbid=[("b", "c")], size=2).certificate
    digest = bp.solve(EDGES, capacity=2).certificate.rules
    for rules in (digest, None):
        with pytest.raises(bp.Violation) as raised:
            bp.verify(EDGES, replace(theirs, rules=rules, question=None), capacity=2)
        assert not OF_THE_REDUCTION.search(str(raised.value))


@pytest.mark.parametrize("rules", [{}, {"capacity": 1, "forbid": [], "force": None}])
def test_a_question_without_rules_keeps_its_certificate(rules):
    proof = bp.solve(EDGES, **rules).certificate
    assert proof.to_json() == bp.solve(EDGES).certificate.to_json()
    assert proof.to_dict()["version"] == 1 and "rules" not in proof.to_json()


def checked(graph, proof):
    command = [sys.executable, ROOT / "spec/check.py", graph, proof]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("plain", "rules", "objective"),
    [
        ("e.csv", "--capacity 2 --force f.csv --maximize", "--size 3"),
        ("e.csv", "--forbid f.csv", ""),
        ("people.csv --format points --columns age", "--same team", ""),
        ("people.csv --format roster", "--capacity slots --unmatched-cost bye", ""),
    ],
)
def test_show_writes_the_graph_for_the_small_checker(files, plain, rules, objective):
    files("f.csv", "b,d\n")
    run(f"solve {plain} {rules} {objective} --certificate c.json")
    run(f"show {plain} {rules} -o reduced.json")
    run(f"show {plain} -o plain.json")
    said = checked("reduced.json", "c.json")
    assert said.returncode == 0 and "is a reduction" in said.stdout
    assert checked("plain.json", "c.json").returncode == 1
    run("verify reduced.json c.json")
    run(f"verify {plain} c.json {rules} {objective}")
    run(f"verify {plain} c.json", 1)
    assert "Verified" in run(f"verify {plain.split()[0]} c.json --as-certified").stdout


@pytest.mark.parametrize("name", ["ruled-2.json", "ruled-curve-2.jsonl"])
def test_stored_proofs_under_rules_stay_proofs(name):
    path = ROOT / "tests/solvers/stored/ruled" / name
    rules = {"capacity": {"b": 2, "c": 2, "a": 9}, "forbid": [("b", "d")]}
    bp.verify(EDGES, path, unmatched_cost={"d": "1/2"}, **rules)
    assert '"version": 2' in path.read_text()


def test_a_trace_takes_no_rules(files):
    run("trace e.csv -o t.jsonl")
    assert "takes no capacities" in run("verify e.csv t.jsonl --capacity 2", 2).stderr


def test_no_trace_is_stored_under_rules(files):
    said = run("trace people.csv --format roster --same team -o t.jsonl", 2)
    assert "which rules it was made under" in said.stderr


def test_a_proof_of_another_size_says_so_in_the_user_s_count():
    proof = bp.solve(EDGES, capacity=2, size=2).certificate
    with pytest.raises(bp.Violation, match="made with --size 2"):
        bp.verify(EDGES, proof, 3, capacity=2)


def test_a_point_has_no_more_copies_than_allowed_partners():
    rows = [(v, "tc"[v > 4], v % 5) for v in range(205)]
    graph = bp.Graph(rows, columns=[1], between=2, same=3, row_labels=False)
    assert len(json.loads(graph.to_json(ratio=10**9))["nodes"]) == 400
    assert len(bp.solve(graph, ratio=10**9)) == 200


def test_progress_counts_the_user_s_pairs():
    told = []
    found = bp.solve(
        EDGES, capacity=2, force=[("a", "b")], progress=lambda *x: told.append(x)
    )
    assert told[-1] == (len(found), 4) and all(1 <= k <= 4 for k, _ in told)


def test_a_capacity_above_the_degree_adds_nothing():
    star = [("hub", v, v) for v in range(500)]
    graphs = [
        json.loads(bp.Graph(star).to_json(capacity={"hub": b})) for b in (500, 10**99)
    ]
    assert graphs[0]["edges"] == graphs[1]["edges"] and len(graphs[0]["edges"]) == 500


def test_too_large_a_reduction_is_refused_before_its_pairs_are_listed(monkeypatch):
    graph = bp.Graph([[v] for v in range(3000)], format="points")
    monkeypatch.delattr("blossomproof.inputs.edges.Cloud.listed")
    with pytest.raises(bp.InputError, match="with these capacities"):
        bp.solve(graph, capacity=2)


STUDY = "id,arm,age\nt1,treated,20\nt2,treated,21\nt3,treated,70\nc1,control,22\n"
STUDY += "c2,control,40\nc3,control,41\nc4,control,42\n"
STRICT = "s.csv --between arm --caliper age=3"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (f"solve {STRICT} --size 3", "1 treated row has no allowed control row: t3."),
        (f"solve {STRICT} --size 3", "(t1, t2) can pair only with 1 other (c1)."),
        ("solve s.csv --between arm --size 4", "3 treated rows have room for 3 pairs"),
        (f"solve {STRICT} --force far.csv", "must differ by at most 3 in age"),
        ("solve e.csv --force two.csv", "pairs a–b and b–c clash: b takes at most 1"),
        ("solve e.csv --force two.csv --forbid two.csv", "forced, but is forbidden"),
        ("solve e.csv --force two.csv --capacity 2 --size 1", "have 2 forced pairs"),
        (
            "solve e.csv --capacity 3 --size perfect",
            "above the number of allowed partners: a",
        ),
        (f"explain {STRICT} t1 t2", "as a pair must differ in arm"),
        ("explain e.csv a b --force two.csv --capacity 2", "that pair is forced"),
        ("explain e.csv a c --forbid two.csv --force ac.csv", "that pair is forced"),
        ("explain e.csv b a --forbid two.csv", "that pair is forbidden"),
        ("explain e.csv c d --force ac.csv", "a–c and c–d clash"),
        (
            "explain e.csv b c",
            "only 1 pair, and not 2. 2 nodes have no allowed partner",
        ),
    ],
)
def test_what_cannot_be_done_is_said_in_the_user_s_terms(files, words, message):
    for name, text in {
        "s": STUDY,
        "far": "t3,c1",
        "two": "a,b\nb,c",
        "ac": "a,c",
    }.items():
        files(f"{name}.csv", text)
    assert message in run(words, 3).stderr


def test_explain_gives_both_totals_and_the_changes(files):
    said = run("explain e.csv a c").stdout
    assert "whose total is 4" in said and "would cost 7 more, for a total of 11" in said
    found = json.loads(run("explain e.csv a b --json").stdout)
    assert (found["chosen"], found["extra"]) == (True, "7")
    assert found["added"] == [["a", "c"], ["b", "d"]]
    assert "no node 'z'" in run("explain e.csv a z", 2).stderr


@pytest.mark.parametrize("other", [1, 7])
def test_in_a_tie_explain_changes_as_little_as_it_can(other):
    graph = bp.Graph({v: [v % 3] for v in range(60)}, format="roster", between=1)
    found = bp.explain(graph, 0, other, seed=None)
    assert found.extra == 0 and len(found.added) == len(found.removed) == 2


def test_the_help_has_the_common_flags_first():
    text = run("solve --help").stdout
    flags = [
        "--size",
        "--roster",
        "Rules:",
        "--capacity",
        "--same",
        "--encoding",
        "Limits:",
    ]
    assert sorted(flags, key=text.index) == flags

"""The proved checker reads proofs that were made under rules, which are version 2."""

import json

import pytest

import blossomproof as bp
from tests.proofs.lean import lake
from tests.proofs.lean.verdicts import Case, lean_verdict, python_verdict
from tests.rules.questions import question

DIGEST, OTHER = "sha256:" + "ab" * 32, "sha256:" + "cd" * 32
NOTE = (
    "\nThe graph is a reduction, so these figures are not yet those of your question."
)
REFUSAL = "No proof: it was made under rules that this graph was not reduced by."
GRAPH = {"nodes": ["a", "b"], "edges": [["a", "b", "2"]]}
# The lines of each kind of proof for that graph.
PROOFS = {
    "certificate": [
        {"maximize": False, "size": "max", "pairs": [["a", "b"]], "weight": "2"}
        | {"gamma": "2", "y": {}, "blossoms": []}
    ],
    "curve": [
        {"maximize": False},
        ["2", "start", []],
        ["2", "augment", ["a", "b"]],
        ["2", "stop", []],
    ],
    "trace": [{"maximize": False}]
    + [
        {"step": step, "pairs": pairs, "pi": {"a": "1", "b": "1"}, "blossoms": []}
        for step, pairs in [
            ("start", []),
            ("augment", [["a", "b"]]),
            ("stop", [["a", "b"]]),
        ]
    ],
}
each_kind = pytest.mark.parametrize("kind", PROOFS)
under_rules = pytest.mark.parametrize("kind", ["certificate", "curve"])


def check(kind, graph=(), **fields):
    """Lean's verdict, which Python must share, with some fields changed."""
    lake.build()
    graph = {"format": "blossomproof-graph", "version": 1} | GRAPH | dict(graph)
    first, *rest = PROOFS[kind]
    first = {"format": f"blossomproof-{kind}", "version": 1} | first | fields
    proof = "\n".join(map(json.dumps, [first, *rest]))
    case = Case(json.dumps(graph), proof, kind)
    [(status, message)] = lake.judge([case])
    assert lean_verdict(status, message) == python_verdict(case)[0]
    return status, message


def plain(kind):
    status, message = check(kind)
    assert status == 0 and "reduction" not in message
    return message


@under_rules
def test_a_proof_under_the_graphs_rules_is_accepted_with_a_note(kind):
    verdict = check(kind, {"rules": DIGEST}, version=2, rules=DIGEST)
    assert verdict == (0, plain(kind) + NOTE)


@under_rules
@pytest.mark.parametrize(
    "graph", [{}, {"rules": None}, {"rules": ""}, {"rules": OTHER}], ids=repr
)
def test_a_proof_under_other_rules_is_refused(kind, graph):
    assert check(kind, graph, version=2, rules=DIGEST) == (1, REFUSAL)


@under_rules
def test_the_rules_are_blamed_before_a_node_that_the_graph_lacks(kind):
    graph = {"nodes": ["a"], "edges": []}
    assert check(kind, graph, version=2, rules=DIGEST) == (1, REFUSAL)


@under_rules
def test_the_right_rules_do_not_excuse_a_wrong_proof(kind):
    graph = {"rules": DIGEST, "edges": [["a", "b", "3"]]}
    status, message = check(kind, graph, version=2, rules=DIGEST)
    assert status == 1 and "fails the check" in message and "reduction" not in message


@under_rules
@pytest.mark.parametrize("graph", [{}, {"rules": DIGEST}], ids=["plain", "reduced"])
@pytest.mark.parametrize("fields", [{}, {"rules": None}, {"rules": 7}], ids=repr)
def test_version_2_must_name_its_rules_in_text(kind, graph, fields):
    status, message = check(kind, graph, version=2, **fields)
    if kind == "curve" and not fields:  # which may have version 2 for its waits alone
        assert (status, message) == check(kind, graph)
    else:
        assert status == 2 and '"rules"' in message


@each_kind
@pytest.mark.parametrize("fields", [{}, {"rules": OTHER}, {"rules": 7}], ids=repr)
def test_version_1_is_about_the_graph_as_it_is_listed(kind, fields):
    assert check(kind, **fields) == (0, plain(kind))
    assert check(kind, {"rules": None}, **fields) == (0, plain(kind))
    assert check(kind, {"rules": DIGEST}, **fields) == (0, plain(kind) + NOTE)


@under_rules
@pytest.mark.parametrize("version", [0, 3])
def test_no_other_version_is_read(kind, version):
    status, message = check(kind, {"rules": DIGEST}, version=version, rules=DIGEST)
    assert status == 2 and message.endswith('"version" must be 1 or 2.')


def test_traces_and_graphs_have_no_version_2():
    for status, message in (
        check("trace", {"rules": DIGEST}, version=2, rules=DIGEST),
        check("certificate", {"version": 2, "rules": DIGEST}),
    ):
        assert status == 2 and message.endswith('"version" must be 1.')


@pytest.mark.parametrize("rules", [7, True, [], {}], ids=repr)
def test_the_rules_of_a_graph_must_be_text(rules):
    assert check("certificate", {"rules": rules}) == (
        2,
        'Error: "rules": must be text.',
    )


def test_our_own_proofs_under_rules_pass_on_the_graph_that_we_write():
    lake.build()
    cases = []
    for q in (q for q in map(question, range(150)) if q.answers()):
        graph = q.graph.to_json(**q.asked)
        cases.append(Case(graph, bp.solve(q.graph, **q.asked).certificate.to_json()))
        if q.sizes() != ["any"]:
            proof = bp.curve(q.graph, **q.asked).certificate
            cases.append(Case(graph, proof.to_json(), "curve"))
    assert len(cases) > 150 and {status for status, _ in lake.judge(cases)} == {0}

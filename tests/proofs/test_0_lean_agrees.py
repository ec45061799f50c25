"""Python and Lean judge the same files, and agree on the verdict and its reason."""

import json
import linecache
import subprocess
from collections import Counter
from functools import cache

import pytest

import blossomproof as bp
from blossomspec.paper import graphs
from blossomspec.verifiers.curves.audit import Audit
from tests.benchmarks.families import onion
from tests.judging.test_check import STORED
from tests.proofs.lean import cases, lake, logs
from tests.proofs.lean.verdicts import (
    CHECKS,
    LOG_CHECKS,
    RULES,
    first_broken,
    lean_verdict,
    python_verdict,
)
from tests.proofs.test_5_corruptions import checks_in

SOURCES = cases.SOURCES | logs.SOURCES
LARGE = (
    cases.random_steps,
    cases.mutated_traces,
    cases.whole_graphs_shrunk,
    cases.every_turn,
    logs.random_events,
)
# No file can show that one of these is gone.
SILENT = {
    "yield spare == 1": "the next clause asks for one unpaired part as well",
    "yield not s.before.has_walk": "with a walk, the next clause finds α = 0",
    "yield s.pi[U] == 0": "the rule of steps allows no blossom at the start",
    "yield c.says.maximize": "Lean's checker takes the direction from the file",
}


@pytest.fixture(autouse=True)
def built():
    lake.build()


@cache
def judged(source):
    """Each case, Lean's verdict, Python's, and the stage or certificate at fault."""
    found = list(source())
    answers = zip(found, lake.judge(found), strict=True)
    return [(x, lean_verdict(*answer), *python_verdict(x)) for x, answer in answers]


@pytest.mark.parametrize(
    "source",
    [pytest.param(x, marks=[pytest.mark.slow] * (x in LARGE)) for x in SOURCES],
)
def test_both_give_the_same_verdict(source):
    for case, lean, python, _ in judged(source):
        assert lean == python, case
    statuses = Counter(lean.status for _, lean, *_ in judged(source))
    assert statuses.keys() == SOURCES[source]


def is_noticed(rule, ignored=None):
    """Whether Python, as it is now, parts from Lean on some file."""
    for _, lean, _, subject in (x for source in SOURCES for x in judged(source)):
        try:
            if lean.detail == rule and first_broken(subject, ignored) != rule:
                return True
        except KeyError:  # which is how a pair that is no edge would end
            return True
        except IndexError:  # and this a shrink of no set, but a better case follows
            continue
    return False


@pytest.mark.slow
@pytest.mark.parametrize(
    "rule", RULES + CHECKS + LOG_CHECKS, ids=lambda rule: rule.name
)
def test_without_any_one_clause_the_verdicts_differ(rule):
    assert not is_noticed(rule.name)
    for line in checks_in(rule):
        text = linecache.getline(rule.checker.__code__.co_filename, line).strip()
        is_silent = text.startswith(tuple(SILENT))
        assert is_noticed(rule.name, (rule, line)) != is_silent, text


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["augment_flips_a_path", "augment_turns_blossoms"])
def test_they_differ_if_a_path_need_not_be_connected(rule, monkeypatch):
    assert not is_noticed(rule)
    monkeypatch.setattr(graphs, "pieces", lambda edges: [edges] * bool(edges))
    assert is_noticed(rule)


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", ["rest", "augment", "shrink", "deshrink", "wait", "stop"]
)
def test_they_differ_if_one_kind_of_event_hides_a_peak(kind, monkeypatch):
    rule, at_a_peak = "loads_stay_within_weights", Audit.sets_at_a_peak
    assert not is_noticed(rule)
    monkeypatch.setattr(
        Audit, "sets_at_a_peak", lambda c: at_a_peak(c) * (c.kind != kind)
    )
    assert is_noticed(rule)


@pytest.mark.slow
def test_and_if_the_largest_part_of_a_new_blossom_is_never_looked_at(monkeypatch):
    def without_heir(c):
        heir = c.heir(c.sets[::2]) if c.kind == "shrink" and c.sets else None
        return [U for U in at_a_peak(c) if U != heir]

    rule, at_a_peak = "loads_stay_within_weights", Audit.sets_at_a_peak
    assert not is_noticed(rule)
    monkeypatch.setattr(Audit, "sets_at_a_peak", without_heir)
    assert is_noticed(rule)


@pytest.fixture
def check(tmp_path):
    """The program itself, on two files with these contents."""

    def run(graph, proof, words=("graph.json", "proof")):
        for name, x in (("graph.json", graph), ("proof", proof)):
            (tmp_path / name).write_bytes(x if isinstance(x, bytes) else x.encode())
        done = subprocess.run(
            [lake.CHECK, *words], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )
        if done.returncode:
            assert not done.stdout and len(done.stderr.splitlines()) == 1
        return done.returncode, done.stdout + done.stderr

    return run


GRAPH = (STORED / "graph/triangle-1.json").read_text("utf-8")
PROOF = (STORED / "triangle-1.json").read_text("utf-8")
TRACE = (STORED / "triangle-1.jsonl").read_text("utf-8")
CURVE = bp.curve(bp.read(STORED / "triangle.csv")).certificate.to_json()


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        ("", "the file is empty"),
        ("[]", "must be a JSON object"),
        ("[" * 200_000, "nests too deeply"),
        (PROOF * 2, "not JSON at offset"),
        (PROOF.replace('"gamma"', '"weight": "1", "gamma"'), "a key appears twice"),
        (PROOF.replace('"version": 1', '"version": 1e999999999'), "a huge number"),
        (PROOF.replace('"6"', '"6e999999999"'), "too many digits"),
        (PROOF.replace('"6"', '"6\\n1"'), '"gamma": "6\\n1" is not a number'),
        (PROOF.replace('"a"', '"\\ud800"'), "half of a character"),
        (PROOF.encode("utf-16"), "not UTF-8"),
        (TRACE.replace('"augment"', '"jump"'), 'line 4: "step": must be one of'),
        (CURVE.replace('"augment"', '"dual"'), "line 3: the kind: must be one of"),
    ],
    ids=lambda x: ascii(x[:20]),
)
def test_what_cannot_be_read_gets_one_line_and_status_2(check, proof, cause):
    status, message = check(GRAPH, proof)
    assert status == 2 and message.startswith('Error: "proof": ') and cause in message


@pytest.mark.parametrize(
    "words", [(), ("graph.json", "absent"), ("proof", "graph.json"), (".", "proof")]
)
def test_so_does_a_wrong_command(check, words):
    assert check(GRAPH, PROOF, words)[0] == 2


@pytest.mark.parametrize("proof", [PROOF, TRACE], ids=["certificate", "trace"])
def test_it_reads_files_as_windows_saves_them(check, proof):
    saved = ("\ufeff" + x.replace("\n", "\r\n") for x in (GRAPH, proof))
    status, message = check(*saved)
    assert status == 0 and message.startswith(
        "Proved optimal. Pairs: 1. Their weight: 2"
    )


def test_a_curve_gives_the_weight_of_each_size(check):
    assert check(GRAPH, CURVE) == (
        0,
        "Proved optimal for each size. Most pairs: 1.\n"
        "Objective: the least total weight.\nSize 0: 0\nSize 1: 2\n",
    )
    message = "No proof: event 2 (augment) fails the check new_edges_are_tight.\n"
    assert check(GRAPH, CURVE.replace('["2", "aug', '["3", "aug')) == (1, message)


def test_it_checks_deep_blossoms_long_numbers_and_any_labels(check):
    labels = ['":{[', "\\", "😀", "\\ud800", "é\n", "1e99999"]
    edges = [(u, v, 10**4400) for u, v in zip(labels[::2], labels[1::2], strict=True)]
    graph = bp.Graph(onion(3000) + edges)
    proof = bp.solve(graph).certificate.to_dict()
    assert sum(x["parent"] is not None for x in proof["blossoms"]) > 2000
    assert check(graph.to_json(), json.dumps(proof))[0] == 0
    proof["blossoms"][1500]["z"] = "0"
    message = "No proof: the certificate fails the check no_price_exceeds_its_weight.\n"
    assert check(graph.to_json(), json.dumps(proof)) == (1, message)

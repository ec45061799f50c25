"""A proof records its question. That explains a failure, and decides nothing."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest

import blossomproof as bp
from blossomproof.bulk import columns
from tests.judging.test_schemas import validator

TABLE = "name,treat,age\na,1,30\nb,1,31\nc,0,40\nd,0,44\n"
MAKERS = {
    "certificate": "solve t.csv --certificate proof",
    "curve": "curve t.csv --certificate proof",
    "trace": "trace t.csv -o proof",
}


@pytest.fixture(params=MAKERS)
def kind(request, run):
    Path("t.csv").write_text(TABLE)
    run(f"{MAKERS[request.param]} --between treat")
    return request.param


def header():
    return json.JSONDecoder().raw_decode(Path("proof").read_text())[0]


def change(**fields):
    text = Path("proof").read_text()
    first, end = json.JSONDecoder().raw_decode(text)
    Path("proof").write_text(json.dumps(first | fields) + text[end:])


def test_it_records_the_reading_and_a_digest(kind):
    validator(kind).validate(header())
    reading = bp.Reading.from_dict(header()["question"]["reading"])
    assert reading == bp.read("t.csv", between="treat").reading
    assert header()["version"] == 1 and len(header()["question"]["digest"]) == 71


def test_another_question_is_told_what_differs(run, kind):
    refusal = run("verify t.csv proof --format points --columns age", 1).stderr
    assert f"The {kind} does not prove optimality for this problem." in refusal
    assert "It was made with --between treat." in refusal and "/" not in refusal
    run("verify t.csv proof --between treat")
    assert (
        "--between treat; try --as-certified"
        in run("verify t.csv proof --columns x,y", 2).stderr
    )


def test_another_size_or_cost_is_named(run):
    Path("e.csv").write_text("a,b,2\nb,c,1\nc,d,2\n")
    run("solve e.csv --unmatched-cost 1.2 --certificate proof")
    refusal = run("verify e.csv proof --unmatched-cost 5", 1).stderr
    assert "The certificate was made with --unmatched-cost 1.2." in refusal
    run("trace e.csv -o proof")
    assert "was made with --size max." in run("verify e.csv proof --size 1", 1).stderr
    run("solve e.csv --size 1 --certificate proof")
    change(weight="0")
    assert "made with" not in run("verify e.csv proof --size 1", 1).stderr


def test_a_size_of_any_length_is_named():
    edges = [("a", "b", 1)]
    proof = replace(bp.solve(edges).certificate, size=10**5000)
    with pytest.raises(bp.Violation, match="made with --size 1000"):
        bp.verify(edges, proof, size=0)


def test_the_stored_question_counts_only_when_it_is_asked_for(run, kind):
    said = run("verify t.csv - --as-certified", 0, Path("proof").read_text()).stdout
    assert said.startswith("The question, as certified: --format points")
    assert "--between treat\nVerified" in said
    verdict = json.loads(run("verify t.csv proof --as-certified --json").stdout)
    assert verdict["flags"][-2:] == ["--between", "treat"]
    run("verify t.csv proof --as-certified --maximize", 1)
    assert (
        "drop --cutoff" in run("verify t.csv proof --as-certified --cutoff 3", 2).stderr
    )


def test_a_changed_table_is_named(run, kind):
    Path("t.csv").write_text(TABLE.replace("44", "45").replace(",", ";"))
    assert "--decimal" not in run("verify t.csv proof --between treat", 1).stderr
    Path("t.csv").write_text(TABLE.replace("44", "45"))
    for flags in ("--between treat", "--as-certified"):
        refusal = run(f"verify t.csv proof {flags}", 1).stderr
        assert "was made for a graph that differs from this one" in refusal


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        (None, "does not record the flags"),
        ("any text", "does not record the flags"),
        ({}, "a reading must map"),
        ({"reading": {"limits": 10**9}}, "knows no 'limits'"),
        ({"reading": {"skip": "x"}}, "skip must be a count"),
        ({"reading": {}, "laws": {}}, "has 'laws', which this release does not"),
        ({"reading": {}, "rules": {"forbid": "t.csv"}}, "a 'forbid' that this"),
        ({"reading": {}}, "also state --delimiter"),
    ],
)
def test_no_verdict_depends_on_the_record(run, kind, question, cause):
    change(question=question)
    run("verify t.csv proof --between treat")
    run("verify t.csv proof --format points --columns age", 1)
    assert cause in run("verify t.csv proof --as-certified", 2).stderr


def test_a_forged_digest_proves_nothing(run, kind):
    easier = header()["question"]
    run(f"{MAKERS[kind]} --between treat --decimals 0 --columns age --cutoff 9")
    change(question=easier)
    run("verify t.csv proof --between treat", 1)
    run("verify t.csv proof --as-certified", 1)


def test_rows_in_another_order_are_the_same_question(run, kind):
    first, *rows = TABLE.splitlines()
    Path("t.csv").write_text("\n".join([first, *rows[::-1]]))
    run("verify t.csv proof --between treat")


def test_in_python_it_is_kept_and_compared(tmp_path):
    frame = pd.DataFrame({"treat": [1, 1, 0, 0], "age": [30, 31, 40, 44]})
    graph, other = (
        bp.Graph(frame, between="treat"),
        bp.Graph(frame[["age"]], format="points"),
    )
    curve = bp.curve(graph)
    for proof in (
        bp.solve(graph).certificate,
        curve.certificate,
        curve.matching(2).certificate,
    ):
        for again in (
            type(proof).from_json(proof.to_json()),
            pickle.loads(pickle.dumps(proof)),
        ):
            assert again.question == proof.question
            with pytest.raises(bp.Violation, match="made with --between treat"):
                bp.verify(other, again)


@pytest.mark.parametrize("weight", [7, 2**40, 0.1 + 0.2, 1e-20, Fraction(10**60, 7)])
def test_the_digest_is_the_same_without_the_kernel(weight, monkeypatch):
    def digest(weight):
        edges = [("a", "b", weight), ("b", "c", -1000)]
        return bp.solve(edges).certificate.question["digest"]

    packed = digest(weight)
    monkeypatch.setattr(columns, "HAS_KERNEL", False)
    assert packed == digest(weight) != digest(2 * weight)


def test_a_proof_that_holds_costs_no_digest():
    edges = [("a", "b", 2), ("b", "c", 1)]
    for proof in (bp.solve(edges).certificate, bp.curve(edges).certificate):
        bp.verify(graph := bp.Graph(edges), proof)
        assert not graph._read.digest

"""The surveys of points are not proved in Lean. A small case can be listed, and is."""

import csv
from pathlib import Path

import pytest

import blossomproof as bp
from tests.commands import run
from tests.points import clouds
from tests.proofs.lean import lake
from tests.proofs.lean.verdicts import Case, lean_verdict, python_verdict


@pytest.fixture
def listed(tmp_path, monkeypatch, small_cells):
    """Write some points, and list their pairs. Gives the words that name the input."""
    lake.build()
    monkeypatch.chdir(tmp_path)

    def write(shape, metric, seed):
        table, flags = clouds.question(shape, metric, seed)
        with Path("points.csv").open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["id", *(f"x{i}" for i in range(len(table[0])))])
            writer.writerows([f"p{i}", *row] for i, row in enumerate(table))
        if "between" in flags:
            flags["between"] = f"x{len(table[0]) - 1}"
        words = ["points.csv", "--format=points"]
        words += (f"--{name}={value}" for name, value in flags.items())
        run(["show", *words, "-o", "graph.json"])
        return words

    return write


def judged(name, kind):
    """By Lean, on the listed graph."""
    texts = (Path(x).read_text("utf-8") for x in ("graph.json", name))
    case = Case(*texts, kind)
    verdict = lean_verdict(*lake.judge([case])[0])
    assert verdict == python_verdict(case)[0]
    return verdict.detail


@pytest.mark.parametrize(
    ("shape", "metric", "seed"),
    list(zip(clouds.SHAPES, clouds.METRICS, (0, 1, 2, 7), strict=True)),
)
def test_lean_confirms_what_the_surveys_proved(listed, shape, metric, seed):
    words = listed(shape, metric, seed)
    run(["solve", *words, "--certificate", "pairs.json"])
    run(["curve", *words, "--certificate", "surveyed.jsonl"])
    run(["curve", "graph.json", "--certificate", "listed.jsonl"])
    weights = bp.CurveCertificate.from_json(Path("surveyed.jsonl").read_bytes()).weights
    assert judged("pairs.json", "certificate") == weights[-1:]
    assert judged("listed.jsonl", "curve") == weights
    # Between its stretches, a survey lets a log break (2) on a pair that it left out.
    assert judged("surveyed.jsonl", "curve") in (weights, "loads_stay_within_weights")

"""Tables as people keep them: each is right, or warned or asked about for its cause."""

import csv
import json
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

from blossomproof.cli import program
from tests.inputs.outcomes import outcomes
from tests.inputs.reading import offers, parse, weights

FOLDER = Path(__file__).with_name("tables")
with (FOLDER / "expected.csv").open() as file:
    EXPECTED = {row["file"]: row for row in csv.DictReader(file)}

# The cause, and the offered flags that give what the owner means.
WARNED = {
    "adjacency-zero-no-edge.csv": ("0 is read as a weight", "--missing 0"),
    "cost-5x3-bare.csv": ("may be an assignment", "--format assignment"),
    "de-tab-thousands.tsv": ("may part thousands", "--decimal ,"),
    "edges-with-times.csv": ("may be an edge list", "--columns 1,2,3"),
    "names-case.csv": ("'Ann' and 'ann' look alike", None),
    "roads-long-asymmetric.csv": ("may be one-way", None),
    "roommates-unweighted.csv": ("may be a header", "--header"),
}
ASKED = {
    "nearly-symmetric.csv": "not symmetric: line 2, column 3 has 410",
    "people-age-score.csv": "a table of traits",
    "project-choices-numbered.csv": "a table of choices",
    "roads-numeric-two-weights.csv": "each of 'km', 'minutes' could be the weight",
}


def solve(name, *flags):
    flags = [*EXPECTED[name]["flags"].split(), *flags]
    return CliRunner().invoke(program, ["solve", str(FOLDER / name), *flags])


def assert_right(name, *flags):
    result = solve(name, *flags, "--json", "--strict")
    answer, meant = json.loads(result.stdout), EXPECTED[name]
    assert answer["size"] == int(meant["pairs"]) and "doubts" not in answer
    assert Fraction(answer["weight"]) == Fraction(meant["weight"])


@pytest.mark.parametrize("name", sorted(EXPECTED.keys() - {*WARNED, *ASKED}))
def test_right_with_no_warning(name):
    assert_right(name)


@pytest.mark.parametrize("name", WARNED)
def test_warned_about(name):
    (cause, flags), result = WARNED[name], solve(name)
    warnings = [x for x in result.stderr.splitlines() if x.startswith("Warning: ")]
    assert result.exit_code == 0 and cause in warnings[0]
    assert "Proved optimal for the table as read" in result.stdout
    assert cause in json.loads(solve(name, "--json").stdout)["doubts"][0]
    strict = solve(name, "--strict")
    assert (strict.exit_code, strict.stdout) == (2, "") and cause in strict.stderr
    for offer in offers(warnings[0]):
        settled = solve(name, *offer)
        assert settled.exit_code == 0 and cause not in settled.stderr
    if flags:
        assert flags.split() in offers(warnings[0])
        assert_right(name, *flags.split())


@pytest.mark.parametrize("name", ASKED)
def test_asked_about(name):
    result = solve(name)
    assert (result.exit_code, result.stdout) == (2, "") and ASKED[name] in result.stderr
    for offer in offers(result.stderr):
        pairs = json.loads(solve(name, *offer, "--json", "--strict").stdout)["pairs"]
        assert pairs and all(u.split()[-1] != v.split()[-1] for u, v in pairs)


MORE = FOLDER.with_name("more_tables")
MEANT = json.loads((MORE / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize("name", MEANT)
def test_no_table_is_misread_in_silence(name):
    meant, (outcome,) = MEANT[name], outcomes([((MORE / name).read_bytes(), {})])
    if isinstance(outcome, str) or outcome[2]:
        assert not meant["plain"], outcome
        return
    if "points" in meant:
        assert len(outcome[0]) == meant["points"]
        assert parse((MORE / name).read_bytes()).terms.startswith(
            "Euclidean distance on x, y,"
        )
        return
    found = sorted(weights(outcome[1]).values())
    wanted = sorted(Fraction(w) for *_, w in meant["edges"])
    # A workbook holds 80% as 0.8, and times with seconds are counted in seconds.
    units = 1, Fraction(1, 100), 60
    assert any(found == pytest.approx([w * unit for w in wanted]) for unit in units)

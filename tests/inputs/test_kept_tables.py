"""Tables as people keep them: each is right, or warned or asked about for its cause."""

import csv
import json
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import pytest
from click.testing import CliRunner

from blossomproof.cli import program
from tests.inputs.outcomes import outcomes
from tests.inputs.reading import offers, parse

FOLDER = Path(__file__).with_name("tables")
with (FOLDER / "expected.csv").open() as file:
    EXPECTED = {row["file"]: row for row in csv.DictReader(file)}

# The cause, and the offered flags that give what the owner means.
WARNED = {
    "adjacency-zero-no-edge.csv": ("0 is read as a weight", "--missing 0"),
    "cost-5x3-bare.csv": ("may be an assignment", "--format assignment"),
    "de-tab-thousands.tsv": ("may be a thousands separator", "--decimal ,"),
    "edges-with-times.csv": ("may be an edge list", "--columns 1,2,3"),
    "names-case.csv": ("'Ann' and 'ann' look alike", None),
    "roads-long-asymmetric.csv": ("may be directed", None),
    "roommates-unweighted.csv": ("may be a header", "--header"),
}
ASKED = {
    "nearly-symmetric.csv": "not symmetric: line 2, column 3 has 410",
    "people-age-score.csv": "a table of attributes",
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

# Each table that is not read rightly at once: the cause of each warning or of the
# refusal, and the flags that then give what its owner means. None: no flags do.
MORE_WARNED = {
    "club_members.csv": (["'Age' is read as a node", "'Rating' is read as a"], None),
    "workshop.xlsx": (["'Unit cost' is read as a node"], None),
    "OR_hw3.csv": (
        ["'Supply' is read as a node", "'Demand' is read as a node"],
        {"ignore": ["Supply", "Demand"]},
    ),
    "medley relay.csv": (["'Age' is read as a node"], {"ignore": "Age"}),
    "agv_costs.csv": (["99999 is read as a weight"], {"missing": "99999"}),
    "coauthor_adjacency.csv": (["0 is read as a weight"], {"missing": "0"}),
    "ps_candidates.csv": (
        ["may be in 'treated_age'", "may be in 'control_age'"],
        {"columns": ["treated_id", "control_id", "distance"]},
    ),
    "Q3 allocation.xlsx": (
        ["'Year end' is read as a node", "'Budget' is read as a node"],
        {"row_labels": True},
    ),
}
MORE_REFUSED = {
    "partner_wishes.csv": ("this is a table of choices", None),
    "cost.txt": ("could be an assignment", {"format": "assignment"}),
    "tracks_vs_detections.csv": ("is not symmetric", {"format": "assignment"}),
    "pairs_R.csv": ("line 5: the weight 'NA' is not", {"missing": "NA"}),
    "bid tab 2025.csv": (
        "the weight 'No bid' is not",
        {"missing": "No bid", "ignore": "Engineer's estimate"},
    ),
    "solver_model.xlsx": ("2 rows have the same label, 'Crew 1'", None),
    "mentoring.xlsx": ("choose with --sheet", {"sheet": "Scores", "missing": "n/a"}),
}
# A workbook holds 80% as 0.8.
UNITS = {"mentoring.xlsx": Fraction(1, 100)}
# Its rows and its columns are different things with the same names.
TWO_SIDED = {"worker_job.csv", "tracks_vs_detections.csv"}
# For a file with no labels, the pairs in the order of expected.json.
UNLABELLED = {
    "cost.txt": list(product(range(1, 6), range(1, 6))),
    "zeiten.txt": list(product(range(1, 8), range(1, 5))),
    "D.csv": list(combinations(range(1, 9), 2)),
}


def meant_edges(name):
    edges = MEANT[name]["edges"]
    ends = UNLABELLED.get(name) or [edge[:2] for edge in edges]
    has_sides = name in TWO_SIDED or name in ("cost.txt", "zeiten.txt")
    for (u, v), (*_, w) in zip(ends, edges, strict=True):
        u, v = (f"row {u}", f"column {v}") if has_sides else (str(u), str(v))
        yield u, v, Fraction(w) * UNITS.get(name, 1)


def outcome_of(name, **flags):
    (outcome,) = outcomes([((MORE / name).read_bytes(), flags)])
    return outcome


def assert_as_meant(name, **flags):
    _, edges, doubts = outcome_of(name, **flags)
    if name == "cost.txt":  # numpy wrote 2.376 as 2.375999999999999890e+00
        edges = [(u, v, round(w, 13)) for u, v, w in edges]
    found, wanted = (
        {(frozenset((u, v)), w) for u, v, w in x} for x in (edges, meant_edges(name))
    )
    assert (found, doubts) == (wanted, [])


@pytest.mark.parametrize(
    "name", sorted(MEANT.keys() - {*MORE_WARNED, *MORE_REFUSED, "sensor_sites.csv"})
)
def test_each_pair_has_the_weight_that_is_meant(name):
    assert_as_meant(name)


def test_the_sites_are_points():
    graph = parse((MORE / "sensor_sites.csv").read_bytes())
    assert (len(graph.nodes), graph.doubts) == (MEANT["sensor_sites.csv"]["points"], [])
    assert graph.terms.startswith("Euclidean distance on x, y,")


@pytest.mark.parametrize("name", MORE_WARNED)
def test_each_warning_has_its_cause_and_its_cure(name):
    (causes, flags), (*_, doubts) = MORE_WARNED[name], outcome_of(name)
    assert all(cause in doubt for cause, doubt in zip(causes, doubts, strict=True))
    assert not MEANT[name]["plain"]
    if flags:
        assert_as_meant(name, **flags)


@pytest.mark.parametrize("name", MORE_REFUSED)
def test_each_refusal_has_its_cause_and_its_cure(name):
    (cause, flags), message = MORE_REFUSED[name], outcome_of(name)
    assert cause in message and not MEANT[name]["plain"]
    if flags:
        assert_as_meant(name, **flags)

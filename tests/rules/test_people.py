"""Columns that set rules, kinds among the traits, and rows with gaps."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

import blossomproof as bp
from tests.commands import run

TABLES = Path(__file__).parent / "tables"
SCALED = "--metric mahalanobis"


def answer(words):
    return json.loads(run(f"solve {words} --json").stdout)


@pytest.mark.parametrize(
    ("name", "flags", "size", "weight"),
    [
        ("roster-between", "--format roster --between Floor", 3, "0"),
        ("between-twice", "--between mentor --between office", 4, "20"),
        (
            "text-trait",
            f"--between tutored {SCALED} --categorical district",
            5,
            "3.411569",
        ),
        ("trait-gaps", f"--between mulched {SCALED} --drop-incomplete", 6, "5.600317"),
        ("exact-strata", "--between case --same blood", 4, "34"),
    ],
)
def test_a_table_s_answer_and_its_stated_reading(name, flags, size, weight):
    path = str(TABLES / f"{name}.csv")
    shown = json.loads(run(["show", path, "--json", *flags.split()]).stdout)
    for words in (flags.split(), ["--no-guess", *shown["flags"]]):
        found = json.loads(run(["solve", path, "--json", *words]).stdout)
        assert (found["size"], Fraction(found["weight"])) == (size, Fraction(weight))
        assert "doubts" not in found
    reading = bp.Reading.from_dict(shown["reading"])
    assert bp.read(path, reading=reading).reading == reading


def study(n=40):
    rng = np.random.default_rng(3)
    frame = pd.DataFrame(rng.normal(size=(n, 3)).round(3), columns=["a", "b", "c"])
    frame["treat"] = (np.arange(n) % 4 == 1).astype(int)
    frame["a"] += 2 * frame["treat"]
    return frame


def test_a_pooled_covariance_centres_each_group_on_its_own_mean():
    frame = study()
    centred = frame[["a", "b", "c"]] - frame.groupby("treat").transform("mean")
    inverse = np.linalg.inv(centred.T @ centred / (len(frame) - 2))
    graph = bp.Graph(frame, between="treat", metric="mahalanobis", covariance="pooled")
    for u, v, w in graph.edges:
        gap = (frame.loc[u] - frame.loc[v])[["a", "b", "c"]].to_numpy()
        assert float(w) == pytest.approx(np.sqrt(gap @ inverse @ gap), abs=1e-6)
    assert "pooled" in graph.terms


def test_a_ratio_does_not_shift_the_metric():
    graph = bp.Graph(study(), between="treat", metric="mahalanobis")
    found, weight = bp.solve(graph, ratio=3), {(u, v): w for u, v, w in graph.edges}
    assert len(found) == 30 and found.pair_weights == [weight[e] for e in found]


def test_the_balance_is_in_the_treated_s_standard_deviation():
    frame = study().assign(smokes=lambda x: (x.b > 0).astype(int))
    graph = bp.Graph(frame, between="treat", metric="mahalanobis", caliper={"a": 0.5})
    found, treated = bp.solve(graph, ratio=2), frame[frame.treat == 1]
    sets = [(v, found.partners[v]) for v in treated.index if found.partners[v]]
    assert {len(own) for _, own in sets} == {1, 2} and len(sets) < len(treated)
    for trait, before, after in found.balance():
        x, unit = frame[trait], treated[trait].std(ddof=int(trait != "smokes"))
        gap = treated[trait].mean() - x[frame.treat == 0].mean()
        assert before == pytest.approx(gap / unit)
        gaps = [x[v] - x[own].mean() for v, own in sets]
        assert after == pytest.approx(np.mean(gaps) / unit)


@pytest.mark.parametrize("kinds", [[1, 2, 9, 1, 1], [*"pqrpp"]])
def test_an_unordered_categorical_is_no_amount(kinds):
    frame = pd.DataFrame({"size": [0, 0, 0, 5, 0], "ward": pd.Categorical(kinds)})
    graph = bp.Graph(frame, metric="manhattan")
    assert [w for *_, w in graph.edges] == [2, 2, 5, 0, 2, 7, 2, 7, 2, 5]
    assert graph.reading.categorical == ("ward",) and "(categorical)" in graph.summary


def test_an_ordered_categorical_of_numbers_stays_an_amount():
    frame = pd.DataFrame({"grade": pd.Categorical([1, 2, 9], ordered=True)})
    assert [w for *_, w in bp.Graph(frame, metric="manhattan").edges] == [1, 8, 7]


def test_each_incomplete_row_is_named_and_stays_in_the_roster(files):
    files("g.csv", "id,arm,x,note\na,t,1,ok\nb,c,NA,\nc,,3,\nd,c,-9.0,\ne,c,5,\n")
    flags = "g.csv --between arm --missing -9"
    assert "--drop-incomplete" in run(f"solve {flags}", 2).stderr
    said = run(f"solve {flags} --drop-incomplete --roster -")
    assert "3 rows with no value under 'x' (2) or 'arm' (1)" in said.stderr
    assert ": b (line 3), c (line 4), d (line 5)" in said.stderr
    assert said.stdout.split()[1:3] == ["a,t,1,ok,e,1", "b,c,NA,,,"]


def test_columns_of_capacities_and_costs_are_no_traits(files):
    found = answer("people.csv --between team --capacity slots --unmatched-cost bye")
    assert (found["pairs"], found["total"]) == ([["Ann", "Cy"], ["Bo", "Ed"]], "15")
    graph = bp.read("people.csv", between="team", capacity="slots", ignore="bye")
    assert len(bp.solve(graph)) == 3 and "used 1 as the capacity" in str(graph.notes)
    with pytest.raises(bp.InputError, match="a trace shows a run on a plain graph"):
        list(bp.trace(graph))


@pytest.mark.parametrize(
    "table",
    [
        "who,max,p,q,r\nAl,2,1,2,9\nBe,1,5,5,3\n",
        "max,who,p,q,r\n2,Al,1,2,9\n1,Be,5,5,3\n",
    ],
)
def test_an_assignment_may_have_a_column_of_capacities(files, table):
    files("a.csv", table)
    found = answer("a.csv --capacity max --format assignment")
    assert found["pairs"] == [["Al", "p"], ["Al", "q"], ["Be", "r"]]


@pytest.mark.parametrize("top", ["Name\n", ""])
def test_a_roster_may_be_one_name_to_a_line(files, top):
    names = ["Ann Lee", "Bo van der Berg", "Cy", "Di de la Cruz y Paz"]
    files("n.txt", top + "\n".join(names))
    found = answer("n.txt --format roster")
    assert sorted(v for pair in found["pairs"] for v in pair) == names
    assert ("doubts" in found) == (not top)


@pytest.mark.parametrize("n", [12, 200])
def test_a_seed_chooses_among_ties_and_needs_no_rule_to_verify(n):
    graph = bp.Graph({v: [v % 3] for v in range(n)}, format="roster", between=1)
    draws = [bp.solve(graph, seed=seed) for seed in (1, 2, -1, 3, 1)]
    assert len({tuple(x.pairs) for x in draws}) == 4 and draws[0] == draws[-1]
    assert draws[0].certificate.to_dict()["version"] == 1
    bp.verify(graph, draws[0].certificate)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (
            "people.csv --format roster --metric manhattan",
            "no weights, so drop --metric",
        ),
        ("people.csv --same team --caliper age", "a caliper must be COLUMN=D"),
        ("people.csv --same team --caliper age=-1", "where D is 0 or more"),
        ("people.csv --format roster --caliper team=1", "line 2, column 2"),
        ("people.csv --format roster --same team --between team", "chosen twice"),
        ("people.csv --format roster --same tribe", "no column 'tribe'"),
        ("people.csv --format roster --capacity team", "the capacity 'red' is not"),
        ("people.csv --format roster --capacity none", "not a number, and there is no"),
        ("people.csv --format roster --between team --ratio 2", "needs two groups"),
        ("people.csv --format roster --between team --balance", "just two values"),
        ("people.csv --columns age --covariance pooled", "needs groups"),
        ("people.csv --columns age --metric euclidean --covariance all", "only with"),
        ("e.csv --capacity weight", "one row for each node"),
        ("e.csv --capacity 1.5", "a whole number, 0 or more"),
        ("e.csv --capacity 2 --ratio 2", "only one of the two"),
        ("e.csv --capacity 2 --unmatched-cost -1", "must not be negative"),
        ("e.csv --format edgelist --drop-incomplete", "is for points"),
        ("e.csv --capacity 2 --max-nodes 9", "with these capacities"),
    ],
)
def test_what_has_no_clear_meaning_is_refused(files, words, message):
    assert message in run(f"solve {words}", 2).stderr


def test_a_polars_categorical_is_no_amount():
    race = pl.Series(["1", "2", "9"], dtype=pl.Categorical)
    frame = pl.DataFrame({"age": [1, 1, 1], "race": race})
    graph = bp.Graph(frame, metric="manhattan", columns=["age", "race"])
    assert [w for *_, w in graph.edges] == [2, 2, 2]


def test_no_person_is_taken_for_a_comment(files):
    files("t.csv", "team,name\n#sales,Ana\nops,Bo\n#sales,Cy\nhr,Di\n")
    flags = "t.csv --format roster --between team"
    assert "--comment none" in run(f"solve {flags}", 2).stderr
    assert answer(f"{flags} --comment none")["size"] == 2


def test_a_form_s_rows_go_by_their_names(files):
    files("t.csv", "Timestamp,Email,Name\n1 Jan 9:01,a@x,Ana\n1 Jan 9:02,b@x,Bo\n")
    assert answer("t.csv --format roster")["pairs"] == [["Ana", "Bo"]]


def test_a_group_may_be_called_na(files):
    files("t.csv", "name,region\nAna,NA\nBo,EU\n")
    flags = "t.csv --format roster --between region"
    assert 'is a name, pass --missing ""' in run(f"solve {flags}", 2).stderr
    assert answer(f"{flags} --missing ''")["size"] == 1


def test_a_forbidden_pair_with_a_shortened_name_suggests_the_whole_one():
    edges = [("Leeds Central", "Bradford", 1), ("York", "Hull", 2)]
    with pytest.warns(bp.ReadingWarning, match="may be meant for 'Leeds Central'"):
        bp.solve(edges, forbid=[("Leeds", "Bradford")])

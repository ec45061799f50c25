"""Points under rules, against the same pairs in a plain list."""

import random
from itertools import combinations

import pytest

import blossomproof as bp
from tests.points import clouds

pytestmark = pytest.mark.usefixtures("small_cells")
COLUMNS = ("x", "y", "arm", "site", "team", "age")


def study(seed):
    """The graph, its allowed pairs as worked out here, and some rules."""
    rng = random.Random(seed)
    rows = [
        (
            rng.randint(0, 99),
            rng.randint(0, 99),
            "tc"[v > 0 and (v == 1 or rng.random() < 0.7)],
            rng.choice("pqr"),
            v % 3,
            rng.randint(20, 40),
        )
        for v in range(rng.randint(12, 50))
    ]
    flags, tests = {"columns": ["x", "y"], "between": [], "decimals": 1}, []
    for flag, value, test in (
        ("between", ["arm"], lambda p, q: p[2] != q[2]),
        ("same", ["site"], lambda p, q: p[3] == q[3]),
        ("between", ["team"], lambda p, q: p[4] != q[4]),
        ("caliper", ["age=2.5"], lambda p, q: abs(p[5] - q[5]) <= 2),
    ):
        if rng.random() < 0.6:
            flags[flag] = flags.get(flag, []) + value
            tests.append(test)
    table = [dict(zip(COLUMNS, row, strict=True)) for row in rows]
    free = clouds.graph([row[:2] for row in rows], decimals=1)
    edges = [e for e in free.edges if all(t(rows[e[0]], rows[e[1]]) for t in tests)]
    nodes, rules = range(len(rows)), {"maximize": rng.random() < 0.3}
    if "arm" in flags["between"] and rng.random() < 0.7:
        rules["capacity"] = {v: rng.randint(0, 4) for v in nodes if rows[v][2] == "t"}
    if rng.random() < 0.5:
        rules["unmatched_cost"] = {v: rng.choice([0, 5, 20.5, 900]) for v in nodes}
    rules["forbid"] = rng.sample(list(combinations(nodes, 2)), 30)
    allowed = [e[:2] for e in edges if e[:2] not in rules["forbid"]]
    usable = [e for e in allowed if all(rules.get("capacity", {}).get(v, 1) for v in e)]
    rules["force"] = rng.sample(usable, min(len(usable), rng.randint(0, 1)))
    rules["seed"] = rng.choice([None, seed])
    return (
        clouds.graph(table, row_labels=False, **flags),
        bp.Graph(edges, nodes=nodes),
        rules,
    )


@pytest.mark.parametrize("engine", bp.ENGINES[1:])
@pytest.mark.parametrize("seed", range(40))
def test_the_answer_is_that_over_all_allowed_pairs(seed, engine):
    points, listed, rules = study(seed)
    assert list(points.edges) == list(listed.edges)
    for size in ("max", "any", 2, "perfect"):
        try:
            best = bp.solve(listed, size=size, **rules)
        except bp.InfeasibleError as error:
            with pytest.raises(bp.InfeasibleError) as raised:
                bp.solve(points, size=size, engine=engine, **rules)
            assert raised.value.best.total == error.best.total
            continue
        found = bp.solve(points, size=size, engine=engine, **rules)
        assert (len(found), found.total) == (len(best), best.total)
        bp.verify_pairs(points, best, size, **rules)
        bp.verify_pairs(listed, found, size, **rules)
        reduced = points.to_json(**rules)
        assert found.certificate.rules in reduced
    curve = bp.curve(points, engine=engine, **rules)
    assert curve.weights == bp.curve(listed, **rules).weights
    bp.verify(points, curve.certificate, **rules)


def test_the_survey_refuses_a_run_that_saw_too_few_pairs(monkeypatch):
    monkeypatch.setattr("blossomproof.solving.rounds.Rounds._widen", lambda *_: False)
    refused = 0
    for points, listed, rules in map(study, range(60)):
        best = bp.solve(listed, size="max", **rules)
        try:
            found = bp.solve(points, size="max", **rules)
        except bp.Violation:
            refused += 1
        else:
            assert (len(found), found.total) == (len(best), best.total)
    assert refused > 20

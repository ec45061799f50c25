"""Certificates and traces: what is accepted, what is refuted, and what is malformed.

The files in `stored/` are named for their format's version. They must verify in every
later release, so they are never rewritten.
"""

import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import chain, repeat
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blossomproof as bp
from blossomplay import examples
from blossomspec import Instance, read_trace, verify_certificate, write_trace
from blossomspec.verifiers.submission import Submission
from tests import graphs
from tests.oracle import best_weights, matchings

STORED = Path(__file__).parent / "stored"
TRIANGLE = examples.TRIANGLE
CERTIFICATE = json.loads((STORED / "triangle-1.json").read_text())
LINES = (STORED / "triangle-1.jsonl").read_text().splitlines()


@pytest.mark.parametrize("name", ["triangle", "nested"])
def test_files_of_version_1_open_whole_and_verify(name):
    graph = bp.read(STORED / f"{name}.csv")
    certificate, trace = STORED / f"{name}-1.json", STORED / f"{name}-1.jsonl"
    bp.verify(graph, certificate)
    assert bp.Certificate.from_json(certificate.read_bytes()).to_dict() == json.loads(
        certificate.read_bytes()
    )
    lines = trace.read_text().splitlines(keepends=True)
    assert bp.verify_trace(graph, trace)["theorem-7"] == len(lines) - 1
    maximize, steps = read_trace(lines)
    assert list(write_trace(steps, maximize)) == lines


def test_a_certificate_that_is_optimal_for_its_size_is_not_thereby_max():
    certificate = bp.solve(examples.DEMO, size=2).certificate
    bp.verify(examples.DEMO, certificate)
    for size in ("max", "perfect", "any", 1, 3):
        with pytest.raises(bp.Violation) as caught:
            bp.verify(examples.DEMO, replace(certificate, size=size))
        assert (caught.value.claim, caught.value.step) == ("certificate", None)


def test_a_certificate_for_another_graph_is_refuted():
    with pytest.raises(bp.Violation, match="the graph has no node 'c'"):
        bp.verify([("a", "b", 2)], CERTIFICATE)
    with pytest.raises(bp.Violation, match="edge c–d has price 6, but weight 5"):
        bp.verify([*TRIANGLE.edges, ("c", "d", 5)], CERTIFICATE)


@given(graphs.flowers(), st.randoms(use_true_random=True))
def test_no_forgery_makes_a_worse_matching_pass(edges, rng):
    best, chosen = best_weights(edges), rng.choice(matchings(edges))
    true = bp.solve(edges, size=len(chosen)).certificate
    weight = sum(w for *_, w in chosen)
    gap, node = weight - true.weight, rng.choice(edges)[0]
    forged = replace(true, pairs=tuple(e[:2] for e in chosen), weight=weight)
    blossom = bp.Blossom(
        gap, tuple(dict.fromkeys(v for e in edges for v in e[:2]))[:3], None
    )
    for attempt in (
        forged,
        replace(forged, gamma=true.gamma + Fraction(gap, len(chosen) or 1)),
        replace(forged, y={**true.y, node: true.y.get(node, 0) + gap}),
        replace(forged, blossoms=(*true.blossoms, blossom)),
    ):
        if weight > best[len(chosen)]:
            with pytest.raises(bp.Violation):
                bp.verify(edges, attempt)
    bp.verify(edges, true if gap else forged)


@pytest.mark.parametrize("seed", range(30))
def test_the_constant_time_sum_of_z_is_the_sum_by_definition(seed):
    rng = random.Random(seed)
    count = rng.randint(1, 24)
    parents = [rng.choice([None, *range(i), *[i - 1] * i]) for i in range(count)]
    blossoms = [bp.Blossom(-rng.randint(0, 9), (i,), p) for i, p in enumerate(parents)]
    G = bp.Graph(nodes=range(count + 1))._instance(False)
    c = Submission(G, bp.Certificate(0, False, None, (), 0, 0, {}, tuple(blossoms), ()))
    around = [set() for _ in G.V]
    for i, parent in enumerate(parents):
        around[i] = {i} | (set() if parent is None else around[parent])
    for u in G.V:
        for v in G.V:
            assert c.shared_z(u, v) == sum(
                blossoms[i].value for i in around[u] & around[v]
            )


def blossom(**changes):
    return {
        "blossoms": [{"z": "0", "nodes": ["a", "b", "c"], "parent": None} | changes]
    }


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": "other"}, '"format" must be'),
        ({"version": 3}, '"version" is not 1 or 2'),
        ({"version": 2}, '"rules" is missing'),
        ({"version": True}, '"version" must be a whole number'),
        ({"maximize": 0}, '"maximize" must be true or false'),
        ({"size": "most"}, '"size" must be a count'),
        ({"size": -1}, '"size" must not be negative'),
        ({"weight": 2}, '"weight" must be a number in quotes'),
        ({"gamma": "1/0"}, "divides by zero"),
        ({"gamma": "1e999999999"}, "digits"),
        ({"gamma": "1e2000"}, "digits"),
        ({"gamma": "nan"}, "is not a number"),
        ({"y": {"a": 0.5}}, '"y.a" must be a number in quotes'),
        ({"pairs": [["a"]]}, "exactly two nodes"),
        ({"pairs": [["a", "b", "c"]]}, "exactly two nodes"),
        ({"pairs": [["a", 1]]}, "each node in .* must be text"),
        (blossom(parent=0), "has a cycle"),
        (blossom(parent=5), "not in the list"),
        ({"blossoms": [{}]}, r'"blossoms\[0\].z" is missing'),
    ],
)
def test_a_malformed_certificate_names_its_field(changes, message):
    with pytest.raises(bp.InputError, match=message):
        bp.Certificate.from_dict(CERTIFICATE | changes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{\n,", "not JSON at line 2, column 1"),
        ("[" * 10**5, "nests too deeply"),
        (b"\xff{}", "not UTF-8"),
        ("[]", "must be a JSON object"),
        ('{"y": 1, "y": 2}', "appears twice"),
    ],
    ids=lambda x: repr(x)[:20],
)
def test_text_that_is_no_certificate(text, message):
    with pytest.raises(bp.InputError, match=message):
        bp.Certificate.from_json(text)


def test_many_denominators_cannot_add_up_to_a_huge_one():
    y = {"a": f"-1/{10**20 + 1}", "b": f"-1/{10**20 + 3}"}
    with pytest.raises(bp.InputError, match="common denominator"):
        bp.Certificate.from_dict(CERTIFICATE | {"y": y}, max_digits=30)


def test_floats_are_refused_in_objects_too():
    with pytest.raises(bp.InputError, match="int or Fraction"):
        bp.verify(TRIANGLE, replace(bp.Certificate.from_dict(CERTIFICATE), gamma=6.0))
    with pytest.raises(bp.InputError, match="step 1: a value of π must be an int"):
        bp.verify_trace(TRIANGLE, [bp.Step("start", (), {"a": 0.0})])
    with pytest.raises(bp.InputError, match='step 1: "step" must be one of'):
        bp.verify_trace(TRIANGLE, [bp.Step("grow", (), {})])


def one_blossom(value=0, nodes=("a", "b", "c"), parent=None):
    return {"blossoms": (bp.Blossom(value, nodes, parent),)}


MALFORMED_IN_BOTH = [
    ({"pairs": None}, "pairs must be a tuple, not NoneType"),
    ({"pairs": (("a", "b", "c"), ("d",))}, r"pairs\[0\] must hold exactly two nodes"),
    ({"pairs": (("a", "b"), ())}, r"pairs\[1\] must hold exactly two nodes"),
    ({"pairs": (1, 2)}, r"pairs\[0\] must be a tuple, not int"),
    ({"pairs": ((["a"], "b"),)}, r"each node in pairs\[0\] must be hashable"),
    ({"blossoms": None}, "blossoms must be a tuple"),
    ({"blossoms": ((0, "abc", None),)}, r"blossoms\[0\] must be a Blossom, not tuple"),
    (one_blossom(value="0"), r"blossoms\[0\].value must be an int or Fraction"),
    (one_blossom(nodes=None), r"blossoms\[0\].nodes must be a tuple"),
    (one_blossom(parent=[0]), r"blossoms\[0\].parent must be an index"),
    (one_blossom(parent=0), "has a cycle"),
]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        *MALFORMED_IN_BOTH,
        ({"barrier": None}, "barrier must be a tuple, not NoneType"),
        ({"barrier": ({},)}, "each node in barrier must be hashable"),
        ({"y": None}, "y must be a dict"),
        ({"y": {"a": "1"}}, "a value of y must be an int or Fraction"),
        ({"weight": None}, "weight must be an int or Fraction"),
        ({"unmatched_cost": 0.0}, "unmatched_cost must be an int or Fraction"),
        ({"maximize": "no"}, "maximize must be True or False"),
        *(({"size": x}, "size must be a count") for x in (None, True, -1, 1.0, "all")),
    ],
)
def test_a_malformed_certificate_object_names_its_field(changes, message):
    certificate = replace(bp.Certificate.from_dict(CERTIFICATE), **changes)
    with pytest.raises(bp.InputError, match=message):
        bp.verify(TRIANGLE, certificate)
    with pytest.raises(bp.InputError, match=message):
        certificate.to_json()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        *MALFORMED_IN_BOTH,
        ({"pi": [0, 0, 0]}, "pi must be a dict, not list"),
        ({"kind": ["dual"]}, '"step" must be one of'),
    ],
)
def test_a_malformed_step_object_names_its_number_and_field(changes, message):
    start, dual, *_ = bp.steps(TRIANGLE)
    with pytest.raises(bp.InputError, match=f"step 2: .*{message}"):
        bp.verify_trace(TRIANGLE, [start, replace(dual, **changes)])
    with pytest.raises(bp.InputError, match=message):
        replace(dual, **changes).to_dict()


def test_a_trace_holds_only_steps_or_only_lines():
    start = next(bp.steps(TRIANGLE))
    with pytest.raises(bp.InputError, match="step 2: it must be a Step"):
        bp.verify_trace(TRIANGLE, [start, LINES[2]])
    with pytest.raises(bp.InputError, match="line 2 must be text, not Step"):
        bp.verify_trace(TRIANGLE, [LINES[0], start])


def test_any_collection_serves_for_a_tuple():
    true = bp.Certificate.from_dict(CERTIFICATE)
    loose = replace(true, pairs=[["a", "b"]], barrier=set(), maximize=0)
    bp.verify(TRIANGLE, loose)
    assert loose.to_dict() == CERTIFICATE


@pytest.mark.parametrize("kept", range(1, len(LINES)))
def test_a_trace_that_ends_early_is_no_finished_run(kept):
    with pytest.raises(bp.Violation, match=f"ends early, after step {kept - 1},"):
        bp.verify_trace(TRIANGLE, LINES[:kept])


def test_a_trace_is_read_as_a_stream_up_to_its_first_fault():
    with pytest.raises(bp.Violation, match="starts a second time") as caught:
        bp.verify_trace(TRIANGLE, chain(LINES[:1], repeat(LINES[1])))
    assert caught.value.step == 2


def with_step_5(**changes):
    return [*LINES[:5], json.dumps(json.loads(LINES[5]) | changes)]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([], "line 1 is not a trace's header"),
        (LINES[1:], "line 1 is not a trace's header"),
        ([*LINES[:2], "", LINES[2][:-5]], "line 4: not JSON"),
        (with_step_5(step="grow"), 'line 6: "step" must be one of'),
        (
            with_step_5(blossoms=[{"pi": "0", "nodes": ["a", "b", "b"]}]),
            "step 5: .* a node twice",
        ),
        (
            with_step_5(blossoms=[{"pi": "0", "nodes": ["a"]}]),
            "step 5: .* repeats the set",
        ),
    ],
)
def test_a_malformed_trace_names_its_line(lines, message):
    with pytest.raises(bp.InputError, match=message):
        bp.verify_trace(TRIANGLE, lines)


@pytest.mark.parametrize(
    ("changes", "claim"),
    [
        ({"pi": {"z": "1"}}, "matching"),
        ({"pairs": [["a", "a"]]}, "matching"),
        ({"pairs": [["a", "b"], ["b", "a"]]}, "matching"),
        ({"blossoms": [{"pi": "0", "nodes": []}]}, "laminar-family"),
    ],
)
def test_a_state_without_meaning_fails_just_the_claim_that_says_so(changes, claim):
    with pytest.raises(bp.Violation) as caught:
        bp.verify_trace(TRIANGLE, with_step_5(**changes))
    assert ([x.claim for x in caught.value.failures], caught.value.step) == ([claim], 5)


JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-1, 3)
    | st.floats()
    | st.text(max_size=3)
    | st.sampled_from(
        ["a", "b", "c", "0", "-2", "1/2", "1e9", "max", "any", "dual", "stop"]
    ),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["a", "z", "pi", "nodes", "parent"]), inner)
    ),
    max_leaves=4,
)


@st.composite
def damaged(draw, data):
    """The JSON value with one part, at any depth, replaced or removed."""
    if not isinstance(data, dict | list) or not data or draw(st.integers(0, 9)) == 0:
        return draw(JSON)
    copy = type(data)(data)
    key = draw(
        st.sampled_from(list(data) if isinstance(data, dict) else range(len(data)))
    )
    copy[key] = draw(damaged(data[key]))
    if draw(st.integers(0, 9)) == 0:
        del copy[key]
    return copy


@settings(max_examples=4 * settings.default.max_examples)
@given(damaged(CERTIFICATE).map(json.dumps) | st.binary())
def test_any_certificate_is_malformed_or_refuted_or_true(text):
    try:
        certificate = bp.Certificate.from_json(text)
        bp.verify(TRIANGLE, certificate)
    except (bp.InputError, bp.Violation) as error:
        assert str(error)
    else:
        assert certificate.weight == 2


@settings(max_examples=4 * settings.default.max_examples)
@given(damaged(list(map(json.loads, LINES))) | st.binary())
def test_any_trace_is_malformed_or_refuted_or_true(data):
    lines = (
        list(map(json.dumps, data))
        if isinstance(data, list)
        else [data if isinstance(data, bytes) else json.dumps(data)]
    )
    try:
        bp.verify_trace(TRIANGLE, lines)
    except (bp.InputError, bp.Violation) as error:
        assert str(error)
    else:
        assert sorted(data[-1]["pairs"][0]) == ["a", "b"]


def test_a_pair_counts_once_even_if_its_edge_was_not_merged_with_a_twin():
    G = Instance("ab", [0, 1], [1, 0], [-1, -1], 1)
    doubled = bp.Certificate(1, False, None, (("a", "b"),), -2, -2, {}, (), ())
    with pytest.raises(bp.Violation, match="the pairs weigh -1, not -2"):
        verify_certificate(G, doubled)

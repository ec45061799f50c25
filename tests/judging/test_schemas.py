"""The published JSON Schemas describe what we write, and what we read."""

import json
import re
from copy import deepcopy
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings
from jsonschema import Draft202012Validator

import blossomproof as bp
from blossomplay import examples
from blossomspec import Goal, read_curve, read_run, write_trace
from blossomspec.stored.graph import read_graph
from tests import graphs
from tests.public import ROOT

STORED = ROOT / "tests/solvers/stored"


@cache
def schema(format, version=1):
    path = ROOT / f"docs/schemas/{format}-{version}.json"
    return json.loads(path.read_text("utf-8"))


@cache
def validator(format, part=None, version=1):
    whole = schema(format, version)
    Draft202012Validator.check_schema(whole)
    only = {"$defs": whole["$defs"], "$ref": f"#/$defs/{part}"}
    return Draft202012Validator(only if part else whole)


def validate(text):
    version = int(re.search(r'"version": (\d)', text)[1])
    if '"blossomproof-certificate"' in text:
        validator("certificate", None, version).validate(json.loads(text))
        return
    header, *rest = map(json.loads, text.splitlines())
    format = header["format"].removeprefix("blossomproof-")
    validator(format, "header", version).validate(header)
    for line in (header, *rest):
        validator(format, None, version).validate(line)
    assert rest


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json*")), ids=lambda x: x.name)
def test_released_files_fit(path):
    validate(path.read_text("utf-8"))


@settings(max_examples=15)
@given(graphs.edge_lists())
def test_what_we_write_fits(edges):
    for objective in ({}, {"size": 1}, {"maximize": True, "unmatched_cost": "1/3"}):
        validate(bp.solve(edges, **objective).certificate.to_json())
    validate(bp.curve(edges).certificate.to_json())
    for proved in (bp.solve, bp.curve):
        validate(proved(edges, capacity=2).certificate.to_json())
    for goal in (Goal(), Goal(2), Goal("any", Fraction(-1, 2))):
        validate("".join(write_trace(list(bp.steps(edges))[-2:], goal=goal)))


JUNK = [None, True, -1, 0, 1.5, "", "x", "1/0", "-3/4", " .5e3", "any", "stop"]
JUNK += [[], ["a"], ["a", "b"], [1, 2], {}, {"a": 1}]


def damaged(whole):
    """Each copy with one value, at any depth, left out or replaced."""
    paths = [()]
    for path in paths:
        for junk in [..., *JUNK] if path else []:
            part = copy = deepcopy(whole)
            for key in path[:-1]:
                part = part[key]
            if junk is ...:
                del part[path[-1]]
            else:
                part[path[-1]] = junk
            yield copy
        part = whole
        for key in path:
            part = part[key]
        if isinstance(part, dict | list):
            keys = part if isinstance(part, dict) else range(len(part))
            paths += ((*path, key) for key in keys)


GRAPH = examples.TRIANGLE
TRACE = list(write_trace(bp.steps(GRAPH), goal=Goal("any", 9)))
CURVE = bp.curve(GRAPH).certificate.to_json().splitlines()
CASES = [
    ("certificate", None, bp.solve(GRAPH, unmatched_cost=9).certificate.to_json()),
    ("graph", None, GRAPH.to_json()),
    ("trace", "header", TRACE[0]),
    ("trace", "step", TRACE[-1]),
    ("curve", "header", CURVE[0]),
    ("curve", "event", CURVE[2]),
]


@pytest.mark.parametrize("kind", ["wait", "resume"])
def test_only_version_2_has_sets_that_wait(kind):
    assert validator("curve", "event", 2).is_valid(["0", kind, ["a"]])
    assert not validator("curve", "event", 1).is_valid(["0", kind, ["a"]])


@pytest.mark.parametrize(("format", "part", "text"), CASES, ids=lambda x: str(x)[:11])
def test_the_schema_and_the_reader_agree_on_damage(format, part, text):
    def is_read(data):
        lines = [json.dumps(data)]
        try:
            if format == "certificate":
                return bool(bp.Certificate.from_dict(data))
            if format == "graph":
                return bool(read_graph(data, 99))
            read, header = (
                (read_run, TRACE) if format == "trace" else (read_curve, CURVE)
            )
            list(read(header[: part != "header"] + lines)[-1])
        except bp.InputError as error:
            # No schema can express these two.
            return bool(re.search("has a cycle|is not in", str(error)))
        return True

    verdicts = set()
    for data in damaged(json.loads(text)):
        verdicts.add(is_valid := validator(format, part).is_valid(data))
        assert is_valid == is_read(data), data
    assert verdicts == {True, False}

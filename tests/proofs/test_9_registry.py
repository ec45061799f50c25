"""The registry tells the truth about itself, and the spec stands alone."""

import ast
import sys
from pathlib import Path

import pytest

import blossomproof
import blossomspec
from blossomspec import CLAIMS
from tests.proofs import test_2_identities, test_4_linear_programs

SPEC, SOLVER = (
    Path(package.__file__).parent for package in (blossomspec, blossomproof)
)


def nodes_in(folder):
    files = sorted(folder.rglob("*.py"))
    assert files
    return [
        (f.name, node)
        for f in files
        for node in ast.walk(ast.parse(f.read_text("utf-8")))
    ]


def test_the_spec_imports_only_itself_and_the_standard_library():
    for name, node in nodes_in(SPEC):
        modules = (
            [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        )
        if isinstance(node, ast.ImportFrom) and not node.level:
            modules = [node.module]
        for module in modules:
            assert module.split(".")[0] in sys.stdlib_module_names - {"importlib"}, name


DECIDING = "asking", "checking", "engines", "judging", "search", "solving"


@pytest.mark.parametrize(
    "folder", [SPEC, *(SOLVER / x for x in DECIDING)], ids=lambda folder: folder.name
)
def test_there_is_no_float_no_assert_and_no_recursion_that_grows(folder):
    recursive = set()
    for name, node in nodes_in(folder):
        assert not isinstance(node, ast.Assert), name
        if name != "tsplib.py":  # whose weights are defined by floats
            assert not isinstance(getattr(node, "value", None), float), name
            assert getattr(node, "id", None) != "float", name
        if isinstance(node, ast.FunctionDef):
            calls = (x.func for x in ast.walk(node) if isinstance(x, ast.Call))
            recursive |= {node.name} & {getattr(call, "id", None) for call in calls}
    assert recursive <= {"parse_number"}  # once, for the two halves of a ratio


@pytest.mark.parametrize(
    ("kind", "module"),
    [("symbolic", test_2_identities), ("independent", test_4_linear_programs)],
)
def test_claims_declare_the_evidence_that_tests_really_give(kind, module):
    marks = [
        mark
        for test in vars(module).values()
        for mark in getattr(test, "pytestmark", [])
    ]
    given = {id for mark in marks if mark.args[0] == kind for id in mark.args[1:]}
    assert given == {claim.id for claim in CLAIMS.values() if kind in claim.evidence}


def test_what_a_claim_uses_exists_and_never_leads_back_to_it():
    for claim in CLAIMS.values():
        reached = list(claim.uses)
        for id in reached:
            reached += set(CLAIMS[id].uses) - set(reached)
        assert claim.id not in reached


def test_every_proof_step_has_an_argument():
    assert all(step.argument for claim in CLAIMS.values() for step in claim.proof)


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_a_proof_cites_just_the_claims_that_it_lists(claim):
    text = " ".join(" ".join(step.argument for step in claim.proof).lower().split())
    cited = {id for id, x in CLAIMS.items() if cited_as(x) in text}
    assert cited - {claim.id} == {*claim.uses, *claim.hypothesis} - {claim.id}


def cited_as(claim):
    return claim.name.lower().removeprefix("the ")

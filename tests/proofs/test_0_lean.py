"""The proofs for all graphs. Lean builds them, and says what each theorem rests on."""

import re

import pytest

from blossomsite import lean, lean_pages
from blossomspec import CLAIMS
from tests.proofs.lean import lake
from tests.proofs.lean.verdicts import CHECKS, LOG_CHECKS, RULES
from tests.public import ROOT

# Every other claim must name its theorem. The site lists these as not proved.
UNPROVED = ["all-pairs", "all-pairs-curve"]
# Each theorem that the site calls proved: what it is about, and what it must state.
THEOREMS = {
    proof.name: (claim.name, stated.name)
    for claim in CLAIMS.values()
    for stated, proof in lean.statements(ROOT, claim)
    if proof
} | {
    "Proof.certificate_checker": ("The checker", "IsSoundForCertificates"),
    "Proof.trace_checker": ("The checker", "IsSoundForTraces"),
}
FORBIDDEN = (
    r"\b(sorry|admit|axiom|native_decide|bv_decide|unsafe|extern|implemented_by|partial"
    r"|opaque|macro|macro_rules|elab|notation|run_cmd|debug\.\w+)\b|\+native|#exit"
)


@pytest.fixture(scope="module")
def declarations():
    lake.build()
    return lake.audit(lake.modules(), lake.LIBRARIES)


def faults(declarations):
    return {
        name
        for name, x in declarations.items()
        if x["escapes"] or not set(x["axioms"]) <= lake.STANDARD_AXIOMS
    }


@pytest.mark.parametrize("name", THEOREMS)
def test_theorem(name, declarations, request):
    found, (title, statement) = declarations[name], THEOREMS[name]
    assert found["proves"] == statement and not faults({name: found})
    line = f"{title}: {name} [{', '.join(found['axioms'])}]"
    request.node.user_properties.append(("lean", line))


def test_the_site_shows_just_the_theorems_that_lean_has_checked(declarations):
    proved = {x["proves"] for x in declarations.values()}
    stated = {x for x in declarations if re.fullmatch(r"Statement\.\w+", x)}
    shown = {x for _, x in THEOREMS.values() if x.startswith("Statement.")}
    assert shown == stated <= proved


def test_nothing_rests_on_another_axiom_or_runs_other_code(declarations):
    assert len(declarations) > 500 and not faults(declarations)


def test_the_audit_finds_each_kind_of_cheating(tmp_path):
    lake.build()
    source = """
    theorem honest : 1 = 1 := rfl
    theorem unfinished : False := sorry
    axiom assumed : False
    theorem leaning : 0 = 1 := assumed.elim
    theorem compiled : 2 + 2 = 4 := by native_decide
    unsafe def unchecked := true
    @[implemented_by unchecked] def swapped := false
    @[extern "abort"] def foreign (x : Bool) := x
    """
    lake.lake("env", "lean", "--stdin", "-o", tmp_path / "Cheat.olean", input=source)
    found = faults(lake.audit(["Cheat"], ["Cheat"], tmp_path))
    assert {x for x in found if "." not in x} == {
        *("unfinished", "assumed", "leaning", "compiled"),
        *("unchecked", "swapped", "foreign"),
    }


# The rest needs no Lean.


def test_each_claim_names_its_theorem_or_is_listed_as_unproved():
    assert [id for id, claim in CLAIMS.items() if not claim.lean] == UNPROVED
    pieces = lean.definitions(ROOT).items()
    cited = {(x.comment.split("`")[1], name) for name, x in pieces if "`" in x.comment}
    named = {(id, name) for id, claim in CLAIMS.items() for name in claim.lean}
    assert {x for x in cited if x[0] in CLAIMS} == named


def test_each_rule_and_check_is_defined_in_lean_under_its_own_name():
    assert {step.name for step in RULES + CHECKS + LOG_CHECKS} <= lean.rules(
        ROOT
    ).keys()


def test_every_file_is_in_the_reading_order():
    assert sorted([*lean_pages.modules(ROOT), "Proofs", "Check"]) == lake.modules()


@pytest.mark.parametrize("module", lake.modules())
def test_no_file_has_a_way_round_the_kernel_or_an_unexplained_lemma(module):
    for piece in lean.pieces(ROOT, module):
        assert not re.search(FORBIDDEN, piece.code), piece.name
        if module == "Statements":
            assert not re.search(r"\b(by|theorem|import|instance)\b", piece.code)
        if module.startswith("Proofs") and piece.name:
            assert piece.comment, piece.name


def test_one_version_of_lean_is_named_everywhere():
    pinned = (lake.PROJECT / "lean-toolchain").read_text().strip().split(":v")[1]
    texts = [(ROOT / x).read_text("utf-8") for x in ("README.md", "docs/lean.md")]
    for text in (*texts, lake.ABSENT):
        assert set(re.findall(r"lean4=([\d.]*\d)", text)) == {pinned}

"""The parts of a claim's page. All their text and code comes from the registry."""

import re
import sys
from collections.abc import Iterator
from html import escape
from importlib import import_module
from inspect import cleandoc
from pathlib import Path
from typing import Any

from blossomspec import CLAIMS
from blossomspec.paper.claim import Claim, Refuted
from blossomspec.paper.claims import RUN_CLAIMS
from blossomspec.paper.judge import after_step
from blossomspec.paper.polytope import SMALL_EDGES, SMALL_NODES
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import KINDS
from blossomspec.rules.reduced import RULE_CLAIMS
from blossomspec.stored.curve import EVENT_KINDS
from blossomspec.verifiers.curves.audit import Audit
from blossomspec.verifiers.curves.certificate import at_event

from . import lean_pages, python_pages
from .dependencies import is_numbered, neighbours
from .errors import SiteError
from .listings import Stash, beside, linked
from .scope import how_far

ORIGINS = {
    "paper": "This statement is from the paper.",
    "cited": "The paper cites this statement, and we prove it here.",
    "ours": "The paper does not state this, and we prove it here.",
}
EVIDENCE = {
    "symbolic": "sympy proves their identities for states with up to 8 nodes",
    "exhaustive": "they run on every graph with up to 5 nodes, over a few weights",
    "independent": "they are compared with exact linear programs that share no code "
    "with them",
    "generated": "they run on generated graphs that nest and open blossoms",
}
IN_LEAN = {
    "proved": "It is **proved for all graphs** and all rational weights "
    "[in Lean](../lean.md).",
    "defined": "It is **defined [in Lean](../lean.md),** where the theorems take it as "
    "their hypothesis.",
    "not proved": "It is **not proved [in Lean](../lean.md).**",
}
ON_POINTS = {
    "generated": "they run on scattered, clustered, collinear and repeated points "
    "under each metric, and are compared with a test of every pair"
}
UNDER_RULES = {
    "generated": "they run on small graphs under random rules, and each answer is "
    "compared with a search of every set of pairs"
}
# On a small graph, these also compare the run with every other matching.
TRY_EVERY_MATCHING = ("theorem-7", "least-duals")


def check_pages(folder: Path) -> None:
    pages = {
        p.stem: p.read_text("utf-8")
        for p in sorted(folder.glob("*.md"))
        if p.stem != "index"
    }
    for id in CLAIMS.keys() - pages.keys():
        raise SiteError(f"the claim {id} has no page in {folder}")
    for id, text in pages.items():
        if id not in CLAIMS:
            raise SiteError(f"the page {id}.md names no claim")
        for part in ("statement", "proof"):
            if not re.search(f"^::: {part} {id}$", text, re.M):
                raise SiteError(f"the page {id}.md lacks the line '::: {part} {id}'")


def cited(text: str, claim: Claim[Any]) -> str:
    """The text, with a link for each premise and numbered statement that it names."""
    premises = claim.uses + claim.hypothesis
    others = [x for x in CLAIMS.values() if x.id in premises or is_numbered(x)]
    others.sort(key=lambda x: -len(x.mention))  # since one name may begin another
    names = (re.sub("^the", "(?:the|a)", re.escape(x.mention)) for x in others)
    pattern = "|".join(f"({name})" for name in names).replace(r"\ ", r"\s+")

    def link(match: re.Match[str]) -> str:
        other = others[(match.lastindex or 0) - 1]
        return match[0] if other is claim else f"[{match[0]}]({other.id}.md)"

    return re.sub(rf"\b(?:{pattern})(?!\w)", link, text, flags=re.I)


def statement(claim: Claim[Any], stash: Stash, root: Path) -> Iterator[str]:
    yield f"# {claim.name}"
    yield stash(
        f'<div class="bp-statement"><p class="bp-title">{escape(claim.title)}</p>'
    )
    yield cited(cleandoc(claim.statement), claim)
    yield stash("</div>")
    yield (
        f"{ORIGINS[claim.origin]} {IN_LEAN[lean_pages.status(root, claim)]} "
        "[Notation](../notation.md) explains the symbols. "
        "After [installing the tests](../evidence.md), you can run its checks on many "
        "examples with this command, which ends with the statement's id.\n{ .bp-facts }"
    )
    yield stash(python_pages.listing(f"pytest --claim {claim.id}"))
    yield from neighbours(claim, stash)


def proof(claim: Claim[Any], stash: Stash, root: Path) -> Iterator[str]:
    is_rule = claim.id in ("legal-steps", "condition-2")
    yield f"## The {'rules, beside their' if is_rule else 'proof, beside its'} checks"
    for number, step in enumerate(claim.proof, 1):
        text = f'<p class="bp-step">{number}. {escape(step.title)}</p>\n\n'
        text += cited(step.argument, claim)
        if step.after not in (KINDS, EVENT_KINDS):
            when = "after" if claim in RUN_CLAIMS else "at"
            *most, last = step.after
            kinds = " and ".join(filter(None, [", ".join(most), last]))
            kinds += " step" if claim in RUN_CLAIMS else " event"
            text += f'\n\n<p class="bp-when">This is checked {when} each {kinds}.</p>'
        code = linked(step.checker, docstring=False)
        code += lean_pages.twin(root, claim, step.name)
        yield from beside(text, code, stash, step.name)
    if in_lean := list(lean_pages.statements(root, claim, stash)):
        yield from ("## The statement in Lean", *in_lean)
    yield "## What the checks say about an error { #when-it-fails }"
    yield "To show that the checks can fail, the tests make this error on purpose."
    yield from _failure(claim, stash, root)
    yield "## How far a machine has checked it"
    proved = how_far(claim.id)
    texts = ON_POINTS if claim.id.startswith("all-pairs") else EVIDENCE
    texts = UNDER_RULES if claim in RULE_CLAIMS else texts
    tested = [f"**{kind.title()}:** {texts[kind]}." for kind in claim.evidence]
    yield (
        IN_LEAN[lean_pages.status(root, claim)].replace("It", "The statement", 1)
        + " This is the evidence for the Python checks:"
    )
    yield "\n".join(f"- {line}" for line in proved + tested)
    where = "The checks run on graphs of any size."
    if claim.id in TRY_EVERY_MATCHING:
        where += " Those that try every matching run only on small graphs."
    if claim.small_graphs_only:
        where = (
            "The checks take exponential time. On a graph with more than "
            f"{SMALL_NODES} nodes or {SMALL_EDGES} edges they are reported as skipped."
        )
    if claim.lean:
        yield where
    else:
        rest = "Beyond that" if proved else "Tests cover only examples. For all graphs"
        yield f"{rest}, it [rests on the proof above](../evidence.md). {where}"


def _failure(claim: Claim[Any], stash: Stash, root: Path) -> Iterator[str]:
    """One of the tests' corruptions, run now."""
    sys.path.insert(0, str(root))
    try:
        corruptions = import_module("tests.proofs.corruptions").CORRUPTIONS
    finally:
        sys.path.remove(str(root))
    step = claim.proof[-1]
    corruption = corruptions[step.name][0]
    subject = corruption.subject()
    try:
        step.check(subject)
    except Refuted as witness:
        report = claim.failure if step.is_conclusion else claim.broken_proof
        message = report(witness, _where(subject)).message
    else:
        raise SiteError(f"the corruption for {step.name} breaks nothing")
    G = subject.G
    edges = ", ".join(f"{G.name(e)}\u00a0=\u00a0{w}" for e, w in G.w.items())
    is_a_run = not hasattr(subject, "points") and claim not in RULE_CLAIMS
    scene = f"Run the algorithm on {edges}. " * is_a_run
    yield stash(f"<p>{scene}{escape(str(corruption))}</p>")
    yield stash(f'<p class="bp-message">{escape(message)}</p>')


def _where(subject: object) -> str:
    if isinstance(subject, Stage):
        return after_step(subject.number, subject.kind)
    return at_event(subject) if isinstance(subject, Audit) else ""

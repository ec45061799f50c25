"""The parts of a claim's page. All their text and code comes from the registry."""

import re
import sys
from collections.abc import Iterable, Iterator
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

from . import lean_pages
from .errors import SiteError
from .listings import Stash, beside, coloured, source
from .scope import how_far

ORIGINS = {
    "paper": "From the paper",
    "cited": "Cited by the paper, and proved here",
    "ours": "Not stated in the paper, and proved here",
}
EVIDENCE = {
    "symbolic": "sympy establishes its identities, on shapes of up to 8 nodes",
    "exhaustive": "checked on every graph with up to 5 nodes over a few weights",
    "independent": "compared with exact linear programs that share no code with it",
    "generated": "checked on generated graphs that nest and open blossoms",
}
IN_LEAN = {
    "proved": "**Proved for all graphs** and all rational weights, "
    "[in Lean](../lean.md).",
    "defined": "**Defined [in Lean](../lean.md),** where the theorems take it as their "
    "hypothesis.",
    "not proved": "**Not proved [in Lean](../lean.md).**",
}
ON_POINTS = {
    "generated": "checked on scattered, clustered, collinear and repeated points under "
    "each metric, and compared there with a look at every pair"
}
UNDER_RULES = {
    "generated": "checked on small graphs under random rules, where each answer is "
    "compared with a look at every set of pairs"
}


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


def links(ids: Iterable[str]) -> str:
    return (
        ", ".join(f"[{CLAIMS[id].name}]({id}.md)" for id in ids) or "no other statement"
    )


def statement(claim: Claim[Any], stash: Stash, root: Path) -> Iterator[str]:
    yield f"# {claim.name}"
    yield stash(
        f'<div class="bp-statement"><p class="bp-title">{escape(claim.title)}</p>'
    )
    yield cleandoc(claim.statement)
    yield stash("</div>")
    users = [
        x.id
        for x in CLAIMS.values()
        if claim.id in x.uses + x.hypothesis and x is not claim
    ]
    facts = [
        f"{ORIGINS[claim.origin]}. Its id is `{claim.id}`. "
        "[Notation](../notation.md) has the symbols.",
        f"**Uses** {links(claim.uses)}.",
        f"**Used by** {links(users)}.",
    ]
    if claim.hypothesis:
        facts.insert(
            2, f"**By induction, assumes before each step** {links(claim.hypothesis)}."
        )
    facts.append(IN_LEAN[lean_pages.status(root, claim)])
    yield "  \n".join(facts) + "\n{ .bp-facts }"
    yield from lean_pages.statements(root, claim, stash)


def proof(claim: Claim[Any], stash: Stash, root: Path) -> Iterator[str]:
    is_rule = claim.id in ("legal-steps", "condition-2")
    yield f"## The {'rules, beside their' if is_rule else 'proof, beside its'} checks"
    for number, step in enumerate(claim.proof, 1):
        text = (
            f'<p class="bp-step">{number}. {escape(step.title)}</p>\n\n{step.argument}'
        )
        if step.after not in (KINDS, EVENT_KINDS):
            when = "after" if claim in RUN_CLAIMS else "at"
            kinds = ", ".join(step.after)
            text += f'\n\n<p class="bp-when">Checked {when}: {kinds}</p>'
        code = coloured(source(step.checker, docstring=False))
        code += lean_pages.twin(root, claim, step.name)
        yield from beside(text, code, stash, step.name)
    yield "## When it fails"
    yield from _failure(claim, stash, root)
    yield "## How far a machine has checked it"
    proved = how_far(claim.id)
    texts = ON_POINTS if claim.id.startswith("all-pairs") else EVIDENCE
    texts = UNDER_RULES if claim in RULE_CLAIMS else texts
    tested = [f"**{kind.title()}:** {texts[kind]}." for kind in claim.evidence]
    yield (
        IN_LEAN[lean_pages.status(root, claim)]
        + " The Python checks have this evidence:"
    )
    yield "\n".join(f"- {line}" for line in proved + tested)
    where = "The checks run on graphs of any size."
    if any("few_rivals" in x.checker.__code__.co_names for x in claim.proof):
        where = "The checks run on graphs of any size, unless they try every matching."
    if claim.small_graphs_only:
        where = (
            "The checks take exponential time. On a graph with more than "
            f"{SMALL_NODES} nodes or {SMALL_EDGES} edges they are reported as skipped."
        )
    if claim.lean:
        yield where
    else:
        rest = "Beyond that," if proved else "These test instances. For all graphs,"
        yield f"{rest} it [rests on the text above](../evidence.md). {where}"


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


def overview(root: Path) -> str:
    plain = str.maketrans({"*": "&ast;", "|": "&vert;"})
    rows = (
        f"| {links([c.id])} | {c.title.translate(plain)} | {c.origin} "
        f"| {lean_pages.status(root, c)} |"
        for c in CLAIMS.values()
    )
    head = "| Statement | What it says | Origin | [In Lean](../lean.md) |"
    return "\n".join([head, "|---|---|---|---|", *rows])

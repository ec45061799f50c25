"""What Python and Lean say of a case, in a form that can be compared."""

import re
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from blossomspec import CLAIMS, Certificate, InputError, Instance, Violation, read_run
from blossomspec.paper.judge import Judge
from blossomspec.paper.state import State
from blossomspec.question.instance import UnknownNode
from blossomspec.stored.curve import read_curve
from blossomspec.stored.fields import MAX_DIGITS, load_json
from blossomspec.stored.graph import read_graph
from blossomspec.verifiers.certificate import verify_certificate
from blossomspec.verifiers.curves.audit import Audit
from blossomspec.verifiers.curves.certificate import verify_curve
from blossomspec.verifiers.submission import Submission
from tests.proofs.damage import audits

RULES = [*CLAIMS["legal-steps"].proof, *CLAIMS["condition-2"].proof]
CHECKS = CLAIMS["certificate"].proof
LOG_CHECKS = CLAIMS["curve-certificate"].proof
OTHER_RULES = "made under"  # what both say of a proof whose rules are not the graph's


class Case(NamedTuple):
    """Two files as text. The last state of a trace may lack some singletons."""

    graph: str
    proof: str
    kind: str = "certificate"
    without: tuple[str, ...] = ()


class Verdict(NamedTuple):
    """The exit status, and the weights that are proved or the first rule that fails."""

    status: int
    detail: list[Fraction] | str | None = None
    step: int | None = None


def lean_verdict(status, message):
    if status == 0:
        weights = re.findall(r"(?:Their weight|Size \d+): ([-\d/]+)", message)
        return Verdict(0, list(map(Fraction, weights)))
    assert "\n" not in message
    if status == 2:
        return Verdict(2)
    if found := re.search(r"(?:(\d+) \(.*)?the (?:rule|check) (\w+)\.$", message):
        return Verdict(1, found[2], found[1] and int(found[1]))
    return Verdict(
        1, re.search(f"has no node|without a stop|{OTHER_RULES}", message)[0]
    )


def first_broken(subject, ignored=None):
    """The name of the first rule that fails, but for the clause on one line."""
    is_certificate = isinstance(subject, Submission)
    rules = LOG_CHECKS if isinstance(subject, Audit) else RULES
    for rule in CHECKS if is_certificate else rules:
        if is_certificate or subject.kind in rule.after:
            clauses = rule.checker(subject)
            for holds in clauses:
                if holds is not True and (rule, clauses.gi_frame.f_lineno) != ignored:
                    return rule.name
    return None


def python_verdict(case):
    """With the stage, certificate or event that breaks a rule, if one does."""
    try:
        labels, tails, heads, w, rules = read_graph(load_json(case.graph), MAX_DIGITS)
        edges = [
            (labels[u], labels[v], x) for u, v, x in zip(tails, heads, w, strict=True)
        ]
        if case.kind == "curve":
            read = partial(read_curve, case.proof.splitlines(), rules=rules)
            maximize, events = read()
            return _of_curve(Instance.of(edges, labels, maximize), events, read)
        if case.kind == "trace":
            maximize, goal, steps = read_run(case.proof.splitlines())
            return _of_trace(Instance.of(edges, labels, maximize), goal, steps, case)
        certificate = Certificate.from_json(case.proof)
        G = Instance.of(edges, labels, certificate.maximize)
        return _of_certificate(G, certificate, rules)
    except InputError:
        return Verdict(2), None
    except UnknownNode:
        return Verdict(1, "has no node"), None
    except Violation as violation:
        assert OTHER_RULES in str(violation)
        return Verdict(1, OTHER_RULES), None


def _of_certificate(G, certificate, rules):
    try:
        verify_certificate(G, certificate, rules=rules)
    except Violation as violation:
        if OTHER_RULES in str(violation):
            raise
        submission = Submission(G, certificate)
        return Verdict(1, first_broken(submission)), submission
    return Verdict(0, [certificate.weight]), None


def _of_curve(G, events, read):
    try:
        return Verdict(0, verify_curve(G, events)), None
    except Violation:
        for c in audits(G, read()[1]):
            if broken := first_broken(c):
                return Verdict(1, broken, c.number), c
        return Verdict(1, "without a stop"), None


def _of_trace(G, goal, steps, case):
    """All claims judge it, as in `verify_run`. Then the rules alone are asked why."""
    judge, last = Judge(G, goal), len(case.proof.splitlines()) - 1
    gone = {frozenset([v]) for v in G.nodes(case.without)}
    for number, step in enumerate(steps, 1):
        state = step.state(G)
        if number == last:
            pi = {U: x for U, x in state.pi.items() if U not in gone}
            state = State(state.kind, state.pairs, pi)
        try:
            judge.observe(state)
        except Violation:
            return Verdict(1, first_broken(judge.stage), number), judge.stage
    try:
        return Verdict(0, [G.signed(judge.finish().weight)]), None
    except Violation:
        return Verdict(1, "without a stop"), None

"""What Python and Lean say of a case, in a form that can be compared."""

import re
from fractions import Fraction
from typing import NamedTuple

from blossomspec import CLAIMS, Certificate, InputError, Instance, Violation, read_run
from blossomspec.paper.judge import Judge
from blossomspec.paper.state import State
from blossomspec.question.instance import UnknownNode
from blossomspec.stored.fields import MAX_DIGITS, load_json
from blossomspec.stored.graph import read_graph
from blossomspec.verifiers.certificate import verify_certificate
from blossomspec.verifiers.submission import Submission

RULES = [*CLAIMS["legal-steps"].proof, *CLAIMS["condition-2"].proof]
CHECKS = CLAIMS["certificate"].proof


class Case(NamedTuple):
    """Two files as text. The last state of a trace may lack some singletons."""

    graph: str
    proof: str
    is_trace: bool = False
    without: tuple[str, ...] = ()


class Verdict(NamedTuple):
    """The exit status, and the weight that is proved or the first rule that fails."""

    status: int
    detail: Fraction | str | None = None
    step: int | None = None


def lean_verdict(status, message):
    if status == 0:
        return Verdict(0, Fraction(re.search(r"Their weight: (.*)\.", message)[1]))
    assert "\n" not in message
    if status == 2:
        return Verdict(2)
    if found := re.search(r"(?:step (\d+) .* the rule|the check) (\w+)\.$", message):
        return Verdict(1, found[2], found[1] and int(found[1]))
    return Verdict(1, re.search("has no node|without a stop", message)[0])


def first_broken(subject, ignored=None):
    """The name of the first rule that fails, but for the clause on one line."""
    is_certificate = isinstance(subject, Submission)
    for rule in CHECKS if is_certificate else RULES:
        if is_certificate or subject.kind in rule.after:
            clauses = rule.checker(subject)
            for holds in clauses:
                if holds is not True and (rule, clauses.gi_frame.f_lineno) != ignored:
                    return rule.name
    return None


def python_verdict(case):
    """With the stage or the certificate that breaks a rule, if one does."""
    try:
        labels, tails, heads, w = read_graph(load_json(case.graph), MAX_DIGITS)
        edges = [
            (labels[u], labels[v], x) for u, v, x in zip(tails, heads, w, strict=True)
        ]
        if case.is_trace:
            maximize, goal, steps = read_run(case.proof.splitlines())
            return _of_trace(Instance.of(edges, labels, maximize), goal, steps, case)
        certificate = Certificate.from_json(case.proof)
        G = Instance.of(edges, labels, certificate.maximize)
        return _of_certificate(G, certificate)
    except InputError:
        return Verdict(2), None
    except UnknownNode:
        return Verdict(1, "has no node"), None


def _of_certificate(G, certificate):
    try:
        verify_certificate(G, certificate)
    except Violation:
        submission = Submission(G, certificate)
        return Verdict(1, first_broken(submission)), submission
    return Verdict(0, certificate.weight), None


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
        return Verdict(0, G.signed(judge.finish().weight)), None
    except Violation:
        return Verdict(1, "without a stop"), None

"""networkx's own run, as a trace and as dual values. It stops at γ = 0."""

import sys
from fractions import Fraction

from blossomproof.trials.problem import Problem
from blossomspec import Step
from blossomspec.paper.state import State
from tests.judging.peers import networkx_solver
from tests.judging.planted import NETWORKX, edited

KINDS = {
    "addBlossom": "shrink",
    "augmentMatching": "augment",
    "expandBlossom": "deshrink",
    "max_weight_matching": "stop",
}


class Spy:
    """`u` and `z` are the dual values in the usual form, for the greatest weight."""

    def __init__(self, n, edges, size="any"):
        self.G, self.steps = Problem(n, edges).instance(maximize=True), []
        line = "if deltatype == 1:\n"
        twin = edited(NETWORKX, line, "if spy(locals()) or deltatype == 1:\n")
        twin.spy = lambda names: self.note("dual", names)
        previous = sys.getprofile()
        sys.setprofile(self.watch)
        try:
            self.pairs = networkx_solver(size, twin.max_weight_matching)(n, edges)
        finally:
            sys.setprofile(previous)

    def watch(self, frame, event, _):
        name = frame.f_code.co_name
        if event == "call" and name == "assignLabel" and not self.steps:
            self.note("start", frame.f_back.f_locals)
        elif event == "return" and name in KINDS:
            main = frame if KINDS[name] == "stop" else frame.f_back
            self.note(KINDS[name], main.f_locals)

    def note(self, kind, names):
        self.u = {v: Fraction(x, 2) for v, x in names["dualvar"].items()}
        self.z = {frozenset(B.leaves()): x for B, x in names["blossomdual"].items()}
        pi = {B: Fraction(z, 2) for B, z in self.z.items()}
        for v, u in self.u.items():
            pi[frozenset([v])] = -u - sum(pi[B] for B in self.z if v in B)
        pairs = tuple((u, v) for u, v in names["mate"].items() if u < v)
        self.steps.append(Step.of(self.G, State(kind, pairs, pi)))

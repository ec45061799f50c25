"""Solvers with one subtle slip each, made by editing source that is installed.

A slip is a piece of that source, and what takes its place. The edited code runs
without its assertions, or networkx would catch most slips in its own final check.
"""

import inspect
import sys
from functools import cache
from types import ModuleType

from blossomproof.engines import reference
from blossomproof.engines.fast import agenda, forest, snapshot
from blossomproof.trials.problem import Problem
from blossomspec.paper.stage import Stage
from tests.judging.peers import networkx_solver

NETWORKX = sys.modules["networkx.algorithms.matching"]
IN_NETWORKX = {
    "odd blossoms are never opened": (
        "and label.get(b) == 2\n",
        "and False\n",
    ),
    "an odd blossom's value is not lowered": (
        "blossomdual[b] -= delta",
        "pass",
    ),
    "inner blossoms are opened too soon": (
        "if endstage and blossomdual[s] == 0:",
        "if endstage or blossomdual[s] == 0:",
    ),
    "an even blossom's value rises twice as fast": (
        "blossomdual[b] += delta",
        "blossomdual[b] += 2 * delta",
    ),
    "a merge loses an inner blossom's best edges": (
        "nblist = bv.mybestedges\n",
        "nblist = []\n",
    ),
    "a merge keeps the worst edge to each neighbour": (
        "slack(i, j) < slack(*bestedgeto[bj])",
        "slack(i, j) > slack(*bestedgeto[bj])",
    ),
    "an edge into an odd blossom is forgotten": (
        "labeledge[w] = (v, w)\n",
        "label[w] = None\n",
    ),
    "best edges outlive their stage": (
        "b.mybestedges = None\n",
        "pass\n",
    ),
    "inner blossoms move with the outer one": (
        "if blossomparent[b] is None:\n",
        "if True:\n",
    ),
}

IN_OUR_ENGINES = {
    "an odd blossom's value may pass below 0": (
        reference,
        "[U.pi for U in forest.S if U.cycle]",
        "[]",
    ),
    "a new blossom starts at its base's value": (
        reference,
        "OddSet(nodes, Fraction(0),",
        "OddSet(nodes, cycle[0].pi * bool(cycle[0].cycle),",
    ),
    "an opened blossom's free parts are not watched": (
        forest,
        "for child in cycle[last + 1 :]:",
        "for child in ():",
    ),
    "an inner blossom's value misses the outer one's offset": (
        forest,
        "child.blossom.pi_2x -= offset",
        "pass",
    ),
    "an inner blossom forgets its nodes' best edges": (
        forest,
        "[v.key for v in child.nodes if v.key]",
        "[]",
    ),
    "an opened blossom's even parts are not scanned": (
        forest,
        "for v in child.nodes:\n                self.agenda",
        "for v in ():\n                self.agenda",
    ),
    "an inner blossom's value is not brought up to date": (
        forest,
        "child.blossom.pi_2x += self.clock",
        "pass",
    ),
    "a stale best edge is not replaced": (
        agenda,
        "for fresh in self.find_keys([x]):",
        "for fresh in ():",
    ),
}


def edited(module, old, new):
    """A second copy of the module, with one edit."""
    source = inspect.getsource(module)
    if source.count(old) != 1:
        raise LookupError(f"{module.__name__} has {old!r} {source.count(old)} times")
    # networkx would refuse to register its functions a second time.
    source = source.replace(old, new).replace("\n@nx._dispatchable", "\n# ")
    twin = ModuleType(module.__name__)
    twin.__package__ = module.__package__
    exec(compile(source, f"<{module.__name__}>", "exec", optimize=1), vars(twin))
    return twin


def fast_solver(size, Forest):
    """The fast engine's pairs, with no certificate to give a slip away."""

    def solver(n, edges):
        run = Forest(Problem(n, edges).instance(maximize=True))
        while event := run.agenda.next_event(0 if size == "any" else None):
            run.handle(event)
        mate = snapshot.solution_at(run.nodes, run.clock, 1).mate
        return [(u, v) for u, v in enumerate(mate) if u < v]

    return solver


def reference_solver(size, Edmonds):
    def solver(n, edges):
        G = Problem(n, edges).instance(maximize=True)
        pairs = ()
        for state in Edmonds(G).run():
            if size == "any" and Stage(G, state).pi_max > 0:
                break
            pairs = state.pairs
        return pairs

    return solver


@cache
def planted(name, size):
    if name in IN_NETWORKX:
        module = NETWORKX
        return networkx_solver(
            size, edited(module, *IN_NETWORKX[name]).max_weight_matching
        )
    module, old, new = IN_OUR_ENGINES[name]
    twin = edited(module, old, new)
    if module is reference:
        return reference_solver(size, twin.Edmonds)
    if module is agenda:
        twin, Agenda = edited(forest, "class Forest:", "class Forest:"), twin.Agenda
        twin.Agenda = Agenda
    return fast_solver(size, twin.Forest)


# It shows on about one of our graphs in a thousand, too few for a quick test.
ELUSIVE = "best edges outlive their stage"
SLIPS = [*IN_NETWORKX, *IN_OUR_ENGINES]

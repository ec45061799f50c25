"""The runs on which the proofs are replayed, and a tally of what they exercised."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import chain, product

from hypothesis import given, settings
from hypothesis import strategies as st

import blossomproof as bp
from blossomproof import ENGINES
from blossomproof.api.graph import ask
from blossomproof.engines.fast import FastRun
from blossomproof.engines.reference import Edmonds
from blossomproof.inputs.options import WEIGHT
from blossomproof.solving.solver import Solver
from blossomspec import Goal, Instance
from blossomspec.paper.claim import Refuted
from blossomspec.paper.polytope import is_small
from blossomspec.paper.stage import Stage
from blossomspec.rules.reduced import RULE_CLAIMS
from blossomspec.verifiers.submission import Submission
from blossomspec.verifiers.surveys.all_pairs import survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey
from tests import graphs
from tests.named import NAMED, as_graph
from tests.oracle import triples
from tests.points import clouds
from tests.proofs.choices import FreeSpirit
from tests.proofs.damage import audits
from tests.proofs.waiting import uneven_runs, waiting_logs
from tests.rules.questions import question

EXERCISED = {}  # proof step → source of the runs → how many states had a case


def stages(G, states):
    found = []
    for state in states:
        found.append(Stage(G, state, found[-1] if found else None))
    return found


def _generated():
    found = []

    @settings(max_examples=3 * settings.default.max_examples)
    @given(graphs.edge_lists(), st.randoms(use_true_random=True))
    def collect(edges, rng):
        G = Instance.of(edges)
        found.append(stages(G, FreeSpirit(G, rng).run()))

    collect()
    return found


@cache
def runs():
    """Each source of runs, with its runs as lists of stages."""
    named = NAMED.values()
    return {
        "named": [stages(G, Edmonds(G).run()) for G in named]
        + [stages(G, FastRun(G).states()) for G in named],
        "exhaustive": [stages(G, Edmonds(G).run()) for G in graphs.exhaustive()],
        "generated": _generated(),
    }


@cache
def _submissions(source):
    return [
        Submission(run[0].G, bp.solve(as_graph(run[0].G), **objective).certificate)
        for run in runs()[source]
        for objective in ({}, {"unmatched_cost": 1})
    ]


@cache
def _logs(source):
    return [
        (run[0].G, bp.curve(as_graph(run[0].G), engine=engine).certificate.events)
        for run in runs()[source]
        for engine in ENGINES
    ] + (waiting_logs() if source == "generated" else [])


@cache
def _uneven(source):
    """Runs that break Condition 2, for the one claim that is about them."""
    return [stages(*x) for x in uneven_runs()] if source == "generated" else []


@cache
def _early_stops(source):
    """Each run, stopped at its last pair but one, for each goal that this meets."""
    found = []
    for run in runs()[source]:
        for b in [s.before for s in run if s.kind == "augment"][-1:]:
            goals = Goal(len(b.M)), Goal("any", b.pi_max)
            found += (Stage(b.G, replace(b.state, kind="stop"), b, x) for x in goals)
    return found


@cache
def _surveys(source):
    """Those of certificates, and those of curves."""
    certificates, curves = [], []
    cases = product(clouds.SHAPES, clouds.METRICS, range(4))
    for shape, metric, seed in cases if source == "generated" else ():
        table, flags = clouds.question(shape, metric, seed, 60 * (seed == 1))
        graph = clouds.graph(table, **flags)
        points = graph._read.points
        certificates.append(survey(points, bp.solve(graph).certificate))
        curves.append(CurveSurvey(points, bp.curve(graph).certificate.events))
    return {"all-pairs": certificates, "all-pairs-curve": curves}


@cache
def _lifted(source):
    """Answers under rules, on their way back from the reduced graph."""
    found = []
    for q in map(question, range(300)) if source == "generated" else ():
        if q.answers():
            asked = ask(q.graph, WEIGHT, "any", q.maximize, *_split(q.rules))
            if (solver := Solver(asked)).plain.reduced:
                c, reduced = solver.solve().certificate, solver.plain.reduced
                M = [tuple(reduced.graph.nodes(pair)) for pair in c.pairs]
                found.append(reduced.lifted(M, reduced.graph.signed(c.weight)))
    return found


def _split(rules):
    rest = {name: x for name, x in rules.items() if name != "unmatched_cost"}
    return rules.get("unmatched_cost"), False, rest


def _subjects(claim, step, source):
    if claim in RULE_CLAIMS:
        return _lifted(source)
    if claim.id.startswith("all-pairs"):
        return _surveys(source)[claim.id]
    if claim.id == "curve-certificate":
        return (c for x in _logs(source) for c in audits(*x) if c.kind in step.after)
    if claim.id == "certificate":
        return _submissions(source)
    return (
        s
        for s in chain(
            *runs()[source],
            *(_uneven(source) if claim.id == "least-duals" else ()),
            () if claim.largest_only else _early_stops(source),
        )
        if s.kind in step.after and (not claim.small_graphs_only or is_small(s.G))
    )


def replay(claim, step):
    """Check one inference on every state that it speaks of, and count the cases."""
    if step not in EXERCISED:
        count = Counter()
        for source in runs():
            for subject in _subjects(claim, step, source):
                try:
                    count[source] += step.check(subject)
                except Refuted as witness:
                    raise AssertionError(
                        f"{witness}, on {triples(subject.G)}"
                    ) from None
        EXERCISED[step] = count
    return EXERCISED[step]

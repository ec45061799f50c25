"""Proofs to offer to the spec and to the compiled checkers, and what each says."""

from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple
from unittest.mock import patch

from blossomproof.bulk import columns
from blossomproof.checking import compiled
from blossomspec import Certificate, InputError, Instance, Violation, verify_curve
from blossomspec.exact import ratio
from blossomspec.paper.claim import ProofStep
from blossomspec.question.instance import UnknownNode
from blossomspec.stored.curve import CurveCertificate
from blossomspec.stored.fields import MAX_DIGITS, load_json
from blossomspec.stored.graph import read_graph
from blossomspec.verifiers.certificate import verified
from blossomspec.verifiers.submission import Submission
from tests.proofs.corruptions import CORRUPTIONS
from tests.proofs.damage import BadCertificate
from tests.proofs.lean import cases, logs

STRANGER = "it names a node that the graph lacks"  # and so cannot be put in columns


class Offer(NamedTuple):
    """A verdict on it is the pairs' costs, each size's weight, or a check's name."""

    G: Instance
    proof: Certificate | CurveCertificate

    @property
    def is_curve(self):
        return isinstance(self.proof, CurveCertificate)

    def times(self, factor):
        """With all weights and values multiplied, which keeps the verdict."""
        G, c = replace(self.G, costs=[w * factor for w in self.G.costs]), self.proof
        if self.is_curve:
            events = [x._replace(gamma=ratio(x.gamma * factor)) for x in c.events]
            return curve(G, events)
        changes = {
            "unmatched_cost": c.unmatched_cost and c.unmatched_cost * factor,
            "weight": c.weight * factor,
            "gamma": c.gamma * factor,
            "y": {v: y * factor for v, y in c.y.items()},
            "blossoms": tuple(b._replace(value=b.value * factor) for b in c.blossoms),
        }
        return Offer(G, replace(c, **changes))

    def spec_verdict(self):
        names, check = [], ProofStep.check
        ProofStep.check = lambda step, c: names.append(step.name) or check(step, c)
        try:
            if self.is_curve:
                return verify_curve(self.G, self.proof.events)
            return verified(self.G, self.proof, None).pair_costs
        except Violation as violation:
            if "has no node" in str(violation):
                return STRANGER
            return "ends_with_a_stop" if "ends early" in str(violation) else names[-1]
        finally:
            ProofStep.check = check

    def compiled_verdict(self):
        G, packed = self.G, self._packed()
        if packed is None:
            return STRANGER
        verdict, answer = (
            (compiled.curve_verdict, compiled.curve_weights)
            if self.is_curve
            else (compiled.certificate_verdict, compiled.pair_costs)
        )
        found = verdict(G, packed)
        return answer(G, packed) if isinstance(found, list) else found

    def records(self):
        """The two that the kernel is given, or None if it would not be asked."""
        if (packed := self._packed()) is None:
            return None
        kind = "curve" if self.is_curve else "certificate"
        with patch.object(columns.kernel, f"verify_{kind}", lambda *both: both):
            return getattr(compiled, f"{kind}_verdict")(self.G, packed)

    def _packed(self):
        if self.is_curve:
            return compiled.logged(self.G, self.proof.events)
        with suppress(UnknownNode):
            return compiled.packed(Submission(self.G, self.proof))
        return None


def curve(G, events):
    return Offer(G, CurveCertificate(G.maximize, tuple(events)))


def certificate(G, pairs, weight, gamma, **more):
    """`pairs` is text such as "ab cd". Unless `more` has a size, it is their number."""
    pairs = tuple(map(tuple, pairs.split()))
    c = Certificate(len(pairs), G.maximize, None, pairs, weight, gamma, {}, (), ())
    return Offer(G, replace(c, **more))


def multiplied(verdict, factor):
    return [x * factor for x in verdict] if isinstance(verdict, list) else verdict


def corrupted_certificates():
    """As objects, since a pair of files cannot differ in their direction."""
    for x in (x for found in CORRUPTIONS.values() for x in found):
        if isinstance(x, BadCertificate):
            c = x.subject()
            yield Offer(c.G, c.says)


OF_TRACES = (
    cases.real_runs,
    cases.free_runs,
    cases.early_stops,
    cases.runs_of_other_tests,
    cases.whole_graphs_shrunk,
    cases.every_turn,
    cases.random_steps,
    cases.mutated_traces,
)
# All others that Lean's checker is given, so that a new one is taken unasked.
SOURCES = [x for x in cases.SOURCES | logs.SOURCES if x not in OF_TRACES]


@cache
def judged(source):
    """Each of its offers that can be read, with the spec's verdict."""
    found = []
    for case in source():
        with suppress(InputError):
            if isinstance(case, Offer):
                found.append(case)
            elif case.kind != "trace":
                form = CurveCertificate if case.kind == "curve" else Certificate
                proof = form.from_json(case.proof)
                found.append(Offer(_instance(case.graph, proof.maximize), proof))
    return [(x, x.spec_verdict()) for x in found]


@cache
def _instance(text, maximize):
    labels, *columns, _ = read_graph(load_json(text), MAX_DIGITS)
    edges = [(labels[u], labels[v], w) for u, v, w in zip(*columns, strict=True)]
    return Instance.of(edges, labels, maximize)

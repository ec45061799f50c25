"""What there is to prove of a claim: a case for each shape, or step between two."""

from functools import cache, cached_property

from blossomsite.scope import ANY_EDGES, ANY_GRAPH, ANY_SHAPE, IN_A_STATE, OVER_A_STEP
from blossomspec import CLAIMS, Instance
from blossomspec.paper.claim import Refuted
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import KINDS, State
from blossomspec.question.instance import edge
from tests.proofs.symbolic import shapes
from tests.proofs.symbolic.formulas import every, negation, solution
from tests.proofs.symbolic.linear import unknown
from tests.proofs.symbolic.stages import (
    OpenStage,
    digits,
    graph,
    steps_for,
    weight_names,
)

SOMEWHERE = "in the middle of a run"  # the kind of a stage whose own step is unknown
ORDERS = IN_A_STATE | OVER_A_STEP
LAMINAR = CLAIMS["laminar-family"]
SIEVES = ("legal-steps", "proposition-3-i")  # they rule out most cases at a glance


def values(shape, number):
    return {U: f"pi{number}_{digits(U)}" for U in sorted(shape.Omega, key=sorted)}


def stage_at(cls, G, shape, kind, before, value):
    number = 1 if kind == "start" else 3 if before else 2
    pairs = tuple(sorted(edge(*e) for e in shape.pairs))
    pi = {U: value(name) for U, name in values(shape, number).items()}
    s = cls(G, State(kind, pairs, pi), before)
    s.number = number
    return s


@cache
def open_stage(shape, kind=SOMEWHERE):
    G = graph(shape.n, tuple(shape.edges))
    return stage_at(OpenStage, G, shape, kind, None, unknown)


class Case:
    """A state of this shape, or a step of this kind from the shape `before` to it."""

    def __init__(self, shape, kind=SOMEWHERE, before=None):
        self.shape, self.kind, self.before = shape, kind, before

    @cached_property
    def stage(self):
        if not self.before:
            return open_stage(self.shape, self.kind)
        b = open_stage(self.before)
        return stage_at(OpenStage, b.G, self.shape, self.kind, b, unknown)

    def premises(self, claim, s):
        """Each claim that the proof takes as true, with the stage where it does."""
        earlier = claim.uses + claim.hypothesis if self.before else ()
        return [(CLAIMS[id], s.before) for id in earlier] + [
            (CLAIMS[id], s) for id in claim.uses
        ]

    def assumed(self, claim, only=CLAIMS):
        premises = [x for x in self.premises(claim, self.stage) if x[0].id in only]
        premises.sort(key=lambda x: x[0].id not in SIEVES)
        return every(s.holds(premise) for premise, s in premises)

    def doubt(self, claim):
        """The statement that the premises hold, and the claim does not."""
        s = self.stage
        if not steps_for(claim, s) or self.assumed(claim, SIEVES) is False:
            return False
        if claim.id != LAMINAR.id and not s.holds(LAMINAR):
            return False  # as for a judge, the other claims then have no meaning
        if (goal := s.holds(claim)) is True:
            return False
        return every([self.assumed(claim), s.search_repeats(), negation(goal)])

    def counterexample(self, claim):
        """Why the claim fails on some plain numbers that meet its premises, or None."""
        if (doubt := self.doubt(claim)) is False:
            return None
        s, weights = self.stage, weight_names(self.shape.edges)
        names = list(weights.values())
        names += values(self.shape, s.number).values()
        names += values(self.before or self.shape, s.before.number).values()
        closed = (t.search_is_closed() for t in (s, s.before) if t.holds(LAMINAR))
        if (found := solution(every([doubt, *closed]), names)) is None:
            return None
        w = {e: found[name] for e, name in weights.items()}
        G = Instance.weighted(range(self.shape.n), w)
        b = self.before and stage_at(Stage, G, self.before, SOMEWHERE, None, found.get)
        s = stage_at(Stage, G, self.shape, self.kind, b, found.get)
        if any(witness(premise, t) for premise, t in self.premises(claim, s)):
            return None
        return witness(claim, s)

    def __repr__(self):
        def show(shape):
            blossoms = sorted(sorted(U) for U in shape.Omega if len(U) > 1)
            return f"blossoms {blossoms} and pairs {sorted(map(sorted, shape.pairs))}"

        start = f"{self.kind} from {show(self.before)} to " if self.before else ""
        return f"{start}{show(self.shape)}, with edges {self.shape.edges}"


def witness(claim, s):
    """What the unchanged checkers object to, if anything."""
    try:
        for step in steps_for(claim, s):
            step.check(s)
    except Refuted as why:
        return str(why)
    return None


@cache
def states_on(n):
    return list(
        map(Case, (shapes.all_shapes if n <= ANY_SHAPE else shapes.full_shapes)(n))
    )


@cache
def steps_on(n):
    found = []
    for shape in shapes.all_shapes(n):
        found.append(Case(shape, "start"))
        for kind in KINDS[1:]:
            after = shapes.next_shapes(shape, kind, n <= ANY_EDGES)
            found += (Case(x, kind, shape) for x in after)
        if n <= ANY_GRAPH:
            found += (Case(x, "stop", x) for x in shapes.thinned(shape))
    return found


def cases(claim, limit=10):
    """Smallest first."""
    order = min(limit, ORDERS[claim.id])
    assert order <= ANY_SHAPE or "proposition-3-i" in claim.uses
    for n in range(1, order + 1):
        yield from (states_on if claim.id in IN_A_STATE else steps_on)(n)

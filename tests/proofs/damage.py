"""Ways to damage a true state, certificate or log."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction

import blossomproof as bp
from blossomproof.asking.question import Objective
from blossomproof.engines.reference import Edmonds
from blossomspec import Event, Instance
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import State
from blossomspec.question.goal import LARGEST, Goal
from blossomspec.question.instance import edge
from blossomspec.question.metrics import Euclidean
from blossomspec.question.points import Points
from blossomspec.rules.rules import Lifted, Rules, with_only
from blossomspec.verifiers.curves.audit import Audit
from blossomspec.verifiers.submission import Submission
from blossomspec.verifiers.surveys.all_pairs import survey
from blossomspec.verifiers.surveys.stretches import CurveSurvey
from tests.named import NAMED, as_graph


@dataclass
class BadState:
    """Step `step` of the reference run on a named graph, with some changes.

    `pi` sets π for sets such as "abc", and None removes one. An inference that is pure
    algebra holds in any state, so a `slip` damages a derived value in its place.
    """

    graph: str
    step: int
    witness: str
    kind: str | None = None
    pairs: str | None = None
    pi: dict = field(default_factory=dict)
    slip: Callable | None = None
    goal: Goal = LARGEST

    def subject(self):
        G, before = NAMED[self.graph], None
        *earlier, true = list(Edmonds(G).run())[: self.step]
        for state in earlier:
            before = Stage(G, state, before)
        pairs, pi = true.pairs, dict(true.pi)
        if self.pairs is not None:
            pairs = tuple(edge(*G.nodes(pair)) for pair in self.pairs.split())
        for nodes, value in self.pi.items():
            pi[frozenset(G.nodes(nodes))] = value and Fraction(value)
        pi = {U: x for U, x in pi.items() if x is not None}
        s = Stage(G, State(self.kind or true.kind, pairs, pi), before, self.goal)
        if self.slip:
            self.slip(s)
        return s

    def __str__(self):
        changes = [f"call it a “{self.kind}” step"] if self.kind else []
        if self.pairs is not None:
            shown = ", ".join("–".join(pair) for pair in self.pairs.split())
            changes.append(f"make the matching {shown or 'empty'}")
        for nodes, x in self.pi.items():
            U = "{" + ", ".join(nodes) + "}"
            changes.append(f"take {U} out of Ω" if x is None else f"set π({U}) to {x}")
        if self.goal != LARGEST:
            goal = Objective(self.goal.size, self.goal.unmatched_cost)
            changes.append(f"ask for the {goal}")
        if self.slip:
            changes.append(self.slip.__doc__)
        return f"Take the state after step {self.step}, and {', and '.join(changes)}."


@dataclass
class BadCertificate:
    """The certificate for a largest matching of a named graph, with some changes."""

    graph: str
    witness: str
    changes: dict

    def subject(self):
        G = NAMED[self.graph]
        true = bp.solve(as_graph(G), engine="reference").certificate
        return Submission(G, replace(true, **self.changes))

    def __str__(self):
        changes = (f"set its {name} to {value}" for name, value in self.changes.items())
        return (
            f"Take the certificate of a largest matching, and {', and '.join(changes)}."
        )


def audits(G, events):
    """One `Audit`, just before each event in turn."""
    c = Audit(G)
    for event in events:
        c.enter(event)
        yield c
        c.apply(event.kind, c.nodes)


def log_of(text):
    """From text such as "0 start, 4 augment bc". Each letter is a node."""
    words = map(str.split, text.split(","))
    return [Event(Fraction(x), kind, tuple("".join(rest))) for x, kind, *rest in words]


@dataclass
class BadLog:
    """The reference run's log up to event `number`, which is replaced.

    `event` is text such as "10 shrink abbcca". Several are joined by commas, and the
    last is the one at fault.
    """

    graph: str
    number: int
    event: str
    witness: str

    def events(self):
        true = bp.curve(as_graph(NAMED[self.graph]), engine="reference").certificate
        return [*true.events[: self.number - 1], *log_of(self.event)]

    def subject(self):
        events = self.events()
        found = audits(NAMED[self.graph], events)
        return next(c for c in found if c.number == len(events))

    def __str__(self):
        changes = (
            f"make event {number} a “{kind}” at γ = {gamma}, on "
            + (", ".join(nodes) or "no nodes")
            for number, (gamma, kind, nodes) in enumerate(
                log_of(self.event), self.number
            )
        )
        return f"Take the curve's certificate, and {'. Then '.join(changes)}."


def spots(text, cutoff=None):
    """From text such as `a=0,0 b=3,4`. Weights are whole distances."""
    places = {x[0]: tuple(map(int, x[2:].split(","))) for x in text.split()}
    metric = Euclidean(list(places.values()), 1)
    return Points(list(places), metric, 1, range(len(places)), cutoff)


@dataclass
class NearOnly:
    """A true proof, but for a run that saw only some pairs of the points."""

    places: str
    seen: str
    witness: str
    is_curve: bool = False
    slip: Callable | None = None

    def subject(self):
        points = spots(self.places)
        G = points.graph(points.graph().nodes(pair) for pair in self.seen.split())
        seen = as_graph(G)
        if self.is_curve:
            c = CurveSurvey(
                points, bp.curve(seen, engine="reference").certificate.events
            )
        else:
            c = survey(points, bp.solve(seen, engine="reference").certificate)
        if self.slip:
            self.slip(c)
        return c

    def __str__(self):
        places = ", ".join(f"{x[0]} at ({x[2:]})" for x in self.places.split())
        seen = ", ".join("–".join(pair) for pair in self.seen.split())
        return (
            f"Put {places}. Let the algorithm see only {seen}, and offer its "
            f"{'log' if self.is_curve else 'certificate'} for all pairs."
        )


@dataclass
class BadLift:
    """Pairs that are said to stand for a matching of a reduced graph."""

    pairs: str
    witness: str
    size: int | None = None
    total: int = 0
    idle_gates: int = 0

    def subject(self):
        edges = [(u, v, w) for w, (u, v) in enumerate(["ab", "ac", "ad", "bc"], 1)]
        G = Instance.of(edges)
        rules = Rules(
            [2, 1, 1, 1], [0, 0, 0, 5], frozenset([(0, 1)]), frozenset([(0, 3)])
        )
        pairs = [tuple(G.nodes(pair)) for pair in self.pairs.split()]
        size = len(pairs) if self.size is None else self.size
        return Lifted(
            rules, with_only(G, pairs), pairs, self.idle_gates, size, self.total
        )

    def __str__(self):
        pairs = ", ".join("–".join(pair) for pair in self.pairs.split())
        return (
            "Take a–b = 1, a–c = 2, a–d = 3 and b–c = 4. Let a take two partners, let "
            "d cost 5 if it is alone, force a–b and forbid a–d. Suppose that a faulty "
            f"reduction gave back {pairs}, with a total of {self.total}."
        )

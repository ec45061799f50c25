"""A curve's certificate laid over points, a stretch of sizes at a time."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ...exact import Number, ratio, ratios
from ...question.instance import Edge, Instance, UnknownNode
from ...question.points import Points
from ...stored.certificate import Certificate
from ...stored.curve import Event, checked
from ...stored.fields import Blossom
from ..curves.ledger import Ledger, edges_of
from ..submission import Submission
from .sketch import Sketch
from .survey import Survey, spanning_forest

PER_POINT = 30  # with more pairs to list, a stretch is halved; no weight depends on it


class PeakLedger(Ledger):
    """`drop[v]` is the most by which 2π*(v) has fallen from a peak since `restart`.

    It is noted wherever a rise may begin or end. Between two notes it only rises, or
    never does.
    """

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self.restart()

    def restart(self) -> None:
        self.peak = list(map(self.star, range(len(self.top))))
        self.drop: list[Number] = [0] * len(self.top)

    def note(self, U: int) -> None:
        peak, drop, offset, level = self.peak, self.drop, self.offset, self.level(U)
        for v in self.members[U]:
            if (fall := peak[v] - offset[v] - level) < 0:
                peak[v] -= fall
            elif fall > drop[v]:
                drop[v] = fall

    def _set_rate(self, U: int, rate: int) -> None:
        if (self.rate[U] > 0) != (rate > 0):
            self.note(U)
        super()._set_rate(U, rate)

    def _move(self, P: int, U: int, gap: Number) -> None:
        if P != U:
            self.note(P)
        super()._move(P, U, gap)

    def ceiling(self, G: Instance) -> Submission:
        """A point of (D) whose prices are the present loads, plus the drops."""
        for U in set(self.top):
            self.note(U)
        y, sets = self.twin().opened(self.clock)
        unit = 2 * G.scale
        raised = ratios([a + b for a, b in zip(y, self.drop, strict=True)], unit)
        blossoms = tuple(Blossom(ratio(z, unit), tuple(U), at) for z, U, at in sets)
        gamma = ratio(self.clock, G.scale)
        y_of = dict[Hashable, Number](enumerate(raised))
        dual = Certificate(0, G.maximize, None, (), 0, gamma, y_of, blossoms, ())
        return Submission(replace(G, labels=G.V), dual)


class Stretch(NamedTuple):
    events: Sequence[Event]  # from one augmentation to another
    ceiling: Survey
    below: list[Edge]


def stretches(points: Points, events: Sequence[Event]) -> Iterator[Stretch]:
    """Those of a legal log, which cover each augmentation, and the stop.

    One of a single event has no drops. So any pair below its ceiling refutes the log,
    and there is no need to list all.
    """
    G, sketch = points.graph(), Sketch(points, points.maximize)
    ends = [i for i, x in enumerate(events, 1) if x.kind == "augment"]
    if not ends or events[ends[-1] - 1].gamma != events[-1].gamma:
        ends.append(len(events))
    most, before = PER_POINT * len(G.V), PeakLedger(len(G.V))
    done, at, length = 0, 0, len(ends)
    while done < len(ends):
        before.follow(G, events[at : ends[done]])
        before.restart()
        at, length = ends[done], max(1, min(length, (len(ends) - done) * 7 // 8))
        end, after = ends[done + length - 1], before.twin()
        after.follow(G, events[at:end])
        ceiling = Survey(points, after.ceiling(G), sketch)
        below = list(islice(ceiling.broken(), most + 1))
        if len(below) > most and length > 1:
            length //= 2
        else:
            yield Stretch(events[at - 1 : end], ceiling, below)
            before, at, done, length = after, end, done + length, 2 * length


class CurveSurvey:
    """`named` has the edges that the log lists, and a forest outside its barrier."""

    def __init__(self, points: Points, events: Iterable[Event]) -> None:
        self.points, self.events, self.G = points, list(checked(events)), points.graph()
        self.named: list[Edge] = []
        with suppress(UnknownNode):  # which the first check of the log will name
            for _, kind, labels in self.events:
                if kind in ("augment", "shrink"):
                    self.named += edges_of(self.G.nodes(labels))
            if sum(x.kind == "augment" for x in self.events) < len(self.G.V) // 2:
                barrier = self.G.nodes(v for x in self.events[-1:] for v in x.nodes)
                self.named += spanning_forest(points, frozenset(barrier))

    @cached_property
    def found(self) -> tuple[Instance, list[tuple[Edge, int]]]:
        """The graph with all pairs below a ceiling; and each new pair's headroom."""
        pairs, headroom = set(self.named), []
        for events, ceiling, below in stretches(self.points, self.events):
            pairs.update(below)
            for _, kind, labels in events:
                for e in edges_of(self.G.nodes(labels)) if kind == "augment" else ():
                    weight = ceiling.doubled(self.points.cost(*e) or 0)
                    headroom.append((e, ceiling.price(*e) - weight))
        return self.points.graph(sorted(pairs)), headroom

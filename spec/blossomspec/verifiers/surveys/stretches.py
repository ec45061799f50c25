"""A curve's certificate laid over points, a stretch of sizes at a time."""

from bisect import bisect
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

from ...exact import Number, ratio, ratios
from ...question.instance import Edge, Instance, UnknownNode
from ...question.points import Points
from ...stored.certificate import Certificate
from ...stored.curve import Event, checked
from ...stored.fields import Blossom
from ..curves.certificate import verify_curve
from ..curves.ledger import Ledger, edges_of
from ..submission import Submission
from .sketch import Sketch
from .survey import Survey, spanning_forest
from .twins import by_partners, twins

# Where stretches end bears only on speed.
PER_POINT = 30  # with more pairs to list, a stretch is halved
LONG_FALL = 12  # a stretch ends where a blossom is opened for each so many points


class PeakLedger(Ledger):
    """`drop[v]` is the most by which 2π*(v) has fallen from a peak since `restart`.

    It is noted wherever a rise may begin or end. Between two notes it only rises, or
    never does. `sunk` has the nodes whose own π has ever fallen below 0.
    """

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self.sunk: set[int] = set()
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
        if self._is_sinking(U):
            self.sunk.add(U)
        super()._set_rate(U, rate)

    def _is_sinking(self, U: int) -> bool:
        return self.rate[U] < 0 and not self.cycle[U] and self.star(U) < 0

    def _move(self, P: int, U: int, gap: Number) -> None:
        if P != U:
            self.note(P)
        super()._move(P, U, gap)

    def stand_ins(self, sites: list[list[int]]) -> dict[int, int]:
        """For a site's nodes, one of them whose own π has never been negative."""
        stand_in: dict[int, int] = {}
        for nodes in sites:
            sound = (u for u in nodes if u not in self.sunk and not self._is_sinking(u))
            for u in islice(sound, 1):
                stand_in |= {v: u for v in nodes if v != u}
        return stand_in

    def ceiling(self, G: Instance) -> Submission:
        """A point of (D) whose prices are the present loads, plus the drops."""
        for U in set(self.top):
            self.note(U)
        plain = Ledger(0)  # or a node would be noted for each blossom round it
        vars(plain).update(vars(self.twin()))
        y, sets = plain.opened(self.clock)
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


def long_falls(events: Sequence[Event], ends: list[int], n: int) -> list[int]:
    """Each k for which many blossoms are opened between `ends[k - 1]` and `ends[k]`.

    A large blossom has then fallen far, and would raise the ceilings of all its nodes.
    """
    between = (events[a:b] for a, b in pairwise(ends))
    opened = (sum(x.kind == "deshrink" for x in some) for some in between)
    return [k for k, count in enumerate(opened, 1) if count * LONG_FALL > n]


def stretches(
    points: Points, events: Sequence[Event], stand_in: Mapping[int, int], is_plain: bool
) -> Iterator[Stretch]:
    """Those of a legal log, which cover each augmentation, and the stop.

    One of a single event has no drops. So any pair below its ceiling refutes the log,
    and there is no need to list all.

    Plain ones add no stand-ins, and each takes most of the sizes that are left. They
    are slower, but what they find must stay the same, as a solver's ties depend on it.
    """
    G, sketch = points.graph(), Sketch(points, points.maximize)
    ends = [i for i, x in enumerate(events, 1) if x.kind == "augment"]
    if not ends or events[ends[-1] - 1].gamma != events[-1].gamma:
        ends.append(len(events))
    cuts = [*long_falls(events, ends, len(G.V)), len(ends)]
    has_sites = not is_plain and events[0].gamma >= 0  # or each π starts below 0
    sites = [x for x in twins(points) if points.cost(*x[:2]) == 0] if has_sites else []
    most, before = PER_POINT * len(G.V), PeakLedger(len(G.V))
    done, at, length = 0, 0, len(ends)
    while done < len(ends):
        before.follow(G, events[at : ends[done]])
        before.restart()
        to_the_cut = cuts[bisect(cuts, done)] - done
        longest = (len(ends) - done) * 7 // 8 if is_plain else to_the_cut
        at, length = ends[done], max(1, min(length, longest))
        end, after = ends[done + length - 1], before.twin()
        after.follow(G, events[at:end])
        stand_ins = {**stand_in, **after.stand_ins(sites)}
        ceiling = Survey(points, after.ceiling(G), stand_ins, sketch)
        below = list(islice(ceiling.broken(), most + 1))
        if len(below) > most and length > 1:
            length //= 2
        else:
            yield Stretch(events[at - 1 : end], ceiling, below)
            before, at, done = after, end, done + length
            length = len(ends) if done in cuts and not is_plain else 2 * length


class CurveSurvey:
    """`named` has the edges that the log lists, and a forest outside its barrier.

    `verify` checks a log on a listed graph. It is trusted, as `verify_curve` is.
    """

    def __init__(
        self,
        points: Points,
        events: Iterable[Event],
        verify: Callable[[Instance, Iterable[Event]], list[Number]] = verify_curve,
        is_plain: bool = False,
    ) -> None:
        self.verify, self.is_plain = verify, is_plain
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
        pairs, headroom, stand_in = set(self.named), [], dict[int, int]()
        kinds = {x.kind for x in self.events}
        if not self.is_plain and kinds.isdisjoint(("shrink", "wait")):
            stand_in, more = by_partners(self.points, pairs)
            pairs.update(more)
        cover = stretches(self.points, self.events, stand_in, self.is_plain)
        for events, ceiling, below in cover:
            pairs.update(below)
            for _, kind, labels in events:
                for e in edges_of(self.G.nodes(labels)) if kind == "augment" else ():
                    weight = ceiling.doubled(self.points.cost(*e) or 0)
                    headroom.append((e, ceiling.price(*e) - weight))
        return self.points.graph(sorted(pairs)), headroom

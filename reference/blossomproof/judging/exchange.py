"""One small change that improves a matching, found by comparing it with the best."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from blossomspec import Instance
from blossomspec.exact import Number, ratio
from blossomspec.paper.graphs import degrees, pieces
from blossomspec.question.instance import Edge, edge

from ..asking.question import Question
from ..wording import readable

Costs = Mapping[Edge, int]  # some pairs, each with its cost in the instance's unit
SHORT = 6  # pairs in an exchange that is easy to follow
MOST_SHOWN = 40  # on each side of a longer one


class Exchange(NamedTuple):
    new: list[Edge]
    old: list[Edge]
    saving: int

    @property
    def growth(self) -> int:
        return len(self.new) - len(self.old)

    @property
    def length(self) -> int:
        return len(self.new) + len(self.old)

    def along_with(self, other: "Exchange") -> "Exchange":
        new, old = self.new + other.new, self.old + other.old
        return Exchange(new, old, self.saving + other.saving)


def differences(theirs: Costs, best: Costs) -> list[Exchange]:
    """The alternating paths and cycles in which two matchings differ.

    At a node with several partners, the first old pair meets the first new one, and so
    on. Then each can be applied by itself, within the capacities.
    """
    shared = {edge(*e) for e in theirs} & {edge(*e) for e in best}
    old, new = ([e for e in M if edge(*e) not in shared] for M in (theirs, best))
    seated = list(_seated(new)), list(_seated(old))
    piece = {v: i for i, U in enumerate(pieces(seated[1] + seated[0])) for v in U}
    sides: dict[int, tuple[list[Edge], list[Edge]]] = {}
    for side, edges in enumerate((new, old)):
        for e, seats in zip(edges, seated[side], strict=True):
            sides.setdefault(piece[seats[0]], ([], []))[side].append(e)
    return [
        Exchange(ins, outs, sum(theirs[e] for e in outs) - sum(best[e] for e in ins))
        for ins, outs in sides.values()
    ]


def _seated(pairs: list[Edge]) -> Iterator[Edge]:
    """Each further pair at a node gets a new number for that node."""
    taken = Counter[int]()
    for u, v in pairs:
        yield u + (taken[u] << 32), v + (taken[v] << 32)
        taken.update((u, v))


def _swaps(G: Instance, theirs: Costs) -> Iterator[Exchange]:
    """Each way to bring in one edge, and perhaps pair the partners it displaces."""
    cost = dict(zip(map(edge, G.tails, G.heads), G.costs, strict=True))
    pair_of = {v: e for e in theirs for v in e}
    for u, v, w in zip(G.tails, G.heads, G.costs, strict=True):
        old = list(dict.fromkeys(pair_of[x] for x in (u, v) if x in pair_of))
        saving = sum(theirs[e] for e in old) - w
        yield Exchange([(u, v)], old, saving)
        left = [x for e in old for x in e if x not in (u, v)]
        if len(left) == 2 and (e := edge(*left)) in cost:
            yield Exchange([(u, v), e], old, saving - cost[e])


def improvement(G: Instance, theirs: Costs, best: Costs, question: Question) -> str:
    """A short exchange that helps, in words. The pairs must have the right size.

    The savings of all differences add up to the gap, so one of them is positive. Where
    the size is fixed, a path that adds a pair must go with one that drops a pair.
    """
    objective, rules, taken = question.objective, question.rules, degrees(theirs)
    found = differences(theirs, best)
    if objective.size != "any":
        found.sort(key=lambda x: (-x.saving, x.length))
        less, same, more = ([x for x in found if x.growth == g] for g in (-1, 0, 1))
        found = same + list(map(Exchange.along_with, more, less))

    def gain(x: Exchange) -> Number:
        saving = ratio(x.saving, G.scale) + x.growth * (objective.gamma or 0)
        if rules:
            change = degrees(x.new)
            change.subtract(degrees(x.old))
            for v, more in change.items():
                relief = (not taken[v]) - (not taken[v] + more)
                saving += relief * rules.unmatched_cost[v]
        return saving

    def helps(x: Exchange) -> bool:
        return (objective.size == "any" or not x.growth) and gain(x) > 0

    found = list(filter(helps, found))
    if min(x.length for x in found) > SHORT and not objective.rules:
        found += filter(helps, _swaps(G, theirs))
    x = min(found, key=lambda x: (x.length, -gain(x)))
    verb = "gain" if objective.maximize else "save"
    return f"{_in_words(G, x)}, to {verb} {readable(gain(x))}"


def enlargement(G: Instance, theirs: Costs, best: Costs) -> str:
    """The shortest exchange that adds a pair, in words. `best` must have more."""
    paths = (x for x in differences(theirs, best) if x.growth > 0)
    x = min(paths, key=lambda x: (x.length, -x.saving))
    return f"{_in_words(G, x)}, to have one more pair"


def _in_words(G: Instance, x: Exchange) -> str:
    new, old = _joined(G, x.new), _joined(G, x.old)
    if new and old:
        return f"pair {new} in place of {old}"
    return f"pair {new}" if new else f"unpair {old}"


def _joined(G: Instance, pairs: list[Edge]) -> str:
    names = [G.name(e) for e in pairs[:MOST_SHOWN]]
    if len(pairs) > MOST_SHOWN:
        names.append(f"{len(pairs) - MOST_SHOWN:,} more")
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))

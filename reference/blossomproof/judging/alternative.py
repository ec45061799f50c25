"""What it costs to pair two nodes, or to part them: the question, asked again."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import permutations
from typing import Any, NoReturn

from blossomspec import Goal, Instance
from blossomspec.exact import Number, ratio, record_text
from blossomspec.question.instance import Edge, edge
from blossomspec.rules.reduced import Reduced
from blossomspec.rules.rules import with_only
from blossomspec.stored.fields import Pair

from ..asking.matching import InfeasibleError, Matching
from ..asking.obstacles import why_barred
from ..asking.question import Question
from ..asking.rules import rules_of, under
from ..inputs.edges import Cloud
from ..solving.progress import Progress
from ..solving.solver import Solver
from ..wording import counted
from .exchange import differences


@dataclass(frozen=True)
class Explanation:
    """The result of `explain`: the best matchings with and without one `pair`.

    `best` is the optimal matching, and `is_chosen` says whether it contains the pair.
    `matching` is the best one with the pair forced, or forbidden if it was chosen. Its
    total is worse by `extra`, which is 0 for a tie. Both have verified certificates.
    """

    pair: Pair
    is_chosen: bool
    extra: Number
    matching: Matching
    best: Matching = field(repr=False)

    def __repr__(self) -> str:
        return record_text(self)

    @property
    def added(self) -> list[Pair]:
        """The pairs that are in `matching` but not in `best`."""
        return _lacking(self.best, self.matching)

    @property
    def removed(self) -> list[Pair]:
        """The pairs that are in `best` but not in `matching`."""
        return _lacking(self.matching, self.best)


def _lacking(matching: Matching, other: Matching) -> list[Pair]:
    own = set(map(frozenset, matching))
    return [pair for pair in other if frozenset(pair) not in own]


def explained(
    question: Question, pair: Edge, engine: str | None, progress: Progress | None
) -> Explanation:
    G, e = Instance(question.graph.labels, (), (), (), 1), edge(*pair)
    best, rules = Solver(question, False, engine, progress).solve(), rules_of(question)
    is_chosen = e in (old := _pairs(G, best))

    def refuse(cause: str, largest: Matching | None = None) -> NoReturn:
        deed = "separated" if is_chosen else "paired"
        text = f"{G.name(pair[0])} and {G.name(pair[1])} cannot be {deed}{cause}"
        raise InfeasibleError(text, largest) from None

    if e in rules.forced:
        refuse(": that pair is forced.")
    if e in rules.forbidden or not _is_an_edge(question, e):
        refuse(f": that pair {why_barred(question, *e)}.")
    fixed = "forbidden" if is_chosen else "forced"
    rules = replace(rules, **{fixed: getattr(rules, fixed) | {e}})
    try:
        solver = Solver(under(question, rules), False, engine, progress)
        other = solver.solve()
    except InfeasibleError as error:
        refuse(f". {error}", error.best)
    if question.objective.size == "max" and len(other) < len(best):
        causes = " ".join(solver.plain.shortage(other).causes(Goal(len(best))))
        fewer = f"only {counted(len(other), 'pair')}, and not {len(best):,}"
        refuse(f" without losing a pair: there could then be {fewer}. {causes}", other)
    other = _nearest(solver, e, old, other)
    extra = other.total - best.total
    extra = ratio(-extra if question.objective.maximize else extra)
    return Explanation(
        (G.labels[pair[0]], G.labels[pair[1]]), is_chosen, extra, other, best
    )


def _is_an_edge(question: Question, e: Edge) -> bool:
    if isinstance(graph := question.graph, Cloud):
        return graph.points.cost(*e) is not None
    return e in map(edge, graph.tails, graph.heads)


def _pairs(G: Instance, matching: Matching) -> set[Edge]:
    return {edge(*G.nodes(pair)) for pair in matching}


def _nearest(solver: Solver, e: Edge, old: set[Edge], other: Matching) -> Matching:
    """As good as `other`, with few changes. A second run may differ in any tie."""
    plain, objective = solver.plain, solver.plain.question.objective
    reduced: Any = plain.reduced
    new = _pairs(with_only(reduced.G, ()), other)
    changes = [*_swaps(e, old), _path(e, old, new, objective.size != "any")]
    G = with_only(reduced.G, old.union(*(ins for ins, _ in changes)))

    def total(pairs: set[Edge]) -> Number:
        weight, alone = G.signed(G.weight(pairs)), len(G.V) - 2 * len(pairs)
        return objective.total(weight, alone, reduced.rules.penalty(pairs))

    needed = G.signed(other.weight) - G.weight(old)
    for ins, outs in changes[:-1]:
        if ins <= G.w.keys() and G.weight(ins) - G.weight(outs) == needed:
            pairs = old - outs | ins
            if _obeys(reduced, pairs) and total(pairs) == other.total:
                break
    else:
        pairs = old - changes[-1][1] | changes[-1][0]
    return replace(
        plain.lend(other, sorted(pairs), G.weight(pairs)), engine=other.engine
    )


def _swaps(e: Edge, old: set[Edge]) -> Iterator[tuple[set[Edge], set[Edge]]]:
    """The pairs that come and go, where two pairs trade partners."""
    a, b = e
    if e in old:
        others = (xy for f in sorted(old - {e}) for xy in permutations(f))
        trades = (([(a, x), (b, y)], [e, (x, y)]) for x, y in others)
    else:
        xs, ys = ([sum(f) - v for f in sorted(old) if v in f] for v in e)
        trades = (([e, (x, y)], [(a, x), (b, y)]) for x in xs for y in ys)
    for ins, outs in trades:
        if all(u != v and edge(u, v) not in old for u, v in ins):
            yield {edge(*f) for f in ins}, {edge(*f) for f in outs}


def _path(
    e: Edge, old: set[Edge], new: set[Edge], keeps_size: bool
) -> tuple[set[Edge], set[Edge]]:
    """The one difference that has e, with another if the size needs it.

    The rest could be applied to the best answer too. So they gain nothing.
    """
    found = differences(dict.fromkeys(sorted(old), 0), dict.fromkeys(sorted(new), 0))
    x = next(x for x in found if e in x.new + x.old)
    if keeps_size and x.growth:
        others = (y for y in found if y.growth == -x.growth)
        x = x.along_with(min(others, key=lambda y: y.length))
    return set(x.new), set(x.old)


def _obeys(reduced: Reduced, pairs: set[Edge]) -> bool:
    """A trade changes no node's number of partners, so capacities need no look."""
    return reduced.rules.forced <= pairs and reduced.rules.forbidden.isdisjoint(pairs)

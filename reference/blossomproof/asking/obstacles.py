"""Why a pair is not allowed, or a size not possible, in the user's terms."""

from collections import Counter
from collections.abc import Iterable, Iterator

from blossomspec import Goal, Instance
from blossomspec.paper.barriers import odd_components
from blossomspec.paper.graphs import degrees
from blossomspec.question.instance import Edge, NodeSet, edge
from blossomspec.question.points import Points
from blossomspec.rules.capacities import Copies
from blossomspec.rules.rules import with_only
from blossomspec.verifiers.surveys.survey import spanning_forest

from ..inputs.edges import Cloud
from ..reports.cohort import Sides, sides_of
from ..wording import counted, listed
from .matching import InfeasibleError, Matching
from .question import Question
from .rules import rules_of


def why_barred(question: Question, u: int, v: int) -> str:
    """What to say of a pair that is forbidden, or is no edge."""
    graph, rules = question.graph, question.rules
    if rules and edge(u, v) in rules.forbidden:
        return "is forbidden"
    rows = (x for x in graph.conditions if max(u, v) < len(x.values))
    for condition in (x for x in rows if x.bars(u, v)):
        return f"is not an edge, as a pair must {condition.text}"
    if isinstance(graph, Cloud):
        cutoff = graph.reading.cutoff
        return f"is not an edge, as it weighs more than the cutoff of {cutoff}"
    return "is not an edge"


def refuse_forced_pairs(question: Question, G: Instance | Points) -> None:
    """Those that no answer can have, whatever its size."""
    rules = rules_of(question)
    own, taken = with_only(G, rules.forced), dict[int, list[Edge]]()
    for e in sorted(rules.forced):
        if e in rules.forbidden or e not in own.w:
            cause = f"The pair {own.name(e)} is forced, but {why_barred(question, *e)}."
            raise InfeasibleError(cause, None)
        for v in e:
            taken.setdefault(v, []).append(e)
            if len(taken[v]) > (most := rules.capacity[v]):
                *others, last = map(own.name, taken[v])
                clash = f"The forced pairs {listed(others)} and {last} clash"
                clash = clash if others else f"The pair {last} cannot be forced"
                room = f"{own.name(v)} takes at most {counted(most, 'partner')}"
                raise InfeasibleError(f"{clash}: {room}.", None)


class Shortage:
    """`best` has as many pairs as possible. H is the plain graph, made by `copies`."""

    def __init__(
        self,
        question: Question,
        H: Instance | Points,
        copies: Copies | None,
        best: Matching,
    ) -> None:
        self.H, self.copies, self.best = H, copies, best
        self.labels, self.rules = question.graph.labels, rules_of(question)
        self.is_split = question.objective.has_capacities
        self.owner = copies.owner if copies else range(len(H.labels))
        self.are_rows = isinstance(question.graph, Cloud)
        has_sides = self.are_rows or self.is_split
        self.sides: Sides | None = sides_of(question.graph) if has_sides else None
        # With two groups, the one with less room is the one that can run short.
        self.side, self.nodes = 0, list(range(len(self.labels)))
        if self.sides:
            groups = [self.sides.nodes(k) for k in (0, 1)]
            self.side = int(self._room(groups[1]) < self._room(groups[0]))
            self.nodes = groups[self.side]

    def error(self, goal: Goal) -> InfeasibleError:
        wanted, forced = "perfect matching", len(self.rules.forced)
        if isinstance(goal.size, int):
            wanted = f"matching with {counted(goal.size, 'pair')}"
            if goal.size < forced:
                cause = f"the rules have {counted(forced, 'forced pair')}"
                return InfeasibleError(f"There is no {wanted}: {cause}.", None)
        possible = f"the most possible is {counted(len(self.best), 'pair')}"
        causes = " ".join(self.causes(goal))
        return InfeasibleError(f"There is no {wanted}: {possible}. {causes}", self.best)

    def causes(self, goal: Goal) -> Iterator[str]:
        """The plainest first, until they account for all the pairs that are lacking."""
        room, size, ends = self._room(self.nodes), goal.size, 1 if self.sides else 2
        whole = sum(self.rules.capacity)
        wanted = size if isinstance(size, int) else (whole + 1) // 2
        if room < ends * wanted:
            yield self._too_little_room(room, size == "perfect")
        if room // ends == len(self.best):
            return
        reach, capacity = self._reach(), self.rules.capacity
        if lonely := [v for v in self.nodes if capacity[v] and not reach[v]]:
            other = "partner"
            if self.sides and self.are_rows:
                other = f"{self.sides.titles[1 - self.side]} row"
            other += " that is still free" * bool(self.rules.forced)
            has = f"{'have' if lonely[1:] else 'has'} no allowed {other}"
            yield f"{self._some(lonely)} {has}: {self._names(lonely)}."
        if few := [v for v in self.nodes if 0 < reach[v] < capacity[v]]:
            has = (
                f"{'have' if few[1:] else 'has'} a capacity above the number of "
                "allowed partners"
            )
            has += " that are still free" * bool(self.rules.forced)
            yield f"{self._some(few)} {has}: {self._names(few)}."
        usable = sum(min(reach[v], capacity[v]) for v in self.nodes)
        if usable // ends > len(self.best):
            yield self._crowding(set(lonely))

    def _too_little_room(self, room: int, is_perfect: bool) -> str:
        if self.sides:
            verb = "have" if self.nodes[1:] else "has"
            rest = sum(self.rules.capacity) - room
            text = (
                f"The {self._some(self.nodes)} {verb} room for {counted(room, 'pair')}"
            )
            return text + f", and the others need {rest:,}" * is_perfect + "."
        if self.is_split:
            return f"The capacities add up to {room:,}, and each pair takes 2 of that."
        return f"The graph has {counted(len(self.labels), 'node')}."

    def _reach(self) -> Counter[int]:
        """How many partners each node could have. For points, just none or enough."""
        reach, H = degrees(self.rules.forced), self.H
        if isinstance(H, Points):
            for v in {
                self.owner[x] for e in spanning_forest(H, frozenset()) for x in e
            }:
                reach[v] = self.rules.capacity[v]
            return reach
        ends = zip(H.tails, H.heads, strict=True)
        pairs = {edge(self.owner[x], self.owner[y]) for x, y in ends}
        return reach + degrees((u, v) for u, v in pairs if u != v)

    def _crowding(self, lonely: set[int]) -> str:
        """The certificate's barrier shows who competes for whom."""
        H, copies, owner = self.H, self.copies, self.owner
        named = H.graph() if isinstance(H, Points) else H
        barrier = frozenset(named.nodes(self.best.certificate.barrier))
        H = H.graph(spanning_forest(H, barrier)) if isinstance(H, Points) else H
        gates = copies.first[-1] if copies else len(owner)
        short = frozenset(self.nodes) - lonely
        parts = odd_components(H, barrier)
        found = (short & {owner[x] for x in U if x < gates} for U in parts)
        groups = list(filter(None, found))
        crowd = sorted(set[int]().union(*groups))
        exits = sorted({owner[x] for x in barrier} - (short if self.sides else set()))
        are_single = all(len(U) == 1 for U in groups)
        if not (self.is_split or are_single):
            return self._odd_groups(groups, exits)
        who = f"These {self._some(crowd)}" if crowd[1:] else f"This {self._some(crowd)}"
        if not are_single or (copies and (copies.gadgets or any(copies.is_roomy))):
            return f"{who} cannot all reach their capacity: {self._names(crowd)}."
        aside = ", forced pairs aside" * bool(self.rules.forced)
        room = f" with room for {counted(self._room(crowd), 'partner')}" * self.is_split
        return (
            f"{who} ({self._names(crowd)}){room} can pair only with "
            f"{counted(len(exits), 'other')} ({self._names(exits)}){aside}."
        )

    def _odd_groups(self, groups: list[NodeSet], exits: list[int]) -> str:
        name = Instance(self.labels, (), (), (), 1).name
        shown = listed([name(U) for U in groups[:6]]) + ", …" * (len(groups) > 6)
        out = f"Outside themselves they can pair only with {self._names(exits)}"
        left = counted(len(groups) - len(exits), "node")
        these = f"These {len(groups):,} groups have an odd number of nodes each"
        return (
            f"{these if groups[1:] else 'This group has an odd number of nodes'}: "
            f"{shown}. {out if exits else 'No edge leaves them'}, so {left} must stay "
            "unmatched."
        )

    def _room(self, nodes: Iterable[int]) -> int:
        return sum(self.rules.capacity[v] for v in nodes)

    def _some(self, nodes: list[int]) -> str:
        noun = "row" if self.are_rows else "node"
        title = self.sides.titles[self.side] + " " if self.sides else ""
        return counted(len(nodes), title + noun)

    def _names(self, nodes: list[int]) -> str:
        return listed([self.labels[v] for v in nodes])

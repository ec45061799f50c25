"""What a report needs to know of a graph, which is nothing of its edges."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from blossomspec.exact import is_number

from ..inputs.edges import AsRead, Cloud
from ..inputs.people import Groups, People

_TREATED = {"1", "true", "yes", "y", "treated", "treatment", "treat", "case", "exposed"}
_CONTROL = {"0", "false", "no", "n", "control", "untreated", "unexposed", "placebo"}


class Sides(NamedTuple):
    """Two groups, with each pair between them. Node v is in group `of[v]`, or −1."""

    titles: tuple[str, str]
    of: Sequence[int]

    def nodes(self, side: int) -> list[int]:
        return [v for v, own in enumerate(self.of) if own == side]


class Cohort(NamedTuple):
    labels: Sequence[Hashable]
    people: People | None = None
    groups: Groups | None = None
    traits: Mapping[str, tuple[Sequence[int], int]] = {}

    @classmethod
    def of(cls, graph: AsRead) -> "Cohort":
        if isinstance(graph, Cloud):
            return cls(graph.labels, graph.people, graph.groups, graph.traits)
        return cls(graph.labels, graph.people)

    @property
    def sides(self) -> Sides | None:
        """The treated come first, if the names say who they are, or else the fewer."""
        if not (groups := self.groups) or len(groups.names) != 2:
            return None
        sizes, words = Counter(groups.numbers), [x.casefold() for x in groups.names]
        first = min(
            (0, 1),
            key=lambda k: ((words[k] in _CONTROL) - (words[k] in _TREATED), sizes[k]),
        )
        a, b = groups.names[first], groups.names[1 - first]
        if any(map(_is_code, words)):
            a, b = f"{groups.column}={a}", f"{groups.column}={b}"
        return Sides((a, b), [int(k != first) for k in groups.numbers])


def _is_code(word: str) -> bool:
    """Such a name means nothing without its column's."""
    return len(word) < 2 or is_number(word) or word in ("yes", "no", "true", "false")


def sides_of(graph: AsRead) -> Sides | None:
    """Also an assignment's rows and columns, or two columns of ends that share none."""
    if isinstance(graph, Cloud):
        return Cohort.of(graph).sides
    nodes = range(len(graph.labels))
    if graph.height:
        return Sides(("row", "column"), [int(v >= graph.height) for v in nodes])
    tails, heads = set(graph.tails), set(graph.heads)
    if graph.height == 0 or not tails or not tails.isdisjoint(heads):
        return None
    of = [0 if v in tails else 1 if v in heads else -1 for v in nodes]
    a, b, *_ = *(graph.reading.columns or ()), 1, 2
    named = isinstance(a, str) and isinstance(b, str)
    return Sides((str(a), str(b)) if named else ("source", "target"), of)

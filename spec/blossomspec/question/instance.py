"""An instance: the simple graph G = (V, E) with weights w, to be minimised."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..errors import InputError
from ..exact import Number, common_denominator, excerpt, label_text, ratio

Edge = tuple[int, int]  # the smaller node first
NodeSet = frozenset[int]


def edge(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def inside(U: NodeSet, edges: Iterable[Edge]) -> list[Edge]:
    """E[U]: the edges with both ends in U."""
    return [(u, v) for u, v in edges if u in U and v in U]


def delta(U: NodeSet, edges: Iterable[Edge]) -> list[Edge]:
    """δ(U): the edges with exactly one end in U."""
    return [(u, v) for u, v in edges if (u in U) != (v in U)]


class UnknownNode(LookupError):
    """A run or a certificate names a node that the graph lacks."""


@dataclass(frozen=True, eq=False)
class Instance:
    """Nodes are 0 … n − 1, and `labels` gives the user's name for each.

    Edge i joins `tails[i]` to `heads[i]` and weighs `costs[i] / scale`. Columns of
    integers keep a million edges small. If `maximize` is set, the costs are the
    user's weights negated.
    """

    labels: Sequence[Hashable]
    tails: Sequence[int]
    heads: Sequence[int]
    costs: Sequence[int]
    scale: int
    maximize: bool = False

    @classmethod
    def of(
        cls,
        edges: Iterable[tuple[Hashable, Hashable, Number]],
        nodes: Iterable[Hashable] = (),
        maximize: bool = False,
    ) -> "Instance":
        """Drop the loops, and keep the best of parallel edges."""
        index = {label: v for v, label in enumerate(dict.fromkeys(nodes))}
        w: dict[Edge, Number] = {}
        for a, b, weight in edges:
            u, v = index.setdefault(a, len(index)), index.setdefault(b, len(index))
            cost = -weight if maximize else weight
            if u != v:
                w[edge(u, v)] = min(cost, w.get(edge(u, v), cost))
        return cls.weighted(list(index), w, maximize)

    @classmethod
    def weighted(
        cls, labels: Sequence[Hashable], w: dict[Edge, Number], maximize: bool = False
    ) -> "Instance":
        scale = common_denominator(w.values())
        costs = [int(cost * scale) for cost in w.values()]
        return cls(labels, [u for u, _ in w], [v for _, v in w], costs, scale, maximize)

    @property
    def V(self) -> range:
        return range(len(self.labels))

    @cached_property
    def w(self) -> dict[Edge, Number]:
        """The weight of each edge. Its keys are E."""
        columns = zip(self.tails, self.heads, self.costs, strict=True)
        return {edge(u, v): ratio(cost, self.scale) for u, v, cost in columns}

    def weight(self, edges: Iterable[Edge]) -> Number:
        return ratio(sum(self.w[e] for e in edges))

    def signed(self, cost: Number) -> Number:
        """A cost as the user counts it: negated back, where weight is maximised."""
        return -cost if self.maximize else cost

    def name(self, nodes: int | Edge | NodeSet) -> str:
        """A node, an edge or a set, in the user's labels."""
        if isinstance(nodes, int):
            return label_text(self.labels[nodes])
        if isinstance(nodes, tuple):
            return "–".join(map(self.name, nodes))
        shown = [self.name(v) for v in sorted(nodes)[:12]]
        rest = f", and {len(nodes) - 12} more" if len(nodes) > 12 else ""
        return "{" + ", ".join(shown) + rest + "}"

    def nodes(self, labels: Iterable[Hashable]) -> list[int]:
        """The nodes with these labels. Stored files give each label as text."""
        index, labels = self._by_label, tuple(labels)
        try:
            return [index[x] for x in labels]
        except KeyError:
            return [index[x] if x in index else self._from_text(x) for x in labels]

    @cached_property
    def _by_label(self) -> dict[Hashable, int]:
        return dict(zip(self.labels, self.V, strict=True))

    @cached_property
    def _by_text(self) -> dict[str, int]:
        return dict(zip(distinct_texts(self.labels), self.V, strict=True))

    def _from_text(self, label: Hashable) -> int:
        if isinstance(label, str) and (v := self._by_text.get(label)) is not None:
            return v
        raise UnknownNode(f"the graph has no node {excerpt(label_text(label))}")


def distinct_texts(labels: Iterable[Hashable]) -> dict[str, Hashable]:
    """Each label by its text. Two labels such as 1 and "1" cannot both be stored."""
    texts: dict[str, Hashable] = {}
    for label in labels:
        text = label_text(label)
        if text in texts and texts[text] is not label and texts[text] != label:
            raise InputError(
                f"two different nodes are both written {excerpt(text)}, so a stored "
                "file cannot tell them apart; rename one"
            )
        texts[text] = label
    return texts

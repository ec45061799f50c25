"""networkx's two weighted matching functions, exact and certified.

Either import them from here, or pass `backend="blossomproof"` to networkx's own. As
there, loops play no part, and an infinite weight is an extreme one, not a ban.
"""

from collections.abc import Hashable
from math import inf
from typing import Any

from .api.graph import Graph
from .api.solving import solve

__all__ = ["max_weight_matching", "min_weight_matching"]

Pairs = set[tuple[Hashable, Hashable]]


def max_weight_matching(
    G: Any, maxcardinality: bool = False, weight: Any = "weight"
) -> Pairs:
    """Find a maximum-weight matching, as networkx's function of this name does.

    With `maxcardinality`, only matchings with as many pairs as possible are considered.
    """
    graph = _graph(G, weight)
    return set(solve(graph, size="max" if maxcardinality else "any", maximize=True))


def min_weight_matching(G: Any, weight: Any = "weight") -> Pairs:
    """Find the minimum-weight matching among those with as many pairs as possible."""
    return set(solve(_graph(G, weight)))


def _graph(G: Any, weight: Any) -> Graph:
    from networkx import NetworkXNotImplemented

    if G.is_multigraph():
        raise NetworkXNotImplemented("not implemented for multigraph type")
    if G.is_directed():
        raise NetworkXNotImplemented("not implemented for directed type")
    # networkx caches what a backend converts, and then warns that it may be stale.
    (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop(
        "blossomproof", None
    )
    edges = [(u, v, data.get(weight, 1)) for u, v, data in G.edges(data=True) if u != v]
    if any(w in (inf, -inf) for *_, w in edges):
        # To networkx such an edge is still allowed, so it gets an extreme weight.
        finite = Graph([(0, 1, w) for *_, w in edges if w not in (inf, -inf)])
        sizes: list[Any] = [abs(w) for *_, w in finite.edges]
        beyond = 1 + sum(sizes)
        extreme = {inf: beyond, -inf: -beyond}
        edges = [(u, v, extreme.get(w, w)) for u, v, w in edges]
    return Graph(edges, nodes=G, format="edgelist")


class Backend:
    """What networkx loads, on first use. Its graphs serve us as they are."""

    max_weight_matching = staticmethod(max_weight_matching)
    min_weight_matching = staticmethod(min_weight_matching)

    @staticmethod
    def convert_from_nx(G: Any, *args: Any, **kwargs: Any) -> Any:
        return G

    @staticmethod
    def convert_to_nx(result: Any, *args: Any, **kwargs: Any) -> Any:
        return result

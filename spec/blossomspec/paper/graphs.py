"""Plain graph theory, with no weights: paths, matchings, factor-criticality."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeVar

from ..question.instance import Edge, NodeSet
from .barriers import components

N = TypeVar("N", bound=Hashable)


def neighbours(edges: Iterable[tuple[N, N]]) -> defaultdict[N, list[N]]:
    around: defaultdict[N, list[N]] = defaultdict(list)
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    return around


def degrees(edges: Iterable[tuple[N, N]]) -> Counter[N]:
    return Counter(v for e in edges for v in e)


def pieces(edges: Collection[Edge]) -> list[NodeSet]:
    """The components of an edge set: nodes that it does not touch do not count."""
    nodes = sorted(degrees(edges))
    number = {v: i for i, v in enumerate(nodes)}
    found = components(len(nodes), ((number[u], number[v]) for u, v in edges))
    return [frozenset(nodes[i] for i in C) for C in found]


def path_ends(edges: Collection[Edge]) -> list[int]:
    """The two ends if the edges form one path, and otherwise nothing."""
    degree = degrees(edges)
    if len(pieces(edges)) != 1 or max(degree.values()) > 2:
        return []
    return sorted(v for v in degree if degree[v] == 1)


def alternating_ends(old: Collection[Edge], new: Collection[Edge]) -> list[int]:
    """The two ends if old and new edges take turns on one path, or else nothing."""
    take_turns = all(len(degrees(edges)) == 2 * len(edges) for edges in (old, new))
    return path_ends([*old, *new]) if take_turns else []


def all_matchings(E: Iterable[Edge]) -> list[frozenset[Edge]]:
    """All of them, which takes exponential time."""
    found: list[frozenset[Edge]] = [frozenset()]
    for u, v in E:
        free = [M for M in found if not any(u in e or v in e for e in M)]
        found += [M | {(u, v)} for M in free]
    return found


def is_factor_critical(
    nodes: Collection[N], edges: Iterable[tuple[N, N]], mate: Mapping[N, N]
) -> bool:
    """Whether `mate` pairs all nodes but one, and could spare any other in its place.

    It could exactly when an alternating path of even length joins the two.
    """
    roots = [v for v in nodes if v not in mate]
    if len(roots) != 1:
        return False
    return len(evenly_reached(roots[0], neighbours(edges), mate)) == len(nodes)


def evenly_reached(root: N, around: Mapping[N, list[N]], mate: Mapping[N, N]) -> set[N]:
    """Where alternating paths of even length from an unmatched root end.

    These are the even nodes of an alternating tree whose odd cycles are merged.
    """
    if any(mate.get(v) != u for u, v in mate.items()):
        return {root}  # no matching, so no path alternates
    base = {root: root}
    reached_from: dict[N, N] = {}  # for each odd node, an even neighbour

    def way_to_root(v: N) -> list[N]:
        way = [base[v]]
        while way[-1] in mate:
            odd = mate[way[-1]]
            way += [odd, base[reached_from[odd]]]
        return way

    even, queue = {root}, [root]
    for u in queue:
        for v in around[u]:
            fresh = []
            if v in even and base[u] != base[v]:
                left, right = way_to_root(u), way_to_root(v)
                cycle = set(left) ^ set(right)
                tip = next(x for x in left if x not in cycle)
                base = {x: tip if b in cycle else b for x, b in base.items()}
                fresh = [x for x in left + right if x in cycle and x not in even]
            elif v not in base and v in mate:
                reached_from[v], base[v], base[mate[v]] = u, v, mate[v]
                fresh = [mate[v]]
            even.update(fresh)
            queue += fresh
    return even


def partners(edges: Iterable[tuple[N, N]]) -> dict[N, N]:
    """A matching, from each end to the other."""
    return {a: b for u, v in edges for a, b in ((u, v), (v, u))}

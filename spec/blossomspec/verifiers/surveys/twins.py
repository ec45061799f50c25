"""Points that are repeated, so that one of them may stand in for the others."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable

from ...question.instance import Edge
from ...question.points import Points
from ..submission import Submission


def twins(points: Points) -> list[list[int]]:
    """Sets of nodes that have one place, and one cost to each other node."""
    if points.metric.error:  # then the places do not fix the weight
        return []
    sizes, barred = Counter(points.groups), {v for e in points.forbidden for v in e}
    traits = zip(
        map(tuple, points.metric.places),
        [group if sizes[group] > 1 else None for group in points.groups],
        points.savings or [0] * len(points.labels),
        *points.unlike,
        *(values for values, _ in points.calipers),
        strict=True,
    )
    alike = defaultdict[Hashable, list[int]](list)
    for v, key in enumerate(traits):
        if v not in barred:
            alike[key].append(v)
    return [nodes for nodes in alike.values() if len(nodes) > 1]


def stand_ins(points: Points, held: Submission) -> dict[int, int]:
    """For a node, an earlier twin that has the same prices."""
    home = [0]  # for each blossom, the smallest at or around it that has z < 0
    for b in held.blossoms:
        home.append(b if held.z[b] else home[held.parent[b]])
    stand_in = {}
    for nodes in twins(points):
        first: dict[tuple[int, int], int] = {}
        for v in nodes:
            if (u := first.setdefault((held.y[v], home[held.innermost[v]]), v)) != v:
                stand_in[v] = u
    return stand_in


def by_partners(
    points: Points, named: Iterable[Edge]
) -> tuple[dict[int, int], list[Edge]]:
    """Stand-ins among twins that are no edge, and the pairs that this needs listed."""
    partners = defaultdict[int, set[int]](set)
    for u, v in named:
        partners[u].add(v)
        partners[v].add(u)
    stand_in: dict[int, int] = {}
    for nodes in twins(points):
        if points.cost(*nodes[:2]) is None:
            first = min(nodes, key=lambda v: len(partners[v]))
            stand_in |= {v: first for v in nodes if v != first}
    return stand_in, [(v, x) for v, u in stand_in.items() for x in partners[u]]

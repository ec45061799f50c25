"""Edges in order of weight. No edge matters before the clock γ reaches its weight."""

from collections.abc import Iterator, Sequence

from blossomspec.question.instance import Instance


def by_weight(G: Instance) -> Iterator[tuple[int, int, int]]:
    """Each edge as (w, u, v), lightest first."""
    costs, tails, heads = G.costs, G.tails, G.heads
    for batch in _batches(costs, first=16 * len(G.V)):
        for i in sorted(batch, key=costs.__getitem__):
            yield costs[i], tails[i], heads[i]


def _batches(costs: Sequence[int], first: int) -> Iterator[Sequence[int]]:
    """Ever larger runs of edges, so that most of a dense graph is never sorted."""
    # An odd stride does not keep hitting one column of a table.
    stride = len(costs) // 2048 | 1
    sample = sorted(costs[::stride])
    low, count = None, first
    while 2 * count < len(costs):
        high = sample[count // stride]
        if low is None:
            yield [i for i, w in enumerate(costs) if w <= high]
        elif low < high:
            yield [i for i, w in enumerate(costs) if w <= high and w > low]
        low, count = high, 3 * count
    if low is None:
        yield range(len(costs))
    else:
        yield [i for i, w in enumerate(costs) if w > low]

"""Another choice among tied optima: an engine decides ties by the order it sees."""

from dataclasses import replace
from random import Random

from blossomspec import Instance
from blossomspec.question.points import Points


def shuffled(G: Instance | Points, seed: int) -> Instance | Points:
    """The same graph under the same labels, with nodes and edges in another order."""
    random, n = Random(f"{seed:x}"), len(G.labels)  # As an int, −1 would be 1.
    order = random.sample(range(n), n)
    if isinstance(G, Points):
        return G.among(order)
    new = sorted(range(n), key=order.__getitem__)
    edges = list(zip(G.tails, G.heads, G.costs, strict=True))
    random.shuffle(edges)
    return replace(
        G,
        labels=[G.labels[v] for v in order],
        tails=[new[u] for u, _, _ in edges],
        heads=[new[v] for _, v, _ in edges],
        costs=[cost for _, _, cost in edges],
    )

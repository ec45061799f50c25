"""Graphs of a fixed pattern, for the least weight. `steering` builds harder ones."""

from itertools import combinations
from random import Random

from .problem import Problem, Triple

# What a solver meets first: if it fails on these, little else matters.
SIMPLEST = (
    Problem(2, [(0, 1, 1)]),
    Problem(4, [(0, 1, 2), (1, 2, 1), (0, 2, 2), (2, 3, 2)]),
    Problem(5, [(1, 2, 2), (1, 3, 1), (1, 4, 2)]),
    Problem(2, []),
)


def uniform(rng: Random, n: int, m: int, most: int) -> Problem:
    """A plain random graph, with weights from 1 to `most`."""
    ends = list(combinations(range(n), 2))
    chosen = rng.sample(ends, min(m, len(ends)))
    return Problem(n, [(u, v, rng.randint(1, most)) for u, v in chosen])


def flower(rng: Random, most_nodes: int) -> list[Triple]:
    """Light odd cycles, nested, with heavy stalks.

    The cycles shrink first. One stalk then matches the blossom, the next puts it in
    𝒮, and so it must be opened. Uniform graphs seldom do that.
    """
    core, level, edges = [0], 0, list[Triple]()
    while len(core) + 5 <= most_nodes and (len(core) == 1 or rng.random() < 0.7):
        u, v, level = len(core), len(core) + 1, level + rng.randint(0, 4)
        edges += [(u, v, rng.randint(0, level))]
        edges += [(rng.choice(core), end, level + rng.randint(0, 2)) for end in (u, v)]
        core += [u, v]
    stalks = range(len(core), min(most_nodes, len(core) + rng.randint(2, 5)))
    for v in stalks:
        for u in rng.sample(core, rng.choice([1, 1, 2])):
            edges.append((u, v, level + rng.randint(1, 12)))
    if rng.random() < 0.3:
        u, v = rng.sample(stalks, 2)
        edges.append((u, v, level + rng.randint(8, 20)))
    rng.shuffle(edges)
    shift = rng.choice([0, 0, -level])
    return [(u, v, w + shift) for u, v, w in edges]


def bouquet(rng: Random) -> list[Triple]:
    """Light triangles, and heavier edges between them and a few other nodes.

    The triangles shrink first, so paths and cycles then lead from blossom to blossom.
    """
    count, edges = rng.choice([2, 2, 3]), list[Triple]()
    for a, b, c in (range(3 * i, 3 * i + 3) for i in range(count)):
        edges += [(a, b, rng.randint(0, 2))]
        edges += [(end, c, rng.randint(2, 4)) for end in (a, b)]
    n = 3 * count + rng.choice([0, 1, 1, 2])
    apart = [(u, v) for u, v in combinations(range(n), 2) if u // 3 != v // 3]
    edges += [
        (u, v, rng.randint(6, 16)) for u, v in rng.sample(apart, rng.randint(3, 6))
    ]
    rng.shuffle(edges)
    return edges

"""Graphs to test on: all small ones, and Hypothesis strategies."""

from functools import cache
from itertools import combinations, permutations, product

from hypothesis import strategies as st

from blossomspec import Instance


@cache
def all_graphs(n, weights):
    """Every graph on n nodes with these weights, once up to renaming its nodes."""
    pairs = list(combinations(range(n), 2))
    renamings = [
        [pairs.index(tuple(sorted((p[u], p[v])))) for u, v in pairs]
        for p in permutations(range(n))
    ]
    seen, found = set(), []
    for choice in product((None, *weights), repeat=len(pairs)):
        if choice not in seen:
            seen.update(tuple(choice[i] for i in order) for order in renamings)
            edges = [
                (*e, w) for e, w in zip(pairs, choice, strict=True) if w is not None
            ]
            found.append(Instance.of(edges, range(n)))
    return found


def exhaustive():
    """Up to 4 nodes with weights −1, 0 and 2, and 5 nodes with weights 1 and 2."""
    return [G for n in range(5) for G in all_graphs(n, (-1, 0, 2))] + all_graphs(
        5, (1, 2)
    )


WEIGHTS = {
    "tied": st.integers(0, 2),
    "negative": st.integers(-20, 20),
    "fractional": st.fractions(-5, 5, max_denominator=12),
    "40 digits": st.integers(-3, 3).map(lambda k: 10**39 + k)
    | st.integers(-(10**40), 10**40),
}


@st.composite
def uniform_edges(draw, weights=None, most_nodes=8):
    weights = (
        draw(st.sampled_from(list(WEIGHTS.values()))) if weights is None else weights
    )
    pairs = list(combinations(range(draw(st.integers(2, most_nodes))), 2))
    rng = draw(st.randoms(use_true_random=True))
    chosen = rng.sample(pairs, rng.randint(1, min(len(pairs), 2 * most_nodes)))
    return [(u, v, draw(weights)) for u, v in chosen]


def flower(rng, most_nodes):
    """Light odd cycles, nested, with heavy stalks.

    The cycles shrink first. One stalk then matches the blossom, the next puts it in
    𝒮, and so it must be opened. Uniform graphs seldom do that.
    """
    core, level, edges = [0], 0, []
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
        edges.append((*rng.sample(stalks, 2), level + rng.randint(8, 20)))
    rng.shuffle(edges)
    shift = rng.choice([0, 0, -level])
    return [(u, v, w + shift) for u, v, w in edges]


def flowers(most_nodes=12):
    rngs = st.randoms(use_true_random=True)
    return st.builds(flower, rngs, st.sampled_from([6, 8, 8, most_nodes]))


def bouquet(rng):
    """Light triangles, and heavier edges between them and a few other nodes.

    The triangles shrink first, so paths and cycles then lead from blossom to blossom.
    """
    count, edges = rng.choice([2, 2, 3]), []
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


def bouquets():
    return st.builds(bouquet, st.randoms(use_true_random=True))


def edge_lists():
    return flowers() | uniform_edges() | bouquets()

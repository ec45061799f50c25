"""Graphs to test on: all small ones, and Hypothesis strategies."""

import random
from functools import cache
from itertools import combinations, permutations, product

from hypothesis import strategies as st

from blossomproof.trials.families import bouquet, flower
from blossomproof.trials.steering import steered
from blossomspec import Instance
from tests.benchmarks import families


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


def flowers(most_nodes=12):
    rngs = st.randoms(use_true_random=True)
    return st.builds(flower, rngs, st.sampled_from([6, 8, 8, most_nodes]))


def bouquets():
    return st.builds(bouquet, st.randoms(use_true_random=True))


def steered_edges(most_nodes=12):
    def edges(rng):
        return steered(rng, rng.randint(6, most_nodes), rng.choice([1, 6])).edges

    return st.builds(edges, st.randoms(use_true_random=True))


def edge_lists():
    return flowers() | uniform_edges() | bouquets() | steered_edges(10)


def mid_size(seed):
    rng = random.Random(seed)
    n, top = rng.randint(10, 70), rng.choice([1, 3, 10, 1000, 10**9])
    if seed % 4 == 0:
        return flower(rng, n)
    if seed % 4 == 1:
        return families.geometric(
            n, seed, neighbours=rng.choice([3, 6]), side=max(top, 10)
        )
    ends = {
        tuple(sorted(rng.sample(range(n), 2))) for _ in range(n * rng.choice([1, 2, 6]))
    }
    return [(u, v, rng.randint(-top // 4, top)) for u, v in sorted(ends)]

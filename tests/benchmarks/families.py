"""Seeded families of graphs, as lists of (u, v, weight) with integer weights."""

import random
from itertools import combinations
from math import dist

LARGE = ("sparse", "ties", "geometric")  # the families that go up to 100,000 nodes


def edges_of(family, n):
    return globals()[family](n)


def sparse(n, seed=1, top=10**6):
    """5n random edges, of which n/2 are a perfect matching."""
    rng = random.Random(seed)
    order = rng.sample(range(n), n)
    ends = {
        (min(pair), max(pair)) for pair in zip(order[::2], order[1::2], strict=True)
    }
    while len(ends) < 5 * n:
        u, v = rng.sample(range(n), 2)
        ends.add((min(u, v), max(u, v)))
    return [(u, v, rng.randint(1, top)) for u, v in rng.sample(sorted(ends), len(ends))]


def ties(n, seed=1):
    return sparse(n, seed, top=5)


def equal(n, seed=1):
    return sparse(n, seed, top=1)


def heavy(n, seed=1):
    """Weights of every magnitude up to 2^27, each magnitude as likely as the next."""
    rng = random.Random(seed)
    return [(u, v, int(2 ** (27 * rng.random()))) for u, v, _ in sparse(n, seed)]


def pareto(n, seed=1):
    """One weight in x is more than x² times the least."""
    rng = random.Random(seed)
    return [(u, v, int(100 * rng.paretovariate(0.5))) for u, v, _ in sparse(n, seed)]


def lognormal(n, seed=1):
    """Cut off at 2^27, as Blossom VI reads no weight of over 32 bits."""
    draw = random.Random(seed).lognormvariate
    return [(u, v, int(min(draw(10, 4), 2**27))) for u, v, _ in sparse(n, seed)]


def additive(n, seed=1):
    """Each node has a heavy-tailed weight, and an edge has about the sum of two."""
    rng = random.Random(seed)
    own = [int(2 ** (27 * rng.random())) for _ in range(n)]
    return [(u, v, own[u] + own[v] + w) for u, v, w in sparse(n, seed, top=1000)]


def wheel(n, seed=1):
    """A ring, and a hub that is joined to all of it."""
    rng = random.Random(seed)
    ends = [e for v in range(1, n) for e in ((0, v), (v, v % (n - 1) + 1))]
    return [(u, v, rng.randint(1, 10**6)) for u, v in ends]


def _points(n, seed, side):
    rng = random.Random(seed)
    return [(rng.random() * side, rng.random() * side) for _ in range(n)]


def geometric(n, seed=1, neighbours=10, side=10**6):
    """Each of n random points in a square, joined to its nearest neighbours."""
    from scipy.spatial import KDTree

    points = _points(n, seed, side)
    _, nearest = KDTree(points).query(points, neighbours + 1)
    rows = enumerate(nearest.tolist())
    ends = sorted({(min(u, v), max(u, v)) for u, row in rows for v in row if u != v})
    return [(u, v, round(dist(points[u], points[v]))) for u, v in ends]


def dense(n, seed=1):
    """All pairs of n random points in a square."""
    points = _points(n, seed, 10**6)
    return [
        (u, v, round(dist(points[u], points[v]))) for u, v in combinations(range(n), 2)
    ]


def distances(n, seed, other_seed):
    """A numpy matrix, from n random points in the unit square to n others."""
    from scipy.spatial.distance import cdist

    return cdist(_points(n, seed, 1), _points(n, other_seed, 1))


def onion(depth):
    """Blossoms nested `depth` deep: each layer is a pair that closes an odd cycle."""
    edges = []
    for layer in range(1, depth + 1):
        u, v = 2 * layer - 1, 2 * layer
        edges += [(u, v, 0), *((x, max(x - 2, 0), 4 * layer) for x in (u, v))]
    return [*edges, (2 * depth, 2 * depth + 1, 10 * depth**2)]

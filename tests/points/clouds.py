"""Seeded tables of points, and their weights worked out in other ways."""

import random
import warnings
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction
from itertools import combinations

import sympy

import blossomproof as bp

METRICS = ("euclidean", "manhattan", "geographic", "mahalanobis")


def _scattered(rng, n, axes):
    return [[rng.randrange(-8000, 8000) for _ in range(axes)] for _ in range(n)]


def _clustered(rng, n, axes):
    centres = _scattered(rng, rng.randint(2, 7), axes)
    return [[x + rng.randint(-90, 90) for x in rng.choice(centres)] for _ in range(n)]


def _collinear(rng, n, axes):
    way = [rng.randint(1, 4) for _ in range(axes)]
    steps = [rng.choice([i, rng.randrange(-2000, 2000)]) for i in range(n)]
    return [[t * x for x in way] for t in steps]


def _repeated(rng, n, axes):
    spots = [[rng.randrange(5) * 100 for _ in range(axes)] for _ in range(n // 3 + 1)]
    return [rng.choice(spots) for _ in range(n)]


SHAPES = {f.__name__[1:]: f for f in (_scattered, _clustered, _collinear, _repeated)}


def rows(shape, metric, n, seed):
    """Within ±80, so that they may be degrees."""
    rng = random.Random(f"{shape} {metric} {seed}")
    axes = 2 if metric == "geographic" else rng.choice([1, 2, 2, 3, 6])
    found = SHAPES[shape](rng, n, axes)
    if metric == "mahalanobis":  # which needs some points off any line
        found[: axes + 1] = _scattered(rng, axes + 1, axes)
    return [[Fraction(x, 101) for x in row] for row in found]


def graph(table, **flags):
    with warnings.catch_warnings(action="ignore", category=bp.ReadingWarning):
        return bp.Graph(table, format="points", **flags)


def points(table, maximize=False, **flags):
    """The spec's points, however few they are."""
    found = graph(table, **flags)._read.points
    return replace(found, maximize=maximize)


def complete(table, **flags):
    """The same weights as a plain list of edges, which takes no short cut."""
    given = graph(table, **flags)
    return bp.Graph(list(given.edges), nodes=given.nodes)


def question(shape, metric, seed, more=0):
    """A table, and flags that give some of the rules."""
    rng = random.Random(f"{shape} {metric} {seed}")
    table = rows(shape, metric, more + rng.randint(9, 45), seed)
    flags = {"metric": metric, "decimals": rng.choice([0, 1, 6, 6, 15])}
    if seed % 3 == 1:
        weights = sorted(w for *_, w in complete(table, **flags).edges)
        flags["cutoff"] = weights[int(len(weights) * rng.random() ** 3)]
    if seed % 4 > 1:
        groups = rng.choice(["ab", "aaab", "abc", "aaaaabcdefgh"])
        arms = ["a", "b", *(rng.choice(groups) for _ in table[2:])]
        table = [[*row, arm] for row, arm in zip(table, arms, strict=True)]
        flags["between"] = len(table[0])
    return table, flags


def rounded(x, decimals):
    return Fraction(x.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP))


def by_the_book(table, metric, decimals):
    """From the textbook's formulas, by sympy and to 60 digits."""
    rows = [sympy.Matrix([sympy.Rational(x) for x in row]) for row in table]
    if metric == "mahalanobis":
        mean = sum(rows, 0 * rows[0]) / len(rows)
        scatter = sum(((x - mean) * (x - mean).T for x in rows), 0 * mean * mean.T)
        inverse = (scatter / (len(rows) - 1)).inv()

    def distance(p, q):
        if metric == "manhattan":
            return sum(map(abs, p - q))
        if metric == "geographic":
            (a, b), (c, d) = ((x * sympy.pi / 180).evalf(90) for x in (p, q))
            half = sympy.sin((a - c) / 2) ** 2
            half += sympy.cos(a) * sympy.cos(c) * sympy.sin((b - d) / 2) ** 2
            root = min(1, sympy.sqrt(half))
            return 2 * sympy.Rational("6371.0088") * sympy.asin(root)
        weighed = inverse * (p - q) if metric == "mahalanobis" else p - q
        return sympy.sqrt((p - q).dot(weighed))

    with localcontext(prec=80):
        return {
            (u, v): rounded(Decimal(str(sympy.N(distance(p, q), 60))), decimals)
            for (u, p), (v, q) in combinations(enumerate(rows), 2)
        }

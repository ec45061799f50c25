"""Shapes (Ω, M̃), and steps from one to the next, each once up to renaming nodes."""

from functools import cache
from itertools import combinations, permutations
from typing import NamedTuple

from blossomspec.paper.graphs import all_matchings


class Shape(NamedTuple):
    """Each field but `n` is a frozenset of sets of nodes."""

    n: int
    Omega: frozenset
    pairs: frozenset
    missing: frozenset = frozenset()  # the edges that the complete graph has lost

    def renamed(self, names):
        return Shape(self.n, *(_renamed(family, names) for family in self[1:]))

    @property
    def edges(self):
        return [e for e in _pairs(self.n) if frozenset(e) not in self.missing]


@cache
def _renamed(family, names):
    return frozenset(frozenset(names[v] for v in U) for U in family)


def _family(sets):
    return frozenset(map(frozenset, sets))


def _pairs(n):
    return list(combinations(range(n), 2))


def _subsets(items):
    items = sorted(items, key=sorted)
    return (x for k in range(len(items) + 1) for x in combinations(items, k))


def _once_each(shapes, renamings):
    seen = set()
    for shape in shapes:
        if shape not in seen:
            seen.update(map(shape.renamed, renamings))
            yield shape


def _singletons(n):
    return _family([v] for v in range(n))


@cache
def all_shapes(n):
    """Any laminar family of odd sets, with any matching."""
    families = [_singletons(n)]
    for size in range(3, n + 1, 2):
        for U in map(frozenset, combinations(range(n), size)):
            families += [
                F | {U} for F in families if all(W < U or not W & U for W in F)
            ]
    matchings = list(map(_family, all_matchings(_pairs(n))))
    shapes = (Shape(n, F, M) for F in families for M in matchings)
    return list(_once_each(shapes, list(permutations(range(n)))))


def next_shapes(shape, kind, any_edges):
    """Whatever a step might make of the part that is its to change, legal or not.

    The new M̃ is any set of edges if `any_edges` is set, and else any matching.
    """
    n, Omega, pairs, _ = shape
    found = [shape]
    if kind == "augment":
        sets = _subsets(_pairs(n)) if any_edges else all_matchings(_pairs(n))
        found = [Shape(n, Omega, _family(M)) for M in sets]
    elif kind == "shrink":
        sets = (U for k in range(n) for U in combinations(range(n), k + 1))
        found = [Shape(n, Omega | {frozenset(U)}, pairs) for U in sets]
    elif kind == "deshrink":
        found = [Shape(n, Omega - set(gone), pairs) for gone in _subsets(Omega)]
    return _once_each(found, _symmetries(shape))


def thinned(shape):
    """The shape on each graph that has its pairs, but is not complete."""
    spare = _family(_pairs(shape.n)) - shape.pairs
    found = (shape._replace(missing=frozenset(x)) for x in _subsets(spare) if x)
    return _once_each(found, _symmetries(shape))


@cache
def _symmetries(shape):
    return [p for p in permutations(range(shape.n)) if shape.renamed(p) == shape]


# Full shapes: those with Proposition 3 (i). They are few, so they reach further.
# An odd set is () for a single node, or else (its base part, its pairs of parts).


@cache
def _odd_sets(n):
    if n == 1:
        return [()]
    return [
        (base, pairs)
        for size in range(1, n, 2)
        for base in _odd_sets(size)
        for pairs in _bags(n - size, _couples)
    ]


@cache
def _couples(n):
    sizes = range(1, n, 2) if n % 2 == 0 else ()
    found = ((a, b) for k in sizes for a in _odd_sets(k) for b in _odd_sets(n - k))
    return sorted({tuple(sorted(couple)) for couple in found})


@cache
def _bags(n, things):
    """Each multiset of things with n nodes in all."""
    found = {
        tuple(sorted([thing, *rest]))
        for size in range(1, n + 1)
        for thing in things(size)
        for rest in _bags(n - size, things)
    }
    return sorted(found) if n else [()]


def _unmatched(n):
    return _odd_sets(n) if n % 2 else []


def full_shapes(n):
    for k in range(0, n + 1, 2):
        for couples in _bags(k, _couples):
            for unmatched in _bags(n - k, _unmatched):
                yield _laid_out(n, unmatched, couples)


def _laid_out(n, unmatched, couples):
    Omega, pairs, fresh = [], [], iter(range(n))

    def nodes_of(odd_set):  # its base comes first
        nodes = nodes_of(odd_set[0]) + paired(odd_set[1]) if odd_set else [next(fresh)]
        Omega.append(nodes)
        return nodes

    def paired(couples):
        ends = [(nodes_of(a), nodes_of(b)) for a, b in couples]
        pairs.extend((a[0], b[0]) for a, b in ends)
        return [v for a, b in ends for v in a + b]

    paired(couples)
    for odd_set in unmatched:
        nodes_of(odd_set)
    return Shape(n, _family(Omega), _family(pairs))

"""Answers by brute force. Nothing here shares code with a solver or with the spec."""

from fractions import Fraction


def matchings(edges):
    """Every matching, as a tuple of (u, v, w)."""
    found = [((), frozenset())]
    for u, v, w in edges:
        found += [
            ((*chosen, (u, v, w)), covered | {u, v})
            for chosen, covered in found
            if u != v and u not in covered and v not in covered
        ]
    return [chosen for chosen, _ in found]


def best_weights(edges, maximize=False):
    """The best weight for each size."""
    by_size = {}
    for chosen in matchings(edges):
        by_size.setdefault(len(chosen), []).append(sum(Fraction(w) for *_, w in chosen))
    return [(max if maximize else min)(by_size[k]) for k in range(len(by_size))]


def triples(G):
    """An `Instance` as a list of edges."""
    return [(u, v, w) for (u, v), w in G.w.items()]

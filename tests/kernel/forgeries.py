"""Cases aimed at the compiled checkers: their words, columns and short cuts."""

import random
from array import array
from fractions import Fraction
from itertools import combinations
from types import SimpleNamespace

from blossomspec import Blossom, Instance
from tests.kernel.offers import certificate, curve
from tests.named import instance
from tests.proofs.damage import log_of

WELL_FORMED, NO_NODE = "well_formed", "names_nodes_of_the_graph"


def wrapping(bits):
    """False proofs that hold modulo 2^bits, and whose own numbers fit."""
    q, quarter = 2 ** (bits - 2), Fraction(1, 4)
    # In the first three, a–b is the cheapest pair.
    G = instance("ab=1 cd=5", "efghijk")
    yield certificate(G, "cd", 5, 5, y=dict.fromkeys("abef", -q))
    yield certificate(G, "cd", 5, 5, blossoms=(Blossom(-q, tuple("abefghijk"), None),))
    yield certificate(instance(f"ab={1 - q} cd=0"), "cd", 0, quarter, y={"c": -quarter})
    yield certificate(instance(f"ab={q} cd={q} ef={q} gh={q}"), "ab cd ef gh", 0, q)
    half = q // 2
    events = f"{-half} start, 0 resume a, {half} augment ab, {half} stop"
    yield curve(instance(f"ab={-half}"), log_of(events))


def truncated(bits):
    """False proofs that hold if one of their numbers is cut to so many bits."""
    extra, G = 2**bits, instance("ab=9 cd=5")
    yield certificate(instance(f"ab={9 - extra} cd=5"), "cd", 5, 5)
    yield certificate(G, "cd", 5 + extra, 5)
    yield certificate(G, "cd", 5, 5 + extra)
    yield certificate(G, "cd", 5, 5, y={"a": -extra})
    yield certificate(G, "cd", 5, 5, size=1 + extra)
    yield certificate(
        instance("cd=4"), "cd", 4, 4, size="any", unmatched_cost=2 + extra
    )
    yield curve(instance(f"ab={2 + extra}"), log_of("0 start, 2 augment ab, 2 stop"))
    yield curve(G, log_of(f"0 start, 5 augment cd, {9 + extra} augment ab, 9 stop"))


def long_wait(bits):
    """A true log, in which only a difference is too large for so many bits."""
    q = 2 ** (bits - 2)
    events = f"{-q // 2} start, 0 augment ab, 0 wait c, {q // 4} stop"
    return curve(instance("ab=0", "c"), log_of(events))


def rare_faults():
    """False logs of kinds that the other sources lack."""
    G = instance("ab=1 cd=2")
    # The last γ is not the greatest, and the first fault is not the missing stop.
    yield curve(G, log_of("0 start, 1 augment ab, 2 augment cd, 0 stop"))
    yield curve(G, log_of("0 start, 2 augment ab"))
    yield curve(G, log_of("0 start, 1 augment ab"))
    yield curve(G, [])


def nests():
    """Blossoms nest at random, and each edge weighs just its price, or one weighs less.

    A real certificate seldom has so many branches, nor a tight edge between each two.
    """
    for seed in range(30):
        rng, nodes = random.Random(seed), range(15)
        sets, outermost = [], [frozenset([v]) for v in nodes]
        while len(outermost) > 1 and len(sets) < 12:
            parts = rng.sample(outermost, rng.choice([1, 3, 3]))
            sets.append(frozenset().union(*parts))
            outermost = [U for U in outermost if U not in parts] + sets[-1:]
        blossoms = tuple(
            Blossom(
                -(2**i),
                tuple(U.difference(*sets[:i])),
                next((j for j, W in enumerate(sets) if j > i and U <= W), None),
            )
            for i, U in enumerate(sets)
        )
        prices = {
            e: sum(-(2**i) for i, U in enumerate(sets) if U.issuperset(e))
            for e in combinations(nodes, 2)
        }
        for light in None, *rng.sample(list(prices), 4):
            w = {e: price - (e == light) for e, price in prices.items()}
            yield certificate(Instance.weighted(nodes, w), "", 0, 0, blossoms=blossoms)


def _changed(record, **changes):
    return SimpleNamespace(**vars(record) | changes)


def _put(column, place, x):
    copy = column[:]
    copy[place] = x
    return copy


def _words(*words, is_wide=False):
    return SimpleNamespace(words=array("q", words), is_wide=is_wide)


def sound_records():
    """A certificate and a log of one graph. No column is empty."""
    G = instance("ab=2 ac=2 bc=2 de=2", "abcdef")
    more = {"size": "max", "barrier": ("d",), "blossoms": (Blossom(0, "abc", None),)}
    events = "0 start, 2 augment bc, 2 shrink abbcca, 2 augment de, 2 stop d"
    return certificate(G, "bc de", 4, 2, **more), curve(G, log_of(events))


def malformed():
    """The two records for the kernel, with one flaw, and the check that names it."""
    (G, c), (_, log) = (x.records() for x in sound_records())

    def flaws(record, ranges, integers):
        for name, (low, high, check) in ranges.items():
            column = getattr(record, name)
            most = 2 ** (8 * column.itemsize - 1) - 1
            for x in low - 1, high + 1, most, -most - 1:
                yield {name: _put(column, -1, x)}, check
            if name != "barrier":  # which may have any length
                yield {name: column[:-1]}, WELL_FORMED
                yield {name: column + column[-1:]}, WELL_FORMED
        for name in integers:
            words = getattr(record, name).words
            for x in words[:-1], [*words, 0]:
                yield {name: _words(*x)}, WELL_FORMED
            yield {name: _words(*words, is_wide=True)}, WELL_FORMED

    node = 0, G.n - 1, NO_NODE
    for changes, check in (
        *flaws(G, {"tails": node, "heads": node}, ["costs"]),
        ({"n": -1}, WELL_FORMED),
        ({"heads": _put(G.heads, -1, G.tails[-1])}, WELL_FORMED),  # a loop
    ):
        yield from ((_changed(G, **changes), x, check) for x in (c, log))

    ranges = dict.fromkeys(["ends", "listed", "barrier"], node)
    ranges |= {"parent": (0, 0, WELL_FORMED), "owners": (1, 1, WELL_FORMED)}
    alone, zero = array("i", [G.n - 1]), array("i", [0])
    none = dict.fromkeys(["parent", "listed", "owners"], array("i"))
    for changes, check in (
        *flaws(c, ranges, ["y", "z"]),
        *(({"size": x}, WELL_FORMED) for x in (-1, 4)),
        ({"factor": 0, "cost": 0, "gamma": 0}, WELL_FORMED),
        ({"factor": -1, "cost": -4, "gamma": -2}, WELL_FORMED),
        (none | {"z": _words()}, WELL_FORMED),
        ({"ends": c.ends + alone}, WELL_FORMED),
        ({"listed": c.listed + alone, "owners": c.owners + zero}, WELL_FORMED),
    ):
        yield G, _changed(c, **changes), check

    ranges = {
        "nodes": node,
        "kinds": (0, 8, WELL_FORMED),
        "counts": (1, 1, WELL_FORMED),
    }
    for changes, check in (
        *flaws(log, ranges, ["gammas"]),
        ({"counts": array("i", [0, -1, 9, 2, 1])}, WELL_FORMED),  # with the right sum
        ({"counts": log.counts + zero}, WELL_FORMED),
        *(({"kinds": _put(log.kinds, 2, x)}, WELL_FORMED) for x in (-1, 9)),
    ):
        yield G, _changed(log, **changes), check

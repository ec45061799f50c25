"""Proofs in columns, as the compiled checkers take them.

Those can only say yes. If they refuse a proof, or its numbers are too large, the answer
here is None, and the caller must ask the spec.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import accumulate
from types import SimpleNamespace
from typing import Any, NamedTuple

from blossomspec import Certificate, Event, Goal, Instance
from blossomspec.exact import Number, ratio, ratios
from blossomspec.question.goal import NAMED_SIZES
from blossomspec.question.instance import UnknownNode
from blossomspec.verifiers.submission import Submission

from ..bulk import columns
from ..bulk.columns import nodes_of
from ..engines.log import Log
from ..engines.solution import Nest


class Packed(NamedTuple):
    """A certificate by node number. Its values and its `cost` count in 1 / `unit`."""

    goal: Goal | Certificate
    maximize: bool
    unit: int
    ends: Sequence[int]  # of the pairs
    cost: Number
    gamma: Number
    y: Sequence[Number]
    blossoms: Nest
    barrier: Sequence[int]


def packed(c: Submission) -> Packed:
    says, nest = c.says, Nest(c.z, c.parent, c.listed, c.owners)
    cost, barrier = ratio(c.G.signed(says.weight) * c.unit), list(c.barrier)
    return Packed(
        says, says.maximize, c.unit, c.ends, cost, c.gamma, c.y, nest, barrier
    )


def logged(G: Instance, events: Iterable[Event]) -> Log | None:
    log = Log(G)
    try:
        for gamma, kind, labels in events:
            log.add(ratio(gamma * log.unit), kind, G.nodes(labels))
    except UnknownNode:
        return None
    return log


def pair_costs(G: Instance, c: Packed) -> list[int] | None:
    """The cost of each pair, if the certificate holds."""
    edges = certificate_verdict(G, c)
    return list(map(G.costs.__getitem__, edges)) if isinstance(edges, list) else None


def curve_weights(G: Instance, log: Log) -> list[Number] | None:
    """The best weight of each size, if the log holds."""
    if not isinstance(places := curve_verdict(G, log), list):
        return None
    # A marginal weight is the difference of two matchings' costs, and so is whole.
    halves = G.signed(2)
    costs = accumulate([log.gammas[i] // halves for i in places], initial=0)
    return ratios(list(costs), G.scale)


def certificate_verdict(G: Instance, c: Packed) -> list[int] | str | None:
    size, own, nest = c.goal.size, c.goal.unmatched_cost, c.blossoms
    with suppress(_NoWords):
        submission = SimpleNamespace(
            size=0 if isinstance(size, int) else 1 + NAMED_SIZES.index(size),
            count=size if isinstance(size, int) else 0,
            maximize=c.maximize,
            has_unmatched_cost=own is not None,
            unmatched_cost=_whole((own or 0) * c.unit),
            factor=_whole(ratio(c.unit, G.scale)),
            cost=_whole(c.cost),
            gamma=_whole(c.gamma),
            ends=nodes_of(c.ends),
            y=_words(c.y),
            z=_words(nest.z),
            parent=nodes_of(nest.parent),
            listed=nodes_of(nest.listed),
            owners=nodes_of(nest.owners),
            barrier=nodes_of(c.barrier),
        )
        return columns.kernel.verify_certificate(_graph(G), submission)
    return None


def curve_verdict(G: Instance, log: Log) -> list[int] | str | None:
    with suppress(_NoWords):
        events = SimpleNamespace(**vars(log) | {"gammas": _words(log.gammas)})
        return columns.kernel.verify_curve(_graph(G), events)
    return None


class _NoWords(Exception):
    """A number is not whole, or two words cannot hold it."""


def _whole(x: Number) -> int:
    if x.denominator != 1:
        raise _NoWords
    return x.numerator


def _words(column: Sequence[Any]) -> SimpleNamespace:
    if (words := columns.words_of(column)) is None:
        raise _NoWords
    return SimpleNamespace(words=words, is_wide=len(words) != len(column))


def _graph(G: Instance) -> SimpleNamespace:
    return SimpleNamespace(
        n=len(G.V),
        tails=nodes_of(G.tails),
        heads=nodes_of(G.heads),
        costs=_words(G.costs),
        maximize=G.maximize,
    )

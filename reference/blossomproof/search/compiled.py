"""The search for pairs, by the C++ kernel."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain

from blossomspec.question.instance import Edge
from blossomspec.question.metrics import RADIUS, Arc, Euclidean, Manhattan
from blossomspec.question.points import Caliper
from blossomspec.question.tsplib import Tsplib, Widest

from ..bulk import columns
from ..engines.compiled import TooLarge
from .prices import Prices
from .regions import Region

_POWERS = {Euclidean: 2, Arc: 2, Manhattan: 1, Widest: 0}
_NO_CUTOFF = 2**63 - 1
_FINEST, _COARSEST = 20, 6  # bits of a coordinate below one unit of cost


def _ranks(caliper: Caliper) -> Iterator[int]:
    """For each node, the rank of its value, and the last rank that it can reach."""
    values, width = caliper
    order = sorted(values)
    for x in values:
        yield from (bisect_left(order, x), bisect_right(order, x + width) - 1)


class CompiledSearch:
    def __init__(self, root: Region) -> None:
        points, metric, axes = root.points, root.points.metric, len(root.low)
        shape = type(metric.exact if isinstance(metric, Tsplib) else metric)
        radius = RADIUS if shape is Arc else 0
        side = max(radius, *(b - a for a, b in zip(root.low, root.high, strict=True)))
        room = 60 - int(axes * (side * metric.zoom + 2)).bit_length()
        if (shift := min(room, _FINEST)) < _COARSEST:
            raise TooLarge
        top, bottom = Fraction(metric.zoom * 2**shift).as_integer_ratio()
        places = (zip(place, root.low, strict=True) for place in metric.places)
        number = {group: k for k, group in enumerate(sorted(set(points.groups)))}
        self.kernel = columns.kernel.search(
            array("q", ((x - low) * top // bottom for p in places for x, low in p)),
            array("i", map(number.__getitem__, points.groups)),
            _POWERS[shape],
            radius * top // bottom,
            shift,
            (metric.error << shift) + axes + 2,
            _NO_CUTOFF if points.cutoff is None else min(points.cutoff, _NO_CUTOFF),
            points.maximize,
            array("i", chain.from_iterable(map(_ranks, points.calipers))),
        )

    def offers(self, prices: Prices, each: int, room: int) -> Iterator[list[Edge]]:
        shares, joints = map(columns.kernel.integers, (prices.shares, prices.joints))
        if shares is None or joints is None:
            raise TooLarge
        self.kernel.begin(shares, array("i", prices.ranks), joints, each, room)
        while self.kernel.advance():
            yield self.kernel.take()
        yield self.kernel.take()

"""Rounded distances, in integers alone, and so the same on every machine."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import isqrt
from operator import mul, sub
from typing import Self

from ..exact import Number

Coordinates = Sequence[int]
RADIUS = 1 << 160  # of the sphere on which an `Arc` has its places


@dataclass(frozen=True, eq=False)
class Metric:
    """Node v lies at `places[v]`, and one step of a coordinate costs `zoom`.

    `length` is the cost of going so far along each axis, rounded with halves up. It
    never falls as a gap grows. A `weight` is within `error` of that.
    """

    places: Sequence[Coordinates]
    zoom: Number
    error = 0

    def length(self, gaps: Coordinates) -> int:
        raise NotImplementedError

    def weight(self, u: int, v: int) -> int:
        return self.length([*map(sub, self.places[u], self.places[v])])

    def among(self, nodes: Sequence[int]) -> Self:
        return replace(self, places=[self.places[v] for v in nodes])

    @property
    def stretch(self) -> tuple[Number, Number]:
        """The least and the most that a length can be, over that of a straight line."""
        return 1, 1

    def rounded(self, size: int) -> int:
        top, bottom = self.zoom.as_integer_ratio()
        return (2 * size * top + bottom) // (2 * bottom)


class Euclidean(Metric):
    def length(self, gaps: Coordinates) -> int:
        top, bottom = self.zoom.as_integer_ratio()
        square = sum(map(mul, gaps, gaps))
        return (isqrt(4 * top * top * square) + bottom) // (2 * bottom)


class Manhattan(Metric):
    def length(self, gaps: Coordinates) -> int:
        return self.rounded(sum(map(abs, gaps)))

    @property
    def stretch(self) -> tuple[Number, Number]:
        return 1, isqrt(max(map(len, self.places), default=0)) + 1


class Arc(Metric):
    """Along a great circle. The gaps are those of its chord."""

    def length(self, gaps: Coordinates) -> int:
        return self.rounded(arc(sum(map(mul, gaps, gaps))))

    @property
    def stretch(self) -> tuple[Number, Number]:
        return 1, Fraction(8, 5)


def arc(square: int) -> int:
    """The arc over a chord with this square. No step falls as its input grows."""
    for _ in range(2):  # the chord of half the arc, so that the series is short
        square = (2 * RADIUS - isqrt(max(0, 4 * RADIUS**2 - square))) * RADIUS
    # The arc's square is the sum of 2s^n / (n² C(2n, n)), where s is the chord's.
    s = term = square // RADIUS
    total, n = 0, 1
    while term:
        total += term
        term = term * s // RADIUS * n * n // ((2 * n + 1) * (2 * n + 2))
        n += 1
    return 4 * isqrt(total * RADIUS)

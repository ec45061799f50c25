"""TSPLIB's distance functions.

The library defines each by rounding a floating-point result, and its published
optima rest on that. So floats appear here, alone in the spec. The weights that leave
are integers, and `error` bounds their distance from an exact length.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from math import acos, ceil, cos, pi, sqrt
from operator import add
from typing import Self

from ..exact import Number
from .distances import flat, on_a_sphere
from .metrics import RADIUS, Arc, Coordinates, Euclidean, Manhattan, Metric

Floats = Sequence[float]


def _nearest(x: float) -> int:
    return int(x + 0.5)


def _gaps(p: Floats, q: Floats) -> list[float]:
    return [abs(a - b) for a, b in zip(p, q, strict=True)]


def _manhattan(p: Floats, q: Floats) -> int:
    # From left to right, as C adds. Since Python 3.12, `sum` rounds otherwise.
    return _nearest(reduce(add, _gaps(p, q)))


def _square(p: Floats, q: Floats) -> float:
    x, y = p[0] - q[0], p[1] - q[1]
    return x * x + y * y if len(p) == 2 else x * x + y * y + (p[2] - q[2]) ** 2


def _radians(x: float) -> float:
    """From degrees.minutes, with TSPLIB's own π."""
    return 3.141592 * (int(x) + 5 * (x - int(x)) / 3) / 180


def _geographic(p: Floats, q: Floats) -> int:
    north, east, other_north, other_east = map(_radians, (*p, *q))
    across = cos(east - other_east)
    angle = (1 + across) * cos(north - other_north) - (1 - across) * cos(
        north + other_north
    )
    return int(6378.388 * acos(max(-1, min(1, angle / 2))) + 1)


def _xray(*speeds: float) -> Callable[[Floats, Floats], int]:
    """The time that three motors need. The first turns in a circle."""

    def distance(p: Floats, q: Floats) -> int:
        gaps = _gaps(p, q)
        gaps[0] = min(gaps[0], abs(gaps[0] - 360))
        return _nearest(100 * max(g / s for g, s in zip(gaps, speeds, strict=True)))

    return distance


# For each type: how many coordinates a point has, and the distance.
DISTANCES: dict[str, tuple[int, Callable[[Floats, Floats], int]]] = {
    **{f"EUC_{d}D": (d, lambda p, q: _nearest(sqrt(_square(p, q)))) for d in (2, 3)},
    **{f"MAN_{d}D": (d, _manhattan) for d in (2, 3)},
    **{f"MAX_{d}D": (d, lambda p, q: _nearest(max(_gaps(p, q)))) for d in (2, 3)},
    "CEIL_2D": (2, lambda p, q: ceil(sqrt(_square(p, q)))),
    "ATT": (2, lambda p, q: ceil(sqrt(_square(p, q) / 10))),
    "GEO": (2, _geographic),
    "XRAY1": (3, _xray(1, 1, 1)),
    "XRAY2": (3, _xray(1.25, 1.5, 1.15)),
}


class Widest(Metric):
    def length(self, gaps: Coordinates) -> int:
        return self.rounded(max(map(abs, gaps), default=0))

    @property
    def stretch(self) -> tuple[Number, Number]:
        return Fraction(1, 2), 1  # with three axes at most


def pseudo_euclidean(axes: Sequence[tuple[Sequence[int], int]], scale: int) -> Metric:
    """ATT without its floats: (3x + y)² + (x − 3y)² is 10 (x² + y²)."""
    plain = flat(Euclidean, axes, scale)
    turned = [(3 * x + y, x - 3 * y) for x, y in plain.places]
    least = min(map(min, turned), default=0)
    places = [(x - least, y - least) for x, y in turned]
    return Euclidean(places, Fraction(plain.zoom, 10))


@dataclass(frozen=True, eq=False)
class Tsplib(Metric):
    """The library's own weights, which an `exact` metric bounds within `error`."""

    exact: Metric
    kind: str
    given: Sequence[Floats]
    error = 1

    def weight(self, u: int, v: int) -> int:
        return DISTANCES[self.kind][1](self.given[u], self.given[v])

    def length(self, gaps: Coordinates) -> int:
        return self.exact.length(gaps)

    def among(self, nodes: Sequence[int]) -> Self:
        return replace(super().among(nodes), given=[self.given[v] for v in nodes])

    @property
    def stretch(self) -> tuple[Number, Number]:
        return self.exact.stretch


def metric_of(kind: str, points: Sequence[Floats]) -> Tsplib | None:
    """None if gaps cannot bound the weights, or floats are too coarse for that."""
    most = max((abs(x) for p in points for x in p), default=0)
    if kind.startswith("XRAY") or most > (2**20 if kind == "GEO" else 2**40):
        return None
    exact: Metric
    if kind == "GEO":
        degrees = (
            [Fraction(_radians(p[j]) * 180 / pi) for p in points] for j in (0, 1)
        )
        exact = Arc(on_a_sphere(*degrees), Fraction("6378.388") / RADIUS)
    else:
        shape = {"MAN": Manhattan, "MAX": Widest}.get(kind[:3], Euclidean)
        zoom = 256 / sqrt(10) if kind == "ATT" else 256
        exact = shape([[round(x * zoom) for x in p] for p in points], Fraction(1, 256))
    return Tsplib(exact.places, exact.zoom, exact, kind, points)

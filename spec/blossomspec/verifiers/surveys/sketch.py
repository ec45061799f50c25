"""Points in small integers, to rule out most pairs without weighing them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from ...question.points import Points

FINE = 16  # steps of a sketch in one unit of cost


class Sketch:
    """The straight line between two `places` is at most `slack` above their weight.

    With `far`, it is at most that much below, and costs are negated weights.
    """

    def __init__(self, points: Points, far: bool) -> None:
        metric, self.sign = points.metric, -1 if far else 1
        zoom = Fraction(FINE * metric.zoom * metric.stretch[far])
        top, bottom = zoom.as_integer_ratio()
        self.places = [[x * top // bottom for x in p] for p in metric.places]
        self.squares = [sum(map(mul, p, p)) for p in self.places]
        self.diameter = 4 * max(self.squares, default=0)  # squared, and at most
        self.slack = FINE * (metric.error + 1) + max(map(len, self.places), default=0)

    def fits(self, u: int, v: int, weight: int) -> bool:
        dot = sum(map(mul, self.places[u], self.places[v]))
        square = self.squares[u] + self.squares[v] - 2 * dot
        bound = max(0, FINE * weight + self.sign * self.slack)
        return self.sign * (bound * bound - square) >= 0


class Sieve:
    """Some nodes v, each with a `reach[v]`, in steps. No s will exceed `most` in size.

    With u at p and v at q, the sketch compares |p − q|² with (s + reach[v])². Their
    difference is a dot product. All of those are taken at once, side by side in one
    long integer. Each lane starts just below its top bit, which so shows the sign.
    """

    def __init__(
        self, sketch: Sketch, nodes: Sequence[int], reach: Sequence[int], most: int
    ) -> None:
        places, squares = sketch.places, sketch.squares
        self.sketch, self.nodes = sketch, nodes
        self.longest = max(reach[v] for v in nodes)
        widest = most + sketch.slack + max(abs(reach[v]) for v in nodes)
        self.width = max(widest * widest, sketch.diameter).bit_length() + 1
        rows = [
            (*(2 * x for x in places[v]), 2 * reach[v], reach[v] ** 2 - squares[v], 1)
            for v in nodes
        ]
        self.columns = [
            sum(sketch.sign * x << i * self.width for i, x in enumerate(column))
            for column in zip(*rows, strict=True)
        ]
        ones = abs(self.columns[-1])
        self.tops = ones << self.width - 1
        self.start = self.tops - ones

    def within(self, u: int, s: int) -> Iterator[int]:
        """All v that cost less than s + reach[v] steps from u, and a few more."""
        sketch = self.sketch
        s += sketch.slack
        vector = (*sketch.places[u], s, 1, s * s - sketch.squares[u])
        found = sum(map(mul, vector, self.columns), self.start) & self.tops
        if sketch.sign < 0 and s + self.longest > 0:  # a square forgets the sign
            found = self.tops
        while found:
            yield self.nodes[found.bit_length() // self.width - 1]
            found ^= 1 << found.bit_length() - 1

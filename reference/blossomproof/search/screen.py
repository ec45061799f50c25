"""The search's own quick look at a leaf, which spares it most exact weights.

A pair can have an excess only if two balls round its points overlap, or where weight
is maximised, only if they do not. In rounded coordinates that is the sign of a dot
product, and one long integer holds those for a whole leaf.
"""

from collections.abc import Iterator
from fractions import Fraction
from operator import mul

from blossomspec.question.points import Points

from .prices import Prices
from .regions import Region

STEPS = 8  # in half a unit of cost, which is the unit of a share


class Screen:
    def __init__(self, points: Points) -> None:
        metric, self.sign = points.metric, -1 if points.maximize else 1
        zoom = Fraction(2 * STEPS * metric.zoom * metric.stretch[points.maximize])
        top, bottom = zoom.as_integer_ratio()
        self.at = [[x * top // bottom for x in p] for p in metric.places]
        self.norms = [sum(map(mul, p, p)) for p in self.at]
        self.margin = 2 * STEPS * (metric.error + 1) + len(self.at[0])

    def begin(self, prices: Prices, heaviest: int) -> None:
        self.radii = [STEPS * share for share in prices.shares]
        # An allowance is a share, less what is common, less the excess of some pair.
        most = 4 * max(map(abs, prices.shares)) - 2 * min([0, *prices.joints])
        longest = STEPS * (most + 2 * heaviest) + self.margin
        self.bits = (longest**2 + 4 * max(self.norms)).bit_length() + 1
        self.packed: dict[Region, tuple[list[int], int, int]] = {}

    def candidates(self, u: int, allowance: int, leaf: Region) -> Iterator[int]:
        """From the last on, each v with twice its cost below allowance + its share."""
        columns, signs, largest = self.packed.get(leaf) or self._pack(leaf)
        r = STEPS * allowance + self.margin
        row = (*self.at[u], r, 1, r * r - self.norms[u])
        passed = sum(map(mul, row, columns), signs) & signs
        if self.sign < 0 and r + largest > 0:  # then any weight may be enough
            passed = signs
        while length := passed.bit_length():
            yield leaf.nodes[length // self.bits - 1]
            passed ^= 1 << length - 1

    def _pack(self, leaf: Region) -> tuple[list[int], int, int]:
        """Against a `row`, lane i gives ±((r + radius)² − distance²) for node i."""
        columns = [0] * (len(self.at[0]) + 3)
        for v in reversed(leaf.nodes):
            r = self.radii[v]
            row = (*(2 * x for x in self.at[v]), 2 * r, r * r - self.norms[v], 1)
            lanes = zip(columns, row, strict=True)
            columns = [(column << self.bits) + self.sign * x for column, x in lanes]
        signs = abs(columns[-1]) << self.bits - 1
        self.packed[leaf] = columns, signs, max(self.radii[v] for v in leaf.nodes)
        return self.packed[leaf]

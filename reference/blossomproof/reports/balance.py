"""How alike two groups are in each trait, before and after pairing."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from math import sqrt
from typing import NamedTuple

from blossomspec import InputError
from blossomspec.exact import Number

from .cohort import Cohort


class Balance(NamedTuple):
    """A trait's standardised mean difference, of the first group less the second.

    It is None where it has no value: with no spread in the trait, or with no pairs.
    """

    trait: str
    before: float | None
    after: float | None


def mean_differences(
    cohort: Cohort, partners: Mapping[Hashable, Sequence[Hashable]]
) -> list[Balance]:
    """Each matched row of the first group counts once, and so do its partners."""
    if not (sides := cohort.sides) or not cohort.traits:
        raise InputError(
            "the balance compares the attributes of two groups, so it needs points "
            "with --between a column of just two values"
        )
    first, second = (dict.fromkeys(sides.nodes(k), Fraction(1)) for k in (0, 1))
    node = {label: v for v, label in enumerate(cohort.labels)}
    matched = {v: w for v, w in first.items() if partners[cohort.labels[v]]}
    theirs: dict[int, Fraction] = {}
    for own in (partners[cohort.labels[v]] for v in matched):
        for v in map(node.__getitem__, own):
            theirs[v] = theirs.get(v, 0) + Fraction(1, len(own))
    found = []
    for name, (x, scale) in cohort.traits.items():
        is_binary = set(x) <= {0, scale}
        variances = [_variance([x[v] for v in U], is_binary) for U in (first, second)]
        variance = variances[0] or variances[1] / 2
        before = _difference(x, first, second, variance)
        found.append(Balance(name, before, _difference(x, matched, theirs, variance)))
    return found


def _variance(x: list[int], is_binary: bool) -> Fraction:
    """For a trait of 0 and 1 it is p(1 − p), and otherwise the sample's."""
    n = len(x)
    scatter = Fraction(n * sum(a * a for a in x) - sum(x) ** 2, n)
    return scatter / (n if is_binary else max(n - 1, 1))


def _mean(x: Sequence[int], weights: Mapping[int, Fraction]) -> Fraction:
    sums, counts = Counter[Number](), Counter(weights.values())
    for v, weight in weights.items():
        sums[weight] += x[v]
    return Fraction(
        sum(w * sums[w] for w in counts), sum(w * counts[w] for w in counts)
    )


def _difference(
    x: Sequence[int],
    first: Mapping[int, Fraction],
    second: Mapping[int, Fraction],
    variance: Fraction,
) -> float | None:
    if not (first and variance):
        return None
    gap = _mean(x, first) - _mean(x, second)
    return sqrt(gap * gap / variance) * (-1 if gap < 0 else 1)

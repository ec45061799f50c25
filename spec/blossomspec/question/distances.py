"""From columns of coordinates to the metric that gives each distance, times `scale`.

The geographic and the Mahalanobis distance need sines or roots. Those are taken to over
30 digits, by integer and decimal arithmetic, which is the same on every machine.
"""

from collections.abc import Iterator, Sequence
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from math import lcm
from operator import mul

from ..exact import Number, ratio
from .metrics import RADIUS, Arc, Coordinates, Euclidean, Metric, arc

EARTH = Fraction("6371.0088")  # its mean radius, in km
SIGMA = 10**50  # one standard deviation, in the steps of a whitened place
# A column depends on those before it if they leave less of its variance than this.
DEPENDENT = Decimal("1e-12")

PI = 3 * arc(RADIUS**2)  # times RADIUS
_BITS = RADIUS.bit_length() - 1


def flat(
    kind: type[Metric], axes: Sequence[tuple[Sequence[int], int]], scale: int
) -> Metric:
    """Each axis is a column of numerators, and their denominator."""
    common, columns = lcm(*(denominator for _, denominator in axes)), []
    for values, denominator in axes:
        factor, least = common // denominator, min(values, default=0)
        columns.append([(x - least) * factor for x in values])
    return kind(list(zip(*columns, strict=True)), ratio(scale, common))


def geographic(north: Sequence[Number], east: Sequence[Number], scale: int) -> Metric:
    return Arc(on_a_sphere(north, east), EARTH * scale / RADIUS)


def _circle(degrees: Number) -> tuple[int, int]:
    """The cosine and sine, times `RADIUS`."""
    quarters, rest = divmod(degrees + 45, 90)
    angle = (rest - 45) * PI // 180
    parts, term, n = [0, 0, 0, 0], RADIUS, 0
    while term not in (0, -1):
        parts[(n + quarters) % 4] += term
        n += 1
        term = (term * angle >> _BITS) // n
    return parts[0] - parts[2], parts[1] - parts[3]


def on_a_sphere(
    latitudes: Sequence[Number], longitudes: Sequence[Number]
) -> list[Coordinates]:
    circle = {x: _circle(x) for x in {*latitudes, *longitudes}}
    places: list[Coordinates] = []
    for north, east in zip(latitudes, longitudes, strict=True):
        (across, z), (x, y) = circle[north], circle[east]
        places.append((across * x >> _BITS, across * y >> _BITS, z))
    return places


class Dependent(Exception):
    def __init__(self, column: int) -> None:
        self.column = column


def _covariances(
    columns: Sequence[Sequence[int]], groups: Sequence[int]
) -> Iterator[list[Fraction]]:
    """The lower half. Each group has its own mean, and costs one degree of freedom."""
    members: dict[int, list[int]] = {}
    for v, group in enumerate(groups):
        members.setdefault(group, []).append(v)
    parts, freedom = members.values(), len(groups) - len(members)
    totals = [[sum(map(x.__getitem__, part)) for part in parts] for x in columns]

    def covariance(i: int, j: int) -> Fraction:
        of_means = map(Fraction, map(mul, totals[i], totals[j]), map(len, parts))
        return Fraction(sum(map(mul, columns[i], columns[j])) - sum(of_means), freedom)

    return ([covariance(i, j) for j in range(i + 1)] for i in range(len(columns)))


def mahalanobis(
    columns: Sequence[Sequence[int]], scale: int, groups: Sequence[int] = ()
) -> tuple[Metric, list[Decimal]]:
    """The metric, and how much of each column's variance those before it leave.

    The covariance is the sample's, or is pooled within any `groups`. If it is L·Lᵀ, a
    place is L⁻¹ times the row. So equal differences get equal lengths.
    """
    covariances = _covariances(columns, groups or [0] * len(columns[0]))
    lower: list[list[Decimal]] = []
    inverse: list[list[Decimal]] = []
    left = []
    with localcontext(Context(prec=120)):
        for i, exact in enumerate(covariances):
            row: list[Decimal] = []
            for j, x in enumerate(exact):
                covariance = Decimal(x.numerator) / x.denominator
                rest = covariance - sum(map(mul, row, lower[j] if j < i else row))
                if j == i and rest <= covariance * DEPENDENT:
                    raise Dependent(i)
                row.append(rest / lower[j][j] if j < i else rest.sqrt())
            left.append(rest / covariance)
            lower.append(row)
            sums = (sum(row[k] * inverse[k][j] for k in range(j, i)) for j in range(i))
            inverse.append([*(-x / row[i] for x in sums), 1 / row[i]])
        # A hair more, so that a distance of exactly a half rounds up, as others do.
        unit = Decimal(SIGMA + SIGMA // 10**35)
        finer = max(max(column) - min(column) for column in columns).bit_length()
        matrix = [[int(x * unit * 2**finer) for x in row] for row in inverse]
    rows = zip(*columns, strict=True)
    whitened = [[sum(map(mul, w, x)) >> finer for w in matrix] for x in rows]
    return Euclidean(whitened, Fraction(scale, SIGMA)), left

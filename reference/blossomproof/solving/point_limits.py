"""How many points each question takes, before its time grows out of hand."""

from collections import Counter

from blossomspec import InputError
from blossomspec.question.points import Points

from ..limits import Limits, how_to_raise


def refuse_too_many(points: Points, limits: Limits, is_curve: bool) -> None:
    n, sizes = len(points.labels), Counter(points.groups).most_common(2)
    second = sizes[1][1] if sizes[1:] else 0
    bounds = [
        (is_curve, "points for a curve", n, 100_000),
        (points.maximize, "points for the greatest weight", n, 20_000),
        (is_curve, "points in the second largest group", second, 1_000),
        (True, "points in the second largest group", second, 20_000),
    ]
    if limits.points:
        bounds = [(True, "points", n, limits.points)]
    for applies, what, count, most in bounds:
        if applies and count > most:
            raise InputError(
                f"{count:,} {what} are more than the limit of {most:,}; "
                + how_to_raise("points")
            )

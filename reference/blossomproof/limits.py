"""How much input is accepted. A size is checked before memory is spent on it."""

from collections import Counter
from dataclasses import dataclass, fields

from blossomspec.errors import InputError
from blossomspec.exact import num
from blossomspec.question.points import Points
from blossomspec.stored.fields import MAX_DIGITS


class TooLarge(InputError):
    """The input is past a limit, and the message says how to raise that."""


@dataclass(frozen=True)
class Limits:
    """The largest input that is accepted. Pass it as `limits` to `read` or `Graph`.

    `nodes` and `edges` limit the graph, and `megabytes` limits a file once it is
    decompressed. `digits` limits each weight, and the common denominator of all
    weights. `points`, if given, replaces the default limits on the number of points,
    which depend on the problem.
    """

    nodes: int = 2_000_000
    edges: int = 20_000_000
    megabytes: int = 512
    digits: int = 5_000
    points: int | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is not field.default and (not isinstance(value, int) or value < 1):
                raise InputError(f"the limit on {field.name} must be a positive int")

    @property
    def stored_digits(self) -> int:
        # Dual values are sums of weights, so stored files need more room.
        return max(MAX_DIGITS, 4 * self.digits)

    def check(self, what: str, count: int, place: str = "") -> None:
        limit = getattr(self, what)
        if count > limit:
            amount = f"{count:,}" if count < 10**30 else f"{num(count)[:9]}..."
            raise TooLarge(
                f"{place + ': ' if place else ''}{amount} {what} are more than the "
                f"limit of {limit:,}; {how_to_raise(what)}"
            )

    def _check_points(self, points: Points, is_curve: bool) -> None:
        """Each question takes so many, before its time grows out of hand."""
        n, sizes = len(points.labels), Counter(points.groups).most_common(2)
        second = sizes[1][1] if sizes[1:] else 0
        bounds = [
            (is_curve, "points for a curve", n, 100_000),
            (points.maximize, "points for the greatest weight", n, 20_000),
            (is_curve, "points in the second largest group", second, 1_000),
            (True, "points in the second largest group", second, 20_000),
        ]
        if self.points:
            bounds = [(True, "points", n, self.points)]
        for applies, what, count, most in bounds:
            if applies and count > most:
                raise InputError(
                    f"{count:,} {what} are more than the limit of {most:,}; "
                    + how_to_raise("points")
                )


def how_to_raise(what: str) -> str:
    return f"raise it with --max-{what}, or Limits({what}=...) in Python"


DEFAULT_LIMITS = Limits()

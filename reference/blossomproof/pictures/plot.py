"""A curve as SVG: the weight by size, and below it the marginal weight."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import Any

from blossomspec.exact import Number, num

from ..wording import readable

_WIDTH, _PANEL, _LEFT, _RIGHT, _TOP, _BOTTOM = 720, 250, 84, 28, 44, 46
_STYLE = """
.bp-plot { font: 13px system-ui, sans-serif; fill: #222 }
.bp-plot .title { font-size: 15px; font-weight: 600 }
.bp-plot .grid { stroke: #ddd }
.bp-plot .line { stroke: #00695c; stroke-width: 2; fill: none }
.bp-plot circle { fill: #00695c }
"""


def plot(weights: list[Any], marginals: list[Any], maximize: bool) -> str:
    """A size that is not possible has None."""
    best, most = "Greatest" if maximize else "Least", len(weights) - 1
    panels = (
        (f"{best} total weight", dict(enumerate(weights))),
        ("Marginal weight: what the last pair adds", dict(enumerate(marginals, 1))),
    )
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="bp-plot" role="img" '
        f'viewBox="0 0 {_WIDTH} {2 * _PANEL}" width="{_WIDTH}">',
        f"<title>{best} weight and marginal weight for 0 to {most} pairs</title>",
        f'<style>{_STYLE}</style><rect width="100%" height="100%" fill="white"/>',
    ]
    for i, (title, points) in enumerate(panels):
        known = {k: w for k, w in points.items() if w is not None}
        parts += _panel(title, known, most, i * _PANEL)
    return "\n".join([*parts, "</svg>\n"])


def _panel(title: str, points: dict[int, Number], most: int, top: int) -> Iterator[str]:
    ticks = ticks_over(min([0, *points.values()]), max([0, *points.values()]), 4)
    low, span, floor_y = ticks[0], ticks[-1] - ticks[0], top + _PANEL - _BOTTOM

    def x(k: Number) -> str:
        return f"{_LEFT + float(k) / (most or 1) * (_WIDTH - _LEFT - _RIGHT):.1f}"

    def y(w: Number) -> str:
        # Divided exactly first, since a weight may be beyond any float.
        return f"{floor_y - float((w - low) / span) * (_PANEL - _TOP - _BOTTOM):.1f}"

    yield f'<text class="title" x="{_LEFT}" y="{top + 26}">{title}</text>'
    for tick in ticks:
        yield f'<path class="grid" d="M{_LEFT} {y(tick)}H{_WIDTH - _RIGHT}"/>'
        yield (
            f'<text x="{_LEFT - 10}" y="{y(tick)}" dy="4" '
            f'text-anchor="end">{short(tick)}</text>'
        )
    for k in map(floor, ticks_over(0, max(most, 8), 8)):
        if k <= most:
            yield f'<text x="{x(k)}" y="{floor_y + 20}" text-anchor="middle">{k}</text>'
    yield (
        f'<text x="{_WIDTH // 2 + 28}" y="{floor_y + 38}" '
        'text-anchor="middle">pairs</text>'
    )
    # Where sizes share a pixel, one of them is enough.
    columns = {round(float(x(k))): f"{x(k)},{y(w)}" for k, w in points.items()}
    yield f'<polyline class="line" points="{" ".join(columns.values())}"/>'
    if most <= 60:
        for k, w in points.items():
            yield (
                f'<circle cx="{x(k)}" cy="{y(w)}" r="3.5"><title>{k}: '
                f"{readable(w)}</title></circle>"
            )


def ticks_over(low: Number, high: Number, about: int) -> list[Fraction]:
    """Round numbers that cover the range, a step of 1, 2 or 5 times 10ⁿ apart."""
    high = high if high > low else low + 1
    rough = Fraction(high - low, about)
    unit = Fraction(10) ** (len(num(rough.numerator)) - len(num(rough.denominator)) - 1)
    step = next(unit * m for m in (1, 2, 5, 10, 20, 50, 100) if unit * m >= rough)
    return [step * i for i in range(floor(low / step), ceil(high / step) + 1)]


def short(x: Fraction) -> str:
    text = readable(x)
    return text if len(text) <= 9 else f"{Decimal(text):.1e}"

"""Points as SVG, with their pairs, and rings round those that are left out."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from html import escape
from itertools import product

from blossomspec import InputError, Instance
from blossomspec.exact import label_text
from blossomspec.paper.graphs import partners
from blossomspec.question.instance import UnknownNode

from ..inputs.edges import AsRead, Cloud, Point
from ..wording import counted, printable
from .placement import in_one_piece, narrowing
from .plot import short, ticks_over

_WIDTH, _HEIGHT, _LEAST = 640, 600, 200  # of the frame, at most and at least
_LEFT, _RIGHT, _TOP, _BOTTOM, _PAD = 84, 28, 68, 50, 22
_NAMED, _LONGEST = 60, 24  # the most points that get a name, and its most letters
_COLOURS = ("#263238", "#1e88e5", "#8e24aa", "#b8860b")
_STYLE = """
.bp-points { font: 13px system-ui, sans-serif; fill: #222 }
.bp-points .title { font-size: 15px; font-weight: 600 }
.bp-points .name { font-size: 11px; stroke: white; stroke-width: 3 }
.bp-points .name { paint-order: stroke }
.bp-points path { fill: none; stroke-linecap: round }
.bp-points .grid { stroke: #e6e6e6 }
.bp-points .pairs { stroke: #26a69a }
.bp-points .out { fill: none; stroke: #d84315 }
"""


class _Scale:
    """From one coordinate to pixels."""

    def __init__(self, values: Sequence[float]) -> None:
        self.low, self.high = (Fraction(f(values, default=0)) for f in (min, max))
        self.span = self.high - self.low

    def fit(self, start: int, length: float, used: float) -> None:
        """The values take the middle part of the length, which may run backwards."""
        self.middle, self.used = start + length / 2, used
        self.half = float(self.span / 2) or 1.0
        self.centre = float(self.low + self.span / 2)
        self.shown = Fraction(self.half) * Fraction(abs(length / (used or length)))

    def __call__(self, x: float | Fraction) -> float:
        return round(self.middle + (x - self.centre) / self.half * self.used / 2, 2)

    def ticks(self, about: int) -> list[Fraction]:
        if not self.span:
            return [Fraction(repr(self.centre))]
        low, high = (Fraction(self.centre) + s * self.shown for s in (-1, 1))
        return [x for x in ticks_over(low, high, about) if low <= x <= high]


def scatter(graph: AsRead, pairs: Iterable[tuple[Hashable, Hashable]] | None) -> str:
    """With None for the pairs, it shows just the points, and none as left out."""
    at, is_bare = graph.positions or [], pairs is None
    paired = () if pairs is None else (v for e in pairs for v in e)
    try:
        ends = Instance(graph.labels, (), (), (), 1).nodes(paired)
    except UnknownNode as error:
        raise InputError(str(error)) from None
    cloud, n = graph if isinstance(graph, Cloud) else None, len(at)
    view, axes = (cloud.view, cloud.axes) if cloud else ("plane", ("x", "y"))
    at = in_one_piece(at) if view == "map" else at
    x, y, height = _frame(at, view)
    spots = [(x(a), y(b)) for a, b in at]
    left = [] if is_bare else sorted(set(range(n)).difference(ends))
    title = f"{counted(len(ends) // 2, 'pair')} among " * (not is_bare)
    title += counted(n, "point")
    title += f", on the first 2 of {len(axes)} coordinates" * (len(axes) > 2)
    size = min(7.0, max(0.6, 140 / (n or 1) ** 0.5))  # of a dot
    whole = _LEFT + _WIDTH + _RIGHT, _TOP + height + _BOTTOM
    links = list(zip(ends[::2], ends[1::2], strict=True))
    lines = "".join("M{} {}L{} {}".format(*spots[u], *spots[v]) for u, v in links)
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" class="bp-points" role="img" '
        f'viewBox="0 0 {whole[0]} {whole[1]}" width="{whole[0]}">',
        f"<title>{title}{f'; {len(left):,} left out' * (not is_bare)}</title>",
        f'<style>{_STYLE}</style><rect width="100%" height="100%" fill="white"/>',
        f'<text class="title" x="{_LEFT}" y="26">{title}</text>',
        *_axes(x, y, height, [*axes, "row"], _longitude if view == "map" else short),
        f'<path class="pairs" stroke-width="{min(size, 2.5):.1f}" d="{lines}"/>',
    ]
    names = cloud.groups.names if cloud and cloud.groups else []
    names = names if len(names) <= len(_COLOURS) else []
    groups = cloud.points.groups if cloud and names else [0] * n
    for group, colour in enumerate(_COLOURS[: len(names) or 1]):
        own = (spot for spot, g in zip(spots, groups, strict=True) if g == group)
        parts.append(_dots(own, colour, size if size > 2.5 else 0.7 * size))
    ring = size + 1 if 20 * len(left) > n else max(size + 1, 4)
    parts += (_ring(spots[v], ring, graph.labels[v]) for v in left)
    if n <= _NAMED:
        parts += _names(spots, partners(links), graph.labels)
    legend = _legend(names, None if is_bare else len(left))
    return "\n".join([*parts, *legend, "</svg>\n"])


def _longitude(x: Fraction) -> str:
    return short(x - 360 * (x > 180))


def _frame(at: list[Point], view: str) -> tuple[_Scale, _Scale, int]:
    """Both axes have one scale, unless they measure unlike things."""
    x, y = _Scale([a for a, _ in at]), _Scale([b for _, b in at])
    wide, tall = _WIDTH - 2.0 * _PAD, _HEIGHT * 0.7
    if view != "free":
        across = x.span * Fraction(narrowing(at) if view == "map" else 1)
        unit = max(across / int(wide), y.span / (_HEIGHT - 2 * _PAD)) or 1
        wide, tall = float(across / unit), float(y.span / unit)
    height = max(_LEAST, round(tall) + 2 * _PAD)
    x.fit(_LEFT, _WIDTH, wide)
    y.fit(_TOP + height, -height, -tall)
    return x, y, height


def _axes(
    x: _Scale,
    y: _Scale,
    height: int,
    names: list[str],
    shown: Callable[[Fraction], str],
) -> Iterator[str]:
    bottom, middle = _TOP + height, 'text-anchor="middle"'
    for tick in x.ticks(7):
        yield f'<path class="grid" d="M{x(tick)} {_TOP}V{bottom}"/>'
        yield f'<text x="{x(tick)}" y="{bottom + 18}" {middle}>{shown(tick)}</text>'
    for tick in y.ticks(height // 80 + 1):
        yield f'<path class="grid" d="M{_LEFT} {y(tick)}h{_WIDTH}"/>'
        yield (
            f'<text x="{_LEFT - 8}" y="{y(tick)}" dy="4" '
            f'text-anchor="end">{short(tick)}</text>'
        )
    yield f'<text x="{x.middle}" y="{bottom + 40}" {middle}>{_text(names[0])}</text>'
    yield (
        f'<text transform="translate(16 {y.middle}) rotate(-90)" {middle}>'
        f"{_text(names[1])}</text>"
    )


def _text(label: Hashable) -> str:
    text = printable(label_text(label))
    return escape(text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…")


def _dots(spots: Iterable[Point], colour: str, size: float) -> str:
    path = "".join(f"M{x} {y}h0" for x, y in spots)
    return f'<path stroke="{colour}" stroke-width="{size:.1f}" d="{path}"/>'


def _ring(spot: Point, radius: float, label: Hashable) -> str:
    return (
        f'<circle class="out" cx="{spot[0]}" cy="{spot[1]}" r="{radius:.1f}" '
        f'stroke-width="{radius / 5:.1f}"><title>{_text(label)}</title></circle>'
    )


def _names(
    spots: list[Point], mate: dict[int, int], labels: Sequence[Hashable]
) -> Iterator[str]:
    """Each at a corner that is free, and if it can be, away from its line."""
    taken = [(x - 4, y + 6, 8) for x, y in spots]  # left end, baseline and width
    for v, ((x, y), text) in enumerate(zip(spots, map(_text, labels), strict=True)):
        (far_x, far_y), width = spots[mate.get(v, v)], 7 * len(text)
        lefts = [x + 7, x - 7 - width][:: -1 if far_x > x else 1]
        bases = [y - 6, y + 14][:: -1 if far_y < y else 1]
        crowding = {
            (a, b): 9 * (not _LEFT < a < _LEFT + _WIDTH + _RIGHT - width)
            + sum(abs(b - t) < 11 and s - width < a < s + w for s, t, w in taken)
            for a, b in product(lefts, bases)
        }
        left, base = min(crowding, key=crowding.__getitem__)
        taken.append((left, base, width))
        side = 'dx="-7" text-anchor="end"' if left < x else 'dx="7"'
        yield f'<text class="name" x="{x}" y="{base:.2f}" {side}>{text}</text>'


def _legend(groups: Sequence[str], left: int | None) -> Iterator[str]:
    if left is not None:
        yield f'<path class="pairs" stroke-width="3" d="M{_LEFT} 48h18"/>'
        yield f'<text x="{_LEFT + 26}" y="52">pair</text>'
        yield _ring((_LEFT + 82, 48), 6, "left out")
        yield f'<text x="{_LEFT + 94}" y="52">left out: {left:,}</text>'
    for i, (name, colour) in enumerate(zip(groups, _COLOURS, strict=False)):
        x = _LEFT + 215 + i * (440 // len(groups))
        yield _dots([(x, 48)], colour, 7)
        yield f'<text x="{x + 10}" y="52">{_text(name[: 54 // len(groups)])}</text>'

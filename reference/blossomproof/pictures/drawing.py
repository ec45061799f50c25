"""A graph as SVG, in the player's look: its marks, its text, and the page round them.

Slides take only plain SVG, so each element has its own colours, and no style sheet.
"""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import product
from math import dist
from textwrap import wrap
from typing import NamedTuple
from unicodedata import combining, east_asian_width

from ..inputs.edges import Point

INK, PAPER, FAINT, COVERED = "#1d2327", "#fff", "#66717a", "#cfd6db"
SIDES = {1: "#00695c", -1: "#a84300"}  # the colours of 𝒯 and 𝒮
# For each kind of edge: its colour, its width among nodes and among dots, its dashes.
_EDGES = {
    "changed": ("#ffd966", 17, 12, None),
    "slack": (FAINT, 1.5, 1.2, "2 5"),
    "unused": ("#a9b2ba", 1.3, 1, None),
    "forbidden": ("#c62828", 2, 1.6, "7 5"),
    "tight": (INK, 2, 1.4, None),
    "matched": (INK, 7, 5, None),
    "forced": ("#6f52a3", 9, 7, None),
}
_SHARES = sorted((x / 100 for x in range(11, 90, 3)), key=lambda x: abs(x - 0.5))
_MARGIN, _LEAST_WIDTH, _MOST_LINES = 20, 640, 6

Segment = tuple[Point, Point]
Legend = Sequence[tuple[str, str]]  # each mark, drawn round (0, 0), and what it means


def element(tag: str, content: str = "", /, **attributes: object) -> str:
    """The content is markup. Only `text` takes what a user wrote."""
    given = "".join(
        f' {name.replace("_", "-")}="{round(x, 2) if isinstance(x, float) else x}"'
        for name, x in attributes.items()
        if x is not None
    )
    return f"<{tag}{given}>{content}</{tag}>" if content else f"<{tag}{given}/>"


def group(kind: str, *parts: str) -> str:
    return f'<g class="{kind}">{"".join(parts)}</g>'


def text(
    words: str,
    at: Point,
    size: float,
    anchor: str = "middle",
    is_bold: bool = False,
    has_halo: bool = False,
) -> str:
    place = {"x": at[0], "y": at[1] + 0.35 * size, "text_anchor": anchor}
    font = {"font_size": size, "font_weight": "bold" if is_bold else None}
    # Few renderers know `paint-order`, so the halo is a copy underneath.
    halo = {"fill": PAPER, "stroke": PAPER, "stroke_width": 3.5, "aria_hidden": "true"}
    layers = [halo] * has_halo + [{"fill": INK}]
    return "".join(element("text", escape(words), **place, **font, **x) for x in layers)


def width_of(words: str, size: float) -> float:
    """A generous guess, since the reader's font is not known."""

    def em(letter: str) -> float:
        if east_asian_width(letter) in "WF" or letter in "MWmw@…":
            return 1
        if letter in "ijlft.,:;' ":
            return 0.38
        return 0 if combining(letter) else 0.76 if letter.isupper() else 0.67

    return size * sum(map(em, words))


def line(kind: str, ends: Segment, is_roomy: bool) -> str:
    (x1, y1), (x2, y2) = ends
    colour, wide, narrow, dashes = _EDGES[kind]
    place, width = (
        {"x1": x1, "y1": y1, "x2": x2, "y2": y2},
        wide if is_roomy else narrow,
    )
    look = {
        "class": kind,
        "stroke_dasharray": dashes,
        "stroke_linecap": "round" if kind == "changed" else None,
    }
    drawn = element("line", **place, **look, stroke=colour, stroke_width=width)
    if kind == "forced":  # Colour only repeats what the line says.
        drawn += element("line", **place, stroke=PAPER, stroke_width=width / 4)
    return drawn


def node(at: Point, r: float, fill: str, side: int = 0, colour: str = INK) -> str:
    """A diamond in 𝒯, a square in 𝒮, and otherwise a circle."""
    (x, y), colour = at, SIDES.get(side, colour)
    width = 2.5 if colour != INK and r > 5 else 1.5
    look = {"class": "node", "fill": fill, "stroke": colour, "stroke_width": width}
    if side == 1:
        return element("path", d=diamond(at, 1.3 * r), **look)
    if side == -1:
        return element("rect", x=x - r, y=y - r, width=2 * r, height=2 * r, **look)
    return element("circle", cx=x, cy=y, r=r, **look)


def diamond(at: Point, r: float) -> str:
    r = round(r, 2)
    return f"M{at[0] - r:.2f} {at[1]:.2f}l{r} {r}l{r} {-r}l{-r} {-r}z"


def disc(at: Point, r: float) -> str:
    r = round(r, 2)
    arc = f"a{r} {r} 0 0 0"
    return f"M{at[0] - r:.2f} {at[1]:.2f}{arc} {2 * r} 0{arc} {-2 * r} 0z"


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, at: Point, width: float, height: float) -> "Box":
        x, y = at
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def spanning(cls, boxes: Iterable["Box"]) -> "Box":
        every = [*boxes] or [cls(0, 0, 0, 0)]
        lefts, tops, rights, bottoms = zip(*every, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def meets(self, other: "Box") -> bool:
        is_across = self.left < other.right and other.left < self.right
        return is_across and self.top < other.bottom and other.top < self.bottom

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def is_crossed(self, ends: Segment) -> bool:
        (x, y), (x2, y2) = ends
        left, top, right, bottom = self
        # They meet unless they are apart along x, along y, or across the line.
        a, b = left + right - x - x2, top + bottom - y - y2
        off = abs((x2 - x) * b - (y2 - y) * a)
        dx, dy, width, height = abs(x2 - x), abs(y2 - y), right - left, bottom - top
        is_near = abs(a) < width + dx and abs(b) < height + dy
        return is_near and off < dx * height + dy * width


def name_tag(words: str, box: Box, size: float, at: Point) -> str:
    """In the box that `Room.beside` found, as close to its node as can be."""
    x = min(max(at[0], box.left), box.right)
    anchor = "start" if x > at[0] else "end" if x < at[0] else "middle"
    return text(words, (x, box.centre[1]), size, anchor, has_halo=True)


class Room:
    """Finds places for text that cover no node and no other text, and few `lines`."""

    def __init__(self, taken: Iterable[Box], lines: Iterable[Segment]) -> None:
        self.taken, self.lines = list(taken), list(lines)

    def _best(self, boxes: Iterable[Box], lines: list[Segment]) -> Box | None:
        def crowding(box: Box) -> tuple[int, int]:
            near = list(filter(box.grown(7).is_crossed, lines))
            return sum(map(box.is_crossed, near)), len(near)

        free = (box for box in boxes if not any(map(box.meets, self.taken)))
        return min(free, key=crowding, default=None)

    def beside(self, words: str, size: float, at: Point, gap: float) -> Box | None:
        width = width_of(words, size)
        dx, dy = width / 2 + gap, size / 2 + gap
        ways = [(0, -1), (0, 1), (1, 0), (-1, 0), *product((1, -1), (-1, 1))]
        centres = ((at[0] + a * dx, at[1] + b * dy) for a, b in ways)
        box = self._best((Box.around(p, width, size) for p in centres), self.lines)
        self.taken += [box] if box else []
        return box

    def weight(self, words: str, size: float, ends: Segment, is_strict: bool) -> str:
        """On its edge, or else it is empty. If it `is_strict`, on no other edge."""
        (x, y), (x2, y2) = ends
        width, height = width_of(words, size) + 6, size + 3
        centres = ((x + (x2 - x) * t, y + (y2 - y) * t) for t in _SHARES)
        others = [other for other in self.lines if other != ends]
        box = self._best((Box.around(p, width, height) for p in centres), others)
        if not box or dist(*ends) < width + 30:
            return ""
        if is_strict and any(map(box.grown(-3).is_crossed, others)):
            return ""
        self.taken.append(box)
        place = {"x": box.left, "y": box.top, "width": width, "height": height}
        plate = element("rect", **place, rx=7, fill=PAPER)
        return group("weight", plate, text(words, box.centre, size, is_bold=True))


class Page:
    """A caption above the box, and a legend below. Any of `captions` will fit."""

    def __init__(
        self, box: Box, captions: Iterable[Sequence[str]], legend: Legend
    ) -> None:
        self.box, self.width = box, round(box.right - box.left) + 2 * _MARGIN
        self.width = max(self.width, _LEAST_WIDTH)
        self.size = round(min(20, self.width / 42))  # of the caption's letters
        lines = max(len(self._lines(caption)) for caption in captions)
        self.top = round(_MARGIN + 1.35 * self.size * lines)
        self.bottom = self.top + round(box.bottom - box.top) + _MARGIN
        self.height = self.bottom
        self.legend = list(self._legend(legend))

    def _lines(self, caption: Sequence[str]) -> list[str]:
        lines = []
        for words in filter(None, caption):
            fits = (self.width - 2 * _MARGIN) / width_of(words, self.size) * len(words)
            lines += wrap(words, int(fits), max_lines=_MOST_LINES, placeholder=" …")
        return lines

    def _legend(self, legend: Legend) -> Iterator[str]:
        """The page grows by each row that this needs."""
        x, size = float(self.width), self.size - 2
        for mark, words in legend:
            width = 46 + 0.92 * width_of(words, size)
            if x + width > self.width:
                x, self.height = _MARGIN, self.height + 28
            place = f"translate({x + 12:.0f} {self.height - 18})"
            yield element(
                "g", mark + text(words, (19, 0), size, "start"), transform=place
            )
            x += width

    def svg(self, caption: Sequence[str], parts: Iterable[str]) -> str:
        """The caption is in paragraphs, and the first is its heading."""
        box, width, height = self.box, self.width, self.height + 8
        dx, dy = width / 2 - box.centre[0], self.top + _MARGIN / 2 - box.top
        lines = (
            text(words, (_MARGIN, 22 + 1.35 * self.size * i), self.size, "start", not i)
            for i, words in enumerate(self._lines(caption))
        )

        def blank(top: int, bottom: int) -> str:
            return element("rect", y=top, width=width, height=bottom - top, fill=PAPER)

        content = [
            element("title", escape(" ".join(filter(None, caption)))),
            blank(0, height),
            f'<g class="graph" transform="translate({dx:.2f} {dy:.2f})">',
            *filter(None, parts),
            "</g>",
            blank(0, self.top),  # A lone point's moat may reach beyond the box.
            blank(self.bottom, height),
            *lines,
            *self.legend,
        ]
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" role="img" '
            f'viewBox="0 0 {width} {height}" width="{width}" height="{height}" '
            'font-family="sans-serif" stroke-linejoin="round">\n'
            + "\n".join(content)
            + "\n</svg>\n"
        )

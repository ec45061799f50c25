"""A run as one SVG for each step. It draws the frames that the player draws."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from blossomspec import Instance
from blossomspec.paper.judge import Judge
from blossomspec.paper.state import State

from ..inputs.edges import Point
from ..reports.brief import short_names, short_number
from .drawing import (
    COVERED,
    FAINT,
    INK,
    PAPER,
    SIDES,
    Box,
    Legend,
    Page,
    Room,
    diamond,
    disc,
    element,
    group,
    line,
    name_tag,
    node,
    text,
    width_of,
)
from .frames import Canvas, Data
from .narration import sentence

_BLOSSOMS, _BANDS, _BANK = ("#f3edfa", "#e6eefb"), ("#eee4fa", "#d9c9f0"), "#6f52a3"
_MOATS = {0: "#dde7f0", 1: "#c2ebe2", -1: "#fddcc2"}
_SETS = {0: "", 1: ", in T", -1: ", in S"}
_PLAIN = str.maketrans("𝒯𝒮", "TS")  # Few fonts have the script letters.
_VALUED = 40  # the most dots that get their values


def slides(
    G: Instance, run: Iterable[State], positions: Sequence[Point] | None
) -> list[str]:
    canvas = Canvas(G := replace(G, labels=short_names(G.labels, 14)), positions)
    frames = [
        canvas.frame(s, sentence(s, of_moats=bool(canvas.moats)), {})
        for s in map(Judge(G).observe, run)
    ]
    captions = [
        (f"Step {i} of {len(frames)}, {x['kind']}.", x["text"].translate(_PLAIN))
        for i, x in enumerate(frames, 1)
    ]
    scene = _Scene(canvas, frames)
    page = Page(Box.spanning(scene.extent()), captions, scene.legend())
    return list(map(page.svg, captions, map(scene.drawn, frames)))


class _Scene:
    """What all steps share, so that nothing jumps from one slide to the next."""

    def __init__(self, canvas: Canvas, frames: list[Data]) -> None:
        self.data, self.frames = canvas.data(), frames
        self.at, self.moats, self.is_roomy = canvas.at, canvas.moats, canvas.is_roomy
        self.names: list[str] = [name for name, _, _ in self.data["nodes"]]
        is_few = len(self.at) <= 30
        self.r, self.size = self.data["radius"] or (6 if is_few else 4), 13 + 3 * is_few
        self.has_values = not self.moats and len(self.at) <= _VALUED
        self.prefix = "π=" * all(len(x) <= 3 for frame in frames for x in frame["pi"])
        self.ends = [(self.at[u], self.at[v]) for u, v, _ in self.data["edges"]]
        lines = (self.ends[i] for i in {i for x in frames for i in self._kinds(x)})
        room = Room((Box.around(p, 2 * self.r, 2 * self.r) for p in self.at), lines)
        self.places = [self._place(v, room) for v in range(len(self.at))]
        self.taken = room.taken

    def _place(self, v: int, room: Room) -> Box | None:
        """Where a node's name goes, if anywhere."""
        if self.is_roomy:
            x, y = self.at[v]
            room.taken.append(Box.around((x, y - 9), width_of(self.names[v], 18), 18))
            return room.taken[-1]
        longest = max((self._tag(frame, v) for frame in self.frames), key=len)
        return room.beside(longest, self.size, self.at[v], 1.3 * self.r + 2)

    def _tag(self, frame: Data, v: int) -> str:
        return self.names[v] + f" π={short_number(frame['pi'][v])}" * self.has_values

    def extent(self) -> Iterator[Box]:
        yield from self.taken
        yield from (Box.around(p, 2.8 * self.r, 2.8 * self.r) for p in self.at)
        for frame in self.frames:
            yield from self._blossom_values(frame)
            if self.moats:
                scale, most = self.moats["scale"], self.data["width"]
                for p, total in zip(self.at, _banks(frame)[0], strict=True):
                    across = min(2 * abs(total) * scale + 8, most)
                    yield Box.around(p, across, across)
            for b in () if self.moats else frame["blossoms"]:
                across = 2 * b["reach"] + 6
                yield from (Box.around(self.at[v], across, across) for v in b["nodes"])

    def _blossom_values(self, frame: Data) -> dict[Box, str]:
        """Each takes the first free place above its rim."""
        values: dict[Box, str] = {}
        for blossom, side in reversed(_blossoms(frame)) if self.has_values else ():
            points = [self.at[v] for v in blossom["nodes"]]
            top = min(y for _, y in points)
            highest = [x for x, y in points if y < top + 1]
            x, y = (min(highest) + max(highest)) / 2, top - blossom["reach"] - 13
            words = f"π={short_number(blossom['pi'])}{_SETS[side]}"
            boxes = (
                Box.around((x, y - up), width_of(words, 15), 16) for up in count(0, 4)
            )
            taken = [*self.taken, *values]
            values[next(x for x in boxes if not any(map(x.meets, taken)))] = words
        return values

    def drawn(self, frame: Data) -> Iterator[str]:
        values = self._blossom_values(frame)
        if self.moats:
            yield from self._moats(frame, self.moats)
        for b, side in () if self.moats else _blossoms(frame):
            yield _blossom(b["path"], b["reach"], b["level"], side)
        yield from self._edges(frame, [*self.taken, *values])
        yield from self._nodes(frame)
        for box, words in values.items():
            yield text(words, box.centre, 15, is_bold=True, has_halo=True)

    def _moats(self, frame: Data, moats: Data) -> Iterator[str]:
        """Outer moats are painted first, so that of each just a band is left."""
        shape, scale = disc if moats["shape"] == "disc" else diamond, moats["scale"]
        inner: set[int] = set()
        for (b, side), ends in zip(_blossoms(frame), _banks(frame)[1], strict=True):
            path = "".join(
                shape(self.at[v], max(0, x) * scale) for v, x in ends.items()
            )
            yield _band(path, b["level"], side, inner.isdisjoint(ends))
            inner.update(ends)
        for p, width, side in zip(self.at, frame["widths"], frame["side"], strict=True):
            if width:
                yield _moat(shape(p, abs(width) * scale), side, width < 0)

    def _kinds(self, frame: Data) -> dict[int, str]:
        """The kind of each edge that is drawn, by its number."""
        slack = range(len(self.ends) if self.data["showAllEdges"] else 0)
        layers = (
            ("slack", slack),
            ("tight", frame["tight"]),
            ("matched", frame["matched"]),
        )
        return {i: kind for kind, edges in layers for i in edges}

    def _edges(self, frame: Data, taken: list[Box]) -> Iterator[str]:
        kinds, ends = self._kinds(frame), self.ends
        for i in filter(kinds.__contains__, frame["changed"]):
            yield line("changed", ends[i], self.is_roomy)
        yield from (line(kind, ends[i], self.is_roomy) for i, kind in kinds.items())
        room = Room(taken, (ends[i] for i in kinds))
        size, digits = (17, 8) if self.is_roomy else (13, 6)
        for i, kind in kinds.items() if self.data["showWeights"] else ():
            # Among moats, a number on every edge would hide them.
            if not self.moats or kind == "matched" or i in frame["changed"]:
                weight = short_number(self.data["edges"][i][2], digits)
                yield room.weight(weight, size, ends[i], is_strict=kind == "slack")

    def _nodes(self, frame: Data) -> Iterator[str]:
        covered = {v for i in frame["matched"] for v in self.data["edges"][i][:2]}
        sides = list(frame["side"])
        for b, side in _blossoms(frame):
            for v in () if self.is_roomy else b["nodes"]:
                sides[v] = sides[v] or side
        for v, p in enumerate(self.at):
            yield node(p, self.r, self._fill(v in covered), sides[v])
        for v, ((x, y), place) in enumerate(zip(self.at, self.places, strict=True)):
            if self.is_roomy:
                name, value = self.names[v], self.prefix + short_number(frame["pi"][v])
                yield text(name, (x, y - 9), 18, is_bold=True, has_halo=len(name) > 3)
                yield text(value, (x, y + 9), 14, has_halo=len(value) > 5)
            elif place:
                yield name_tag(self._tag(frame, v), place, self.size, (x, y))

    def _fill(self, is_covered: bool) -> str:
        return PAPER if not is_covered else COVERED if self.is_roomy else INK

    def legend(self) -> Legend:
        def edge(kind: str, half: int = 11) -> str:
            return line(kind, ((-half, 0), (half, 0)), self.is_roomy)

        o, r, moats = (0, 0), 7.5 if self.is_roomy else 5.5, self.moats
        is_negative = any(x < -1e-3 for frame in self.frames for x in frame["widths"])
        items = [
            (edge("matched"), "matched", True),
            (edge("tight"), "tight: moats touch" if moats else "tight", True),
            (edge("slack"), "not tight", self.data["showAllEdges"]),
            (edge("changed", 4), "changed in this step", True),
            (node(o, r, PAPER), "unmatched node", True),
            (node(o, r, self._fill(True)), "matched node", True),
            (node(o, r, PAPER, 1), "in T: π rises", True),
            (node(o, r, PAPER, -1), "in S: π falls", True),
            (_blossom("M-4 0L4 0Z", 7, 1, 0), "blossom", not moats),
            (_moat(disc(o, 10), 0, False), "a node's moat, π wide", moats),
            (_band(disc(o, 9), 1, 0, True), "a blossom's moat", moats),
            (_moat(disc(o, 9), 0, True), "a negative π", moats and is_negative),
            ("", "below each name: its π", self.is_roomy and not self.prefix),
            (
                "",
                "moats may overlap where there is no edge",
                moats and not self.data["isComplete"],
            ),
            (
                "",
                "to maximise, π belongs to the negated weights",
                self.data["maximize"],
            ),
        ]
        return [(mark, words) for mark, words, applies in items if applies]


def _blossoms(frame: Data) -> list[tuple[Data, int]]:
    """Each with its side, the outer ones first."""
    return list(zip(frame["blossoms"], frame["blossomSide"], strict=True))


def _banks(frame: Data) -> tuple[list[float], list[dict[int, float]]]:
    """How far from each node its outermost moat ends, and each blossom's moat does."""
    totals, bands = list(frame["widths"]), []
    for blossom in reversed(frame["blossoms"]):
        for v in blossom["nodes"]:
            totals[v] += blossom["width"]
        bands.append({v: totals[v] for v in blossom["nodes"]})
    return totals, bands[::-1]


def _blossom(path: str, reach: float, level: int, side: int) -> str:
    colour, rim = _BLOSSOMS[level % 2], 2 * reach + (6 if side else 3)
    look = {"fill": colour if path.endswith("Z") else "none", "stroke_linecap": "round"}
    return group(
        "blossom",
        element(
            "path", d=path, **look, stroke=SIDES.get(side, FAINT), stroke_width=rim
        ),
        element("path", d=path, **look, stroke=colour, stroke_width=2 * reach),
    )


def _band(path: str, level: int, side: int, is_outer: bool) -> str:
    bank = {"stroke": SIDES.get(side, _BANK), "stroke_width": 5 if is_outer else 1.5}
    water = element("path", d=path, fill=_BANDS[level % 2])
    return group("blossom", element("path", d=path, fill="none", **bank), water)


def _moat(path: str, side: int, is_negative: bool) -> str:
    fill, dashes = ("none", "4 3") if is_negative else (_MOATS[side], None)
    look = {"class": "moat", "fill": fill, "stroke_dasharray": dashes}
    return element("path", d=path, stroke=SIDES.get(side, FAINT), **look)

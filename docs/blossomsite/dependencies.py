"""Which statement uses which, drawn in layers as a clickable SVG."""

from graphlib import TopologicalSorter
from html import escape
from itertools import pairwise
from statistics import fmean
from textwrap import wrap

from blossomspec import CLAIMS

_BOX, _HEIGHT, _ROW, _GAP, _LANE = 136, 44, 100, 16, 8


def _arrows() -> tuple[list[tuple[str, str]], dict[str, int]]:
    """The uses that no longer chain of uses implies, and each claim's layer."""
    below: dict[str, set[str]] = {}
    layer: dict[str, int] = {}
    arrows = []
    for id in TopologicalSorter({c.id: c.uses for c in CLAIMS.values()}).static_order():
        uses = CLAIMS[id].uses
        implied = {x for used in uses for x in below[used]}
        below[id] = implied.union(uses)
        layer[id] = 1 + max((layer[used] for used in uses), default=-1)
        arrows += [(used, id) for used in uses if used not in implied]
    # A claim moves down to just above its first user, if that shortens its arrows.
    for id in reversed(layer):
        users = [layer[b] for a, b in arrows if a == id]
        if len(users) > sum(b == id for _, b in arrows):
            layer[id] = min(users) - 1
    return arrows, layer


def _columns(rows: list[list[str]], paths: list[list[str]]) -> dict[str, float]:
    """Draw each item towards its neighbours, and then push the row apart."""
    near: dict[str, list[str]] = {item: [] for row in rows for item in row}
    for a, b in (pair for path in paths for pair in pairwise(path)):
        near[a].append(b)
        near[b].append(a)
    x = {item: float(i * _BOX) for row in rows for i, item in enumerate(row)}
    for row in (rows + rows[::-1]) * 40:
        wanted = {item: fmean(x[n] for n in near[item] or [item]) for item in row}
        row.sort(key=wanted.__getitem__)
        widths = [(_BOX if item in CLAIMS else _LANE) + _GAP for item in row]
        places = [sum(widths[:i]) + width / 2 for i, width in enumerate(widths)]
        shift = fmean(wanted.values()) - fmean(places)
        x |= {item: place + shift for item, place in zip(row, places, strict=True)}
    left = min(x.values()) - _BOX / 2 - 4
    return {item: round(place - left) for item, place in x.items()}


def graph() -> str:
    arrows, layer = _arrows()
    paths = []
    for a, b in arrows:
        # A long arrow gets a lane of its own through each row that it passes.
        lanes = {f"{a} {b} {i}": i for i in range(layer[a] + 1, layer[b])}
        paths.append([a, *lanes, b])
        layer |= lanes
    rows = [[x for x in layer if layer[x] == i] for i in range(max(layer.values()) + 1)]
    x = _columns(rows, paths)
    width, height = max(x.values()) + _BOX / 2 + 4, (len(rows) - 1) * _ROW + _HEIGHT + 8
    parts = [
        f'<div class="bp-uses"><svg viewBox="0 -4 {width} {height}" '
        f'style="max-width:{width}px">'
        '<marker id="bp-head" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" '
        'markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>'
    ]
    for path in paths:
        d = f"M{x[path[0]]} {layer[path[0]] * _ROW + _HEIGHT}"
        for a, b in pairwise(path):
            top, bend = layer[b] * _ROW, layer[b] * _ROW - (_ROW - _HEIGHT) // 2
            end = x[b] + (x[a] - x[b]) / 9 * (b in CLAIMS)
            d += f"C{x[a]} {bend} {end:.0f} {bend} {end:.0f} {top}" + f"v{_HEIGHT}" * (
                b not in CLAIMS
            )
        parts.append(f'<path class="bp-arrow" d="{d}" marker-end="url(#bp-head)"/>')
    for id, claim in CLAIMS.items():
        lines, top = wrap(claim.name, 19), layer[id] * _ROW
        parts.append(
            f'<a href="{id}/" '
            f'class="bp-{claim.origin}"><title>{escape(claim.title)}</title>'
            f'<rect x="{x[id] - _BOX / 2}" y="{top}" width="{_BOX}" '
            f'height="{_HEIGHT}" rx="6"/>'
        )
        for i, line in enumerate(lines):
            y = top + _HEIGHT / 2 + 16 * i - 8 * (len(lines) - 1)
            parts.append(f'<text x="{x[id]}" y="{y}">{escape(line)}</text>')
        parts.append("</a>")
    return "".join([*parts, "</svg></div>"])

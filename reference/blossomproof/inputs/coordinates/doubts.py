"""What a table of points may have meant otherwise: one short rule for each doubt."""

import re
from collections.abc import Hashable, Iterator
from itertools import chain
from typing import NamedTuple

from blossomspec.exact import excerpt, ratio

from ...wording import listed, readable
from ..tables import words
from ..tables.cells import NUMBER, VALUES, counts_up, rise, whole_numbers
from ..tables.doubts.doubt import Doubt, Doubts, worded
from ..tables.doubts.weights import unseen
from ..tables.table import SAMPLE, Column, Table
from .cloud import Axis, Groups
from .roles import Roles, chosen, is_id

_CODES = words.IDS | {"code", "zip", "postcode", "phone"}
_SPREADS = {"sd", "std", "stdev", "stddev", "variance"}


class Read(NamedTuple):
    table: Table
    roles: Roles
    axes: list[Axis]
    labels: list[Hashable]
    groups: Groups | None

    @property
    def is_plane(self) -> bool:
        return {"x", "y"} <= {words.axis_name(c.name) for c in self.roles.axes}


def doubts(read: Read) -> Iterator[str]:
    table, roles = read.table, read.roles
    rules = [_summaries, _placeholders, _scales, _lengths, _labels, _header, _groups]
    rules += [] if table.options.columns else [_odd_axes, _lost_axes]
    used = [*roles.axes, *filter(None, [roles.label, roles.between])]
    return worded(chain(unseen(table, used), *(f(read) for f in rules)), table.options)


def _odd_axes(read: Read) -> Doubts:
    table, roles = read.table, read.roles
    as_read = chosen(table, *roles.axes)
    for c in roles.axes if len(roles.axes) > 1 and not roles.is_map else ():
        text = f"{c} is read as a coordinate, but may "
        if read.is_plane and words.axis_name(c.name) in ("x", "y", "z"):
            continue
        if _may_label(c, read):
            yield Doubt(
                text + "label the rows", {"row_labels": True}, {"row_labels": False}
            )
        elif words.plain(c.name) in words.GROUPS and len(set(c.cells)) < 5:
            flag = "ignore" if roles.between else "between"
            yield Doubt(text + "hold groups", {flag: c.full_name}, as_read)
        elif read.is_plane or _is_a_code(c):
            yield Doubt(text + "be none", {"ignore": c.full_name}, as_read)


def _may_label(c: Column, read: Read) -> bool:
    """A first column of whole numbers that differ, where no other names the rows."""
    table, label = read.table, read.roles.label
    if c.number != 1 or len(table.lines) < 5 or (label and label.number):
        return False
    if not any(table.names):
        return not table.options.in_memory and counts_up(c.cells[:SAMPLE])
    is_trait = words.mentions(c.name, words.TRAITS | words.WEIGHTS)
    return not is_trait and c.is_key and bool(whole_numbers(c.cells[:SAMPLE]))


def _is_a_code(c: Column) -> bool:
    name = words.plain(c.name)
    is_called = words.ends_in(c.name, _CODES) or name in words.THINGS - {""}
    is_key = name.endswith("id") and c.is_key and whole_numbers(c.cells[:SAMPLE])
    return bool(is_called or is_key)


def _lost_axes(read: Read) -> Doubts:
    table, roles = read.table, read.roles
    numbers = [c for c in roles.rest if c.kind in VALUES and not is_id(c, table)]
    if numbers and read.is_plane and not table.options.are_points:
        points = {"format": "points"}
        text = f"{numbers[0]} is left out, but may be a coordinate too"
        yield Doubt(text, points, points | chosen(table, *roles.axes))


def _summaries(read: Read) -> Doubts:
    for label in read.labels[-6:]:
        if isinstance(label, str) and words.plain(label) in words.TOTALS | _SPREADS:
            text = f"{excerpt(label)} is read as a point, but may sum up the others"
            yield Doubt(text, {"ignore": label}, {"row_labels": True})


def _placeholders(read: Read) -> Doubts:
    """A 999 or −99 far from all else, or 0, 0 on a map, often stands for a gap."""
    odd = []
    for axis in read.axes:
        if len(values := sorted(set(axis.values))) > 3:
            for x, rest in ((values[0], values[1:]), (values[-1], values[:-1])):
                gap = max(rest[0] - x, x - rest[-1])
                text = readable(ratio(x, axis.scale))
                pattern = "0" if read.roles.is_map else "-9+|999+"
                if gap > 3 * (rest[-1] - rest[0]) and re.fullmatch(pattern, text):
                    odd.append((axis.place(axis.values.index(x)), int(text)))
    for place, code in odd[:1]:
        text = f"{place}: {code} is read as a coordinate, but may stand for a gap"
        yield Doubt(text, {"missing": code}, {"missing": "NA"})


def _scales(read: Read) -> Doubts:
    if read.labels and not (read.is_plane or read.roles.is_map):
        spans = [(max(x.values) - min(x.values)) // x.scale + 1 for x in read.axes]
        if max(spans) > 50 * min(spans):
            text = (
                "the columns may be on unlike scales, so that the widest alone counts"
            )
            yield Doubt(text, {"metric": "mahalanobis"}, {"metric": "euclidean"})


def _lengths(read: Read) -> Doubts:
    """German has one pair of words for both."""
    axes = read.roles.axes
    if read.roles.is_map and any(words.mentions(c.name, {"breite"}) for c in axes):
        text = f"{listed(axes)} are read as degrees, but may be a length and a width"
        yield Doubt(text, {"metric": "euclidean"}, {"metric": "geographic"})


def _labels(read: Read) -> Doubts:
    table, label = read.table, read.roles.label
    if not label or label.name != "" or not table.header:
        return
    if label.number and label.kind == NUMBER and not table.sheet.delimiter:
        if not rise(label.cells[:SAMPLE]):
            text = "the header is one short, so column 1 is read as labels"
            text += ", but the header may be a title"
            yield Doubt(text, {"skip": table.header}, {"header": True})
    elif not any(table.names) and len(read.axes) > len(read.labels):
        text = "each key is read as a point, but may name a column; if so, pass a frame"
        yield Doubt(text, {}, {"row_labels": False})


def _header(read: Read) -> Doubts:
    """Years or doses may head the columns."""
    table, axes = read.table, read.axes
    if table.header or table.options.in_memory or len(read.labels) < 4 or not axes[1:]:
        return
    gaps = (
        max(min(x.values[1:]) - x.values[0], x.values[0] - max(x.values[1:]))
        - 2 * (max(x.values[1:]) - min(x.values[1:]))
        for x in axes
    )
    if rise([c.cells[0] for c in read.roles.axes]) and max(gaps) > 0:
        text = f"{table.place(0)} is read as a point, but may be a header"
        yield Doubt(text, {"header": True}, {"header": False})


def _groups(read: Read) -> Doubts:
    spelled: dict[str, str] = {}
    for name in read.groups.names if read.groups else ():
        if (other := spelled.setdefault(name.casefold(), name)) != name:
            text = f"{excerpt(other)} and {excerpt(name)} are read as two groups"
            yield Doubt(text + "; if they are one, spell them alike", {}, {})
        if re.fullmatch(r"unknown|missing|[.?]|-9+|999+", name.casefold()):
            text = f"{excerpt(name)} is read as a group, but may stand for a gap"
            yield Doubt(text, {"missing": name}, {"missing": "NA"})

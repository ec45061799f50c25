"""What a table of points may have meant otherwise: one short rule for each doubt."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from blossomspec.exact import excerpt, label_text, ratio

from ....wording import listed, readable
from ...edges import Cloud
from .. import words
from ..axes import Axes, hemispheres, is_id
from ..cells import NUMBER, VALUES, counts_up, rise, whole_numbers
from ..columns import picked, reference
from ..points import lengths
from ..view import SAMPLE, Typed, View
from .doubt import Doubt, Doubts, worded
from .weights import thousands, unseen

_CODES = words.IDS | {"code", "zip", "postcode", "phone"}
_SPREADS = {"sd", "std", "stdev", "stddev", "variance"}


class Read(NamedTuple):
    table: View
    axes: Axes
    cloud: Cloud


def doubts(table: View, axes: Axes, cloud: Cloud) -> Iterator[str]:
    if len(cloud.lines) < len(table.lines):  # Some were incomplete.
        kept = set(cloud.lines)
        table = table.without({i for i, n in enumerate(table.lines) if n not in kept})
    read = Read(table, axes, cloud)
    rules = [_summaries, _placeholders, _scales, _thousands, _degrees, _hemispheres]
    rules += [_labels, _header, _groups]
    rules += [] if table.options.columns else [_dependent, _odd_axes, _lost_axes]
    if table.options.format == "roster":
        rules = [_summaries, _groups, _first_person]
    used = [*axes.columns, *axes.labels, *axes.between, *axes.same, *axes.kinds]
    return worded(chain(unseen(table, used), *(f(read) for f in rules)), table.options)


def _dependent(read: Read) -> Doubts:
    """Rounding may leave a thousandth of the variance of a column that is a sum."""
    table, columns = read.table, read.axes.columns
    for j, share in enumerate(read.cloud.unexplained):
        if 1000 * share < 1 and len(table.lines) > len(columns) + 3:
            others = listed([c.full_name for c in columns[:j]])
            text = (
                f"{columns[j]} depends almost linearly on {others}, so its rounding "
                "errors may count "
            )
            ignore = {"ignore": columns[j].full_name}
            yield Doubt(
                text + "as much as a whole column", ignore, picked(table, *columns)
            )


def _odd_axes(read: Read) -> Doubts:
    table, axes = read.table, read.axes
    as_read = picked(table, *axes.columns)
    for c in axes.columns if len(axes.columns) > 1 and not axes.is_map else ():
        text = f"{c} is read as a coordinate, but may "
        if axes.is_plane and words.axis_name(c.name) in ("x", "y", "z"):
            continue
        if _may_label(c, read):
            yield Doubt(
                text + "label the rows", {"row_labels": True}, {"row_labels": False}
            )
        elif words.plain(c.name) in words.GROUPS and len(set(c.cells)) < 5:
            flag = "ignore" if axes.between else "between"
            yield Doubt(text + "hold groups", {flag: c.full_name}, as_read)
        elif axes.is_plane or _is_a_code(c):
            yield Doubt(text + "not be one", {"ignore": c.full_name}, as_read)


def _may_label(c: Typed, read: Read) -> bool:
    """A first column of whole numbers that differ, where no other names the rows."""
    table = read.table
    if c.number != 1 or len(table.lines) < 5 or any(x.number for x in read.axes.labels):
        return False
    if not any(table.names):
        return not table.options.in_memory and counts_up(c.cells[:SAMPLE])
    is_trait = words.mentions(c.name, words.TRAITS | words.WEIGHTS)
    return not is_trait and c.is_key and bool(whole_numbers(c.cells[:SAMPLE]))


def _is_a_code(c: Typed) -> bool:
    name = words.plain(c.name)
    is_called = words.ends_in(c.name, _CODES) or name in words.THINGS - {""}
    is_key = name.endswith("id") and c.is_key and whole_numbers(c.cells[:SAMPLE])
    return bool(is_called or is_key)


def _lost_axes(read: Read) -> Doubts:
    table, axes = read.table, read.axes
    numbers = [c for c in axes.rest if c.kind in VALUES and not is_id(c, table)]
    if numbers and axes.is_plane and not table.options.are_points:
        points = {"format": "points"}
        text = f"{numbers[0]} is left out, but may be a coordinate too"
        yield Doubt(text, points, points | picked(table, *axes.columns))


def _summaries(read: Read) -> Doubts:
    for label in read.cloud.labels[-6:]:
        if isinstance(label, str) and words.plain(label) in words.TOTALS | _SPREADS:
            text = (
                f"{excerpt(label)} is read as a point, but may be a total or another "
                "summary of the rows"
            )
            yield Doubt(text, {"ignore": label}, {"row_labels": True})


def _placeholders(read: Read) -> Doubts:
    """A 999 or −99 far from all else, or 0, 0 on a map, often stands for a gap."""
    table, axes, cloud = read
    pattern, odd = "0" if axes.is_map else "-9+|999+", []
    for c, (numbers, scale) in zip(axes.columns, cloud.coordinates, strict=True):
        if len(values := sorted(set(numbers))) > 3:
            for x, rest in ((values[0], values[1:]), (values[-1], values[:-1])):
                gap, code = max(rest[0] - x, x - rest[-1]), readable(ratio(x, scale))
                if gap > 3 * (rest[-1] - rest[0]) and re.fullmatch(pattern, code):
                    odd.append((table.lines[numbers.index(x)], c.number, int(code)))
    for line, column, value in odd[:1]:
        place = table.sheet.place(line, column)
        text = (
            f"{place}: {value} is read as a coordinate, but may stand for a missing "
            "value"
        )
        yield Doubt(text, {"missing": value}, {"missing": "NA"})


def _scales(read: Read) -> Doubts:
    axes, is_split = read.axes, "split" in read.table.settled
    if (
        read.cloud.labels
        and axes.columns
        and not (axes.is_plane or axes.is_map or is_split)
    ):
        spans = [(max(x) - min(x)) // scale + 1 for x, scale in read.cloud.coordinates]
        if max(spans) > 50 * min(spans) or len(lengths(axes.columns, read.table)) > 1:
            text = (
                "the columns may be on different scales, so that the one with the "
                "widest range decides the distances"
            )
            yield Doubt(text, {"metric": "mahalanobis"}, {"metric": "euclidean"})


def _thousands(read: Read) -> Doubts:
    """Unless some number in the table shows the mark, any column may doubt it."""
    _, axes, cloud = read
    texts = (x for c in axes.columns for x in c.cells[:SAMPLE] if type(x) is str)
    is_shown = any(re.search(r"[.,](\d\d?|\d{4,})$|^-?0[.,]", x) for x in texts)
    found = zip(axes.columns, cloud.coordinates, strict=True)
    small = (c for c, (x, scale) in found if max(x, default=0) < 1000 * scale)
    doubts = chain.from_iterable(thousands([c]) for c in small)
    return islice(doubts, 0 if is_shown or axes.is_map else 1)


def _degrees(read: Read) -> Doubts:
    table, axes, cloud = read
    if cloud.view != "map":
        return
    text = f"{listed(axes.columns)} are read as degrees north and east, but may be "
    metrics = {"metric": "euclidean"}, {"metric": "geographic"}
    if any(words.mentions(c.name, {"breite"}) for c in axes.columns):  # German for both
        yield Doubt(text + "a length and a width", *metrics)
    if "split" in table.settled and not re.search("(?i)lat|gps", axes.columns[0].name):
        order = "if the longitude is first, name the columns in the other order"
        yield Doubt(f"{text}x and y ({order})", *metrics)
    # As degrees, such places would all lie in the Gulf of Guinea.
    north, east = (
        max(map(abs, x), default=0) / scale for x, scale in cloud.coordinates
    )
    if 0 < north < 1.6 and east < 6.3 and north % 1 and "radians" not in cloud.terms:
        yield Doubt(text + "radians", {"radians": True}, {"radians": False})


def _hemispheres(read: Read) -> Doubts:
    table, axes, cloud = read
    for k, side in enumerate(hemispheres(axes.rest) if axes.is_map else ()):
        is_unsigned = not axes.signs and min(cloud.coordinates[k][0], default=-1) >= 0
        after = axes.columns[k].number + 1
        for c in (c for c in side if is_unsigned and c.number == after):
            if {label_text(x).lower()[:1] for x in c.cells[:SAMPLE]} & {"s", "w"}:
                signs = [reference(table, c), ""][:: -1 if k else 1]
                text = f"{c} is left out, but may give the hemisphere"
                yield Doubt(text, {"signs": signs}, {"ignore": c.full_name})


def _labels(read: Read) -> Doubts:
    table, labels = read.table, read.axes.labels
    for label in (c for c in labels if c.name == "" and table.header):
        if label.number and label.kind == NUMBER and not table.sheet.delimiter:
            if not rise(label.cells[:SAMPLE]):
                text = "the header has one cell too few, so column 1 is read as labels"
                text += ", but the header may be a title"
                yield Doubt(text, {"skip": table.header}, {"header": True})
        elif not any(table.names) and len(read.axes.columns) > len(table.lines):
            text = "each key is read as a point, but may name a column"
            yield Doubt(text + "; if so, pass a frame", {}, {"row_labels": False})


def _header(read: Read) -> Doubts:
    """Years or doses may head the columns."""
    table, axes = read.table, [x for x, _ in read.cloud.coordinates]
    if table.header or table.options.in_memory or len(table.lines) < 4 or not axes[1:]:
        return
    gaps = (
        max(min(x[1:]) - x[0], x[0] - max(x[1:])) - 2 * (max(x[1:]) - min(x[1:]))
        for x in axes
    )
    if rise([c.cells[0] for c in read.axes.columns]) and max(gaps) > 0:
        text = f"{table.place(0)} is read as a point, but may be a header"
        yield Doubt(text, {"header": True}, {"header": False})


def _first_person(read: Read) -> Doubts:
    if (table := read.table).lines and not (table.header or table.options.in_memory):
        text = (
            f"{table.place(0)} is read as a person or item to be paired, but may be a "
            "header"
        )
        yield Doubt(text, {"header": True}, {"header": False})


def _groups(read: Read) -> Doubts:
    for groups in read.cloud.kinds:
        yield from _spellings(groups.names)


def _spellings(names: list[str]) -> Doubts:
    spelled: dict[str, str] = {}
    for name in names:
        if (other := spelled.setdefault(name.casefold(), name)) != name:
            text = f"{excerpt(other)} and {excerpt(name)} are read as two groups"
            yield Doubt(text + "; if they are the same, spell them alike", {}, {})
        if re.fullmatch(r"unknown|missing|[.?]|-9+|999+", name.casefold()):
            text = (
                f"{excerpt(name)} is read as a group, but may stand for a missing value"
            )
            yield Doubt(text, {"missing": name}, {"missing": "NA"})

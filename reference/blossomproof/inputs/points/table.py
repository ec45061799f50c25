"""A table with one row for each point."""

from collections import Counter
from collections.abc import Hashable
from functools import partial

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import counted, listed
from ..edges import Edges
from ..missing import missing_words
from ..tables import words
from ..tables.cells import GAP, VALUES, Fault, is_plain, kind
from ..tables.doubts.doubt import Doubt, Doubts, worded
from ..tables.doubts.weights import unseen
from ..tables.numbers import weigh
from ..tables.readings.columns import picked
from ..tables.readings.labels import spelling
from ..tables.table import Column, Table
from ..tables.words import axis_name, ends_in
from .cloud import Axis, Groups, from_axes
from .roles import Roles, is_id, may_label, roles, titled

_CODES = words.IDS | {"code", "zip", "postcode", "phone"}


def points_from_table(table: Table) -> Edges:
    found, notes = roles(table), list(table.sheet.notes)
    axes = [_axis(column, table, notes) for column in found.axes]
    labels = _labels(found.label, table, notes)
    groups = _groups(found.between, table) if found.between else None
    metric = "geographic" if found.is_map else "euclidean"
    edges = from_axes(labels, axes, table.options, metric, groups)
    named = f", named by {found.label}" if found.label and found.label.number else ""
    notes.append(f"read {counted(len(labels), 'point')}, one in each row{named}")
    if found.rest:
        notes.append(f"left out {listed(found.rest, len(found.rest))}")
    edges.notes = [*notes, *table.notes, *edges.notes]
    edges.doubts += worded(_doubts(found, table, axes, labels, groups), table.options)
    return edges


def _place(table: Table, column: Column, i: int) -> str:
    return table.sheet.place(table.lines[i], column.number)


def _is_gap(cell: object, table: Table) -> bool:
    is_named = label_text(cell).casefold() in missing_words(table.options)
    return kind(cell) == GAP or is_named


def _axis(column: Column, table: Table, notes: list[str]) -> Axis:
    place, cells = partial(_place, table, column), list(column.cells)
    name = label_text(column.name) or str(column)
    for i, cell in enumerate(
        cells if table.options.missing or not is_plain(cells) else ()
    ):
        if isinstance(cell, Fault):
            raise cell.error
        if _is_gap(cell, table):
            raise _missing(table, column, i)
        if kind(cell) not in VALUES and getattr(cell, "dtype", None) != "bool":
            shown = excerpt(label_text(cell))
            raise InputError(f"{place(i)}: the coordinate {shown} is not a number")
    try:
        values, scale, infinite, unit = weigh(cells, place, table, set())
    except InputError as error:
        raise InputError(
            str(error).replace("the weight", "the coordinate", 1)
        ) from None
    for i, sign in infinite.items():
        if not sign:
            raise _missing(table, column, i)
        raise InputError(f"{place(i)}: the coordinate is infinite")
    if unit:
        notes.append(f"under {column}, {unit.replace('weights', 'numbers')}")
    return Axis(name, values, scale, place, titled(column), column.full_name)


def _missing(table: Table, column: Column, i: int) -> InputError:
    what = f"the cell under {column}" if column.name != "" else "a coordinate"
    return InputError(
        f"{_place(table, column, i)}: {what} is missing; fill it in, or leave the row "
        f"out with {table.options.offer(ignore=table.place(i))}"
    )


def _labels(column: Column | None, table: Table, notes: list[str]) -> list[Hashable]:
    """Each row is a point of its own, even if it has another's name or none."""
    if column is None:
        return table.positions("row")
    for fault in (x for x in column.cells if isinstance(x, Fault)):
        raise fault.error
    labels = [str(x) if isinstance(x, str) else x for x in column.cells]
    texts = ["" if x is None or x != x else label_text(x) for x in labels]
    counts, alike = Counter(texts), Counter(labels)
    changed = [
        i for i, x in enumerate(texts) if not x or counts[x] > 1 or alike[labels[i]] > 1
    ]
    for i in changed:
        at = f"row {table.lines[i]}" if table.options.in_memory else table.place(i)
        labels[i] = f"{texts[i]} ({at})" if texts[i] else at
        if labels[i] in counts:
            raise InputError(f"{table.place(i)}: its name is repeated; give it its own")
    if changed:
        shown = listed([excerpt(labels[i]) for i in changed], 4)
        notes.append(f"rows with no name of their own are called {shown}")
    return labels


def _groups(column: Column, table: Table) -> Groups:
    numbers: dict[str, int] = {}
    found = []
    for i, cell in enumerate(column.cells):
        if isinstance(cell, Fault):
            raise cell.error
        if _is_gap(cell, table) and cell not in ("none", "None"):  # as a treatment is
            raise _missing(table, column, i)
        found.append(
            numbers.setdefault(spelling(label_text(cell).strip()), len(numbers))
        )
    if len(numbers) == 1 < len(found):
        (name,) = numbers
        raise InputError(
            f"every row has {excerpt(name)} under {column}, so no two differ"
        )
    return Groups(label_text(column.name) or str(column), list(numbers), found)


def _doubts(
    found: Roles,
    table: Table,
    axes: list[Axis],
    labels: list[Hashable],
    groups: Groups | None,
) -> Doubts:
    yield from unseen(table, [*found.axes, *filter(None, [found.label, found.between])])
    options, as_read = table.options, {"format": "points", **picked(table, *found.axes)}
    is_plane = {"x", "y"} <= {axis_name(c.name) for c in found.axes}
    if not options.columns:
        for c in found.axes:
            is_odd = is_plane and axis_name(c.name) not in ("x", "y", "z")
            if may_label(c, table) and len(axes) > 1 and not found.label:
                text = f"{c} is read as a coordinate, but counts up, so may be a label"
                yield Doubt(text, {"row_labels": True}, {"row_labels": False})
            elif is_odd or ends_in(c.name, _CODES):
                text = f"{c} is read as a coordinate, but may be none"
                yield Doubt(text, {"ignore": c.full_name}, picked(table, *found.axes))
        numbers = [c for c in found.rest if c.kind in VALUES and not is_id(c, table)]
        if numbers and is_plane:
            text = f"{numbers[0]} is left out, but may be a coordinate too"
            yield Doubt(text, {"format": "points"}, as_read)
    for label in labels[-3:]:
        if isinstance(label, str) and words.plain(label) in words.TOTALS:
            text = f"{excerpt(label)} is read as a point, but may sum up the others"
            yield Doubt(text, {"ignore": label}, {"row_labels": True})
    spans = sorted(
        (max(x.values) - min(x.values)) // x.scale + 1 for x in axes if labels
    )
    if spans and not (is_plane or found.is_map) and spans[-1] > 50 * spans[0]:
        text = "the columns may be on unlike scales, so that the widest alone counts"
        yield Doubt(text, {"metric": "mahalanobis"}, {"metric": "euclidean"})
    if found.is_map and any(words.mentions(c.name, {"breite"}) for c in found.axes):
        text = (
            f"{listed(found.axes)} are read as degrees, but may be a length and a width"
        )
        yield Doubt(text, {"metric": "euclidean"}, {"metric": "geographic"})
    spelled: dict[str, str] = {}
    for name in groups.names if groups else ():
        if (other := spelled.setdefault(name.casefold(), name)) != name:
            text = f"{excerpt(other)} and {excerpt(name)} are read as two groups"
            yield Doubt(text + "; if they are one, spell them alike", {}, {})

"""What each column of a table is for, and which rows and columns are left out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import listed
from ..reading import PLACE, Name, places
from .table import AnyTable, C, Column, Fault, Figure, T, Table, filled

PREVIEW = 5  # rows
_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
POSITION = re.compile(
    rf"(?:[^\W\d]* ?[(\[{{])?\s*({_NUMBER}(?:(?:\s*[,;]\s*|\s+){_NUMBER})+)\s*[)\]}}]?"
)


class Roles(NamedTuple):
    """Each has a list of columns. Those in no list are left out."""

    labels: list[Column]
    nodes: list[Column]  # the two ends of an edge
    numbers: list[Column]  # weights, or coordinates
    signs: Sequence[Column] = ()
    groups: Sequence[Column] = ()  # in which partners differ
    capacity: Sequence[Column] = ()
    unmatched_cost: Sequence[Column] = ()
    kinds: Sequence[Column] = ()  # categorical traits
    # These two may also be traits.
    strata: Sequence[Column] = ()  # in which partners agree
    calipers: Sequence[Column] = ()


def refuse_open(table: AnyTable) -> None:
    """What the reading leaves open is never filled in here."""
    options = table.options
    is_list = options.columns and not options.are_points
    has_labels = (
        options.labels or options.diagonal_labels or options.format == "edgelist"
    )
    needs = {
        "format": options.format in (None, "dimacs", "tsplib"),
        "header": options.header is None and not table.header,
        "columns": options.format in ("edgelist", "points")
        and not (options.columns or options.categorical),
        "row_labels": options.row_labels is None and not (is_list or has_labels),
        "metric": options.format == "points" and not options.metric,
    }
    if flags := [name for name, is_open in needs.items() if is_open]:
        raise options.left_open(*flags)


def find(name: Name, table: Table[C]) -> C:
    """By its header, by its number from 1, or as `column 4`."""
    found = [c for c in table.columns if c.name != "" and label_text(c.name) == name]
    if not found or PLACE.fullmatch(str(name)):
        number = str(name).removeprefix("column ")
        found = [c for c in table.columns if str(c.number) == number]
    if len(found) != 1:
        known = [label_text(c.name) or c.number for c in table.columns if c.number]
        cause = "more than one" if found else "no"
        raise InputError(f"there is {cause} column {name!r} among {listed(known)}")
    return found[0]


def split(table: T, column: Column) -> T:
    """`(52.1, 4.3)` under `place` becomes the two columns `place.1` and `place.2`."""
    found = [POSITION.fullmatch(label_text(x)) for x in column.cells]
    rows: list[Any] = [m and [*map(Figure, re.findall(_NUMBER, m[1]))] for m in found]
    width = len(next(filter(None, rows), "xy"))
    for i, cell in enumerate(column.cells):
        if len(rows[i] or ()) != width:
            why = f"{excerpt(label_text(cell))} is not {width} coordinates"
            place = table.sheet.place(table.lines[i], column.number)
            rows[i] = [Fault("", place, why) if filled([cell]) else ""] * width
    name, at = column.full_name.replace(",", "").strip(), table.columns.index(column)
    parts = [
        replace(column, name=f"{name}.{k + 1}", cells=[row[k] for row in rows])
        for k in range(width)
    ]
    return replace(table, columns=table.columns[:at] + parts + table.columns[at + 1 :])


def shaped(whole: AnyTable) -> AnyTable:
    """The table without the columns that are omitted, and with each cell in place."""
    options, notes, omitted = whole.options, [], set[Column]()
    for entry, span in places(options.omit, "column"):
        omitted.update(columns := [c for c in whole.columns if c.number in span])
        notes += _left_out(columns, options.why(entry))
    table = replace(whole, columns=[c for c in whole.columns if c not in omitted])
    if options.flush_left:
        labels = len(options.labels or ()) or bool(options.row_labels)
        table = flush_right(table, labels)
    if options.split is not None:
        table = split(table, find(options.split, table))
    return replace(table, notes=tuple(notes))


def assigned(whole: AnyTable) -> tuple[AnyTable, Roles]:
    """The table, less what is ignored, and the roles of its columns."""
    refuse_open(whole)
    table, options = shaped(whole), whole.options
    notes = list(table.notes)
    found = [named(table, name) for name in options.ignore]
    for name, (rows, numbers) in zip(options.ignore, found, strict=True):
        if not rows and not numbers:
            raise InputError(f"there is no row or column {excerpt(name)} to ignore")
        notes.append(f"left out {excerpt(name)}{options.why(name)}")
    table = table.without(*(set().union(*(x[k] for x in found)) for k in (0, 1)))
    roles = roles_of(table)
    read = {c for columns in roles for c in columns}
    notes += _left_out([c for c in table.columns if c not in read], "")
    return replace(table, notes=tuple(notes)), roles


def _left_out(columns: list[Column], why: str) -> list[str]:
    """Only an empty column, or a frame's index, goes without a note."""
    stored = (c for c in columns if c.number)
    shown = [c for c in stored if c.name != "" or any(x != "" for x in c.cells)]
    return [f"left out {listed(shown, 99)}{why}"] if shown else []


def named(table: AnyTable, name: str) -> tuple[set[int], set[int]]:
    """The rows and columns at a place, or those with a name. A weight is no name."""
    rows, columns = enumerate(table.lines), enumerate(table.columns)
    for _, span in places([name], "line"):
        return {i for i, n in rows if n in span}, set()
    for _, span in places([name], "column"):
        return set(), {j for j, c in columns if c.number in span}
    numbers = set(roles_of(table).numbers)
    texts = (enumerate(c.cells) for c in table.columns if c not in numbers)
    return (
        {i for cells in texts for i, x in cells if label_text(x) == name},
        {j for j, x in enumerate(table.names) if label_text(x) == name},
    )


def roles_of(table: AnyTable) -> Roles:
    options, stored = table.options, [c for c in table.columns if c.number]

    def found(names: Iterable[Name | None] | None) -> list[Column]:
        return [find(name, table) for name in names or () if name not in ("", None)]

    labels, chosen = found(options.labels), found(options.columns)
    if options.columns and not options.are_points:
        roles = Roles([], chosen[:2], chosen[2:])
    else:
        index = [c for c in table.columns if not c.number]
        labels = labels or (stored[:1] if options.row_labels else index)
        own = found([options.capacity]), found([options.unmatched_cost])
        kinds = list(dict.fromkeys(found(options.categorical)))
        if not options.are_points:
            chosen = [c for c in stored if c not in (*labels, *own[0], *own[1])]
        roles = Roles(
            labels,
            [],
            [c for c in chosen if c not in kinds],
            found(options.signs),
            found(options.unlike),
            *own,
            kinds,
            found(options.same),
            found(name for name, _ in options.calipers),
        )
    apart = [c for columns in roles[:-2] for c in columns]
    if len(set(apart)) < len(apart) or set(roles.groups) & set(roles.strata):
        raise InputError("the same column is chosen twice")
    return roles


def flush_right(table: T, labels: int) -> T:
    """Each row of an upper triangle moves right, one cell further than the last."""
    fixed, columns = table.columns[:labels], table.columns[labels:]
    rows, width = list(zip(*(c.cells for c in columns), strict=True)), len(columns)
    ends = [[j + 1 for j, x in enumerate(row) if x != ""][-1:] for row in rows]
    reach = max((i + j for i, end in enumerate(ends) for j in end), default=0)
    if any(isinstance(row[-1], Fault) for row in rows):  # Their lengths show it too.
        reach = max(reach, sum(not isinstance(x, Fault) for x in rows[0]))
    if reach > width:
        raise InputError("the rows are too long for a triangle that starts at the left")
    moved = [([""] * (width - reach + i) + [*x])[:width] for i, x in enumerate(rows)]
    columns = [replace(c, cells=[x[j] for x in moved]) for j, c in enumerate(columns)]
    place = table.sheet.place  # No cell is in its own column any more.
    sheet = replace(table.sheet, place=lambda line, _=None: place(line))
    return replace(table, columns=fixed + columns, sheet=sheet)


def preview(whole: AnyTable, roles: Roles) -> dict[str, list[Any]]:
    """The top of the table as text, with the role of each column."""
    number = "coordinate" if whole.options.metric else "weight"
    names = ["label", "node", number, "sign", "group", "capacity", "unmatched cost"]
    words = zip([*names, "categorical", "stratum", "caliper"], roles, strict=True)
    role = {c.number: word for word, columns in reversed([*words]) for c in columns}
    columns = [c for c in whole.columns if c.number or 0 in role]
    rows = zip(*(c.cells[:PREVIEW] for c in columns), strict=True)
    return {
        "roles": [role.get(c.number, "left out") for c in columns],
        "header": [label_text(c.name) for c in columns] if whole.header else [],
        "rows": [["" if x is None else label_text(x) for x in row] for row in rows],
    }

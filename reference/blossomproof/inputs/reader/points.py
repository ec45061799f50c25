"""A table with one row for each point."""

from collections import Counter
from collections.abc import Hashable
from functools import partial

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import counted, first_to_last, listed
from ..cloud import Axis, Groups, from_axes
from ..edges import Cloud
from .labels import is_void, row_labels, spelling
from .numbers import is_plain, weigh
from .roles import Roles
from .table import AnyTable, Column, refuse_faults


def read_points(table: AnyTable, roles: Roles) -> Cloud:
    options, notes, signs = table.options, list[str](), iter(roles.signs)
    options.limits.check("nodes", len(table.lines))
    axes = [_axis(column, table, notes) for column in roles.numbers]
    if options.signs and len(options.signs) != len(axes):
        raise InputError("signs must name one column, or none, for each coordinate")
    for j, name in enumerate(options.signs or ()):
        if name != "":
            axes[j] = _signed(axes[j], _axis(next(signs), table, notes))
    labels = _labels(roles.labels, table, notes)
    groups = _groups(roles.groups[0], table, notes) if roles.groups else None
    cloud = from_axes(labels, axes, options, options.metric or "", groups)
    cloud.summary = (
        f"{counted(len(labels), 'point')}{first_to_last(labels)} with the coordinates "
        + listed([axis.name for axis in axes], 30)
    )
    cloud.notes[:0] = notes
    return cloud


def _place(table: AnyTable, column: Column, i: int) -> str:
    return table.sheet.place(table.lines[i], column.number)


def _refuse_gaps(table: AnyTable, column: Column, more: list[int]) -> None:
    gaps, cells = table.options.gaps | {""}, column.cells
    found = [
        i for i, x in enumerate(cells) if is_void(x) or label_text(x).casefold() in gaps
    ]
    if found := sorted({*found, *more}):
        what = f"the cell under {column}" if column.name != "" else "a coordinate"
        also = f" (as in {counted(len(found) - 1, 'more row')})" * (len(found) > 1)
        flag = table.options.offer(ignore=table.place(found[0]))
        raise InputError(
            f"{_place(table, column, found[0])}: {what} is missing{also}; fill it in, "
            f"or leave the row out with {flag}"
        )


def _axis(column: Column, table: AnyTable, notes: list[str]) -> Axis:
    place, cells = partial(_place, table, column), list(column.cells)
    if not is_plain(cells):
        refuse_faults(cells)
        _refuse_gaps(table, column, [])
    try:
        values, scale, infinite, note = weigh(cells, place, table.options)
    except InputError as error:
        text = str(error).partition("; if that forbids")[0]
        raise InputError(text.replace("the weight", "the coordinate", 1)) from None
    if infinite:
        _refuse_gaps(table, column, [i for i, sign in infinite.items() if not sign])
        raise InputError(f"{place(min(infinite))}: the coordinate is infinite")
    if note:
        notes.append(f"under {column}, {note.replace('weights', 'numbers')}")
    return Axis(column.full_name, values, scale, place, column.title)


def _signed(axis: Axis, signs: Axis) -> Axis:
    """A hemisphere says on which side of 0 a latitude or a longitude lies."""
    values = []
    for i, (x, sign) in enumerate(zip(axis.values, signs.values, strict=True)):
        if sign not in (signs.scale, -signs.scale):
            raise InputError(f"{signs.place(i)}: a sign must stand for 1 or -1")
        if x < 0 < sign:
            raise InputError(f"{axis.place(i)} is negative, but {signs.name} says not")
        values.append(abs(x) if sign > 0 else -abs(x))
    return axis._replace(values=values)


def _labels(columns: list[Column], table: AnyTable, notes: list[str]) -> list[Hashable]:
    """Each row is a point of its own, even if it has another's name or none."""
    if not columns:
        return table.positions("row")
    refuse_faults(cells := row_labels(columns))
    labels = [str(x) if isinstance(x, str) else x for x in cells]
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


def _groups(column: Column, table: AnyTable, notes: list[str]) -> Groups:
    refuse_faults(column.cells)
    _refuse_gaps(table, column, [])
    sizes = Counter(names := [spelling(label_text(x).strip()) for x in column.cells])
    if len(sizes) == 1 < len(names):
        raise InputError(
            f"every row has {excerpt(names[0])} under {column}, so no two differ"
        )
    shown = [f"{excerpt(name)} ({size:,})" for name, size in sizes.items()]
    notes.append(f"the groups under {column} are {listed(shown, 6)}")
    number = {name: k for k, name in enumerate(sizes)}
    return Groups(column.full_name, list(sizes), [number[name] for name in names])

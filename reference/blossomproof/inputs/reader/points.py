"""A table with one row for each point."""

from collections import Counter
from collections.abc import Hashable, Sequence

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...wording import counted, first_to_last, listed
from ..cloud import Axis, from_axes, without_weights
from ..edges import Cloud
from ..people import Kept, People
from . import rules, traits
from .labels import row_labels
from .roles import Roles, roles_of
from .table import AnyTable, Column, Figure, refuse_faults

MOST_NAMED = 100  # of the rows that are dropped


def read_points(whole: AnyTable, table: AnyTable, roles: Roles) -> Cloud:
    """`whole` still has the rows and columns that are left out."""
    options, notes = table.options, list[str]()
    options.limits.check("nodes", len(table.lines))
    labels = _labels(roles.labels, table, notes)
    if options.drop_incomplete and (gaps := _gaps(table, roles)):
        dropped = set[int]().union(*gaps.values())
        lack = " or ".join(f"{c} ({len(rows):,})" for c, rows in gaps.items())
        if len(dropped) == len(labels):
            raise InputError(f"no row is complete, as each lacks {lack}")
        names = [f"{label_text(labels[i])} ({table.place(i)})" for i in sorted(dropped)]
        notes.append(
            f"left out {counted(len(names), 'row')} with no value under {lack}: "
            + listed(names, MOST_NAMED)
        )
        labels = [x for i, x in enumerate(labels) if i not in dropped]
        roles = roles_of(table := table.without(dropped))
    cloud = _cloud(labels, table, roles, notes)
    cloud.notes[:0] = dict.fromkeys(notes)
    cloud.lines, cloud.people = table.lines, _people(whole, table, roles)
    rules.add_own_rules(cloud, table, roles)
    return cloud


def _cloud(
    labels: list[Hashable], table: AnyTable, roles: Roles, notes: list[str]
) -> Cloud:
    options, axes = table.options, _axes(table, roles, notes)
    kinds = [traits.kinds(column, table) for column in roles.kinds]
    unlike = [rules.between(column, table, notes) for column in roles.groups]
    unlike.sort(key=lambda groups: len(groups.names) != 2)  # The first has the sides.
    alike = [traits.kinds(column, table) for column in roles.strata]
    calipers = [traits.amounts(column, table, notes) for column in roles.calipers]
    conditions = rules.conditions(unlike, alike, calipers, table)
    coded = [traits.indicators(*x, table) for x in zip(kinds, roles.kinds, strict=True)]
    if options.format == "roster":
        cloud = without_weights(labels, options, conditions)
        cloud.summary = (
            f"a roster of {counted(len(labels), 'row')}{first_to_last(labels)}"
        )
    else:
        cloud = from_axes(
            labels, axes, options, options.metric or "", conditions, coded
        )
        names = [x.name for x in axes] + [f"{x.column} (categorical)" for x in kinds]
        cloud.summary = (
            f"{counted(len(labels), 'point')}{first_to_last(labels)} with the "
            f"coordinates {listed(names, 30)}"
        )
    cloud.groups, cloud.kinds = next(iter(unlike), None), [*unlike, *alike, *kinds]
    every = [*axes, *calipers, *(axis for some in coded for axis in some)]
    cloud.traits = {x.name: (x.values, x.scale) for x in every}
    return cloud


def _axes(table: AnyTable, roles: Roles, notes: list[str]) -> list[Axis]:
    options, signs = table.options, iter(roles.signs)
    axes = [traits.amounts(column, table, notes) for column in roles.numbers]
    if options.signs and len(options.signs) != len(axes):
        raise InputError("signs must name one column, or none, for each coordinate")
    for j, name in enumerate(options.signs or ()):
        if name != "":
            axes[j] = _signed(axes[j], traits.amounts(next(signs), table, notes))
    return axes


def _gaps(table: AnyTable, roles: Roles) -> dict[Column, list[int]]:
    """Each column that is needed and has gaps, with their rows."""
    amounts = [*roles.numbers, *roles.signs, *roles.calipers]
    found = {c: traits.gaps_among_amounts(table, c) for c in amounts}
    for c in (*roles.kinds, *roles.groups, *roles.strata):
        found[c] = traits.gaps(table, c)
    return {c: rows for c, rows in found.items() if rows}


def _people(whole: AnyTable, table: AnyTable, roles: Roles) -> People:
    nodes: Sequence[int] = range(len(whole.lines))
    if len(table.lines) < len(whole.lines):
        node = {line: v for v, line in enumerate(table.lines)}
        nodes = [node.get(line, -1) for line in whole.lines]
    read = {c.number for c in (*roles.numbers, *roles.calipers)}

    def kept(c: Column) -> Kept:
        is_stored_so = all(isinstance(x, Figure) for x in c.cells if x != "")
        return Kept.of(c.name, c.cells, c.number in read or is_stored_so)

    index = next((c.cells for c in whole.columns if not c.number), None)
    columns = [kept(c) for c in whole.columns if c.number]
    options = whole.options
    has_commas = options.decimal == "," or (
        whole.sheet.delimiter == ";" and not options.decimal
    )
    return People(columns, nodes, index, options.in_memory, has_commas)


def _signed(axis: Axis, signs: Axis) -> Axis:
    """A hemisphere says on which side of 0 a latitude or a longitude lies."""
    values = []
    for i, (x, sign) in enumerate(zip(axis.values, signs.values, strict=True)):
        if sign not in (signs.scale, -signs.scale):
            raise InputError(f"{signs.place(i)}: a sign must stand for 1 or -1")
        if x < 0 < sign:
            raise InputError(
                f"{axis.place(i)} is negative, but its sign in {signs.name} is positive"
            )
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
            raise InputError(
                f"{table.place(i)}: the row's name is repeated; give it a unique name"
            )
    if changed:
        shown = listed([excerpt(labels[i]) for i in changed], 4)
        notes.append(f"rows without a unique name are called {shown}")
    return labels

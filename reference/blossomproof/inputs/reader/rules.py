"""Columns that set rules: who may pair with whom, and how many partners each takes."""

from collections import Counter
from math import floor

from blossomspec import InputError
from blossomspec.exact import Number, excerpt, label_text, ratio

from ...wording import counted, listed, readable
from ..cloud import Axis
from ..edges import AsRead, Edges
from ..people import Condition, Groups
from ..weights import finite_number
from . import traits
from .roles import Roles
from .table import AnyTable, Column


def between(column: Column, table: AnyTable, notes: list[str]) -> Groups:
    groups = traits.kinds(column, table)
    if len(groups.names) == 1 < len(groups.numbers):
        raise InputError(
            f"every row has {excerpt(groups.names[0])} under {column}, so there are no "
            "two groups to pair between"
        )
    sizes = Counter(groups.numbers)
    shown = [f"{excerpt(name)} ({sizes[k]:,})" for k, name in enumerate(groups.names)]
    notes.append(f"the groups under {column} are {listed(shown, 6)}")
    return groups


def conditions(
    unlike: list[Groups], alike: list[Groups], calipers: list[Axis], table: AnyTable
) -> list[Condition]:
    found = [Condition(f"differ in {x.column}", x.numbers, None) for x in unlike]
    found += [Condition(f"agree in {x.column}", x.numbers, 0) for x in alike]
    options = table.options
    for axis, (_, text) in zip(calipers, options.calipers, strict=True):
        most = finite_number(text, "a caliper", options.limits.digits)
        rule = f"differ by at most {readable(most)} in {axis.name}"
        found.append(Condition(rule, axis.values, floor(most * axis.scale)))
    return found


def add_own_rules(graph: AsRead, table: AnyTable, roles: Roles) -> None:
    """Row i is node i. A row that leaves its cell empty has no rule of its own."""
    is_short = (
        isinstance(graph, Edges)
        and not graph.height
        and len(table.lines) < len(graph.labels)
    )
    for column in (*roles.capacity, *roles.unmatched_cost) if is_short else ():
        raise InputError(f"{column.title} needs a row for each node, and one has none")
    for column in roles.capacity:
        graph.capacities = {}
        for i, x in _numbers(column, table, "capacity", graph.notes, 1).items():
            if x < 0 or not isinstance(x, int):
                raise InputError(
                    f"{traits.place(table, column, i)}: a capacity must be a count of "
                    f"partners, not {excerpt(label_text(column.cells[i]))}"
                )
            graph.capacities[i] = x
    for column in roles.unmatched_cost:
        graph.unmatched_costs = _numbers(
            column, table, "unmatched cost", graph.notes, 0
        )


def _numbers(
    column: Column, table: AnyTable, noun: str, notes: list[str], usual: int
) -> dict[int, Number]:
    values, scale, odd, _ = traits.with_gaps_allowed(table, column, noun)
    for i in (i for i, sign in odd.items() if sign):
        place = traits.place(table, column, i)
        raise InputError(f"{place}: the {noun} is infinite; write a large number")
    if odd:
        rows = counted(len(odd), "row")
        notes.append(
            f"used {usual} as the {noun} of {rows} with nothing under {column}"
        )
    return {i: ratio(x, scale) for i, x in enumerate(values) if i not in odd}

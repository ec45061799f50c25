"""A matching as it is printed: its pairs, who is left, and the groups' balance."""

from collections.abc import Iterable, Sequence
from typing import Any

from blossomspec.exact import label_text, num
from blossomspec.stored.fields import pairs_json

from .. import Graph, Matching
from ..wording import counted, listed, readable
from .display import pair_rows, say, table


def json_fields(matching: Matching) -> dict[str, Any]:
    return {
        "size": len(matching),
        "weight": num(matching.weight),
        "pairs": pairs_json(matching.pairs),
        "unmatched": list(map(label_text, matching.unmatched)),
    }


def print_pairs(matching: Matching, graph: Graph) -> None:
    """Two groups each get a column, in the order of the first."""
    titles, rows = ["Node", "Partner"], list(pair_rows(matching))
    if groups := graph.groups:
        titles, (first, _) = list(groups), groups.values()
        rank = {label_text(v): i for i, v in enumerate(first)}
        rows = [(u, v, w) if u in rank else (v, u, w) for u, v, w in rows]
        rows.sort(key=lambda row: rank[row[0]])
    shown = slice(2 if graph.reading.format == "roster" else 3)
    table([*titles, "Weight"][shown], (row[shown] for row in rows), "<<>"[shown])
    say("")


def print_counts(matching: Matching, graph: Graph) -> None:
    say(f"{counted(len(matching), 'pair')}, total weight {readable(matching.weight)}.")
    groups, alone = graph.groups, set(matching.unmatched)
    if alone and not groups:
        say(f"Unmatched ({len(alone):,}): {listed(matching.unmatched, 50)}")
    for title, nodes in groups.items():
        left = [v for v in nodes if v in alone]
        count = f"{len(nodes) - len(left):,} of {counted(len(nodes), f'{title} row')}"
        say(f"Matched {count}." + f" Unmatched: {listed(left)}" * bool(left))


def print_balance(balance: Iterable[Sequence[Any]], graph: Graph) -> None:
    first, second = graph.groups
    rows = (
        (trait, *("none" if x is None else f"{x:z.3f}" for x in differences))
        for trait, *differences in balance
    )
    say("", f"Standardised mean differences, {first} minus {second}:", "")
    table(("Trait", "Before", "After"), rows, "<>>")
    say("", f"The unit is the standard deviation of all {first} rows.")

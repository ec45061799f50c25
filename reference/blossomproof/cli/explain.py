"""`blossomproof explain`: why two nodes are partners, or are not."""

import json
from typing import Any

import click

import blossomproof as bp
from blossomspec.exact import label_text, num
from blossomspec.stored.fields import pairs_json

from ..wording import listed, readable
from . import options, reading, rules
from .display import as_read, by_whom, note, progress, say, table, terms
from .matchings import json_fields


@click.command(cls=options.Command)
@click.argument("file")
@click.argument("a")
@click.argument("b")
@options.size(
    "Set the number of pairs: exactly K, perfect to pair every node, max for as many "
    "as possible, or any for whichever number gives the best total. The default is "
    "max."
)
@options.maximize
@options.as_json
@options.engine
@options.solver_s_checker
@rules.flags
@reading.flags
def explain(
    file: str,
    a: str,
    b: str,
    as_json: bool,
    engine: str | None,
    checker: str | None,
    **flags: Any,
) -> None:
    r"""Explain why two nodes are, or are not, paired.

    This solves FILE, and then solves it again with the pair of A and B forced, or
    forbidden if they were partners. It prints how much worse the total becomes, and
    which pairs change. For example, to see what it costs to pair Ana with Cy:

        printf 'Ana,Bo,2\nCy,Di,4\nAna,Cy,3\nBo,Di,9\n' > example.csv
        blossomproof explain example.csv Ana Cy
    """
    asked = rules.asked(flags)
    graph = reading.load(file, flags)
    with progress() as advance, rules.warned(flags["strict"]) as doubts:
        found = bp.explain(
            graph, a, b, **asked, engine=engine, checker=checker, progress=advance
        )
    doubts[:0] = graph.doubts
    if as_json:
        note(f"solved for the {found.best.objective}")
        said = {"terms": graph.terms, "doubts": doubts}
        say(json.dumps(_fields(found) | {key: x for key, x in said.items() if x}))
    else:
        _print(found)
        say(*terms(graph))
        by = by_whom(found.best.checker, found.matching.checker)
        proved = f"proved optimal{by}{as_read(doubts)}"
        say(f"Both totals are {proved}: each has a certificate.")


def _fields(found: bp.Explanation) -> dict[str, Any]:
    return {
        "pair": list(map(label_text, found.pair)),
        "chosen": found.is_chosen,
        "extra": num(found.extra),
        "added": pairs_json(found.added),
        "removed": pairs_json(found.removed),
        "best": json_fields(found.best) | {"total": num(found.best.total)},
        "matching": json_fields(found.matching) | {"total": num(found.matching.total)},
    }


def _print(found: bp.Explanation) -> None:
    best, other = found.best, found.matching
    a, b = map(label_text, found.pair)
    deed, state = ("part", "are") if found.is_chosen else ("pair", "are not")
    verb = "lose" if best.certificate.maximize else "cost"
    cost = f"would {verb} {readable(found.extra)}{' more' * (verb == 'cost')}"
    say(
        f"Objective: the {best.objective}.",
        "",
        f"{a} and {b} {state} partners in the best answer, whose total is "
        f"{readable(best.total)}.",
        f"To {deed} them {cost}, for a total of {readable(other.total)}."
        if found.extra
        else f"There is a tie: to {deed} them costs nothing.",
        "",
    )
    rows = []
    for change, pairs, source in (
        ("part", found.removed, best),
        ("pair", found.added, other),
    ):
        weight = dict(zip(source.pairs, source.pair_weights, strict=True))
        rows += [(change, *map(label_text, e), readable(weight[e])) for e in pairs]
    table(("Change", "Node", "Partner", "Weight"), rows, "<<<>")
    say("")
    for these, those, text in ((other, best, "then"), (best, other, "no longer")):
        before = set(those.unmatched)
        if nodes := [v for v in these.unmatched if v not in before]:
            say(f"Unmatched {text}: {listed(nodes, 50)}")

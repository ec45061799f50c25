"""The flags that several commands share."""

import re
import warnings
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import click

from .. import Graph, InputError, Limits, ReadingWarning, read, solve
from ..inputs.options import (
    DECIMALS,
    DIRECTED,
    FORMATS,
    METRICS,
    MOST_DECIMALS,
    TRIANGLES,
)
from .display import complain, note

F = TypeVar("F", bound=Callable[..., Any])


class Command(click.Command):
    """Of a flag that is given twice, click would keep the last value in silence."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given = list(args)
        rest = super().parse_args(ctx, args)
        for names, values in _all_values(self.params, given):
            if len(set(values)) > 1:
                told = " and ".join(dict.fromkeys(values))
                ctx.fail(f"{names} is given more than once, as {told}; keep one.")
        return rest


def _all_values(
    params: list[click.Parameter], words: list[str]
) -> Iterator[tuple[str, list[str]]]:
    """For each flag that takes one value, all that the words give it."""
    options = [x for x in params if isinstance(x, click.Option)]
    twins: list[click.Parameter] = [click.Argument(["rest"], nargs=-1)]
    for i, x in enumerate(options):
        for side, names in (("on", x.opts), ("off", x.secondary_opts)):
            how: Any = {"is_flag": True} if x.is_flag else {"multiple": True}
            twins += [click.Option([*names, f"{side}{i}"], **how)] if names else []
    found = click.Command("", params=twins).make_context("", words).params
    for i, x in enumerate(options):
        if found.get(f"off{i}") and found[f"on{i}"]:
            yield "a switch", [x.opts[0], x.secondary_opts[0]]
        elif not (x.is_flag or x.multiple):
            yield x.opts[0], list(map(repr, found[f"on{i}"]))


maximize = click.option(
    "--maximize",
    "--maximise",
    is_flag=True,
    help="Seek the greatest weight, not the least.",
)
unmatched_cost = click.option(
    "--unmatched-cost",
    metavar="C",
    help="A penalty for each node left out. Implies --size any.",
)
check = click.option(
    "--check", is_flag=True, help="Assert every claim after every step."
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print JSON, not a table."
)
engine = click.option(
    "--engine",
    type=click.Choice(["reference", "fast", "compiled"]),
    help="By default reference when checking or tracing, and otherwise fast; or "
    "compiled, if that is installed, above 1,000 nodes or 10,000 edges.",
)

_LIMITS = {
    "nodes": "The most nodes to accept.",
    "edges": "The most edges to accept.",
    "megabytes": "The largest file to accept, once unpacked.",
    "digits": "The longest weight, or common denominator, to accept.",
}
_READING = (
    click.option(
        "--format",
        type=click.Choice(FORMATS),
        help="What FILE holds. By default it is detected.",
    ),
    click.option(
        "--columns",
        metavar="FROM,TO[,WEIGHT]",
        help="An edge list's columns, or the coordinates of points, by name or by "
        "number from 1.",
    ),
    click.option(
        "--header/--no-header", default=None, help="Whether the first row is a header."
    ),
    click.option(
        "--row-labels/--no-row-labels",
        default=None,
        help="Whether a matrix's first column holds labels.",
    ),
    click.option(
        "--triangle",
        type=click.Choice(TRIANGLES),
        help="The half of a matrix to read. A strict one has no diagonal.",
    ),
    click.option(
        "--ignore",
        metavar="NAME",
        multiple=True,
        help="Leave out this column or row. May be repeated.",
    ),
    click.option(
        "--missing",
        metavar="VALUE",
        multiple=True,
        help="This cell value forbids the pair. May be repeated.",
    ),
    click.option(
        "--directed",
        type=click.Choice(DIRECTED),
        help="Entries are one-way. A pair needs both ways, and weighs this of the two.",
    ),
    click.option(
        "--metric",
        type=click.Choice(METRICS),
        help="The distance between points. By default euclidean, or geographic (km) "
        "for latitude and longitude.",
    ),
    click.option(
        "--decimals",
        type=click.IntRange(0, MOST_DECIMALS),
        metavar="N",
        help="A weight is the distance rounded to N places. By default 6.",
    ),
    click.option(
        "--cutoff", metavar="D", help="Allow no pair of points that weighs more."
    ),
    click.option(
        "--between",
        metavar="COLUMN",
        help="Pair only points that differ in this column.",
    ),
    click.option("--strict", is_flag=True, help="Make a doubt about FILE an error."),
    click.option(
        "--skip",
        type=click.IntRange(0),
        default=0,
        metavar="N",
        help="Pass over the first N lines.",
    ),
    click.option(
        "--delimiter",
        metavar="MARK",
        help="What parts the cells: a character, tab or space.",
    ),
    click.option("--decimal", type=click.Choice(DECIMALS), help="The decimal mark."),
    click.option(
        "--comment",
        metavar="MARKS",
        help="What starts a comment line, or none. By default # and %.",
    ),
    click.option(
        "--encoding", metavar="NAME", help="The text encoding, such as cp1251."
    ),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    *(
        click.option(
            f"--max-{name}",
            type=click.IntRange(1),
            default=getattr(Limits(), name),
            metavar="N",
            help=f"{text} By default {getattr(Limits(), name):,}.",
        )
        for name, text in _LIMITS.items()
    ),
    click.option(
        "--max-points",
        type=click.IntRange(1),
        metavar="N",
        help="The most points to solve for. By default it depends on the question.",
    ),
)


def size(help: str) -> Callable[[F], F]:
    return click.option(
        "--size", metavar="K|perfect|max|any", callback=_size, help=help
    )


def _size(ctx: click.Context, param: click.Parameter, text: str | None) -> object:
    if text is None or text in ("perfect", "max", "any"):
        return text
    if not re.fullmatch("[0-9]{1,99}", text):
        raise click.BadParameter(f"{text!r} is not a count, perfect, max or any.")
    return int(text)


def objective(flags: dict[str, Any]) -> dict[str, Any]:
    """Take out the flags that say what is best, and give those that are set."""
    taken = {name: flags.pop(name) for name in ("size", "maximize", "unmatched_cost")}
    asked = {name: value for name, value in taken.items() if value is not None}
    if "unmatched_cost" not in asked:
        return asked
    if (size := asked.get("size", "any")) != "any":
        raise InputError(
            f"--unmatched-cost leaves the size free, so drop --size {size}"
        )
    # Try the cost on an empty graph, before any long file is read.
    solve(Graph(limits=Limits(digits=flags["max_digits"])), **asked)
    return asked


def reading(command: F) -> F:
    for option in reversed(_READING):
        command = option(command)
    return command


def graph_from(file: str, flags: dict[str, Any]) -> Graph:
    """Read FILE as the flags of `reading` say."""
    limits = Limits(**{name: flags.pop(f"max_{name}") for name in (*_LIMITS, "points")})
    if flags["columns"] is not None:
        flags["columns"] = [name.strip() for name in flags["columns"].split(",")]
    with warnings.catch_warnings(action="ignore", category=ReadingWarning):
        return read(file, limits=limits, **flags)


def load(file: str, flags: dict[str, Any]) -> Graph:
    """Read FILE, and tell the user how it was taken."""
    graph = graph_from(file, flags)
    note(*graph.notes)
    # With no full stop, which would be copied with the flag before it.
    complain(*(f"Warning: {doubt}" for doubt in graph.doubts))
    return graph

"""The flags that several commands share, apart from those for reading a file."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

import click

from .. import Graph, InputError, Limits, solve

F = TypeVar("F", bound=Callable[..., Any])

# The parts of a command's help, with the most used first.
HEADINGS = COMMON, RULES, PEOPLE, LAYOUT, RUN, SPELLING, LIMITS = (
    "Options",
    "Rules",
    "Tables of points or people",
    "What FILE holds",
    "Checks and engines",
    "How FILE is written",
    "Limits",
)


class Flag(click.Option):
    def __init__(self, *names: Any, heading: str = COMMON, **more: Any) -> None:
        super().__init__(*names, **more)
        self.heading = heading


option = partial(click.option, cls=Flag)


class Command(click.Command):
    """Of a flag that is given twice, click would keep the last value in silence."""

    def format_options(self, ctx: click.Context, formatter: Any) -> None:
        flags = [x for x in self.get_params(ctx) if isinstance(x, click.Option)]
        for heading in HEADINGS:
            own = (x for x in flags if getattr(x, "heading", COMMON) == heading)
            if records := [*filter(None, (x.get_help_record(ctx) for x in own))]:
                with formatter.section(heading):
                    formatter.write_dl(records)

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
check = option(
    "--check", heading=RUN, is_flag=True, help="Assert every claim after every step."
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print JSON, not a table."
)
engine = option(
    "--engine",
    heading=RUN,
    type=click.Choice(["reference", "fast", "compiled"]),
    help="By default reference when checking or tracing, and otherwise fast; or "
    "compiled, if that is installed, above 1,000 nodes or 10,000 edges.",
)


def checker(default: str) -> Callable[[F], F]:
    return option(
        "--checker",
        heading=RUN,
        type=click.Choice(["spec", "compiled"]),
        help=f"Which one verifies the proof. By default {default}. Whatever the "
        "compiled one cannot pass goes to the spec's, in Python.",
    )


solver_s_checker = checker(
    "compiled where that engine runs unchecked, and otherwise spec"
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


def objective(flags: dict[str, Any], is_size_free: bool = True) -> dict[str, Any]:
    """Take out the flags that say what is best, and give those that are set.

    With capacities, a cost for each unmatched node does not leave the size free.
    """
    taken = {x: flags.pop(x, None) for x in ("size", "maximize", "unmatched_cost")}
    asked = {name: value for name, value in taken.items() if value is not None}
    if "unmatched_cost" not in asked or not is_size_free:
        return asked
    if (size := asked.get("size", "any")) != "any":
        raise InputError(
            f"--unmatched-cost leaves the size free, so drop --size {size}"
        )
    # Try the cost on an empty graph, before any long file is read.
    solve(Graph(limits=Limits(digits=flags["max_digits"]), guess=False), **asked)
    return asked

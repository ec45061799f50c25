"""The flags that several commands share, apart from those for reading a file."""

import inspect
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
    "Layout of FILE",
    "Checks and engines",
    "Number formats, separators and encoding",
    "Limits",
)


class Flag(click.Option):
    def __init__(self, *names: Any, heading: str = COMMON, **more: Any) -> None:
        super().__init__(*names, **more)
        self.heading = heading


option = partial(click.option, cls=Flag)


class Described(click.Command):
    """An indented paragraph of the help is an example, and keeps its lines."""

    def format_help_text(self, ctx: click.Context, formatter: Any) -> None:
        text = inspect.cleandoc(self.help or "")
        formatter.write_paragraph()
        with formatter.indentation():
            # click's mark for that is kept out of the docstrings, which the site shows.
            formatter.write_text(text.replace("\n\n    ", "\n\n\b\n    "))


class Command(Described):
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
    help="Find the maximum total weight, as for scores or profits. The default is the "
    "minimum, as for costs or distances.",
)
check = option(
    "--check",
    heading=RUN,
    is_flag=True,
    help="Check the paper's invariants and theorems after every step of the algorithm. "
    "This is slow, and the answer is proved optimal without it too.",
)
as_json = click.option(
    "--json",
    "as_json",
    is_flag=True,
    help="Print the result as JSON instead of a table.",
)
engine = option(
    "--engine",
    heading=RUN,
    type=click.Choice(["reference", "fast", "compiled"]),
    help="Choose the implementation of the algorithm: reference follows the paper step "
    "by step, fast is optimised Python, and compiled is C++. The default is reference "
    "for --check and for trace; otherwise it is fast, or compiled (if installed) "
    "above 1,000 nodes or 10,000 edges.",
)


def checker(default: str) -> Callable[[F], F]:
    return option(
        "--checker",
        heading=RUN,
        type=click.Choice(["spec", "compiled"]),
        help="Choose which checker verifies the certificate: spec is in Python, and "
        "compiled is in C++ and passes on to spec whatever it cannot accept. The "
        f"default is {default}.",
    )


solver_s_checker = checker(
    "compiled if the compiled engine runs without --check, and otherwise spec"
)


def size(help: str) -> Callable[[F], F]:
    return click.option(
        "--size", metavar="K|perfect|max|any", callback=_size, help=help
    )


def _size(ctx: click.Context, param: click.Parameter, text: str | None) -> object:
    if text is None or text in ("perfect", "max", "any"):
        return text
    if not re.fullmatch("[0-9]{1,99}", text):
        raise click.BadParameter(
            f"{text!r} is not a number of pairs, perfect, max or any."
        )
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
            "--unmatched-cost lets the solver choose the number of pairs, so drop "
            f"--size {size}"
        )
    # Try the cost on an empty graph, before any long file is read.
    solve(Graph(limits=Limits(digits=flags["max_digits"]), guess=False), **asked)
    return asked

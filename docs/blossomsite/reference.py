"""Reference pages, from the commands and docstrings themselves."""

import inspect
import re
from collections.abc import Iterator
from html import escape
from typing import Any

import click

from blossomproof.cli import program, reading


def _flags(params: list[click.Parameter], ctx: click.Context) -> str:
    records = filter(
        None,
        (
            option.get_help_record(ctx)
            for option in params
            if isinstance(option, click.Option)
        ),
    )
    rows = (
        f"| <code>{escape(flag).replace('|', '&#124;')}</code> | "
        f"{text.removesuffix('  [x>=0]').removesuffix('  [x>=1]')} |"
        for flag, text in records
    )
    return "\n".join(["| Flag | Meaning |", "|---|---|", *rows])


def command_line() -> Iterator[str]:
    flags = click.command("reading")(reading.flags(lambda: None)).params
    shared = {option.name for option in flags}
    for name, command in program.commands.items():
        ctx = click.Context(command)
        usage = " ".join(command.collect_usage_pieces(ctx))
        yield from (
            f"## {name}",
            f"`blossomproof {name} {usage}`",
            inspect.cleandoc(command.help or ""),
        )
        if own := [option for option in command.params if option.name not in shared]:
            yield _flags(own, ctx)
    yield "## Flags for reading FILE"
    yield (
        "Every command with a FILE takes these. [Your own data](../data.md) says "
        "when you need them."
    )
    yield _flags(flags, ctx)


def entry(name: str, thing: Any) -> Iterator[str]:
    """A heading, the signature of what a user calls, and the docstring."""
    yield f"### {name.rpartition('.')[2]}"
    if inspect.isfunction(thing) or thing.__name__ in ("Evidence", "Graph", "Limits"):
        parameters = inspect.signature(thing).parameters.values()
        bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
        yield f"`{name}{re.sub(r'Limits[(][^)]*[)]', 'Limits()', str(bare))}`"
    yield inspect.getdoc(thing) or ""
    members = [
        f"- `.{key}{'' if isinstance(member, property) else '(…)'}`: "
        f"{' '.join(member.__doc__.split())}"
        for key, member in (vars(thing).items() if inspect.isclass(thing) else ())
        if not key.startswith("_")
        and isinstance(member, property | classmethod | type(entry))
        and member.__doc__
    ]
    yield "\n".join(members)

"""The command line's reference, with one entry for each flag, from click's objects."""

import inspect
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape

import click

from blossomproof.cli import options, program, reading


@dataclass
class Entry:
    """A flag. `meanings` has each value and help text, with the commands it is for."""

    heading: str
    names: list[str] = field(default_factory=list)
    meanings: dict[tuple[str, str], list[str]] = field(default_factory=dict)

    @property
    def id(self) -> str:
        return f"flag-{self.name[2:]}"

    @property
    def name(self) -> str:
        return next(name for name in self.names if name.startswith("--"))

    @property
    def commands(self) -> list[str]:
        return [x for commands in self.meanings.values() for x in commands]


def entries() -> list[Entry]:
    found: dict[str, Entry] = {}
    for name, command in {"blossomproof": program, **program.commands}.items():
        ctx = click.Context(command, **program.context_settings)
        for option in command.get_params(ctx):
            if isinstance(option, click.Option):
                heading = getattr(option, "heading", options.COMMON)
                names = sorted(option.opts, key=len) + option.secondary_opts
                key = next(x for x in names if x.startswith("--"))
                entry = found.setdefault(key, Entry(heading))
                entry.names += [x for x in names if x not in entry.names]
                value = "" if option.is_flag else option.make_metavar(ctx)
                entry.meanings.setdefault((value, option.help or ""), []).append(name)
    return list(found.values())


def page() -> Iterator[str]:
    flags = entries()
    for_file = click.command()(reading.flags(lambda: None)).params
    file_names = {name for option in for_file for name in option.opts}
    shared = [x for x in flags if x.commands not in ([y] for y in program.commands)]
    for name, command in program.commands.items():
        usage = " ".join(command.collect_usage_pieces(click.Context(command)))
        yield from (f"## {name}", f"`blossomproof {name} {usage}`")
        yield inspect.cleandoc(command.help or "").replace("\b\n", "")
        taken = sorted((x for x in shared if name in x.commands), key=lambda x: x.name)
        links = [f"[`{x.name}`](#{x.id})" for x in taken if x.name not in file_names]
        if any(x.name in file_names for x in taken):
            links.append("and [the flags for reading FILE](#flags-for-reading-file)")
        yield f"It takes {', '.join(links)}."
        if own := [x for x in flags if x.commands == [name]]:
            yield "No other command takes these:"
            yield from (_entry(x, "h3", flags) for x in own)
    yield "## Flags that commands share"
    yield from _grouped([x for x in shared if x.name not in file_names], flags)
    yield "## Flags for reading FILE"
    yield (
        "Every command that reads a FILE takes these flags. "
        "[Reading your own data](../data.md) explains when you need them."
    )
    yield from _grouped([x for x in shared if x.name in file_names], flags)


def _grouped(some: list[Entry], flags: list[Entry]) -> Iterator[str]:
    """Under the headings that --help has."""
    for heading in options.HEADINGS:
        if group := [x for x in some if x.heading == heading]:
            yield f"### {heading}"
            yield from (_entry(x, "h4", flags) for x in group)


def _entry(entry: Entry, tag: str, flags: list[Entry]) -> str:
    """In HTML, since the search lists such a heading and the sidebar does not."""
    values = {value for value, _ in entry.meanings}
    title = ", ".join(f"<code>{name}</code>" for name in entry.names)
    if len(values) == 1:
        title += _value(*values)
    lines = []
    for (value, help), commands in entry.meanings.items():
        lead = f"<b>{', '.join(commands)}</b>{_value(value) * (len(values) > 1)}: "
        lines.append(f"<p>{lead * (len(entry.meanings) > 1)}{_linked(help, flags)}</p>")
    if len(entry.meanings) == 1 and len(entry.commands) > 1:
        takers = ", ".join(entry.commands)
        lines.append(f'<p class="bp-when" data-search-exclude>For {takers}.</p>')
    return (
        f'<div class="bp-flag"><{tag} id="{entry.id}">{title}<a class="headerlink" '
        f'href="#{entry.id}" title="Permanent link">&para;</a></{tag}>'
        f"<div>{''.join(lines)}</div></div>"
    )


def _value(metavar: str) -> str:
    breakable = escape(metavar).replace("|", "|<wbr>")
    return f" <var data-search-exclude>{breakable}</var>" if metavar else ""


def _linked(help: str, flags: list[Entry]) -> str:
    ids = {name: entry.id for entry in flags for name in entry.names}

    def link(match: re.Match[str]) -> str:
        code = f"<code>{match[0]}</code>"
        return f'<a href="#{ids[match[0]]}">{code}</a>' if match[0] in ids else code

    return re.sub(r"(?<![\w-])(--[a-z][a-z-]*|-[a-z]\b)", link, escape(help))

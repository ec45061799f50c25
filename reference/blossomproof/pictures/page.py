"""The player as HTML: a piece for the site, or a page that needs no other file."""

import json
import re
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from typing import Any

from blossomspec import Instance
from blossomspec.paper.state import State

from ..inputs.edges import Point
from ..wording import printable
from .frames import film

_SOURCES = (
    *("player.css", "dom.js", "moats.js", "labels.js", "graph.js"),
    *("view.js", "saving.js", "panels.js", "player.js"),
)


def as_script(data: dict[str, Any]) -> str:
    # With no `<` left, nothing in a label can end the script element.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'


def player(data: dict[str, Any]) -> str:
    return (
        f'<div class="bp-player">{as_script(data)}'
        "<noscript>Stepping through a run needs JavaScript.</noscript></div>"
    )


def sources() -> dict[str, str]:
    """The player's style and modules by name, each after those that it imports."""
    folder = files(__package__).joinpath("player")
    return {name: folder.joinpath(name).read_text("utf-8") for name in _SOURCES}


def assets() -> str:
    """The style and the script, to stand once after all the players of a page."""
    style, *modules = sources().values()
    # A page on disk may not import, so the modules are joined into one.
    script = re.sub(r"^import .*\n|^export ", "", "".join(modules), flags=re.M)
    return f'<style>{style}</style><script type="module">{script}mountAll();</script>'


def page(
    G: Instance, run: Iterable[State], positions: Sequence[Point] | None, name: str
) -> str:
    title = f"Edmonds' algorithm on {escape(printable(name))}"
    goal = "greatest" if G.maximize else "least"
    return f"""<!doctype html>
<html lang="en" class="bp-page">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<h1>{title}</h1>
<p>For each number of pairs, this run finds the matching of {goal} weight.</p>
{player(film(G, run, positions))}
{assets()}
</html>
"""

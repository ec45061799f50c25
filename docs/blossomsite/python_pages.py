"""A page for each Python file that a proof may lead to, with its names as links."""

import pkgutil
from collections.abc import Iterator
from functools import cache
from html import escape

from pygments.lexers import PythonLexer
from pygments.token import STANDARD_TYPES, Name, Text

import blossomspec

from . import names

# The page on the algorithm shows these in pieces.
_ENGINE = ("blossomproof.engines.reference", "blossomproof.engines.shrunken")


@cache
def modules() -> tuple[str, ...]:
    spec = pkgutil.walk_packages(blossomspec.__path__, "blossomspec.")
    return (*(x.name for x in spec if not x.ispkg), *_ENGINE)


def place(module: str) -> str:
    return f"source/{module.replace('.', '/')}"


def files() -> Iterator[tuple[str, str]]:
    header = "---\nhide: [navigation]\nsearch: {exclude: true}\n---\n"
    for module in modules():
        yield f"{place(module)}.md", f"{header}::: source {module}\n"


@cache
def lines(module: str) -> list[str]:
    """Each line in colour, with its indentation outside all tags.

    The links start at the site's root, and the hook makes them relative.
    """
    found, column, uses = [""], 0, names.uses(module)
    for _, kind, token in PythonLexer().get_tokens_unprocessed(names.text(module)):
        for i, part in enumerate(token.split("\n")):
            if i:
                found, column = [*found, ""], 0
            column += len(part.encode())
            word = part.lstrip(" ")
            found[-1] += part.removesuffix(word)
            html = escape(word, quote=False)
            meaning = uses.get((len(found), column)) if kind in Name else None
            if meaning and meaning.module in modules():
                html = f'<a href="/{place(meaning.module)}/#{meaning.name}">{html}</a>'
            elif word and kind not in (Name, Text):
                html = f'<span class="{STANDARD_TYPES[kind]}">{html}</span>'
            found[-1] += html
    return found[:-1]


def listing(html: str) -> str:
    return f'<div class="highlight"><pre><code>{html}\n</code></pre></div>'


def title(module: str) -> Iterator[str]:
    yield f"# {module.replace('.', '/')}.py {{ .bp-file }}"
    up = "../" * (module.count(".") + 1)
    yield (
        f"This file is part of [the code]({up}reference/code.md) behind "
        f"[the proofs]({up}claims/index.md). Each underlined name leads to its "
        "definition.\n{ .bp-facts }"
    )


def whole(module: str) -> str:
    """The file, with an anchor around the first line of each definition.

    Material would take a `span` with an id for a line of its own layout.
    """
    marked = list(lines(module))
    for x in names.definitions(module).values():
        marked[x.line - 1] = f'<b id="{x.name}">{marked[x.line - 1]}</b>'
    html = listing("\n".join(marked))
    return f'<div class="bp-code bp-source no-copy">{html}</div>'

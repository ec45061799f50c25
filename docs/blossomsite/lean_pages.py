"""The Lean sources on the site: a page for each file, and the parts of a claim's."""

import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from pygments.lexers import get_lexer_by_name

from blossomspec import CLAIMS
from blossomspec.paper.claim import Claim

from . import lean
from .lean import Piece
from .listings import Stash, beside, coloured


def modules(root: Path) -> list[str]:
    return ["Statements", *lean.modules(root, "Proofs"), *lean.modules(root, "Check")]


def place(module: str) -> str:
    return f"lean/{module.replace('.', '/')}.md"


def files(root: Path) -> Iterator[tuple[str, str]]:
    for module in modules(root):
        name = ": ".join(module.split(".")[-2:])
        title = re.sub(r"(?<=[a-z])(?=[A-Z\d])", " ", name)
        header = f'---\ntitle: "{title}"\nsearch: {{exclude: true}}\n---\n'
        yield place(module), f"{header}::: lean {module}\n"


def prose(comment: str) -> str:
    """A comment as Markdown, in which only backquotes and emphasis have a meaning."""
    parts = re.split(
        r"(`[^`]*`|(?<= )\*\w+\*)", re.sub(r"(?<!\n)\n(?!\n)", " ", comment)
    )
    plain = str.maketrans({"*": "&ast;", "|": "&vert;", "_": "&lowbar;", "[": "&#91;"})
    parts[::2] = (escape(x, quote=False).translate(plain) for x in parts[::2])
    return "".join(parts)


def listing(piece: Piece) -> str:
    html = coloured(piece.code, get_lexer_by_name("lean4"))
    return html.replace("<pre>", "<pre data-search-exclude>")


def anchor(name: str) -> str:
    """Not to be stashed, so that mkdocs sees it and checks the links to it."""
    return f'<div class="bp-anchor" id="{name}"></div>'


def link(text: str, piece: Piece) -> str:
    """From a claim's page."""
    return f"[{text}](../{place(piece.module)}#{piece.name})"


def page(root: Path, module: str, stash: Stash) -> Iterator[str]:
    """Every comment as prose, with its code below."""
    yield f"# {lean.path(root, module).relative_to(root / 'spec/lean').as_posix()}"
    up = "../" * (module.count(".") + 1)
    yield (f"This file is part of [the proofs in Lean]({up}lean.md).\n{{ .bp-facts }}")
    for piece in lean.pieces(root, module):
        if piece.name:
            yield anchor(piece.name)
        if piece.comment:
            yield prose(piece.comment)
        if piece.code:
            yield stash(f'<div class="bp-code bp-lean no-copy">{listing(piece)}</div>')


def contents(root: Path, library: str) -> str:
    """The files, each with the first sentence of its opening comment."""
    rows = ["| File | What it holds | Lines |", "|---|---|--:|"]
    for module in lean.modules(root, library):
        opening = next(x.comment for x in lean.pieces(root, module) if x.comment)
        sentence = re.split(r"(?<=\.)\s", prose(opening))[0]
        lines = len(lean.path(root, module).read_text("utf-8").splitlines())
        name = module.partition(".")[2].replace(".", "/")
        rows.append(f"| [{name}]({place(module)}) | {sentence} | {lines} |")
    return "\n".join(rows)


def statements(root: Path, claim: Claim[Any], stash: Stash) -> Iterator[str]:
    defined = lean.definitions(root)
    for stated, proof in lean.statements(root, claim):
        words = dict.fromkeys(re.findall(r"(?<! \.)\b[\w']{2,}", stated.code))
        used = (defined[x] for x in words if x in defined and x != stated.short_name)
        links = [
            link(f"`{x.short_name}`", x) for x in used if "Statement." not in x.name
        ]
        said = re.sub("^`.*?`: ", "", stated.comment).replace(
            f"`{claim.id}`", claim.name
        )
        said = said[0].upper() + said[1:] if said[0].isascii() else said
        text = prose(said).split("\n\n")
        text[0] += f"\n{{ #{stated.short_name} }}"
        if proof:
            text.append(f"**{link('Read the proof in Lean.', proof)}**")
        text.append(f"It uses the definitions {', '.join(links)}.\n{{ .bp-facts }}")
        yield from beside("\n\n".join(text), listing(stated), stash)


def twin(root: Path, claim: Claim[Any], name: str) -> str:
    """Lean's definition of a rule or a check, which has the name of Python's."""
    piece = lean.rules(root).get(name) if claim.lean else None
    return f'<p class="bp-when">In Lean:</p>{listing(piece)}' if piece else ""


def status(root: Path, claim: Claim[Any]) -> str:
    if not claim.lean:
        return "not proved"
    return "defined" if lean.is_definition(root, claim) else "proved"


def summary(root: Path) -> str:
    rows = ["| In Lean | Claims |", "|---|---|"]
    for wanted in ("proved", "defined", "not proved"):
        found = (x for x in CLAIMS.values() if status(root, x) == wanted)
        links = ", ".join(f"[{x.mention}](claims/{x.id}.md)" for x in found)
        rows.append(f"| **{wanted.capitalize()}** | {links} |")
    return "\n".join(rows)

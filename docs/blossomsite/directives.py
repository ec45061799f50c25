"""Lines such as `::: proof theorem-7`, and what each expands to."""

from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

from markdown import Markdown
from markdown.preprocessors import Preprocessor

from blossomproof.pictures.page import assets
from blossomspec import CLAIMS

from . import (
    claim_pages,
    command_line,
    dependencies,
    drawings,
    figures,
    lean_pages,
    listings,
    playground,
    python_pages,
    reference,
    trust,
)
from .errors import SiteError


class Directives(Preprocessor):
    def __init__(self, md: Markdown, root: Path) -> None:
        super().__init__(md)
        self.root = root

    def run(self, lines: list[str]) -> list[str]:
        result: list[str] = []
        rest, self.checker = iter(lines), listings.Pieces(self.root / "spec/check.py")
        for line in rest:
            blocks = (
                self.expand(line.split()[1:], rest) if line.startswith(":::") else None
            )
            result += (
                [line] if blocks is None else ["", *"\n\n".join(blocks).split("\n"), ""]
            )
        if any(line.startswith(("::: player", "::: figure-1")) for line in lines):
            result += ["", self.md.htmlStash.store(f"<div>{assets()}</div>")]
        return result

    def expand(self, words: list[str], rest: Iterator[str]) -> Iterator[str]:
        stash = self.md.htmlStash.store
        match words:
            case ["statement", id] if id in CLAIMS:
                yield from claim_pages.statement(CLAIMS[id], stash, self.root)
            case ["proof", id] if id in CLAIMS:
                yield from claim_pages.proof(CLAIMS[id], stash, self.root)
            case ["beside", *names]:  # the text follows, up to a bare `:::`
                text = "\n".join(takewhile(lambda line: line != ":::", rest))
                code = listings.linked(*map(listings.find, names))
                yield from listings.beside(text, code, stash)
            case ["checker", *words]:  # the same, for the next piece of check.py
                text = "\n".join(takewhile(lambda line: line != ":::", rest))
                code = self.checker.up_to(" ".join(words))
                yield from listings.beside(text, listings.coloured(code), stash)
            case ["source", module]:
                yield from python_pages.title(module)
                yield stash(python_pages.whole(module))
            case ["lean", module]:
                yield from lean_pages.page(self.root, module, stash)
            case ["lean-files", library]:
                yield lean_pages.contents(self.root, library)
            case ["lean-status"]:
                yield lean_pages.summary(self.root)
            case ["trusted"]:
                table, files = trust.table(self.root)
                yield from (table, stash(files))
            case ["trusted", "around"]:
                yield trust.around(self.root)
            case ["player", name, *settings]:
                yield stash(figures.run(name, **dict(x.split("=") for x in settings)))
            case ["figure-1"]:
                yield stash(figures.figure_1())
            case ["drawing", "flip" | "slices" | "odd_set" as name]:
                yield stash(getattr(drawings, name)())
            case ["playground"]:
                yield playground.anchors()
                yield stash(playground.html(self.root / "docs"))
            case ["graph"]:  # the edges follow, up to a blank line
                text = "\n".join(takewhile(bool, rest))
                yield from (text, stash(drawings.graph(text)))
            case ["plot"]:
                yield stash(figures.curve_plot())
            case ["subjects", "curve" | "pairs" as which]:
                yield stash(figures.subjects(self.root / "docs/points.md", which))
            case ["line-of-argument"]:
                yield from dependencies.argument(stash)
            case ["other-statements"]:
                yield from dependencies.others(stash)
            case ["command-line"]:
                yield from command_line.page()
            case ["python", *names]:
                for name in names:
                    yield from reference.entry(name, listings.find(name))
            case _:
                raise SiteError(
                    f"'::: {' '.join(words)}' names no directive or no claim"
                )

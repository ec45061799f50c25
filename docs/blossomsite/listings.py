"""Source code for a page, taken from the objects that run."""

import ast
import inspect
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from pkgutil import resolve_name
from textwrap import dedent
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexer import Lexer
from pygments.lexers import PythonLexer

from . import python_pages
from .errors import SiteError

Stash = Callable[[str], str]


def find(name: str) -> Any:
    """An object by its dotted name. For a property, its function."""
    found = resolve_name(name)
    if isinstance(found, cached_property):
        return found.func
    return found.fget if isinstance(found, property) else found


def linked(*functions: Any, docstring: bool = True) -> str:
    """Without decorators, and if asked without the docstring that stands beside it."""
    pieces = (_definition(inspect.unwrap(x), docstring) for x in functions)
    return python_pages.listing("\n\n".join(pieces))


def _definition(function: Any, docstring: bool) -> str:
    source, start = inspect.getsourcelines(function)
    lines = python_pages.lines(function.__module__)[start - 1 :][: len(source)]
    definition = ast.parse(dedent("".join(source))).body[0]
    if isinstance(definition, ast.FunctionDef) and function.__doc__ and not docstring:
        del lines[definition.body[0].lineno - 1 : definition.body[0].end_lineno]
    return dedent("\n".join(lines[definition.lineno - 1 :]))


class Pieces:
    """A file in consecutive pieces, so that a page can leave no line out."""

    def __init__(self, path: Path) -> None:
        self.path, self.shown = path, 0

    def up_to(self, start: str) -> str:
        """Up to the next line that starts so, or with no such text, to the end."""
        lines = self.path.read_text("utf-8").splitlines()[self.shown :]
        ends = [i for i, line in enumerate(lines) if line.lstrip().startswith(start)]
        if not ends:
            raise SiteError(f"no further line of {self.path.name} starts with {start}")
        piece = lines[: ends[0]] if start else lines
        self.shown += len(piece)
        return "\n".join(piece)


def coloured(code: str, lexer: Lexer | None = None) -> str:
    return highlight(code, lexer or PythonLexer(), HtmlFormatter(wrapcode=True))


def beside(text: str, html: str, stash: Stash, id: str = "") -> Iterator[str]:
    """Markdown on the left and code on the right. A narrow screen stacks them."""
    anchor = f' id="{id}"' * bool(id)
    yield stash(f'<div class="bp-beside"{anchor}><div class="bp-text">')
    yield text
    yield stash(f'</div><div class="bp-code no-copy">{html}</div></div>')

"""Source code for a page, taken from the objects that run."""

import ast
import inspect
from collections.abc import Callable, Iterator
from functools import cached_property
from pkgutil import resolve_name
from textwrap import dedent
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


def find(name: str) -> Any:
    """An object by its dotted name. For a property, its function."""
    found = resolve_name(name)
    if isinstance(found, cached_property):
        return found.func
    return found.fget if isinstance(found, property) else found


def source(function: Any, docstring: bool = True) -> str:
    """Without decorators, and if asked without the docstring that stands beside it."""
    lines = dedent(inspect.getsource(function)).splitlines()
    definition = ast.parse("\n".join(lines)).body[0]
    if isinstance(definition, ast.FunctionDef) and function.__doc__ and not docstring:
        del lines[definition.body[0].lineno - 1 : definition.body[0].end_lineno]
    return "\n".join(lines[definition.lineno - 1 :])


def beside(
    text: str, code: str, stash: Callable[[str], str], id: str = ""
) -> Iterator[str]:
    """Markdown on the left and code on the right. A narrow screen stacks them."""
    coloured = highlight(code, PythonLexer(), HtmlFormatter(wrapcode=True))
    anchor = f' id="{id}"' * bool(id)
    yield stash(f'<div class="bp-beside"{anchor}><div class="bp-text">')
    yield text
    yield stash(f'</div><div class="bp-code">{coloured}</div></div>')

"""Pairs as a program prints them: in JSON, or as Python's lists, sets and dicts."""

import ast
import re

from blossomspec import InputError
from blossomspec.stored.fields import load_json

_WHOLE = re.compile(r"\s*(\[\s*[\[(]|\{(?!\w+, ?\w+\})|(\[\s*\]|set\(\))\s*$)")
_TUPLE = re.compile(r"\s*(\(.*,.*\)|\[.*,.*\])\s*")
_NUMPY = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def is_result(text: str) -> bool:
    """Whether this JSON is what `solve --json` prints, which is no certificate."""
    return bool(re.search(r'"unmatched"\s*:\s*\[', text)) and not re.search(
        r'"(format|gamma)"\s*:', text
    )


def printed(text: str) -> object:
    """The object, or None if the text is not like one. Each line may hold a tuple."""
    if not _WHOLE.match(text):
        lines = list(filter(str.strip, text.split("\n")))
        if not lines or not all(map(_TUPLE.fullmatch, lines)):
            return None
        text = f"[{','.join(lines)}]"
    try:
        return load_json(text)
    except InputError as error:
        try:
            return ast.literal_eval(_NUMPY.sub(r"\1", text.strip()))
        except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
            raise InputError(f"not a Python list, set or dict, and {error}") from None

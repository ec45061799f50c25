"""What a notebook shows of an object: some HTML, and a line of text in its place.

It sets no colours, so it follows the notebook's theme. It never says "proved", since a
result can be changed after it was verified.
"""

import re
from base64 import b64encode
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import wraps
from html import escape
from typing import Any, TypeVar

from blossomspec.exact import Number

from ..wording import counted, printable, readable
from .brief import cut, short_names, short_number

T = TypeVar("T")
Row = tuple[Sequence[Hashable], Sequence[Number | None]]  # labels, and then numbers

ROWS = 20  # A longer table keeps only its ends.
_FIRST, _LAST, _NAME, _NUMBER, _SENTENCE = 10, 5, 40, 30, 1000


def html_display(parts: Callable[[T], list[str]]) -> Callable[[T], str | None]:
    """Makes a `_repr_html_` of a method that lists its parts."""

    @wraps(parts)
    def display(shown: T) -> str | None:
        try:
            return f"<div>{''.join(parts(shown))}</div>"
        except Exception:  # A label's own `str` may raise anything.
            return None  # The notebook then shows the text.

    return display


def print_briefly(shown: object, printer: Any, size: int, content: str) -> None:
    """For `_repr_pretty_`. A notebook stores this text beside the HTML."""
    text = f"<{type(shown).__name__} with {content}>"
    with suppress(Exception):
        text = cut(repr(shown), 4000) if size <= 200 else text
    printer.text(text)


def _text(words: str) -> str:
    # MathJax takes no delimiter that stands in an element of its own.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(printable(words)))


def paragraph(words: str) -> str:
    return f"<p>{_text(cut(words, _SENTENCE))}</p>" if words else ""


def number(x: Number | None) -> str:
    return "" if x is None else short_number(readable(x), _NUMBER)


def picture(svg: str, description: str) -> str:
    """As an image, it is out of reach of the page's styles and of MathJax."""
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    return f'<img src="{source}" alt="{escape(description)}" style="max-width:100%">'


def _names(labels: Sequence[Hashable]) -> dict[Hashable, str]:
    different = list(dict.fromkeys(labels))
    names = (f"<bdi>{_text(x)}</bdi>" for x in short_names(different, _NAME))
    return dict(zip(different, names, strict=True))


def table(
    titles: Sequence[str],
    count: int,
    row: Callable[[int], Row],
    noun: str,
    unmatched: Sequence[Hashable] = (),
) -> str:
    """Only the rows that are shown are asked for. Some `unmatched` nodes follow it."""
    is_cut = count > ROWS
    shown = [*range(_FIRST), *range(count - _LAST, count)] if is_cut else range(count)
    rows, alone = list(map(row, shown)), unmatched[:ROWS]
    names = _names([*(x for labels, _ in rows for x in labels), *alone])
    cells = [[*map(names.get, labels), *map(number, xs)] for labels, xs in rows]
    cells[_FIRST:_FIRST] = [["…"] * len(titles)] * is_cut
    head = "".join(f"<th>{_text(cut(title, _NAME))}</th>" for title in titles)
    body = "".join(f"<tr>{''.join(f'<td>{x}</td>' for x in xs)}</tr>" for xs in cells)
    html = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    html = html if rows else ""
    if is_cut:
        ends = f"the first {_FIRST} and the last {_LAST}"
        html += paragraph(f"The table has only {ends} of {counted(count, noun)}.")
    if more := len(unmatched):
        rest = f", and {more - len(alone):,} more" * (more > len(alone))
        html += (
            f"<p>Unmatched ({more:,}): {', '.join(names[x] for x in alone)}{rest}</p>"
        )
    return html

"""Numbers, counts and labels as people read them."""

import re
import shlex
from collections.abc import Hashable, Sequence
from math import log

from blossomspec.exact import Number, is_number, label_text, num

PAIRS_HEADER = ("source", "target", "weight")
ROSTER_PREFIX = "matched "  # before a roster's own titles, if the table has those too
_CONTROL = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def readable(x: Number) -> str:
    """A decimal where that is exact, and otherwise a ratio. `Fraction` reads both."""
    twos = (x.denominator & -x.denominator).bit_length() - 1
    fives = round(log(x.denominator >> twos, 5))
    if x.denominator == 1 or 5**fives << twos != x.denominator:
        return num(x)
    places = max(twos, fives)
    digits = num(abs(x) * 10**places).rjust(places + 1, "0")
    return f"{'-' if x < 0 else ''}{digits[:-places]}.{digits[-places:]}"


def counted(count: int, noun: str) -> str:
    amount = f"{count:,}" if count < 10**30 else num(count)
    return f"{amount} {noun}{'' if count == 1 else 's'}"


def listed(labels: Sequence[Hashable], most: int = 12) -> str:
    shown = ", ".join(map(label_text, labels[:most]))
    return shown if len(labels) <= most else f"{shown}, and {len(labels) - most:,} more"


def printable(text: str) -> str:
    """Control characters spelled out, so that a label cannot steer a terminal."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def inert(label: Hashable) -> str:
    """An apostrophe keeps a spreadsheet from running a label as a formula.

    A label that already looks like that gets one more, so that no two turn out alike.
    """
    text = label_text(label)
    bare = text.lstrip("'")
    is_formula = bare.lstrip()[:1] in tuple("=+-@") or bare[:1] in ("\t", "\r")
    is_negative = bare[:1] == "-" and is_number(bare) and "/" not in bare
    return "'" + text if is_formula and not is_negative else text


def first_to_last(labels: Sequence[Hashable]) -> str:
    """The first and the last in brackets, to follow a count of them."""
    ends = [label_text(labels[i])[:40] for i in (0, -1)[: len(labels)]]
    return f" ({(' … ' if len(labels) > 2 else ', ').join(ends)})" * bool(ends)


def typed(words: Sequence[str]) -> str:
    """The words as a shell takes them."""

    def quoted(word: str) -> str:
        if re.fullmatch(r"[\w.,:/+=-]*\w", word):
            return word
        if printable(word) != word:  # a line break, say, which only bash and zsh take
            return "$'" + printable(re.sub(r"['\\]", r"\\\g<0>", word)) + "'"
        # Double quotes work in cmd.exe too, but a shell acts on a few marks in them.
        return shlex.quote(word) if re.search(r'["$`\\!]', word) else f'"{word}"'

    return " ".join(map(quoted, words))

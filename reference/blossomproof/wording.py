"""Numbers, counts and labels as people read them."""

import re
from collections.abc import Hashable, Sequence
from math import log

from blossomspec.exact import Number, label_text, num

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

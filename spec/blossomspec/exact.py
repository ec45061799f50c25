"""Exact numbers, and their text at any length.

`str` and `int` refuse numbers of more than 4,300 digits; `Decimal` does not.
"""

import re
import sys
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import fields
from decimal import Decimal
from fractions import Fraction
from math import lcm
from numbers import Integral
from reprlib import Repr
from typing import Any, cast

from .errors import InputError

Number = int | Fraction

_RATIO = re.compile(r"([-+]?[0-9]+)/([0-9]+)")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?")


class TooManyDigits(InputError):
    """A number, or a common denominator, is longer than the caller allows."""


def is_count(x: object) -> bool:
    # `int` comes first, as the test for `Integral` is slow.
    return isinstance(x, int | Integral) and not isinstance(x, bool) and int(x) >= 0


def exact_number(x: object, place: str) -> Number:
    if type(x) not in (int, Fraction):
        raise InputError(f"{place} must be an int or Fraction, not {type(x).__name__}")
    return cast(Number, x)


def ratio(numerator: Number, denominator: int = 1) -> Number:
    """The exact quotient: an `int` where it is whole, since those add faster."""
    whole, rest = divmod(numerator, denominator)
    return Fraction(numerator, denominator) if rest else whole


def ratios(numerators: Sequence[Number], denominator: int) -> list[Number]:
    """The same for many. Equal quotients are worked out once."""
    if denominator == 1:
        return list(numerators)
    quotients = {x: ratio(x, denominator) for x in dict.fromkeys(numerators)}
    return list(map(quotients.__getitem__, numerators))


def num(x: Number) -> str:
    """A number as text that `Fraction` reads."""
    top = str(Decimal(x.numerator))
    return top if x.denominator == 1 else f"{top}/{Decimal(x.denominator)}"


def label_text(label: Hashable) -> str:
    """A node's label as text."""
    try:
        return str(label)
    except ValueError:
        if isinstance(label, tuple):
            return f"({', '.join(map(label_text, label))})"
        if isinstance(label, int):
            return num(label)
        raise


def record_text(record: Any) -> str:
    """The usual `repr` of a dataclass or named tuple, for numbers of any length."""
    names = getattr(record, "_fields", None) or [
        f.name for f in fields(record) if f.repr
    ]
    shown = (f"{name}={_shown(getattr(record, name))}" for name in names)
    return f"{type(record).__name__}({', '.join(shown)})"


class _InFull(Repr):
    def __init__(self) -> None:
        super().__init__()
        for limit in ("tuple", "list", "dict", "string", "other"):
            setattr(self, f"max{limit}", sys.maxsize)

    def repr_int(self, x: Number, level: int) -> str:
        return num(x)

    repr_Fraction = repr_int


def _shown(x: Any) -> str:
    try:
        return repr(x)
    except ValueError:  # Python refuses to print an int of over 4,300 digits
        return _InFull().repr(x)


def excerpt(text: str) -> str:
    """Text quoted for a message, cut short if it is long."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def is_number(text: str) -> bool:
    """Whether the text is shaped like a decimal or a ratio."""
    return bool(_DECIMAL.fullmatch(text) or _RATIO.fullmatch(text))


def parse_number(text: str, max_digits: int) -> Number:
    """Read `7`, `-0.25`, `1e3` or `2/3`, sizing it up before it is built."""
    if text.isascii() and text.isdigit() and len(text) <= min(18, max_digits):
        return int(text)
    if match := _RATIO.fullmatch(text):
        top, bottom = (int(parse_number(part, max_digits)) for part in match.groups())
        if bottom == 0:
            raise InputError(f"{excerpt(text)} divides by zero")
        return ratio(top, bottom)
    if not (match := _DECIMAL.fullmatch(text)):
        raise InputError(f"{excerpt(text)} is not a number")
    mantissa = text[: match.start(1) - 1] if match[1] else text
    digits = len(mantissa.lstrip("+-").replace(".", ""))
    exponent = (match[1] or "").lstrip("+-0") or "0"
    if len(exponent) > 18 or digits + int(exponent) > max_digits:
        raise TooManyDigits(f"{excerpt(text)} has more than {max_digits:,} digits")
    return ratio(*Decimal(text).as_integer_ratio())


def common_denominator(numbers: Iterable[Number], max_digits: int | None = None) -> int:
    """The least integer that makes all the numbers whole."""
    common, bound = 1, None
    for denominator in {x.denominator for x in numbers}:
        common = lcm(common, denominator)
        # Three bits are less than a digit, so short numbers never build the bound.
        if max_digits is not None and common.bit_length() > 3 * max_digits:
            bound = bound or 10**max_digits
            if common >= bound:
                raise TooManyDigits(
                    f"the common denominator has more than {max_digits:,} digits"
                )
    return common

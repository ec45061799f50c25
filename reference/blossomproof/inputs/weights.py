"""Weights of any type, as integers over one common denominator."""

import re
from array import array
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from datetime import timedelta
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from itertools import repeat
from math import gcd, lcm
from numbers import Integral, Rational, Real
from operator import eq, mul, sub, truediv
from typing import TYPE_CHECKING, Any, NamedTuple

from blossomspec import InputError
from blossomspec.exact import (
    Number,
    TooManyDigits,
    common_denominator,
    excerpt,
    is_number,
    label_text,
    parse_number,
    ratio,
)

from ..bulk import columns
from ..bulk.cells import Cells
from ..bulk.columns import Column
from ..limits import how_to_raise
from .arrays import Numbers

if TYPE_CHECKING:
    from .options import Options

Locator = Callable[[int], str]  # where the value with this index came from

INFINITIES = {"inf", "infinity", "∞", "oo"}

_BATCH = 50_000  # a short cut copies its input several times
_SECONDS = {"W": 604_800, "D": 86_400, "h": 3_600, "m": 60, "s": 1} | {
    f"{prefix}s": Fraction(1, 1000**k) for k, prefix in enumerate("munpfa", 1)
}
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
_SHORT = 400  # with an exponent below 1000, such a text has under 1400 digits
_LONG_EXPONENT = re.compile(r"[eE][-+]?[0-9]{4}")
_DECIMAL_CHARACTERS = str.maketrans("", "", "0123456789+-.eE\n")


class Infinity(NamedTuple):
    sign: int


class Scaled(NamedTuple):
    """Weight i is `values[i] / scale`, unless `infinite` has a sign for it.

    The sign 0 forbids the pair, whatever the objective. `note` names any unit.
    """

    values: Column
    scale: int
    infinite: dict[int, int]
    note: str = ""


class Seconds(Fraction):
    """A duration that is too fine for a `timedelta`."""


def with_gaps(
    values: Sequence[Any],
    place: Locator,
    options: "Options",
    gaps: Collection[int] | None = None,
) -> Scaled:
    """Exact weights. The `gaps` are forbidden, and so is 0.0 if 0 is missing."""
    words = options.gaps
    if gaps is None:
        found = enumerate(values) if words else ()
        gaps = [i for i, x in found if label_text(x).casefold() in words]
    if gaps:
        values = list(values)
        zero = "0" if all(isinstance(x, str) for x in values) else 0
        for i in gaps:
            values[i] = zero
    weights, numbers = scaled(values, place, options.limits.digits), set()
    for word in filter(is_number, words):
        with suppress(InputError):
            numbers.add(parse_number(word, options.limits.digits) * weights.scale)
    for i, w in enumerate(weights.values) if numbers else ():
        if w in numbers:
            weights.infinite.setdefault(i, 0)
    weights.infinite.update(dict.fromkeys(gaps, 0))
    return weights


def scaled(values: Sequence[Any], place: Locator, digits: int) -> Scaled:
    """Whole columns of plain numbers take short cuts. The last way names a fault."""
    if columns.HAS_KERNEL and digits >= 1000 + _SHORT and (packed := _packed(values)):
        return packed
    kinds = set(map(type, values))
    with suppress(ValueError, ArithmeticError):
        if kinds <= {int}:
            if max(map(int.bit_length, values), default=0) <= 3 * digits:
                return Scaled(list(values), 1, {})
        elif kinds <= {int, float} and digits >= 1000 + _SHORT:
            convert = _decimals if int in kinds else _plain_decimals
            return _short_floats(values) or _in_batches(
                lambda batch: convert(list(map(repr, batch))), values
            )
        elif all(issubclass(kind, str) for kind in kinds) and digits >= 1000 + _SHORT:
            return _in_batches(_decimals, values)
    if any(map(is_duration, kinds)):
        seconds = [_seconds(x, place, i) for i, x in enumerate(values)]
        result = _one_by_one(seconds, place, digits)
        return result._replace(note="durations are counted in seconds")
    return _one_by_one(values, place, digits)


def _packed(values: Sequence[Any]) -> Scaled | None:
    """Ints, finite floats and a file's plain numbers, if 128 bits hold them all."""
    if isinstance(values, Cells):
        return _from_kernel(values.decimals(), len(values))
    source = values.buffer() if isinstance(values, Numbers) else values
    if isinstance(source, array):
        return Scaled(source, 1, {})
    if not isinstance(values, Numbers):
        source = values if type(values) is list else list(values)
        if (words := columns.kernel.integers(source)) is not None:
            return Scaled(columns.from_words(words, len(values)), 1, {})
    return _from_kernel(columns.kernel.decimals(source), len(values))


def _from_kernel(
    decimals: "tuple[array[int], int, int] | None", count: int
) -> Scaled | None:
    if not decimals:
        return None
    words, places, factor = decimals
    return Scaled(columns.from_words(words, count), 10**places // factor, {})


def _in_batches(convert: Callable[[Any], Scaled], values: Sequence[Any]) -> Scaled:
    parts = [convert(values[i : i + _BATCH]) for i in range(0, len(values), _BATCH)]
    scale = lcm(*(part.scale for part in parts))
    whole: list[int] = []
    parts.reverse()
    while parts:
        part = parts.pop()  # and so freed when it is copied
        factor = scale // part.scale
        whole += part.values if factor == 1 else map(factor.__mul__, part.values)
    return Scaled(whole, scale, {})


def is_duration(kind: type) -> bool:
    return issubclass(kind, timedelta | Seconds) or kind.__name__ == "timedelta64"


def _seconds(value: Any, place: Locator, i: int) -> Any:
    """numpy's durations pass for integers, each in a unit of its own."""
    if hasattr(value, "to_timedelta64"):  # pandas' have nanoseconds
        value = value.to_timedelta64()
    if isinstance(value, Seconds):
        return Fraction(value)
    if isinstance(value, timedelta):
        return Fraction(value // timedelta(microseconds=1), 10**6)
    if label_text(value) in ("None", "NaT"):
        return None
    if unit := re.fullmatch(
        r"timedelta64\[(\d*)(\w+)]", str(getattr(value, "dtype", ""))
    ):
        if unit[2] in _SECONDS:
            return int(value.astype("int64")) * int(unit[1] or 1) * _SECONDS[unit[2]]
    elif label_text(value).lstrip("-") in ("0", "inf"):
        return value
    raise InputError(
        f"{place(i)}: among durations, the weight {excerpt(label_text(value))} has no "
        "length in seconds"
    )


def _decimals(texts: Sequence[str]) -> Scaled:
    """Raise `ValueError` unless all are short decimals, with nothing else in them."""
    joined = "\n".join(texts)
    if joined.translate(_DECIMAL_CHARACTERS) or max(map(len, texts)) > _SHORT:
        raise ValueError
    if ".-" in joined or ".+" in joined or _LONG_EXPONENT.search(joined):
        raise ValueError
    return _plain_decimals(texts)


def _plain_decimals(texts: Sequence[str]) -> Scaled:
    joined = "\n".join(texts)
    if "e" not in joined and "E" not in joined:
        if (points := joined.count(".")) == 0:
            return Scaled(list(map(int, texts)), 1, {})
        if points == len(texts):
            return _reduced(*_without_points(texts, joined))
    with localcontext(_EXACT):
        numbers = list(map(Decimal, texts))
        # An exact sum has as many places as its longest term.
        places = -int(sum(numbers, Decimal(0)).as_tuple().exponent)
        whole = list(map(int, map(Decimal(1).scaleb(places).__mul__, numbers)))
    return _reduced(whole, places)


def _without_points(texts: Sequence[str], joined: str) -> tuple[list[int], int]:
    """The usual case, where each text has a point, at twice the speed of `Decimal`."""
    tails = list(map(sub, map(len, texts), map(str.index, texts, repeat("."))))
    longest, digits = max(tails), joined.replace(".", "").split("\n")
    if len(digits) != len(texts):
        raise ValueError
    padding = [10 ** (longest - tail) for tail in range(longest + 1)].__getitem__
    return list(map(mul, map(int, digits), map(padding, tails))), longest - 1


def _short_floats(values: Sequence[float]) -> Scaled | None:
    """Prices and the like, without printing each.

    A decimal of up to 15 digits that rounds to a float is the one printed for it.
    """
    sample = _decimals(list(map(repr, values[:: len(values) // 50 + 1])))
    places = next((p for p in range(10) if 10**p % sample.scale == 0), None)
    if places is None or max(max(values), -min(values)) * 10**places >= 10**15:
        return None
    whole = list(map(round, map(mul, values, repeat(10**places))))
    is_exact = all(map(eq, map(truediv, whole, repeat(10**places)), values))
    return _reduced(whole, places) if is_exact else None


def _reduced(whole: list[int], places: int) -> Scaled:
    if (common := gcd(10**places, *whole[:100])) > 1:
        common = gcd(common, *whole)
    if common > 1:
        whole = [w // common for w in whole]
    return Scaled(whole, 10**places // common, {})


def _one_by_one(values: Sequence[Any], place: Locator, digits: int) -> Scaled:
    numbers: list[Number] = []
    infinite = {}
    for i, value in enumerate(values):
        try:
            number = exact(value, digits)
        except InputError as error:
            raise _explained(f"{place(i)}: the weight", error) from None
        if isinstance(number, Infinity):
            infinite[i], number = number.sign, 0
        numbers.append(number)
    try:
        scale = common_denominator(numbers, digits)
    except TooManyDigits as error:
        raise _explained("over all the weights,", error) from None
    whole = [x.numerator * (scale // x.denominator) for x in numbers]
    return Scaled(whole, scale, infinite)


def _explained(subject: str, error: InputError) -> InputError:
    advice = f"; {how_to_raise('digits')}" if isinstance(error, TooManyDigits) else ""
    return InputError(f"{subject} {error}{advice}")


def exact(value: Any, digits: int) -> Number | Infinity:
    """One weight. A float stands for the decimal that is printed for it."""
    if isinstance(value, str):
        return _from_text(value.strip(), digits)
    if is_duration(type(value)):
        raise InputError("is a duration; give it as a number of seconds")
    if isinstance(value, Integral) or getattr(value, "dtype", None) == "bool":
        return _within(int(value), digits)
    if isinstance(value, Rational):
        return _within(ratio(int(value.numerator), int(value.denominator)), digits)
    if isinstance(value, float):
        return _from_text(float.__repr__(value), digits)
    if isinstance(value, Real | Decimal) or getattr(value, "is_Number", False):
        return _from_text(str(value), digits)
    if value is None:
        raise InputError("is missing")
    kind = type(value).__name__
    raise InputError(f"{excerpt(str(value))} ({kind}) is not a rational number")


def _from_text(text: str, digits: int) -> Number | Infinity:
    word = (text[1:] if text[:1] in "+-" else text).lower()
    if word in INFINITIES:
        return Infinity(-1 if text[0] == "-" else 1)
    if word == "nan":
        raise InputError("is NaN, which is not a number; to forbid a pair, use Inf")
    if not text:
        raise InputError("is missing")
    return parse_number(text, digits)


def _within(x: int | Fraction, digits: int) -> Number:
    longest = max(abs(x.numerator), x.denominator)
    if longest.bit_length() > 3 * digits and longest >= 10**digits:
        raise TooManyDigits(f"has more than {digits:,} digits")
    return x


def finite_number(value: object, subject: str, digits: int) -> Number:
    try:
        number = exact(value, digits)
    except InputError as error:
        raise _explained(subject, error) from None
    if isinstance(number, Infinity):
        raise InputError(f"{subject} must be finite")
    return number

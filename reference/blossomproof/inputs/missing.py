"""Values that stand for a forbidden pair, such as 0, -1 or `closed`."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from .options import Options
from .weights import Infinity, Locator, Scaled, exact, scaled


def missing_words(options: Options) -> set[str]:
    return {label_text(value).strip().casefold() for value in options.missing}


def missing_at(values: Sequence[Any], options: Options) -> list[int]:
    """Where a value is written as one of those that the user named."""
    if not (words := missing_words(options)):
        return []
    return [i for i, x in enumerate(values) if label_text(x).casefold() in words]


def with_gaps(
    values: Sequence[Any],
    place: Locator,
    options: Options,
    gaps: Collection[int] | None = None,
) -> Scaled:
    """Exact weights. The `gaps` are forbidden, and so is 0.0 if 0 is missing."""
    gaps = missing_at(values, options) if gaps is None else gaps
    if gaps:
        values = list(values)
        zero = "0" if all(isinstance(x, str) for x in values) else 0
        for i in gaps:
            values[i] = zero
    weights = scaled(values, place, options.limits.digits)
    numbers = set()
    for word in missing_words(options):
        with suppress(InputError):
            if not isinstance(x := exact(word, options.limits.digits), Infinity):
                numbers.add(x * weights.scale)
    if numbers:
        for i, w in enumerate(weights.values):
            if w in numbers:
                weights.infinite.setdefault(i, 0)
    weights.infinite.update(dict.fromkeys(gaps, 0))
    return weights

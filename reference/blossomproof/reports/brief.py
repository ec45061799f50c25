"""Labels and numbers, made short enough for a picture or a cell."""

from collections import Counter
from collections.abc import Hashable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal

from blossomspec.exact import label_text

from ..wording import printable

_FOUR_DIGITS = Context(prec=4, Emax=MAX_EMAX, Emin=MIN_EMIN)


def cut(text: str, most: int) -> str:
    """Both ends are kept, since long names often differ only at the last."""
    tail = most // 3
    return text if len(text) <= most else f"{text[: most - tail - 1]}…{text[-tail:]}"


def short_names(labels: Sequence[Hashable], most: int) -> list[str]:
    """A text for each of these different labels, and no two alike."""
    texts = list(map(label_text, labels))
    times, names = Counter(texts), dict[str, None]()
    for label, text in zip(labels, texts, strict=True):
        is_quoted = isinstance(label, str) and (times[text] > 1 or not text.strip())
        name = first = cut(
            printable(cut(repr(text) if is_quoted else text, most)), most
        )
        number = 1
        while name in names:
            name = f"{first} #{(number := number + 1)}"
        names[name] = None
    return list(names)


def short_number(text: str, most: int = 8) -> str:
    """What `readable` wrote, or if that is too long, four digits and a sign of it."""
    if len(text) <= most:
        return text
    top, _, bottom = text.partition("/")
    return f"≈{_FOUR_DIGITS.divide(Decimal(top), Decimal(bottom or 1)):g}"

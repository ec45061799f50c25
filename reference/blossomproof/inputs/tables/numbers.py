"""A table's weights as people spell them: `1.200,50 €`, `80%`, `1:30` or a tick."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import filterfalse
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ..missing import missing_words, with_gaps
from ..options import Ambiguity, Options
from ..weights import Locator, Scaled
from .cells import (
    CLOCKED,
    GAP,
    MARK,
    MEASURED,
    NUMERIC,
    VALUES,
    Fault,
    is_hollow,
    is_plain,
    kind,
)
from .table import SAMPLE, Table
from .words import CURRENCIES, GAPS, YES

Where = Callable[[str], str]  # the place of a cell with this text

EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # decimals, or thousands
_DRESSING = re.compile(
    rf"\s*#.*|[{CURRENCIES}]|"
    r"(?<=\d)[ '’\xa0\u202f](?=\d{3}(?!\d))|\s(?!\d)|(?<!\d)\s"
)
_HAS_A_FIGURE = re.compile(r"[\d∞]|^[-+]?(?i:inf|oo)")
_SPELLINGS = {
    point: re.compile(
        rf"[-+]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+{lakhs})"
        rf"(?:[{point}][0-9]*)?(?:[eE][-+]?[0-9]+)?"
    )
    for point, group, lakhs in (
        (".", ",", "|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"),  # India writes 4,00,207
        (",", ".", ""),
    )
}


def weigh(
    cells: Sequence[Any], place: Locator, table: Table, gaps: set[str] = GAPS
) -> Scaled:
    """Exact weights. A cell among the `gaps` forbids its pair."""
    options = table.options
    if options.decimal != "," and table.sheet.delimiter != ";" and is_plain(cells):
        return with_gaps(cells, place, options)
    for bad in (x for x in cells if isinstance(x, Fault)):
        raise bad.error
    gaps = gaps | missing_words(options)
    gaps |= {"none"} if gaps & GAPS else set()  # as a frame's NA is here
    texts = {x: x for x in cells if type(x) is str and x.casefold() not in gaps}
    others = [x for x in cells if type(x) is not str and kind(x) != GAP]

    def where(text: str) -> str:
        return place(
            next(i for i, x in enumerate(cells) if x == text and type(x) is str)
        )

    if not others and (marks := _marks(texts)):
        ticks = marks & YES
        ticks = ticks - {"x"} or ticks  # beside other ticks, a cross means no
        if not ticks:
            fault = "is a mark against a pair, and none is marked as allowed"
            text = next(x for x in texts if kind(x) == MARK)
            raise InputError(f"{where(text)}: {excerpt(text)} {fault}; tick the others")
        gaps |= GAPS | {"nan"} | (marks - ticks)
        texts = dict.fromkeys(texts, "1")
        note = f"only pairs marked {'/'.join(sorted(ticks))} are allowed, with weight 1"
    else:
        for x in filterfalse(_HAS_A_FIGURE.search, texts):
            fault = {"": "is missing", "nan": "is NaN"}.get(
                x.lower(), f"{excerpt(x)} is not a number"
            )
            raise _perhaps_a_gap(where(x), fault, x, options)
        if "none" not in gaps and None in cells:
            raise _perhaps_a_gap(place(cells.index(None)), "is missing", "NA", options)
        note = _strip_units(texts, not all(map(is_hollow, others)), where)
        _use_points(
            texts, where, table, any("." in label_text(x) for x in others[:SAMPLE])
        )
    at = [i for i, x in enumerate(cells) if label_text(x).casefold() in gaps]
    values = [texts.get(x, x) if type(x) is str else x for x in cells]
    weights = with_gaps(values, place, options, at)
    return weights._replace(note=note or weights.note)


def _perhaps_a_gap(place: str, fault: str, word: str, options: Options) -> Ambiguity:
    advice = f"if that forbids the pair, pass {options.offer(missing=word)}"
    return Ambiguity(f"{place}: the weight {fault}; {advice}")


def _marks(texts: dict[str, str]) -> set[str]:
    are_marks = all(kind(x) in (MARK, GAP) for x in texts)
    return {x.lower() for x in texts if kind(x) == MARK} if are_marks else set()


def figures(cells: Sequence[Any], table: Table) -> list[float | None]:
    """A rough look at the numbers among a few cells. No weight is made from these."""
    cells = [x if kind(x) in VALUES and not isinstance(x, Fault) else "" for x in cells]
    try:
        values, scale, gaps, _ = weigh(cells, str, table)
        return [None if k in gaps else w / scale for k, w in enumerate(values)]
    except (InputError, OverflowError):
        return [None] * len(cells)


def _strip_units(texts: dict[str, str], has_bare: bool, where: Where) -> str:
    """One unit holds throughout, or none. Zero and infinity need none."""
    units = {"": "a bare number"} if has_bare else {}
    clocks = {x: m for x in texts if ":" in x and (m := CLOCKED.fullmatch(x))}
    # A stopwatch shows m:ss.f, and under a minute it has no colon.
    is_timed = any(m[4] for m in clocks.values())
    in_seconds = is_timed or any(int(m[3] or 0) for m in clocks.values())
    for text in texts:
        unit = ""
        if m := clocks.get(text):
            count = int(m[1]) * 60 + int(m[2])
            if in_seconds and (m[3] or not is_timed):
                count = count * 60 + int(m[3] or 0)
            texts[text] = str(count + Fraction(f"0.{m[4] or 0}"))
            unit = "" if is_timed else "h:mm"
        elif not text[-1].isdigit() and (m := MEASURED.fullmatch(text)):
            texts[text], unit = m[1], m[2]
        if unit not in units and not is_hollow(text):
            for other in units.values():
                raise InputError(
                    f"{where(text)}: {excerpt(text)} and {other} differ in unit"
                )
            units[unit] = excerpt(text)
    if clocks:
        spelling = "[h:]m:ss" if is_timed else "h:mm"
        return (
            f"times are read as {spelling}, in {'seconds' if in_seconds else 'minutes'}"
        )
    return "".join(f"weights are in {x}".replace("%", "per cent") for x in units if x)


def _use_points(
    texts: dict[str, str], where: Where, table: Table, has_points: bool
) -> None:
    """Rewrite with a decimal point and nothing else. One mark holds throughout."""
    if len(symbols := sorted(set(CURRENCIES) & set("".join(texts)))) > 1:
        text = next(text for text in texts if symbols[1] in text)
        raise InputError(f"{where(text)}: the weights mix {' and '.join(symbols)}")
    for text, x in texts.items():
        if x.strip("-0123456789.,") and NUMERIC.fullmatch(x):
            texts[text] = _DRESSING.sub("", x).replace("−", "-")
    point = table.options.decimal or _decimal_mark(texts, where, table, has_points)
    group = ",."[point == ","]
    for text, x in texts.items():
        if _SPELLINGS[point].fullmatch(x):
            texts[text] = x.replace(group, "").replace(",", ".")
        elif _SPELLINGS[group].fullmatch(x):
            raise InputError(
                f"{where(text)}: the weight {excerpt(text)} does not fit the decimal "
                f"mark {point!r}; use one mark throughout"
            )


def _decimal_mark(
    texts: dict[str, str], where: Where, table: Table, has_points: bool
) -> str:
    doubtful, usual = "", ".,"[table.sheet.delimiter == ";"]
    for text, x in texts.items():
        if EITHER.fullmatch(x):
            doubtful = doubtful or text
        elif "." in x or "," in x:
            for point in (point for point in ".," if _SPELLINGS[point].fullmatch(x)):
                return point
    if doubtful and usual not in doubtful and not has_points:
        flags = " or ".join(table.options.offer(decimal=mark) for mark in ".,")
        raise Ambiguity(
            f"{where(doubtful)}: in {excerpt(doubtful)} the mark could part decimals "
            f"or thousands; name the decimal mark with {flags}"
        )
    return usual

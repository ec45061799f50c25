"""Numbers as people spell them: `1.200,50 €`, `80%`, `1:30`, or a word for one."""

import re
from collections.abc import Sequence
from fractions import Fraction
from operator import eq
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...bulk.cells import Cells
from ..options import Ambiguity, Options
from ..weights import Locator, Scaled, with_gaps
from .table import Figure, refuse_faults

CURRENCIES = "$€£¥₹₽₩₺₪₫₴₦฿"
NUMERIC = re.compile(
    rf"[-+−]?[{CURRENCIES}]? ?[-−]?"
    r"(?:[0-9][0-9.,'’\xa0\u202f]*+|[.,][0-9]+|[0-9]++(?: \d{3})+(?:[.,][0-9]+)?)"
    rf"(?:[eE][-+]?[0-9]+|/[0-9]+)?\s?[{CURRENCIES}]?(?:\s+#.*)?"
)
CLOCKED = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d{1,9}))?")
EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # decimals, or thousands
SPELLINGS = {
    point: re.compile(
        rf"[-+]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+{lakhs})"
        rf"(?:[{point}][0-9]*)?(?:[eE][-+]?[0-9]+)?"
    )
    for point, group, lakhs in (
        (".", ",", "|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"),  # India writes 4,00,207
        (",", ".", ""),
    )
}
_DRESSING = re.compile(
    rf"\s*#.*|[{CURRENCIES}]|"
    r"(?<=\d)[ '’\xa0\u202f](?=\d{3}(?!\d))|\s(?!\d)|(?<!\d)\s"
)
_IS_FIGURED = re.compile(r"[\d∞]|^[-+]?(?i:inf|oo)").search
_PLAIN = re.compile(r"(?:-?[0-9]++(?:\.[0-9]++)?+(?:e[-+][0-9]++)?+\0)*+")
_TIMES = {"h:mm": "in minutes", "h:mm:ss": "in seconds", "m:ss": "in seconds"}


def is_plain(cells: Sequence[Any]) -> bool:
    """Whether all are numbers as a program prints them. That saves a look at each."""
    if isinstance(cells, Cells) and cells.are_numerals:
        return True
    if cells and isinstance(cells[0], str) and not _PLAIN.fullmatch(cells[0] + "\0"):
        return False
    types = set(map(type, cells))
    if types <= {str, Figure}:
        return bool(_PLAIN.fullmatch("\0".join([*cells, ""])))
    return types <= {int, float} and all(map(eq, cells, cells))


def is_plainly_whole(cells: Sequence[Any]) -> bool:
    """Whether a quick look shows plain numbers, the same under either decimal mark."""
    return isinstance(cells, Cells) and cells.are_whole


def is_nought(cell: Any) -> bool:
    """Whether it has no figure but 0, as zero and infinity have."""
    return not re.match("[^e]*[1-9]|True", label_text(cell))


def undressed(text: str) -> str:
    """A number without its currency, and without spaces between its thousands."""
    is_dressed = text.strip("-0123456789.,") and NUMERIC.fullmatch(text)
    return _DRESSING.sub("", text).replace("−", "-") if is_dressed else text


def weigh(
    cells: Sequence[Any], place: Locator, options: Options, may_be_empty: bool = False
) -> Scaled:
    """Exact numbers, all in one unit. A cell that is missing forbids its pair."""
    has_points = options.decimal == "." or not cells or type(cells[0]) in (int, float)
    has_points = has_points or (not options.unit and is_plainly_whole(cells))
    if has_points and not options.value and is_plain(cells):
        return with_gaps(cells, place, options)
    refuse_faults(cells)
    worth = options.worth
    gaps = options.gaps | ({""} - worth.keys() if may_be_empty else set())
    values, missing, known = list(cells), [], dict[str | None, str]()
    notes, units = dict[str, None](), dict[str, int]()  # each unit with its first cell
    for i, cell in enumerate(cells):
        if type(cell) is str and cell in known:
            values[i] = known[cell]
            continue
        word, unit = label_text(cell).casefold(), ""
        word = "" if cell is None and may_be_empty and word not in worth else word
        if word in gaps:
            missing.append(i)
        elif word in worth:
            values[i] = worth[word]
            notes[f"{excerpt(label_text(cell))} is read as {worth[word]}"] = None
        else:
            if cell is None or type(cell) is str:
                values[i], unit = _number(cell, place, i, options)
                known[cell] = values[i]
            if unit not in units and not is_nought(cell):
                units[unit] = i
    _refuse_a_mix(cells, units, "".join(map(str, known)), place)
    for unit in units.keys() & options.unit:
        notes[f"weights are in {unit}".replace("%", "per cent")] = None
    if options.times and any(":" in str(x) for x in known):
        notes[f"times are read as {options.times}, {_TIMES[options.times]}"] = None
    weights = with_gaps(values, place, options, missing)
    return weights._replace(note=", and ".join(notes) or weights.note)


def _refuse_a_mix(
    cells: Sequence[Any], units: dict[str, int], text: str, place: Locator
) -> None:
    if len(symbols := sorted(set(CURRENCIES) & set(text))) > 1:
        i = next(i for i, x in enumerate(cells) if symbols[1] in label_text(x))
        raise InputError(f"{place(i)}: the weights mix {' and '.join(symbols)}")
    if len(units) > 1:
        i, k, *_ = units.values()
        both = " and ".join(excerpt(label_text(cells[x])) for x in (k, i))
        raise InputError(f"{place(k)}: {both} differ in unit")


def _number(
    text: str | None, place: Locator, i: int, options: Options
) -> tuple[str, str]:
    """The text with a decimal point and nothing else, and its unit."""
    if not text or not _IS_FIGURED(text):
        word = "None" if text is None else text
        faults = {"": "is missing", "nan": "is NaN"}
        fault = faults.get((text or "").lower(), f"{excerpt(word)} is not a number")
        advice = f"if that forbids the pair, pass {options.offer(missing=word)}"
        if text and options.value:
            advice += f"; otherwise give it a number with {options.name('value')}"
        raise Ambiguity(f"{place(i)}: the weight {fault}; {advice}")
    if options.times and (clock := CLOCKED.fullmatch(text)):
        return _time(clock, options.times)
    suffixes = (x for x in options.unit if text.endswith(x))
    unit = next((x for x in suffixes if NUMERIC.fullmatch(text.removesuffix(x))), "")
    x, point = undressed(text.removesuffix(unit)), options.decimal or "."
    group = ",."[point == ","]
    if not options.decimal and (EITHER.fullmatch(x) or "," in x):
        flags = " or ".join(options.offer(decimal=mark) for mark in ".,")
        raise Ambiguity(
            f"{place(i)}: in {excerpt(text)} the mark could be a decimal mark or a "
            f"thousands separator; name the decimal mark with {flags}"
        )
    if SPELLINGS[point].fullmatch(x):
        return x.replace(group, "").replace(",", "."), unit
    if SPELLINGS[group].fullmatch(x):
        raise InputError(
            f"{place(i)}: the weight {excerpt(text)} does not fit the decimal mark "
            f"{point!r}; use one mark throughout"
        )
    return x, unit


def _time(clock: re.Match[str], times: str) -> tuple[str, str]:
    count, fraction = int(clock[1]) * 60 + int(clock[2]), Fraction(f"0.{clock[4] or 0}")
    if clock[3] or times != "m:ss":
        count = count * 60 + int(clock[3] or 0)
        fraction *= 1 if clock[3] else 60
    # Under a minute a stopwatch shows a bare number, so m:ss is no unit.
    unit = "" if times == "m:ss" else times
    return str((count + fraction) / (60 if times == "h:mm" else 1)), unit

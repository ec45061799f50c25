"""How a table writes its numbers: the decimal mark, units, times and gaps."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ...bulk.cells import Cells
from ..arrays import Numbers
from ..reader.numbers import (
    CLOCKED,
    EITHER,
    SPELLINGS,
    is_plain,
    is_plainly_whole,
    undressed,
    weigh,
)
from ..reader.table import Fault
from .cells import GAP, MARK, MEASURED, VALUES, kind
from .view import SAMPLE, Settings, View
from .words import GAPS, YES


def convention(
    parts: Sequence[Sequence[Any]],
    table: View,
    gaps: Collection[str] = (),
    may_tick: bool = True,
    may_be_empty: bool = False,
) -> Settings:
    """One for all these cells. Each of the `gaps` among them is missing."""
    options = table.options
    parts = [x for x in parts if not isinstance(x, Numbers)]
    if _usual_mark(table) == "." and all(map(is_plain, parts)):
        has_text = any(isinstance(x, str) for part in parts for x in part[:1])
        return {"decimal": options.decimal or "."} if has_text else {}
    are_plain = all(isinstance(x, Cells) and x.are_numerals for x in parts)
    if parts and are_plain and not (options.gaps or options.worth):
        marked = (x for part in parts if not is_plainly_whole(part) for x in part)
        return {"decimal": options.decimal or _decimal_mark(marked, table, False)}
    cells = [x for part in parts for x in part]
    distinct = dict.fromkeys(x for x in cells if type(x) is str)
    others = [x for x in cells if type(x) is not str and kind(x) != GAP]
    voids = {label_text(x) for x in cells if type(x) is not str and kind(x) == GAP}
    gaps, worth = {*gaps, *options.gaps}, options.worth
    gaps |= {"none"} if gaps & GAPS else set()  # as a frame's NA is here
    texts = [
        x for x in distinct if x.casefold() not in gaps and x.casefold() not in worth
    ]
    settings = _spelling(
        texts, table, any("." in label_text(x) for x in others[:SAMPLE])
    )
    if may_tick and not (others or worth) and (marks := _marks(texts)):
        ticks = marks & YES
        ticks = ticks - {"x"} or ticks  # beside other ticks, a cross means no
        if not ticks:
            raise InputError(
                f"{excerpt(min(marks))} forbids a pair, and no pair is marked as "
                "allowed; mark the allowed pairs with yes or a tick"
            )
        gaps |= GAPS | {"nan"} | (marks - ticks)
        settings = {"value": [f"{tick}=1" for tick in sorted(ticks)]}
    gaps -= options.gaps | worth.keys() | ({""} if may_be_empty else set())
    found = {
        x.casefold(): x for x in (*distinct, *sorted(voids)) if x.casefold() in gaps
    }
    return settings | {"missing": [*options.missing, *found.values()]}


def _usual_mark(table: View) -> str:
    return "," if table.sheet.delimiter == ";" else "."


def _marks(texts: list[str]) -> set[str]:
    are_marks = all(kind(x) in (MARK, GAP) for x in texts)
    return {x.lower() for x in texts if kind(x) == MARK} if are_marks else set()


def _spelling(texts: list[str], table: View, has_points: bool) -> Settings:
    options, numbers, units, clocks = table.options, [], dict[str, None](), []
    for text in filter(None, texts):
        if ":" in text and (clock := CLOCKED.fullmatch(text)):
            clocks.append(clock)
        elif not text[-1].isdigit() and (measure := MEASURED.fullmatch(text)):
            numbers.append(measure[1])
            units[measure[2]] = None
        else:
            numbers.append(text)
    # A stopwatch shows m:ss.f.
    has_fractions = any(x[4] for x in clocks)
    is_watch = has_fractions and (numbers or not all(x[3] for x in clocks))
    has_seconds = has_fractions or any(int(x[3] or 0) for x in clocks)
    times = "m:ss" if is_watch else "h:mm" + ":ss" * has_seconds
    return {
        "decimal": options.decimal or _decimal_mark(numbers, table, has_points),
        "unit": options.unit or list(units),
        "times": options.times or (times if clocks else None),
    }


def _decimal_mark(numbers: Iterable[str], table: View, has_points: bool) -> str | None:
    """The first number that fits only one decides. With None, the reader will ask."""
    doubtful, usual = "", _usual_mark(table)
    for x in (undressed(x) for x in numbers if "." in x or "," in x):
        if EITHER.fullmatch(x):
            doubtful = doubtful or x
        else:
            for point in (point for point in ".," if SPELLINGS[point].fullmatch(x)):
                return point
    return None if doubtful and usual not in doubtful and not has_points else usual


def figures(cells: Sequence[Any], table: View) -> list[float | None]:
    """A rough look at the numbers among a few cells. No weight is made from these."""
    cells = [x if kind(x) in VALUES and not isinstance(x, Fault) else "" for x in cells]
    try:
        options = table.options.but(**convention([cells], table, GAPS))
        values, scale, gaps, _ = weigh(cells, str, options, may_be_empty=True)
        return [None if k in gaps else w / scale for k, w in enumerate(values)]
    except (InputError, OverflowError):
        return [None] * len(cells)

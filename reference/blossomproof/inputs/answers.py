"""From a file or an object to someone's pairs, as `load` goes to a graph."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from blossomspec import InputError
from blossomspec.exact import Number, excerpt, label_text, ratio
from blossomspec.stored.fields import Fields, load_json

from ..wording import PAIRS_HEADER, readable
from . import guess
from .edges import AsRead, Edges
from .formats.delimited import sheet_from_text
from .formats.printed import is_result, printed
from .formats.source import STORED, decode
from .formats.workbook import looks_like_workbook, sheet_from_workbook
from .objects import converted, is_of
from .objects.pairs import rows_of
from .options import Options
from .reader.names import Names
from .reader.numbers import weigh
from .reader.pairs import Listing, Pairs, pairs_in, read_pairs
from .reader.roster import pairs_in_roster
from .reader.table import AnyTable, Sheet, Table, filled
from .reading import Reading


def names_of(graph: AsRead, seats: int | None) -> Names:
    names = Names(graph.labels, 0)
    if isinstance(graph, Edges):
        names.height, columns = graph.height, (graph.reading.columns or ())[:2]
        names.ends = [x for x in columns if isinstance(x, str)]
    names.seats = seats
    return names


def pairs_from_bytes(data: bytes, names: Names, given: Options) -> Pairs:
    """The `encoding` is the graph's, which counts only if the file is not Unicode."""
    options = Listing(limits=given.limits, guess=given.guess)
    if looks_like_workbook(data):
        try:
            sheet, _ = sheet_from_workbook(data, options.but(comment="#%"))
        except InputError as error:
            if "--sheet" not in str(error):
                raise
            # That flag belongs to the graph's file.
            raise InputError(
                "the pairs need a workbook with one sheet, or CSV"
            ) from None
        return _from_table(sheet, names, options)
    if STORED.match(text := _text(data, given)):
        if not is_result(text):
            raise InputError(
                "this is JSON that looks like a certificate, not a list of pairs"
            )
        result = Fields(load_json(text), given.limits.digits)
        pairs = pairs_from_object(result.pairs(), names, False)
        pairs.total = result.data.get("weight", "")
        return pairs
    mates = guess.pairs.mates_in(text, names) if given.guess else None
    if (found := mates or printed(text)) is not None:
        return pairs_from_object(found, names, given.guess)
    lines = text.split("\n")
    mark = guess.pairs.delimiter(lines, names) if given.guess else " ,"["," in text]
    return _from_table(
        sheet_from_text(lines, options.but(delimiter=mark)), names, options
    )


def _text(data: bytes, given: Options) -> str:
    try:
        return decode(data)
    except InputError:
        marked = guess.with_encoding(data, given) if given.guess else given
        return decode(data, marked.encoding)


def capacities_from_bytes(
    data: bytes, names: Names, given: Options
) -> Iterator[tuple[str, str, str]]:
    """Each row's place, its node and its capacity. A first row of words is a header."""
    if looks_like_workbook(data):
        sheet, _ = sheet_from_workbook(data, given)
    else:
        lines = _text(data, given).split("\n")
        options = guess.with_delimiter(lines, given.but(format="points"))
        sheet = sheet_from_text(lines, options)
    if not sheet.rows:
        raise InputError("there is no data in it")
    for line, row in zip(sheet.lines, map(filled, sheet.rows), strict=True):
        if len(row) != 2:
            shown = excerpt(", ".join(row))
            raise InputError(
                f"{sheet.place(line)}: expected a node and its capacity, not {shown}"
            )
        is_wordy = row[1][0].isalpha() and names.row(row[0]) is None
        if line != sheet.lines[0] or not is_wordy:
            yield sheet.place(line), row[0], row[1]


def pairs_from_object(data: Any, names: Names, may_guess: bool) -> Pairs:
    if is_of(data, "pandas", "DataFrame") or is_of(data, "polars", "DataFrame"):
        table = converted(data, options := Listing(in_memory=True, guess=may_guess))
        if isinstance(table, Table):
            return _from_table(table, names, options)
    if may_guess:
        rows, listing, doubts = guess.pairs.for_object(data, names)
    else:
        (rows, listing), doubts = rows_of(data, names), []
    pairs = pairs_in(rows, names, listing, "pairs[{}]".format)
    pairs.doubts += doubts
    return pairs


def _from_table(source: Sheet | AnyTable, names: Names, options: Listing) -> Pairs:
    """With no guess, the pairs are as `solve` writes them, with or without a header."""
    if roster := pairs_in_roster(source, names):
        return roster
    doubts: list[str] = []
    if options.guess:
        listing, doubts = guess.pairs.proposal(source, names, options)
    elif isinstance(source, Sheet):
        header = tuple(source.rows[0] if source.rows else ()) == PAIRS_HEADER
        listing = options.but(
            format="edgelist", columns=(1, 2, 3), header=header, missing=""
        )
    else:
        listing = options.but(format="edgelist", columns=(1, 2))
    pairs = read_pairs(source, names, listing)
    pairs.doubts += doubts
    return pairs


def other_weights(pairs: Pairs, true: list[Number], reading: Reading) -> list[str]:
    """Other weights than the graph's suggest an answer to another question."""
    stated = [*zip(pairs.weights, true, strict=False), (pairs.total, sum(true))]
    own = Options(unit=reading.unit, times=reading.times)
    ways = own.but(decimal="."), own.but(decimal=",")
    for i, (said, weight) in enumerate(stated):
        is_plain = said == "" or said == readable(weight)
        if not is_plain and not any(_is(said, weight, way) for way in ways):
            what = pairs.place(i) if i < len(stated) - 1 else "the whole matching"
            return [
                f"{what} is said to weigh {excerpt(label_text(said))}, but in the "
                f"graph weighs {readable(weight)[:40]}; the graph's weights are used"
            ]
    return []


def _is(said: object, weight: Number, options: Options) -> bool:
    with suppress(InputError):
        found = weigh([said], str, options)
        return not found.infinite and ratio(found.values[0], found.scale) == weight
    return False

"""A candidate, written out as a reading that leaves nothing open."""

from collections.abc import Iterator

from ..options import Options
from ..reader.cut import cut
from ..reader.roles import named, shaped
from ..reader.table import AnyTable, Sheet
from ..reading import PLACE, places
from .view import Settings, View, spans


def stated(source: Sheet | AnyTable, table: View, settings: Settings) -> Options:
    options, is_frame = table.options, not isinstance(source, Sheet) and source.header
    header = None if is_frame else bool(table.header)
    reading = options.but(**{"header": header, "ignore": ()} | table.settled | settings)
    # What is ignored above the header must be gone before that is looked for.
    gone = {n for n in table.ignored[0] if not is_frame and n < (table.header or 0)}
    is_bare = reading.is_grid and not (reading.row_labels or reading.labels)
    if is_bare and isinstance(source, Sheet):  # Its empty rows would be nodes.
        empty = set(source.blanks).difference(table.lines, table.gone_lines)
        gone |= {n for n in empty if n > (table.header or 0)}
    # A total goes by its name, so that it is still found when the table has grown.
    called = {at: x for at, x in table.called.items() if x and not reading.flush_left}
    omit = [at for at in table.omitted if at not in called]
    omit += [*spans(table.sheet, gone), *settings.get("omit", ())]
    reasons = table.omitted | {name: table.omitted[at] for at, name in called.items()}
    reading = reading.but(omit=[*options.omit, *omit], reasons=reasons)
    if not (options.ignore or called):
        return reading
    lines, columns = (
        {*own, *(span.start for _, span in places(called, noun))}
        for own, noun in zip(table.ignored, ("line", "column"), strict=True)
    )
    names = list(dict.fromkeys([*options.ignore, *called.values()]))
    return reading.but(ignore=_ignore(source, reading, names, lines - gone, columns))


def overruled(given: Options, reading: Options) -> Iterator[str]:
    """Where no reading fits a flag, the best of the others is taken all the same."""
    halves = {(x.triangle or "").removeprefix("strict-") for x in (given, reading)}
    for flag, is_kept in (
        ("format", given.format == reading.format),
        ("triangle", len(halves) == 1),
        ("row_labels", reading.format != "edgelist"),
    ):
        if (said := getattr(given, flag)) and not is_kept:
            offer = given.offer(**{flag: said})
            yield f"{offer} does not fit this table, and has no effect; leave it out"


def _ignore(
    source: Sheet | AnyTable,
    reading: Options,
    names: list[str],
    lines: set[int],
    columns: set[int],
) -> list[str]:
    """A name stays if the reader takes no more by it. Places say the rest."""
    sheet = source if isinstance(source, Sheet) else source.sheet
    table = shaped(cut(source, reading.but(ignore=list(spans(sheet, lines)))))
    kept, rest = [], (lines, columns)
    for name in (name for name in names if not PLACE.fullmatch(name)):
        rows, found = named(table, name)
        taken = {table.lines[i] for i in rows}, {table.columns[j].number for j in found}
        if any(taken) and taken[0] <= lines and taken[1] <= columns:
            kept.append(name)
            rest = rest[0] - taken[0], rest[1] - taken[1]
    return [*kept, *spans(sheet, *rest)]

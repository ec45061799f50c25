"""A candidate, written out as a reading that leaves nothing open."""

from ..options import Options
from ..reader.cut import cut
from ..reader.roles import named, shaped
from ..reader.table import AnyTable, Sheet
from ..reading import PLACE
from .view import Settings, View, spans


def stated(source: Sheet | AnyTable, table: View, settings: Settings) -> Options:
    options, sheet, (lines, columns) = table.options, table.sheet, table.ignored
    is_frame = not isinstance(source, Sheet) and source.header
    header = None if is_frame else bool(table.header)
    reading = options.but(**{"header": header, "ignore": ()} | table.settled | settings)
    # What is ignored above the header must be gone before that is looked for.
    gone = {n for n in lines if not is_frame and n < (table.header or 0)}
    is_bare = reading.is_grid and not (reading.row_labels or reading.labels)
    if is_bare and isinstance(source, Sheet):  # Its empty rows would be nodes.
        empty = set(source.blanks).difference(table.lines, table.gone_lines)
        gone |= {n for n in empty if n > (table.header or 0)}
    places = [*spans(sheet, gone), *settings.get("omit", ())]
    omit = [*options.omit, *table.omitted, *places]
    reading = reading.but(omit=omit, reasons=table.omitted)
    if options.ignore:
        return _with_ignored(source, reading, table, {*lines} - gone, {*columns})
    return reading


def _with_ignored(
    source: Sheet | AnyTable,
    reading: Options,
    view: View,
    lines: set[int],
    columns: set[int],
) -> Options:
    """A name stays if the reader takes no more by it. Places say the rest."""
    table = shaped(cut(source, reading.but(ignore=list(spans(view.sheet, lines)))))
    kept, rest = [], (lines, columns)
    for name in (name for name in view.options.ignore if not PLACE.fullmatch(name)):
        rows, found = named(table, name)
        taken = {table.lines[i] for i in rows}, {table.columns[j].number for j in found}
        if any(taken) and taken[0] <= lines and taken[1] <= columns:
            kept.append(name)
            rest = rest[0] - taken[0], rest[1] - taken[1]
    return reading.but(ignore=[*kept, *spans(view.sheet, *rest)])

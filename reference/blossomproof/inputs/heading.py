"""The top of a table: which rows are a title, and which is the header."""

import re
from itertools import islice
from statistics import mode

from . import columns
from .cells import is_count, is_missing, is_mostly_words, is_numeric, is_word
from .grid import is_positional
from .options import Options
from .table import Row, Sample, Table, filled
from .triangles import is_distance_table

SAMPLE_ROWS = 200
_TITLE_ROWS = 20


def take_sample(table: Table, options: Options) -> Sample:
    rows = list(islice(table.rows, SAMPLE_ROWS))
    whole = len(rows) < SAMPLE_ROWS
    found = None if options.header is False else _find_header(rows, table, options)
    start = _count_titles(rows, table) if found is None else found
    if start:
        first, last = rows[0][0], rows[start - 1][0]
        lines = table.place(first) + f" to {last}" * (last > first)
        table.notes.append(f"took {lines} for a title")
    rows = rows[start:]
    if rows and (found is not None or options.header):
        return Sample(rows[0], rows[1:], whole)
    header = None if options.header is False else _commented_header(table, rows)
    return Sample(header, rows, whole)


def is_named(cells: list[str]) -> bool:
    """Whether these are names that we know for the columns of an edge list."""
    count = len(filled(cells))
    names = cells if count == 3 else [x for x in cells if len(x) > 1]  # not w, x, y, z
    has_weight = columns.named_weights(names) and count >= 3
    return bool(columns.named_ends(cells) or has_weight)


def _find_header(rows: list[Row], table: Table, options: Options) -> int | None:
    """A row of words that is followed by data, and has only titles above it."""
    wanted = {str(name) for name in options.columns or () if not str(name).isdecimal()}
    for i, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        below = [cells for _, cells in rows[i + 1 :]]
        asked_for = bool(wanted) and wanted <= set(cells)
        if (asked_for or _is_header(cells, below)) and all(
            _is_title(above, cells, below, table) for _, above in rows[:i]
        ):
            return i
    return None


def _is_header(cells: list[str], below: list[list[str]]) -> bool:
    words = filled(cells)
    is_list = sum(any(map(is_word, row[1:])) for row in below) * 2 > len(below)
    if len(words) < 2 or not any(map(is_word, words[1:])):
        # pandas numbers the columns that have no name.
        return is_list and words in (["0", "1"], ["0", "1", "2"])
    if columns.named_ends(cells) and columns.named_weights(cells):
        return True
    if any(map(is_numeric, words)):
        # Numbers can head a matrix too, but only beside a blank corner.
        return (
            not cells[0]
            and all(row[0] for row in below)
            and _labels_match(cells, below)
        )
    is_numbered = re.fullmatch(r"(\D{3,})1,\1[2]", ",".join(cells))
    if ends := (0, 1) if is_numbered else columns.named_ends(cells):
        labels = {row[j] for row in below for j in ends if j < len(row)}
        stem = re.sub(r"[0-9]+$", "", cells[ends[0]])
        if not any(
            x in words or re.fullmatch(re.escape(stem) + "[0-9]+", x) for x in labels
        ):
            return True
    if not below:
        return is_named(cells)
    if not cells[0] and all(is_count(row[0]) for row in below):
        return True  # a blank corner above an index
    if not any(is_numeric(x) or is_missing(x) for x in below[0][1:] or [""]):
        return is_named(cells) and len(cells) == len(below[0]) >= 3 and is_list
    if not any(is_numeric(x) for row in below for x in row):
        return False
    width, left = mode(map(len, below)), [row[0] for row in below]
    if len(words) <= width <= len(cells) and is_named(cells) and not ends:
        return True
    # R gives no name to the column of row names, so its header is one short.
    has_row_names = is_positional(left) or (is_mostly_words(left) and not is_list)
    if is_list:
        # A row whose labels come again is an edge with a bad weight.
        is_new = {x for row in below for x in row}.isdisjoint(words[:2])
        at = max((j for j, x in enumerate(below[0]) if is_numeric(x)), default=0)
        name = "".join(cells[at : at + 1]) if len(cells) == width else "a name"
        is_name = at == 0 or (is_word(name) and not name[0].isdigit())
        return is_new and is_name and len(cells) in (width, width - has_row_names)
    widest = max(map(len, below))
    is_ragged = len(below[0]) != len(below[-1])
    return len(cells) in (widest - has_row_names, widest, widest + is_ragged)


def _labels_match(cells: list[str], below: list[list[str]]) -> bool:
    return {row[0] for row in below} <= set(cells)


def _is_title(
    cells: list[str], header: list[str], below: list[list[str]], table: Table
) -> bool:
    """Whether a row above the header is unlike the data below it."""
    words = filled(cells)
    labels = {x for row in below for x in row[:2]}
    if len(words) == 1:
        return True
    if table.delimiter:
        is_short = len(words) < len(filled(header))
        return is_short and is_word(words[0]) and labels.isdisjoint(words[:1])
    if below and len(words) != len(below[0]) and all(map(is_word, words[:2])):
        return True
    is_prose = is_named(header) or not any(map(is_numeric, words))
    return is_prose and is_word(words[0]) and labels.isdisjoint(words[:2])


def _count_titles(rows: list[Row], table: Table) -> int:
    """With no header to go by, only what cannot be a row of the table is a title."""
    shapes = [filled(cells) for _, cells in rows]
    for i, words in enumerate(shapes[:-1]):
        below = shapes[i + 1 :]
        # A labelled triangle starts with a label alone.
        triangle = is_word(below[0][0]) and [len(x) for x in below[:2]] == [2, 3]
        alone = len(words) == 1 and not triangle
        # One word too many, before a number, is a label with a space in it.
        is_long = len(words) - is_numeric(words[-1]) > max(3, *map(len, below))
        is_wordy = 2 * sum(map(is_numeric, words)) < len(words) - 1
        above_numbers = not any(is_word(x) for x in below[0])
        prose = not table.delimiter and is_wordy and (is_long or above_numbers)
        is_size = words == [str(len(below))] and min(map(len, below)) >= len(below) > 2
        if is_size or (
            words == [str(len(below)), str(len(below[0]))] and len(below[0]) > 3
        ):
            return i + 1  # the size of the matrix that follows
        if i == _TITLE_ROWS or not is_word(words[0]) or not (alone or prose):
            return i
        if alone and (
            any(words[0] in row for row in below) or _is_first_label(rows[i:])
        ):
            return i
    return max(0, len(rows) - 1)


def _is_first_label(rows: list[Row]) -> bool:
    """A label with no weight beside it, in a matrix that is square only with it."""
    return is_distance_table([cells[1:] for _, cells in rows])


def _commented_header(table: Table, rows: list[Row]) -> Row | None:
    """numpy and many tools write the header as a comment: `# source target weight`."""
    for n, cells in reversed(table.comments):
        if rows and n < rows[0][0]:
            names = [cells[0].lstrip("#% "), *cells[1:]]
            names = names if table.delimiter else filled(names)
            if len(names) == len(rows[0][1]) and columns.named_ends(names):
                table.comments.remove((n, cells))
                return n, names
    return None

"""Cutting text into cells: the delimiter, quotes and comments."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from blossomspec import InputError

from .cells import is_numeric
from .options import Options
from .table import Row, Table, filled

_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
# networkx writes an edge's attributes as a dict.
_ATTRIBUTES = re.compile(r"(?<=\s)\{([^{}]*)\}$")
_ATTRIBUTE = re.compile(r"'([^']*)': (?:np\.\w+\()?([^,)]+)")


def table_from_text(lines: list[str], options: Options, notes: list[str]) -> Table:
    marks = {None: "#%", "none": ""}.get(options.comment, options.comment) or ""
    delimiter, skip = options.delimiter, 0
    if hint := re.fullmatch(r'"?sep=(.)"?', lines[0]):  # Excel's own
        delimiter, skip = delimiter or hint[1], 1
    if delimiter is None:
        content = (x for x in islice(lines, skip, None) if x.strip()[:1] not in marks)
        delimiter = _detect(list(islice(content, 200)))
    delimiter = _NAMES.get(delimiter, delimiter)
    if len(delimiter) != 1 or delimiter in '"\n\r\0':
        raise InputError("--delimiter takes one character, or tab, or space")
    table = Table(None if delimiter == " " else delimiter, len(lines), notes)
    table.rows = _rows(islice(enumerate(lines, 1), skip, None), marks, table)
    return table


def _rows(lines: Iterator[tuple[int, str]], marks: str, table: Table) -> Iterator[Row]:
    delimiter, starts = table.delimiter, tuple(marks)
    for n, line in lines:
        if line.lstrip(" ").startswith(starts):
            table.comments.append((n, _split(line, delimiter)))
            continue
        if not delimiter:
            cells = _words(line, "#" in marks)
        elif '"' in line:
            cells = _quoted(n, line, lines, delimiter)
            # A spreadsheet puts quotes round a comment that holds a comma.
            if cells[0].startswith(starts) and not any(cells[1:]):
                continue
        else:
            cells = list(map(str.strip, line.split(delimiter)))
        if any(cells):
            yield n, cells
        elif len(cells) > 1:
            table.blanks.append((n, cells))


def _words(line: str, cut_comment: bool) -> list[str]:
    if "{" in line:
        line = _ATTRIBUTES.sub(_weight_among, line.rstrip())
    if '"' not in line and "#" not in line:
        return line.split()
    words: list[str] = []
    for quoted, bare in _WORD.findall(line):
        if cut_comment and len(words) >= 2 and bare.startswith("#") and bare != "#N/A":
            break
        words.append(bare or quoted.replace('""', '"'))
    return words


def _weight_among(match: re.Match[str]) -> str:
    """The attribute `weight`, or the only one. With none at all, an edge weighs 1."""
    found = dict(_ATTRIBUTE.findall(match[1] or "'weight': 1"))
    only = "".join(found.values()) if len(found) == 1 else match[0].replace(" ", "")
    return str(found.get("weight", only))


def _split(line: str, delimiter: str | None) -> list[str]:
    """One line alone, forgiving any quotes."""
    if not delimiter:
        return _words(line, True)
    try:
        reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        return list(map(str.strip, next(reader)))
    except csv.Error:
        return [line]


def _quoted(
    n: int, line: str, rest: Iterator[tuple[int, str]], delimiter: str
) -> list[str]:
    """A row whose quoted cells may run over several lines."""
    cells = _split(line, delimiter)
    if line.count('"') % 2 == 0 and cells != [line]:
        return cells
    source = (text + "\n" for _, text in chain([(n, line)], rest))
    try:
        reader = csv.reader(
            source, delimiter=delimiter, skipinitialspace=True, strict=True
        )
        return list(map(str.strip, next(reader)))
    except csv.Error:
        raise InputError(f"line {n}: a quote is opened and not closed") from None


def _detect(lines: list[str]) -> str:
    """The mark that splits most lines, and of those the one that frees most numbers."""
    words = [_words(line, True) for line in lines]
    best, most, split = " ", -1, words
    for mark in "\t;|,":
        rows = [_split(line, mark) for line in lines]
        numbers = sum(any(map(is_numeric, cells[1:])) for cells in rows)
        if 2 * sum(len(cells) > 1 for cells in rows) >= len(rows) and numbers > most:
            best, most, split = mark, numbers, rows
    spaced = 2 * sum(len(w) >= 3 and is_numeric(w[-1]) for w in words) > len(words)
    if best == " " or not spaced:
        return best
    if best == ",":
        with_comma = [word for row in words for word in row if "," in word]
        if all(re.fullmatch(r"[-+]?[0-9]+,[0-9]+", word) for word in with_comma):
            return " "
    if not _is_even(words) or len(words[-1]) != 3:
        return best
    if best == "\t" and len({len(row) for row in split if len(row) > 1}) > 1:
        # Tabs that only line things up, or that are mixed with spaces.
        return " " if all(map(all, split)) or _is_even(map(filled, split)) else best
    if not most:
        raise InputError(
            f"the cells could be parted by {best!r} or by spaces; say which with "
            f"--delimiter {best!r} or --delimiter space"
        )
    return best


def _is_even(rows: Iterable[list[str]]) -> bool:
    """Whether all rows have one length. The first may be a title or a count."""
    return len(set(map(len, list(rows)[1:]))) <= 1

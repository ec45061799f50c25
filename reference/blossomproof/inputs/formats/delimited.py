"""Cutting text into cells: the delimiter, quotes and comments."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, repeat

from blossomspec import InputError
from blossomspec.exact import excerpt

from ..options import Ambiguity, Options
from ..tables.cells import VALUES, filled, is_word, kind
from ..tables.table import Sheet
from ..tables.words import named_ends

Comments = list[tuple[int, list[str]]]  # each with its line

_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_GLIMPSE = 2_000  # characters of a line that show its delimiter
_MOST_CELLS = 100_000  # for a lone line; a row of a table may have more
_RULE = re.compile(r"[-=+|: ]*[-=]{3}[-=+|: ]*")  # under a header, in Markdown or SQL
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
# networkx writes an edge's attributes as a dict.
_ATTRIBUTES = re.compile(r"(?<=\s)\{([^{}]*)\}$")
_ATTRIBUTE = re.compile(r"'([^']*)': (?:np\.\w+\()?([^,)]+)")


def sheet_from_text(lines: list[str], options: Options) -> Sheet:
    """The lines are used up, so that the file is in memory only once."""
    marks = {None: "#%", "none": ""}.get(options.comment, options.comment) or ""
    delimiter, skip = options.delimiter, 0
    if hint := re.fullmatch(r'"?sep=(.)"?', lines[0]):  # Excel's own
        delimiter, skip = delimiter or hint[1], 1
    if delimiter is None:
        content = (x for x in islice(lines, skip, None) if x.strip()[:1] not in marks)
        delimiter = _detect([line[:_GLIMPSE] for line in islice(content, 200)])
    delimiter = _NAMES.get(delimiter, delimiter)
    if len(delimiter) != 1 or delimiter in '"\n\r\0':
        raise InputError("--delimiter takes one character, or tab, or space")
    sheet = Sheet(None if delimiter == " " else delimiter)
    _refuse_endless_lines(lines, delimiter, options)
    comments = _fill(sheet, islice(_used_up(lines), skip, None), marks)
    if options.header is None:
        _uncomment_header(sheet, comments, options)
    if options.comment is None:
        _refuse_commented_rows(sheet, comments, 1 if options.are_points else 2)
    return sheet


def _uncomment_header(sheet: Sheet, comments: Comments, options: Options) -> None:
    """numpy and many tools write the header as a comment: `# source target weight`."""
    for n, cells in reversed(comments):
        if sheet.rows and n < sheet.lines[0]:
            names = [cells[0].lstrip("#% "), *cells[1:]]
            names = names if sheet.delimiter else filled(names)
            are_axes = (
                options.are_points
                and all(kind(x) in VALUES for x in sheet.rows[0][-1:])
                and all(map(is_word, names))
            )
            if len(names) == len(sheet.rows[0]) and (named_ends(names) or are_axes):
                if not any(map(named_ends, sheet.rows[:20])):
                    sheet.rows.insert(0, names)
                    sheet.lines.insert(0, n)
                return


def _refuse_commented_rows(sheet: Sheet, comments: Comments, ends: int) -> None:
    """A line such as `#1,b,5` may be a comment, or an edge of the node `#1`."""
    labels = (
        {x for row in sheet.rows for x in row}
        if comments and sheet.rows and len(sheet.rows[-1]) == 2
        else ()
    )
    for n, cells in comments:
        fits = len(cells) > 1 and (not sheet.rows or len(cells) == len(sheet.rows[-1]))
        if (
            fits
            and cells[0][1:2].strip()
            and (cells[1] in labels or any(map(_is_value, cells[ends:])))
        ):
            raise Ambiguity(
                f"line {n}: {excerpt(cells[0])} could start a comment or be a label; "
                f'say which with --comment "{cells[0][0]}" or --comment none'
            )


def _refuse_endless_lines(lines: list[str], delimiter: str, options: Options) -> None:
    """Before the cells take up memory."""
    line = max(lines, key=len)
    if len(line) < _MOST_CELLS:
        return
    count = 1 + (
        line.count(delimiter)
        if delimiter != " "
        else sum(1 for _ in re.finditer(r"\S\s", line))
    )
    place = f"line {lines.index(line) + 1}"
    if count > _MOST_CELLS and 10 * len(line) > 9 * sum(map(len, lines)):
        raise InputError(
            f"{place} has {count:,} cells, and is nearly all of the file; "
            "each row of a table needs a line of its own"
        )
    options.limits.check("nodes", count - 1, place)


def _used_up(lines: list[str]) -> Iterator[tuple[int, str]]:
    lines.reverse()
    return enumerate(map(list.pop, repeat(lines, len(lines))), 1)


def _fill(sheet: Sheet, lines: Iterator[tuple[int, str]], marks: str) -> Comments:
    delimiter, starts, comments = sheet.delimiter, tuple(marks), []
    for n, line in lines:
        if line.lstrip(" ").startswith(starts) and not _starts_with_a_name(
            line, delimiter
        ):
            comments.append((n, _split(line, delimiter)))
            continue
        if (
            delimiter in ("|", None)
            and "---" in line
            and len(line) < _GLIMPSE
            and _RULE.fullmatch(line)
        ):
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
            sheet.rows.append(tuple(cells))
            sheet.lines.append(n)
        elif len(cells) > 1:
            sheet.blanks.append(n)
    return comments


def _starts_with_a_name(line: str, delimiter: str | None) -> bool:
    """`#` heads a column of running numbers, and `%` may stand in a corner."""
    return (
        bool(delimiter)
        and line[1:2] == delimiter != "\t"
        and bool(line[2:].strip(f"{delimiter} "))
    )


def _words(line: str, cut_comment: bool) -> list[str]:
    if "{" in line and line.rstrip().endswith("}"):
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
        numbers = sum(any(map(_is_value, cells[1:])) for cells in rows)
        if 2 * sum(len(cells) > 1 for cells in rows) >= len(rows) and numbers > most:
            best, most, split = mark, numbers, rows
    spaced = 2 * sum(len(w) >= 3 and _is_value(w[-1]) for w in words) > len(words)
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
        raise Ambiguity(
            f"the cells could be parted by {best!r} or by spaces; say which with "
            f"--delimiter {best!r} or --delimiter space"
        )
    return best


def _is_value(cell: str) -> bool:
    return kind(cell) in VALUES or cell.lower() == "nan"


def _is_even(rows: Iterable[list[str]]) -> bool:
    """Whether all rows have one length. The first may be a title or a count."""
    return len(set(map(len, list(rows)[1:]))) <= 1

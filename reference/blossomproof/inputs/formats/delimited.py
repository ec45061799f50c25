"""Cutting text into cells: the delimiter, quotes and comments."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, repeat

from blossomspec import InputError

from ...bulk import columns
from ...bulk.cells import Rows
from ..options import Options
from ..reader.table import Sheet

MARKS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
GLIMPSE = 2_000  # characters of a line that show its delimiter
HINT = re.compile(r'"?sep=(.)"?')  # Excel's own
_END = r'"[^"]+"|[^\s,;|"][^,;|"\t]*?'
_ARROW = r"[\s,;]*(?:<?[-=]+>|<-+|--|[→↔⟶⟷])[\s,;]*| [-–—] "
# After a comma, a weight has none: `a->b,3,5` is a label and two numbers.
_WEIGHT = (
    r'(?:[\s;:=]+|,\s*(?!.*,)|\s*[\[(]\s*)(?:\w+ ?= ?)?"?'
    r'([-+−]?(?:[$€£] ?)?\d[\d.,:e/+-]*(?: ?(?:%|[a-z]{1,4}))?)"?\s*[\])]?'
)
_PAIRS = (rf"({_END})(?:{_ARROW})({_END})", rf"[(\[{{] ?({_END}), ?({_END}) ?[)\]}}]")
_ARROWS = [re.compile(rf"{pair}(?:{_WEIGHT})?[;,]?") for pair in _PAIRS]
_MOST_CELLS = 100_000  # for a lone line; a row of a table may have more
_RULE = re.compile(r"[-=+|: ]*[-=]{3}[-=+|: ]*")  # under a header, in Markdown or SQL
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
# networkx writes an edge's attributes as a dict.
_ATTRIBUTES = re.compile(r"(?<=\s)\{([^{}]*)\}$")
_ATTRIBUTE = re.compile(r"'([^']*)': (?:np\.\w+\()?([^,)]+)")
# What `str.strip` removes, besides the space, the tab and the ends of lines.
RARE_SPACES = "\v\f\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000"
RARE_SPACES += "".join(map(chr, range(0x2000, 0x200B)))
_WIDEST = 8  # cells in a packed row; a matrix needs each as a string in any case
_ALLOWANCE = 20_000  # bytes of comments and the like, among packed rows


def packed_sheet(text: str, options: Options) -> Sheet | None:
    """What `sheet_from_text` gives, if the kernel is there and each row is plain."""
    delimiter = MARKS.get(options.delimiter or "", options.delimiter)
    if not columns.HAS_KERNEL or delimiter not in (",", ";", "\t", " "):
        return None
    if HINT.match(text) or not {*options.comment_marks} <= {"#", "%"}:
        return None
    if any(x in text for x in RARE_SPACES) or (delimiter == " " and "---" in text):
        return None
    try:
        split = columns.kernel.split(text, delimiter, _WIDEST, _ALLOWANCE)
    except UnicodeError:  # half of a surrogate pair
        return None
    if not split:
        return None
    # The others may be comments. A quote in one could run on into the plain lines.
    others = split.other_lines()
    if any('"' in line for _, line in others):
        return None
    sheet = Sheet(None if delimiter == " " else delimiter)
    _fill(sheet, iter(others), options.comment_marks)
    lines = split.plain_lines()
    if sheet.rows or not lines:
        return None
    # Ragged rows would all be unpacked again. The first may be short, as a title is.
    width = len(split.row(lines[-1]))
    if len(split.row(lines[0])) > width or not split.have_width(lines[1:], width):
        return None
    return replace(sheet, rows=Rows(split, lines[:]), lines=lines)


def sheet_from_text(lines: list[str], options: Options) -> Sheet:
    """The lines are used up, so that the file is in memory only once."""
    hint = HINT.fullmatch(lines[0])
    delimiter = options.delimiter if options.delimiter is not None else hint and hint[1]
    if delimiter is None:
        raise options.left_open("delimiter")
    delimiter = MARKS.get(delimiter, delimiter)
    if delimiter != "arrow" and (len(delimiter) != 1 or delimiter in '"\n\r\0'):
        raise InputError("--delimiter takes one character, or tab, space or arrow")
    sheet = Sheet(None if delimiter == " " else delimiter)
    _refuse_endless_lines(lines, delimiter, options)
    _fill(sheet, islice(_used_up(lines), bool(hint), None), options.comment_marks)
    return sheet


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


def _fill(
    sheet: Sheet, lines: Iterator[tuple[int, str]], marks: tuple[str, ...]
) -> None:
    delimiter = sheet.delimiter
    for n, line in lines:
        if line.lstrip(" ").startswith(marks) and not _starts_with_a_name(
            line, delimiter
        ):
            sheet.comments[n] = split_line(line, delimiter)
            continue
        may_be_ruled = delimiter in ("|", None) and "---" in line
        if may_be_ruled and len(line) < GLIMPSE and _RULE.fullmatch(line):
            continue
        if not delimiter:
            cells = _words(line, "#" in marks)
        elif delimiter == "arrow":
            cells = split_line(line, delimiter)
        elif '"' in line:
            cells = _quoted(n, line, lines, delimiter)
            # A spreadsheet puts quotes round a comment that holds a comma.
            if cells[0].startswith(marks) and not any(cells[1:]):
                sheet.comments[n] = cells[:1]
                continue
        else:
            cells = list(map(str.strip, line.split(delimiter)))
        if any(cells):
            sheet.rows.append(tuple(cells))
            sheet.lines.append(n)
        elif len(cells) > 1:
            sheet.blanks.append(n)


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


def split_line(line: str, delimiter: str | None) -> list[str]:
    """One line alone, forgiving any quotes."""
    if not delimiter:
        return _words(line, True)
    if delimiter == "arrow":  # as in `a -> b [5]`, or `(a, b) 5`
        text = line.strip()
        found = (x.fullmatch(text) for x in _ARROWS if len(text) < GLIMPSE // 4)
        match = next(filter(None, found), None)
        if not match or re.search(r"->|<-|[→↔⟶⟷]", match[2]):
            return [text]
        return [x.strip('" ') for x in match.groups() if x]
    try:
        reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        return list(map(str.strip, next(reader)))
    except csv.Error:
        return [line]


def _quoted(
    n: int, line: str, rest: Iterator[tuple[int, str]], delimiter: str
) -> list[str]:
    """A row whose quoted cells may run over several lines."""
    cells = split_line(line, delimiter)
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

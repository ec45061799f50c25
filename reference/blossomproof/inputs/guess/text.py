"""How a file is written: its encoding, its comments, and what separates its cells."""

import re
from collections.abc import Iterable
from itertools import islice

from blossomspec import InputError
from blossomspec.exact import excerpt

from ..formats.delimited import GLIMPSE, HINT, split_line
from ..formats.source import MEGABYTE, marked_encoding
from ..options import Ambiguity, Options
from ..reader.cut import uncommented
from ..reader.table import Sheet, filled
from .cells import VALUES, is_word, kind
from .words import named_ends

_CODE_PAGES = [f"cp{n}" for n in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257)]
_CODE_PAGES += ["cp932", "gb18030", "cp949", "cp950", "cp874"]
_OTHER_FILES = {
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save it as .xlsx or CSV",
    rb"%PDF-": "a PDF document",
    rb"PAR1\x15": "a Parquet file; load it with pandas, and pass the frame",
    rb"\x93NUMPY": "a numpy file; load it with numpy, and pass the array",
    rb"\xfd7zXZ": "packed with xz; unpack it, or pack it with gzip",
    rb"BZh91AY": "packed with bzip2; unpack it, or pack it with gzip",
    rb"<\?xml": "XML; load GraphML or GEXF with networkx, and pass the graph",
    rb"(Creator .*\s+)?graph\s*\[\s": "GML; load it with networkx, and pass the graph",
    rb"(strict )?(di)?graph [^\n,;]*\{": "DOT; keep only the lines that hold an edge",
    rb"(#.*\s+)*+(error|detector)\([-\d., e]+\) +[DL]\d": "a detector error model, "
    "which is not read; give the pairs of detectors with their weights as an edge list",
}


def with_encoding(data: bytes, options: Options) -> Options:
    for start, what in _OTHER_FILES.items():
        if re.match(start, data[:GLIMPSE]):
            raise InputError(f"this is not a table or a graph file, but {what}")
    if options.encoding or marked_encoding(data[:1024]) or _is_in("utf-8", data):
        return options
    return options.but(encoding=_code_page(data))


def _is_in(encoding: str, data: bytes) -> bool:
    try:
        return data.isascii() or bool(data.decode(encoding))
    except UnicodeError:
        return False


def _code_page(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    if b"\0" in data:
        return None
    # UTF-8 with a stray byte is damaged, not in another encoding.
    as_utf8 = data[: 4 * MEGABYTE].decode("utf-8", "replace")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) > 2 * as_utf8.count(
        "\ufffd"
    ):
        return None
    sample = b"\n".join(
        [line for line in data.splitlines() if not line.isascii()][:500]
    )
    # On a few short labels detection is a toss-up, so Western text gets the tie.
    high = sum(byte > 127 for byte in sample)
    letters = sum(chr(byte).isalpha() for byte in sample if byte < 128)
    ranked = [m.encoding for m in from_bytes(sample, cp_isolation=_CODE_PAGES)]
    likely = ["cp1252"] * (letters >= high) + ranked + ["cp1252", "latin-1"]
    return next(encoding for encoding in likely if _is_in(encoding, data))


def with_comments(options: Options, text: str = "#\n%") -> Options:
    """`#` and `%` start comments. The reading names only those that are there."""
    has_percent = "%" in text and re.search(r'(?m)^ *"?%', text)
    marks = "#" * ("#" in text) + "%" * bool(has_percent)
    if options.comment is not None or not marks:
        return options
    return options.but(comment=marks, guessed=("comment",))


def with_delimiter(lines: Iterable[str], options: Options) -> Options:
    if options.delimiter is not None or HINT.fullmatch(next(iter(lines))):
        return options
    marks = ("", *options.comment_marks)
    content = (x[:GLIMPSE] for x in lines if x.strip()[:1] not in marks)
    top = list(islice(content, 200))
    skips_it = options.columns and "2" not in map(str, options.columns)  # as 1,3,4 does
    is_grid = options.is_grid and not all(" -> " in x for x in top)
    may_be_edges = not (skips_it or options.are_points or is_grid)
    mark = "arrow" if may_be_edges and has_arrows(top) else _separator(top)
    if mark == " " and options.format == "roster" and not options.ruling_columns:
        mark = ","  # These are whole names, one to a line.
    return options.but(delimiter={"\t": "tab", " ": "space"}.get(mark, mark))


def has_arrows(lines: list[str]) -> bool:
    """Most lines, in one run, are like `a -> b 5`, `a - b: 5` or `(a, b) 5`."""

    def is_edge(line: str) -> bool:
        first, *rest = split_line(line, "arrow")
        if re.search(r"\s->\s.*\s->\s", line):  # The reader will refuse a chain.
            return True
        if not rest or line.lstrip()[0] in "([{":  # With no weight, it may be a point.
            return len(rest) == 2 or (bool(rest) and "." not in line)
        if re.search(r"[\s,;](<?[-=]+>|<-|[→↔⟶⟷])", line):
            return True
        # In `a->b 3 5` the arrow is a part of a label, and in `a - 3 5` it is a gap.
        if re.search(r"\s(--?|–|—)\s", line):
            return " " not in first or is_word(rest[0].split()[0])
        return " " not in rest[0]

    fits = "".join(" x"[is_edge(line)] for line in lines)
    return " " not in fits.strip() and 2 * fits.count("x") > len(lines)


def _separator(lines: list[str]) -> str:
    """The mark that splits most lines, and of those the one that frees most numbers."""
    words = [split_line(line, None) for line in lines]
    best, most, split = " ", -1, words
    for mark in "\t;|,":
        rows = [split_line(line, mark) for line in lines]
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
            f"the cells could be separated by {best!r} or by spaces; say which with "
            f"--delimiter {best!r} or --delimiter space"
        )
    return best


def _is_value(cell: str) -> bool:
    return kind(cell) in VALUES or cell.lower() == "nan"


def _is_even(rows: Iterable[list[str]]) -> bool:
    """Whether all rows have one length. The first may be a title or a count."""
    return len(set(map(len, list(rows)[1:]))) <= 1


def uncomment_header(sheet: Sheet, options: Options) -> None:
    """numpy and many tools write the header as a comment: `# source target weight`."""
    for n in reversed([n for n in sheet.comments if sheet.rows and n < sheet.lines[0]]):
        names, first = uncommented(sheet.comments[n], sheet), sheet.rows[0]
        are_axes = (
            options.are_points
            and kind(first[-1]) in VALUES
            and all(map(is_word, names))
        )
        if len(names) == len(first) and (named_ends(names) or are_axes):
            if not any(map(named_ends, sheet.rows[:20])):
                sheet.rows.insert(0, names)
                sheet.lines.insert(0, n)
            return


def refuse_commented_rows(sheet: Sheet, options: Options) -> None:
    """A line such as `#1,b,5` may be a comment, or an edge of the node `#1`."""
    width = len(sheet.rows[-1]) if sheet.rows else 0
    ends = 1 if options.are_points else 2
    labels = (
        {x for row in sheet.rows for x in row} if width == 2 and sheet.comments else ()
    )
    for n, cells in sheet.comments.items():
        fits = len(cells) > 1 and width in (0, len(cells)) and cells[0][1:2].strip()
        is_person = options.format == "roster" and len(cells) == width
        if (is_person and cells[0][1:2].strip()) or (
            fits and (cells[1] in labels or any(map(_is_value, cells[ends:])))
        ):
            raise Ambiguity(
                f"line {n}: {excerpt(cells[0])} could start a comment or be a label; "
                f'say which with --comment "{cells[0][0]}" or --comment none'
            )

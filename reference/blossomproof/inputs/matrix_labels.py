"""Whether the first row and the first column of a matrix hold labels."""

from itertools import pairwise

from blossomspec import InputError

from .cells import is_count, is_mostly_words, is_word
from .columns import is_row_name
from .grid import is_positional, name_key
from .table import Sample, Table, filled
from .triangles import is_distance_table


def has_numbers_on_top(sample: Sample, table: Table) -> bool:
    """Whether a first row of numbers labels the columns, as pandas' 0, 1, 2 do."""
    (line, top), *rest = sample.body
    body = [cells for _, cells in rest]
    if not body or len(top) < 2:
        return False
    left, width = [row[0] for row in body], max(map(len, body))
    doubt = InputError(
        f"{table.place(line)}: these numbers could be labels or weights; say which "
        "with --header or --no-header"
    )
    if len(top) == width - 1 == len(body) and top == left:
        return True
    could_label = (
        len(top) == width
        and all(map(is_count, top[1:]))
        and len(set(top[1:])) == len(top) - 1
    )
    if is_word(top[0]):
        if not could_label or is_row_name(top[0]) or not is_mostly_words(left):
            return could_label and (
                _rises(top[1:]) or set(top[1:]) == set(left) or is_row_name(top[0])
            )
        if _rises(top[1:]) and not is_distance_table([x[1:] for x in (top, *body)]):
            raise doubt
        return False
    if top[0]:
        if could_label and is_distance_table(body):
            return True
        if not is_positional(top) or len(body) + 1 == width or len(top) != width:
            return False
        if len(body) == width:
            return True
        raise doubt
    if is_mostly_words(left):
        return True
    if not could_label or not all(map(is_count, left)) or len(set(left)) < len(left):
        return False
    if set(left) != set(top[1:]):
        if is_positional(top[1:]) and is_positional(left):
            return True
        raise doubt
    if any(filled(row[i : i + 1]) for i, row in enumerate(body, 1)):
        return True
    # With a blank diagonal, a symmetric matrix labels itself: row 1 is column 1.
    if is_positional(left) and (left[0] == "0" or len(left) > 3):
        return True
    if left == sorted(left, key=int):
        raise doubt
    return False


def has_row_labels(sample: Sample, table: Table) -> bool:
    left, body = sample.column(0), [cells for _, cells in sample.body]
    if is_mostly_words(left) or is_distance_table([row[1:] for row in body]):
        return True
    if not sample.header or is_distance_table(body):
        return False
    header, width = sample.header[1], max(map(len, body))
    if len(header) < width or is_row_name(header[0]):
        return True
    if set(map(name_key, left)) == set(map(name_key, header[1:])):
        return True
    if len(left) > 1 and _rises(left) and int(left[-1]) - int(left[0]) == len(left) - 1:
        raise InputError(
            f"{table.place(sample.body[0][0], 0)}: the numbers under {header[0]!r} "
            "could be labels or weights; say which with --row-labels or --no-row-labels"
        )
    return False


def _rises(cells: list[str]) -> bool:
    """As numbers that label do, and weights seldom."""
    return all(map(is_count, cells)) and all(
        int(a) < int(b) for a, b in pairwise(cells)
    )


def has_corner(header: list[str], cells: list[list[str]], rows: list[str]) -> bool:
    """Whether the header's first cell stands above the row labels."""
    width = max(map(len, cells))
    if not header[0] or len(header) != width + 1:
        return not header[0] or len(header) > width + 1
    return set(header) != set(rows)

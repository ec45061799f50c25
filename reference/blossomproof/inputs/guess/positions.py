"""A column with both coordinates in one cell: `(52.1, 4.3)`, or `POINT (4.3 52.1)`."""

import re
from dataclasses import replace

from blossomspec.exact import label_text

from ..reader.roles import POSITION, split
from ..reader.table import filled
from . import words
from .axes import is_id
from .cells import NUMBER, TEXT, VALUES
from .columns import find, picked, reference
from .numbers import figures
from .view import SAMPLE, Typed, View


def with_position_split(table: View) -> View:
    options = table.options
    column = _positions(table) if options.split is None else find(options.split, table)
    if column is None:
        return table
    at, width = table.columns.index(column), len(table.columns)
    is_headed = table.header or options.header is False or not table.lines
    if not (is_headed or POSITION.fullmatch(label_text(column.cells[0]))):
        column = (table := table.headed()).columns[at]
    table = split(table.settling(split=reference(table, column)), column)
    axes = table.columns[at : at + 1 + len(table.columns) - width]
    if options.columns or options.metric == "mahalanobis":
        return replace(table, options=options.but(format="points"))
    name = words.plain(column.name)
    found = (figures(c.cells[:SAMPLE], table) for c in axes)
    most = [max(map(abs, filter(None, x)), default=0) for x in found]
    is_map = len(axes) == 2 and min(most) <= 90 and max(most) <= 180
    is_map &= "xy" not in name
    is_gis = any(label_text(x).upper().startswith("POINT") for x in column.cells[:1])
    if is_map and (is_gis or most[0] > 90 or re.search("(lon|lng).*lat", name)):
        axes.reverse()
    table = replace(table, options=options.but(format="points", **picked(table, *axes)))
    return table.settling(
        metric=options.metric or ("geographic" if is_map else "euclidean")
    )


def _positions(table: View) -> Typed | None:
    """There must be just one, and the other columns must not hold weights of pairs."""
    options, names = table.options, table.names
    if options.columns or options.format not in (None, "points"):
        return None
    found = [c for c in table.columns[:20] if _holds_positions(c, table)]
    has_axes = words.names_axes(names) or words.NORTH & {*map(words.plain, names)}
    if len(found) != 1 or has_axes or words.named_ends(names):
        return None
    others = [c for c in table.columns if c.number and c not in found]
    numbers = [c for c in others if c.kind in VALUES and not is_id(c, table)]
    texts = [c for c in others if c.kind == TEXT]
    could_be_edges = len(texts) > 1 and not any(c.is_key for c in texts)
    are_weights = len(numbers) > 1 or could_be_edges
    return None if are_weights and not options.are_points else found[0]


def _holds_positions(column: Typed, table: View) -> bool:
    """Whole numbers, such as `(0, 1)`, more often name the cells of a board."""
    if column.kind not in (TEXT, NUMBER) or not column.number:
        return False
    cells = [label_text(x) for x in filled(column.cells[not table.header : 20])]
    if not cells or not all(map(POSITION.fullmatch, cells)):
        return False
    name = column.name if table.header else column.cells[0]
    is_called = column.kind == TEXT and words.mentions(name, words.POSITIONS)
    return is_called or any(x.count(".") > 1 for x in cells)

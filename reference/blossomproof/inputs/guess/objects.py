"""Where an object has its edges: in a frame's index, or in a mapping of mappings."""

from collections.abc import Mapping
from typing import Any

from ..objects import is_nested, is_of
from ..options import WEIGHT, Options
from .words import named_ends


def with_layout(data: Any, options: Options) -> Options:
    if is_of(data, "pandas", "DataFrame") and _has_ends_in_its_index(data, options):
        return options.but(reset_index=True)
    if options.are_points or options.columns or not is_nested(data):
        return options
    cells = (x for row in data.values() for x in row.values())
    if any(x is False for x in cells) and "false" not in options.worth:
        options = options.but(missing=[*options.missing, False])
    if not options.format and _lists_neighbours(data):
        return options.but(format="edgelist", guessed=("format",))
    return options


def _has_ends_in_its_index(frame: Any, options: Options) -> bool:
    """As it has after `groupby` or `set_index`."""
    levels, names = list(frame.index.names), frame.columns.tolist()
    signs = [
        any(x in levels and x not in names for x in options.columns or ()),
        named_ends(levels + names) and not named_ends(names),
        options.weight is not WEIGHT and options.weight in names and len(names) < 3,
        len(levels) == 2 and len(names) == 1,
    ]
    return None not in levels and any(signs)


def _lists_neighbours(data: Mapping[Any, Any]) -> bool:
    """Otherwise all rows have the same keys, which are the columns of a table."""
    first, *rest = data.values()
    has_attributes = any(isinstance(x, Mapping) for x in first.values())
    return has_attributes or not rest or any(x.keys() != first.keys() for x in rest)

"""Whether a table's header says that its rows are points."""

from ..tables import words
from ..tables.cells import NUMBER, VALUES
from ..tables.readings.columns import share_nodes
from ..tables.readings.scores import SHOWN
from ..tables.table import Reading, Table

_THINGS = words.THINGS - words.AGENTS - {""}


def are_plainly_points(table: Table) -> bool:
    """Then the cells get no say, so that a bad one is an error and no other reading."""
    options, names = table.options, set(map(words.plain, table.names))
    if options.are_points or options.format:
        return options.are_points
    if options.columns:  # A latitude and a longitude are no ends of an edge.
        return len(options.columns) == 2 and _are_degrees(
            set(map(words.plain, options.columns))
        )
    stored = [c for c in table.columns if c.number and c.name != ""]
    if not stored or words.named_ends(table.names) or options.triangle:
        return False
    if _are_degrees(names):
        return True
    axes = [c for c in stored if words.axis_name(c.name) in ("x", "y")]
    return (
        words.plain(stored[0].name) in _THINGS
        and words.names_axes(table.names)
        and any(c.kind in VALUES for c in axes)
        and not words.named_weights(table.names)
    )


def _are_degrees(names: set[str]) -> bool:
    return bool(names & words.NORTH and names & words.EAST)


def are_likely_points(table: Table, best: Reading) -> bool:
    """The header suggests it, and the cells bear out no other reading."""
    if best.score >= SHOWN and not _has_a_row_for_each(table, best):
        return False
    numbers = [c.name for c in table.columns if c.kind in VALUES and c.name != ""]
    if all(
        any(words.mentions(x, side) for x in numbers)
        for side in (words.NORTH, words.EAST)
    ):
        return True
    # x and y are also what programmers call two jobs, or two nodes.
    corner = table.columns[0]
    are_jobs = words.plain(corner.name) in words.AGENTS or (
        corner.name == "" and corner.kind != NUMBER
    )
    are_nodes = words.names_axes([c.name for c in best.ends]) and best.score > 1
    is_tall = len(table.lines) > len(numbers)
    return words.names_axes(numbers) and is_tall and not (are_jobs or are_nodes)


def _has_a_row_for_each(table: Table, best: Reading) -> bool:
    """A name beside a group looks like an edge, but no name comes twice."""
    if not best.ends or words.named_ends(table.names):
        return False
    return any(c.is_key for c in best.ends) and not share_nodes(*best.ends)

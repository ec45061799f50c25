"""What a reading may have got wrong: one short rule for each doubt.

The rules are about `weights`, `lists`, `grids`, `points`, and `graphs` that have no
cells. `attributes` refuses a table outright.
"""

from collections.abc import Iterator
from itertools import chain

from ...edges import Edges
from ..view import Candidate
from . import grids, lists, weights
from .doubt import MANY, worded

_OF_LISTS = [
    lists.second_weight,
    lists.weights_count_up,
    lists.marks_beside_weights,
    lists.rules_beside_weights,
    lists.weights_misnamed,
    lists.last_row_is_a_total,
    lists.other_ends,
    lists.two_ways_disagree,
    lists.two_sorts_of_node,
    lists.header_may_be_data,
    lists.one_row_for_each,
    lists.arrows_without_weights,
    lists.ends_may_be_axes,
]
_OF_ASSIGNMENTS = [
    grids.coordinates_or_traits,
    grids.answers_to_a_survey,
    grids.names_on_both_sides,
    grids.shaped_like_a_triangle,
    grids.columns_apart,
    grids.weights_left_out,
]


def doubts(reading: Candidate, edges: Edges) -> Iterator[str]:
    table, read = reading.table, reading.weights[:1]
    found = [weights.placeholders(edges), weights.unseen(table, [*reading.ends, *read])]
    if max(edges.weights[:MANY], default=0) < 1000 * edges.scale:
        found += [weights.thousands(read if reading.ends else table.columns[:20])]
    if reading.ends:
        found += [rule(reading, edges) for rule in _OF_LISTS]
    else:
        found += [grids.odd_lines(reading)]
    if reading.format == "assignment":
        found += [rule(table) for rule in _OF_ASSIGNMENTS]
    found += [weights.unlike_units(reading), lists.names_alike(reading, edges)]
    return worded(chain(*found), table.options)

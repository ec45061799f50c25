"""What a reading may have got wrong: one short rule for each doubt.

The rules are about `weights`, `lists` and `grids`. `things` refuses outright.
"""

from collections.abc import Iterator
from itertools import chain

from ...edges import Edges
from ..table import Reading
from . import grids, lists, weights
from .doubt import worded

_OF_LISTS = [
    lists.second_weight,
    lists.weights_count_up,
    lists.marks_beside_weights,
    lists.weights_misnamed,
    lists.last_row_is_a_total,
    lists.other_ends,
    lists.two_ways_disagree,
    lists.two_sorts_of_node,
    lists.header_may_be_data,
    lists.one_row_for_each,
    lists.ends_may_be_axes,
]
_OF_ASSIGNMENTS = [
    grids.coordinates_or_traits,
    grids.answers_to_a_survey,
    grids.names_on_both_sides,
    grids.shaped_like_a_triangle,
    grids.columns_apart,
]


def doubts(reading: Reading, edges: Edges) -> Iterator[str]:
    found = [weights.placeholders(edges), weights.thousands(reading, edges)]
    found += [weights.hidden_or_struck(reading)]
    if reading.ends:
        found += [rule(reading, edges) for rule in _OF_LISTS]
    else:
        found += [grids.odd_lines(reading)]
    if reading.format == "assignment":
        found += [rule(reading.table) for rule in _OF_ASSIGNMENTS]
    found += [lists.names_alike(reading, edges)]
    return worded(chain(*found), reading.table.options)

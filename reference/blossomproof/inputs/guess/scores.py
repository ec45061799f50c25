"""How well each reading fits a table, as a score. Structure outweighs words."""

from collections.abc import Sequence
from operator import eq, le

from blossomspec.exact import label_text

from .cells import GAP, MARK, NUMBER, TEXT, counts_up, is_word, kind, whole_numbers
from .columns import cross, data_columns, share_nodes
from .square import halves_agree, is_positional
from .view import SAMPLE, Typed, View, first_that_holds
from .words import ROW_NAMES, mentions, named_ends, named_weights, plain

SHOWN = 5  # the score of a reading that the cells bear out


def grid_score(square: View, same_names: bool, narrow: bool) -> tuple[int, int]:
    """For a matrix, and for an assignment. `narrow` is as for an edge list."""
    n, rows, names = len(square.lines), square.labels, square.names
    is_square = n == len(square.columns)
    hollow = is_square and n > 1 and square.has_hollow_diagonal
    agrees = is_square and n > 1 and halves_agree(square)
    other_names = not same_names and all(
        x and not is_positional(x) for x in (rows, names)
    )
    if other_names and (n < 4 or square.columns[0].kind == MARK):
        hollow, agrees = hollow and agrees, False  # or chance would do it too often
    is_full = n == 2 and GAP not in "".join(c.kinds for c in square.columns)
    could_be_two_edges = is_full and not (rows or square.options.in_memory)
    as_matrix = first_that_holds(
        (9, same_names or (agrees and hollow and (n > 3 or rows))),
        (7, agrees and hollow),
        (SHOWN, agrees and not (other_names or could_be_two_edges)),
        (3, hollow or (agrees and other_names)),
        (
            1,
            is_square
            and not other_names
            and (n > 1 or rows or square.options.in_memory),
        ),
        (0, True),
    )
    as_assignment = first_that_holds(
        (0, len(set(map(label_text, rows))) < len(rows)),
        (0, (hollow or agrees or (is_square and n == 1)) and not other_names),
        (1, is_square and not other_names),
        (1, narrow and not (names and any(map(is_word, rows[:3])))),
        (3, True),
    )
    return as_matrix, as_assignment


def list_score(table: View, ends: list[Typed], weights: list[Typed]) -> int:
    (u, v), names = ends, [c.name for c in data_columns(table)]
    named, narrow, width = named_ends(table.names), is_narrow(table), len(names)
    indexed = _is_indexed(table)
    # A time may be a node, unless the weights are times as well.
    has_words = v.kind not in (NUMBER, GAP, *(c.kind for c in weights))
    has_words &= not (table.header and u.kind == v.kind == MARK)
    numbers = [x for c in ends for x in c.cells[:SAMPLE] if kind(x) == NUMBER]
    nodes = whole_numbers(numbers) if v.kind == NUMBER else []
    are_whole = nodes and GAP not in u.kinds[:1] + v.kinds[:1]
    are_shared = width == 3 and named_weights(names) and share_nodes(u, v)
    if not (named or has_words or are_whole or are_shared):
        return 0
    # Three rows of three show no pattern, and an array of three columns is asked about.
    if u.kind != NUMBER or len(table.lines) == width == 3 or (narrow and indexed):
        nodes = []
    is_bare = narrow and (not table.header or len(table.lines) == width == 2)
    could_recur = u.kind != NUMBER and GAP not in u.kinds and (narrow or has_words)
    overlap = share_nodes(u, v)
    # Beside many columns of numbers, two that cross may as well label the rows.
    recurrence = 4 if overlap or len(weights) < 3 else 2
    signs = [
        (4, named),
        (3, named_weights(names) and (width == 3 or has_words or named)),
        (2 + (width < 4), _are_two_of_a_kind(names) and (narrow or width > 2)),
        (1, narrow or width <= 3),
        (1 if table.header and len(weights) > 1 else 4, has_words),
        (recurrence, could_recur and (overlap or cross(u, v))),
        (1, nodes and not indexed and (is_bare or _are_numbered(nodes))),
        (1, nodes and _form_a_graph(nodes, weights)),
    ]
    return sum(score for score, holds in signs if holds)


def _is_indexed(table: View) -> bool:
    return table.options.in_memory or table.names[:1] == [""]


def is_narrow(table: View) -> bool:
    """Three columns or fewer. An array or a frame needs just three, and more rows."""
    free, starts = data_columns(table), (0,) if table.options.in_memory else (0, 1)
    width = sum(j < 3 or c.kind != TEXT for j, c in enumerate(free))
    if not _is_indexed(table):
        return width <= 3
    if table.header and not counts_up(table.columns[0].cells[:SAMPLE], *starts):
        return False
    return width == 3 < len(table.lines) and not mentions(free[0].name, ROW_NAMES)


def _are_two_of_a_kind(names: Sequence[object]) -> bool:
    """As `city1, city2, km` are, and `job1, job2, job3` are not."""
    first, second, *others = (plain(name)[:-1] for name in (*names, ""))
    return first == second != "" and first not in others


def _are_numbered(nodes: list[int]) -> bool:
    """From 0 or 1, with few gaps."""
    return min(nodes) in (0, 1) and 4 * len(set(nodes)) > 3 * max(nodes)


def _form_a_graph(nodes: list[int], weights: list[Typed]) -> bool:
    """Whether two columns of whole numbers show a pattern that weights would not."""
    m, n, span = len(nodes) // 2, len(set(nodes)), max(nodes) - min(nodes) + 1
    us, vs = nodes[:m], nodes[m : 2 * m]
    tops = [max(whole_numbers(c.cells[:SAMPLE]), default=-1) for c in weights]
    stand_apart = any(not max(nodes) <= 3 * top <= 9 * max(nodes) for top in tops)
    is_sorted = all(map(le, us, us[1:])) and len(set(us)) < m > 3
    repeats = m - len(set(zip(us, vs, strict=True))) + sum(map(eq, us, vs))
    is_simple, numbered, recur = 10 * repeats < m, _are_numbered(nodes), n <= m + 1
    if len(weights) > 1:
        return numbered and is_simple and (is_sorted or stand_apart)
    signs = [
        is_sorted or m == SAMPLE,
        stand_apart and (numbered or recur),
        is_simple and numbered and (recur or n == span),
        is_simple and recur and span > 3 * n,
    ]
    return any(signs)

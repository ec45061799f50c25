"""Tables that list each row's attributes, and hold no weights of pairs at all."""

from collections.abc import Sequence

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ....wording import listed
from ...reader.table import filled
from .. import words
from ..cells import MARK, TEXT, VALUES
from ..columns import mentioning, reference
from ..numbers import figures
from ..scores import SHOWN
from ..view import SAMPLE, Candidate, Typed, View


def refuse_attributes(table: View, best: Candidate) -> None:
    if best.ends and not words.named_ends(table.names):
        _refuse_worded_ratings(table)
    numbers = [c for c in table.columns if c.kind in VALUES and c.name != ""]
    numbers = [c for c in numbers if not words.mentions(c.name, {"id"})]
    choices = mentioning(table.columns, words.CHOICES)
    traits = mentioning(numbers, words.TRAITS | words.WEIGHTS)
    if best.score >= SHOWN and not (best.ends and best.ends[1] in choices):
        return  # its cells bear it out
    if len(choices) > max(1, len(numbers) - 2):
        raise InputError(
            f"this is a table of choices: the cells under {listed(choices)} hold "
            "names, not weights. Give a weight for each pair, as an edge list or a "
            "matrix"
        )
    are_many = mentioning(numbers, words.TRAITS) and 3 * len(traits) >= 2 * len(numbers)
    are_named = are_many and are_unlike([c.name for c in traits])
    if are_named or (not best.ends and _are_on_unlike_scales(numbers, table)):
        raise InputError(
            "this is a table of attributes: "
            f"{listed(traits if are_named else numbers)} describe each row, and are "
            f"not weights of pairs. To pair similar rows, {subjects_advice(table)}"
        )


def _are_on_unlike_scales(columns: list[Typed], table: View) -> bool:
    """No costs have a column of 0 and 1, one of tens, and one of thousands."""
    if not 2 < len(columns) < min(len(table.lines), 40):
        return False
    found = [{*figures(c.cells[:SAMPLE], table)} - {None} for c in columns]
    tops = [top for x in found if (top := max(filter(None, x), default=0)) > 1]
    return {0, 1} in found and max(tops, default=0) > 100 * min(tops, default=0)


def subjects_advice(table: View) -> str:
    """A column of two values may hold the groups."""
    offer = table.options.offer
    columns = [c for c in table.all_columns[:40] if c.number]
    two = [c for c in columns if len(set(map(label_text, c.cells[:SAMPLE]))) == 2]
    others = f"{offer(format='points')} for the Euclidean distance"
    for c in (mentioning(two, words.GROUPS) or two)[: len(table.lines) > 3]:
        flags = offer(metric="mahalanobis", between=reference(table, c))
        others = f"{flags} if partners must differ in {c}, or {others}"
    return f"pass {offer(metric='mahalanobis')} (or {others})"


def _refuse_worded_ratings(table: View) -> None:
    """Several columns share a few words, and a row may have the same one twice."""
    texts = [c for c in table.columns if c.kind in (TEXT, MARK)]
    found = {c: {*map(label_text, filled(c.cells[:SAMPLE]))} for c in texts}
    few = {c: x - words.GAPS for c, x in found.items() if len(x) < 8}
    rated = [c for c, x in few.items() if sum(bool(x & y) for y in few.values()) > 1]
    rows = [filled(row) for row in zip(*(c.cells[:SAMPLE] for c in rated), strict=True)]
    has_numbers = any(c.kind in VALUES and c.number for c in table.columns)
    signs = [
        any(c.is_key and c not in rated for c in texts),
        any(c.kind == TEXT for c in rated) and len(rated) > 1 + has_numbers,
        any(len(set(row)) < len(row) for row in rows),
    ]
    if all(signs):
        ratings = listed(sorted({excerpt(label_text(x)) for row in rows for x in row}))
        raise InputError(
            f"the cells under {listed(rated)} are ratings in words, but a weight must "
            f"be a number. Give each of {ratings} its number with "
            f"{table.options.name('value')} WORD=NUMBER, or forbid its pairs with "
            f"{table.options.name('missing')}"
        )


def are_unlike(names: Sequence[object]) -> bool:
    """`Age` and `Score` are, but `Grade 1` and `Grade 2` are two things of one sort."""
    return len(names) > 1 and not set.intersection(
        *(set(words.parts(x)) for x in names)
    )

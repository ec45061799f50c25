"""Tables that describe things one by one, and hold no weights of pairs at all."""

from collections.abc import Sequence

from blossomspec import InputError

from ....wording import listed
from .. import words
from ..cells import NUMBER, VALUES
from ..readings.columns import share_nodes
from ..readings.signs import SHOWN
from ..table import Column, Reading, Table


def refuse_things(table: Table, best: Reading) -> None:
    numbers, choices = _numbers(table), _named(table.columns, words.CHOICES)
    traits = _named(numbers, words.TRAITS | words.WEIGHTS)
    if best.points >= SHOWN and not (best.ends and best.ends[1] in choices):
        return  # its cells bear it out
    advice = "Give a weight for each pair, as an edge list or a matrix"
    if len(choices) > max(1, len(numbers) - 2):
        what = f"choices: the cells under {listed(choices)} name things"
    elif (
        _named(numbers, words.TRAITS)
        and 3 * len(traits) >= 2 * len(numbers)
        and are_unlike([c.name for c in traits])
    ):
        what = f"traits: {listed(traits)} describe each row"
        raw, scaled = (
            table.options.offer(**x)
            for x in ({"format": "points"}, {"metric": "mahalanobis"})
        )
        advice = f"To pair like with like, pass {scaled} (or {raw} for plain distance)"
    else:
        return
    raise InputError(f"this is a table of {what}. {advice}")


def _numbers(table: Table) -> list[Column]:
    numbers = [c for c in table.columns if c.kind in VALUES and c.name != ""]
    return [c for c in numbers if not words.mentions(c.name, {"id"})]


def _named(columns: Sequence[Column], known: set[str]) -> list[Column]:
    return [c for c in columns if words.mentions(c.name, known)]


def are_chosen_degrees(table: Table) -> bool:
    """A latitude and a longitude are no ends of an edge."""
    names = set(map(words.plain, table.options.columns or ()))
    are_named = bool(names & words.NORTH and names & words.EAST)
    return not table.options.format and len(names) == 2 and are_named


def are_points(table: Table, best: Reading) -> bool:
    """Whether the header says so, and the cells bear out no other reading."""
    numbers, first = _numbers(table), next((c for c in table.columns if c.number), None)
    is_named = first is not None and words.plain(
        first.name
    ) in words.THINGS - words.AGENTS - {""}
    if best.points >= SHOWN and not _has_a_row_for_each(table, best):
        return False
    if _named(numbers, words.NORTH) and _named(numbers, words.EAST):
        return True
    # x and y are also what programmers call two jobs, or two nodes.
    corner = table.columns[0]
    are_jobs = words.plain(corner.name) in words.AGENTS or (
        corner.name == "" and corner.kind != NUMBER
    )
    are_nodes = names_axes([c.name for c in best.ends]) and best.points > 1
    is_tall = len(table.lines) > len(numbers)
    return (
        names_axes([c.name for c in numbers])
        and (is_named or (is_tall and not are_jobs))
        and not are_nodes
    )


def _has_a_row_for_each(table: Table, best: Reading) -> bool:
    """A name beside a group looks like an edge, but no name comes twice."""
    if not best.ends or words.named_ends(table.names):
        return False
    return any(c.is_key for c in best.ends) and not share_nodes(*best.ends)


def names_axes(names: Sequence[object]) -> bool:
    """Not where x and y end a run of letters."""
    axes = list(map(words.axis_name, names))
    return {"x", "y"} <= {*axes} and not {*axes[: axes.index("x")]} & {"a", "w"}


def are_unlike(names: Sequence[object]) -> bool:
    """`Age` and `Score` are, but `Grade 1` and `Grade 2` are two things of one sort."""
    return len(names) > 1 and not set.intersection(
        *(set(words.parts(x)) for x in names)
    )

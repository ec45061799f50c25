"""Tables that list each row's attributes, and hold no weights of pairs at all."""

from collections.abc import Sequence

from blossomspec import InputError

from ....wording import listed
from .. import words
from ..cells import VALUES
from ..readings.columns import mentioning
from ..readings.scores import SHOWN
from ..table import Reading, Table


def refuse_attributes(table: Table, best: Reading) -> None:
    numbers = [c for c in table.columns if c.kind in VALUES and c.name != ""]
    numbers = [c for c in numbers if not words.mentions(c.name, {"id"})]
    choices = mentioning(table.columns, words.CHOICES)
    traits = mentioning(numbers, words.TRAITS | words.WEIGHTS)
    if best.score >= SHOWN and not (best.ends and best.ends[1] in choices):
        return  # its cells bear it out
    advice = "Give a weight for each pair, as an edge list or a matrix"
    if len(choices) > max(1, len(numbers) - 2):
        what = f"choices: the cells under {listed(choices)} name things"
    elif (
        mentioning(numbers, words.TRAITS)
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


def are_unlike(names: Sequence[object]) -> bool:
    """`Age` and `Score` are, but `Grade 1` and `Grade 2` are two things of one sort."""
    return len(names) > 1 and not set.intersection(
        *(set(words.parts(x)) for x in names)
    )

"""The pairs that a caller forces or forbids, from files or from objects."""

import os
import re
from collections.abc import Hashable, Iterator
from difflib import get_close_matches
from itertools import combinations
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text
from blossomspec.question.instance import Edge, edge

from ..asking.matching import Matching
from ..inputs.answers import pairs_from_bytes, pairs_from_object
from ..inputs.formats.source import errors_in, file_name, read_bytes
from ..inputs.options import Options
from ..inputs.reader.names import Names
from ..inputs.reader.pairs import Pairs
from ..limits import Limits
from ..wording import counted, listed

# What a row is called if it has no name of its own.
_BY_PLACE = re.compile(r".* \((line|row) \d+\)|line \d+")


def fixed_pairs(
    given: Any, keyword: str, names: Names, limits: Limits, doubts: list[str]
) -> frozenset[Edge]:
    """Past pairs may name people who have left, so that is only a doubt."""
    found: set[Edge] = set()
    for source, pairs in _lists(given, keyword, names, limits):
        own, strangers = set[Edge](), dict[str, None]()
        for place, ends in _ends(pairs):
            u, v = names.pair(ends)
            if u is None or v is None:
                unknown = [
                    excerpt(label_text(x)) for x in ends if names.find(x) is None
                ]
                if keyword == "force":
                    cause = f"the graph has no node {unknown[0]}"
                    raise InputError(f"{source}: {place}: {cause}")
                strangers |= dict.fromkeys(unknown)
            elif u == v:
                name = excerpt(label_text(ends[0]))
                raise InputError(f"{source}: {place}: {name} is paired with itself")
            else:
                own.add(edge(u, v))
        is_stored = source != keyword
        said = _doubts(pairs, list(strangers), own if is_stored else set())
        doubts += (f"{source}: {text}" for text in said)
        found |= own
    return frozenset(found)


def _ends(pairs: Pairs) -> Iterator[tuple[str, tuple[Hashable, Hashable]]]:
    """A third cell that is no number is a third member, as of a trio."""
    for i, ends in enumerate(pairs.ends):
        third: Any = [*pairs.weights[i : i + 1], ""][0]
        is_name = label_text(third)[:1].isalpha() or pairs.names.find(third) is not None
        if is_name and not (pairs.has_weights or _is_numeric(third)):
            yield from ((pairs.place(i), e) for e in combinations([*ends, third], 2))
        else:
            yield pairs.place(i), ends


def _is_numeric(cell: object) -> bool:
    return bool(re.fullmatch(r"[-+\d.,/e]*\d", label_text(cell)))


def _doubts(pairs: Pairs, strangers: list[str], stored: set[Edge]) -> Iterator[str]:
    names = pairs.names
    yield from pairs.doubts
    yield from (x for x in pairs.notes if x.startswith("left out") or "positions" in x)
    if strangers:
        known = (excerpt(label_text(x)) for x in names.labels)
        alike = get_close_matches(strangers[0], list(known), 1, 0.5)
        hint = "".join(f"; {strangers[0]} may be meant for {x}" for x in alike)
        yield (
            f"ignored the pairs of {counted(len(strangers), 'name')} that the graph "
            f"lacks ({listed(strangers)}); if one is misspelled, its pairs are not "
            f"forbidden{hint}"
        )
    texts = (label_text(names.labels[v]) for e in sorted(stored) for v in e)
    if text := next(filter(_BY_PLACE.fullmatch, texts), None):
        yield (
            f"{excerpt(text)} stands for whoever is on that line now; if rows have "
            "moved, give each row a unique name"
        )
    thirds = [x for x in pairs.weights if x != "" and not pairs.has_weights]
    if (
        stored
        and thirds
        and all(_is_numeric(x) and names.find(x) is not None for x in thirds)
    ):
        yield (
            "a third cell is read as a weight, but may name a node; list a trio as "
            "three pairs, or write the header source, target, weight"
        )


def _lists(
    given: Any, keyword: str, names: Names, limits: Limits
) -> Iterator[tuple[str, Pairs]]:
    """Each list of pairs, with what to call it."""
    sources = [] if given is None else [given]
    if isinstance(given, list | tuple) and all(map(_is_whole, given)):
        sources = list(given)
    for source in sources:
        if isinstance(source, str | os.PathLike):
            with errors_in(source):
                data = read_bytes(source, limits)
                pairs = pairs_from_bytes(data, names, Options(limits=limits))
            yield file_name(source), pairs
            continue
        try:
            # Only a frame is guessed at, so a label is never taken for a position.
            pairs = pairs_from_object(source, names, hasattr(source, "columns"))
        except InputError as error:
            raise InputError(f"{keyword}: {error}") from None
        yield keyword, pairs


def _is_whole(item: object) -> bool:
    """Whether it is a list of pairs itself, and not one pair."""
    return isinstance(item, str | os.PathLike | Matching) or hasattr(item, "columns")

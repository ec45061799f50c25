"""Pairs as they were listed, and how their labels find the graph's nodes."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from blossomspec import InputError
from blossomspec.exact import Number, excerpt, label_text
from blossomspec.question.instance import Edge, UnknownNode

from ...limits import DEFAULT_LIMITS
from ...wording import readable
from ..options import Options
from ..tables.readings.labels import spelling
from ..weights import Locator, finite_number


class Names:
    """A node is found by its label, or else by any text that fits it alone."""

    def __init__(self, labels: Sequence[Hashable]) -> None:
        self.labels = labels
        self._exact = {label: v for v, label in enumerate(labels)}

    @cached_property
    def _by_text(self) -> list[dict[str, int]]:
        texts = list(map(label_text, self.labels))
        return [_unique(texts), _unique(list(map(_loose, texts)))]

    def find(self, label: Hashable) -> int | None:
        if (v := self._exact.get(label)) is not None:
            return v
        text, (plain, loose) = label_text(label), self._by_text
        return plain[text] if text in plain else loose.get(_loose(text))

    def pair(self, ends: Sequence[Hashable]) -> tuple[int | None, int | None]:
        """An assignment's rows and columns may go by their bare names or numbers."""
        u, v = map(self.find, ends)
        for style in _SIDES if u is None and v is None else ():
            sides = style.on_side("row", ends[:1]) + style.on_side("column", ends[1:])
            row, column = map(self.find, sides)
            if row is not None and column is not None:
                return row, column
        return u, v

    def count(self, cells: Sequence[str]) -> int:
        """How many of the cells name nodes."""
        if len(cells) > 1 and None not in self.pair(cells[:2]):
            return 2
        return sum(self.find(cell) is not None for cell in cells if cell)


_SIDES = (Options(), Options(in_memory=True))


def _unique(texts: list[str]) -> dict[str, int]:
    counts = Counter(texts)
    return {text: v for v, text in enumerate(texts) if counts[text] == 1}


def _loose(text: str) -> str:
    """Less what saving a file adds or loses: spaces, an apostrophe, a `.0`."""
    return spelling(" ".join(text.removeprefix("'").split()))


@dataclass
class Pairs:
    """`weights` and `total` are as stated beside the pairs, and otherwise "".

    `hint` is advice for the case that the first pair is at fault.
    """

    names: Names
    ends: list[tuple[Hashable, Hashable]]
    place: Locator
    weights: list[object] = field(default_factory=list)
    total: object = ""
    hint: str = ""
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def nodes(self, i: int) -> Edge:
        u, v = self.names.pair(self.ends[i])
        if u is None or v is None:
            label = excerpt(label_text(self.ends[i][u is not None]))
            if u is None and v is None:
                label += f" or {excerpt(label_text(self.ends[i][1]))}"
            raise UnknownNode(f"the graph has no node {label}")
        return u, v

    def compare_weights(self, true: Sequence[Number]) -> None:
        """Other weights than the graph's suggest an answer to another question."""
        stated = [*zip(self.weights, true, strict=False), (self.total, sum(true))]
        for i, (said, weight) in enumerate(stated):
            if said != "" and not _agrees(said, weight):
                what = self.place(i) if i < len(stated) - 1 else "the whole"
                self.doubts.append(
                    f"{what} is said to weigh {excerpt(label_text(said))}, but in the "
                    f"graph weighs {readable(weight)[:40]}; the graph's weights count"
                )
                return


def _agrees(said: object, weight: Number) -> bool:
    if isinstance(said, str):
        if said == readable(weight):
            return True
        said = said.replace(",", ".")
    try:
        return weight == finite_number(said, "", DEFAULT_LIMITS.digits)
    except InputError:
        return False

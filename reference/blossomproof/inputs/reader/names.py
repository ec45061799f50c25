"""How the labels and numbers in someone's answer find the nodes of the graph."""

from collections import Counter
from collections.abc import Hashable, Sequence
from functools import cached_property

from blossomspec.exact import label_text

from .labels import spelling


class Names:
    """A node is found by its label, or else by any text that fits it alone.

    `height` is as for `Edges`: None, unless the nodes are the rows of a table. `ends`
    names the two columns of nodes, if the graph was a list of edges under a header.
    `seats` is how many ends all pairs can have, or None if the pairs are a rule.
    """

    def __init__(
        self,
        labels: Sequence[Hashable],
        height: int | None = None,
        ends: Sequence[str] = (),
    ) -> None:
        self.labels, self.height, self.ends = labels, height, ends
        self.seats: int | None = len(labels)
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

    @cached_property
    def _by_side(self) -> dict[tuple[object, str], int]:
        """Labels such as `row 3` and `("column", 0)`, each in its two parts."""
        parts = (x.split(" ", 1) if isinstance(x, str) else x for x in self.labels)
        return {
            (x[0], label_text(x[1])): v
            for v, x in enumerate(parts)
            if isinstance(x, tuple | list) and len(x) == 2
        }

    def pair(self, ends: Sequence[Hashable]) -> tuple[int | None, int | None]:
        """An assignment's rows and columns may go by their bare names or numbers."""
        u, v = map(self.find, ends)
        if u is None and v is None:
            sides = zip(("row", "column"), map(label_text, ends), strict=True)
            row, column = map(self._by_side.get, sides)
            if row is not None and column is not None:
                return row, column
        return u, v

    def row(self, label: Hashable) -> int | None:
        """As `find`, for the first of a pair."""
        v = self.find(label)
        return self._by_side.get(("row", label_text(label))) if v is None else v

    @cached_property
    def order(self) -> Sequence[int]:
        """The nodes by position, if they have one: in a table, or as 1, 2, 3, …"""
        if self.height is not None:
            return range(len(self.labels))
        numbers = (self._by_text[0].get(str(k)) for k in range(len(self.labels) + 1))
        found = [v for v in numbers if v is not None]
        return found if len(found) == len(self.labels) else []

    def at(self, cell: object, first: int, side: int) -> int | None:
        """The node at a position. In an assignment, side 1 counts the columns."""
        nodes, text = self.order, label_text(cell)
        if self.height:
            nodes = nodes[self.height :] if side else nodes[: self.height]
        k = int(text) - first if text.isdecimal() and len(text) < 20 else -1
        return nodes[k] if 0 <= k < len(nodes) else None

    def label_at(self, cell: object, first: int, side: int) -> Hashable:
        v = self.at(cell, first, side)
        return f"position {cell}" if v is None else self.labels[v]

    def count(self, cells: Sequence[str]) -> int:
        """How many of the cells name nodes."""
        if len(cells) > 1 and None not in self.pair(cells[:2]):
            return 2
        return sum(self.find(cell) is not None for cell in cells if cell)


def _unique(texts: list[str]) -> dict[str, int]:
    counts = Counter(texts)
    return {text: v for v, text in enumerate(texts) if counts[text] == 1}


def _loose(text: str) -> str:
    """Less what saving a file adds or loses: spaces, an apostrophe, a `.0`."""
    return spelling(" ".join(text.removeprefix("'").split()))

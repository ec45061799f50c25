"""What a table says of each of its rows, besides the place of a point."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Groups(NamedTuple):
    """A column that sorts the rows into kinds."""

    column: str
    names: list[str]
    numbers: list[int]  # for each node


class Condition(NamedTuple):
    """A pair's two `values` differ by at most `width`. With None, they must differ."""

    text: str
    values: Sequence[int]
    width: int | None

    def bars(self, u: int, v: int) -> bool:
        gap = abs(self.values[u] - self.values[v])
        return gap == 0 if self.width is None else gap > self.width


class Kept(NamedTuple):
    """A column as it was given. Text is held in one string, which saves memory."""

    name: Any
    packed: str | Sequence[Any]
    has_amounts: bool  # It was read, or stored, as numbers.

    @classmethod
    def of(cls, name: Any, cells: Sequence[Any], has_amounts: bool) -> "Kept":
        if not (cells and all(issubclass(t, str) for t in set(map(type, cells)))):
            return cls(name, cells, has_amounts)
        text = "\0".join(cells)
        is_safe = text.count("\0") < len(cells)
        return cls(name, text if is_safe else list(map(str, cells)), has_amounts)

    @property
    def cells(self) -> list[Any]:
        packed = self.packed
        return packed.split("\0") if isinstance(packed, str) else list(packed)


class People(NamedTuple):
    """The whole table. `nodes` has each row's node, or −1 if the row is left out.

    `keys` is a frame's index. The cells of a frame have types of their own.
    """

    columns: list[Kept]
    nodes: Sequence[int]
    keys: Sequence[Any] | None
    is_typed: bool
    has_decimal_commas: bool

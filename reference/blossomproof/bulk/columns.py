"""Long columns of integers, packed in arrays where the C++ kernel is installed.

Each function gives the same numbers without the kernel, as lists.
"""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, count, pairwise, starmap
from operator import eq, itemgetter, lt
from typing import Any

try:
    from .. import _kernel

    HAS_KERNEL, kernel = True, _kernel
except ImportError:
    HAS_KERNEL = False

Column = Sequence[int]
_BATCH = 4096  # words that are unpacked at a time, so that they stay in the cache


@dataclass(frozen=True)
class Wide(Sequence[int]):
    """Integers of two 64-bit words each, the low one first."""

    words: "array[int]"

    def __len__(self) -> int:
        return len(self.words) // 2

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            start, stop, step = at.indices(len(self))
            if HAS_KERNEL and step == 1:
                return kernel.unpacked(self.words[2 * start : 2 * stop])
            return list(map(self.__getitem__, range(len(self))[at]))
        return (self.words[2 * at + 1] << 64) + self.words[2 * at] % 2**64

    def __iter__(self) -> Iterator[int]:
        if not HAS_KERNEL:  # It was pickled where there is one.
            return map(self.__getitem__, range(len(self)))
        starts = range(0, len(self.words), _BATCH)
        batches = (self.words[i : i + _BATCH] for i in starts)
        return chain.from_iterable(map(kernel.unpacked, batches))


def from_words(words: "array[int]", length: int) -> Column:
    return words if len(words) == length else Wide(words)


def words_of(column: Column) -> "array[int] | None":
    """For the kernel, unless a number is too large."""
    if isinstance(column, Wide):
        return column.words
    return column if isinstance(column, array) else kernel.integers(list(column))


def nodes_of(column: Column) -> "array[int]":
    return column if isinstance(column, array) else array("i", column)


def negated(column: Column) -> Column:
    if HAS_KERNEL and isinstance(column, Wide):
        return Wide(kernel.negated(column.words, True))
    if HAS_KERNEL and isinstance(column, array):
        return kernel.negated(column, False)
    return [-x for x in column]


def selected(column: Column, keep: Sequence[int]) -> Column:
    """`keep` has 1 for each item that stays, and 0 for the others."""
    if isinstance(column, Wide):
        both = bytearray(2 * len(keep))
        both[::2] = both[1::2] = keep
        return Wide(_selected_words(column.words, both))
    if isinstance(column, array):
        return _selected_words(column, bytearray(keep))
    return list(compress(column, keep))


def _selected_words(words: "array[int]", keep: bytearray) -> "array[int]":
    if 20 * keep.count(0) > len(keep):
        return array(words.typecode, compress(words, keep))
    # Few go, so the runs between them are copied whole.
    kept, start = array(words.typecode), 0
    while (end := keep.find(0, start)) >= 0:
        kept += words[start:end]
        start = end + 1
    kept += words[start:]
    return kept


def three_columns(rows: list[Any]) -> Sequence[list[Any]] | None:
    """The three columns, if each row is a plain tuple or list of three."""
    if HAS_KERNEL:
        return kernel.three_columns(rows)
    if set(map(type, rows)) <= {tuple, list} and set(map(len, rows)) <= {3}:
        return [list(map(itemgetter(i), rows)) for i in range(3)]
    return None


def numbered(
    nodes: Iterable[Hashable], us: Sequence[Hashable], vs: Sequence[Hashable]
) -> tuple[list[Hashable], Column, Column]:
    """The distinct labels, `nodes` first and then as they appear, and the two ends."""
    numbers = dict(zip(dict.fromkeys(nodes), count()))
    if HAS_KERNEL:
        us, vs = (x if type(x) is list else list(x) for x in (us, vs))
        tails, heads = kernel.numbered(numbers, us, vs)
        return list(numbers), tails, heads
    numbers = defaultdict(count(len(numbers)).__next__, numbers)
    ends = list(map(numbers.__getitem__, chain.from_iterable(zip(us, vs, strict=True))))
    return list(numbers), ends[::2], ends[1::2]


def loops(tails: Column, heads: Column) -> Column:
    """The edges whose two ends are one node."""
    if HAS_KERNEL and isinstance(tails, array) and isinstance(heads, array):
        return kernel.loops(tails, heads)
    return list(compress(count(), map(eq, tails, heads)))


def repeats(n: int, tails: Column, heads: Column) -> tuple[Column, Column]:
    """The edges whose ends an earlier edge has, and for each the first such edge."""
    if HAS_KERNEL:
        return kernel.repeats(n, nodes_of(tails), nodes_of(heads))
    # A matrix gives its pairs in order, and then no set is needed.
    in_order = starmap(lt, pairwise(zip(tails, heads, strict=True)))
    if all(map(lt, tails, heads)) and all(in_order):
        return [], []
    ends = zip(tails, heads, strict=True)
    keys = [u * n + v if u < v else v * n + u for u, v in ends]
    if len(set(keys)) == len(keys):
        return [], []
    first: dict[int, int] = {}
    later = [i for i, key in enumerate(keys) if first.setdefault(key, i) != i]
    return later, [first[keys[i]] for i in later]

"""numpy's arrays as columns. numpy is not imported: whoever holds one has done that."""

import sys
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain
from typing import Any

_BATCH = 4096


def python_values(array: Any) -> list[Any]:
    """One dimension, in numbers that never overflow. A masked entry becomes None."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind in "mM":  # as a list, those in nanoseconds would be plain integers
        return [
            None if x is None else y for x, y in zip(array.tolist(), array, strict=True)
        ]
    if kind == "f" and size != 8 and array.ndim == 1:
        # Widening 0.1 to a double would make it 0.10000000149.
        number = float if size < 8 else Decimal
        return [x and number(x) for x in array.astype(str).tolist()]
    return list(array.tolist())


def is_numeric(values: Any) -> bool:
    """Whether this is a plain array of numbers that 64 bits hold, with their sign."""
    if type(values) is not sys.modules["numpy"].ndarray or not values.dtype.isnative:
        return False
    kind, size = values.dtype.kind, values.dtype.itemsize
    if kind == "f":
        return size in (4, 8)
    if kind not in "iu" or size < 8 or not values.size:
        return kind in "iu"
    return -(2**63) < int(values.min()) and int(values.max()) < 2**63


def packed(values: Any, typecode: str) -> "array[int]":
    """A copy, which stays as it is when the caller changes their own."""
    column = array(typecode)
    column.frombytes(values.astype(typecode, order="C", copy=False).view("B").data)
    return column


@dataclass(frozen=True, eq=False)
class Numbers(Sequence[Any]):
    """A numeric array of one dimension, whose cells become objects only if read."""

    values: Any

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return python_values(self.values[at])
        return python_values(self.values[at, None])[0]

    def __iter__(self) -> Iterator[Any]:
        starts = range(0, len(self), _BATCH)
        return chain.from_iterable(self[i : i + _BATCH] for i in starts)

    def buffer(self) -> Any:
        """For the kernel: floats as they lie, or integers as its words."""
        if self.values.dtype.kind == "f":
            return sys.modules["numpy"].ascontiguousarray(self.values)
        return packed(self.values, "q")

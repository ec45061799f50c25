"""What a cell holds. A kind is one letter, so that a column's kinds are a string."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import filterfalse, pairwise
from numbers import Number
from typing import Any

from blossomspec.exact import label_text

from ..reader.labels import ERRORS, is_void
from ..reader.numbers import CLOCKED, NUMERIC, is_nought, is_plain
from ..reader.table import Figure
from ..weights import INFINITIES, is_duration
from .words import GAPS, NO, UNITS, YES

GAP, NUMBER, CLOCK, MEASURE, MARK, TEXT = tuple(" ncumt")
VALUES = (NUMBER, CLOCK, MEASURE)  # 1.5, 1:30, 15%

MEASURED = re.compile(rf"({NUMERIC.pattern})({'|'.join(UNITS)})")
_PATTERNS = {NUMBER: NUMERIC, CLOCK: CLOCKED, MEASURE: MEASURED}
_WORDS = dict.fromkeys(YES | NO, MARK) | dict.fromkeys(INFINITIES, NUMBER)
_WORDS |= dict.fromkeys(map(str.lower, ERRORS), NUMBER)  # one that failed
_WORDS |= dict.fromkeys([*GAPS, "nan"], GAP)
_FEW = 200  # cells that rule most columns out
# numpy.savetxt writes the node 12 as 1.200000000000000000e+01.
_WHOLE = re.compile(r"-?[0-9]{1,99}(\.0*)?|[0-9]\.[0-9]{0,7}0{11}e\+[0-9]{1,2}")


def kind(cell: Any) -> str:
    if is_void(cell):
        return GAP
    if not isinstance(cell, str):
        is_number = isinstance(cell, Number) or hasattr(cell, "is_Number")
        return NUMBER if is_number or is_duration(type(cell)) else TEXT
    for found, pattern in _PATTERNS.items():
        if pattern.fullmatch(cell):
            return found
    return _WORDS.get(cell.lower().lstrip("+-"), TEXT)


def kinds(cells: Sequence[Any], stated: Mapping[str, str] | None = None) -> str:
    """The kind of each cell. The user may have `stated` that of some words."""
    if is_plain(cells):
        return NUMBER * len(cells)
    if not set(map(type, cells)) <= {str, Figure}:  # and perhaps they cannot be hashed
        return "".join(
            [kinds([str(x)], stated) if isinstance(x, str) else kind(x) for x in cells]
        )
    known = dict.fromkeys(cells, NUMBER)
    for x in filterfalse(NUMERIC.fullmatch, list(known)):
        known[x] = (stated or {}).get(x.casefold()) or kind(x)
    return "".join(map(known.__getitem__, cells))


def main_kind(found: str) -> str:
    """What a column is meant to hold. A stray word among numbers is a fault."""
    if sum(map(found.count, VALUES)) >= max(1, found.count(TEXT)):
        return max(VALUES, key=found.count)
    return next((k for k in (TEXT, MARK) if k in found), GAP)


def is_word(cell: Any) -> bool:
    return kind(cell) not in (GAP, NUMBER)


def is_hollow(cell: Any) -> bool:
    """Whether this is what people put where a node meets itself: no figure but 0."""
    return kind(cell) not in VALUES or is_nought(cell)


def whole_numbers(cells: Sequence[Any]) -> list[int]:
    """The cells as integers, or none unless all could number something."""
    texts = [label_text(x) for x in cells]
    if not all(map(_WHOLE.fullmatch, texts)):
        return []
    return [int(Decimal(x)) for x in texts]


def counts_up(cells: Sequence[Any], *starts: int) -> bool:
    """Whether each is one more than the last, from one of the `starts` if given."""
    if len(cells) > _FEW and not counts_up(cells[:_FEW], *starts):
        return False
    numbers = whole_numbers(cells)
    firsts = starts or [x for x in numbers[:1] if x >= 0]
    return any(numbers == list(range(x, x + len(cells))) for x in firsts)


def rise(cells: Sequence[Any]) -> bool:
    """As numbers that label do, and weights seldom."""
    if len(cells) > _FEW and not rise(cells[:_FEW]):
        return False
    numbers = whole_numbers(cells)
    return bool(numbers) and all(0 <= a < b for a, b in pairwise(numbers))


def shape(cell: object) -> str:
    """What `node1` and `node27` have in common."""
    return re.sub(r"\d+", "0", str(cell))

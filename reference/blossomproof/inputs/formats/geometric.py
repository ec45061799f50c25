"""DIMACS for points: a line `p geom n d`, and n lines `v` with d coordinates each."""

from collections.abc import Iterable

from blossomspec import InputError

from ...wording import counted
from ..cloud import from_texts
from ..edges import Cloud
from ..options import Options
from ..reader.cut import is_count
from .dimacs import rows_of, unexpected


def looks_geometric(lines: Iterable[str]) -> bool:
    return next(rows_of(lines), (1, []))[1][:2] == ["p", "geom"]


def read_geometric(lines: list[str], options: Options) -> Cloud:
    rows = ((line, lines[line - 1].split()) for line, _ in rows_of(lines))
    start, words = next(rows)
    if len(words) != 4 or not all(map(is_count, words[2:])) or not int(words[3]):
        raise unexpected(start, "p geom POINTS DIMENSIONS", words)
    n, dimensions, found = int(words[2]), int(words[3]), []
    options.limits.check("nodes", n, f"line {start}")
    for line, words in rows:
        if words[0] != "v" or len(words) != dimensions + 1:
            shape = "v" + " X" * min(dimensions, 9) + " ..." * (dimensions > 9)
            raise unexpected(line, shape, words)
        found.append((line, words[1:]))
    if len(found) != n:
        raise InputError(
            f"line {start} announces {counted(n, 'point')}, but the file has "
            f"{len(found):,}"
        )
    return from_texts(found, options)

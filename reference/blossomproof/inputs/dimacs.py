"""DIMACS: a line `p edge n m`, then m lines `e u v w`."""

from collections.abc import Iterator

from blossomspec import InputError
from blossomspec.exact import excerpt

from ..limits import Limits
from .cells import is_count
from .counts import check_edge_count
from .edges import Edges
from .table import Row
from .weights import scaled

_UNDIRECTED = ("edge", "edges", "col")
_SKIPPED = ("c", "#", "%")


def _rows(lines: list[str]) -> Iterator[Row]:
    for n, line in enumerate(lines, 1):
        if (words := line.split()) and not words[0].startswith(_SKIPPED):
            yield n, words


def _problem(words: list[str]) -> str | None:
    """The kind of problem, if this is a line `p KIND n m`."""
    return words[1] if len(words) == 4 and words[0] == "p" else None


def looks_like_dimacs(lines: list[str]) -> bool:
    _, words = next(_rows(lines), (1, []))
    return _problem(words) in (*_UNDIRECTED, "sp", "asn", "max", "min")


def read_dimacs(lines: list[str], limits: Limits) -> Edges:
    rows = _rows(lines)
    start, words = next(rows, (1, []))
    if _problem(words) not in _UNDIRECTED or not all(map(is_count, words[2:])):
        raise InputError(
            f"line {start}: expected 'p edge NODES EDGES', found "
            f"{excerpt(' '.join(words))}"
        )
    n, m = int(words[2]), int(words[3])
    limits.check("nodes", n, f"line {start}")
    limits.check("edges", m, f"line {start}")
    places, tails, heads, texts = [], [], [], []
    width = None
    for line, words in rows:
        width = width or min(max(len(words), 3), 4)
        if words[0] != "e" or len(words) != width:
            shape = "e U V WEIGHT" if width == 4 else "e U V"
            found = excerpt(" ".join(words))
            raise InputError(f"line {line}: expected '{shape}', found {found}")
        for word in words[1:3]:
            if not is_count(word) or not 1 <= int(word) <= n:
                raise InputError(
                    f"line {line}: node {excerpt(word)} is not from 1 to {n:,}"
                )
        places.append(line)
        tails.append(int(words[1]) - 1)
        heads.append(int(words[2]) - 1)
        texts.append(words[3] if width == 4 else "1")
    check_edge_count(f"line {start}", m, len(tails))

    def place(i: int) -> str:
        return f"line {places[i]}"

    labels = list(map(str, range(1, n + 1)))
    return Edges.numbered(
        labels, tails, heads, scaled(texts, place, limits.digits), place
    )

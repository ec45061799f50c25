"""DIMACS: a line `p KIND n m`, any lines `n` about nodes, and m edges or arcs."""

from collections.abc import Iterable, Iterator

from blossomspec import InputError
from blossomspec.exact import excerpt

from ...wording import counted
from ..directions import one_way_advice
from ..edges import Edges
from ..options import Ambiguity, Options
from ..reader.cut import check_edge_count, is_count
from ..weights import with_gaps

# Each kind of problem that holds a graph, and the letter that starts its edges.
_LETTERS = {"edge": "e", "edges": "e", "col": "e", "asn": "a", "sp": "a"}
_SKIPPED = ("c", "#", "%")


def rows_of(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    for n, line in enumerate(lines, 1):
        if (words := line.split(maxsplit=9)) and not words[0].startswith(_SKIPPED):
            yield n, words


def _problem(words: list[str]) -> str:
    """The kind of problem, if this is a line `p KIND n m`."""
    return words[1] if len(words) == 4 and words[0] == "p" else ""


def looks_like_dimacs(lines: Iterable[str]) -> bool:
    _, words = next(rows_of(lines), (1, []))
    return _problem(words) in (*_LETTERS, "max", "min")


def unexpected(line: int, shape: str, words: list[str]) -> InputError:
    return InputError(
        f"line {line}: expected '{shape}', found {excerpt(' '.join(words))}"
    )


def node_index(word: str, n: int, line: int, noun: str = "node") -> int:
    if not is_count(word) or not 1 <= int(word) <= n:
        raise InputError(f"line {line}: {noun} {excerpt(word)} is not from 1 to {n:,}")
    return int(word) - 1


def read_dimacs(lines: list[str], options: Options) -> Edges:
    rows = rows_of(lines)
    start, words = next(rows, (1, []))
    if (problem := _problem(words)) not in _LETTERS or not all(
        map(is_count, words[2:])
    ):
        raise unexpected(start, "p edge NODES EDGES' or 'p asn NODES ARCS", words)
    if problem == "sp" and not options.directed:
        raise Ambiguity(
            f"line {start}: the edges of this file are directed; "
            f"{one_way_advice(options)}"
        )
    if problem != "asn" and options.format == "assignment":
        raise InputError(f"line {start}: this file holds a graph, not an assignment")
    if problem == "asn" and options.directed:
        raise InputError(
            f"line {start}: an assignment has no two directions to combine, so drop "
            f"{options.name('directed')}"
        )
    n, m, letter = int(words[2]), int(words[3]), _LETTERS[problem]
    options.limits.check("nodes", n, f"line {start}")
    options.limits.check("edges", m, f"line {start}")
    places, tails, heads, texts = [], [], [], []
    width, described = None, set()
    for line, words in rows:
        if words[0] == "n" and len(words) > 1:
            described.add(node_index(words[1], n, line))
            continue
        width = width or min(max(len(words), 3), 4)
        if words[0] != letter or len(words) != width:
            raise unexpected(line, f"{letter} U V" + " WEIGHT" * (width == 4), words)
        places.append(line)
        tails.append(node_index(words[1], n, line))
        heads.append(node_index(words[2], n, line))
        texts.append(words[3] if width == 4 else "1")
    check_edge_count(f"line {start}", m, len(tails))
    if problem == "asn":
        sources = described or set(tails)
        for line, u, v in zip(places, tails, heads, strict=True):
            if u not in sources or v in sources:
                raise InputError(
                    f"line {line}: an arc of an assignment must start at a node that "
                    "has an 'n' line, and end at a node that has none"
                )

    def place(i: int) -> str:
        return f"line {places[i]}"

    labels = list(map(str, range(1, n + 1)))
    edges = Edges.numbered(
        labels, tails, heads, with_gaps(texts, place, options), place
    )
    if described and problem != "asn":
        edges.notes.append(
            f"left out what 'n' lines say of {counted(len(described), 'node')}, since "
            "only edges have weights"
        )
    return edges

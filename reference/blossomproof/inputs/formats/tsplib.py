"""Symmetric TSPLIB files: points, or the weights of a complete graph."""

import re
from collections.abc import Callable, Iterable
from itertools import combinations, islice, starmap

from blossomspec import InputError
from blossomspec.exact import excerpt, is_number
from blossomspec.question.tsplib import DISTANCES, metric_of

from ...limits import Limits
from ...wording import listed
from ..cloud import cloud_of, from_texts
from ..edges import AsRead, Edges, Point
from ..options import Options
from ..reader.cut import is_count
from ..weights import with_gaps

Row = tuple[int, list[str]]  # a line, and its words

_KEYWORD = re.compile(r"\s*([A-Z][A-Z_]+)\s*(?::\s*(.*))?")
_OPENING = re.compile(r"\s*(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)\s*:")

# The columns of row i. A triangle by columns is the opposite triangle by rows.
_LAYOUTS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, n: range(n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda i, n: range(i + 1, n)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda i, n: range(i)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda i, n: range(i, n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda i, n: range(i + 1)),
}
_METRICS = {"EUC": "euclidean", "CEI": "euclidean", "MAN": "manhattan"}
_METRICS |= {"MAX": "MAX", "ATT": "ATT"}
_READ = {"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"}


def looks_like_tsplib(lines: Iterable[str]) -> bool:
    top = list(islice(lines, 100))
    return sum(bool(_OPENING.match(line)) for line in top) >= 2 or any(
        line.strip() in _READ for line in top
    )


class _File:
    """The keywords and sections of a file, each with the line that it starts on."""

    def __init__(self, lines: list[str], limits: Limits) -> None:
        self.values: dict[str, tuple[int, str]] = {}
        self.sections: dict[str, list[Row]] = {}
        rows = None
        for n, line in enumerate(lines, 1):
            if not (match := _KEYWORD.fullmatch(line.rstrip())):
                if line.strip() and not line.lstrip().startswith("#"):
                    if rows is None:
                        raise InputError(
                            f"line {n}: expected 'KEYWORD: value', found "
                            f"{excerpt(line)}"
                        )
                    rows.append((n, line.split()))
            elif match[1] == "EOF":
                break
            elif match[1] in self.values and match[1] != "COMMENT":
                raise InputError(f"line {n}: {match[1]} appears a second time")
            else:
                self.values[match[1]] = n, (match[2] or "").strip()
                rows = None
                if match[1].endswith("_SECTION"):
                    rows = self.sections[match[1]] = []
                if match[1] == "DIMENSION":
                    self.size(limits)  # before its points are read

    def get(self, key: str) -> tuple[str, str]:
        """The keyword's place, and the first word of its value."""
        if key not in self.values:
            raise InputError(f"this TSPLIB file has no {key}")
        line, value = self.values[key]
        return f"line {line}", (value.split() or [""])[0]

    def size(self, limits: Limits) -> int:
        place, text = self.get("DIMENSION")
        if not is_count(text):
            raise InputError(f"{place}: DIMENSION must be a count, not {excerpt(text)}")
        n = int(text)
        limits.check("nodes", n, place)
        return n

    def refuse_many_pairs(self, limits: Limits) -> None:
        n, place = self.size(limits), self.get("DIMENSION")[0]
        limits.check("edges", n * (n - 1) // 2, f"{place}: all pairs of {n:,} points")

    def points(self, section: str, n: int, dimensions: int) -> list[list[float]]:
        return [list(map(float, x)) for _, x in self.rows(section, n, dimensions)]

    def rows(self, section: str, n: int, dimensions: int) -> list[Row]:
        """Each node's line and coordinates."""
        place, _ = self.get(section)
        found: dict[int, Row] = {}
        for line, (node, *numbers) in self.sections[section]:
            if not is_count(node) or not 1 <= int(node) <= n or int(node) in found:
                raise InputError(
                    f"line {line}: node {excerpt(node)} is repeated, or not from 1 to "
                    f"{n:,}"
                )
            if len(numbers) != dimensions:
                raise InputError(
                    f"line {line}: expected {dimensions} coordinates, found "
                    f"{len(numbers)}"
                )
            for x in numbers:
                if not is_number(x) or "/" in x or abs(float(x)) > 1e100:
                    raise InputError(f"line {line}: {excerpt(x)} is not a coordinate")
            found[int(node)] = line, numbers
        if len(found) != n:
            raise InputError(
                f"{place}: DIMENSION announces {n:,} points, but there are "
                f"{len(found):,}"
            )
        return [found[v] for v in range(1, n + 1)]


def read_tsplib(lines: list[str], options: Options) -> AsRead:
    limits = options.limits
    file = _File(lines, limits)
    if "TYPE" in file.values and file.get("TYPE")[1] not in ("TSP", "CVRP"):
        place, kind = file.get("TYPE")
        raise InputError(
            f"{place}: only the symmetric TYPE TSP gives a graph, not {excerpt(kind)}"
        )
    if "EDGE_DATA_SECTION" in file.sections:
        raise InputError(
            f"{file.get('EDGE_DATA_SECTION')[0]}: only complete graphs are read from "
            "TSPLIB"
        )
    n, (place, kind) = file.size(limits), file.get("EDGE_WEIGHT_TYPE")
    labels = [str(v + 1) for v in range(n)]
    if options.directed or (options.missing and kind != "EXPLICIT"):
        flag = "--directed" if options.directed else "--missing"
        raise InputError(f"{flag} has no meaning for this TSPLIB file")
    if kind == "EXPLICIT":
        file.refuse_many_pairs(limits)
        edges: AsRead = _explicit(file, labels, options)
    elif kind in DISTANCES:
        edges = _by_coordinates(file, kind, labels, options)
    else:
        known = listed(["EXPLICIT", *DISTANCES])
        raise InputError(
            f"{place}: EDGE_WEIGHT_TYPE {excerpt(kind)} is none of {known}"
        )
    if "DISPLAY_DATA_SECTION" in file.sections:
        edges.positions = _positions(file.points("DISPLAY_DATA_SECTION", n, 2), False)
    if unread := sorted(file.sections.keys() - _READ):
        edges.notes.append(
            f"{listed(unread)} has no bearing on a matching, and was not read"
        )
    return edges


def _by_coordinates(
    file: _File, kind: str, labels: list[str], options: Options
) -> AsRead:
    (dimensions, distance), n = DISTANCES[kind], len(labels)
    if options.metric or options.decimals is not None:
        metric = _METRICS.get(kind[:3])
        if kind == "GEO" or not (metric := options.metric or metric):
            raise InputError(
                f"a file of the type {kind} keeps its own metric and rounding"
            )
        return from_texts(
            file.rows("NODE_COORD_SECTION", n, dimensions), options, metric
        )
    options.refuse_flags_of_tables("a graph file", "between")
    points = file.points("NODE_COORD_SECTION", n, dimensions)
    positions = _positions(points, kind == "GEO")
    if own := metric_of(kind, points):
        cloud = cloud_of(labels, own, 1, f"TSPLIB's {kind}, in whole numbers", options)
        cloud.is_tsplib, cloud.positions = options.cutoff is None, positions
        if kind == "GEO":
            cloud.axes, cloud.view = ("longitude", "latitude"), "map"
        return cloud
    file.refuse_many_pairs(options.limits)
    nodes = list(range(n))
    tails = [u for u in nodes for _ in range(u + 1, n)]
    heads = [v for u in nodes for v in nodes[u + 1 :]]
    weights = list(starmap(distance, combinations(points, 2)))
    return Edges([*labels], tails, heads, weights, positions=positions)


def _positions(points: list[list[float]], latitude_first: bool) -> list[Point]:
    return [(p[1], p[0]) if latitude_first else (p[0], p[1]) for p in points]


def _explicit(file: _File, labels: list[str], options: Options) -> Edges:
    place, layout = file.get("EDGE_WEIGHT_FORMAT")
    if layout not in _LAYOUTS:
        raise InputError(
            f"{place}: EDGE_WEIGHT_FORMAT {excerpt(layout)} is none of "
            f"{listed(list(_LAYOUTS))}"
        )
    place, _ = file.get("EDGE_WEIGHT_SECTION")
    rows, n = file.sections["EDGE_WEIGHT_SECTION"], len(labels)
    texts = [word for _, words in rows for word in words]
    lines = [line for line, words in rows for _ in words]
    spans = [_LAYOUTS[layout](i, n) for i in range(n)]
    if len(texts) != (needed := sum(map(len, spans))):
        raise InputError(
            f"{place}: {layout} of {n:,} nodes needs {needed:,} weights, but there "
            f"are {len(texts):,}"
        )
    weights = with_gaps(texts, lambda k: f"line {lines[k]}", options)
    cells = [(i, j) for i, span in enumerate(spans) for j in span]
    kept = [
        k
        for k, (i, j) in enumerate(cells)
        if i < j or (i > j and layout != "FULL_MATRIX")
    ]
    if layout == "FULL_MATRIX":
        for k in kept:
            mirror = k % n * n + k // n
            if (weights.values[k], weights.infinite.get(k)) != (
                weights.values[mirror],
                weights.infinite.get(mirror),
            ):
                raise InputError(
                    f"line {lines[mirror]}: the matrix is not symmetric, since "
                    f"{texts[mirror]} here mirrors {texts[k]} on line {lines[k]}"
                )
    infinite = {
        at: weights.infinite[k] for at, k in enumerate(kept) if k in weights.infinite
    }
    return Edges.numbered(
        labels,
        [min(cells[k]) for k in kept],
        [max(cells[k]) for k in kept],
        weights._replace(values=[weights.values[k] for k in kept], infinite=infinite),
        lambda at: f"line {lines[kept[at]]}",
    )

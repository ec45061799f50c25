"""The flags that say how FILE is read, and what is said of the reading."""

import warnings
from functools import partial
from typing import Any

import click

from .. import Graph, Limits, ReadingWarning, read
from ..inputs.reading import CHOICES, MOST_DECIMALS
from . import options
from .display import complain, note
from .options import F

_LIMITS = {
    "nodes": "The most nodes to accept.",
    "edges": "The most edges to accept.",
    "megabytes": "The largest file to accept, once unpacked.",
    "digits": "The longest weight, or common denominator, to accept.",
}
# Each flag, with its help. "…" after its value says that it may be repeated.
_FLAGS = {
    options.PEOPLE: {
        "--between COLUMN…": "Pair only points that differ in this column.",
        "--same COLUMN…": "Pair only points that agree in this column.",
        "--caliper COLUMN=D…": "Pair only points that differ by at most D in this "
        "column.",
        "--metric": "The distance between points. By default euclidean, or geographic "
        "(km) for latitude and longitude.",
        "--categorical COLUMN…": "This trait's values are kinds, and not amounts.",
        "--covariance": "For mahalanobis: that of all rows (the default), or pooled "
        "within the groups of --between.",
        "--drop-incomplete": "Leave out, and name, the rows that lack a value which "
        "is needed.",
        "--cutoff D": "Allow no pair of points that weighs more.",
        "--decimals N": "A weight is the distance rounded to N places. By default 6.",
        "--split COLUMN": "This column has all of a point's coordinates in one cell. "
        "They become the columns COLUMN.1, COLUMN.2 and so on.",
        "--signs COLUMNS": "For each coordinate, the column with its sign, such as N "
        "or S. --value says which words are 1, and which are -1.",
        "--radians/--no-radians": "Whether latitude and longitude are in radians.",
    },
    options.LAYOUT: {
        "--format": "What FILE holds. A roster has a row for each person, and no "
        "weights.",
        "--columns FROM,TO[,WEIGHT]": "An edge list's columns, or the coordinates of "
        "points, by name or by number from 1.",
        "--header/--no-header": "Whether the first row is a header.",
        "--row-labels/--no-row-labels": "Whether the first column names the rows.",
        "--labels COLUMNS": "The columns that name the rows, if not the first.",
        "--ignore NAME…": "Leave out the rows and columns with this name, or at a "
        'place such as "line 7".',
        "--missing VALUE…": "A cell with this value forbids its pair.",
        "--value WORD=NUMBER…": "A cell with this word stands for this number.",
        "--directed": "Entries are one-way. A pair needs both ways, and weighs this "
        "of the two.",
        "--triangle": "The half of a matrix to read. A strict one has no diagonal.",
        "--no-guess": "Guess nothing. What the flags and the format leave open is an "
        "error.",
        "--strict": "Make a doubt about FILE an error.",
    },
    options.SPELLING: {
        "--decimal": "The decimal mark.",
        "--unit UNIT…": "Numbers may end in this unit.",
        "--times": "How times are written. The first counts minutes, and the others "
        "seconds.",
        "--skip N": "Pass over the first N lines.",
        "--omit PLACE…": 'These lines or columns are no part of the table: "line '
        '1-2", or "column 4". Unlike with --ignore, they are not counted when nodes '
        "are numbered.",
        "--counts": "The edges follow a count of the nodes and a count of the edges.",
        "--header-lines LINES": "The lines of the header, if it has several or is a "
        "comment.",
        "--short-header": "The header has no cell above the first column, as R writes "
        "it.",
        "--diagonal-labels": "A matrix has the names of its nodes on the diagonal.",
        "--flush-left": "Each row of an upper triangle starts at the left.",
        "--delimiter MARK": "The separator between cells: a character, tab, space, or "
        'arrow for lines such as "a -> b 5".',
        "--comment MARKS": "The characters that each start a comment line, or none. "
        "The guess is #%.",
        "--encoding NAME": "The text encoding, such as cp1251.",
        "--sheet NAME": "The sheet of a workbook.",
    },
}
_COUNTS = {"skip": click.IntRange(0), "decimals": click.IntRange(0, MOST_DECIMALS)}
_LISTS = ("columns", "labels", "signs", "header_lines")


def flags(command: F) -> F:
    text = "The most points to solve for. By default it depends on the question."
    limit: Any = {"type": click.IntRange(1), "metavar": "N", "heading": options.LIMITS}
    found = [_option(x, *item) for x in _FLAGS for item in _FLAGS[x].items()]
    for name, what in _LIMITS.items():
        most = getattr(Limits(), name)
        help = f"{what} By default {most:,}."
        found.append(options.option(f"--max-{name}", default=most, help=help, **limit))
    for option in reversed(
        [*found, options.option("--max-points", help=text, **limit)]
    ):
        command = option(command)
    return command


def _option(heading: str, usage: str, help: str) -> Any:
    flag, _, value = usage.partition(" ")
    option = partial(options.option, flag, heading=heading)
    if choices := CHOICES.get(flag[2:]):
        return option(type=click.Choice(choices), help=help)
    if not value:
        return option(is_flag=True, default=None, help=help)
    multiple, kind = value.endswith("…"), _COUNTS.get(flag[2:])
    help += " May be repeated." * multiple
    return option(type=kind, metavar=value.rstrip("…"), multiple=multiple, help=help)


def limits_in(given: dict[str, Any]) -> Limits:
    return Limits(**{name: given[f"max_{name}"] for name in (*_LIMITS, "points")})


def limit_flags(given: dict[str, Any]) -> list[str]:
    """Those that differ from the defaults."""
    limits, usual = vars(limits_in(given)), vars(Limits())
    changed = (x for x in limits if limits[x] != usual[x])
    return [word for x in changed for word in (f"--max-{x}", str(limits[x]))]


def stated(given: dict[str, Any]) -> dict[str, Any]:
    """The fields of a `Reading` that the flags state."""
    found = {}
    for name, value in given.items():
        if value not in (None, ()) and not name.startswith(
            ("max_", "strict", "no_guess")
        ):
            found[name] = (
                [x.strip() for x in value.split(",")] if name in _LISTS else value
            )
    return found


def graph_from(file: str, given: dict[str, Any]) -> Graph:
    how = {
        "guess": not given["no_guess"],
        "strict": given["strict"],
        "limits": limits_in(given),
    }
    with warnings.catch_warnings(action="ignore", category=ReadingWarning):
        return read(file, **how, **stated(given))


def load(file: str, given: dict[str, Any], says_summary: bool = True) -> Graph:
    """Read FILE, and tell the user how. A command may say the summary by itself."""
    graph = graph_from(file, given)
    tell(graph, says_summary)
    return graph


def tell(graph: Graph, says_summary: bool) -> None:
    complain(*read_as(graph) * says_summary)
    note(*remarks(graph))
    # With no full stop, which would be copied with the flag before it.
    complain(*(f"Warning: {doubt}" for doubt in graph.doubts))


def read_as(graph: Graph) -> list[str]:
    return [f"Read as: {graph.summary}."] * bool(graph.summary)


def remarks(graph: Graph) -> list[str]:
    """The notes, but for the summary."""
    return [text for text in graph.notes if text != f"read as {graph.summary}"]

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
    "nodes": "Refuse input that has more than N nodes.",
    "edges": "Refuse input that has more than N edges.",
    "megabytes": "Refuse a file that is larger than N megabytes once it is "
    "decompressed.",
    "digits": "Refuse input in which a weight, or the common denominator of all "
    "weights, has more than N digits.",
}
# Each flag, with its help. "…" after its value says that it may be repeated.
_FLAGS = {
    options.PEOPLE: {
        "--between COLUMN…": "Pair only rows that have different values in this "
        "column, such as treated and control, or mentor and mentee.",
        "--same COLUMN…": "Pair only rows that have the same value in this column. "
        "This is exact matching, or matching within strata.",
        "--caliper COLUMN=D…": "Pair only rows whose values in this column differ by "
        "at most D, as in age=5. D is in the column's own unit, not in standard "
        "deviations.",
        "--metric": "Treat each row as a point, and use this distance between two rows "
        "as the weight of their pair. The default is euclidean, or for latitude and "
        "longitude geographic, which is the great-circle distance in km.",
        "--categorical COLUMN…": "Treat this column's values as categories, such as "
        "smoker and non-smoker, rather than as numbers. Each category becomes a "
        "coordinate of 0 or 1.",
        "--covariance": "Choose the covariance matrix for the Mahalanobis distance: "
        "that of all rows, or the one pooled within the groups of --between. The "
        "default is all.",
        "--drop-incomplete": "Leave out the rows that have a missing value in a column "
        "that is needed, and name them in a note. By default a missing value is an "
        "error.",
        "--cutoff D": "Forbid every pair of points whose rounded distance is more than "
        "D. By default there is no maximum distance.",
        "--decimals N": "Round each distance to N decimal places, at most 15, to get "
        "the weight that is optimised. The default is 6.",
        "--split COLUMN": "Split a column that holds all of a point's coordinates in "
        'one cell, such as "(52.1, 4.3)". The parts become the columns COLUMN.1, '
        "COLUMN.2 and so on.",
        "--signs COLUMNS": "Name the column that holds the sign of each coordinate, "
        "such as the hemisphere N or S, with commas between the names. Say what the "
        "words mean with --value, as in --value N=1 --value S=-1.",
        "--radians/--no-radians": "Say whether latitude and longitude are in radians. "
        "The default is degrees, unless the header says radians.",
    },
    options.LAYOUT: {
        "--format": "Say whether FILE is an edge list, a symmetric matrix, an "
        "assignment table of rows against columns, points with coordinates, a roster "
        "of people with no weights, or a DIMACS or TSPLIB file. By default this is "
        "guessed.",
        "--columns FROM,TO[,WEIGHT]": "Choose the columns to read, by name or by "
        "number from 1: the two nodes and the weight of an edge list, or the "
        "coordinates of points. By default they are guessed.",
        "--header/--no-header": "Say whether the first row is a header with the names "
        "of the columns. By default this is guessed.",
        "--row-labels/--no-row-labels": "Say whether the first column holds the names "
        "of the rows. By default this is guessed.",
        "--labels COLUMNS": "Take the names of the rows from these columns, with "
        "commas between them. Use it when the names are not in the first column alone.",
        "--ignore NAME…": "Leave out the rows and columns that have this name, such as "
        'Total, or that are at a place such as "line 7" or "column 4".',
        "--missing VALUE…": "Treat a cell with this value, such as 0 or 999, as "
        "missing, so that its pair is not allowed.",
        "--value WORD=NUMBER…": "Read this word as this number wherever a weight or "
        "coordinate is expected, as in good=3.",
        "--directed": "Read the weights as directed, so that A to B may differ from B "
        "to A, and give each pair the sum, mean, minimum or maximum of the two. A "
        "pair that lacks either direction is not allowed.",
        "--triangle": "Read only the lower or the upper triangle of a matrix. Choose "
        "strict-lower or strict-upper if the file leaves out the diagonal.",
        "--no-guess": "Do not guess how to read FILE, and stop with an error if the "
        "flags leave something open. This is for scripts, and blossomproof show "
        "prints the flags that are needed.",
        "--strict": "Stop with an error, instead of printing a warning, if a file may "
        "have been misread.",
    },
    options.SPELLING: {
        "--decimal": "Say whether numbers have a decimal point, as in 2.5, or a "
        "decimal comma, as in 2,5. By default this is guessed.",
        "--unit UNIT…": 'Allow this unit after a number, so that "12 km" is read as 12 '
        "with --unit km. Units are not converted.",
        "--times": "Read times such as 1:30 in this format. With h:mm the weights are "
        "in minutes, and with the other two they are in seconds.",
        "--skip N": "Skip the first N lines of FILE, such as a title above the table.",
        "--omit PLACE…": "Remove lines or columns that are not part of the table, such "
        'as "line 1-2" or "column 4". Unlike those of --ignore, they are not counted '
        "when nodes without names are numbered.",
        "--counts": "Say that an edge list starts with the number of nodes and the "
        'number of edges, as in a first line "n m".',
        "--header-lines LINES": "Give the line numbers of the header, such as 1,2. Use "
        "it when the header takes several lines, or is written as a comment.",
        "--short-header": "Say that the header has no cell above the column of row "
        "names, as in the output of R's write.table.",
        "--diagonal-labels": "Take the names of the nodes from the diagonal of the "
        "matrix.",
        "--flush-left": "Say that each row of an upper triangular matrix starts in the "
        "first column, with no empty cells before it.",
        "--delimiter MARK": 'Set the separator between cells: a character such as ";", '
        'or the word tab, space, or arrow for lines such as "a -> b 5". By default it '
        "is guessed.",
        "--comment MARKS": "Skip lines that start with any of these characters, or "
        "pass none to read every line. By default, # and % start comments.",
        "--encoding NAME": "Set the text encoding of FILE, such as utf-8 or cp1251. By "
        "default it is guessed, so set it if names with accents look wrong.",
        "--sheet NAME": "Read this sheet of an Excel workbook (.xlsx). It is needed "
        "only if several sheets hold data.",
    },
}
_COUNTS = {"skip": click.IntRange(0), "decimals": click.IntRange(0, MOST_DECIMALS)}
_LISTS = ("columns", "labels", "signs", "header_lines")


def flags(command: F) -> F:
    text = (
        "Refuse to solve for more than N points. By default the limit is 100,000 for "
        "curve, 20,000 with --maximize, and 20,000 in the second largest group of "
        "--between (1,000 for curve)."
    )
    limit: Any = {"type": click.IntRange(1), "metavar": "N", "heading": options.LIMITS}
    found = [_option(x, *item) for x in _FLAGS for item in _FLAGS[x].items()]
    for name, what in _LIMITS.items():
        most = getattr(Limits(), name)
        help = f"{what} The default is {most:,}."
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
    help += " The flag may be repeated." * multiple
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

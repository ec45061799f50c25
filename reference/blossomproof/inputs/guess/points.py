"""Whether a table's rows are points, and that reading in full."""

import re
from itertools import chain

from blossomspec import InputError
from blossomspec.exact import label_text

from ...wording import listed
from ..cloud import DECIMALS
from ..reader.table import filled
from . import words
from .axes import HEMISPHERES, Axes
from .cells import MEASURED, NUMBER, VALUES
from .columns import labelled_by, picked, reference, share_nodes
from .numbers import convention
from .scores import SHOWN
from .view import Candidate, Settings, Typed, View

_THINGS = words.THINGS - words.AGENTS - {""}


def are_plainly_points(table: View) -> bool:
    """Then the cells get no say, so that a bad one is an error and no other reading."""
    options, names = table.options, set(map(words.plain, table.names))
    if options.are_points or options.format:
        return options.are_points
    if options.columns:  # A latitude and a longitude are no ends of an edge.
        return len(options.columns) == 2 and _are_degrees(
            set(map(words.plain, options.columns))
        )
    stored = [c for c in table.columns if c.number and c.name != ""]
    if not stored or words.named_ends(table.names) or options.triangle:
        return False
    if _are_degrees(names):
        return True
    axes = [c for c in stored if words.axis_name(c.name) in ("x", "y")]
    return (
        words.plain(stored[0].name) in _THINGS
        and words.names_axes(table.names)
        and any(c.kind in VALUES for c in axes)
        and not words.named_weights(table.names)
    )


def _are_degrees(names: set[str]) -> bool:
    return bool(names & words.NORTH and names & words.EAST)


def are_likely_points(table: View, best: Candidate) -> bool:
    """The header suggests it, and the cells bear out no other reading."""
    if best.score >= SHOWN and not _has_a_row_for_each(table, best):
        return False
    numbers = [c.name for c in table.columns if c.kind in VALUES and c.name != ""]
    if all(
        any(words.mentions(x, side) for x in numbers)
        for side in (words.NORTH, words.EAST)
    ):
        return True
    # x and y are also what programmers call two jobs, or two nodes.
    corner = table.columns[0]
    are_jobs = words.plain(corner.name) in words.AGENTS or (
        corner.name == "" and corner.kind != NUMBER
    )
    are_nodes = words.names_axes([c.name for c in best.ends]) and best.score > 1
    is_tall = len(table.lines) > len(numbers)
    return words.names_axes(numbers) and is_tall and not (are_jobs or are_nodes)


def _has_a_row_for_each(table: View, best: Candidate) -> bool:
    """A name beside a group looks like an edge, but no name comes twice."""
    if not best.ends or words.named_ends(table.names):
        return False
    return any(c.is_key for c in best.ends) and not share_nodes(*best.ends)


def state_points(table: View, axes: Axes) -> Settings:
    options, columns = table.options, axes.columns
    metric = options.metric or ("geographic" if axes.is_map else "euclidean")
    if options.covariance and not options.metric:
        metric = "mahalanobis"
    metric, gaps = table.settled.get("metric", metric), words.GAPS | {"nan"}
    amounts = [c.cells for c in (*columns, *axes.calipers, *table.own)]
    settings = convention(amounts, table, gaps, may_tick=False)
    if options.format != "roster":
        settings |= picked(table, *columns, *axes.kinds)
        settings |= {"format": "points", "metric": metric}
        settings["decimals"] = (
            DECIMALS if options.decimals is None else options.decimals
        )
    kept = (c.number for c in table.all_columns if c.number not in table.ignored[1])
    settings |= labelled_by(table, axes.labels, list(kept))
    sorting = {"between": axes.between, "same": axes.same, "categorical": axes.kinds}
    settings |= {flag: [reference(table, c) for c in x] for flag, x in sorting.items()}
    widths = zip(axes.calipers, options.calipers, strict=True)
    settings["caliper"] = [f"{reference(table, c)}={most}" for c, (_, most) in widths]
    # `none` may be a treatment, and with --missing "" so may NA.
    for c in () if "" in options.missing else chain(*sorting.values()):
        texts = {x for x in c.cells if type(x) is str}
        found = sorted(x for x in texts if x.casefold() in gaps - {"none", ""})
        before = settings.get("missing", options.missing)
        settings["missing"] = [*before, *(x for x in found if x not in before)]
    if axes.signs:
        settings["signs"] = [reference(table, c) if c else "" for c in axes.signs]
        settings["value"] = options.value or _sides(list(filter(None, axes.signs)))
    if metric == "geographic" and options.radians is None:
        settings["radians"] = _are_radians(columns, table) or None
    units = lengths(columns, table)
    is_a_place = axes.is_plane or (settings.get("unit") and not options.metric)
    if len(units) > 1 and is_a_place and metric != "mahalanobis" and not options.unit:
        both = " and ".join(f"{c} is in {unit}" for unit, c in units.items())
        raise InputError(f"{both}, and a distance needs one unit; convert them")
    return settings


def _sides(columns: list[Typed]) -> list[str]:
    """O is the east beside a W, as in German, and the west beside an E."""
    found = {label_text(x).lower() for c in columns for x in filled(c.cells)}
    negative = {"s", "south", "w", "west"} | ({"o"} if "e" in found else set())
    known = set.union(*HEMISPHERES)
    return [f"{x.upper()}={-1 if x in negative else 1}" for x in sorted(found & known)]


def _are_radians(columns: list[Typed], table: View) -> bool:
    named = [
        c for c in columns if _unit(c, table).lower() in ("rad", "radian", "radians")
    ]
    if 0 < len(named) < len(columns):
        raise InputError(f"only {listed(named)} is in radians; give both in one unit")
    return bool(named)


def lengths(columns: list[Typed], table: View) -> dict[str, Typed]:
    """Each unit of length, with a column that has it."""
    return {x: c for c in columns if (x := _unit(c, table)) in words.LENGTHS}


def _unit(column: Typed, table: View) -> str:
    """From its cells, from a row of units, or from the end of its name."""
    measures = filter(
        None, (MEASURED.fullmatch(label_text(x)) for x in column.cells[:3])
    )
    below = filled(table.units[column.number - 1 : column.number])
    ending = re.findall(r"[A-Z]?[a-z]+|[A-Z]+", label_text(column.name))[1:][-1:]
    return str([*(x[2] for x in measures), *below, *ending, ""][0]).strip("()[]")

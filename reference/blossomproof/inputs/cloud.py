"""From columns of coordinates to the points that the spec takes."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import count, filterfalse
from math import floor
from typing import Any, Literal, NamedTuple

from blossomspec import InputError
from blossomspec.exact import excerpt, is_number, ratios
from blossomspec.question.distances import PI, Dependent, flat, geographic, mahalanobis
from blossomspec.question.metrics import RADIUS, Euclidean, Manhattan, Metric
from blossomspec.question.points import Caliper, Points
from blossomspec.question.tsplib import Widest, pseudo_euclidean

from ..wording import counted, listed, readable
from .edges import Cloud, Point
from .options import Options
from .people import Condition
from .weights import Locator, finite_number, scaled

DECIMALS = 6
_NAMES = {
    "euclidean": "Euclidean distance",
    "manhattan": "Manhattan distance",
    "geographic": "great-circle distance in km",
    "mahalanobis": "Mahalanobis distance",
    "MAX": "greatest gap along an axis",
    "ATT": "Euclidean distance over √10",
}
_FLAT: dict[str, Callable[[Any, int], Metric]] = {
    "euclidean": partial(flat, Euclidean),
    "manhattan": partial(flat, Manhattan),
    "MAX": partial(flat, Widest),
    "ATT": pseudo_euclidean,
}
_VIEWS: dict[str, Literal["map", "free"]] = {"geographic": "map", "mahalanobis": "free"}
_DEGREES = ("latitude", "longitude")


class Axis(NamedTuple):
    """Coordinate i is `values[i] / scale`. `title` is what a message calls it."""

    name: str
    values: Sequence[int]
    scale: int
    place: Locator
    title: str


def from_axes(
    labels: list[Hashable],
    axes: list[Axis],
    options: Options,
    name: str,
    conditions: Sequence[Condition] = (),
    coded: Sequence[list[Axis]] = (),
) -> Cloud:
    """`name` is that of the metric. `coded` has the 0/1 axes of categorical traits."""
    decimals = DECIMALS if options.decimals is None else options.decimals
    amounts = len(axes)
    # The others fix the first kind, and this metric is the same whichever is dropped.
    is_scaled = name == "mahalanobis"
    axes = axes + [x for some in coded for x in some[is_scaled:] or some]
    names, unexplained = [axis.name for axis in axes], list[Decimal]()
    if options.covariance and not is_scaled:
        needed = options.offer(metric="mahalanobis")
        raise InputError(f"{options.name('covariance')} can be used only with {needed}")
    if options.radians:
        if name != "geographic":
            raise InputError(f"{options.name('radians')} is for the geographic metric")
        names, axes = [f"{x} in radians" for x in names], list(map(_in_degrees, axes))
    scale, columns = 10**decimals, [(axis.values, axis.scale) for axis in axes]
    if name == "geographic":
        metric = _geographic(axes, scale)
        if not names[0].lower().startswith("lat"):
            names = [f"{x} as {role}" for x, role in zip(names, _DEGREES, strict=True)]
    elif is_scaled:
        metric, unexplained = _mahalanobis(axes, scale, options, conditions)
    else:
        metric = _FLAT[name](columns, scale)
    rounding = counted(decimals, "decimal place") if decimals else "a whole number"
    pooled = ", with the covariance pooled within the groups"
    terms = f"{_NAMES[name]} on {listed(names, 30)}"
    terms += f"{pooled * (options.covariance == 'pooled')}, rounded to {rounding}"
    cloud = cloud_of(labels, metric, scale, terms, options, conditions)
    shown = axes[::-1] if name == "geographic" else axes
    cloud.axes, cloud.positions = [axis.name for axis in shown], _positions(shown[:2])
    cloud.view = "free" if len(axes) == 1 else _VIEWS.get(name, "plane")
    cloud.coordinates, cloud.unexplained = columns[:amounts], unexplained[:amounts]
    return cloud


def without_weights(
    labels: list[Hashable], options: Options, conditions: Sequence[Condition]
) -> Cloud:
    """All points lie in one place."""
    metric = Manhattan([(0,)] * len(labels), 1)
    return cloud_of(labels, metric, 1, "0 for every allowed pair", options, conditions)


def from_texts(
    rows: list[tuple[int, list[str]]], options: Options, metric: str = "euclidean"
) -> Cloud:
    """The points of a graph file, each with its line. They are numbered from 1."""
    options.refuse_flags_of_tables("a graph file", "between", "missing", "columns")

    def place(i: int) -> str:
        return f"line {rows[i][0]}"

    for line, texts in rows:
        for text in filterfalse(is_number, texts):
            raise InputError(f"line {line}: {excerpt(text)} is not a coordinate")
    columns = list(zip(*(texts for _, texts in rows), strict=True)) or [(), ()]
    names = "xyz" if len(columns) < 4 else [f"x{j + 1}" for j in range(len(columns))]
    digits = options.limits.digits
    axes = [
        Axis(name, *scaled(texts, place, digits)[:2], place, f"axis {name}")
        for name, texts in zip(names, columns, strict=False)
    ]
    labels = options.positions(len(rows))
    return from_axes(labels, axes, options, options.metric or metric)


def cloud_of(
    labels: Sequence[Hashable],
    metric: Metric,
    scale: int,
    terms: str,
    options: Options,
    conditions: Sequence[Condition] = (),
) -> Cloud:
    options.limits.check("nodes", len(labels))
    for flag in ("directed", "triangle"):
        if getattr(options, flag):
            raise InputError(f"{options.name(flag)} has no meaning for points")
    cutoff = None
    terms += "".join(f"; a pair must {x.text}" for x in conditions)
    if options.cutoff is not None:
        most = finite_number(options.cutoff, "the cutoff", options.limits.digits)
        cutoff = floor(most * scale)
        terms += f"; no pair may weigh more than {options.cutoff}"
    unlike = tuple(x.values for x in conditions if x.width is None)
    calipers = tuple(
        Caliper(x.values, x.width) for x in conditions if x.width is not None
    )
    groups = unlike[0] if unlike else range(len(labels))
    points = Points(labels, metric, scale, groups, cutoff, False, unlike[1:], calipers)
    note = f"any proof is about these weights: {terms}"
    return Cloud(points, terms, conditions=conditions, notes=[note])


def _in_degrees(axis: Axis) -> Axis:
    values = [x * 180 * RADIUS for x in axis.values]
    return axis._replace(values=values, scale=axis.scale * PI)


def _geographic(axes: list[Axis], scale: int) -> Metric:
    if len(axes) != 2:
        raise InputError(
            "the geographic metric needs a latitude and a longitude, not "
            + listed([axis.name for axis in axes])
            + "; name those two as the columns"
        )
    north, east = (ratios(axis.values, axis.scale) for axis in axes)
    _refuse_beyond(axes[0], "latitude", -90, 90)
    _refuse_beyond(axes[1], "longitude", -180, 360)
    return geographic(north, east, scale)


def _refuse_beyond(axis: Axis, what: str, low: int, high: int) -> None:
    for i, x in enumerate(axis.values):
        if not low * axis.scale <= x <= high * axis.scale:
            shown = readable(round(Fraction(x, axis.scale), 12))[:40]
            raise InputError(
                f"{axis.place(i)}: the {what} {shown} is not from {low} to {high}"
            )


def _mahalanobis(
    axes: list[Axis], scale: int, options: Options, conditions: Sequence[Condition]
) -> tuple[Metric, list[Decimal]]:
    def refuse(j: int, cause: str) -> InputError:
        others = [x for k, x in enumerate(options.columns or ()) if k != j]
        advice = f"; leave it out with {options.offer(columns=others)}" * bool(others)
        advice *= not options.categorical
        return InputError(f"{axes[j].title} {cause}{advice}")

    groups: Sequence[int] = [0] * len(axes[0].values)
    if is_pooled := options.covariance == "pooled":
        if not options.unlike:
            raise InputError(
                "a pooled covariance needs groups, so name their column with "
                + options.name("between")
            )
        groups = conditions[0].values

    n, means, needs = len(groups), len(set(groups)), "the Mahalanobis distance"
    if n < (least := len(axes) + max(means, 1)):
        raise InputError(
            f"{needs} on {counted(len(axes), 'column')} needs at least "
            f"{least} rows, not {n}"
        )
    for j, axis in enumerate(axes):
        if len(set(zip(groups, axis.values, strict=True))) == means:
            where = " within each group" * is_pooled
            raise refuse(
                j, f"is constant{where}, and {needs} divides by its standard deviation"
            )
    try:
        return mahalanobis([list(axis.values) for axis in axes], scale, groups)
    except Dependent as error:
        others = listed([axis.name for axis in axes[: error.column]])
        cause = f"depends linearly on {others}, so {needs} is not defined"
        raise refuse(error.column, cause) from None


def _positions(axes: list[Axis]) -> list[Point] | None:
    """For pictures. A single coordinate is drawn against the row."""
    with suppress(OverflowError):
        columns = [[x / axis.scale for x in axis.values] for axis in axes]
        rows = map(float, count(1))
        return list(zip(columns[0], columns[1] if axes[1:] else rows, strict=False))
    return None

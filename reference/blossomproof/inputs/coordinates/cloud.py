"""From columns of coordinates to the points that the spec takes."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import count, filterfalse
from math import floor
from typing import Literal, NamedTuple

from blossomspec import InputError
from blossomspec.exact import excerpt, is_number, ratio, ratios
from blossomspec.question.distances import Dependent, flat, geographic, mahalanobis
from blossomspec.question.metrics import Euclidean, Manhattan, Metric
from blossomspec.question.points import Points

from ...wording import counted, listed, readable
from ..edges import Cloud, Point
from ..options import Options
from ..weights import Locator, finite_number, scaled

DECIMALS = 6
_NAMES = {
    "euclidean": "Euclidean distance",
    "manhattan": "Manhattan distance",
    "geographic": "great-circle distance in km",
    "mahalanobis": "Mahalanobis distance",
}
_VIEWS: dict[str, Literal["map", "free"]] = {"geographic": "map", "mahalanobis": "free"}
_DEGREES = ("latitude", "longitude")
_NEARLY = Decimal("0.001")  # of a column's variance, as rounding may leave


class Axis(NamedTuple):
    """Coordinate i is `values[i] / scale`.

    `title` is what a message calls it, and `option` what `--ignore` does.
    """

    name: str
    values: Sequence[int]
    scale: int
    place: Locator
    title: str
    option: str = ""


class Groups(NamedTuple):
    column: str
    names: list[str]
    numbers: list[int]  # for each point


def from_axes(
    labels: list[Hashable],
    axes: list[Axis],
    options: Options,
    metric: str = "euclidean",
    groups: Groups | None = None,
) -> Cloud:
    """`metric` counts unless the options name one."""
    name, doubts = options.metric or metric, list[str]()
    decimals = DECIMALS if options.decimals is None else int(options.decimals)
    scale, columns = 10**decimals, [(axis.values, axis.scale) for axis in axes]
    makers: dict[str, Callable[[], Metric]] = {
        "euclidean": lambda: flat(Euclidean, columns, scale),
        "manhattan": lambda: flat(Manhattan, columns, scale),
        "geographic": lambda: _geographic(axes, scale),
        "mahalanobis": lambda: _mahalanobis(axes, scale, options, doubts),
    }
    rounding = counted(decimals, "decimal place") if decimals else "a whole number"
    names = [axis.name for axis in axes]
    if name == "geographic" and not names[0].lower().startswith("lat"):
        names = [f"{x} as {role}" for x, role in zip(names, _DEGREES, strict=False)]
    terms = f"{_NAMES[name]} on {listed(names, 30)}, rounded to {rounding}"
    cloud = cloud_of(labels, makers[name](), scale, terms, options, groups)
    shown = axes[::-1] if name == "geographic" else axes
    cloud.axes, cloud.positions = [axis.name for axis in shown], _positions(shown[:2])
    cloud.view = "free" if len(axes) == 1 else _VIEWS.get(name, "plane")
    is_tiny = cloud.points.heaviest < 1000 and any(len({*x.values}) > 1 for x in axes)
    if is_tiny and options.decimals is None and options.cutoff is None:
        doubts.append(
            f"the points lie so close that {DECIMALS} decimal places keep little of a "
            f"distance; for more, pass {options.offer(decimals=12)}"
        )
    cloud.doubts = doubts
    return cloud


def refuse_flags_of_tables(options: Options) -> None:
    for flag in ("between", "missing"):
        if getattr(options, flag) not in (None, ()):
            raise InputError(f"--{flag} is for tables, and this is a graph file")


def from_texts(
    rows: list[tuple[int, list[str]]], options: Options, metric: str = "euclidean"
) -> Cloud:
    """The points of a graph file, each with its line. They are numbered from 1."""
    refuse_flags_of_tables(options)
    if options.columns:
        raise InputError("--columns is for tables, and this is a graph file")

    def place(i: int) -> str:
        return f"line {rows[i][0]}"

    for line, texts in rows:
        for text in filterfalse(is_number, texts):
            raise InputError(f"line {line}: {excerpt(text)} is not a coordinate")
    columns = list(zip(*(texts for _, texts in rows), strict=True)) or [(), ()]
    names = "xyz" if len(columns) < 4 else [f"x{j + 1}" for j in range(len(columns))]
    axes = [
        Axis(
            name,
            *scaled(texts, place, options.limits.digits)[:2],
            place,
            f"axis {name}",
        )
        for name, texts in zip(names, columns, strict=False)
    ]
    return from_axes(options.positions(len(rows)), axes, options, metric)


def cloud_of(
    labels: Sequence[Hashable],
    metric: Metric,
    scale: int,
    terms: str,
    options: Options,
    groups: Groups | None = None,
) -> Cloud:
    options.limits.check("nodes", len(labels))
    for flag in ("directed", "triangle"):
        if getattr(options, flag):
            raise InputError(f"{options.name(flag)} has no meaning for points")
    cutoff = None
    if groups:
        terms += f"; a pair must differ in {groups.column}"
    if options.cutoff is not None:
        most = finite_number(options.cutoff, "the cutoff", options.limits.digits)
        cutoff = floor(most * scale)
        terms += f"; no pair may weigh more than {readable(most)}"
    numbers = groups.numbers if groups else range(len(labels))
    points = Points(labels, metric, scale, numbers, cutoff)
    note = f"any proof is about these weights: {terms}"
    return Cloud(points, terms, groups=groups.names if groups else (), notes=[note])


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
            shown = readable(ratio(x, axis.scale))[:40]
            raise InputError(
                f"{axis.place(i)}: the {what} {shown} is not from {low} to {high}"
            )


def _mahalanobis(
    axes: list[Axis], scale: int, options: Options, doubts: list[str]
) -> Metric:
    def advice(axis: Axis) -> str:
        flag = options.offer(ignore=axis.option)
        return f"; leave it out with {flag}" * bool(axis.option and not options.columns)

    def others(j: int) -> str:
        return listed([axis.name for axis in axes[:j]])

    n, needs = len(axes[0].values), "the Mahalanobis distance"
    if n <= len(axes):
        raise InputError(
            f"{needs} on {counted(len(axes), 'column')} needs at least "
            f"{len(axes) + 1} rows, not {n}"
        )
    for axis in axes:
        if len(set(axis.values)) == 1:
            cause = f"is constant, and {needs} divides by its spread"
            raise InputError(f"{axis.title} {cause}{advice(axis)}")
    try:
        metric, left = mahalanobis([list(axis.values) for axis in axes], scale)
    except Dependent as error:
        axis = axes[error.column]
        raise InputError(
            f"{axis.title} depends linearly on {others(error.column)}, so "
            f"{needs} is not defined{advice(axis)}"
        ) from None
    for j, axis in enumerate(axes):
        if left[j] < _NEARLY and n > len(axes) + 3 and not options.columns:
            doubts.append(
                f"{axis.title} nearly depends on {others(j)}, so its "
                f"rounding may count as much as a whole trait{advice(axis)}, or name "
                f"the coordinates with {options.name('columns')}"
            )
    return metric


def _positions(axes: list[Axis]) -> list[Point] | None:
    """For pictures. A single coordinate is drawn against the row."""
    with suppress(OverflowError):
        columns = [[x / axis.scale for x in axis.values] for axis in axes]
        rows = map(float, count(1))
        return list(zip(columns[0], columns[1] if axes[1:] else rows, strict=False))
    return None

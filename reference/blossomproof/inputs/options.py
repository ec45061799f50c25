"""What a user can say about their data. None means: work it out."""

import json
import re
import shlex
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from blossomspec import InputError
from blossomspec.exact import is_count, label_text

from ..limits import DEFAULT_LIMITS, Limits
from .weights import finite_number

FORMATS = ("edgelist", "matrix", "assignment", "points", "dimacs", "tsplib")
TRIANGLES = ("lower", "upper", "strict-lower", "strict-upper")
DECIMALS = (".", ",")
METRICS = ("euclidean", "manhattan", "geographic", "mahalanobis")
MOST_DECIMALS = 15
DIRECTED = ("sum", "mean", "min", "max")

Weight = Hashable | Callable[..., Any]


class _Unsaid(str):
    """A default that can be told from the same word, given by the caller."""


WEIGHT: Weight = _Unsaid("weight")


class Ambiguity(InputError):
    """The data could mean several things, and the message offers a flag for each."""


@dataclass(frozen=True)
class Options:
    """`in_memory` says that the data is an object, so that advice names keywords."""

    format: str | None = None
    columns: Sequence[str | int] | None = None
    header: bool | None = None
    row_labels: bool | None = None
    triangle: str | None = None
    ignore: Any = ()
    missing: Any = ()
    directed: str | None = None
    metric: str | None = None
    decimals: int | None = None
    cutoff: Any = None
    between: str | int | None = None
    skip: int = 0
    delimiter: str | None = None
    decimal: str | None = None
    comment: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    weight: Weight = WEIGHT
    limits: Limits = DEFAULT_LIMITS
    in_memory: bool = False

    @classmethod
    def among(cls, arguments: dict[str, Any], in_memory: bool = False) -> "Options":
        """Those of a public function's arguments that are options."""
        names = arguments.keys() & {field.name for field in fields(cls)}
        return cls(**{name: arguments[name] for name in names}, in_memory=in_memory)

    def __post_init__(self) -> None:
        choices = {"format": FORMATS, "triangle": TRIANGLES, "metric": METRICS}
        for name, allowed in dict(choices, decimal=DECIMALS, directed=DIRECTED).items():
            if (value := getattr(self, name)) not in (None, *allowed):
                shown = ", ".join(map(repr, allowed))
                raise InputError(f"{name} must be one of {shown}, not {value!r}")
        for name in ("ignore", "missing"):
            value = getattr(self, name)
            many = isinstance(value, list | tuple | set | frozenset | range)
            values = value if many else () if value is None else [value]
            object.__setattr__(self, name, tuple(values))
        if self.columns is not None and (
            not isinstance(self.columns, list | tuple | range)
            or len(self.columns) not in (range(1, 10**6) if self.are_points else (2, 3))
        ):
            if self.are_points:
                raise InputError("columns must list the coordinates")
            raise InputError("columns must list the two ends, and then any weight")
        if self.columns and (
            self.triangle
            or self.format not in (None, "edgelist", "assignment", "points")
        ):
            raise InputError(
                "columns can be chosen only in an edge list, or for points"
            )
        if self.triangle and self.format not in (None, "matrix"):
            raise InputError("a triangle can be chosen only in a matrix")
        if self.directed and (self.triangle or self.format == "assignment"):
            raise InputError("a triangle or an assignment has no two ways to combine")
        if not isinstance(self.skip, int) or self.skip < 0:
            raise InputError("skip must be a count of lines")
        for name in ("delimiter", "comment", "encoding", "sheet"):
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"{name} must be text")
        if not isinstance(self.weight, Hashable):
            raise InputError("weight must be a name or a function")
        if not isinstance(self.limits, Limits):
            raise InputError("limits must be a Limits")
        self._check_for_points()

    def _check_for_points(self) -> None:
        if self.decimals is not None and (
            not is_count(self.decimals) or self.decimals > MOST_DECIMALS
        ):
            raise InputError(f"decimals must be a count from 0 to {MOST_DECIMALS}")
        if self.cutoff is not None and (
            isinstance(self.cutoff, bool)
            or finite_number(self.cutoff, "the cutoff", self.limits.digits) < 0
        ):
            raise InputError("the cutoff must be a distance, so 0 or more")
        if not isinstance(self.between, str | int | None):
            raise InputError("between must name one column")
        if self.format in ("edgelist", "matrix", "assignment"):
            self.refuse_flags_of_points()

    @property
    def are_points(self) -> bool:
        """Whether the flags say that a table holds points."""
        is_implied = (self.metric, self.between) != (None, None)
        return self.format == "points" or (self.format is None and is_implied)

    def refuse_flags_of_points(self) -> None:
        """For data that has turned out to list its weights."""
        for flag in ("metric", "decimals", "cutoff", "between"):
            if getattr(self, flag) is not None:
                advice = f"; if each row is a point, pass {self.offer(format='points')}"
                raise InputError(
                    f"{self.name(flag)} is for points, and this is read as weights of "
                    f"pairs{advice * (not self.format and not self.are_points)}"
                )
        if self.format == "points":
            raise InputError("this holds weights of pairs, and no points")

    def name(self, flag: str) -> str:
        return flag if self.in_memory else f"--{flag}"

    def positions(self, count: int) -> list[Hashable]:
        """Labels for rows or columns that have none."""
        return [i if self.in_memory else str(i + 1) for i in range(count)]

    def on_side(self, side: str, labels: Sequence[Hashable]) -> list[Hashable]:
        """Labels that keep rows apart from columns of the same name."""
        return [(side, x) if self.in_memory else f"{side} {x}" for x in labels]

    def offer(self, **settings: Any) -> str:
        """These settings as the user would type them."""
        if self.in_memory:
            keywords = (f"{name}={_literal(x)}" for name, x in settings.items())
            return f"Graph(..., {', '.join(keywords)})"
        return " ".join(_flag(name, value) for name, value in settings.items())


def _literal(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, int):
        return repr(value)
    return json.dumps(label_text(value), ensure_ascii=False)


def _flag(name: str, value: Any) -> str:
    name = name.replace("_", "-")
    if isinstance(value, bool):
        return f"--{'' if value else 'no-'}{name}"
    text = ",".join(map(str, value)) if name == "columns" else str(value)
    # Double quotes work in cmd.exe too, but a shell acts on a few characters in them.
    if re.fullmatch(r"[\w.,:/+-]*\w", text):
        return f"--{name} {text}"
    is_live = re.search(r'["$`\\!]', text)
    return f"--{name} " + (shlex.quote(text) if is_live else f'"{text}"')

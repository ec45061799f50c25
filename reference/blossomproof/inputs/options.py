"""A `Reading`, with all else that a caller says about their data."""

import json
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from blossomspec import InputError
from blossomspec.exact import label_text

from ..limits import DEFAULT_LIMITS, Limits
from ..wording import readable, typed
from .reading import Name, Reading, flag_words
from .weights import finite_number

Weight = Hashable | Callable[..., Any]

_IMPLY_POINTS = (
    "metric",
    "between",
    "split",
    "same",
    "caliper",
    "categorical",
    "covariance",
)
_OF_POINTS = (
    *_IMPLY_POINTS,
    "decimals",
    "cutoff",
    "signs",
    "radians",
    "drop_incomplete",
)
_OF_DISTANCES = {*_OF_POINTS, "columns"} - {
    "between",
    "same",
    "caliper",
    "drop_incomplete",
}


class _Unsaid(str):
    """A default that can be told from the same word, given by the caller."""


WEIGHT: Weight = _Unsaid("weight")
SIZE: Any = _Unsaid("max")


class Ambiguity(InputError):
    """The data could mean several things, and the message offers a flag for each."""


@dataclass(frozen=True)
class Options(Reading):
    """`in_memory` says that the data is an object, so that advice names keywords.

    `guessed` names flags that the user did not give, where a doubt must know that.
    `reasons` has, for what is omitted or ignored, what a note says that it is.
    """

    guess: bool = True
    weight: Weight = WEIGHT
    limits: Limits = DEFAULT_LIMITS
    in_memory: bool = False
    guessed: tuple[str, ...] = ()
    reasons: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def among(cls, arguments: dict[str, Any], in_memory: bool = False) -> "Options":
        """Those of a public function's arguments that are options."""
        for name in arguments["more"].keys() - Reading.__dataclass_fields__.keys():
            raise TypeError(f"there is no keyword {name!r}")
        names = arguments.keys() & cls.__dataclass_fields__.keys()
        given = {name: arguments[name] for name in names} | arguments["more"]
        options = cls(**given, in_memory=in_memory)
        if (reading := arguments["reading"]) is None:
            return options
        if not isinstance(reading, Reading):
            raise InputError("reading must be a Reading, such as graph.reading")
        for name in options.to_dict():
            raise InputError(
                f"reading cannot be combined with other keywords, so make {name} a "
                "part of it"
            )
        return options.but(**reading.to_dict(), guess=False)

    def __post_init__(self) -> None:
        if not isinstance(self.limits, Limits):
            raise InputError("limits must be a Limits")
        if (cutoff := self.cutoff) is not None:
            most = finite_number(cutoff, "the cutoff", self.limits.digits)
            if most < 0 or isinstance(cutoff, bool):
                raise InputError("the cutoff must be a distance, so 0 or more")
            object.__setattr__(self, "cutoff", readable(most))
        super().__post_init__()
        if not isinstance(self.weight, Hashable):
            raise InputError("weight must be a name or a function")
        if len(self.worth) < len(set(self.value)):
            raise InputError(f"{self.name('value')} gives one word two numbers")
        for word in sorted(self.gaps & self.worth.keys()):
            flags = f"{self.name('missing')} and {self.name('value')}"
            raise InputError(f"{flags} both name {word!r}; keep one")
        if self.columns is not None:
            if self.are_points and not self.columns:
                raise InputError("columns must list the coordinates")
            if not self.are_points and len(self.columns) not in (2, 3):
                raise InputError(
                    "columns must list the two columns of nodes, and then the column "
                    "of weights if there is one"
                )
            if self.triangle or self.format in ("matrix", "dimacs", "tsplib"):
                raise InputError(
                    "columns can be chosen only in an edge list, or for points"
                )
        if self.triangle and self.format not in (None, "matrix"):
            raise InputError("a triangle can be chosen only in a matrix")
        if self.directed and (self.triangle or self.format == "assignment"):
            raise InputError(
                "a triangle or an assignment has no two directions to combine, so "
                f"drop {self.name('directed')}"
            )
        if self.format in ("edgelist", "matrix", "assignment"):
            self.refuse_flags_of_points()
        for flag in sorted(_OF_DISTANCES) if self.format == "roster" else ():
            if self._has(flag):
                raise InputError(f"a roster has no weights, so drop {self.name(flag)}")

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)

    def _has(self, flag: str) -> bool:
        return getattr(self, flag) not in (None, getattr(Reading, flag))

    @property
    def are_points(self) -> bool:
        """Whether the flags say that a table holds points."""
        if self.format is None:
            return any(map(self._has, _IMPLY_POINTS))
        return self.format in ("points", "roster")

    @property
    def unlike(self) -> tuple[Name, ...]:
        """The columns of `between`, however many there are."""
        if isinstance(self.between, tuple):
            return self.between
        return () if self.between is None else (self.between,)

    @property
    def calipers(self) -> list[tuple[str, str]]:
        """Each one's column, and its width."""
        parts = (text.rpartition("=") for text in self.caliper)
        return [(name.strip(), most.strip()) for name, _, most in parts]

    @property
    def ruling_columns(self) -> list[Name]:
        """All those that a rule names."""
        own = filter(None, [self.capacity, self.unmatched_cost])
        return [*self.unlike, *self.same, *(name for name, _ in self.calipers), *own]

    @property
    def is_grid(self) -> bool:
        return self.format in ("matrix", "assignment") and not self.columns

    @property
    def comment_marks(self) -> tuple[str, ...]:
        return () if self.comment == "none" else tuple(self.comment or "")

    @property
    def gaps(self) -> set[str]:
        return {word.strip().casefold() for word in self.missing}

    @property
    def worth(self) -> dict[str, str]:
        """The number that each word in `value` stands for."""
        parts = (text.rpartition("=") for text in self.value)
        return {word.strip().casefold(): number for word, _, number in parts}

    def refuse_flags_of_points(self) -> None:
        """For data that has turned out to list its weights."""
        for flag in filter(self._has, _OF_POINTS):
            advice = f"; if each row is a point, pass {self.offer(format='points')}"
            raise InputError(
                f"{self.name(flag)} is for points, and this is read as weights of "
                f"pairs{advice * (not self.format and not self.are_points)}"
            )
        if self.are_points:
            raise InputError("this input holds weights of pairs, not points")

    def refuse_flags_of_tables(self, what: str, *more: str) -> None:
        """For data that has no cells. Some flags do no harm there, and are let pass."""
        flags = """omit counts header_lines short_header split labels diagonal_labels
            ignore flush_left unit times value signs radians same caliper categorical
            covariance drop_incomplete"""
        for flag in (*flags.split(), *more):
            if getattr(self, flag):
                raise InputError(f"{self.name(flag)} is for tables, and this is {what}")

    def left_open(self, *flags: str) -> InputError:
        names = ", ".join(map(self.name, flags))
        full = "`Graph.reading`" if self.in_memory else "`blossomproof show`"
        return InputError(
            f"guessing is turned off, so you must also state {names}; {full} gives all "
            "that is needed"
        )

    def why(self, place: str) -> str:
        """The end of the note on something that is left out."""
        return f", {self.reasons[place]}" if place in self.reasons else ""

    def name(self, flag: str) -> str:
        return flag if self.in_memory else f"--{flag.replace('_', '-')}"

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
        return typed([x for item in settings.items() for x in flag_words(*item)])


def _literal(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, int):
        return repr(value)
    return json.dumps(label_text(value), ensure_ascii=False)

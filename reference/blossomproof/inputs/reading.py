"""How a table is read, as plain data."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from typing import Any

from blossomspec import InputError
from blossomspec.exact import excerpt, is_count, is_number, label_text

CHOICES = {
    "format": (
        "edgelist",
        "matrix",
        "assignment",
        "points",
        "roster",
        "dimacs",
        "tsplib",
    ),
    "triangle": ("lower", "upper", "strict-lower", "strict-upper"),
    "decimal": (".", ","),
    "times": ("h:mm", "h:mm:ss", "m:ss"),
    "directed": ("sum", "mean", "min", "max"),
    "metric": ("euclidean", "manhattan", "geographic", "mahalanobis"),
    "covariance": ("all", "pooled"),
}
MOST_DECIMALS = 15
PLACE = re.compile(r"(line|row|column) ([0-9]{1,18})(?:-([0-9]{1,18}))?")

Name = str | int  # a column, by its header, or by its number from 1


@dataclass(frozen=True, repr=False)
class Reading:
    """The settings that say how the cells of a table become a graph.

    Each field is the command line's flag of that name, and None means that it is not
    stated. A flag that may be repeated, or that lists several things, is a tuple. Only
    `reset_index` has no flag: it turns the levels of a pandas index into columns.
    `between` is a tuple only for several columns, and `capacity` and `unmatched_cost`
    each name a column.
    """

    format: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    delimiter: str | None = None
    comment: str | None = None
    skip: int = 0
    omit: tuple[str, ...] = ()
    counts: bool = False
    header: bool | None = None
    header_lines: tuple[Name, ...] | None = None
    short_header: bool = False
    reset_index: bool = False
    split: Name | None = None
    row_labels: bool | None = None
    labels: tuple[Name, ...] | None = None
    diagonal_labels: bool = False
    columns: tuple[Name, ...] | None = None
    ignore: tuple[str, ...] = ()
    triangle: str | None = None
    flush_left: bool = False
    directed: str | None = None
    decimal: str | None = None
    unit: tuple[str, ...] = ()
    times: str | None = None
    value: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    signs: tuple[Name, ...] | None = None
    radians: bool | None = None
    metric: str | None = None
    decimals: int | None = None
    cutoff: str | None = None
    between: Name | tuple[Name, ...] | None = None
    same: tuple[Name, ...] = ()
    caliper: tuple[str, ...] = ()
    categorical: tuple[Name, ...] = ()
    covariance: str | None = None
    drop_incomplete: bool = False
    capacity: str | None = None
    unmatched_cost: str | None = None

    def __post_init__(self) -> None:
        for name, value in self.to_dict().items():
            object.__setattr__(self, name, _plain(name, value))
        for text in (x for x in self.omit if not PLACE.fullmatch(x)):
            raise InputError(
                f'omit must be a place such as "line 1-2" or "column 4", not {text!r}'
            )
        for text in self.value:
            if "=" not in text or not is_number(text.rpartition("=")[2]):
                raise InputError(f"value must be WORD=NUMBER, not {excerpt(text)}")
        for text in self.caliper:
            name, _, most = text.rpartition("=")
            if (
                not (name.strip() and is_number(most.strip()))
                or "-" in most.strip()[:1]
            ):
                raise InputError(
                    "a caliper must be COLUMN=D, where D is 0 or more, not "
                    + excerpt(text)
                )
        if not all(str(n).isdecimal() for n in self.header_lines or ()):
            raise InputError("header_lines must list the numbers of lines")

    def __repr__(self) -> str:
        stated = (f"{name}={value!r}" for name, value in self.to_dict().items())
        return f"Reading({', '.join(stated)})"

    def to_dict(self) -> dict[str, Any]:
        """The fields that are stated, ready for `json.dump`."""
        own = vars(self)
        return {name: own[name] for name, x in _DEFAULTS.items() if own[name] is not x}

    @classmethod
    def from_dict(cls, data: object) -> "Reading":
        """The reverse of `to_dict`."""
        if not isinstance(data, Mapping):
            raise InputError("a reading must map the names of flags to their values")
        for name in (name for name in data if name not in _DEFAULTS):
            raise InputError(f"this release knows no {excerpt(str(name))} in a reading")
        return cls(**data)

    @property
    def flags(self) -> list[str]:
        """The same settings as a list of command-line arguments."""
        stated = self.to_dict().items()
        return [word for name, value in stated for word in flag_words(name, value)]


_DEFAULTS = {field.name: field.default for field in fields(Reading)}
_KINDS = {field.name: field.type for field in fields(Reading)}


def _plain(name: str, value: Any) -> Any:
    """The value in the type of its field, or an error that says what it must be."""
    kind, wanted = _KINDS[name], "text"
    if name in CHOICES:
        if isinstance(value, str) and value in CHOICES[name]:
            return value
        wanted = f"one of {', '.join(map(repr, CHOICES[name]))}, not {value!r}"
    elif name in ("capacity", "unmatched_cost"):
        if isinstance(value, str) and not is_number(value):
            return value
        wanted = "the name of a column here; give numbers to solve"
    elif name in ("between", "same", "categorical"):
        many = (
            value if isinstance(value, list | tuple) else [value] * (value is not None)
        )
        if all(isinstance(x, Name) for x in many):
            many = tuple(dict.fromkeys(many))
            return many if name != "between" or many[1:] else next(iter(many), None)
        wanted = "the name of a column, or a list of those"
    elif kind in (bool, bool | None):
        return bool(value)
    elif kind == tuple[str, ...]:
        if isinstance(value, Mapping):
            return tuple(f"{word}={number}" for word, number in value.items())
        is_many = isinstance(value, list | tuple | set | frozenset | range)
        return tuple(
            map(label_text, value if is_many else [value] * (value is not None))
        )
    elif kind == tuple[Name, ...] | None:
        if isinstance(value, list | tuple | range):
            return tuple(x if isinstance(x, int) else label_text(x) for x in value)
        wanted = "a list"
    elif kind in (int, int | None):
        if is_count(value) and (name == "skip" or value <= MOST_DECIMALS):
            return int(value)
        wanted = "a count" + f" from 0 to {MOST_DECIMALS}" * (name != "skip")
    elif kind == Name | None:
        if isinstance(value, Name):
            return value
        wanted = "the name of one column"
    elif isinstance(value, str):
        return value
    raise InputError(f"{name} must be {wanted}")


def flag_words(name: str, value: Any) -> list[str]:
    flag = name.replace("_", "-")
    if isinstance(value, bool):
        return [f"--{'' if value else 'no-'}{flag}"]
    if _KINDS.get(name) == tuple[Name, ...] | None:
        value = ",".join(map(str, value))
    values = value if isinstance(value, tuple | list) else [value]
    return [word for x in values for word in (f"--{flag}", str(x))]


def places(entries: Iterable[str], noun: str) -> Iterator[tuple[str, range]]:
    """Those that name lines, or columns, each with its numbers. A row is a line."""
    for m in filter(None, map(PLACE.fullmatch, entries)):
        if (m[1] == "column") == (noun == "column"):
            yield m[0], range(int(m[2]), int(m[3] or m[2]) + 1)

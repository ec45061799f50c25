"""What a user can say about their data. None means: work it out."""

from collections.abc import Sequence
from dataclasses import dataclass

from blossomspec import InputError

from ..limits import DEFAULT_LIMITS, Limits

FORMATS = ("edgelist", "matrix", "assignment", "dimacs", "tsplib")
TRIANGLES = ("lower", "upper", "strict-lower", "strict-upper")
DECIMALS = (".", ",")


@dataclass(frozen=True)
class Options:
    format: str | None = None
    columns: Sequence[str | int] | None = None
    header: bool | None = None
    row_labels: bool | None = None
    triangle: str | None = None
    skip: int = 0
    delimiter: str | None = None
    decimal: str | None = None
    comment: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    limits: Limits = DEFAULT_LIMITS

    def __post_init__(self) -> None:
        choices = {"format": FORMATS, "triangle": TRIANGLES, "decimal": DECIMALS}
        for name, allowed in choices.items():
            if (value := getattr(self, name)) not in (None, *allowed):
                shown = ", ".join(map(repr, allowed))
                raise InputError(f"{name} must be one of {shown}, not {value!r}")
        if self.columns is not None and (
            not isinstance(self.columns, list | tuple | range)
            or len(self.columns) not in (2, 3)
        ):
            raise InputError("columns must list the two ends, and then any weight")
        if self.columns and (
            self.triangle or self.format not in (None, "edgelist", "assignment")
        ):
            raise InputError("columns can be chosen only in an edge list")
        if self.triangle and self.format not in (None, "matrix"):
            raise InputError("a triangle can be chosen only in a matrix")
        if not isinstance(self.skip, int) or self.skip < 0:
            raise InputError("skip must be a count of lines")
        for name in ("delimiter", "comment", "encoding", "sheet"):
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"{name} must be text")
        if not isinstance(self.limits, Limits):
            raise InputError("limits must be a Limits")

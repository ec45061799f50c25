"""The flags that set rules on the pairs, and what is said of their files."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from blossomspec.exact import is_number

from .. import InputError, ReadingWarning
from . import options
from .display import complain
from .files import refuse_clashes
from .options import F, option

_FLAGS = [
    option(
        "--capacity",
        heading=options.RULES,
        metavar="N|COLUMN",
        help="Let each node take up to N partners (a b-matching), or as many as this "
        "column gives for its row. The default is 1, and no pair is used twice.",
    ),
    option(
        "--capacities",
        heading=options.RULES,
        metavar="FILE",
        help="Read the capacities of individual nodes from a file, in which each row "
        "has a node and a number. Other nodes have --capacity, or else 1.",
    ),
    option(
        "--ratio",
        heading=options.RULES,
        type=click.IntRange(1),
        metavar="K",
        help="With two groups, let each member of the smaller group take up to K "
        "partners from the larger one. This is 1:K matching, such as K controls for "
        "each case.",
    ),
    option(
        "--forbid",
        heading=options.RULES,
        multiple=True,
        metavar="FILE",
        help="Forbid the pairs that this file lists, for example to avoid repeating "
        "those of an earlier round. The flag may be repeated.",
    ),
    option(
        "--force",
        heading=options.RULES,
        multiple=True,
        metavar="FILE",
        help="Require the matching to include every pair that this file lists. The "
        "flag may be repeated.",
    ),
    option(
        "--unmatched-cost",
        heading=options.RULES,
        metavar="C|COLUMN",
        help="Charge a penalty for each node that is left without a partner: C for "
        "all, or the number that this column gives for its row. The size then "
        "defaults to any, and you may choose another only with a column or with "
        "capacities.",
    ),
    option(
        "--seed",
        heading=options.RULES,
        type=int,
        metavar="N",
        help="Break ties between equally good matchings at random, with this seed. The "
        "same seed, input and engine always give the same matching.",
    ),
]


def flags(command: F) -> F:
    for flag in reversed(_FLAGS):
        command = flag(command)
    return command


def asked(given: dict[str, Any], *outputs: str | None) -> dict[str, Any]:
    """Take out the objective and the rules. Those that name a column are put back."""
    columns = {
        name: given[name]
        for name in ("capacity", "unmatched_cost")
        if given[name] is not None and not is_number(given[name].strip())
    }
    given |= dict.fromkeys(columns)
    rules = {x: given.pop(x) for x in ("capacity", "capacities", "ratio", "seed")}
    rules = {name: value for name, value in rules.items() if value is not None}
    has_capacities = "capacity" in columns or bool(rules.keys() - {"seed"})
    for path in (*given["forbid"], *given["force"], rules.get("capacities")):
        if path == "-":
            raise InputError(
                "--force, --forbid and --capacities need a file, and cannot read "
                "standard input"
            )
        if path is not None:
            refuse_clashes(path, *outputs)
    for name in ("forbid", "force"):
        if paths := given.pop(name):
            rules[name] = list(map(Path, paths))
    rules |= options.objective(given, is_size_free=not has_capacities)
    given |= columns
    return rules


@contextmanager
def warned(strict: bool) -> Iterator[list[str]]:
    """Print each doubt about a file of pairs as it comes, and keep it."""
    doubts: list[str] = []

    def show(message: Warning | str, category: type[Warning], *more: Any) -> None:
        if not issubclass(category, ReadingWarning):
            return usual(message, category, *more)
        if strict:
            raise InputError(str(message))
        doubts.append(str(message))
        return complain(f"Warning: {message}")

    with warnings.catch_warnings(action="always", category=ReadingWarning):
        usual = warnings.showwarning
        warnings.showwarning = show  # type: ignore[assignment]
        yield doubts

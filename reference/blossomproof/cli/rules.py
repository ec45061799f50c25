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
        help="How many partners a node may take. By default 1. No pair is used twice.",
    ),
    option(
        "--capacities",
        heading=options.RULES,
        metavar="FILE",
        help="Some nodes' own capacities: each row has a node and a number.",
    ),
    option(
        "--ratio",
        heading=options.RULES,
        type=click.IntRange(1),
        metavar="K",
        help="With two groups, each of the smaller takes up to K of the other.",
    ),
    option(
        "--forbid",
        heading=options.RULES,
        multiple=True,
        metavar="FILE",
        help="Use none of these pairs, such as an earlier roster's. May be repeated.",
    ),
    option(
        "--force",
        heading=options.RULES,
        multiple=True,
        metavar="FILE",
        help="Use all of these pairs. May be repeated.",
    ),
    option(
        "--unmatched-cost",
        heading=options.RULES,
        metavar="C|COLUMN",
        help="A penalty for each node left out. Implies --size any, but with a column "
        "or capacities you may name another size.",
    ),
    option(
        "--seed",
        heading=options.RULES,
        type=int,
        metavar="N",
        help="Choose otherwise among equally good answers, and alike for the same N.",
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
            raise InputError("a rule needs a file of its own, and not standard input")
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

"""`blossomproof stress`: looking for faults in someone's solver."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from inspect import signature
from itertools import count
from typing import Any

import click

import blossomproof as bp

from . import options
from .display import BAD_INPUT, FAILED, complain, note, say
from .files import refuse_clashes, whole_file

_TIMEOUT = signature(bp.stress).parameters["timeout"].default


def _weights(ctx: click.Context, param: click.Parameter, text: str | None) -> object:
    if text is None:
        return None
    if not (match := re.fullmatch(r"([-+]?[0-9]{1,1000}):([-+]?[0-9]{1,1000})", text)):
        raise click.BadParameter(f"{text!r} is not two integers, such as -5:100.")
    return int(match[1]), int(match[2])


@click.command(cls=options.Command)
@click.argument("command", nargs=-1, required=True, metavar="-- COMMAND…")
@options.size("The size that the solver seeks. By default max.")
@click.option(
    "--maximize/--minimize",
    "--maximise/--minimise",
    help="The direction that the solver seeks. By default the least weight.",
)
@click.option(
    "--weights",
    metavar="LOW:HIGH",
    callback=_weights,
    help="The range of the integer weights. By default 1:1000, or -1000:-1 for the "
    "least weight of any size.",
)
@click.option("--nodes", type=int, metavar="N", help="The most nodes. By default 60.")
@click.option(
    "--seconds",
    type=float,
    default=30,
    metavar="T",
    help="How long to search. By default 30.",
)
@click.option("--graphs", type=int, metavar="N", help="Stop after N graphs, if sooner.")
@click.option(
    "--timeout",
    type=float,
    default=_TIMEOUT,
    metavar="T",
    help=f"The seconds that one call may take. By default {_TIMEOUT}.",
)
@click.option(
    "--seed", type=int, default=0, metavar="N", help="Chooses the graphs. By default 0."
)
@click.option(
    "-o",
    "--output",
    metavar="FAILING.txt",
    help="Where to save a failing graph. By default failing.txt, or the next free "
    "name.",
)
def stress(
    command: tuple[str, ...], size: Any, output: str | None, **settings: Any
) -> None:
    """Try a solver on hard graphs, and shrink any on which it fails.

    COMMAND runs without a shell, once for each graph. It reads a line "n m", and then
    m lines "u v w" with nodes from 0. It prints one pair "u v" a line, or a
    certificate, or a trace.
    """
    for word in filter(os.path.isfile, command):
        refuse_clashes(word, output)
    path = _free_name() if output is None else output
    if output is not None:
        _try_writing(output)
    try:
        with _status() as show:
            size = "max" if size is None else size
            report = bp.stress(command, size, progress=show, **settings)
    except (
        bp.InputError
    ) as error:  # it may show the protocol, which takes several lines
        complain(*f"Error: {error}".split("\n"))
        raise click.exceptions.Exit(BAD_INPUT) from None
    except bp.Violation as fault:
        complain(*str(fault).split("\n"))
        with whole_file(path) as stream:
            stream.write(f"{fault.n} {len(fault.edges)}\n")
            stream.writelines(f"{u} {v} {w}\n" for u, v, w in fault.edges)
        if path != "-":
            note(f"saved the graph in {path}, as the solver reads it")
        sys.stdout.flush()
        raise click.exceptions.Exit(FAILED) from None
    say(*str(report).split("\n"))


def _free_name() -> str:
    names = (f"failing{f'-{i}' * (i > 1)}.txt" for i in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _try_writing(path: str) -> None:
    """A bad path must not waste a long search. Nothing is written yet."""
    refuse_clashes("-", path)
    folder = os.path.dirname(os.path.realpath(path))
    is_open = os.access(path if os.path.exists(path) else folder, os.W_OK)
    if path != "-" and (os.path.isdir(path) or not (os.path.isdir(folder) and is_open)):
        raise bp.InputError(
            f"cannot write {path}: it needs a folder that is open to you"
        )


@contextmanager
def _status() -> Iterator[Callable[[str], None]]:
    """One line that changes on a terminal, and a line now and then in a log."""
    if sys.stderr.isatty():
        from rich.console import Console

        with Console(stderr=True).status("searching for a fault") as status:
            yield status.update
        return
    due = 0.0

    def show(text: str) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + 5
            note(text)

    yield show

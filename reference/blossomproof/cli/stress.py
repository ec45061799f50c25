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
from .files import refuse_clashes, refuse_misnamed, whole_file

_TIMEOUT = signature(bp.stress).parameters["timeout"].default


def _weights(ctx: click.Context, param: click.Parameter, text: str | None) -> object:
    if text is None:
        return None
    if not (match := re.fullmatch(r"([-+]?[0-9]{1,1000}):([-+]?[0-9]{1,1000})", text)):
        raise click.BadParameter(f"{text!r} is not two integers, such as -5:100.")
    return int(match[1]), int(match[2])


@click.command(cls=options.Command)
@click.argument("command", nargs=-1, required=True, metavar="-- COMMAND…")
@options.size(
    "Say how many pairs your solver aims for: exactly K, perfect to pair every node, "
    "max for as many as possible, or any for whichever number gives the best total. "
    "The default is max."
)
@click.option(
    "--maximize/--minimize",
    "--maximise/--minimise",
    help="Say whether your solver finds the maximum or the minimum total weight. The "
    "default is the minimum.",
)
@click.option(
    "--weights",
    metavar="LOW:HIGH",
    callback=_weights,
    help="Use integer weights from LOW to HIGH. The default is 1:1000, or -1000:-1 "
    "when minimising with --size any.",
)
@click.option(
    "--nodes",
    type=int,
    metavar="N",
    help="Use graphs of at most N nodes, where N can be up to 1,000. The default is "
    "60, or more if --size needs more.",
)
@click.option(
    "--seconds",
    type=float,
    default=30,
    metavar="T",
    help="Search for a failing graph for T seconds. The default is 30.",
)
@click.option(
    "--graphs",
    type=int,
    metavar="N",
    help="Stop after N graphs, unless --seconds runs out first. By default only the "
    "time is limited.",
)
@click.option(
    "--timeout",
    type=float,
    default=_TIMEOUT,
    metavar="T",
    help="Report a hang if your solver takes more than T seconds on one graph. The "
    f"default is {_TIMEOUT}, and the first graph gets three times as long.",
)
@click.option(
    "--seed",
    type=int,
    default=0,
    metavar="N",
    help="Set the random seed, so that the same flags give the same graphs. The "
    "default is 0.",
)
@click.option(
    "-o",
    "--output",
    metavar="FAILING.txt",
    help="Save the failing graph in this file. The default is failing.txt, or "
    "failing-2.txt and so on if that exists.",
)
def stress(
    command: tuple[str, ...], size: Any, output: str | None, **settings: Any
) -> None:
    """Test your own matching solver on hard random graphs.

    If the solver gives a wrong answer, crashes or hangs, the graph is reduced to a
    small one on which it still fails, and is saved. The exit status is then 1.

    COMMAND is run once for each graph, without a shell. On standard input it gets a
    line "n m" with the numbers of nodes and edges, and then a line "u v w" for each
    edge, with nodes numbered from 0 and an integer weight. It must print one pair "u v"
    on each line, or a certificate, or a trace.

    This example tests for a maximum-weight matching. The program "true" prints no
    pairs, so you see how a failure is reported. Put your own command in its place:

        blossomproof stress --maximize --size any -- true
    """
    for word in filter(os.path.isfile, command):
        refuse_clashes(word, output)
    refuse_misnamed(output, "-o writes", "plain text")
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
    if report.graphs < (asked := settings.get("graphs") or 0):
        complain(
            f"Warning: time ran out after {report.graphs:,} of the {asked:,} graphs "
            "that you asked for; raise --seconds to try them all"
        )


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
            f"cannot write {path}: it must be a file that you may write, in a folder "
            "that exists"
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

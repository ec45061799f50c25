"""The reader's table and flags, read as the command line would read them."""

import shlex
from contextlib import chdir
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click

import blossomproof as bp
from blossomproof.cli import options, reading
from blossomproof.inputs import guess
from blossomproof.inputs.formats.source import decode
from blossomproof.inputs.formats.workbook import looks_like_workbook
from blossomproof.inputs.options import Options
from blossomproof.pictures.frames import MAX_NODES, Canvas
from blossomproof.pictures.placement import flat
from blossomspec import Instance

from . import board

MAX_BYTES = 500_000
FILE = "table.txt"  # no spreadsheet opens it, so a stranger's label cannot run


@click.command(add_help_option=False)
@options.maximize
@reading.flags
def _flags(**flags: Any) -> None:
    """Only its parser is used."""


@dataclass(frozen=True)
class Entry:
    """`words` are the flags with which the command line asks the same.

    `obstacle` says why a table with a board's header is no board.
    """

    graph: bp.Graph
    maximize: bool
    words: list[str]
    is_board: bool
    obstacle: str

    @classmethod
    def of(cls, table: str, flags: str = "") -> "Entry":
        data = table.encode("utf-8", "replace")
        _refuse_too_long(data)
        has_header = board.has_header(table)
        words, given = _parsed(flags, has_header)
        maximize = given.pop("maximize")
        graph = bp.Graph() if board.is_empty(table) else _read(data, given)
        if (n := len(graph.nodes)) > MAX_NODES:
            raise bp.InputError(
                f"the graph has {n:,} nodes, and the playground draws at most "
                f"{MAX_NODES}; the command line solves graphs of any size"
            )
        obstacle = board.obstacle(table, graph) if has_header else ""
        return cls(graph, maximize, words, has_header and not obstacle, obstacle)

    @property
    def G(self) -> Instance:
        return self.graph._instance(self.maximize)

    @cached_property
    def canvas(self) -> Canvas:
        corners = [(0, 0), board.SIZE] if self.is_board else []
        return Canvas(self.G, flat(self.graph._read), corners)

    def reading(self) -> dict[str, Any]:
        """How the table was taken. Every answer says so."""
        return {
            "notes": self.graph.notes,
            "doubts": self.graph.doubts,
            "isBoard": self.is_board,
            "obstacle": self.obstacle,
        }


def text_of(data: bytes) -> dict[str, Any]:
    """A dropped file, for the box in which the table stands."""
    _refuse_too_long(data)
    if looks_like_workbook(data) or data.startswith((b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise bp.InputError("this is a workbook or an archive; save the table as CSV")
    try:
        encoding = guess.with_encoding(data, Options()).encoding
        text = decode(data, encoding)
    except bp.InputError as error:
        cause = str(error).partition(";")[0]
        raise bp.InputError(f"{cause}; save the table as CSV in UTF-8") from None
    return {
        "table": text,
        "notes": [f"the file is not UTF-8, so it was read as {encoding}"]
        * bool(encoding),
    }


def _refuse_too_long(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise bp.InputError(
            f"the table is longer than the playground's limit of {MAX_BYTES:,} bytes; "
            "the command line reads tables of any size"
        )


def _parsed(flags: str, has_header: bool) -> tuple[list[str], dict[str, Any]]:
    try:
        words = shlex.split(flags)
        words[:0] = board.implied_flags(words) if has_header else []
        given = _flags.make_context("flags", list(words)).params
    except click.ClickException as error:
        raise bp.InputError(f"in the flags: {error.format_message()}") from None
    except ValueError:
        raise bp.InputError("in the flags: a quotation mark is not closed") from None
    for word in words:
        if word.startswith(("--encoding", "--sheet", "--max-")):
            raise bp.InputError(f"in the flags: {word} is only for the command line")
    return words, given


def _read(data: bytes, given: dict[str, Any]) -> bp.Graph:
    with TemporaryDirectory() as folder, chdir(folder):
        Path(FILE).write_bytes(data)
        return reading.graph_from(FILE, dict(given))

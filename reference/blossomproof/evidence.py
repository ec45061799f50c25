"""Stored evidence on its way to the spec, for `verify` and its command."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from blossomspec import Event, verify_curve
from blossomspec.exact import Number

from .collector import collector_paused
from .graph import Graph

# Inside a JSON string these quotes would be escaped, so no label can pass for this.
_FORMAT = re.compile(r'"format"\s*:\s*"blossomproof-(certificate|curve|trace)"')


def with_format(lines: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The format that the first line shows, and all the lines again."""
    top = [""]
    for line in lines:
        top.append(line)
        if line.strip():
            break
    # A stream that has lost its header is told so by its own reader.
    starts = {'{"step":': "trace", '["': "curve"}
    found = _FORMAT.findall(top[-1])
    found += [format for start, format in starts.items() if top[-1].startswith(start)]
    return [*found, "certificate"][0], chain(top[1:], lines)


def curve_weights(
    graph: Graph, maximize: bool, events: Iterable[Event]
) -> list[Number]:
    with collector_paused():
        return verify_curve(graph._instance(maximize), events)

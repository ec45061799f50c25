"""Reading a file's content without a file, and graphs in a form that compares."""

import re
import shlex

from blossomproof import Graph
from blossomproof.inputs.load import from_bytes
from blossomproof.inputs.options import Options

_FLAG = (
    r"--(?:no-)?(?:header|row-labels|radians)|--[a-z]+ (?:\"[^\"]*\"|'[^']*'|[^\s;)]+)"
)


def parse(content, **flags):
    """The graph. Its doubts are listed, and not raised as warnings."""
    data = content.encode() if isinstance(content, str) else content
    return Graph(from_bytes(data, Options(**flags)))


def weights(graph):
    """Each pair, as its labels in order, with its weight."""
    edges = graph.edges if isinstance(graph, Graph) else graph
    return {tuple(sorted((u, v), key=str)): w for u, v, w in edges}


def offers(message):
    """Each run of flags in a message, as a shell would split it."""
    return [shlex.split(x) for x in re.findall(rf"(?:(?:{_FLAG}) ?)+", message)]


def keywords(words):
    flags, words = {}, list(words)
    while words:
        name = words.pop(0)[2:].replace("-", "_")
        if name.endswith(("header", "row_labels", "radians")):
            flags[name.removeprefix("no_")] = not name.startswith("no_")
        else:
            value = words.pop(0)
            convert = {
                "columns": lambda x: x.split(","),
                "signs": lambda x: x.split(","),
                "skip": int,
                "decimals": int,
            }.get(name, str)
            flags[name] = convert(value)
    return flags


def with_flags(flags, more):
    """As on a command line, where --ignore and --missing add up."""
    lists = {
        x: [*flags.get(x, []), more[x]] for x in ("ignore", "missing") if x in more
    }
    return flags | more | lists

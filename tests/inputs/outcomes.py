"""What the package makes of some tables."""

import tempfile
import warnings
from hashlib import sha256
from pathlib import Path

import blossomproof as bp


def outcomes(tables):
    """For each, its nodes, edges and doubts; or the text of its error."""
    with (
        tempfile.TemporaryDirectory() as folder,
        warnings.catch_warnings(action="ignore"),
    ):
        path = Path(folder, "table")
        for data, flags in tables:
            try:
                if isinstance(data, bytes):
                    path.write_bytes(data)
                    graph = bp.read(path, **flags)
                else:
                    graph = bp.Graph(data, **flags)
                yield graph.nodes, list(graph.edges), graph.doubts
            except bp.InputError as error:
                yield str(error).removeprefix(f"{path}: ")


def digest(nodes, edges):
    """Of the labels and the edges in their order, which decides among ties."""
    rows = [(nodes.index(u), nodes.index(v), str(w)) for u, v, w in edges]
    return sha256(repr((list(map(str, nodes)), rows)).encode()).hexdigest()[:7]

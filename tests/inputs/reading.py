"""Reading a file's content without a file, and graphs in a form that compares."""

from blossomproof import Graph
from blossomproof.inputs.files import edges_from_bytes
from blossomproof.inputs.options import Options


def parse(content, **flags):
    data = content.encode() if isinstance(content, str) else content
    return Graph(edges_from_bytes(data, Options(**flags)))


def weights(graph):
    """Each pair, as its labels in order, with its weight."""
    edges = graph.edges if isinstance(graph, Graph) else graph
    return {tuple(sorted((u, v), key=str)): w for u, v, w in edges}

"""Other solvers. Each gives (weight, seconds), and only its solve call is timed.

The libraries find the cheapest of the largest matchings. The programs read a file, and
find the cheapest perfect matching.
"""

import re
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import networkx as nx
import rustworkx as rx

from tests.benchmarks.timing import timed
from tests.judging.peers import compiled


def networkx(edges):
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    pairs, seconds = timed(lambda: nx.min_weight_matching(graph))
    return sum(graph[u][v]["weight"] for u, v in pairs), seconds


def rustworkx(edges):
    top, graph = 1 + max(w for *_, w in edges), rx.PyGraph()
    graph.extend_from_weighted_edge_list([(u, v, top - w) for u, v, w in edges])
    pairs, seconds = timed(lambda: rx.max_weight_matching(graph, True, weight_fn=int))
    return sum(top - graph.get_edge_data(*pair) for pair in pairs), seconds


def _lemon_driver():
    return compiled("lemon", Path(__file__).parent)


def has_lemon():
    try:
        return bool(_lemon_driver())
    except (OSError, subprocess.CalledProcessError):
        return False


@contextmanager
def graph_file(G):
    """An `Instance` as "n m", and a line "u v cost" for each edge."""
    lines = map("{} {} {}\n".format, G.tails, G.heads, G.costs)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.txt")
        path.write_text(f"{len(G.V)} {len(G.costs)}\n" + "".join(lines))
        yield path


def lemon(path, size="perfect"):
    with path.open() as graph:
        output = subprocess.check_output([_lemon_driver(), size], stdin=graph)
    cost, seconds = output.split()
    return int(cost), float(seconds)


def blossom_vi(program, path):
    output = subprocess.check_output([program.resolve(), "--print-runtime", path])
    found = re.search(rb"weight: (\S+)\s+Runtime: (\S+)", output)
    return int(found[1]), float(found[2])

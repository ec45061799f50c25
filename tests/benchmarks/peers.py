"""Other solvers. Each gives (weight, seconds), and only its solve call is timed.

Without `maximize`, the task is the cheapest of the largest matchings. With it, the
task is the heaviest matching of any size.
"""

import subprocess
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


def rustworkx(edges, maximize=False):
    top, graph = 1 + max(w for *_, w in edges), rx.PyGraph()
    graph.extend_from_weighted_edge_list(
        edges if maximize else [(u, v, top - w) for u, v, w in edges]
    )
    pairs, seconds = timed(
        lambda: rx.max_weight_matching(graph, not maximize, weight_fn=int)
    )
    total = sum(graph.get_edge_data(*pair) for pair in pairs)
    return total if maximize else top * len(pairs) - total, seconds


def _lemon_driver():
    return compiled("lemon", Path(__file__).parent)


def has_lemon():
    try:
        return bool(_lemon_driver())
    except (OSError, subprocess.CalledProcessError):
        return False


def lemon(edges):
    n = 1 + max(max(u, v) for u, v, _ in edges)
    text = f"{n} {len(edges)}\n" + "".join(f"{u} {v} {w}\n" for u, v, w in edges)
    runs = [
        subprocess.check_output([_lemon_driver()], input=text, text=True).split()
        for _ in range(3)
    ]
    return int(runs[0][0]), min(float(seconds) for _, seconds in runs)

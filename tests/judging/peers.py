"""Other people's solvers, as `stress` calls them. All seek the greatest weight."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

import networkx as nx
import rustworkx as rx


def networkx_solver(size, matching=nx.max_weight_matching):
    def solver(n, edges):
        G = nx.empty_graph(n)
        G.add_weighted_edges_from(edges)
        return matching(G, maxcardinality=size != "any")

    return solver


def rustworkx_solver(size):
    def solver(n, edges):
        G = rx.PyGraph()
        G.add_nodes_from(range(n))
        G.add_edges_from(edges)
        return rx.max_weight_matching(G, size != "any", weight_fn=int)

    return solver


@cache
def _folder():
    return tempfile.TemporaryDirectory()


@cache
def compiled(name, folder=Path(__file__).parent):
    """The program from `name.cpp`. It raises if g++ or the library is missing."""
    program = Path(_folder().name, f"{folder.name}-{name}")
    command = ["g++", "-O2", "-o", program, folder / f"{name}.cpp"]
    libraries = ["-llemon"] * (name == "lemon")
    subprocess.run(command + libraries, check=True, capture_output=True)
    return program

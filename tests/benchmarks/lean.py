"""The proved checker, beside `blossomproof verify` on the same two files."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import blossomproof as bp
from tests.benchmarks import families
from tests.benchmarks.tables import row, table
from tests.benchmarks.timing import in_turns
from tests.proofs.lean import lake


def _compare(title, graph, proof):
    with tempfile.TemporaryDirectory() as folder:
        paths = Path(folder, "graph.json"), Path(folder, "proof.json")
        for path, text in zip(paths, (graph.to_json(), proof), strict=True):
            path.write_text(text, "utf-8")

        def run(*command):
            subprocess.run([*command, *paths], check=True, capture_output=True)

        verify = (sys.executable, "-m", "blossomproof", "verify")
        row(title, *in_turns(lambda: run(lake.CHECK), lambda: run(*verify)))


def _begin():
    """Build the checker and head its table, or say why not."""
    if not shutil.which("lake"):
        print(f"Skipped: {lake.ABSENT}.")
        return False
    lake.build()
    table("File", "Lean's `check`, s", "`blossomproof verify`, s")
    return True


def proved_curves():
    if not _begin():
        return
    for title, edges in (
        ("sparse", families.sparse(1000)),
        ("many ties", families.ties(1000)),
        ("geometric", families.geometric(1000)),
        ("heavy tails", families.heavy(1000)),
        ("nested blossoms", families.onion(499)),
        ("complete", families.dense(1000)),
    ):
        graph = bp.Graph(edges)
        proof = bp.curve(graph).certificate.to_json()
        _compare(f"Curve: {title}, {len(edges):,} edges", graph, proof)


def proved_checker():
    if not _begin():
        return
    for title, edges in (
        ("sparse", families.sparse(100_000)),
        ("many ties", families.ties(100_000)),
        ("geometric", families.geometric(100_000)),
        ("nested blossoms", families.onion(166_667)),
    ):
        graph = bp.Graph(edges)
        proof = bp.solve(graph).certificate.to_json()
        _compare(f"Certificate: {title}, {len(edges):,} edges", graph, proof)
    for n in (100, 300):
        graph = bp.Graph(families.sparse(n))
        _compare(
            f"Trace: sparse, {n} nodes", graph, "".join(bp.trace(graph, engine="fast"))
        )

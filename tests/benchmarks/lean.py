"""The proved checker, beside `blossomproof verify` on the same two files."""

import shutil
import subprocess
import sys
import tempfile
from functools import partial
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

        def verify(checker):
            run(sys.executable, "-m", "blossomproof", "verify", "--checker", checker)

        calls = partial(run, lake.CHECK), partial(verify, "spec")
        row(title, *in_turns(*calls, partial(verify, "compiled")))


def proved_checker():
    if not shutil.which("lake"):
        print(f"Skipped: {lake.ABSENT}.")
        return
    lake.build()
    table("File", "Lean's `check`, s", "`verify`, s", "With `--checker compiled`, s")
    graph = bp.Graph(families.sparse(100_000))
    _compare(
        "Certificate: sparse, 100,000", graph, bp.solve(graph).certificate.to_json()
    )
    for family in ("sparse", "heavy"):
        graph = bp.Graph(families.edges_of(family, 1000))
        _compare(
            f"Curve: {family}, 1,000", graph, bp.curve(graph).certificate.to_json()
        )

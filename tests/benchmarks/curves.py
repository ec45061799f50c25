"""What it costs to prove every size."""

import tempfile
from pathlib import Path

import blossomproof as bp
from tests.benchmarks.families import LARGE, edges_of
from tests.benchmarks.tables import row, table
from tests.benchmarks.timing import fresh_process, in_turns


def certified_curves():
    table(
        "Input",
        "`curve`, s",
        "Verifying alone, s",
        "Uncertified, s",
        "Uncertified with `fast`, s",
        "Peak MB: `curve`",
        "`verify`",
    )
    for family in LARGE:
        _measure(family, 100_000)
    _measure("dense", 1000)


def _measure(family, n):
    edges = edges_of(family, n)
    with tempfile.TemporaryDirectory() as folder:
        source, proof = Path(folder, "edges.csv"), Path(folder, "curve.jsonl")
        lines = (f"{u},{v},{w}\n" for u, v, w in edges)
        source.write_text("source,target,weight\n" + "".join(lines))
        program = ("-m", "blossomproof")
        _, making = fresh_process(*program, "curve", source, "--certificate", proof)
        _, reading = fresh_process(*program, "verify", source, proof)
    graph = bp.Graph(edges)
    certificate = bp.curve(graph).certificate
    times = in_turns(
        lambda: bp.curve(edges),
        lambda: bp.verify(graph, certificate),
        lambda: bp.curve(edges, certify=False),
        lambda: bp.curve(edges, certify=False, engine="fast"),
    )
    row(f"{family}, {n:,}", *times, round(making), round(reading))

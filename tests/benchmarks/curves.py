"""What it costs to prove every size, beside the run that found them."""

import tempfile
from pathlib import Path

import blossomproof as bp
from blossomproof.collector import collector_paused
from blossomproof.engines.fast import FastRun
from tests.benchmarks.families import LARGE, edges_of
from tests.benchmarks.tables import against, row, table
from tests.benchmarks.timing import fresh_process, in_turns


def certified_curves():
    table(
        "Input",
        "Events per node",
        "Run, s",
        "Verifying ÷ run (target 1)",
        "From a file ÷ run",
        "`curve` ÷ run",
        "Peak MB: `curve`",
        "`verify` (target 1,000)",
    )
    for n in (10_000, 100_000):
        for family in LARGE:
            _measure(family, n)
    _measure("dense", 1000)
    _measure("onion", 5000)


def _run(G):
    with collector_paused():
        run = FastRun(G)
        while run.advance():
            pass


def _measure(family, n):
    edges = edges_of(family, n)
    with tempfile.TemporaryDirectory() as folder:
        source, proof = Path(folder, "edges.csv"), Path(folder, "curve.jsonl")
        lines = (f"{u},{v},{w}\n" for u, v, w in edges)
        source.write_text("source,target,weight\n" + "".join(lines))
        program = ("-m", "blossomproof")
        _, making = fresh_process(*program, "curve", source, "--certificate", proof)
        _, reading = fresh_process(*program, "verify", source, proof)
        graph = bp.read(source)
        certificate = bp.curve(graph).certificate
        run, verifying, from_file, whole = in_turns(
            lambda: _run(graph._instance(False)),
            lambda: bp.verify(graph, certificate),
            lambda: bp.verify(graph, proof),
            lambda: bp.curve(graph),
        )
    row(
        f"{family}, {n:,}",
        f"{len(certificate.events) / len(graph.nodes):.1f}",
        run,
        against(1, verifying / run),
        f"{from_file / run:.2f}",
        f"{whole / run:.2f}",
        round(making),
        against(1000, reading, places=0),
    )

"""Rules, beside the same reduction made by hand, and beside a minimum-cost flow."""

import json
import random
import subprocess
import sys
import tempfile
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from tests.benchmarks.tables import agree, row, table
from tests.benchmarks.timing import fresh_process

PAPERS, REVIEWERS, BIDS, NEEDED, MOST = 1_000, 300, 30, 3, 12
BONUS = 1_000  # for each node of a gadget, so that a best matching covers them all
_FLOW = f"""
import csv, sys
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

flow, number = SimpleMinCostFlow(), {{}}
for paper, reviewer, cost in list(csv.reader(open(sys.argv[1])))[1:]:
    u, v = (number.setdefault(x, len(number)) for x in (paper, reviewer))
    flow.add_arc_with_capacity_and_unit_cost(u, v, 1, int(cost))
for name, v in number.items():
    flow.set_node_supply(v, {NEEDED} if name[0] == "p" else -{MOST})
assert flow.solve_max_flow_with_min_cost() == flow.OPTIMAL
print('{{"weight": "%d"}}' % flow.optimal_cost())
"""


def _saved(path, header, rows):
    path.write_text("\n".join([header, *(",".join(map(str, x)) for x in rows)]))
    return path


def _solve(*words):
    return "-m", "blossomproof", "solve", *map(str, words), "--json"


def _race(*commands):
    """For each, its answer, and the best of three in seconds and in megabytes."""
    runs = [[fresh_process(*x) for x in commands] for _ in range(3)]
    found = []
    for command, own in zip(commands, zip(*runs, strict=True), strict=True):
        done = subprocess.run([sys.executable, *command], capture_output=True)
        found.append((json.loads(done.stdout), *map(min, zip(*own, strict=True))))
    return found


def _report(title, ours, theirs, peer="–"):
    (_, seconds, megabytes), (_, their_seconds, their_megabytes) = ours, theirs
    times = f"{seconds / their_seconds:.2f}, {megabytes / their_megabytes:.2f}"
    mine = f"{seconds:.1f} s, {megabytes:.0f} MB"
    row(title, mine, f"{their_seconds:.1f} s, {their_megabytes:.0f} MB", times, peer)


def _study(folder):
    traits = np.random.default_rng(1).normal(size=(16_200, 8))
    traits[:200] += 0.5
    header = "id,arm," + ",".join(f"t{j}" for j in range(8))
    rows = [
        (f"s{v}", "treated" if v < 200 else "control", *(f"{t:.4f}" for t in x))
        for v, x in enumerate(traits)
    ]
    copies = [(f"{name}.{k}", *x) for name, *x in rows[:200] for k in (2, 3)]
    plain = _saved(folder / "study.csv", header, rows)
    by_hand = _saved(folder / "repeated.csv", header, rows + copies)
    for metric in ("euclidean", "mahalanobis"):
        flags = "--between", "arm", "--metric", metric
        ours, theirs = _race(
            _solve(plain, *flags, "--ratio", 3), _solve(by_hand, *flags)
        )
        # Repeated rows shift the covariance, so then only the sizes can agree.
        field = "weight" if metric == "euclidean" else "size"
        agree(ours[0][field], theirs[0][field])
        _report(
            f"1:3, 200 treated to 16,000 controls, 8 traits, {metric}", ours, theirs
        )


def _gadgets(bids):
    for p, r, cost in bids:
        yield f"{p}{r}", f"{r}{p}", -2 * BONUS
        yield from ((f"{p}.{k}", f"{p}{r}", cost - BONUS) for k in range(NEEDED))
        yield from ((f"{r}{p}", f"{r}.{k}", -BONUS) for k in range(MOST))


def _reviews(folder):
    rng = random.Random(1)
    bids = [
        (f"p{p}", f"r{r}", rng.randint(1, 100))
        for p in range(PAPERS)
        for r in rng.sample(range(REVIEWERS), BIDS)
    ]
    plain = _saved(folder / "bids.csv", "paper,reviewer,cost", bids)
    loads = [(f"r{r}", MOST) for r in range(REVIEWERS)]
    own = _saved(folder / "loads.csv", "reviewer,capacity", loads)
    by_hand = _saved(folder / "gadgets.csv", "source,target,weight", _gadgets(bids))
    commands = [
        _solve(plain, "--capacity", NEEDED, "--capacities", own),
        _solve(by_hand),
    ]
    commands += [("-c", _FLOW, str(plain))] if find_spec("ortools") else []
    ours, theirs, *flow = _race(*commands)
    weight, peer = Fraction(ours[0]["weight"]), "skipped: OR-Tools is not installed"
    agree(weight, Fraction(theirs[0]["weight"]) + 2 * BONUS * len(bids))
    for answer, seconds, megabytes in flow:
        agree(weight, Fraction(answer["weight"]))
        peer = f"{seconds:.2f} s, {megabytes:.0f} MB"
    _report("1,000 papers, 300 reviewers, 30,000 bids", ours, theirs, peer)


def rules():
    table("Question", "With rules", "By hand", "Ratio of time, of memory", "OR-Tools")
    with tempfile.TemporaryDirectory() as folder:
        _study(Path(folder))
        _reviews(Path(folder))

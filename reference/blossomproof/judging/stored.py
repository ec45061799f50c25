"""Certificates, curves and traces, held to what the caller demands of them."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any

from blossomspec import (
    CLAIMS,
    Certificate,
    Event,
    Step,
    Violation,
    read_curve,
    read_run,
    verify_run,
)

from ..bulk.collector import collector_paused
from ..graph import Graph
from ..pictures.narration import users_weight
from ..solving.objective import Objective
from ..solving.problems import verified_weights, verify
from ..wording import counted
from .verdict import Demand, Verdict

# Inside a JSON string these quotes would be escaped, so no label can pass for this.
_FORMAT = re.compile(r'"format"\s*:\s*"blossomproof-(certificate|curve|trace)"')


def with_format(lines: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The format that the first line shows, and all the lines again."""
    top = [""]
    for line in lines:
        top.append(line)
        if line.strip():
            break
    # A stream that has lost its header is told so by its own reader.
    starts = {'{"step":': "trace", '["': "curve"}
    found = _FORMAT.findall(top[-1])
    found += [format for start, format in starts.items() if top[-1].startswith(start)]
    return [*found, "certificate"][0], chain(top[1:], lines)


def judge_lines(
    graph: Graph,
    format: str,
    lines: Iterable[Any],
    demand: Demand,
    watch: Callable[[Iterator[Any]], Iterator[Any]] = iter,
) -> Verdict:
    """A stream's steps or events pass through `watch`, which may show progress."""
    digits = graph.limits.stored_digits
    if format == "trace":
        maximize, goal, steps = read_run(lines, digits)
        own = Objective(goal.size, maximize, goal.unmatched_cost)
        return judge_run(graph, own, watch(steps), demand)
    if format == "curve":
        maximize, events = read_curve(lines, digits)
        return judge_curve(graph, maximize, watch(events), demand)
    certificate = Certificate.from_json("".join(lines), digits)
    return judge_certificate(graph, certificate, demand)


def judge_certificate(graph: Graph, c: Certificate, demand: Demand) -> Verdict:
    own = Objective(c.size, c.maximize, c.unmatched_cost)
    objective = _question(own, demand, "certificate")
    verify(graph._problem(objective.maximize), c, demand.goal)
    return Verdict(objective, len(c.pairs), c.weight)


def judge_run(
    graph: Graph, own: Objective, steps: Iterable[Step], demand: Demand
) -> Verdict:
    objective = _question(own, demand, "legal-steps")
    judge = verify_run(graph._instance(objective.maximize), steps, objective.goal)
    last = judge.finish()
    return Verdict(
        objective,
        len(last.M),
        users_weight(last),
        steps=last.number,
        checks=judge.checks,
        skipped=judge.skipped,
    )


def judge_curve(
    graph: Graph, maximize: bool, events: Iterable[Event], demand: Demand
) -> Verdict:
    """A curve proves every size, so it meets each objective that can be met."""
    claim = "curve-certificate"
    objective = _question(Objective("max", maximize), demand, claim)
    G = graph._problem(maximize, is_curve=True)
    with collector_paused():
        weights = verified_weights(G, events)
    n, sizes = len(G.labels), range(len(weights))
    if objective.size == "any":
        best = max if objective.maximize else min
        size = best(sizes[::-1], key=lambda k: objective.total(weights[k], n - 2 * k))
    elif isinstance(objective.size, int):
        size = min(objective.size, sizes[-1])
    else:
        size = sizes[-1]
    if not objective.admits(size, n):
        witness = (
            f"it should prove the {objective}, but shows that the most possible is "
            + counted(size, "pair")
        )
        raise Violation((CLAIMS[claim].failure(witness),))
    return Verdict(objective, size, weights[size], weights=weights)


def _question(own: Objective, demand: Demand, claim: str) -> Objective:
    objective = demand.settled(own)
    if objective.maximize != own.maximize:
        witness = (
            f"it should prove the {objective.direction} weight, but is about the "
            + own.direction
        )
        raise Violation((CLAIMS[claim].failure(witness),))
    return objective

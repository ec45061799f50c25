"""The functions that solve. Each takes a `Graph`, or anything that `Graph` takes."""

import os
from collections.abc import Hashable, Iterator
from typing import Any

from blossomspec import InputError, Step, write_trace
from blossomspec.paper.judge import Judge
from blossomspec.question.goal import Size
from blossomspec.question.instance import UnknownNode

from ..asking.matching import Matching
from ..asking.record import record_of
from ..asking.rules import digest
from ..bulk.deferred import deferred
from ..engines.choice import states
from ..inputs.answers import names_of
from ..inputs.formats.source import file_name
from ..inputs.options import SIZE, WEIGHT, Weight
from ..inputs.reader.pairs import Pairs
from ..judging.alternative import Explanation, explained
from ..pictures.frames import refuse_to_draw
from ..pictures.narration import sentence
from ..pictures.page import page
from ..pictures.placement import flat
from ..pictures.slides import slides
from ..solving.progress import Progress, checked_progress, counting
from ..solving.solver import Solver
from .curve import Curve
from .graph import as_graph, ask


def solve(
    graph: object,
    *,
    size: Size = SIZE,
    maximize: bool = False,
    unmatched_cost: object = None,
    check: bool = False,
    engine: str | None = None,
    checker: str | None = None,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
    **rules: Any,
) -> Matching:
    """Find a minimum-weight matching, or a maximum-weight one if `maximize` is set.

    `size` is the number of pairs: a count, `"perfect"` (every node is paired), `"max"`
    (as many pairs as possible), or `"any"` (whichever number gives the best weight, and
    among ties the most pairs). `unmatched_cost` is a penalty for each node that is left
    without a partner, and implies `"any"`.

    The result is a `Matching` whose certificate has been verified. If no matching has
    the size, `InfeasibleError` is raised.

    The `rules` are these keywords:

    - `capacity` is how many partners a node may take, as one number or `{node: n}`.
      `capacities` is such a dict or a file's path, and gives exceptions to the number.
    - `ratio` is, with two groups, the capacity of each node in the smaller group.
    - `force` and `forbid` are pairs that must or must not be used, in any form that
      `verify_pairs` takes, or as a list of paths, frames or `Matching`s.
    - `seed` is a whole number that breaks ties between equally good matchings.

    `unmatched_cost` may also be `{node: cost}`. Then, or with capacities, it implies
    `"any"` only if you give no size.

    With `check`, the paper's statements are checked after every step, which is slow.
    `engine` is `"reference"`, `"fast"` or `"compiled"`. The default is `"reference"`
    with `check`. Otherwise it is `"fast"`, or `"compiled"` (if installed) above 1,000
    nodes or 10,000 edges. If the numbers are too large for `"compiled"`, `"fast"` runs
    instead.

    `checker` chooses what verifies the certificate: `"spec"` in Python, or `"compiled"`
    in C++, which passes on to `"spec"` whatever it cannot accept. The default is
    `"compiled"` only if the compiled engine runs without `check`.

    `progress(pairs, most)` is called with the number of pairs found so far, and the
    most that there can be. On points the count starts again in each round of the
    search. An exception in `progress` ends the run.
    """
    question = ask(graph, weight, size, maximize, unmatched_cost, False, rules, checker)
    return Solver(question, check, engine, progress).solve()


def curve(
    graph: object,
    *,
    maximize: bool = False,
    check: bool = False,
    engine: str | None = None,
    checker: str | None = None,
    weight: Weight = WEIGHT,
    certify: bool = True,
    progress: Progress | None = None,
    unmatched_cost: object = None,
    **rules: Any,
) -> Curve:
    """Find the best total weight for every number of pairs, in one run.

    The result is a `Curve`. Its certificate proves every size, and has been verified.
    With `certify=False` there is no such certificate, and only the largest size is
    proved. `unmatched_cost` and the `rules` are as for `solve`.
    """
    question = ask(graph, weight, SIZE, maximize, unmatched_cost, False, rules, checker)
    if question.objective.unmatched_cost is not None:
        raise InputError(
            "the same unmatched cost for all nodes changes no choice at a fixed number "
            "of pairs, so a curve takes only costs that are given for each node"
        )
    solver = Solver(question, check, engine, progress, is_curve=True)
    sizes = solver.curve(certify)
    asked = question.objective
    fields = {
        **solver.runner.record,
        "certificate": deferred(sizes.certificate) if certify else None,
        "checker": sizes.checker,
        "objective": f"{asked.best} for each number of pairs{asked.proviso}",
    }
    return Curve(list(sizes.weights), bool(maximize), sizes, **fields)


def explain(
    graph: object,
    a: Hashable,
    b: Hashable,
    *,
    size: Size = SIZE,
    maximize: bool = False,
    unmatched_cost: object = None,
    engine: str | None = None,
    checker: str | None = None,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
    **rules: Any,
) -> Explanation:
    """Find what it costs to pair a with b, or to separate them if they are paired.

    The keywords are those of `solve`, and the result is an `Explanation`. If the change
    is impossible, or would lose a pair when the size is `"max"`, an `InfeasibleError`
    says why.
    """
    question = ask(graph, weight, size, maximize, unmatched_cost, False, rules, checker)
    try:
        pair = Pairs(names_of(question.graph, None), [(a, b)], str).nodes(0)
    except UnknownNode as error:
        raise InputError(str(error)) from None
    if pair[0] == pair[1]:
        raise InputError("a node cannot pair with itself, so name two different ones")
    return explained(question, pair, engine, progress)


def steps(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    weight: Weight = WEIGHT,
) -> Iterator[Step]:
    """Run the algorithm, and yield each `Step` from `start` to `stop`."""
    G = as_graph(graph, weight)._instance(maximize)
    return (Step.of(G, state) for state in states(G, engine))


def narrate(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    weight: Weight = WEIGHT,
) -> Iterator[str]:
    """Run the algorithm with checks, and yield a sentence that describes each step."""
    G = as_graph(graph, weight)._instance(maximize)
    return map(sentence, map(Judge(G).observe, states(G, engine)))


def frames(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
) -> list[str]:
    """A standalone SVG for each of `steps`, with a sentence on it as the caption.

    All have the same size. The graph may have up to 120 nodes.
    """
    given = as_graph(graph, weight)
    refuse_to_draw(len(given._read.labels))
    G = given._instance(maximize)
    run = counting(states(G, engine), len(G.V), checked_progress(progress))
    return slides(G, run, flat(given._read))


def trace(
    graph: object,
    *,
    maximize: bool = False,
    engine: str = "reference",
    html: bool = False,
    weight: Weight = WEIGHT,
    progress: Progress | None = None,
) -> Iterator[str]:
    """A whole run as text, in pieces: a trace's lines, or a page to step through."""
    given = as_graph(graph, weight)
    G = given._instance(maximize)
    run = counting(states(G, engine), len(G.V), checked_progress(progress))
    if not html:
        question = ask(given, WEIGHT)
        if digest(question) != given._read.reduced_by:
            raise InputError(
                "a stored trace cannot say which rules it was made under; write the "
                "reduced graph with `blossomproof show -o`, and trace that"
            )
        stored = (Step.of(G, state) for state in run)
        return write_trace(stored, bool(maximize), question=record_of(question))
    name = os.path.basename(file_name(given._file)) if given._file else "a graph"
    return iter([page(G, run, flat(given._read), name)])

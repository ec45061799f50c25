"""`stress`, and the checks on its arguments."""

import os
from collections.abc import Callable, Sequence
from numbers import Integral, Real
from typing import Any

from blossomspec import InputError
from blossomspec.question.goal import Size

from ..asking.question import Objective
from ..solving.progress import checked_progress
from .problem import NODES, Solver
from .report import StressReport

MOST_NODES = 1_000
TIMEOUT, LONGEST_TIMEOUT = 3, 86_400


def stress(
    solver: Solver | Sequence[str | os.PathLike[str]],
    size: Size = "max",
    maximize: bool = False,
    seconds: float = 30,
    seed: int = 0,
    *,
    weights: tuple[int, int] | None = None,
    nodes: int | None = None,
    graphs: int | None = None,
    timeout: float = TIMEOUT,
    isolate: bool = False,
    progress: Callable[[str], object] | None = None,
) -> StressReport:
    """Test your own matching solver on hard random graphs.

    `solver(n, edges)` gets the nodes 0 … n − 1 and a list of `(u, v, weight)`, and
    returns its pairs or a certificate. It may also be a command, as a list of words. On
    a wrong answer, a crash or a hang, this raises a `Violation` whose `n` and `edges`
    are the smallest failing graph that it found. Otherwise it returns a `StressReport`,
    which is evidence that the solver is right, but not a proof.

    The search ends after `seconds`, or after the number of `graphs` if that is sooner.
    The graphs depend only on the objective, `seed`, `nodes` and `weights`. `nodes` is
    the largest number of nodes, by default 60. `weights` is the least and the greatest
    integer weight, by default `(1, 1000)`, or `(-1000, -1)` when minimising with the
    size `"any"`. Each call may take `timeout` seconds. `progress` is called with a line
    of text about once a second.

    A function runs in this process, so a hang in compiled code cannot be interrupted,
    and a crash there ends your program. With `isolate`, each call runs in a forked
    process.
    """
    objective = Objective(size, maximize=bool(maximize))
    needed = max(2, 2 * objective.size) if isinstance(objective.size, int) else 2
    if needed > MOST_NODES:
        raise InputError(f"the size must be at most {MOST_NODES // 2}")
    nodes = max(NODES, needed) if nodes is None else nodes
    subject = "for this size, " * (needed > 2) + "the limit on nodes"
    _check(subject, nodes, Integral, needed, MOST_NODES)
    _check("the number of graphs", 1 if graphs is None else graphs, Integral, 1, 10**18)
    _check("the timeout", timeout, Real, 0.001, LONGEST_TIMEOUT)
    if not isinstance(seconds, Real) or not seconds > 0:
        raise InputError("the seconds must be a number above 0")
    report_to = checked_progress(progress)
    if not isinstance(seed, Integral):
        raise InputError("the seed must be an integer")
    report = StressReport(str(objective), _range(weights, objective), int(seed))
    # Imported only now, since no other job needs processes and signals.
    from .supply import Supply
    from .trial import Trial, calling

    supply = Supply(objective, report.weights, int(nodes), report.seed)
    report._is_idle = objective.size == "any" and supply.low >= 0
    with calling(solver, isolate) as caller:
        trial = Trial(caller, objective, float(timeout), report_to)
        trial.run(supply, report, float(seconds), graphs)
    return report


def _check(name: str, value: Any, kind: Any, least: float, most: float) -> None:
    if not isinstance(value, kind) or not least <= value <= most:
        noun = "an integer" if kind is Integral else "a number"
        raise InputError(f"{name} must be {noun} from {least:,} to {most:,}")


def _range(weights: Any, objective: Objective) -> tuple[int, int]:
    if weights is None:
        # With positive costs and a free size, no pair would ever be worth forming.
        is_costly = objective.size == "any" and not objective.maximize
        return (-1_000, -1) if is_costly else (1, 1_000)
    is_pair = isinstance(weights, tuple | list) and len(weights) == 2
    if not is_pair or not all(isinstance(w, Integral) for w in weights):
        raise InputError("the weights must be two integers, the least and the greatest")
    low, high = map(int, weights)
    if low > high:
        raise InputError("the least weight must not be above the greatest")
    if max(-low, high) >= 10**1_000:
        raise InputError("a weight may have at most 1,000 digits")
    return low, high

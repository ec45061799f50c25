"""A fault that a stress test found, told so that it can be mended."""

from typing import NamedTuple

from blossomspec import Violation
from blossomspec.errors import Failure
from blossomspec.exact import label_text, num
from blossomspec.stored.fields import Pair

from ..asking.question import Objective
from ..judging.pairs import judge_pairs
from ..wording import counted, listed, readable
from .answers import Answer
from .calls import Kind
from .problem import Problem

MOST_SHOWN = 60  # edges or pairs in a message
DEEDS = {
    "wrong": "gave a wrong answer",
    "unreadable": "gave no readable answer",
    "crash": "crashed",
    "hang": "hung",
}


class Fault(NamedTuple):
    """What went wrong on one graph. `error` is a `Violation` for a wrong answer."""

    kind: Kind
    error: Exception
    answer: Answer | None = None


class Caught(Violation):
    """`failures` holds the bare cause, and the text tells the whole story."""

    story = ""

    def __str__(self) -> str:
        return self.story


def caught(
    problem: Problem, fault: Fault, objective: Objective, remarks: list[str]
) -> Caught:
    error = fault.error
    if isinstance(error, Violation):
        found = Caught(error.failures, error.step)
        found.better, found.gap = error.better, error.gap
    else:
        found = Caught((Failure("run-ends", str(error)),))
    found.n, found.edges = problem
    found.__cause__ = error.__cause__
    size = f"{counted(problem.n, 'node')} and {counted(len(problem.edges), 'edge')}"
    lines = [
        f"The solver {DEEDS[fault.kind]} on a graph with {size}.",
        f"Objective: the {objective}.",
        "Edges: " + _listed([f"{u}–{v} = {num(w)}" for u, v, w in problem.edges]),
        "",
        str(error),
    ]
    if found.better is not None:
        if fault.answer and fault.answer.pairs:
            lines.append(f"Its pairs: {_pairs(fault.answer.pairs.ends)}")
        weight = readable(found.better.weight)
        lines.append(f"Best pairs: {_pairs(found.better.pairs)}, of weight {weight}")
    found.story = "\n".join([*lines, "", *remarks])
    return found


def other_objective(found: list[tuple[Problem, Fault]], asked: Objective) -> list[str]:
    """Advice, if all these wrong pairs are the right answer to another question."""

    def fits(problem: Problem, fault: Fault, other: Objective) -> bool:
        if not (fault.answer and fault.answer.pairs and fault.answer.pairs.ends):
            return False
        try:
            judge_pairs(problem.question(other), fault.answer.pairs)
        except Violation:
            return False
        return True

    if all(fits(*x, asked) for x in found):
        return []  # its proof is at fault
    others = (Objective(x, None, y) for x in ("any", "max") for y in (False, True))
    return [
        f"Its pairs would be right for the {other}. If it seeks that, say so with "
        f"--size {other.size}{' --maximize' * other.maximize}, or the same keywords in "
        "Python."
        for other in others
        if all(fits(*x, other) for x in found)
    ][:1]


def _pairs(pairs: list[Pair]) -> str:
    return _listed(["–".join(label_text(v)[:40] for v in pair) for pair in pairs])


def _listed(items: list[str]) -> str:
    return listed(items, MOST_SHOWN) or "none"

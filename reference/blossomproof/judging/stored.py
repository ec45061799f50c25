"""Certificates, curves and traces, held to the caller's question."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from blossomspec import (
    CLAIMS,
    Certificate,
    Event,
    Goal,
    InputError,
    Step,
    Violation,
    read_curve,
    read_run,
    verify_run,
)
from blossomspec.errors import Failure
from blossomspec.exact import label_text
from blossomspec.question.goal import LARGEST
from blossomspec.stored.fields import question_in

from ..asking.question import Question
from ..asking.record import Record, differences, other_rules
from ..asking.reduction import Reduction, simple_graph
from ..asking.rules import digest, refuse_rules, rules_of
from ..bulk.collector import collector_paused
from ..wording import counted, readable
from .verdict import Verdict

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


def with_question(
    format: str, lines: Iterator[Any]
) -> tuple[Record | None, Iterator[Any]]:
    """What the proof records of its question, and all the lines again."""
    top = []
    for line in lines:
        top.append(line)
        if format != "certificate" and not (
            isinstance(line, str | bytes) and not line.strip()
        ):
            break
    with suppress(InputError, TypeError, AttributeError):  # Its reader names any fault.
        text = "".join(top) if format == "certificate" else [*top[-1:], ""][0]
        return question_in(text), chain(top, lines)
    return None, chain(top, lines)


def judge_lines(
    question: Question,
    format: str,
    lines: Iterable[Any],
    watch: Callable[[Iterator[Any]], Iterator[Any]] = iter,
) -> Verdict:
    """A stream's steps or events pass through `watch`, which may show progress."""
    digits = question.limits.stored_digits
    if format == "certificate":
        return judge_certificate(
            question, Certificate.from_json("".join(lines), digits)
        )
    stored, lines = with_question(format, iter(lines))
    with explained(question, stored, format):
        if format == "trace":
            maximize, goal, steps = read_run(lines, digits)
            with _made_for(goal, question, format):
                return judge_run(question, goal, maximize, watch(steps))
        maximize, events = read_curve(lines, digits, digest(question))
        return judge_curve(question, maximize, watch(events))


@contextmanager
def explained(question: Question, stored: Record | None, noun: str) -> Iterator[None]:
    """If a proof fails, and was made for another graph, that is the cause to give."""
    try:
        yield
    except Violation as violation:
        flags = differences(stored, question.graph)
        rules = other_rules(stored, question)
        if flags is None and not rules:
            raise
        if flags := ", and ".join(filter(None, [flags, rules])):
            text = (
                f"The {noun} does not prove optimality for this problem. It was made "
                f"{flags}. If the data is the same, pass the same flags, or use "
                f"--as-certified to take them from the {noun}."
            )
            raise Violation((Failure(violation.claim, text),), violation.step) from None
        text = f"The {noun} was made for a graph that differs from this one."
        raise _with_cause(violation, text) from None


@contextmanager
def _made_for(own: Goal | Certificate, question: Question, noun: str) -> Iterator[None]:
    """The same, if it was made for another size or unmatched cost."""
    try:
        yield
    except Violation as violation:
        asked, size, cost = question.objective, own.size, own.unmatched_cost
        if not question.has_size or (size, cost) == (asked.size, asked.unmatched_cost):
            raise
        flag = f"--size {label_text(size)}"
        flag = flag if cost is None else f"--unmatched-cost {readable(cost)}"
        raise _with_cause(violation, f"The {noun} was made with {flag}.") from None


def _with_cause(violation: Violation, text: str) -> Violation:
    first, *rest = violation.failures
    first = replace(first, message=f"{first.message} {text}")
    return Violation((first, *rest), violation.step)


def judge_certificate(question: Question, c: Certificate) -> Verdict:
    # Its own size may make no sense, and that is for the spec to say.
    plain = Reduction(_settled(question, LARGEST, c.maximize, "certificate"))
    noun, own = "certificate", plain.own_goal(c) or c
    with explained(question, c.question, noun), _made_for(own, question, noun):
        best = plain.answer(
            c, plain.goal if question.has_size else None, question.checker
        )
    return Verdict(
        best._known.objective,
        len(best),
        best.weight,
        total=best.total,
        checker=best.checker,
    )


def judge_run(
    question: Question, goal: Goal, maximize: bool, steps: Iterable[Step]
) -> Verdict:
    refuse_rules(question)
    question = _settled(question, goal, maximize, "legal-steps")
    judge = verify_run(simple_graph(question), steps, question.objective)
    last = judge.finish()
    return Verdict(
        question.objective,
        len(last.M),
        last.G.signed(last.weight),
        steps=last.number,
        checks=judge.checks,
        skipped=judge.skipped,
    )


def judge_curve(question: Question, maximize: bool, events: Iterable[Event]) -> Verdict:
    """A curve proves every size, so it meets each objective that can be met."""
    claim = "curve-certificate"
    question = _settled(question, LARGEST, maximize, claim)
    objective, plain = question.objective, Reduction(question, is_curve=True)
    with collector_paused():
        weights, checker = plain.weights(events, question.checker)
    weights = plain.totals(weights)
    rules = rules_of(question)
    n, sizes = sum(rules.capacity), range(len(rules.forced), len(weights))
    if objective.size == "any":
        best = max if objective.maximize else min
        size = best(sizes[::-1], key=lambda k: objective.total(weights[k], n - 2 * k))
    elif isinstance(objective.size, int):
        size = max(sizes[0], min(objective.size, sizes[-1]))
    else:
        size = sizes[-1]
    if not objective.admits(size, n):
        witness = (
            f"it should prove the {objective}, but shows that the "
            f"{'most' if size == sizes[-1] else 'fewest'} possible is "
            + counted(size, "pair")
        )
        raise Violation((CLAIMS[claim].failure(witness),))
    return Verdict(objective, size, weights[size], weights=weights, checker=checker)


def _settled(question: Question, goal: Goal, maximize: bool, claim: str) -> Question:
    """The proof's own goal and direction count only where the question has none."""
    asked = question.objective
    own = replace(
        asked, size=goal.size, unmatched_cost=goal.unmatched_cost, maximize=maximize
    )
    if question.has_direction and asked.maximize != maximize:
        witness = f"it should prove the {asked.direction} weight, but is about the "
        raise Violation((CLAIMS[claim].failure(witness + own.direction),))
    objective = replace(asked, maximize=maximize) if question.has_size else own
    return replace(question, objective=objective, has_size=True, has_direction=True)

"""A question's rules: in words, in a proof's record, and as a digest."""

import json
from dataclasses import replace
from hashlib import sha256
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text, num
from blossomspec.question.instance import Edge
from blossomspec.rules.rules import Rules

from ..reports.cohort import Cohort
from ..wording import counted
from .question import Question


def under(question: Question, rules: Rules, **changes: Any) -> Question:
    """The question with these rules, which its objective then names."""
    question, several = replace(question, **changes), set(rules.capacity) - {1}
    words = [
        counted(len(pairs), f"{kind} pair")
        for kind, pairs in (("forced", rules.forced), ("forbidden", rules.forbidden))
        if pairs
    ]
    if several:
        most = counted(max(several), "partner")
        if "ratio" in question.stated and "capacities" not in question.stated:
            sides, who = Cohort.of(question.graph).sides, "of the smaller group"
            if sides:
                who = (
                    f"{sides.titles[sides.of[rules.capacity.index(max(several))]]} row"
                )
            words.insert(0, f"up to {most} for each {who}")
        elif len(set(rules.capacity)) == 1:
            words.insert(0, f"up to {most} for each node")
        else:
            words.insert(0, "each node's own capacity")
    objective = replace(
        question.objective, rules=", ".join(words), has_capacities=bool(several)
    )
    is_needed = words or any(rules.unmatched_cost) or question.seed is not None
    return replace(question, objective=objective, rules=rules if is_needed else None)


def rules_of(question: Question) -> Rules:
    return question.rules or Rules.none(len(question.graph.labels))


def seats(question: Question) -> int:
    """How many ends all the pairs can have."""
    rules = question.rules
    return sum(rules.capacity) if rules else len(question.graph.labels)


def refuse_rules(question: Question) -> None:
    if question.objective.rules or question.objective.has_costs:
        raise InputError(
            "a trace shows a run on a plain graph, so it takes no capacities, fixed "
            "pairs or costs of single nodes; write the reduced graph with "
            "`blossomproof show -o`, and trace that"
        )


def recorded(question: Question) -> dict[str, Any]:
    """The keywords that state them again. What the reading says is not repeated."""
    if not (rules := question.rules):
        return {}
    fixed = {"force": rules.forced, "forbid": rules.forbidden}
    return {**question.stated} | {k: _texts(question, x) for k, x in fixed.items() if x}


def _texts(question: Question, pairs: frozenset[Edge]) -> list[list[str]]:
    labels = question.graph.labels
    return sorted(sorted(label_text(labels[v]) for v in e) for e in pairs)


def digest(question: Question) -> str | None:
    """The same for the same rules, however they are stated. With none, it is None.

    One `between` column is part of the graph, as it is in proofs of version 1.
    """
    graph, parts = question.graph, list[Any]()
    if len(graph.conditions) > 1 or any(x.width is not None for x in graph.conditions):
        parts += sorted(x.text for x in graph.conditions)
    if rules := question.rules:
        own = zip(graph.labels, rules.capacity, rules.unmatched_cost, strict=True)
        parts += sorted(
            (label_text(x), num(b), num(c)) for x, b, c in own if b != 1 or c
        )
        if rules.forced or rules.forbidden:
            parts += _texts(question, rules.forced), _texts(question, rules.forbidden)
    if not parts:
        return graph.reduced_by
    return (
        f"sha256:{sha256(json.dumps([graph.reduced_by, parts]).encode()).hexdigest()}"
    )

"""A trace: a header, then the state after each step, one JSON object to a line."""

import json
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..exact import Number, num, record_text
from ..paper.state import KINDS, Kind, State
from ..question.goal import LARGEST, Goal
from ..question.instance import Instance, distinct_texts, edge
from . import objects
from .fields import (
    MAX_DIGITS,
    Blossom,
    Fields,
    Pair,
    blossoms_json,
    flatten,
    header_line,
    json_lines,
    one_of,
    pairs_json,
    preorder,
    values_json,
)

FORMAT = "blossomproof-trace"


@dataclass(frozen=True)
class Step:
    """The state of the algorithm after one step, which is one line of a trace.

    `kind` names the step, and `pairs` is the current matching, the paper's M̃, in your
    own labels. `pi` gives the dual value π of each node (0 where it is missing), and
    `blossoms` is the flat list of the other sets of the laminar family Ω.
    """

    kind: Kind
    pairs: tuple[Pair, ...]
    pi: Mapping[Hashable, Number]
    blossoms: tuple[Blossom, ...] = ()

    def __repr__(self) -> str:
        return record_text(self)

    @classmethod
    def of(cls, G: Instance, state: State) -> "Step":
        labels = G.labels
        return cls(
            state.kind,
            tuple((labels[u], labels[v]) for u, v in state.pairs),
            {labels[v]: state.pi[frozenset([v])] for v in G.V},
            flatten({U: x for U, x in state.pi.items() if len(U) > 1}, labels),
        )

    def state(self, G: Instance) -> State:
        step = well_formed(self)
        given = dict(zip(G.nodes(step.pi), step.pi.values(), strict=True))
        pi = {frozenset([v]): given.get(v, 0) for v in G.V}
        members = [G.nodes(blossom.nodes) for blossom in step.blossoms]
        for i in reversed(preorder(step.blossoms)):
            value, _, parent = step.blossoms[i]
            U = frozenset(members[i])
            if len(U) < len(members[i]):
                raise InputError(f"blossoms[{i}] holds a node twice")
            if U in pi:
                raise InputError(f"blossoms[{i}] repeats the set {G.name(U)}")
            pi[U] = value
            if parent is not None:
                members[parent] += U
        return State(step.kind, tuple(edge(*G.nodes(p)) for p in step.pairs), pi)

    def to_dict(self) -> dict[str, Any]:
        """The stored form, ready for `json.dump`."""
        step = well_formed(self)
        distinct_texts(step.pi)
        return {
            "step": step.kind,
            "pairs": pairs_json(step.pairs),
            "pi": values_json({v: x for v, x in step.pi.items() if x}),
            "blossoms": blossoms_json(step.blossoms, "pi"),
        }

    @classmethod
    def from_dict(cls, data: object, max_digits: int = MAX_DIGITS) -> "Step":
        """Read the stored form."""
        fields = Fields(data, max_digits)
        kind = one_of(KINDS, fields.get("step", str, "text"), '"step"')
        return cls(kind, fields.pairs(), fields.values("pi"), fields.blossoms("pi"))


def well_formed(step: Step) -> Step:
    """The step in plain types, or an `InputError` that names the field."""
    return Step(
        one_of(KINDS, step.kind, '"step"'),
        objects.pairs(step.pairs),
        objects.values(step.pi, "pi", "π"),
        objects.blossoms(step.blossoms),
    )


def write_trace(
    steps: Iterable[Step],
    maximize: bool = False,
    goal: Goal = LARGEST,
    question: Mapping[str, Any] | None = None,
) -> Iterator[str]:
    """The lines of a trace."""
    stated: dict[str, object] = {} if goal == LARGEST else {"size": goal.size}
    if goal.unmatched_cost is not None:
        stated["unmatched_cost"] = num(goal.unmatched_cost)
    yield header_line(FORMAT, maximize, None, **stated, question=question)
    for step in steps:
        yield json.dumps(step.to_dict()) + "\n"


def read_run(
    lines: Iterable[str | bytes], max_digits: int = MAX_DIGITS
) -> tuple[bool, Goal, Iterator[Step]]:
    """The header's `maximize` and goal, and the steps, each read when it is due."""

    def header(fields: Fields) -> tuple[bool, Goal]:
        maximize = fields.header(FORMAT)
        cost = fields.optional("unmatched_cost", fields.number)
        if fields.data.get("size") is None:
            return maximize, LARGEST if cost is None else Goal("any", cost)
        return maximize, Goal(fields.size(), cost)

    says, steps = json_lines(lines, "trace", header, Step.from_dict, max_digits)
    return *says, steps


def read_trace(
    lines: Iterable[str | bytes], max_digits: int = MAX_DIGITS
) -> tuple[bool, Iterator[Step]]:
    """As `read_run`, for a caller who brings a goal of their own."""
    maximize, _, steps = read_run(lines, max_digits)
    return maximize, steps

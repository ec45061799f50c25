"""A trace: a header, then the state after each step, one JSON object to a line."""

import json
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .claims.invariants import MATCHING
from .errors import InputError, Violation
from .exact import Number
from .instance import Instance, UnknownNode, distinct_texts, edge
from .judge import Judge, after_step
from .state import KINDS, Kind, State
from .stored import (
    MAX_DIGITS,
    VERSION,
    Blossom,
    Fields,
    Pair,
    blossoms_json,
    flatten,
    load_json,
    pairs_json,
    preorder,
    values_json,
)

FORMAT = "blossomproof-trace"


@dataclass(frozen=True)
class Step:
    """A state in the user's labels: one line of a trace.

    `pairs` is M̃, `pi` gives π for single nodes (0 where it is missing), and
    `blossoms` is the flat list of the other sets of Ω.
    """

    kind: Kind
    pairs: tuple[Pair, ...]
    pi: Mapping[Hashable, Number]
    blossoms: tuple[Blossom, ...] = ()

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
        values = [*self.pi.values(), *(blossom.value for blossom in self.blossoms)]
        if not set(map(type, values)) <= {int, Fraction}:
            raise InputError("a value of π must be an int or a Fraction")
        if self.kind not in KINDS:
            raise InputError(f'"step" must be one of {", ".join(KINDS)}')
        given = dict(zip(G.nodes(self.pi), self.pi.values(), strict=True))
        pi = {frozenset([v]): given.get(v, 0) for v in G.V}
        members = [G.nodes(blossom.nodes) for blossom in self.blossoms]
        for i in reversed(preorder(self.blossoms)):
            value, _, parent = self.blossoms[i]
            U = frozenset(members[i])
            if len(U) < len(members[i]):
                raise InputError(f"blossoms[{i}] holds a node twice")
            if U in pi:
                raise InputError(f"blossoms[{i}] repeats the set {G.name(U)}")
            pi[U] = value
            if parent is not None:
                members[parent] += U
        return State(self.kind, tuple(edge(*G.nodes(p)) for p in self.pairs), pi)

    def to_dict(self) -> dict[str, Any]:
        """The stored form, ready for `json.dump`."""
        distinct_texts(self.pi)
        return {
            "step": self.kind,
            "pairs": pairs_json(self.pairs),
            "pi": values_json({v: x for v, x in self.pi.items() if x}),
            "blossoms": blossoms_json(self.blossoms, "pi"),
        }

    @classmethod
    def from_dict(cls, data: object, max_digits: int = MAX_DIGITS) -> "Step":
        """Read the stored form."""
        fields = Fields(data, max_digits)
        kind = fields.get("step", str, "text")
        if kind not in KINDS:
            raise InputError(f'"step" must be one of {", ".join(KINDS)}')
        return cls(kind, fields.pairs(), fields.values("pi"), fields.blossoms("pi"))


def write_trace(steps: Iterable[Step], maximize: bool = False) -> Iterator[str]:
    """The lines of a trace."""
    header = {"format": FORMAT, "version": VERSION, "maximize": maximize}
    yield json.dumps(header) + "\n"
    for step in steps:
        yield json.dumps(step.to_dict()) + "\n"


def read_trace(
    lines: Iterable[str | bytes], max_digits: int = MAX_DIGITS
) -> tuple[bool, Iterator[Step]]:
    """The header's `maximize`, and the steps. A line is read when its step is due."""
    numbered = ((n, line.rstrip()) for n, line in enumerate(lines, 1) if line.strip())
    n, header = next(numbered, (1, ""))
    try:
        maximize = Fields(load_json(header), max_digits).header(FORMAT)
    except InputError as error:
        raise InputError(f"line {n} is not a trace's header: {error}") from None

    def steps() -> Iterator[Step]:
        for n, line in numbered:
            try:
                yield Step.from_dict(load_json(line), max_digits)
            except InputError as error:
                raise InputError(f"line {n}: {error}") from None

    return maximize, steps()


def verify_run(G: Instance, steps: Iterable[Step]) -> Judge:
    """Raise a `Violation` unless the steps are a whole run that obeys every claim."""
    judge = Judge(G)
    for number, step in enumerate(steps, 1):
        try:
            state = step.state(G)
        except UnknownNode as error:
            failure = MATCHING.failure(error, after_step(number, step.kind))
            raise Violation((failure,), number) from None
        except InputError as error:
            raise InputError(f"step {number}: {error}") from None
        judge.observe(state)
    judge.finish()
    return judge

"""A curve's certificate: a log of what changes as γ rises, one event to a line."""

import io
import json
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, Literal, NamedTuple, get_args

from ..errors import InputError
from ..exact import (
    Number,
    common_denominator,
    exact_number,
    label_text,
    num,
    ratio,
    record_text,
)
from ..question.instance import distinct_texts
from . import objects
from .fields import (
    MAX_DIGITS,
    RULED_VERSION,
    Fields,
    header_line,
    json_lines,
    labels,
    one_of,
    question_in,
    refuse_other_rules,
    stored_number,
)

FORMAT = "blossomproof-curve"
EventKind = Literal[
    "start", "grow", "rest", "augment", "shrink", "deshrink", "stop", "wait", "resume"
]
EVENT_KINDS: tuple[EventKind, ...] = get_args(EventKind)
NEWER_KINDS = ("wait", "resume")  # a log with these has the version of one under rules


class Event(NamedTuple):
    """One entry in the log of a `CurveCertificate`.

    `kind` says what happens when γ has the value `gamma`, and what `nodes` stand for.
    """

    gamma: Number
    kind: EventKind
    nodes: tuple[Hashable, ...] = ()

    def __repr__(self) -> str:
        return record_text(self)


@dataclass(frozen=True)
class CurveCertificate:
    """The proof of the best weight for every number of pairs. `verify` checks it.

    `events` is a log of the run, whose length is about proportional to the run's work.
    When maximising, γ belongs to the negated weights. `question` and `rules` are as for
    a `Certificate`.
    """

    maximize: bool
    events: tuple[Event, ...]
    question: Mapping[str, Any] | None = field(default=None, compare=False)
    rules: str | None = None

    def __repr__(self) -> str:
        return f"CurveCertificate(maximize={self.maximize!r}, events=...)"

    @property
    def weights(self) -> list[Number]:
        """The best weight that it claims for each size, in the user's sign."""
        marginals = (gamma for gamma, kind, _ in self.events if kind == "augment")
        return weights_from(marginals, self.maximize)

    def lines(self) -> Iterator[str]:
        """The stored form, a line at a time."""
        maximize, events = well_formed(self)
        all_events = list(events)
        distinct_texts({v for event in all_events for v in event.nodes})
        is_newer = any(event.kind in NEWER_KINDS for event in all_events)
        newer = {"version": RULED_VERSION} if is_newer else {}
        yield header_line(FORMAT, maximize, self.rules, **newer, question=self.question)
        for gamma, kind, nodes in all_events:
            yield json.dumps([num(gamma), kind, list(map(label_text, nodes))]) + "\n"

    def to_json(self) -> str:
        """The stored form as text."""
        return "".join(self.lines())

    @classmethod
    def from_json(
        cls, text: str | bytes, max_digits: int = MAX_DIGITS
    ) -> "CurveCertificate":
        """Read the stored form from text. It is not verified."""
        lines = io.BytesIO(text) if isinstance(text, bytes) else io.StringIO(text)
        header = next((line for line in lines if line.strip()), "")
        lines.seek(0)
        (maximize, rules), events = _read(lines, max_digits)
        return cls(maximize, tuple(events), question_in(header), rules)


def weights_from(marginals: Iterable[Number], maximize: bool) -> list[Number]:
    sums = accumulate(marginals, initial=0)
    return [ratio(-total if maximize else total) for total in sums]


def well_formed(c: CurveCertificate) -> tuple[bool, Iterator[Event]]:
    """`maximize` and the events, or an `InputError` that names the field."""
    return objects.flag(c.maximize, "maximize"), checked(c.events)


def checked(events: Iterable[object]) -> Iterator[Event]:
    for number, event in enumerate(objects.iterator(events, "events"), 1):
        try:
            if not isinstance(event, Event):
                raise InputError(f"it must be an Event, not {type(event).__name__}")
            exact_number(event.gamma, "gamma")
            one_of(EVENT_KINDS, event.kind, "the kind")
            nodes = objects.nodes(event.nodes, "nodes")
        except InputError as error:
            raise InputError(f"event {number}: {error}") from None
        yield event if nodes is event.nodes else event._replace(nodes=nodes)


def read_curve(
    lines: Iterable[str | bytes], max_digits: int = MAX_DIGITS, rules: str | None = None
) -> tuple[bool, Iterator[Event]]:
    """The header's `maximize`, and the events. A line is read when its event is due.

    A log that was made under rules is refused, unless `rules` is their digest.
    """
    (maximize, own), events = _read(lines, max_digits)
    refuse_other_rules(own, rules, "curve-certificate")
    return maximize, events


def _read(
    lines: Iterable[str | bytes], max_digits: int
) -> tuple[tuple[bool, str | None], Iterator[Event]]:
    unit: Number = 1  # one over the common denominator of the values so far
    is_older = False

    def read(data: object, max_digits: int) -> Event:
        nonlocal unit
        if not isinstance(data, list) or len(data) != 3:
            raise InputError("an event must be a list of γ, its kind, and its nodes")
        gamma = stored_number(data[0], "γ", max_digits)
        if unit.denominator % gamma.denominator:
            unit = ratio(1, common_denominator([unit, gamma], max_digits))
        kind = one_of(EVENT_KINDS, data[1], "the kind")
        if is_older and kind in NEWER_KINDS:
            raise InputError(f'"{kind}" needs version 2, but the header says version 1')
        return Event(gamma, kind, labels(data[2], "the nodes"))

    def header(fields: Fields) -> tuple[bool, str | None]:
        nonlocal is_older
        maximize = fields.header(FORMAT, RULED_VERSION)
        is_older = fields.count("version") < RULED_VERSION
        return maximize, fields.rules() if "rules" in fields.data else None

    return json_lines(lines, "curve", header, read, max_digits)

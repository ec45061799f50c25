"""The events of a run, as a curve's certificate lists them."""

from collections.abc import Iterable

from blossomspec.exact import Number
from blossomspec.question.instance import Instance
from blossomspec.stored.curve import Event, EventKind


class Log:
    def __init__(self, G: Instance) -> None:
        self.events: list[Event] = []
        self._label = G.labels.__getitem__

    def add(self, gamma: Number, kind: EventKind, nodes: Iterable[int] = ()) -> None:
        labels = tuple(map(self._label, nodes))
        if labels or kind not in ("grow", "rest"):
            self.events.append(Event(gamma, kind, labels))

"""The events of a run, in columns. They become objects only for whoever asks."""

from array import array
from collections.abc import Iterable, Iterator, MutableSequence
from itertools import islice
from typing import Any

from blossomspec.exact import Number, ratios
from blossomspec.question.instance import Instance
from blossomspec.stored.curve import EVENT_KINDS, Event, EventKind

_CODES = {kind: code for code, kind in enumerate(EVENT_KINDS)}


class Log:
    """Event i takes the next `counts[i]` of the `nodes`.

    Its kind is a place in `EVENT_KINDS`, and its γ counts in halves of a cost.
    """

    def __init__(self, G: Instance) -> None:
        self.labels, self.unit = G.labels, 2 * G.scale
        self.gammas: MutableSequence[Any] = []
        self.kinds, self.counts, self.nodes = array("b"), array("i"), array("i")

    def add(self, halves: Number, kind: EventKind, nodes: Iterable[int] = ()) -> None:
        self.gammas.append(halves)
        self.kinds.append(_CODES[kind])
        self.counts.append(len(listed := list(nodes)))
        self.nodes.fromlist(listed)

    def extend(self, *more: Iterable[Any]) -> None:
        own = self.gammas, self.kinds, self.counts, self.nodes
        for column, added in zip(own, more, strict=True):
            column.extend(added)

    def events(self) -> Iterator[Event]:
        labels = map(self.labels.__getitem__, self.nodes)
        return map(
            Event,
            ratios(self.gammas, self.unit),
            map(EVENT_KINDS.__getitem__, self.kinds),
            (tuple(islice(labels, count)) for count in self.counts),
        )

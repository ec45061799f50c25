"""A curve's matchings, read from its certificate in any order of sizes."""

from copy import copy

from blossomspec import Event, Instance
from blossomspec.exact import Number
from blossomspec.ledger import Ledger, in_units

from .engines.solution import Solution

BOOKMARKS = 8


class Sizes:
    """To keep every matching would take quadratic memory, so it keeps a few states.

    They are laid down at even distances, as the log is first read. From then on, no
    size is more than one such distance away.
    """

    def __init__(self, G: Instance, events: tuple[Event, ...]) -> None:
        self.G, self.events = G, events
        # How many events lead up to each size.
        self.ends = [
            i for i, x in enumerate(events, 1) if x.kind in ("start", "augment")
        ]
        self.distance = len(events) // BOOKMARKS + 1
        self.bookmarks = {0: Ledger(len(G.V))}

    def solution(self, k: int) -> Solution:
        mark, rest = divmod(self.ends[k], self.distance)
        # Two threads may both make a bookmark, but it is the same one.
        for last in range(len(self.bookmarks) - 1, mark):
            self.bookmarks[last + 1] = self._after(last, self.distance)
        return _opened(self._after(mark, rest), self.G.scale)

    def _after(self, mark: int, count: int) -> Ledger:
        """The state so many events after a bookmark, which stays as it is."""
        ledger, start = copy(self.bookmarks[mark]), mark * self.distance
        vars(ledger).update({name: copy(x) for name, x in vars(ledger).items()})
        ledger.members = list(map(list.copy, ledger.members))
        for gamma, kind, labels in self.events[start : start + count]:
            ledger.gamma = in_units(gamma, self.G.scale)
            ledger.apply(kind, self.G.nodes(labels))
        return ledger


def _opened(ledger: Ledger, scale: int) -> Solution:
    """The transformation (12), and the matching with all blossoms opened."""
    y = [ledger.star(v) - ledger.gamma for v in range(len(ledger.top))]
    blossoms: list[tuple[Number, list[int], int | None]] = []
    sets: list[tuple[int, int | None]] = [(U, None) for U in set(ledger.top)]
    for U, parent in sets:
        if ledger.cycle[U]:
            blossoms.append((-2 * ledger.value(U), [], parent))
            sets += ((P, len(blossoms) - 1) for P in ledger.open(U))
        elif parent is not None:
            blossoms[parent][1].append(U)
    return Solution(ledger.mate, 2 * scale, 2 * ledger.gamma, y, blossoms, ())

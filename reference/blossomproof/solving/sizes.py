"""A curve's matchings, read from its certificate in any order of sizes."""

from blossomspec import Event, Instance
from blossomspec.curves.ledger import Ledger

from ..engines.solution import Solution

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
        ledger = self._after(mark, rest)
        y, blossoms = ledger.opened()
        return Solution(
            ledger.mate, 2 * self.G.scale, 2 * ledger.gamma, y, blossoms, ()
        )

    def _after(self, mark: int, count: int) -> Ledger:
        """The state so many events after a bookmark, which stays as it is."""
        ledger, start = self.bookmarks[mark].twin(), mark * self.distance
        ledger.follow(self.G, self.events[start : start + count])
        return ledger

"""Finding the next event: the first moment when an edge turns tight or a π reaches 0.

There are three kinds of entry:

    (time, order, tree, u, x, 2w)             even u reaches x: even, or a free node
    (time, order, tree, None, part, blossom)  an odd blossom's value reaches 0
    (time, order, None, None, part, key)      the best edge into a free blossom

Each tree keeps its own in a heap, and only the first stands in the common queue. An
entry is never updated: a change adds a new one, and the old is dropped when it is due.
At equal times, edges between two trees go first, and the rest in order of arrival.
That keeps the trees small when many weights are equal.
"""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from itertools import count

from blossomspec.question.instance import Instance

from .sleepers import by_weight
from .structures import FREE, ODD, Entry, Key, Node, Part, Tree


class Agenda:
    def __init__(self, G: Instance, nodes: list[Node]) -> None:
        self.nodes = nodes
        self.queue: list[Entry] = []
        self.order = count(1)
        self.sleepers = by_weight(G)
        self.next_sleeper = next(self.sleepers, None)
        self.tidy_every = self.tidy_at = 8 * (len(G.costs) + len(nodes))

    def next_event(self, limit: int | None) -> Entry | None:
        """Take the earliest true event, unless there is none up to the limit."""
        queue = self.queue
        while True:
            sleeper = self.next_sleeper
            if sleeper and (not queue or sleeper[0] <= queue[0][0]):
                self._wake(limit)
            if not queue or (limit is not None and queue[0][0] > limit):
                return None
            entry = heappop(queue)
            tree: Tree | None = entry[2]
            if tree is None:
                if event := self._enter_free_blossom(entry):
                    return event
            elif (events := tree.events) and entry is events[0]:
                heappop(events)
                while events and not _is_true(events[0]):
                    heappop(events)
                if events:
                    heappush(queue, events[0])
                if _is_true(entry):
                    return entry

    def _wake(self, limit: int | None) -> None:
        """Bring in the edges that could be tight by the time of the first entry."""
        nodes, queue, sleeper = self.nodes, self.queue, self.next_sleeper
        while sleeper:
            w, i, j = sleeper
            if (queue and w > queue[0][0]) or (limit is not None and w > limit):
                break
            self.admit(nodes[i], nodes[j], 2 * w)
            sleeper = next(self.sleepers, None)
        self.next_sleeper = sleeper

    def admit(self, u: Node, x: Node, w: int) -> None:
        """Start to watch an edge, whose doubled weight is not below its load."""
        u.edges.append((x, w))
        x.edges.append((u, w))
        if u.tree:
            self.scan_even(u, ((x, w),))
        elif x.tree:
            self.scan_even(x, ((u, w),))

    def scan_even(self, u: Node, edges: Iterable[tuple[Node, int]]) -> None:
        """Note when these edges of an even node turn tight. O(log n) for each."""
        tree: Tree = u.tree  # type: ignore[assignment]
        own, offset, order, events = u.part, u.offset, self.order, tree.events
        first = events[0] if events else None
        for x, w in edges:
            part = x.part
            if part is own:
                continue
            gap = w - offset - x.offset
            if x.tree:
                rank = next(order) if x.tree is tree else -next(order)
                heappush(events, (gap >> 1, rank, tree, u, x, w))
            elif part.blossom:
                if x.key is None or gap < x.key[0]:
                    x.key = key = (gap, next(order), u, x, w)
                    heappush(part.keys, key)
                    if part.sign == FREE and part.keys[0] is key:
                        self.watch_free_blossom(part)
            elif part.sign == FREE:
                heappush(events, (gap - part.offset, next(order), tree, u, x, w))
        if events and events[0] is not first:
            heappush(self.queue, events[0])

    def scan_free_node(self, x: Node) -> None:
        """Note when each even neighbour reaches a single free node."""
        dual = x.offset + x.part.offset
        for u, w in x.edges:
            if tree := u.tree:
                entry = (w - u.offset - dual, next(self.order), tree, u, x, w)
                heappush(tree.events, entry)
                if tree.events[0] is entry:
                    heappush(self.queue, entry)

    def find_keys(self, nodes: Iterable[Node]) -> list[Key]:
        """Give each node its best edge to an even node, and return them as a heap."""
        keys = []
        for x in nodes:
            best, least, weight = None, 0, 0
            for u, w in x.edges:
                if u.tree and (best is None or w - u.offset < least):
                    best, least, weight = u, w - u.offset, w
            if best:
                x.key = (least - x.offset, next(self.order), best, x, weight)
                keys.append(x.key)
            else:
                x.key = None
        heapify(keys)
        return keys

    def watch_free_blossom(self, part: Part) -> None:
        if part.keys:
            key = part.keys[0]
            time = key[0] - part.offset
            heappush(self.queue, (time, next(self.order), None, None, part, key))

    def watch_odd_blossom(self, part: Part) -> None:
        if (blossom := part.blossom) and (tree := part.tree):
            time = blossom.pi_2x + part.offset
            entry = (time, next(self.order), tree, None, part, blossom)
            heappush(tree.events, entry)
            if tree.events[0] is entry:
                heappush(self.queue, entry)

    def _enter_free_blossom(self, entry: Entry) -> Entry | None:
        """The edge behind a free blossom's entry, if it is still the best and true.

        A key goes wrong only when its even end's tree is taken down. So a node is
        scanned again at most once between two augmentations.
        """
        time, order, _, _, part, key = entry
        keys = part.keys
        if part.sign != FREE or not keys or keys[0] is not key:
            return None
        gap, _, u, x, w = key
        if time != gap - part.offset:
            return None
        current = x.key is key and x.part is part
        if current and u.tree and gap == w - u.offset - x.offset:
            return time, order, u.tree, u, x, w
        heappop(keys)
        if current:
            for fresh in self.find_keys([x]):
                heappush(keys, fresh)
        self.watch_free_blossom(part)
        return None

    def tidy(self) -> None:
        """Now and then, start afresh, so that dead entries take O(m) memory at most."""
        if (now := next(self.order)) < self.tidy_at:
            return
        self.tidy_at = now + self.tidy_every
        self.queue.clear()
        for v in self.nodes:
            v.key, v.part.keys = None, []
            if v.part.tree:
                v.part.tree.events.clear()
        for v in self.nodes:
            if v.tree:
                self.scan_even(v, v.edges)
            elif v.part.sign == ODD and v is v.part.base:
                self.watch_odd_blossom(v.part)


def _is_true(entry: Entry) -> bool:
    """Whether an entry of a living tree still describes what will happen."""
    time, _, _, u, x, w = entry
    if u is None:
        return x.blossom is w and x.sign == ODD
    part: Part = x.part
    gap: int = w - u.offset - x.offset
    if x.tree:
        return part is not u.part and gap >> 1 == time
    return part.sign == FREE and gap - part.offset == time

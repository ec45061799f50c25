"""What an event does: grow a tree, shrink, deshrink, or augment."""

from heapq import heapify

from blossomspec.paper.state import Kind
from blossomspec.question.instance import Instance

from .agenda import Agenda
from .structures import EVEN, FREE, ODD, Blossom, Entry, Link, Node, Part, Tree


class Forest:
    """One tree for each unmatched node, all growing under one clock."""

    def __init__(self, G: Instance) -> None:
        self.nodes = [Node(v) for v in G.V]
        for v in self.nodes:
            v.tree = v.part.tree = Tree(v.part)
        self.agenda = Agenda(G, self.nodes)
        first = self.agenda.next_sleeper
        self.clock = min(0, first[0]) if first else 0
        self.size = 0

    def handle(self, event: Entry) -> Kind | None:
        """Act on an event. Growing a tree is no step of the paper's, and gives None."""
        self.clock, _, tree, u, x, _ = event
        if u is None:
            self.deshrink(x, tree)
            return "deshrink"
        if x.tree is None:
            self.grow(tree, u, x)
            return None
        if x.tree is tree:
            self.shrink(tree, u, x)
            return "shrink"
        self.augment(u, x)
        return "augment"

    def grow(self, tree: Tree, u: Node, x: Node) -> None:
        """The free part of x turns odd, and its partner even."""
        part = x.part
        partner: Part = part.mate.part  # type: ignore[union-attr]
        self._make_odd(part, tree, (u, x))
        self._make_even(partner, tree)
        tree.parts += (part, partner)
        for v in partner.nodes:
            self.agenda.scan_even(v, v.edges)

    def _make_odd(self, part: Part, tree: Tree, entry: Link) -> None:
        """From free to odd, in O(log n) however large the part is."""
        part.sign, part.tree, part.entry = ODD, tree, entry
        part.offset += self.clock
        if part.blossom:
            self.agenda.watch_odd_blossom(part)

    def _make_even(self, part: Part, tree: Tree) -> None:
        """The nodes must be scanned anyway, so they take over the part's offset."""
        shift = part.offset + (part.sign - 1) * self.clock
        part.sign, part.tree, part.offset = EVEN, tree, 0
        if part.blossom:
            part.blossom.pi_2x += shift
            part.keys = []
        for v in part.nodes:
            v.offset += shift
            v.tree = tree

    def shrink(self, tree: Tree, u: Node, x: Node) -> None:
        """Merge the cycle that the edge closes. The largest child's nodes stay put."""
        links = cycle_through(u, x)
        cycle = [tail.part for tail, _ in links]
        base, mate = cycle[0].base, cycle[0].mate
        newly_even: list[Node] = []
        heir = cycle[0]
        for child in cycle:
            if child.sign == ODD:
                self._make_even(child, tree)
                newly_even += child.nodes
            if child.blossom:
                child.blossom.pi_2x += self.clock
                if len(child.nodes) > len(heir.nodes):
                    heir = child
        heir.blossom = Blossom(cycle, links, heir, -self.clock)
        heir.base, heir.mate = base, mate
        for child in cycle:
            if child is not heir:
                child.tree = None
                heir.nodes += child.nodes
                for v in child.nodes:
                    v.part = heir
        for v in newly_even:
            self.agenda.scan_even(v, v.edges)

    def deshrink(self, part: Part, tree: Tree) -> None:
        """Open an odd blossom. The even way round its cycle stays in the tree."""
        entry, base, mate = part.entry, part.base, part.mate
        cycle, links = self._open(part)
        first = cycle.index(base.part)
        cycle, links = cycle[first:] + cycle[:first], links[first:] + links[:first]
        last = cycle.index(entry[1].part)
        if last % 2:
            cycle, last = cycle[:1] + cycle[:0:-1], len(cycle) - last
            links = [(head, tail) for tail, head in reversed(links)]
        cycle[0].base, cycle[0].mate = base, mate
        for a, b in links[1::2]:
            _match(a, b)
        for i in range(0, last + 1, 2):
            tail, head = links[i]
            self._make_odd(cycle[i], tree, entry if i == last else (head, tail))
        tree.parts += cycle[: last + 1]
        for child in cycle[last + 1 :]:
            self._watch_free(child)
        for child in cycle[1:last:2]:
            self._make_even(child, tree)
        for child in cycle[1:last:2]:
            for v in child.nodes:
                self.agenda.scan_even(v, v.edges)

    def _open(self, part: Part) -> tuple[list[Part], list[Link]]:
        """Turn an odd blossom's children into free parts."""
        blossom: Blossom = part.blossom  # type: ignore[assignment]
        offset = part.offset - self.clock
        part.blossom = blossom.heir_blossom
        del part.nodes[blossom.heir_size :]
        for child in blossom.cycle:
            child.sign, child.tree, child.offset = FREE, None, offset
            if child is not part:
                for v in child.nodes:
                    v.part = child
            if not child.blossom:
                child.keys = []
                continue
            child.blossom.pi_2x -= offset
            if child is not part:
                child.keys = [v.key for v in child.nodes if v.key]
                heapify(child.keys)
        return blossom.cycle, blossom.links

    def _watch_free(self, part: Part) -> None:
        if part.blossom:
            self.agenda.watch_free_blossom(part)
        else:
            self.agenda.scan_free_node(part.base)

    def augment(self, u: Node, x: Node) -> None:
        """Flip the path between two roots, and take down those two trees alone."""
        freed: list[Part] = []
        were_even: list[Part] = []
        for near, far in ((u, x), (x, u)):
            tree: Tree = near.tree  # type: ignore[assignment]
            _flip_to_root(near, far)
            for part in tree.parts:
                if part.tree is tree:
                    if part.sign == EVEN:
                        for v in part.nodes:
                            v.tree = None
                        if part.blossom:
                            were_even.append(part)
                    part.offset += part.sign * self.clock
                    part.sign, part.tree = FREE, None
                    freed.append(part)
            tree.parts.clear()
            tree.events.clear()
        for part in were_even:
            part.keys = self.agenda.find_keys(part.nodes)
        for part in freed:
            self._watch_free(part)
        self.size += 1
        self.agenda.tidy()


def _match(a: Node, b: Node) -> None:
    a.part.base, a.part.mate = a, b
    b.part.base, b.part.mate = b, a


def _flip_to_root(near: Node, far: Node) -> None:
    """Match the even node `near` to `far`, and flip the tree's path above it."""
    while True:
        part = near.part
        above = part.mate
        part.base, part.mate = near, far
        if above is None:
            return
        odd = above.part
        near, far = odd.entry
        odd.base, odd.mate = far, near


def cycle_through(u: Node, x: Node) -> list[Link]:
    """The links of the cycle, from its top down to u, over to x, and up again.

    Both sides climb in turn, so the work is bounded by the length of the cycle.
    """
    ways: tuple[list[Link], list[Link]] = ([], [])
    at = [u.part, x.part]
    reached = {u.part: 0, x.part: 0}  # how many links it took to get there
    side = 0
    while True:
        part, way = at[side], ways[side]
        if part.mate:
            parent, child = part.mate.part.entry
            way += ((part.base, part.mate), (child, parent))
            at[side] = top = parent.part
            if top in reached:
                del ways[1 - side][reached[top] :]
                return [*((b, a) for a, b in reversed(ways[0])), (u, x), *ways[1]]
            reached[top] = len(way)
        side = 1 - side

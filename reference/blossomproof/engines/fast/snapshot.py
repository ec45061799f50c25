"""Reading the lazy state out in full, in O(n), without disturbing it."""

from blossomspec.exact import Number

from ..solution import Solution
from .structures import ODD, Blossom, Node, Part

Flat = list[tuple[Number, list[int], int | None]]


def solution_at(nodes: list[Node], clock: Number, scale: int) -> Solution:
    """The matching, and the transformation (12), in units of half a cost."""
    mate, barrier = [-1] * len(nodes), []
    y: list[Number] = []
    blossoms: Flat = []
    for v in nodes:
        part = v.part
        y.append(v.offset + part.offset + (part.sign - 1) * clock)
        if v is part.base:
            if part.mate:
                mate[v.number] = part.mate.number
            if part.sign == ODD:
                barrier.append(v.number)
            if part.blossom:
                pi_2x = part.blossom.pi_2x + part.offset + part.sign * clock
                _open_all(part, part.blossom, pi_2x, mate, blossoms)
    return Solution(mate, 2 * scale, 2 * clock, y, blossoms, barrier)


def _open_all(
    part: Part, outermost: Blossom, value: Number, mate: list[int], blossoms: Flat
) -> None:
    """Pair off the nodes inside a maximal blossom, and list the blossoms there."""
    place = {v: i for i, v in enumerate(part.nodes)}
    stack: list[tuple[Blossom, Number, Node, int, int | None]]
    stack = [(outermost, value, part.base, 0, None)]
    while stack:
        blossom, pi_2x, base, start, parent = stack.pop()
        cycle, links = blossom.cycle, blossom.links
        # Each child's nodes are one stretch of the part's list.
        starts, end, first = [], start + blossom.heir_size, 0
        for i, child in enumerate(cycle):
            if child is blossom.heir:
                low, high = start, start + blossom.heir_size
            else:
                low, high = end, (end := end + len(child.nodes))
            starts.append(low)
            if low <= place[base] < high:
                first = i
        bases = {first: base}
        for i in range(first + 1, first + len(cycle), 2):
            a, b = links[i % len(cycle)]
            mate[a.number], mate[b.number] = b.number, a.number
            bases[i % len(cycle)], bases[(i + 1) % len(cycle)] = a, b
        own = []
        for i, child in enumerate(cycle):
            if (
                inner := blossom.heir_blossom
                if child is blossom.heir
                else child.blossom
            ):
                stack.append((inner, inner.pi_2x, bases[i], starts[i], len(blossoms)))
            else:
                own.append(bases[i].number)
        blossoms.append((-2 * pi_2x, own, parent))

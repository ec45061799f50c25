"""From what the reader asks for to the next state, legal or not. The spec judges it."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NotRequired, TypedDict

import blossomproof as bp
from blossomproof.engines.shrunken import Forest, Link, OddSet, search
from blossomproof.pictures.moats import Ruler
from blossomspec.exact import Number, excerpt, parse_number, ratio
from blossomspec.paper.stage import Stage, once_per_stage
from blossomspec.paper.state import Kind, State
from blossomspec.question.instance import Edge, NodeSet, edge, inside

_FARTHEST = 10**6  # times the heaviest weight


class Move(TypedDict):
    """Any node of a blossom stands for it. `amounts` has one for each tree."""

    kind: Kind
    nodes: NotRequired[list[int]]
    amounts: NotRequired[list[str]]


@once_per_stage
def searched(s: Stage) -> tuple[Forest, list[OddSet]]:
    """The reference engine's search, from a state that it did not make itself.

    With it comes each node's maximal set, as that engine has it.
    """
    sets = {U: OddSet(U, Fraction(s.pi[U])) for U in s.Omega_max}
    top = [sets[U] for U in s.top]
    tight: dict[OddSet, list[Link]] = {U: [] for U in sets.values()}
    M: dict[OddSet, Link] = {}
    for e in s.tight_among(s.outer):
        for u, v in (e, e[::-1]):
            tight[top[u]].append((u, v))
            if e in s.M:
                M[top[u]] = u, v
    return search(tight, top, M, lambda count: 0), top


def changes(s: Stage, amounts: Sequence[Number]) -> dict[NodeSet, Number]:
    """How far each set moves, if the tree of `s.X[i]` moves by `amounts[i]`."""
    (forest, _), by_root = searched(s), dict(zip(s.X, amounts, strict=True))
    falling = {U.nodes: -by_root[root.nodes] for U, root in forest.S.items()}
    return falling | {U.nodes: by_root[root.nodes] for U, root in forest.T.items()}


def room(s: Stage, amounts: Sequence[Number], tree: int) -> Number | None:
    """How far one tree can go, while the others move as they do. None is no limit."""
    rate = changes(s, [i == tree for i in range(len(amounts))])
    fixed = changes(s, [x * (i != tree) for i, x in enumerate(amounts)])
    bounds = [s.pi[U] for U in s.blossoms if rate.get(U, 0) < 0]
    for e in s.outer:
        if (speed := sum(rate.get(s.top[v], 0) for v in e)) > 0:
            used = sum(fixed.get(s.top[v], 0) for v in e)
            bounds.append(ratio(s.slack(e) - used, int(speed)))
    return max(0, min(bounds)) if bounds else None


def parsed(texts: Sequence[str], s: Stage) -> list[Number]:
    farthest = _FARTHEST * Ruler(s.G).unit
    return [_amount(text, farthest) for text in texts]


def _amount(text: str, farthest: Number) -> Number:
    try:
        x = parse_number(text.strip() or "0", bp.Limits().digits)
    except ValueError:
        raise bp.InputError(
            f"{excerpt(text)} is no amount; write one such as 2, 2.5 or 7/3"
        ) from None
    if max(x, -x) > farthest:
        raise bp.InputError(f"{excerpt(text)} is too far to draw")
    return x


def after(s: Stage, move: Move) -> State:
    kind, picks = move["kind"], move.get("nodes", [])
    pairs, pi = set(s.M), dict(s.pi)
    sets = list(dict.fromkeys(s.top[v] for v in picks))
    if kind == "augment":
        pairs = _flipped(s, picks)
    elif kind == "shrink":
        if len(sets) < 2:
            raise bp.InputError("first pick the nodes of an odd cycle")
        pi[frozenset().union(*sets)] = 0
    elif kind == "deshrink":
        if len(sets) != 1 or len(sets[0]) == 1:
            raise bp.InputError("first pick one node, of the blossom to open")
        del pi[sets[0]]
    elif kind == "dual":
        for U, change in changes(s, parsed(move["amounts"], s)).items():
            pi[U] = ratio(pi[U] + change)
    return State(kind, tuple(sorted(pairs)), pi)


def path_edges(s: Stage, picks: list[int]) -> list[Edge]:
    """The path's edges. Picks that follow each other in a blossom are one visit."""
    visits = [list(nodes) for _, nodes in groupby(picks, s.top.__getitem__)]
    return [_link(s, left[-1], right[0]) for left, right in pairwise(visits)]


def _flipped(s: Stage, picks: list[int]) -> set[Edge]:
    if not (path := set(path_edges(s, picks))):
        raise bp.InputError("first pick the nodes of a path, from one end to the other")
    pairs = set(s.M ^ path)
    arrivals = [(s.top[v], v) for e in sorted(path - s.M) for v in e]
    for U, v in arrivals:  # it grows, as each blossom is turned from the outside in
        if len(U) > 1:
            arrivals += _turn(s, U, v, pairs)
    return pairs


def _link(s: Stage, u: int, v: int) -> Edge:
    """The edge that the reader must mean, between the maximal sets of u and v."""
    ends = {s.top[u], s.top[v]}
    between = (e for e in s.outer if {s.top[e[0]], s.top[e[1]]} == ends)
    meant = edge(u, v)
    return min(
        between, key=lambda e: (e not in s.M, s.slack(e), e != meant), default=meant
    )


def _turn(s: Stage, U: NodeSet, v: int, pairs: set[Edge]) -> list[tuple[NodeSet, int]]:
    """Pair off the parts of U but that of v. Return the parts that new pairs enter."""
    part = {u: P for P in s.parts[U] for u in P}
    between = [e for e in inside(U, s.tight) if part[e[0]] != part[e[1]]]
    # Of two edges between the same parts, an old pair is the one to keep.
    named = {
        edge(min(part[a]), min(part[b])): (a, b)
        for a, b in sorted(between, key=s.M.__contains__)
        if part[v] not in (part[a], part[b])
    }
    # With the fewest new pairs, those that change form one path.
    best = bp.solve([(*ends, int(e not in s.M)) for ends, e in named.items()])
    chosen = {e for ends, e in named.items() if ends in best.pairs}
    pairs.difference_update(between)
    pairs.update(chosen)
    return [(part[u], u) for u in (v, *(u for e in sorted(chosen - s.M) for u in e))]

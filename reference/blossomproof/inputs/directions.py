"""The two ways between a pair of nodes: when they agree, and how they combine."""

from collections.abc import Callable, Container
from dataclasses import replace
from operator import add, gt, lt
from statistics import median_low

from blossomspec import InputError
from blossomspec.exact import excerpt, label_text

from ..bulk.columns import selected
from ..wording import counted
from .edges import Edges
from .options import Ambiguity, Options

ROUNDING = "the two halves differ only by rounding, so the upper one is used"
_COMBINE: dict[str, Callable[[int, int], int]] = {"min": min, "max": max}


def one_way_advice(options: Options) -> str:
    flag = options.offer(directed="mean")
    return f"combine the two directions with {flag} (or sum, min, max)"


def agreed(
    arcs: Edges,
    place: Callable[[int, int], str],
    options: Options,
    stored: Container[tuple[int, int]] | None,
    advice: str,
) -> Edges:
    """One half of a symmetric matrix, given both.

    A sparse matrix may hold a pair on either side, and names what it has `stored`. A
    dense one must hold each pair on both sides, unless one side is empty.
    """
    n, ends = len(arcs.labels), (arcs.tails, arcs.heads)
    weight = {u * n + v: w for u, v, w in zip(*ends, arcs.weights, strict=True)}
    has_both = any(map(lt, *ends)) and any(map(gt, *ends))
    # Near zero, rounding is as large as it is in a typical weight.
    usual = median_low(map(abs, arcs.weights[:: len(weight) // 100 + 1] or [0]))
    keep, notes = [], []
    for u, v, w in zip(*ends, arcs.weights, strict=True):
        back = weight.get(v * n + u)
        keep.append(u < v or back is None)
        if back == w or (
            back is None and not (has_both if stored is None else (v, u) in stored)
        ):
            continue
        # Weights of five or more decimals agree as far as a float32 can tell.
        if (
            back is not None
            and arcs.scale >= 10**5
            and abs(w - back) * 10**6 <= max(abs(w), usual)
        ):
            notes = [ROUNDING]
            continue
        a, b = ("no weight" if x is None else arcs.weight_text(x) for x in (w, back))
        upper, lower = (options.offer(triangle=half) for half in ("upper", "lower"))
        ways = one_way_advice(options), f"read one half with {upper} or {lower}", advice
        raise Ambiguity(
            f"the matrix is not symmetric: {place(u, v)} has {a}, but {place(v, u)} "
            f"has {b}; {'; or '.join(filter(None, ways))}"
        )
    tails, heads, weights = (selected(x, keep) for x in (*ends, arcs.weights))
    return replace(
        arcs, tails=tails, heads=heads, weights=weights, notes=arcs.notes + notes
    )


def combined(arcs: Edges, how: str) -> Edges:
    """One edge for each pair that has an arc both ways."""
    weight: dict[tuple[int, int], int] = {}
    for u, v, w in zip(arcs.tails, arcs.heads, arcs.weights, strict=True):
        if weight.setdefault((u, v), w) != w:
            tail, head = (excerpt(label_text(arcs.labels[x])) for x in (u, v))
            raise InputError(
                f"the directed edge from {tail} to {head} has two weights; keep one"
            )
    tails, heads, weights = list[int](), list[int](), list[int]()
    edges = replace(arcs, tails=tails, heads=heads, weights=weights)
    edges.scale *= 1 + (how == "mean")
    combine, lone = _COMBINE.get(how, add), 0
    for (u, v), w in weight.items():
        if (v, u) not in weight:
            lone += 1
        elif u < v:
            tails.append(u)
            heads.append(v)
            weights.append(combine(w, weight[v, u]))
    edges.notes.append(
        f"each pair weighs the {how} of its two directions"
        + f"; left out {counted(lone, 'directed edge')} whose reverse is missing"
        * bool(lone)
    )
    edges.remarks["one-way"] = lone
    return edges

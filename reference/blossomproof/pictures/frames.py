"""A run as the data that the player draws: one frame for each step."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations, starmap
from math import dist
from typing import Any

from blossomspec import CLAIMS, InputError, Instance
from blossomspec.errors import Failure
from blossomspec.exact import Number
from blossomspec.paper.claim import Refuted
from blossomspec.paper.judge import Judge, Outcome
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import State
from blossomspec.question.instance import Edge, NodeSet, inside

from ..inputs.edges import Point
from ..wording import printable, readable
from .moats import Ruler, moats
from .narration import made_tight, sentence
from .placement import arranged, fitted, outline

MAX_NODES = 120
_ROOMY_NODES, _ROOMY_EDGES = 16, 40  # beyond these, values and slack edges are clutter
_RADIUS = 23  # of a node that holds its name and its value
_RATIO = re.compile(r"\b[0-9]{1,99}/[1-9][0-9]{0,99}\b")

Data = dict[str, Any]


def refuse_to_draw(nodes: int) -> None:
    if nodes > MAX_NODES:
        raise InputError(
            f"the graph has {nodes:,} nodes, and the limit for drawing is {MAX_NODES}; "
            "a trace of any size can be written with -o RUN.jsonl"
        )


class Canvas:
    """The parts of the picture that no step changes.

    It spans the nodes, and any `corners`. Nodes are dots, unless it is roomy.
    """

    def __init__(
        self,
        G: Instance,
        positions: Sequence[Point] | None,
        corners: Sequence[Point] = (),
    ) -> None:
        refuse_to_draw(n := len(G.V))
        self.G, self.ruler = G, Ruler(G)
        self.width = 500 if n <= 9 else 700 if n <= _ROOMY_NODES else 940
        spots, self.height = fitted(
            [*(positions or arranged(G)), *corners], self.width, self.width * 0.7
        )
        self.at, self.corners = spots[:n], spots[n:]
        self.moats = moats(G, self.at, self.ruler) if positions else None
        self.is_roomy = not (n > _ROOMY_NODES or self.moats or corners) and all(
            gap > 2 * _RADIUS for gap in starmap(dist, combinations(self.at, 2))
        )
        self.edge_number = {e: i for i, e in enumerate(G.w)}

    def data(self) -> Data:
        G = self.G
        is_complete = 2 * len(G.w) == len(G.V) * (len(G.V) - 1)
        return {
            "width": self.width,
            "height": round(self.height),
            "corners": self.corners,
            "moats": self.moats,
            "radius": _RADIUS * self.is_roomy,
            "isComplete": is_complete,
            "maximize": G.maximize,
            "showWeights": len(G.V) <= _ROOMY_NODES,
            "showAllEdges": len(G.w) <= _ROOMY_EDGES
            and not (self.moats and is_complete),
            "nodes": [[printable(G.name(v)), *self.at[v]] for v in G.V],
            "edges": [[u, v, readable(G.signed(w))] for (u, v), w in G.w.items()],
        }

    def frame(self, s: Stage, text: str, outcomes: dict[str, Outcome]) -> Data:
        number, singles = self.edge_number, [frozenset([v]) for v in s.V]
        frame = {
            "kind": s.kind,
            "text": printable(text),
            "clock": readable(s.pi_max),
            "matched": [number[e] for e in sorted(s.M)],
            "tight": [number[e] for e in s.tight],
            "changed": [number[e] for e in _changed(s)],
            "pi": [readable(s.pi[U]) for U in singles],
            "piStar": list(map(readable, s.pi_star)),
            "widths": [self.ruler(s.pi[U]) for U in singles],
            "blossoms": [self._blossom(s, U) for U in s.blossoms],
            "claims": {id: _word(x) for id, x in outcomes.items()},
            "failures": failures(s, outcomes),
        }
        # A dual step shows the sets that it moved.
        return frame | sides(s, s.before if s.kind == "dual" else s)

    def _blossom(self, s: Stage, U: NodeSet) -> Data:
        levels = max(len(s.chain[v]) - s.chain[v].index(U) for v in U) - 1
        blossom = {
            "nodes": sorted(U),
            "pi": readable(s.pi[U]),
            "width": self.ruler(s.pi[U]),
            "level": levels,
        }
        if self.moats:
            return blossom
        # Where values are shown, each level leaves room for one.
        reach = _RADIUS + 26 * levels - 15 if self.is_roomy else 9 + 5 * levels**0.7
        path = outline(U, self.at, s.tight, reach)
        return blossom | {"reach": round(reach, 1), "path": path}


def sides(s: Stage, forest: Stage) -> Data:
    """For each node and each blossom of s: 1 if it is in 𝒯, and −1 if it is in 𝒮."""

    def side(U: NodeSet) -> int:
        # While a walk joins X to X, the paper defines neither 𝒮 nor 𝒯.
        return 0 if forest.has_walk else forest.direction(U)

    return {
        "side": [side(frozenset([v])) for v in s.V],
        "blossomSide": list(map(side, s.blossoms)),
    }


def _changed(s: Stage) -> list[Edge]:
    """The edges that a step flipped, made tight, or shrank."""
    if s.kind == "dual":
        return made_tight(s)
    if s.kind == "shrink":
        return s.tight_among(inside(s.added[0], s.before.outer))
    return s.flipped


def _word(outcome: Outcome) -> str:
    if isinstance(outcome, Failure):
        return "fails" if outcome.refuted else "breaks"
    return outcome


def failures(s: Stage, outcomes: dict[str, Outcome]) -> Data:
    """For each claim at fault, its message and each line of its proof that is false."""
    found: Data = {}
    for id, outcome in outcomes.items():
        if isinstance(outcome, Failure):
            found[id] = {"message": _in_decimals(outcome.message, s.G), "lines": []}
            for number, step in enumerate(CLAIMS[id].proof, 1):
                try:
                    if s.kind in step.after:
                        step.check(s)
                except Refuted:
                    found[id]["lines"].append([step.name, number, step.title])
    return found


def _in_decimals(message: str, G: Instance) -> str:
    """With numbers as the picture has them, unless a label could be taken for one."""
    if not any("/" in G.name(v) for v in G.V):
        message = _RATIO.sub(lambda ratio: readable(Fraction(ratio[0])), message)
    return printable(message)


class Film:
    """Every claim is examined at every step, and a failure is shown, not raised."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.judge = canvas, Judge(canvas.G)
        self.frames: list[Data] = []
        self.weights: dict[int, Number] = {}
        self.refuted: dict[str, int] = {}  # the step at which a claim first failed

    def record(self, s: Stage, outcomes: dict[str, Outcome]) -> None:
        """Add the stage that the judge has just examined."""
        self.weights[len(s.M)] = s.G.signed(s.weight)
        text = sentence(s, of_moats=bool(self.canvas.moats))
        frame = self.canvas.frame(s, text, outcomes)
        fails = (id for id, word in frame["claims"].items() if word == "fails")
        self.refuted = dict.fromkeys(fails, s.number) | self.refuted
        self.frames.append(frame | {"refuted": self.refuted})

    def data(self) -> Data:
        claims = (CLAIMS[id] for id in self.judge.checks)
        return self.canvas.data() | {
            "frames": self.frames,
            "curve": _curve(list(self.weights.values())),
            "claims": {claim.id: [claim.name, claim.title] for claim in claims},
        }


def film(G: Instance, run: Iterable[State], positions: Sequence[Point] | None) -> Data:
    whole = Film(Canvas(G, positions))
    for state in run:
        whole.record(*whole.judge.examine(state))
    return whole.data()


def _curve(weights: list[Number]) -> list[tuple[str, float]]:
    """Each weight as text, and as a share of the range, which no float overflows."""
    low, span = min(weights), max(weights) - min(weights) or 1
    return [(readable(w), round(float(Fraction(w - low) / span), 4)) for w in weights]

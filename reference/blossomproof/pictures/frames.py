"""A run as the data that `player.js` draws: one frame for each step."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from blossomspec import CLAIMS, InputError, Instance
from blossomspec.errors import Failure
from blossomspec.exact import Number
from blossomspec.instance import NodeSet
from blossomspec.judge import Judge, Outcome
from blossomspec.stage import Stage
from blossomspec.state import State

from ..inputs.edges import Point
from ..wording import printable, readable
from .narration import sentence, users_weight
from .placement import arranged, fitted, outline

MAX_NODES = 120
_ROOMY_NODES, _ROOMY_EDGES = 16, 40  # beyond these, values and slack edges are clutter


class Canvas:
    """The parts of the picture that no step changes."""

    def __init__(self, G: Instance, positions: Sequence[Point] | None) -> None:
        n = len(G.V)
        if n > MAX_NODES:
            raise InputError(
                f"the graph has {n:,} nodes, and the limit for drawing is {MAX_NODES}; "
                "a trace of any size can be written with -o RUN.jsonl"
            )
        self.G, self.is_roomy = G, n <= _ROOMY_NODES
        self.radius = 23 if self.is_roomy else 11 if n <= 60 else 9
        self.width = 500 if n <= 9 else 700 if self.is_roomy else 940
        self.at, self.height = fitted(
            positions or arranged(G), self.width, self.width * 0.7
        )
        self.edge_number = {e: i for i, e in enumerate(G.w)}

    def data(self) -> dict[str, Any]:
        G, sign = self.G, -1 if self.G.maximize else 1
        return {
            "width": self.width,
            "height": round(self.height),
            "radius": self.radius,
            "showValues": self.is_roomy,
            "showAllEdges": len(G.w) <= _ROOMY_EDGES,
            "nodes": [[printable(G.name(v)), *self.at[v]] for v in G.V],
            "edges": [[u, v, readable(sign * w)] for (u, v), w in G.w.items()],
        }

    def frame(
        self, s: Stage, text: str, outcomes: dict[str, Outcome]
    ) -> dict[str, Any]:
        def side(U: NodeSet) -> int:
            # A dual step shows the sets that it moved. While a walk joins X to X, the
            # paper defines neither 𝒮 nor 𝒯.
            forest = s.before if s.kind == "dual" else s
            return 0 if forest.has_walk else forest.direction(U)

        number, singles = self.edge_number, [frozenset([v]) for v in s.V]
        return {
            "kind": s.kind,
            "text": printable(text),
            "clock": readable(s.pi_max),
            "matched": [number[e] for e in sorted(s.M)],
            "tight": [number[e] for e in s.tight],
            "changed": [number[e] for e in s.flipped],
            "pi": [readable(s.pi[U]) for U in singles],
            "piStar": list(map(readable, s.pi_star)),
            "side": list(map(side, singles)),
            "blossoms": [self._blossom(s, U) | {"side": side(U)} for U in s.blossoms],
            "claims": {id: _word(x) for id, x in outcomes.items()},
            "failures": {
                id: printable(x.message)
                for id, x in outcomes.items()
                if isinstance(x, Failure)
            },
        }

    def _blossom(self, s: Stage, U: NodeSet) -> dict[str, Any]:
        levels = max(len(s.chain[v]) - s.chain[v].index(U) for v in U) - 1
        # Where values are shown, each level leaves room for one.
        reach = self.radius + (26 * levels - 15 if self.is_roomy else 5 * levels**0.7)
        return {
            "nodes": sorted(U),
            "pi": readable(s.pi[U]),
            "level": levels,
            "reach": round(reach, 1),
            "path": outline(U, self.at, s.tight, reach),
        }


def _word(outcome: Outcome) -> str:
    if isinstance(outcome, Failure):
        return "fails" if outcome.refuted else "breaks"
    return outcome


def film(
    G: Instance, run: Iterable[State], positions: Sequence[Point] | None
) -> dict[str, Any]:
    """Every claim is examined at every step, and a failure is shown, not raised."""
    canvas, judge = Canvas(G, positions), Judge(G)
    frames, weights = [], {}
    for state in run:
        s, outcomes = judge.examine(state)
        weights[len(s.M)] = users_weight(s)
        frames.append(canvas.frame(s, sentence(s), outcomes))
    return canvas.data() | {
        "frames": frames,
        "curve": _curve(list(weights.values())),
        "claims": {id: [CLAIMS[id].name, CLAIMS[id].title] for id in judge.checks},
    }


def _curve(weights: list[Number]) -> list[tuple[str, float]]:
    """Each weight as text, and as a share of the range, which no float overflows."""
    low, span = min(weights), max(weights) - min(weights) or 1
    return [(readable(w), round(float(Fraction(w - low) / span), 4)) for w in weights]

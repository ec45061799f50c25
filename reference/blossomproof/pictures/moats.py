"""Whether dual values can be drawn to scale, as moats round the nodes."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import hypot
from typing import Any

from blossomspec import Instance
from blossomspec.exact import Number

from ..inputs.edges import Point

# All that lies within some distance of a point has this shape.
_NORMS: dict[str, Callable[[float, float], float]] = {
    "disc": hypot,
    "diamond": lambda x, y: abs(x) + abs(y),
}
_MISFIT = 0.02  # of the longest edge: room for rounded weights, and for a flat map


class Ruler:
    """Values as shares of the heaviest weight, since one may be beyond any float."""

    def __init__(self, G: Instance) -> None:
        self.unit = Fraction(max(map(abs, G.costs), default=0) or G.scale, G.scale)

    def __call__(self, x: Number) -> float:
        return float(f"{float(x / self.unit):.7g}")


def moats(G: Instance, at: Sequence[Point], ruler: Ruler) -> dict[str, Any] | None:
    """Their shape and scale, if each edge is drawn as long as it is heavy."""
    weights = list(map(ruler, G.w.values()))
    if sum(weights) <= 0:
        return None
    fits = []
    for shape, norm in _NORMS.items():
        lengths = [norm(at[u][0] - at[v][0], at[u][1] - at[v][1]) for u, v in G.w]
        scale = sum(lengths) / sum(weights)
        pairs = zip(lengths, weights, strict=True)
        misfit = max(abs(length - scale * w) for length, w in pairs)
        if misfit < _MISFIT * max(lengths):
            # On a line both shapes fit, and then the disc is the one meant.
            fits.append(
                (round(misfit / max(lengths), 4), shape != "disc", shape, scale)
            )
    return {"shape": min(fits)[2], "scale": round(min(fits)[3], 4)} if fits else None

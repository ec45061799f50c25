"""What a proof is about: a graph that lists its edges, or all pairs of some points."""

from collections.abc import Iterable

from blossomspec import (
    Certificate,
    Event,
    Goal,
    Instance,
    verify_certificate,
    verify_curve,
)
from blossomspec.claims.all_pairs import verify_points
from blossomspec.claims.all_pairs_curve import verify_points_curve
from blossomspec.exact import Number
from blossomspec.points.pairs import Points

Problem = Instance | Points


def verify(G: Problem, certificate: Certificate, goal: Goal | None = None) -> None:
    if isinstance(G, Points):
        verify_points(G, certificate, goal)
    else:
        verify_certificate(G, certificate, goal)


def verified_weights(G: Problem, events: Iterable[Event]) -> list[Number]:
    if isinstance(G, Points):
        return verify_points_curve(G, events)
    return verify_curve(G, events)

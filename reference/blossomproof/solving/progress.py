"""Telling a caller how far a run has come."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from blossomspec import InputError
from blossomspec.rules.reduced import Reduced

Progress = Callable[[int, int], object]  # the pairs so far, and the most there can be


def checked_progress(progress: Callable[..., object] | None) -> Callable[..., object]:
    if progress is None:
        return lambda *_: None
    if not callable(progress):
        raise InputError("progress must be a function, such as print")
    return progress


def shifted(progress: Progress, reduced: Reduced) -> Progress:
    """Reports on a reduced graph, as counts of the user's pairs."""
    forced, shift = len(reduced.rules.forced), reduced.shift
    return lambda *counts: progress(*(max(forced, x - shift) for x in counts))


def counting(run: Iterable[Any], nodes: int, progress: Progress) -> Iterator[Any]:
    """The same steps or events, with a report at each augmentation."""
    pairs = 0
    for step in run:
        if step.kind == "augment":
            progress(pairs := pairs + 1, nodes // 2)
        yield step

"""A run that is taken one step of the paper at a time, so that it can be watched."""

from collections.abc import Callable

from blossomspec.exact import Number
from blossomspec.paper.state import State

from .choice import Started


class StepwiseRun:
    """`watch` sees each state. Where to stop is decided by the engine's own γ."""

    def __init__(self, engine: Started, watch: Callable[[State], object]) -> None:
        self.engine, self.states, self.watch = engine, engine.states(), watch
        self.size, self.gamma, self.solution = 0, engine.gamma, engine.solution
        self.marginals: list[Number] = []
        watch(next(self.states))

    def advance(self, limit: Number | None = None) -> bool:
        while (limit is None or self.gamma <= limit) and (
            state := next(self.states, None)
        ):
            self.gamma = self.engine.gamma
            if limit is not None and self.gamma > limit:
                break  # `solution` takes this dual step back as far as the limit
            self.watch(state)
            if state.kind == "augment":
                self.size += 1
                self.marginals.append(self.gamma)
                return True
        return False

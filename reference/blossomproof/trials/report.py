"""What a stress test tried, when it found no fault."""

from dataclasses import dataclass, field

from blossomspec.exact import num

from ..wording import counted
from .events import EVENTS, Census
from .problem import Problem


@dataclass
class StressReport:
    """The result of a stress test that found no fault. Print it for a summary.

    `graphs` is the number of graphs that the solver answered correctly, and the largest
    had `nodes` nodes. For each hard event, such as a blossom being opened, `events`
    counts the graphs on which it occurs in our own engine, and `decisive` counts those
    whose optimal answer depends on it. If the solver gave traces, `skipped` counts, for
    each claim, the traces that were too large to check it on.
    """

    objective: str
    weights: tuple[int, int]
    seed: int
    graphs: int = 0
    nodes: int = 0
    events: dict[str, int] = field(default_factory=lambda: dict.fromkeys(EVENTS, 0))
    decisive: dict[str, int] = field(default_factory=lambda: dict.fromkeys(EVENTS, 0))
    skipped: dict[str, int] = field(default_factory=dict)
    _is_idle: bool = field(default=False, repr=False)  # no pair is ever worth forming

    def _add(self, problem: Problem, census: Census, skipped: list[str]) -> None:
        for id in skipped:
            self.skipped[id] = self.skipped.get(id, 0) + 1
        self.graphs, self.nodes = self.graphs + 1, max(self.nodes, problem.n)
        for event in EVENTS:
            self.events[event] += event in census.forced
            self.decisive[event] += event in census.decisive

    def __str__(self) -> str:
        low, high = map(num, self.weights)
        rows = [("Hard event", "Graphs", "Decides the answer")]
        rows += [("-" * 31, "-" * 7, "-" * 18)]
        rows += [
            (title, f"{self.events[x]:,}", f"{self.decisive[x]:,}" * (x != "tie"))
            for x, title in EVENTS.items()
        ]
        lines = [
            f"No fault found in {counted(self.graphs, 'graph')} of up to {self.nodes} "
            f"nodes, with weights from {low} to {high} and seed {self.seed}.",
            f"Objective: the {self.objective}.",
            "",
            *(f"{a:<31}  {b:>7}  {c:>18}".rstrip() for a, b, c in rows),
            "",
            "This is evidence, not a proof: another graph may still show a fault.",
        ]
        if self.skipped:
            lines.append(
                f"Skipped on {counted(max(self.skipped.values()), 'trace')}, as they "
                f"take exponential time: {', '.join(self.skipped)}."
            )
        if self._is_idle:
            lines.append(
                "With these weights no pair improves the total, so a solver that does "
                "nothing passes. Check whether you meant to maximise or to minimise."
            )
        elif not all(self.decisive.values()):
            lines.append(
                "Some of these events never affected the optimal answer, so a fault in "
                "them could be missed. Try more time, more nodes or a wider range of "
                "weights."
            )
        return "\n".join(lines)

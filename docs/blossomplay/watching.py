"""The reference solver's run on the reader's graph, and its proved answers."""

import shlex
from collections.abc import Callable
from functools import cached_property
from typing import Any

import blossomproof as bp
from blossomproof.cli.display import pair_rows, proved, terms
from blossomproof.cli.files import marked
from blossomproof.engines.reference import Edmonds
from blossomproof.pictures.frames import Film
from blossomproof.wording import counted, listed, printable, readable

from .question import FILE, Entry

Report = Callable[[str, int, int], None]  # what is being done, and how much of it


class Run:
    def __init__(self, question: Entry, report: Report) -> None:
        self.question, self.report = question, report

    @cached_property
    def film(self) -> Film:
        G, film = self.question.G, Film(self.question.canvas)
        for state in Edmonds(G).run():
            film.record(*film.judge.examine(state))
            doing = f"Checking step {len(film.frames)}"
            self.report(doing, len(state.pairs), len(G.V) // 2)
        return film

    @cached_property
    def curve(self) -> bp.Curve:
        return bp.curve(
            self.question.graph,
            maximize=self.question.maximize,
            engine="reference",
            progress=lambda *done: self.report("Proving every size", *done),
        )

    def data(self) -> dict[str, Any]:
        return {
            "film": self.film.data(),
            "claims": list(map(self._claim, self.film.judge.checks)),
            "weights": list(map(readable, self.curve.weights)),
            "plot": self.curve.to_svg(),
        }

    def _claim(self, id: str) -> tuple[str, str, str]:
        judge = self.film.judge
        if any(id in frame["failures"] for frame in self.film.frames):
            return id, "fails", "fails"
        if id in judge.skipped:
            return id, "skipped", "was skipped, as the graph is too large"
        if not judge.checks[id]:
            return id, "idle", "had nothing to check"
        return id, "holds", f"held at {counted(judge.checks[id], 'step')}"

    def pairs(self, size: int) -> dict[str, Any]:
        """The certificate is verified as it is handed out: as text."""
        graph, best = self.question.graph, self.curve.matching(size)
        certificate = best.certificate.to_json()
        bp.verify(graph, certificate)
        lines = [
            f"Objective: the {best.objective}.",
            f"{counted(size, 'pair')}, total weight {readable(best.weight)}.",
            *[f"Unmatched: {listed(best.unmatched, 50)}."] * bool(best.unmatched),
            *terms(graph),
        ]
        command = ["blossomproof", "verify", FILE, "certificate.json"]
        return {
            "rows": [list(map(printable, row)) for row in pair_rows(best)],
            "lines": list(map(printable, lines)),
            "verdict": proved(graph.doubts),
            "csv": marked(best.to_csv()),
            "certificate": certificate,
            "command": shlex.join(command + self.question.words),
        }

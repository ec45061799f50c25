"""The reader is the solver. A game is its list of moves, so undoing is forgetting."""

from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from functools import cached_property
from typing import Any

import blossomproof as bp
from blossomproof.engines.reference import Edmonds
from blossomproof.pictures.frames import Film, failures, sides
from blossomproof.pictures.moats import Ruler
from blossomproof.pictures.plot import ticks_over
from blossomproof.wording import printable, readable
from blossomspec.errors import Failure
from blossomspec.exact import Number
from blossomspec.paper.stage import Stage

from .hints import hint, name
from .moves import Move, after, parsed, room
from .question import Entry
from .reasons import RULES, reason


class Refused(Exception):
    """`failures` has the claims that the move would break, the reason's first."""

    def __init__(self, why: str, failures: dict[str, Any]) -> None:
        super().__init__(printable(why))
        self.failures = failures


def stage(film: Film) -> Stage:
    if film.judge.stage is None:
        raise ValueError("the film has no frame yet")
    return film.judge.stage


class Game:
    def __init__(self, question: Entry) -> None:
        self.question, self._moves = question, list[Move]()

    @cached_property
    def _films(self) -> list[Film]:
        """One for each position. A reader who only watches needs none."""
        start = Film(self.question.canvas)
        start.record(*start.judge.examine(next(Edmonds(self.question.G).run())))
        return [start]

    def after(self, moves: Sequence[Move]) -> Film:
        """The run so far. Only the moves that are new are judged."""
        for i, move in enumerate(moves):
            if self._moves[i : i + 1] != [move]:
                film = _played(self._films[i], move)
                self._films[i + 1 :], self._moves[i:] = [film], [move]
        return self._films[len(moves)]


def _forked(film: Film) -> Film:
    """One that can try a step, and leaves this one as it is."""
    other = copy(film)
    other.frames, other.weights = list(film.frames), dict(film.weights)
    other.judge = copy(film.judge)
    for field in ("stage", "checks", "failed"):  # all that a step changes in a judge
        setattr(other.judge, field, copy(getattr(film.judge, field)))
    return other


def _played(before: Film, move: Move) -> Film:
    if stage(before).kind == "stop":  # Any move is refused, whatever is picked.
        move = Move(kind="stop")
    film, state = _forked(before), after(stage(before), move)
    if move["kind"] == "dual" and state.pi == stage(before).pi:
        if stage(before).largest_alpha:
            raise bp.InputError("first set how far the trees move")
        raise bp.InputError(hint(stage(before))["nudge"].removesuffix("."))
    s, outcomes = film.judge.examine(state)
    if any(isinstance(outcomes[id], Failure) for id in RULES):
        why, broken = reason(s, move)
        others = {id: x for id, x in outcomes.items() if id not in broken}
        raise Refused(why, broken | failures(s, others))
    film.record(s, outcomes)
    if not s.has_walk:  # the reader needs the trees that will move next
        film.frames[-1] |= sides(s, s)
    return film


def trees(s: Stage) -> dict[str, Any]:
    """The roots, the largest common amount, and the stops of a slider."""
    alpha, still = s.largest_alpha, [0] * len(s.X)
    alone = [None if s.has_walk else room(s, still, i) for i in range(len(s.X))]
    return {
        "roots": [printable(name(s, U)) for U in s.X],
        "alpha": _text(alpha),
        "nudge": hint(s)["nudge"],
        "stops": _stops(s, [alpha]),
        "ownStops": _stops(s, [alpha, *alone]),
    }


def _stops(s: Stage, rooms: list[Number | None]) -> list[str]:
    """Round numbers, each room exactly, and some way beyond."""
    exact = [x for x in rooms if x]
    far = max(exact, default=Ruler(s.G).unit / 8)
    ticks = ticks_over(0, Fraction(3, 2) * far, 40)
    return list(map(readable, sorted({*ticks, *exact})))


def preview(film: Film, texts: list[str]) -> dict[str, Any]:
    """The picture that a dual step would leave. Nothing is judged yet."""
    s = stage(film)
    moved = Stage(s.G, after(s, Move(kind="dual", amounts=texts)), s)
    frame = film.canvas.frame(moved, "", {})
    return {"frame": frame | {key: film.frames[-1][key] for key in sides(s, s)}}


def farthest(film: Film, texts: list[str], tree: int) -> str | None:
    s = stage(film)
    return _text(0 if s.has_walk else room(s, parsed(texts, s), tree))


def _text(x: Number | None) -> str | None:
    return None if x is None else readable(x)

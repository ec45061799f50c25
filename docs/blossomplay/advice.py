"""What Hint says about a whole game, which may be over, or may have gone astray."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from blossomproof.wording import printable

from .challenges import Challenge
from .game import Game, stage
from .hints import hint, spelled_out
from .moves import Move


class Advice(TypedDict):
    """`text` spells out the move. `keep` counts the moves that are worth keeping."""

    nudge: str
    move: Move | None
    text: NotRequired[str]
    keep: NotRequired[int]


def advice(game: Game, moves: Sequence[Move], challenge: Challenge | None) -> Advice:
    film = game.after(moves)
    usual = hint(s := stage(film))
    found = Advice(nudge=usual["nudge"], move=usual["move"])
    faults = [i for i, frame in enumerate(film.frames) if frame["failures"]]
    if challenge and challenge.plan:
        if not _algorithm_wins(game, moves, challenge):
            found = _from_plan(game, moves, challenge)
    elif faults:
        # Frame i comes of move i, and is shown as step i + 1.
        found["keep"], cause = faults[0] - 1, f"A claim broke at step {faults[0] + 1}"
        if challenge:
            found["nudge"] = f"{cause}, so this run cannot solve the challenge."
            found["move"] = None
        else:
            warning = f"{cause}, so your pairs may not be the best."
            found["nudge"] = f"{warning} {found['nudge']}"
    if found["move"]:
        found["text"] = printable(spelled_out(s, found["move"]))
    return found


def _algorithm_wins(game: Game, moves: Sequence[Move], challenge: Challenge) -> bool:
    """Whether the algorithm's own moves would reach the goal from here."""
    ahead = list(moves)
    while not challenge.goal(film := game.after(ahead)):
        if not (move := hint(stage(film))["move"]):
            return False
        ahead.append(move)
    return True


def _from_plan(game: Game, moves: Sequence[Move], challenge: Challenge) -> Advice:
    """The worked answer's next move, or else the way back to that answer."""
    plan, worked = challenge.plan, Game(game.question)
    stages = [stage(worked.after(plan[:i])) for i in range(len(plan))]
    for made in range(len(moves), 0, -1):
        s = stage(game.after(moves[:made]))
        if ahead := [i for i, t in enumerate(stages) if (t.M, t.pi) == (s.M, s.pi)]:
            break
    else:
        made, ahead = 0, [0]
    if made == len(moves):
        return Advice(nudge=challenge.advice, move=plan[ahead[0]])
    over = "The run is over. " * (stage(game.after(moves)).kind == "stop")
    nudge = f"{over}You left the worked answer at step {made + 2}. {challenge.advice}"
    return Advice(nudge=nudge, move=None, keep=made)

"""Tasks for the reader. Each goal is read off the frames that the spec has judged."""

from collections.abc import Callable
from dataclasses import dataclass

from blossomproof.pictures.frames import Film

from . import examples
from .gallery import SIX_POINTS, board, edge_list
from .moves import Move


def finished_cleanly(film: Film) -> bool:
    frames = film.frames
    return frames[-1]["kind"] == "stop" and not any(x["failures"] for x in frames)


def is_worse_than_best(film: Film) -> bool:
    return "theorem-7" in film.refuted


def opened_a_moat(film: Film) -> bool:
    """To open a blossom that never had a moat is no feat."""
    dug: set[tuple[int, ...]] = set()
    for frame in film.frames:
        present = {tuple(b["nodes"]): b["pi"] for b in frame["blossoms"]}
        if dug - present.keys():
            return True
        dug.update(U for U, pi in present.items() if pi != "0")
    return False


@dataclass(frozen=True)
class Challenge:
    """With a `solution`, the reader moves points, and the reference solver runs.

    Otherwise the reader is the solver. Hints follow `plan`, or else the algorithm.
    """

    title: str
    task: str
    table: str
    moral: str
    goal: Callable[[Film], bool] = finished_cleanly
    advice: str = ""
    plan: tuple[Move, ...] = ()
    solution: str = ""

    @property
    def miss(self) -> str:
        """For a run that has stopped short of the goal."""
        if self.goal is finished_cleanly:
            return "A claim broke on the way. Start again, and move all trees alike."
        return "Every matching on the way was the best of its size. Start again."


def _flip(*nodes: int) -> Move:
    return Move(kind="augment", nodes=list(nodes))


def _move(amounts: str) -> Move:
    return Move(kind="dual", amounts=amounts.split())


CHALLENGES = {
    "flip": Challenge(
        "Give up a pair",
        "Match all four points, and stop, with no claim broken. To begin, grow all "
        "moats until two touch: press Max, and then Move. Pick those two points, and "
        "press Flip path.",
        board("20,36 42,26 56,28 80,38"),
        "The cheapest pair is not one of the best two pairs, so a flip undid it.",
    ),
    "blossom": Challenge(
        "Shrink a blossom",
        "Match all six points, and stop. On the way, three moats will touch in a ring.",
        board("13,35 19,28 39,43 40,25 45,36 72,28"),
        "No moat in the ring could grow, so the ring got a moat of its own.",
    ),
    "open": Challenge(
        "Open a blossom",
        "Match all six points, and stop. A blossom will help at first, and then be in "
        "the way.",
        SIX_POINTS,
        "A blossom's moat may never be negative. At 0 it has to be opened.",
    ),
    "deshrink": Challenge(
        "Force a deshrink",
        "Here the solver moves, and you place the points. Drag them until its run "
        "gives a blossom a moat, and later opens that blossom.",
        board("24,43 34,16 42,37 48,30 54,37 84,22"),
        "A matched blossom that a tree reaches is in 𝒮, so its moat narrows to 0.",
        opened_a_moat,
        "The ring c, d, e is shrunk, and then matched to a. Its moat narrows only if "
        "another tree then reaches it. Bring f closer.",
        solution=SIX_POINTS,
    ),
    "uneven": Challenge(
        "End up worse than the best",
        "Move the trees unevenly, and reach a matching that is not the cheapest of its "
        "size. Every step must be legal.",
        board("20,30 32,35 50,20 62,36 82,27"),
        "Each step was legal, and the moats never overlapped. You broke only "
        "Condition 2, and without it Theorem 7 does not hold.",
        is_worse_than_best,
        "Tick “Each tree on its own”. Let the closest two points sit still, while the "
        "moat of a lonely point grows until it touches one.",
        (_move("0 0 0 0 21.9"), _flip(3, 4)),
    ),
    "figure-2": Challenge(
        "The paper's counterexample",
        "This is the paper's Figure 2. Reach four pairs that weigh more than 3, in "
        "legal steps.",
        edge_list(examples.FIGURE_2),
        "The unmatched nodes no longer had the largest π*, so Corollary 4 failed.",
        is_worse_than_best,
        "Match each a to its b. Then move the three trees so that the edge of weight 4 "
        "turns tight before the edge of weight 3.",
        (
            _flip(0, 1),
            _flip(3, 4),
            _flip(6, 7),
            _move("1 1 3"),
            _flip(2, 1, 0, 6, 7, 8),
        ),
    ),
    "barrier": Challenge(
        "Know when to stop",
        "These six nodes have no perfect matching. Go on until it is legal to stop.",
        edge_list(examples.BLOCKED),
        "Without s, the graph falls into three odd pieces, and s can serve only one.",
    ),
}

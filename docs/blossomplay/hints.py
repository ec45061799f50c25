"""What the reference solver would do next: first a nudge, and then the move."""

from typing import TypedDict

from blossomproof.engines.shrunken import first_cycle
from blossomproof.wording import readable
from blossomspec.paper.stage import Stage
from blossomspec.question.instance import NodeSet

from .moves import Move, searched

OVER = "The run is over. Press Undo to take back a move, or Start again."


class Hint(TypedDict):
    nudge: str
    move: Move | None


def hint(s: Stage) -> Hint:
    if s.kind == "stop":
        return Hint(nudge=OVER, move=None)
    forest, top = searched(s)
    walk, alpha = forest.walk, s.largest_alpha
    spent = [U for U in s.blossoms if U in s.S and not s.pi[U] and not s.has_walk]
    if cycle := first_cycle(walk, top):
        nudge = "Tight edges close a cycle with an odd number of nodes. Shrink it."
        return Hint(nudge=nudge, move=Move(kind="shrink", nodes=[u for u, _ in cycle]))
    if walk:
        nudge = (
            "A path of tight edges joins two unmatched nodes, and every second edge "
            "of it is matched. Flip it."
            if walk[1:]
            else "A tight edge joins two unmatched nodes. It is a path, so flip it."
        )
        if any(len(s.top[v]) > 1 for link in walk for v in link):
            nudge += " A blossom counts as one node."
        nodes = list(dict.fromkeys(v for link in walk for v in link))
        return Hint(nudge=nudge, move=Move(kind="augment", nodes=nodes))
    if spent:
        nudge = "A blossom in 𝒮 has no moat left, so nothing can move. Open it."
        return Hint(nudge=nudge, move=Move(kind="deshrink", nodes=[min(spent[0])]))
    if alpha is not None:
        nudge = "There is nothing to flip or shrink. Move all trees as far as they go."
        amounts = [readable(alpha)] * len(s.X)
        return Hint(nudge=nudge, move=Move(kind="dual", amounts=amounts))
    nudge = "Nothing would ever stop the trees, so no matching is larger."
    return Hint(
        nudge=f"{nudge if s.X else 'Every node is matched.'} You can stop.",
        move=Move(kind="stop"),
    )


def name(s: Stage, U: NodeSet) -> str:
    return s.name(U if len(U) > 1 else min(U))


def spelled_out(s: Stage, move: Move) -> str:
    """The move in words, for when it has been set up for the reader."""
    nodes, amounts = move.get("nodes", []), move.get("amounts", [])
    sets = list(dict.fromkeys(s.top[v] for v in nodes))
    names = [name(s, U) for U in sets]
    if move["kind"] == "augment":
        return f"The path is {'–'.join(names)}. It is picked, so press Flip path."
    if move["kind"] == "shrink":
        return f"The cycle is {'–'.join(names)}. It is picked, so press Shrink."
    if move["kind"] == "deshrink":
        return f"The blossom is {names[0]}. It is picked, so press Open."
    if move["kind"] == "stop":
        return "Press Stop."
    if len(set(amounts)) > 1:
        return f"The amounts are {', '.join(amounts)}. They are set, so press Move."
    return f"The amount is {amounts[0]}. It is set, so press Move."

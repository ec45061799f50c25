"""Plain words for a move that the spec has refused. They decide nothing."""

from blossomproof.wording import readable
from blossomspec.paper.stage import Stage

from .hints import name
from .moves import Move, parsed, path_edges


def reason(s: Stage, move: Move) -> str:
    picks = move.get("nodes", [])
    if s.kind == "stop":
        return "The run is over. Press Undo, or Start again."
    if move["kind"] == "augment":
        return _of_path(s, picks)
    if move["kind"] == "shrink":
        count = len({s.top[v] for v in picks})
        if count % 2 == 0:
            return f"A blossom has an odd number of parts, and you picked {count}."
        return "They must form a ring of tight edges, in which all but one are paired."
    if move["kind"] == "deshrink":
        width = readable(s.pi[s.top[picks[0]]])
        return (
            f"Its moat is still {width} wide. Only a blossom with none can be opened."
        )
    if s.has_walk:
        return "There is still a path to flip, or a cycle to shrink. That comes first."
    if move["kind"] == "dual" and any(x < 0 for x in parsed(move["amounts"], s)):
        return "A tree cannot move backwards."
    if s.largest_alpha == 0:
        return "A blossom in 𝒮 has no moat left. Open it first."
    if move["kind"] == "stop":
        return "The trees can still move, so there may be another pair to find."
    return (
        "That is too far: moats would overlap along an edge, or a blossom's would be "
        "negative. Max gives the room that there is."
    )


def _of_path(s: Stage, picks: list[int]) -> str:
    for e in path_edges(s, picks):
        if e not in s.G.w:
            return f"There is no edge {s.name(e)}. Pick the path's nodes in order."
        if gap := s.slack(e):
            return (
                f"{s.name(e)} is not tight: {readable(gap)} of it is not filled by "
                "moats. A path takes only tight edges, in the order of your picks."
            )
    for U in (s.top[picks[0]], s.top[picks[-1]]):
        if U in s.mate:
            return f"{name(s, U)} is matched. Both ends of the path must be unmatched."
    return "The path's edges must be unmatched and matched in turn."

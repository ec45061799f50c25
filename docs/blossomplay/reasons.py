"""The rule that a refused move breaks first, and that same rule in plain words."""

from typing import Any

from blossomproof.pictures.frames import failures
from blossomproof.wording import readable
from blossomspec import CLAIMS
from blossomspec.paper.claim import Refuted
from blossomspec.paper.judge import after_step
from blossomspec.paper.stage import Stage

from .hints import OVER, name
from .moves import Move, path_edges

# These say what a step is. A move may break any other claim, and stand.
RULES = ("laminar-family", "legal-steps", "matching")


def reason(s: Stage, move: Move) -> tuple[str, dict[str, Any]]:
    """The words, and the failure of just that line. The move would lead to `s`."""
    for id in RULES:
        for line in (x for x in CLAIMS[id].proof if s.kind in x.after):
            try:
                line.check(s)
            except Refuted as witness:
                failure = CLAIMS[id].failure(witness, after_step(s.number, s.kind))
                found = failures(s, {id: failure})
                found[id]["lines"] = [
                    x for x in found[id]["lines"] if x[0] == line.name
                ]
                return _in_words(line.name, s, move.get("nodes", [])), found
    raise ValueError("the move breaks no rule")


def _in_words(line: str, s: Stage, picks: list[int]) -> str:
    before = s.before
    match line:
        case "run_goes_from_start_to_stop":
            return OVER
        case "augment_flips_a_path":
            return _of_path(before, picks)
        case "sets_are_odd":
            count = len({before.top[v] for v in picks})
            return f"A blossom has an odd number of parts, and you picked {count}."
        case "shrink_merges_a_blossom":
            return (
                "The nodes must form a ring of tight edges, in which all but one are "
                "paired."
            )
        case "steps_keep_to_their_part" if s.kind == "deshrink":
            return (
                f"The blossom's moat is still {readable(before.pi[s.removed[0]])} "
                "wide. It can be opened only when that width is 0."
            )
        case "dual_step_raises_t_and_lowers_s" | "stop_is_final" if before.has_walk:
            return "There is still a path to flip or a cycle to shrink. Do that first."
        case "dual_step_raises_t_and_lowers_s":
            return "A tree cannot move backwards."
        case "dual_step_has_room":
            return _of_room(s)
        case "stop_is_final" if before.largest_alpha == 0:
            return "A blossom in 𝒮 has no moat left. Open it first."
        case "stop_is_final":
            return "The trees can still move, so there may be another pair to find."
    return "The move breaks the rule below."


def _of_room(s: Stage) -> str:
    fault = "two moats would overlap along an edge"
    for U in s.blossoms:
        if s.pi[U] < 0 and not s.before.pi[U]:
            return f"The blossom {s.name(U)} has no moat left. Open it first."
        if s.pi[U] < 0:
            fault = f"the moat of the blossom {s.name(U)} would be negative"
            break
    return f"That is too far, because {fault}. Press Max for the largest legal amount."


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

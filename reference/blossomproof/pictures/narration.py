"""One sentence on what a step did, worked out from the states on either side of it."""

from blossomspec.paper.claims.termination import barrier
from blossomspec.paper.graphs import neighbours, path_ends
from blossomspec.paper.stage import Stage
from blossomspec.question.instance import Edge

from ..wording import counted, listed, readable


def made_tight(s: Stage) -> list[Edge]:
    return [e for e in s.tight if s.before.slack(e)]


def sentence(s: Stage, of_moats: bool = False) -> str:
    """`of_moats` is for a picture that shows them, and a reader who is new to π."""
    if s.kind == "start":
        return (
            f"Nothing is matched, and every node starts with π = {readable(s.pi_max)}."
        )
    if s.kind == "dual":
        return _dual(s, of_moats)
    if s.kind == "augment":
        return _augment(s, "total " * (of_moats and len(s.M) > 1))
    if s.kind == "shrink":
        return (
            f"Tight edges close an odd cycle, so {s.name(s.added[0])} becomes one node."
        )
    if s.kind == "deshrink":
        return (
            f"Blossom {s.name(s.removed[0])} has π = 0 and cannot fall, so it is "
            "opened."
        )
    if not s.unmatched:
        return "Every node is matched, so the run is over."
    blocking = f"; {s.name(barrier(s))} is the barrier" if s.S else ""
    return f"Nothing limits α, so no matching is larger{blocking}."


def _dual(s: Stage, of_moats: bool) -> str:
    before = s.before
    rises = sorted({s.change(U) for U in before.T})
    if rises == [0]:
        return "A blossom in 𝒮 has π = 0 already, so α = 0 and nothing moves."
    up, down = "The values in 𝒯 rise", "those in 𝒮 fall"
    if of_moats:
        up, down = "The moats of 𝒯 (◇) grow", "those of 𝒮 (□) narrow"
    moves = f"{up} by α = {readable(s.alpha)}"
    if len(rises) > 1:
        moves = f"{up} unevenly, by {' or '.join(map(readable, rises))}"
        moves += "," * bool(before.S)
    moves += f" and {down} by as much" * bool(before.S)
    tight = list(map(s.name, made_tight(s)))
    spent = [s.name(U) for U in s.blossoms if U in before.S and not s.pi[U]]
    if tight:
        return (
            f"{moves}, until {listed(tight, 4)} {'are' if tight[1:] else 'is'} tight."
        )
    return f"{moves}, until {listed(spent, 2)} has π = 0." if spent else f"{moves}."


def _augment(s: Stage, total: str) -> str:
    around, path = neighbours(s.flipped), path_ends(s.flipped)[:1]
    while len(path) <= len(s.flipped):
        path += [v for v in around[path[-1]] if v not in path[-2:]]
    names = [s.name(v) for v in path]
    way = "–".join(names if len(names) <= 10 else [*names[:4], "…", *names[-4:]])
    weight = readable(s.G.signed(s.weight))
    action = f"Match {way}" if len(path) == 2 else f"Flip the path {way}"
    return (
        f"{action}, which makes {counted(len(s.M), 'pair')} of {total}weight {weight}."
    )

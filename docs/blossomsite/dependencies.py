"""Which statement uses which: the map of them all, and the neighbours of one."""

from collections.abc import Iterable, Iterator
from typing import Any

from blossomspec import CLAIMS
from blossomspec.paper.claim import Claim

from .listings import Stash

GOAL = CLAIMS["theorem-7"]
OTHERS = {
    "paper": "The paper's other statements",
    "cited": "What the paper cites",
    "ours": "What we add to the paper",
}
_LONGEST_OPEN = 6  # a longer list of neighbours would push the proof off the screen
_PLAIN = str.maketrans({"*": "&ast;"})


def is_numbered(claim: Claim[Any]) -> bool:
    return any(map(str.isdigit, claim.name))


def line_of_argument() -> list[Claim[Any]]:
    """The goal, what it uses, and the numbered statements that those rest on."""
    needed = [GOAL.id]
    for id in needed:
        needed += [x for x in CLAIMS[id].uses if x not in needed]
    kept = {*GOAL.uses, *(id for id in needed if is_numbered(CLAIMS[id]))}
    line: list[Claim[Any]] = []

    def add(claim: Claim[Any]) -> None:
        """A premise with no number comes just before its first use."""
        if claim.id in kept and claim not in line:
            for id in claim.uses:
                add(CLAIMS[id])
            line.append(claim)

    for claim in filter(is_numbered, CLAIMS.values()):
        add(claim)
    return line


def argument(stash: Stash) -> Iterator[str]:
    line = line_of_argument()
    yield from _map(line, line, "bp-map bp-argument", stash)


def others(stash: Stash) -> Iterator[str]:
    line = line_of_argument()
    for origin, summary in OTHERS.items():
        claims = [x for x in CLAIMS.values() if x.origin == origin and x not in line]
        yield stash(f"<details><summary>{summary}</summary>")
        yield from _map(claims, CLAIMS.values(), "bp-map", stash)
        yield stash("</details>")


def neighbours(claim: Claim[Any], stash: Stash) -> Iterator[str]:
    users = [
        x.id
        for x in CLAIMS.values()
        if claim.id in x.uses + x.hypothesis and x is not claim
    ]
    before = {"It uses": claim.uses}
    if claim.hypothesis:
        before["By induction, it assumes"] = claim.hypothesis
    yield stash('<div class="bp-neighbours" data-search-exclude>')
    for side in (before, {"It is used by": tuple(users)}):
        yield stash("<section>")
        for words, ids in side.items():
            if not ids:
                yield f"**{words} no other statement.**"
                continue
            count = f"{len(ids)} statement{'s' * (len(ids) > 1)}"
            state = " open" * (len(ids) <= _LONGEST_OPEN)
            yield stash(f"<details{state}><summary>{words} {count}</summary>")
            yield "\n".join(f"- {_named(CLAIMS[id])}" for id in ids)
            yield stash("</details>")
        yield stash("</section>")
    yield stash("</div>")


def _named(claim: Claim[Any]) -> str:
    return f"[{claim.name}]({claim.id}.md): {claim.title.translate(_PLAIN)}."


def _map(
    claims: list[Claim[Any]], among: Iterable[Claim[Any]], style: str, stash: Stash
) -> Iterator[str]:
    """A list of the claims, each with what it uses among those."""
    rows = []
    for claim in claims:
        uses = [f"[{x.mention}]({x.id}.md)" for x in among if x.id in claim.uses]
        listed = " and ".join(filter(None, [", ".join(uses[:-1]), *uses[-1:]]))
        rows.append(
            f"- {_named(claim)}" + f" <small>It uses {listed}.</small>" * bool(uses)
        )
    yield stash(f'<div class="{style}">')
    yield "\n".join(rows)
    yield stash("</div>")

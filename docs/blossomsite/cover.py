"""The README's picture: three moments of the home page's run.

To draw it again, in `docs`: python -m blossomsite.cover > assets/run.svg
"""

from collections.abc import Iterator

from blossomplay.board import SIZE
from blossomplay.gallery import TEN_POINTS
from blossomplay.question import Entry
from blossomproof.engines.reference import Edmonds
from blossomproof.wording import counted, readable
from blossomspec.paper.judge import Judge
from blossomspec.paper.stage import Stage

_STEPS = 3, 11, 13
_STYLE = (
    "text{font:5.4px sans-serif;text-anchor:middle;fill:#1d2327}"
    "circle,path{stroke:#1d2327;stroke-width:.35}"
    ".moat{fill:#dde7f0;stroke:#8894a0}.grows{fill:#c2ebe2;stroke:#00695c}"
    ".band{fill:#d9c9f0;stroke:none}.pair{stroke-width:1.3}"
    ".taken{fill:#1d2327}.free{fill:#fff}.rule{stroke:#ccd2d7}"
)


def cover() -> str:
    question = Entry.of(TEN_POINTS)
    G, (width, height) = question.G, SIZE
    at = [(x, height - y) for x, y in question.graph._read.positions or []]
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="204" '
        f'viewBox="0 0 {len(_STEPS) * (width + 6)} {height + 12}">',
        f'<style>{_STYLE}</style><rect width="100%" height="100%" rx="2" fill="#fff"/>',
    ]
    for s in map(Judge(G).observe, Edmonds(G).run()):
        if s.number in _STEPS:
            left = 3 + _STEPS.index(s.number) * (width + 6)
            parts += [f'<g transform="translate({left} 0)">', *_panel(s, at), "</g>"]
            parts += [f'<path class="rule" d="M{left - 3} 3v{height + 6}"/>'] * (
                left > 3
            )
    return "\n".join([*parts, "</svg>"])


def _panel(s: Stage, at: list[tuple[float, float]]) -> Iterator[str]:
    def disc(kind: str, v: int, radius: str) -> str:
        return (
            f'<circle class="{kind}" cx="{at[v][0]:g}" cy="{at[v][1]:g}" r="{radius}"/>'
        )

    for v in (v for v in s.V if len(s.top[v]) > 1):
        yield disc("band", v, readable(s.pi_star[v]))
    for v in s.V:
        kind = "grows" if v in s.unmatched else "moat"
        yield disc(kind, v, readable(s.pi[frozenset([v])]))
    for u, v in s.tight:
        kind = "pair" if (u, v) in s.M else "tight"
        yield '<path class="{}" d="M{:g} {:g}L{:g} {:g}"/>'.format(kind, *at[u], *at[v])
    for v in s.V:
        yield disc("free" if v in s.unmatched else "taken", v, "1.2")
    pairs = counted(len(s.M), "pair")
    says = f"The best {pairs.removeprefix('1 ')}: {readable(s.weight)}"
    yield f'<text x="{SIZE[0] / 2:g}" y="{SIZE[1] + 7}">{says}</text>'


if __name__ == "__main__":
    print(cover())

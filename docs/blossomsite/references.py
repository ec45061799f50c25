"""A reference such as (8) or (D) becomes a link, which shows its formula on hover."""

import re
from collections.abc import Callable
from functools import cache
from inspect import cleandoc

from blossomspec import CLAIMS

from .errors import SiteError
from .formulas import displayed

_TAGGED = re.compile(r"\$\$([^$]*\\tag\{(\w+)\}[^$]*)\$\$")
# A program is shown with its constraints.
_CONSTRAINTS = {"P": ("4", "5", "6", "7"), "D": ("8", "9", "10")}
_NOT_PROSE = (
    r"<(a|code|pre|math|svg|script|style|h\d)\b.*?</\1>"
    r'|<span class="bp-tag">.*?</span>|<[^>]*>'
)
_REFERENCE = re.compile(_NOT_PROSE + r"|(?<![\w)])\((\d{1,2}|[PD])\)", re.S)


@cache
def formulas() -> dict[str, tuple[str, str]]:
    """For each number, the claim that states the formula, and its TeX."""
    found: dict[str, tuple[str, str]] = {}
    for id, claim in CLAIMS.items():
        texts = [cleandoc(claim.statement), *(step.argument for step in claim.proof)]
        for tex, tag in _TAGGED.findall("\n".join(texts)):
            if tag in found:
                raise SiteError(f"the formula ({tag}) is stated twice")
            found[tag] = id, tex
    return found


def linked(html: str, address: Callable[[str], str]) -> str:
    """`address` leads from this page to a claim's."""
    used: dict[str, None] = {}

    def link(match: re.Match[str]) -> str:
        if (tag := match[2]) not in formulas():
            return match[0]
        used[tag] = None
        target = f"{address(formulas()[tag][0])}#formula-{tag}"
        return (
            f'<a class="bp-ref" href="{target}" aria-describedby="tip-{tag}">'
            f"({tag})</a>"
        )

    return _REFERENCE.sub(link, html) + "".join(map(_tip, used))


def _tip(tag: str) -> str:
    shown = (formulas()[x][1] for x in (tag, *_CONSTRAINTS.get(tag, ())))
    body = "".join(displayed(tex, is_target=False) for tex in shown)
    return (
        f'<div class="bp-tip" id="tip-{tag}" role="tooltip" data-search-exclude hidden>'
        f"{body}</div>"
    )

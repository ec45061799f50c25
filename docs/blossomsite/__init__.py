"""The Markdown extension that builds the site's pages from the spec and from real runs.

It renders `$…$` and `$$…$$`, and expands lines that start with `:::`. It is no part
of the public interface.
"""

from pathlib import Path
from typing import Any

from markdown import Extension, Markdown

from .claim_pages import check_pages
from .directives import Directives
from .formulas import Formulas


class Site(Extension):
    def __init__(self, **options: Any) -> None:
        self.config = {"root": [".", "the folder that holds docs/ and tests/"]}
        super().__init__(**options)

    def extendMarkdown(self, md: Markdown) -> None:
        root = Path(self.getConfig("root"))
        check_pages(root / "docs" / "claims")
        Formulas().extendMarkdown(md)
        # After fenced code is set aside, and before raw HTML is.
        md.preprocessors.register(Directives(md, root), "blossomsite", 22)


def makeExtension(**options: Any) -> Site:
    return Site(**options)

"""The copy button, with the browser's clipboard."""

import re

import pytest

from blossomsite.copying import typed
from tests.public import ROOT
from tests.site.pages import without_search
from tests.site.test_examples import BLOCK


@pytest.mark.parametrize(
    ("language", "block", "copied"),
    [
        ("console", "$ a 'x' > y\n# out\n> $ 5\n$ b\n...\n", "a 'x' > y\nb"),
        ("console", "$ a \\\n    --b\nout\n", "a \\\n    --b"),
        ("pycon", ">>> f(1,\n...   2)\n[1, ...]\n>>> x\n3\n", "f(1,\n  2)\nx\n"),
        ("pycon", ">>> if x:\n...     y\n1\n>>> z\n", "if x:\n    y\n\nz\n"),
        ("pycon", ">>> f()\nTraceback (most recent call last):\n...\nError\n", "f()\n"),
    ],
)
def test_only_what_is_typed_is_taken(language, block, copied):
    assert typed(language, block) == copied


def test_each_button_copies_its_commands_or_its_whole_file(address, page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    without_search(page)
    page.goto(f"{address}recipes/")
    blocks = BLOCK.findall((ROOT / "docs/recipes.md").read_text("utf-8"))
    assert {"console", "pycon", "csv"} <= {language for language, _, _ in blocks}
    buttons = page.get_by_title("Copy to clipboard").all()
    for button, (language, _, text) in zip(buttons, blocks, strict=True):
        button.click()
        copied = page.evaluate("navigator.clipboard.readText()")
        if language in ("console", "pycon"):
            # A line follows a prompt, or the backslash that ends the line before.
            wanted = re.findall(r"^(?:\$ |>>> |\.\.\. |(?<=\\\n))(.+)", text, re.M)
            assert [*filter(None, copied.splitlines())] == wanted
        else:
            assert copied == text.rstrip()

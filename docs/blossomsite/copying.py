"""What the copy button takes from a session: the input, with no prompt or output."""

import re
from doctest import DocTestParser
from html import escape, unescape

_SESSION = re.compile(
    r'(<div class="language-(console|pycon) highlight")(>.*?<code>(.*?)</code>)', re.S
)


def typed(language: str, text: str) -> str:
    if language == "console":
        return "\n".join(re.findall(r"^\$ ((?:.*\\\n)*.*)", text, re.M))
    # Python's prompt needs a blank line to end an indented block.
    sources = (example.source for example in DocTestParser().get_examples(text))
    return "".join(re.sub(r"(:\n.*)", r"\1\n", x, flags=re.S) for x in sources)


def marked(html: str) -> str:
    """Material's button copies `data-copy` where a block has it, and else the block."""

    def mark(match: re.Match[str]) -> str:
        text = typed(match[2], unescape(re.sub("<.*?>", "", match[4])))
        return f'{match[1]} data-copy="{escape(text)}"{match[3]}'

    return _SESSION.sub(mark, html)

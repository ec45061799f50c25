"""TeX to MathML at build time, so that a page needs no script to show a formula."""

import re
from xml.etree import ElementTree

from latex2mathml.converter import convert
from markdown import Extension, Markdown
from markdown.blockprocessors import BlockProcessor
from markdown.inlinepatterns import InlineProcessor
from markdown.treeprocessors import Treeprocessor

from .errors import SiteError

_PARTS = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2}

_AS_IN_TEX = (
    # Bars and slashes get no space round them, and a minus sign none after a relation.
    (
        r"<mo[^>]*>(&#x0007C;|&#x0002F;)</mo>",
        r'<mo stretchy="false" lspace="0" rspace="0">\1</mo>',
    ),
    (r"(&#x0003D;</mo>)<mo>(&#x02212;)", r'\1<mo form="prefix">\2'),
    (r"<msup>(<mi>G</mi>)<m[io]>(&#x02032;)</m[io]></msup>", r"\1<mtext>\2</mtext>"),
    (r"<m[io]>(log|&#x025B3;)</m[io]>", r'<mo lspace="0.17em" rspace="0.17em">\1</mo>'),
    (r"<mi>(&#x003A9;)", r'<mi mathvariant="normal">\1'),
    (r"<mo>(min|max)</mo>(?=<mi>)", r'<mo lspace="0" rspace="0.17em">\1</mo>'),
)


def mathml(tex: str, display: str = "inline") -> str:
    """latex2mathml passes much that is wrong in silence, so its output is checked."""
    bare = re.sub(r"\\[{}]", "", tex)
    try:
        result = convert(tex, display=display)
        tree = ElementTree.fromstring(result)
    except Exception as error:
        raise SiteError(f"the formula {tex!r} does not render: {error!r}") from None
    is_whole = bare.count("{") == bare.count("}") and all(
        len(node) == _PARTS.get(node.tag.partition("}")[2], len(node))
        for node in tree.iter()
    )
    if not is_whole or "\\" in "".join(tree.itertext()):
        raise SiteError(f"the formula {tex!r} has an unknown macro or a missing part")
    for pattern, replacement in _AS_IN_TEX:
        result = re.sub(pattern, replacement, result)
    return result


def displayed(tex: str, is_target: bool = True) -> str:
    tag = re.search(r"\\tag\{(\w+)\}", tex)
    number = f'<span class="bp-tag">({tag[1]})</span>' if tag else ""
    formula = mathml(tex.replace(tag[0], "") if tag else tex, "block")
    id = f' id="formula-{tag[1]}"' if tag and is_target else ""
    return f'<div class="bp-formula"{id}><div>{formula}</div>{number}</div>'


class _Inline(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[str, int, int]:  # type: ignore[override]
        # Punctuation stays on the formula's line.
        html = f'<span class="bp-inline">{mathml(m[1])}{m[2]}</span>'
        return self.md.htmlStash.store(html), m.start(), m.end()


class _Displayed(BlockProcessor):
    def test(self, parent: ElementTree.Element, block: str) -> bool:
        return block.strip().startswith("$$") and block.strip().endswith("$$")

    def run(self, parent: ElementTree.Element, blocks: list[str]) -> None:
        html = displayed(blocks.pop(0).strip()[2:-2])
        ElementTree.SubElement(parent, "p").text = self.parser.md.htmlStash.store(html)


class _NoRawTex(Treeprocessor):
    def run(self, root: ElementTree.Element) -> None:
        for node in root.iter():
            for text in (node.text if node.tag != "code" else None, node.tail):
                if text and re.search(r"\$|\\[a-zA-Z]", text):
                    raise SiteError(f"raw TeX is left in {text!r}")


class Formulas(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.inlinePatterns.register(_Inline(r"\$([^$]+)\$([.,;:)]*)", md), "tex", 185)
        md.parser.blockprocessors.register(_Displayed(md.parser), "tex", 79)
        md.treeprocessors.register(_NoRawTex(md), "no raw tex", 15)

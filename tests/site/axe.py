"""axe-core, the accessibility checker, run on what a tab shows now."""

from tests.public import ROOT
from tests.tools import missing

SCRIPT = ROOT / "docs/node_modules/axe-core/axe.min.js"
WCAG_A_AND_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]

_RUN = """async ([context, runOnly]) => {
  const options = { runOnly, resultTypes: ["violations"], preload: false };
  const { violations } = await axe.run(context, options);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}"""


def violations(tab, within="html", without=(), rules=WCAG_A_AND_AA):
    """A line for each fault. `within` is a CSS selector, and `without` has several."""
    if not SCRIPT.exists():
        missing("the tests of accessibility need `npm install --prefix docs`")
    if not tab.evaluate("'axe' in window"):
        tab.add_script_tag(path=SCRIPT)
    return tab.evaluate(_RUN, [{"include": [within], "exclude": [*without]}, rules])

"""The manual's figure for how often a guess is right."""

import json
from collections import Counter
from fractions import Fraction
from pathlib import Path

from tests.commands import run

FOLDER = Path(__file__).with_name("unseen_tables")
MEANT = json.loads((FOLDER / "expected.json").read_text("utf-8"))


def verdict(name):
    meant = MEANT[name]
    command = ["solve", str(FOLDER / name), "--json", *meant["flags"]]
    result = run(command, None)
    if result.exit_code:
        return "rightly refused" if meant["pairs"] is None else "refused"
    answer = json.loads(result.stdout)
    is_right = answer["size"] == meant["pairs"] and (
        # The labels round the total of distances, and we round each distance.
        abs(Fraction(answer["weight"]) - Fraction(meant["weight"])) < Fraction("1e-5")
    )
    return ("right" if is_right else "wrong") + ", warned" * ("doubts" in answer)


def test_the_manual_counts_the_verdicts():
    verdicts = {name: verdict(name) for name in MEANT}
    n = Counter(verdicts.values())
    page = " ".join((FOLDER.parents[2] / "docs/data.md").read_text("utf-8").split())
    assert (
        f"Of these, {n['right']} are read rightly, {n['right, warned']} rightly with a "
        f"warning, and {n['wrong, warned']} wrongly with a warning. Another "
        f"{n['refused'] + n['rightly refused']} are refused, of which "
        f"{n['rightly refused']} hold no weights."
    ) in page
    silent = [name for name in MEANT if verdicts[name] == "wrong"]
    assert silent == ["drill10.tsp", "drill12.tsp"] and f"the {len(MEANT)} tab" in page

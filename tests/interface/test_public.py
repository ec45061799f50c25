"""All that the command line does is open to a program, with or without the kernel."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import blossomproof as bp
from tests.commands import run

EDGES = [("a", "b", 2), ("b", "c", 1), ("c", "d", 2)]
# These hold wording and constants, and never solve or judge.
PRESENTATION = {"wording", "inputs.reading"}


@pytest.mark.parametrize(
    "path",
    sorted(Path(bp.__file__).parent.glob("cli/*.py")),
    ids=lambda path: path.name,
)
def test_the_command_line_uses_no_private_name(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level == 2:
            names = {alias.name for alias in node.names} - {"__version__"}
            assert (
                node.module in PRESENTATION if node.module else names <= {*bp.__all__}
            )
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
            assert not node.attr.startswith("_") or node.attr.endswith("__")


@pytest.mark.parametrize("engine", bp.ENGINES)
@pytest.mark.parametrize("call", [bp.solve, bp.curve, bp.trace])
def test_progress_ends_with_the_last_pair_and_can_end_the_run(call, engine):
    def finish(progress):
        result = call(EDGES, engine=engine, progress=progress)
        return list(result) if call is bp.trace else result

    told = []
    finish(lambda *report: told.append(report))
    assert told[-1] == (2, 2)
    with pytest.raises(ZeroDivisionError):
        finish(lambda *_: 1 / 0)
    with pytest.raises(bp.InputError, match="progress must be a function"):
        finish(True)


def test_a_result_s_other_forms():
    matching = bp.solve([("=a", "b", 1), ("b", "c", 5)], unmatched_cost=3)
    assert (matching.weight, matching.total, matching.engine) == (1, 4, "fast")
    assert matching.to_csv().splitlines()[1] == "'=a,b,1"
    assert bp.curve(EDGES).to_svg().count("</svg>") == 1
    assert len(list(bp.narrate(EDGES))) == len(list(bp.steps(EDGES)))
    assert "</html>" in "".join(bp.trace(EDGES, html=True))


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("pairs", "a,b\nc,d\n"),
        ("certificate", bp.solve(EDGES).certificate.to_json()),
        ("curve", bp.curve(EDGES).certificate.to_json()),
        ("trace", "".join(bp.trace(EDGES))),
    ],
    ids=lambda x: x[:5],
)
def test_evidence_of_each_kind(kind, text, tmp_path):
    (path := tmp_path / "answer").write_text(text)
    evidence = bp.Evidence(EDGES, path)
    verdict = evidence.judge()
    assert (evidence.kind, verdict.size, verdict.weight) == (kind, 2, 4)
    with pytest.raises(bp.InputError, match="open it again"):
        evidence.judge()
    with pytest.raises(bp.Violation):
        bp.Evidence([*EDGES, ("a", "d", 0)], path).judge()


def test_the_version_lists_the_engines():
    last = ", compiled" if "compiled" in bp.ENGINES else " (compiled is not installed)"
    assert run(["--version"]).output.endswith(f"Engines: reference, fast{last}\n")


WITHOUT_THE_KERNEL = """
import sys
sys.modules["blossomproof._kernel"] = None
import blossomproof as bp

edges = [(v, v + 1, v / 7) for v in range(2000)]
print(*bp.ENGINES, bp.solve(edges).engine, "sympy" in sys.modules)
try:
    bp.solve(edges, engine="compiled")
except bp.InputError as error:
    print(error)
"""


def test_without_the_kernel_fast_does_the_work():
    output = subprocess.check_output([sys.executable, "-c", WITHOUT_THE_KERNEL])
    assert output.decode().startswith(
        "reference fast fast False\nthe compiled engine is not installed"
    )

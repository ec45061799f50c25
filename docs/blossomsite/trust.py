"""What must be trusted for each kind of answer, counted from the files themselves."""

import ast
import re
from collections.abc import Iterable, Iterator
from importlib.util import resolve_name
from pathlib import Path

from . import lean
from .errors import SiteError

# Each kind of answer, and the modules of the spec whose word it rests on.
_DISTANCES = ("question.distances", "question.tsplib")
ANSWERS = {
    "The best pairs in a listed graph": ("verifiers.certificate",),
    "A curve for a listed graph": ("verifiers.curves.certificate",),
    "The best pairs of points": ("verifiers.surveys.all_pairs", *_DISTANCES),
    "A curve for points": ("verifiers.surveys.all_pairs_curve", *_DISTANCES),
    "The best pairs under rules": ("rules.reduced", "verifiers.certificate"),
    "A trace": ("verifiers.run",),
}
# What Lean's checker rests on besides Lean. All its other files are proved or checked.
LEAN = (
    "Statements",
    *(f"Check.{x}" for x in ["Json", "Blossoms", "States", "Formats", "Judge", "Main"]),
)
# The compiled checkers, and what hands them a proof, under reference/.
COMPILED = ("kernel/checker", "kernel/python/checker.cpp", "blossomproof/checking")
# What stands between the user and a verifier, under reference/.
AROUND = {
    "Applying a reading to a table": ("blossomproof/inputs/reader",),
    "Getting at the cells or edges of a file or an object": tuple(
        f"blossomproof/inputs/{x}" for x in ("formats", "objects")
    ),
    "What those share: the reading, exact weights, and the graph": (
        "blossomproof/inputs/*.py",
        "blossomproof/bulk",
    ),
    "Reading a stored graph": ("../spec/blossomspec/stored/graph.py",),
    "Converting it, where the C++ is installed": (
        "kernel/columns",
        "kernel/python/cells.cpp",
        "kernel/python/columns.cpp",
        "kernel/python/decimals.hpp",
        "kernel/python/objects.hpp",
    ),
    "Asking the verifier your question, and reporting its verdict": tuple(
        f"blossomproof/{x}"
        for x in ("api", "asking", "solving", "judging", "reports", "cli", "wording.py")
    ),
}


def imported(spec: Path, modules: Iterable[str]) -> list[Path]:
    """The files of these modules of the spec, and of all that they import."""
    names, files = [f"blossomspec.{module}" for module in modules], []
    for name in names:
        path = spec.joinpath(*name.split("."))
        path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
        if path.exists() and path not in files:
            files.append(path)
            package = ".".join(path.parent.relative_to(spec).parts)
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.ImportFrom) and node.level:
                    source = resolve_name(
                        "." * node.level + (node.module or ""), package
                    )
                    inner = [f"{source}.{alias.name}" for alias in node.names]
                    names += [source] if node.module else inner
    return sorted(files)


def table(root: Path) -> Iterator[str]:
    spec, package = root / "spec", root / "spec/blossomspec"
    second_opinion = "The best pairs, by [the small checker](checker.md)"
    rows, lists = [_row(second_opinion, [spec / "check.py"], "`spec/check.py`")], []
    in_lean = [lean.path(root, module) for module in LEAN]
    title = "Any listed graph, by [the proved checker](lean.md#the-proved-checker)"
    rows.append(_row(title, in_lean, "`Statements.lean`, and what reads the files"))
    title = "Any listed graph, by [the compiled checkers](compiled.md#the-checkers)"
    rows.append(_folders(root, title, COMPILED))
    for answer, modules in ANSWERS.items():
        files = imported(spec, modules)
        start = f"`{modules[0].replace('.', '/')}.py` and its imports"
        start += ", and the distances" * (modules[1:] == _DISTANCES)
        start += ", and the certificate's" * modules[0].startswith("rules")
        rows.append(_row(answer, files, start))
        names = (f"{x.relative_to(package).as_posix()} ({_lines(x)})" for x in files)
        lists.append(f"<p><b>{answer}:</b> {', '.join(names)}.</p>")
    yield _table("For this answer", rows)
    summary = "<summary>Each file under spec/blossomspec, with its lines</summary>"
    yield f"<details>{summary}{''.join(lists)}</details>"


def around(root: Path) -> str:
    return _table("For this job", [_folders(root, *job) for job in AROUND.items()])


def _folders(root: Path, title: str, names: Iterable[str]) -> str:
    paths = [x for name in names for x in (root / "reference").glob(name)]
    found = (x for path in paths for x in (path, *sorted(path.rglob("*"))))
    files = [x for x in found if x.suffix in (".py", ".cpp", ".hpp")]
    where = (f"`{re.sub('^(blossomproof|[.][.])/', '', name)}`" for name in names)
    return _row(title, files, ", ".join(where))


def _table(first: str, rows: list[str]) -> str:
    return "\n".join(
        [f"| {first} | Files | Lines | Where |", "|---|--:|--:|---|", *rows]
    )


def _row(title: str, files: list[Path], where: str) -> str:
    if not files:
        raise SiteError(f"no file is found for '{title}'")
    return f"| {title} | {len(files)} | {sum(map(_lines, files)):,} | {where} |"


def _lines(path: Path) -> int:
    return len(path.read_text("utf-8").splitlines())

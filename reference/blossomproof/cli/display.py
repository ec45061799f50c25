"""What the terminal shows. Results go to standard output, and all else to error."""

import json
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from itertools import pairwise
from typing import Any

from rich.cells import cell_len

from blossomspec import CLAIMS
from blossomspec.exact import Number, label_text
from blossomspec.paper.polytope import SMALL_EDGES, SMALL_NODES

from .. import Curve, Graph, Matching
from ..wording import printable, readable

FAILED, BAD_INPUT, INFEASIBLE, INTERRUPTED, PIPE_CLOSED = 1, 2, 3, 130, 141
PROGRESS_AFTER = 0.5  # seconds; a short run needs no bar


def say(*lines: str) -> None:
    sys.stdout.writelines(printable(line) + "\n" for line in lines)


def complain(*lines: str) -> None:
    sys.stderr.writelines(printable(line) + "\n" for line in lines)
    sys.stderr.flush()


def note(*notes: str) -> None:
    complain(*(f"Note: {text}." for text in notes))


def table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> None:
    """`align` has `<` or `>` for each column. No cell is cut or read as markup."""
    cells = [list(map(printable, row)) for row in (header, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        gaps = (" " * (w - cell_len(x)) for x, w in zip(row, widths, strict=True))
        padded = zip(row, gaps, align, strict=True)
        say(
            "  ".join(x + gap if a == "<" else gap + x for x, gap, a in padded).rstrip()
        )


def as_read(doubts: Sequence[str]) -> str:
    """What a verdict must add, since a proof cannot know what the owner meant."""
    return " for the table as read (see the warning)" * bool(doubts)


def by_whom(*checkers: str) -> str:
    """What a verdict must add if it is not the spec's."""
    return " by the compiled checker" * ("compiled" in checkers)


def proved(doubts: Sequence[str], checker: str = "spec") -> str:
    by = by_whom(checker)
    return f"Proved optimal{as_read(doubts)}: its certificate was verified{by}."


def pair_rows(matching: Matching) -> Iterator[tuple[str, str, str]]:
    for (u, v), w in zip(matching.pairs, matching.pair_weights, strict=True):
        yield label_text(u), label_text(v), readable(w)


def terms(graph: Graph) -> list[str]:
    """What a verdict must add where the weights are of our making."""
    return [f"The proof is about these weights: {graph.terms}."] * bool(graph.terms)


def print_json(
    result: dict[str, Any], source: Matching | Curve, graph: Graph, doubts: list[str]
) -> None:
    if graph.terms:
        result["terms"] = graph.terms
    if doubts:
        result["doubts"] = doubts
    if source.checker != "spec":
        result["checker"] = source.checker
    if source.checks:
        result["checks"] = source.checks
    say(json.dumps(result))
    note_skipped(source.skipped)


def curve_table(weights: Sequence[Number | None]) -> None:
    """Sizes that the forced pairs rule out have None, and are left out."""
    rows = (
        (str(k), readable(w), "" if before is None else readable(w - before))
        for k, (before, w) in enumerate(pairwise([None, *weights]))
        if w is not None
    )
    table(("Pairs", "Weight", "Last pair adds"), rows, ">>>")


def checks_table(checks: Mapping[str, int], skipped: Sequence[str]) -> None:
    rows = (
        (CLAIMS[id].name, "skipped" if id in skipped else f"{n:,}", CLAIMS[id].title)
        for id, n in checks.items()
    )
    # Wrapped lines are worse than a column less.
    is_narrow = sys.stdout.isatty() and shutil.get_terminal_size().columns < 108
    shown = slice(2 if is_narrow else 3)
    say("")
    header = ("Statement", "Checked", "What it says")
    table(header[shown], (row[shown] for row in rows), "<><"[shown])
    say("", "No check failed. A count is of the steps that gave it a case to check.")
    note_skipped(skipped)


def note_skipped(skipped: Sequence[str]) -> None:
    if skipped:
        sys.stdout.flush()
        note(
            f"skipped {', '.join(skipped)}, which take exponential time and run only "
            f"up to {SMALL_NODES} nodes and {SMALL_EDGES} edges"
        )


@contextmanager
def progress() -> Iterator[Callable[[int, int], None] | None]:
    """What to pass as `progress`. A bar appears if the run is long."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns()[:2], MofNCompleteColumn())
    bar = Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        auto_refresh=False,  # That needs a thread, which a lack of memory can deny.
    )
    task, due = bar.add_task("Pairs"), time.monotonic() + PROGRESS_AFTER

    def advance(pairs: int, most: int) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + 0.1
            bar.update(task, completed=pairs, total=most, refresh=True)
            if not bar.live.is_started:
                stack.enter_context(bar)

    with ExitStack() as stack:
        yield advance


def note_engine(asked: str | None, result: Matching | Curve) -> None:
    if asked not in (None, result.engine):
        note(
            f"the numbers are too large for the {asked} engine, so {result.engine} ran"
        )

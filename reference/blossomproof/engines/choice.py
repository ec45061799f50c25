"""Which engines are installed, and which one runs."""

from collections.abc import Iterator
from contextlib import suppress

from blossomspec.errors import InputError
from blossomspec.paper.state import State
from blossomspec.question.instance import Instance

from ..bulk import columns
from .compiled import CompiledRun, ShortCut, TooLarge
from .fast import FastRun
from .log import Log
from .reference_run import ReferenceRun

NAMES = ("reference", "fast", "compiled")
ENGINES: tuple[str, ...] = NAMES if columns.HAS_KERNEL else NAMES[:2]
# Within both of these, ties fall alike on every installation.
FEW_NODES, FEW_EDGES = 1_000, 10_000

Started = ReferenceRun | FastRun | CompiledRun


def default_engine(G: Instance, check: bool) -> str:
    if check:
        return "reference"
    is_small = len(G.V) <= FEW_NODES and len(G.costs) <= FEW_EDGES
    return "compiled" if columns.HAS_KERNEL and not is_small else "fast"


def start(
    G: Instance,
    engine: str,
    log: Log | None = None,
    size: int | None = None,
    short_cut: ShortCut = None,
) -> tuple[str, Started]:
    """The engine that takes the job, and its run."""
    if engine not in NAMES:
        raise InputError(
            f'the engine must be "reference", "fast" or "compiled", not {engine!r}'
        )
    if engine == "reference":
        return engine, ReferenceRun(G, log)
    if engine == "compiled":
        if not columns.HAS_KERNEL:
            raise InputError(
                "the compiled engine is not installed; install blossomproof again "
                'with a C++ compiler at hand, or choose the engine "fast"'
            )
        with suppress(TooLarge):
            return engine, CompiledRun(G, log, size, short_cut)
    return "fast", FastRun(G, log)


def states(G: Instance, engine: str) -> Iterator[State]:
    return start(G, engine)[1].states()

"""Python's cycle collector, which would rescan a growing graph again and again."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused(pause: bool = True) -> Iterator[None]:
    was_on = gc.isenabled()
    if pause:
        gc.disable()
    try:
        yield
    except KeyboardInterrupt:
        # Ageing all that is new spares Ctrl-C a pass over it.
        if not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        raise
    finally:
        if was_on:
            gc.enable()

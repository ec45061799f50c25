"""A child's three streams, served by threads, so that neither side can block the other.

They are pipes, since a solver may open `/dev/stdout` afresh, which empties a file.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from threading import Thread

LAST_WORDS = 2_000  # bytes of standard error that are kept


class Pipes:
    """Hand `ends` to the child, then `serve`. Once the child is dead, `close`."""

    def __init__(self, given: bytes, most: int) -> None:
        self.given, self.most = given, most
        self.output, self.errors = bytearray(), bytearray()
        (source, self._feed), (self._out, out), (self._err, err) = (
            os.pipe() for _ in range(3)
        )
        self.ends = source, out, err
        self._threads: list[Thread] = []

    def serve(self) -> None:
        for end in self.ends[1:]:
            os.close(end)
        jobs: list[Callable[[], None]] = [self._listen, self._overhear, self._write]
        self._threads = [Thread(target=job, daemon=True) for job in jobs]
        for thread in self._threads:
            thread.start()

    @property
    def overflows(self) -> bool:
        return len(self.output) > self.most

    def drained(self, seconds: float) -> bool:
        """Whether the output has ended, within so long."""
        self._threads[0].join(seconds)
        return not self._threads[0].is_alive()

    def close(self) -> bool:
        """Whether any of the input was read. Our own copy of that end has the rest."""
        with open(self.ends[0], "rb") as rest:
            was_read = len(rest.read(len(self.given))) < len(self.given)
        for thread in self._threads:
            thread.join(0.1)
        return was_read

    def _write(self) -> None:
        with suppress(OSError), open(self._feed, "wb") as stream:
            stream.write(self.given)

    def _listen(self) -> None:
        with open(self._out, "rb", buffering=0) as stream:
            while not self.overflows and (chunk := stream.read(1 << 16)):
                self.output += chunk

    def _overhear(self) -> None:
        with open(self._err, "rb", buffering=0) as stream:
            while chunk := stream.read(1 << 16):
                self.errors = (self.errors + chunk)[-LAST_WORDS:]

"""Writing files: whole or not at all."""

import io
import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from blossomspec import InputError

# For each kind of output, the endings that would promise another.
_MISNAMED = {
    "SVG": (".png", ".pdf", ".jpg", ".jpeg"),
    "CSV": (".xlsx", ".xls", ".json"),
    "JSON": (".csv", ".xlsx", ".svg", ".gz"),
}


def refuse_misnamed(path: str | None, deed: str, kind: str) -> None:
    if path and path.lower().endswith(_MISNAMED[kind]):
        advice = f"end it in .{kind.lower()}"
        raise InputError(f"{deed} {kind}, so {path} would be misnamed; {advice}")


@contextmanager
def whole_file(path: str) -> Iterator[TextIO]:
    """A stream that takes the file's place only if the block ends well."""
    if path == "-":
        if isinstance(sys.stdout, io.TextIOWrapper):
            # It gets the bytes that a file would, whatever the console's code page.
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        yield sys.stdout
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{secrets.token_hex(6)}.part") if target.name else target
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe must not be replaced, and a folder fails here.
            with open(path, "w", encoding="utf-8", newline="") as stream:
                yield stream
            return
        try:
            with draft.open("x", encoding="utf-8", newline="") as stream:
                yield stream
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def marked(text: str) -> str:
    """Without this mark, Excel does not take a file for UTF-8."""
    return text if text.isascii() else "\ufeff" + text


def write_csv(text: str, stream: TextIO) -> None:
    stream.write(text if stream is sys.stdout else marked(text))

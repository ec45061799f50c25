"""From a path to bytes and to text: standard input, gzip, sizes and encodings."""

import codecs
import gzip
import io
import os
import re
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any, cast

from blossomspec import InputError

from ...limits import Limits, how_to_raise

Path = str | os.PathLike[str]

MEGABYTE = 1 << 20
# An object, or a curve's event. Bare pairs may start with a bracket too: `{(0, 1)}`.
STORED = re.compile(r'\s*(\{\s*("|$)|\["[-0-9/]+", *"[a-z]+", *\[)')
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def too_large(limits: Limits) -> InputError:
    return InputError(
        f"its uncompressed size is larger than the limit of {limits.megabytes:,} MB; "
        + how_to_raise("megabytes")
    )


@contextmanager
def _opened(path: Path) -> Iterator[io.BufferedReader]:
    """The file as a stream, unpacked if its first bytes say gzip."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"pass the file's name, not a {type(path).__name__}")
    try:
        with ExitStack() as stack:
            raw = (
                sys.stdin.buffer
                if path == "-"
                else stack.enter_context(open(path, "rb"))
            )
            stream = _buffered(raw)
            stack.callback(_let_go, stream)
            if stream.peek(2).startswith(b"\x1f\x8b"):
                yield _buffered(gzip.GzipFile(fileobj=stream))
            else:
                yield stream
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("the gzip data is damaged or cut short") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def _let_go(wrapper: io.BufferedReader | io.TextIOWrapper) -> None:
    """Leave open what it wraps, which may be standard input."""
    if not wrapper.closed:
        wrapper.detach()


def _buffered(stream: object) -> io.BufferedReader:
    return io.BufferedReader(cast(io.RawIOBase, stream))


def read_bytes(path: Path, limits: Limits) -> bytes:
    """All the bytes. They wait on disk until their total is known to be allowed."""
    most = limits.megabytes * MEGABYTE
    with _opened(path) as stream:
        if path != "-" and os.path.isfile(path):
            if os.path.getsize(path) > most:
                raise too_large(limits)
            if isinstance(stream.raw, gzip.GzipFile):
                # A file can be unpacked twice, so the first pass only counts.
                for _ in _chunks(stream, limits):
                    pass
                stream.seek(0)
            return stream.read()
        with tempfile.SpooledTemporaryFile(32 * MEGABYTE) as spool:
            for chunk in _chunks(stream, limits):
                spool.write(chunk)
            spool.seek(0)
            return spool.read()


def _chunks(stream: IO[bytes], limits: Limits) -> Iterator[bytes]:
    total = 0
    while chunk := stream.read(MEGABYTE):
        total += len(chunk)
        if total > limits.megabytes * MEGABYTE:
            raise too_large(limits)
        yield chunk


def read_lines(path: Path, limits: Limits) -> Iterator[str]:
    """The lines of a JSON file, one at a time. The size limit holds for each line."""
    with _opened(path) as stream:
        yield from _lines(stream, limits)


def read_answer(path: Path, limits: Limits) -> Iterator[str] | bytes:
    """The lines if the file starts like a stored format, and otherwise its bytes."""

    def read() -> Iterator[Any]:
        with _opened(path) as stream:
            if not STORED.match(head_of(stream.peek(64))):
                # A pipe may have shown too little, so look again with all of it.
                data = b"".join(_chunks(stream, limits))
                if not STORED.match(head_of(data)):
                    yield data
                stream = _buffered(io.BytesIO(data))
            yield None
            yield from _lines(stream, limits)

    parts = read()  # standard input can be opened only once
    data: bytes | None = next(parts)
    return parts if data is None else data


def head_of(data: bytes) -> str:
    """Enough of a file's start to tell a stored format by."""
    return data[:MEGABYTE].decode(marked_encoding(data[:64]) or "utf-8", "ignore")


def _lines(stream: io.BufferedReader, limits: Limits) -> Iterator[str]:
    most = limits.megabytes * MEGABYTE
    text = io.TextIOWrapper(stream, marked_encoding(stream.peek(64)[:64]) or "utf-8")
    try:
        while line := text.readline(most):
            if len(line) == most:
                raise too_large(limits)
            yield line
    except UnicodeError:
        raise InputError("not JSON: it is not UTF-8 text") from None
    finally:
        _let_go(text)


def marked_encoding(head: bytes) -> str | None:
    """What a byte-order mark says, or every second byte being 0."""
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text, with every line ending in a plain newline. By default it is Unicode."""
    encoding = encoding or marked_encoding(data[:1024])
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"there is no encoding called {encoding!r}") from None
    except ValueError as error:
        before = data[: getattr(error, "start", 0)]
        line = before.decode(encoding or "utf-8", "ignore").count("\n") if before else 0
        raise InputError(
            f"line {line + 1} is not {encoding or 'UTF-8'} text; if this is a text "
            "file, name its encoding with --encoding"
        ) from None
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    text = newlines.decode(text, final=True).replace("\ufeff", "")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line} holds a zero byte, so this is not a text file")
    return text.removesuffix("\x1a")


def file_name(path: Path) -> str:
    return "standard input" if path == "-" else str(path)


@contextmanager
def errors_in(path: Path, *others: Path) -> Iterator[None]:
    """Put the file's name before an error, unless that already names a file."""
    try:
        yield
    except InputError as error:
        if str(error).startswith(
            ("cannot read", *(f"{file_name(x)}: " for x in others))
        ):
            raise
        raise InputError(f"{file_name(path)}: {error}") from None

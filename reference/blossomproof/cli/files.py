"""Writing files: whole or not at all."""

import io
import os
import re
import secrets
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, TextIO

from blossomspec import InputError

from ..wording import listed
from .display import complain
from .streams import descriptor

# No viewer opens a file that is misnamed as a picture or a document.
_DOCUMENT = re.compile(
    r"\.(svgz?|png|jpe?g|gif|webp|bmp|tiff?|pdf|e?ps|emf|mp4|webm|x?html?"
    r"|docx?|pptx?|od[tsp]|rtf|ipynb|xls[xmb]?)"
)
# A script can read data under any name, so these endings get only a warning.
_DATA = re.compile(
    r"\.([ct]sv|jsonl?|ndjson|xml|tex|parquet|feather|sqlite|np[yz]|pkl|pickle"
    r"|graphml|gexf|gml|gv|mtx|dimacs|tsp|gz|tgz|bz2|xz|zst|zip|7z|tar)"
)
_JSON = ".json", ".jsonl", ".ndjson"  # `verify` reads a proof under any of them


class _Endings(NamedTuple):
    advised: str
    fitting: tuple[str, ...] = ()
    refused: tuple[str, ...] = ()  # besides those of documents


_ENDINGS = {
    "SVG": _Endings(".svg", (".svg", ".xml", ".html", ".htm", ".xhtml")),
    "CSV": _Endings(".csv", (".csv",), (".json",)),
    "CSV or XLSX": _Endings(".csv or .xlsx", (".csv", ".xlsx"), (".json",)),
    "a graph in JSON": _Endings(".json", _JSON, (".csv", ".gz")),
    "JSON": _Endings(".json", _JSON),
    "JSON Lines": _Endings(".jsonl", _JSON),
    "JSON Lines or HTML": _Endings(".jsonl or .html", (*_JSON, ".html", ".htm")),
    "plain text": _Endings(".txt"),
}


def refuse_misnamed(path: str | None, deed: str, kind: str, hint: str = "") -> None:
    """Refuse, or warn of, a name that promises another format than we write."""
    advised, fitting, refused = _ENDINGS[kind]
    ending = os.path.splitext(path or "")[1].lower()
    if ending in fitting:
        return
    advice = f"end it in {advised}" + f", or {hint}" * bool(hint)
    if ending in refused or _DOCUMENT.fullmatch(ending):
        raise InputError(f"{deed} {kind}, so {path} would be misnamed; {advice}")
    if _DATA.fullmatch(ending):
        complain(f"Warning: {deed} {kind}, so {path} is misnamed; {advice}")


def refuse_clashes(file: str, *outputs: str | None) -> None:
    """An output must not take the place of the input, or of another output."""
    taken = {_identity(file, sys.stdin)} - {"-"}
    for path in outputs:
        if path == "":
            raise InputError("the name of an output file is empty")
        if path is not None:
            if (identity := _identity(path, sys.stdout)) in taken:
                raise InputError(
                    f"{path} is named twice; give each output its own file, apart "
                    "from the input"
                )
            taken.add(identity)


def _identity(path: str, standard: TextIO) -> object:
    """The same for all names of one file. `-` stands for the `standard` stream."""
    source = descriptor(standard) if path == "-" else path
    with suppress(OSError):
        if source is not None and stat.S_ISREG((found := os.stat(source)).st_mode):
            return found.st_dev, found.st_ino
    return path if path == "-" else os.path.realpath(path)


def _inherited(path: str) -> int | None:
    """The descriptor behind a name such as /dev/stdout, if that is open already."""
    if named := re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,9})", path):
        return int(named[1])
    for number in map(descriptor, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            if number is not None and os.path.samestat(os.stat(path), os.stat(number)):
                return number
    return None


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
        if (number := _inherited(path)) is not None:
            # It goes on from where the shell left it, so `>> log` keeps the log.
            sys.stdout.flush()
            with open(os.dup(number), "w", encoding="utf-8", newline="") as stream:
                yield stream
            return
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


@contextmanager
def whole_folder(path: str) -> Iterator[Path]:
    """A place for files, which reach the folder only if the block ends well.

    The folder must be new, or empty but for hidden files.
    """
    target = Path(path)
    draft = target / f".{secrets.token_hex(6)}.part"
    try:
        with ExitStack() as undo:
            if not target.exists():
                target.mkdir()
                undo.callback(_remove_if_empty, target)
            _refuse_files_in(path, os.listdir(path))
            draft.mkdir()
            undo.callback(shutil.rmtree, draft)
            yield draft
            names = set(os.listdir(draft))
            # Another run may have come first.
            _refuse_files_in(path, names.intersection(os.listdir(path)))
            for name in sorted(names):
                undo.callback((target / name).unlink, missing_ok=True)
                (draft / name).rename(target / name)
            draft.rmdir()
            undo.pop_all()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def _refuse_files_in(folder: str, found: Iterable[str]) -> None:
    if names := sorted(x for x in found if not x.startswith(".")):
        raise InputError(
            f"the folder {folder} already holds {listed(names, 2)}; nothing is "
            "replaced or mixed in, so empty it or name a new folder"
        )


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def marked(text: str) -> str:
    """Without this mark, Excel does not take a file for UTF-8."""
    return text if text.isascii() else "\ufeff" + text


def write_csv(text: str, stream: TextIO) -> None:
    stream.write(text if stream is sys.stdout else marked(text))

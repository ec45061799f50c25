"""What the build gives the playground: its HTML, its Python, and perhaps Pyodide."""

import io
import json
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from blossomplay import board
from blossomplay.challenges import CHALLENGES
from blossomplay.gallery import EXAMPLES
from blossomplay.question import FILE, MAX_BYTES
from blossomproof.pictures.page import as_script, sources

from .errors import SiteError

CDN = "cdn.jsdelivr.net"
_PYODIDE = (
    *("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm"),
    *("pyodide-lock.json", "python_stdlib.zip", "package.json"),
)
_OURS = ("blossomspec", "blossomproof", "blossomplay")
_DEPENDENCIES = ("charset_normalizer", "click", "rich")  # workbooks are not read there


def pinned(docs: Path) -> str:
    wanted = json.loads((docs / "package.json").read_text("utf-8"))
    return str(wanted["dependencies"]["pyodide"])


def installed(docs: Path) -> Path | None:
    """Pyodide's npm package, if it is there."""
    folder = docs / "node_modules" / "pyodide"
    if not folder.is_dir():
        return None
    version = json.loads((folder / "package.json").read_text("utf-8"))["version"]
    if version != pinned(docs):
        raise SiteError(
            f"Pyodide {version} is installed, but the site needs {pinned(docs)}; "
            "run npm install --prefix docs"
        )
    return folder


def files(docs: Path) -> Iterator[tuple[str, bytes]]:
    """Each with its place in the site."""
    for name, text in sources().items():
        yield f"assets/player/{name}", text.encode()
    yield "assets/playground/python.zip", _archive()
    if folder := installed(docs):
        for name in _PYODIDE:
            yield f"assets/pyodide/{name}", (folder / name).read_bytes()


def _archive() -> bytes:
    """The packages as they are installed, less what is compiled, and with licences."""
    paths: dict[str, Path] = {}
    for name in _OURS + _DEPENDENCIES:
        folder = Path(str(import_module(name).__file__)).parent
        for path in folder.rglob("*.py"):
            paths[path.relative_to(folder.parent).as_posix()] = path
    for name in _DEPENDENCIES:
        for file in distribution(name).files or []:
            if file.name.startswith("LICENSE"):
                paths[file.as_posix()] = Path(file.locate())
    with ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, path in sorted(paths.items()):
            archive.writestr(ZipInfo(name), path.read_bytes(), ZIP_DEFLATED)
    return stream.getvalue()


def anchors() -> str:
    """So that the build can check a link to a challenge."""
    spans = "".join(f'<span id="challenge={id}"></span>' for id in CHALLENGES)
    return f"<div hidden>{spans}</div>"


def html(docs: Path) -> str:
    version = pinned(docs)
    address, source = "../pyodide/", "this site"
    if not installed(docs):
        address = f"https://{CDN}/pyodide/v{version}/full/"
        source = f"Pyodide's official CDN, {CDN}"
    shown = ("title", "task", "table", "moral", "advice", "solution")
    config = {
        "pyodide": address,
        "board": {"size": board.SIZE, "header": board.HEADER, "pin": board.PIN},
        "maxBytes": MAX_BYTES,
        "tableFile": FILE,
        "examples": EXAMPLES,
        "challenges": {
            id: {key: getattr(challenge, key) for key in shown}
            for id, challenge in CHALLENGES.items()
        },
    }
    return (
        f'<div class="bp-playground">{as_script(config)}<div class="bp-start">'
        f"<p>Starting loads about 14 MB: our package, and Python (Pyodide {version}) "
        f"from {source}. Your graph never leaves your machine.</p>"
        "<p>It needs JavaScript, and a site that is served, not opened as a file.</p>"
        '</div><link rel="stylesheet" href="../assets/player/player.css">'
        '<link rel="stylesheet" href="../assets/playground/playground.css">'
        '<script type="module" src="../assets/playground/main.js"></script></div>'
    )

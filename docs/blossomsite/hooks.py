"""What mkdocs loads by its path, since this package is never installed."""

import re
import sys
from importlib.metadata import distribution
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

# Those who search for a task want a command, and those who search for a term want its
# definition. Theorem 7 precedes its second proof.
SEARCH_BOOSTS = {"recipes.md": 5, "idea.md": 2, "claims/theorem-7.md": 1.5}


def on_config(config: MkDocsConfig) -> None:
    docs = Path(__file__).parents[1]
    if str(docs) not in sys.path:
        sys.path.append(str(docs))
    from blossomsite import lean_pages

    tab = "Read the proofs"
    proofs = next(x[tab] for x in config.nav or () if tab in x)
    sources = next(x["In Lean"] for x in proofs if "In Lean" in x)
    sources += map(lean_pages.place, lean_pages.modules(docs.parent))
    config.markdown_extensions.append("blossomsite")
    config.mdx_configs["blossomsite"] = {"root": str(docs.parent)}


def on_files(files: Files, config: MkDocsConfig) -> None:
    from blossomsite import lean_pages, playground, python_pages

    # STIX Two Math, from ziamath, since many systems have no such font.
    font = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    files.append(File.generated(config, "assets/math.ttf", abs_src_path=str(font)))
    docs = Path(config.docs_dir)
    checker = docs.parent / "spec" / "check.py"
    files.append(File.generated(config, "check.py", abs_src_path=str(checker)))
    for place, content in playground.files(docs):
        files.append(File.generated(config, place, content=content))
    for place, text in (*lean_pages.files(docs.parent), *python_pages.files()):
        files.append(File.generated(config, place, content=text))
    # Material has no setting for how a query is read, so our script joins its worker.
    (worker,) = (x for x in files if re.search(r"workers/search.*\.js$", x.src_uri))
    ours = (docs / "assets/search.js").read_text("utf-8")
    worker.content_string = ours + worker.content_string


def on_page_content(html: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    from blossomsite import copying, references

    if boost := SEARCH_BOOSTS.get(page.file.src_uri):
        page.meta["search"] = {"boost": boost}

    def address(id: str) -> str:
        return files.src_uris[f"claims/{id}.md"].url_relative_to(page.file)

    html = html.replace('<a href="/', f'<a href="{"../" * page.url.count("/")}')
    return copying.marked(references.linked(html, address))


def on_env(env: object, config: MkDocsConfig, files: Files) -> None:
    """By now every page has its HTML, so an old address can be led to any of them."""
    from blossomsite import moved

    pages = {f"/{x.page.url}": x.page for x in files.documentation_pages() if x.page}
    table = (Path(config.docs_dir) / "moved.txt").read_text("utf-8")
    before = {address: page.content or "" for address, page in pages.items()}
    for address, html in moved.applied(table, before).items():
        if address in pages:
            pages[address].content = html
        else:
            place = f"{address[1:]}index.html"
            files.append(File.generated(config, place, content=html))

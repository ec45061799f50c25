"""Keeps the old addresses in docs/moved.txt working."""

import posixpath
import re
from fnmatch import filter as matching

from .errors import SiteError

_REDIRECT = (
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Moved</title>'
    '<meta http-equiv="refresh" content="0; url={0}">'
    '<a href="{0}">This page has moved.</a></html>'
)


def rows(table: str) -> list[list[str]]:
    return [line.split() for line in table.splitlines() if line.startswith("/")]


def applied(table: str, pages: dict[str, str]) -> dict[str, str]:
    """The HTML of each page by its address, such as /data/, with any redirects."""
    result = dict(pages)
    for old, new in rows(table):
        pattern, _, old_id = old.partition("#")
        new_page, _, new_id = new.partition("#")
        for page in matching(pages, pattern) or [pattern]:
            target = new_page or page
            if not _exists(pages, target, new_id):
                raise SiteError(
                    f"moved.txt leads to {target}#{new_id}, which is absent"
                )
            if _exists(pages, page, old_id):
                raise SiteError(f"moved.txt lists {old}, which is still there")
            link = f"{posixpath.relpath(target, page)}/" + f"#{new_id}" * bool(new_id)
            if page not in pages:
                result[page] = _REDIRECT.format(link)
            elif target == page:
                result[page] = _with_alias(result[page], new_id, old_id)
            else:  # moved.js follows this link
                result[page] += (
                    f'<a class="bp-moved" id="{old_id}" href="{link}" '
                    "data-search-exclude>This section has moved.</a>"
                )
    return result


def _exists(pages: dict[str, str], page: str, id: str) -> bool:
    return page in pages and (not id or f' id="{id}"' in pages[page])


def _with_alias(html: str, id: str, alias: str) -> str:
    """An empty element with the old id, just inside the one that has the new id."""
    start = re.search(f' id="{re.escape(id)}"[^>]*>', html) if id else None
    at = start.end() if start else 0
    return f'{html[:at]}<span class="bp-anchor" id="{alias}"></span>{html[at:]}'

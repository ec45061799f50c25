"""The built pages: which there are, what they hold, and how to visit many quickly."""

from functools import cache
from html.parser import HTMLParser


def is_redirect(file):
    return 'http-equiv="refresh"' in file.read_text("utf-8")


def paths(site):
    """Each page's address within the site, such as `claims/clock/`."""
    files = [x for x in sorted(site.rglob("index.html")) if not is_redirect(x)]
    found = (x.relative_to(site).as_posix() for x in files)
    return [x.removesuffix("index.html") for x in found]


class Contents(HTMLParser):
    """The ids and links of a page's article."""

    def __init__(self, html):
        super().__init__()
        self.ids, self.links = [], []
        self.feed(html[html.find("<article") : html.rfind("</article>")])

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if "id" in attrs:
            self.ids.append(attrs["id"])
        if tag == "a" and "href" in attrs:
            self.links.append(attrs["href"])


@cache
def contents(site, path):
    return Contents((site / path / "index.html").read_text("utf-8"))


def without_search(tab):
    """Each page indexes the whole site in a worker, which is half of its load time."""
    tab.add_init_script("Worker = class extends EventTarget { postMessage() {} }")

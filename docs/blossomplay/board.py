"""A table with the header `pin,x,y`, whose points can be dragged."""

import re

import blossomproof as bp
from blossomproof.inputs.edges import Cloud

SIZE = 100, 60  # the points lie between (0, 0) and this
# The page rewrites the lines that it finds by these same two patterns.
HEADER = r"^\s*pin *, *x *, *y *(?:\n|$)"
PIN = r"^(?! *[#%])(.*), *(-?[0-9]+(?:\.[0-9]+)?) *, *(-?[0-9]+(?:\.[0-9]+)?)\s*$"

# Each is implied by the header, unless the reader gives one of the flags after it.
_IMPLIED = {
    "--format points": ("--format",),
    "--decimals 1": ("--decimals",),
    "--row-labels": ("--row-labels", "--no-row-labels", "--labels", "--columns"),
}


def has_header(table: str) -> bool:
    """It is one that nobody's own table has, as a board's weights are coarse."""
    return bool(re.match(HEADER, table))


def is_empty(table: str) -> bool:
    return has_header(table) and not re.sub(HEADER, "", table).strip()


def implied_flags(words: list[str]) -> list[str]:
    given = {word.partition("=")[0] for word in words}
    if "--format" in given and {"points", "--format=points"}.isdisjoint(words):
        return []
    implied = (flag for flag, others in _IMPLIED.items() if given.isdisjoint(others))
    return " ".join(implied).split()


def obstacle(table: str, graph: bp.Graph) -> str:
    """Why the points cannot be dragged. It is empty if they can."""
    if is_empty(table):
        return ""
    cloud, lines = graph._read, enumerate(table.split("\n"), 1)
    pins = {number: pin for number, line in lines if (pin := re.match(PIN, line))}
    if not isinstance(cloud, Cloud) or cloud.view != "plane":
        return "the flags do not read the table as points in a plane"
    for number in cloud.lines:
        if number not in pins:
            return f"line {number} does not end in two plain numbers, such as 20,7.5"
        for axis, text, most in zip("xy", pins[number].groups()[1:], SIZE, strict=True):
            if not 0 <= float(text) <= most:
                return f"on line {number}, {axis} is not between 0 and {most}"
    if list(cloud.lines) != list(pins):
        return "the flags leave out some of the rows"
    if cloud.positions != [(float(pin[2]), float(pin[3])) for pin in pins.values()]:
        return "the flags change the coordinates"
    return ""

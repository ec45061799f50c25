"""Tables to start from. The site's runs on points are made from them too."""

from string import ascii_lowercase

from blossomproof import Graph

from . import examples


def board(places: str) -> str:
    """Points a, b, c … from text such as `10,20 30,5`."""
    rows = zip(ascii_lowercase, places.split(), strict=False)
    return "pin,x,y\n" + "".join(f"{name},{at}\n" for name, at in rows)


def edge_list(graph: Graph) -> str:
    return "from,to,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in graph.edges)


TEN_POINTS = board("8,33 17,44 23,19 34,47 52,45 55,26 58,15 66,29 81,47 89,33")
# A blossom gets a moat, is matched, loses the moat again, and is opened.
SIX_POINTS = board("24,43 34,16 42,37 48,30 54,37 72,31")

EXAMPLES = {
    "Ten points": TEN_POINTS,
    "Six points, with a deshrink": SIX_POINTS,
    "An empty board": board(""),
    "A list of edges": edge_list(examples.DEMO),
    "A table of costs": "worker,paint,wire,tile\nW1,9,4,7\nW2,5,3,8\nW3,6,2,9\n",
}

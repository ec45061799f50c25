"""A graph exactly as a proof sees it: its nodes, and each edge with its weight."""

import json
from collections.abc import Iterator

from ..errors import InputError
from ..exact import Number, excerpt, num, ratio
from ..question.instance import Instance, distinct_texts
from .fields import VERSION, Fields, stored_number

FORMAT = "blossomproof-graph"


def write_graph(G: Instance, rules: str | None = None) -> Iterator[str]:
    """In pieces, with an edge to a line. Weights are in the user's sign.

    `rules` is the digest of any rules that were reduced to this graph.
    """
    names = list(map(json.dumps, distinct_texts(G.labels)))
    yield f'{{"format": "{FORMAT}", "version": {VERSION},\n'
    if rules is not None:
        yield f' "rules": {json.dumps(rules)},\n'
    yield f' "nodes": [{", ".join(names)}],\n "edges": ['
    for i, (u, v, cost) in enumerate(zip(G.tails, G.heads, G.costs, strict=True)):
        weight = num(G.signed(ratio(cost, G.scale)))
        yield f'{"," * (i > 0)}\n  [{names[u]}, {names[v]}, "{weight}"]'
    yield "]}\n"


def read_graph(
    data: object, max_digits: int
) -> tuple[tuple[str, ...], list[int], list[int], list[Number], str | None]:
    """The labels; the edges' two ends and their weights; and any `"rules"`."""
    fields = Fields(data, max_digits)
    fields.check_format(FORMAT)
    nodes, number = fields.nodes("nodes"), dict[str, int]()
    for v, label in enumerate(nodes):
        if number.setdefault(label, v) != v:
            raise InputError(f'"nodes" lists {excerpt(label)} twice')
    tails, heads, weights = [], [], []
    for i, edge in enumerate(fields.get("edges", list, "a list")):
        match edge:
            case [str(a), str(b), weight]:
                if a not in number or b not in number:
                    label = excerpt(b if a in number else a)
                    raise InputError(f'"edges[{i}]": {label} is not in "nodes"')
                tails.append(number[a])
                heads.append(number[b])
                weights.append(stored_number(weight, f'"edges[{i}][2]"', max_digits))
            case _:
                raise InputError(f'"edges[{i}]" must be two labels and a weight')
    return nodes, tails, heads, weights, fields.optional("rules", fields.text)

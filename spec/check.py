"""`python check.py GRAPH.json CERTIFICATE.json` checks that the pairs are optimal.

`blossomproof show FILE -o GRAPH.json` writes the graph. The exit status is 0 for a
proof, 1 for a certificate that is no proof, and 2 for input that cannot be read.
"""

import json
import re
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any, NoReturn

NUMBER = r"[-+]?(\d+/0*[1-9]\d*|(\d+\.?|\d*\.\d+)([eE][-+]?(?P<exponent>\d+))?)"
SIZES = {"max": "the most pairs", "perfect": "every node paired", "any": "any size"}


def check(G: "Graph", c: "Certificate") -> None:
    """Return only if the certificate's pairs are the best for its objective."""
    require(c.rules in (None, G.rules), "it was made under rules that the graph lacks")
    sign = -1 if c.maximize else 1  # so that the least weight is always the best
    w: dict[tuple[str, str], Fraction] = {}
    for u, v, weight in G.edges:
        if u != v:  # A loop is no pair, and of parallel edges the best counts.
            w[u, v] = w[v, u] = min(sign * weight, w.get((u, v), sign * weight))

    # 1. The pairs are a matching of the stated weight.
    ends = [v for pair in c.pairs for v in pair]
    require(len(set(ends)) == len(ends), "a node is paired twice")
    for u, v in c.pairs:
        require((u, v) in w, f"the pair {u!r}, {v!r} is not an edge")
    cost = sum(w[u, v] for u, v in c.pairs)
    require(sign * cost == c.weight, f"the pairs weigh {sign * cost}, not {c.weight}")

    # 2. The blossoms are odd sets of nodes. Each holds its own, and its children's.
    home = {v: b for b, own in enumerate(c.own) for v in own}
    require(len(home) == sum(map(len, c.own)), "the blossoms list a node twice")
    require({*home, *c.y, *c.barrier} <= G.nodes, "it names a node that is not there")
    size = [len(own) for own in c.own]
    for b in reversed(range(1, len(size))):
        require(size[b] % 2 == 1, f"a blossom has {size[b]} nodes")
        size[c.parent[b]] += size[b]

    # 3. No y or z is positive, and no edge's price exceeds its weight.
    require(all(x <= 0 for x in [*c.y.values(), *c.z]), "some y or z is positive")
    around = [Fraction(0)]  # for each blossom, its z and that of all that hold it
    for b in range(1, len(size)):
        around.append(c.z[b] + around[c.parent[b]])
    for (u, v), weight in w.items():
        price = c.y.get(u, 0) + c.y.get(v, 0) + c.gamma
        if price > weight:  # Otherwise it holds already, as z can only lower a price.
            a, b = home.get(u, 0), home.get(v, 0)
            while a != b:  # Climb to the smallest blossom that holds both ends.
                a, b = min(a, b), c.parent[max(a, b)]
            require(price + around[a] <= weight, f"{u!r}, {v!r} is overpriced")

    # 4. The bound that these values give is the weight of the pairs.
    k, n = len(c.pairs), len(G.nodes)
    sets = sum(z * (count // 2) for z, count in zip(c.z, size, strict=True))
    bound = sum(c.y.values()) + sets + k * c.gamma
    require(bound == cost, f"its bound is {bound}, but the pairs cost {cost}")

    # 5. There are as many pairs as the objective asks for.
    require(c.size == "any" or c.penalty is None, 'an unmatched cost needs "any"')
    if c.size == "any":
        require(c.gamma == 2 * (c.penalty or 0), "gamma is not twice the penalty")
    elif c.size == "max":
        most = (n + len(c.barrier) - odd_components(G, c.barrier)) // 2
        require(k in (n // 2, most), f"its barrier does not rule out {k + 1} pairs")
    elif c.size == "perfect":
        require(2 * k == n, f"it covers {2 * k} of {n} nodes")
    else:
        require(k == c.size, f"it has {k} pairs, not {c.size}")


def odd_components(G: "Graph", barrier: set[str]) -> int:
    """How many components of odd size remain when the barrier is taken out."""
    neighbours: dict[str, list[str]] = {v: [] for v in G.nodes}
    for u, v, _ in G.edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    seen, odd = set(barrier), 0
    for start in G.nodes:
        stack, before = [start], len(seen)
        while stack:
            if (v := stack.pop()) not in seen:
                seen.add(v)
                stack += neighbours[v]
        odd += (len(seen) - before) % 2
    return odd


def require(holds: bool, fault: str) -> None:
    if not holds:
        stop(1, f"No proof: {fault}.")


def stop(status: int, message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)


class Graph:
    def __init__(self, data: Any) -> None:
        self.rules = data.get("rules")  # the digest of any that were reduced to it
        self.nodes = set(texts(data["nodes"], "nodes"))
        expect(len(self.nodes) == len(data["nodes"]), "nodes", "each node once")
        self.edges: list[tuple[str, str, Fraction]] = []
        for i, edge in enumerate(typed(data["edges"], list, "edges")):
            u, v, weight = texts(edge, f"edges[{i}]", length=3)
            expect({u, v} <= self.nodes, f"edges[{i}]", "ends that are listed nodes")
            self.edges.append((u, v, number(weight, f"edges[{i}]")))


class Certificate:
    def __init__(self, data: Any) -> None:
        self.rules = typed(data["rules"], str, "rules") if data["version"] > 1 else None
        self.size = data["size"]
        is_count = type(self.size) is int and self.size >= 0
        expect(is_count or self.size in [*SIZES], "size", f"a count or {[*SIZES]}")
        self.maximize = typed(data["maximize"], bool, "maximize")
        cost, barrier = data.get("unmatched_cost"), data.get("barrier")
        self.penalty = None if cost is None else number(cost, "unmatched_cost")
        self.barrier = set() if barrier is None else set(texts(barrier, "barrier"))
        self.pairs = [texts(x, "pairs", 2) for x in typed(data["pairs"], list, "pairs")]
        self.weight, self.gamma = (number(data[x], x) for x in ("weight", "gamma"))
        self.y = {v: number(y, "y") for v, y in typed(data["y"], dict, "y").items()}
        blossoms = typed(data["blossoms"], list, "blossoms")
        children: dict[int | None, list[int]] = {}
        for i, blossom in enumerate(blossoms):
            up = typed(blossom, dict, f"blossoms[{i}]").get("parent")
            expect(up is None or type(up) is int, f"blossoms[{i}]", "a parent's index")
            children.setdefault(up, []).append(i)
        # Blossom 0 stands for the whole graph, and a parent comes before its children.
        self.z, self.own, self.parent = [Fraction(0)], [list[str]()], [0]
        order: list[int | None] = [None]  # each one's index in the file
        for b, index in enumerate(order):  # It grows as children are reached.
            for i in children.get(index, []):
                order.append(i)
                self.z.append(number(blossoms[i]["z"], f"blossoms[{i}]"))
                self.own.append(texts(blossoms[i]["nodes"], f"blossoms[{i}]"))
                self.parent.append(b)
        expect(len(order[1:]) == len(blossoms), "blossoms", "parents in a forest")


def expect(holds: bool, place: str, wanted: str) -> None:
    if not holds:
        raise ValueError(f"in {place}, expected {wanted}")


def typed(value: Any, kind: type, place: str) -> Any:
    expect(type(value) is kind, place, f"a value of the type {kind.__name__}")
    return value


def texts(value: Any, place: str, length: int | None = None) -> list[str]:
    found = [typed(text, str, place) for text in typed(value, list, place)]
    expect(length in (None, len(found)), place, f"a list of {length}")
    return found


def number(value: Any, place: str) -> Fraction:
    found = re.fullmatch(NUMBER, typed(value, str, place).strip(), re.ASCII)
    is_number = found is not None and int(found["exponent"] or 0) <= 1000
    expect(is_number, place, f"a number, not {value[:40]!r}")
    return Fraction(value)


def unique(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    expect(len(dict(fields)) == len(fields), "each object", "each key once")
    return dict(fields)


def read(path: str, format: str, kind: type, known: list[int]) -> Any:
    try:
        data = json.loads(Path(path).read_bytes(), object_pairs_hook=unique)
        expect(typed(data, dict, "the file")["format"] == format, "format", format)
        expect(typed(data["version"], int, "version") in known, "version", str(known))
        return kind(data)
    except KeyError as error:
        stop(2, f"Error: {path!r}: the field {error} is missing")
    except json.JSONDecodeError as error:
        stop(2, f"Error: {path!r}: {error}. A curve needs `blossomproof verify`.")
    except (OSError, ValueError, RecursionError) as error:
        stop(2, f"Error: {path!r}: {error}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        stop(2, "Usage: python check.py GRAPH.json CERTIFICATE.json")
    sys.set_int_max_str_digits(0)  # Exact numbers may be long.
    G = read(sys.argv[1], "blossomproof-graph", Graph, [1])
    c = read(sys.argv[2], "blossomproof-certificate", Certificate, [1, 2])
    check(G, c)
    best = f"{'greatest' if c.maximize else 'least'} total weight"
    if c.penalty is not None:
        best += f" after a penalty of {c.penalty} for each unmatched node"
    print(f"Proved optimal. Pairs: {len(c.pairs)}. Their weight: {c.weight}.")
    print(f"Objective: the {best}, with {SIZES.get(c.size, f'size {c.size}')}.")
    print("The graph is a reduction of your question.\n" * bool(G.rules), end="")

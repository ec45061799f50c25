"""The answers on the page of exercises, checked as the page states them.

Each check reads its graph from the question, and works out what the answer must say.
Where several answers are right, it reads the page's answer and verifies that one.
"""

import random
import re
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import pytest

import blossomproof as bp
from blossomplay import examples
from blossomproof.engines.reference import Edmonds, per_tree
from blossomspec.errors import Failure
from blossomspec.paper.barriers import odd_components, tutte_berge_bound
from blossomspec.paper.duality import dual, dual_is_feasible
from blossomspec.paper.judge import Judge
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import State
from tests.oracle import best_weights, matchings
from tests.public import ROOT

PAGE = (ROOT / "docs/exercises.md").read_text("utf-8")
SECTIONS = {
    re.search(r"\{ #(\S+) \}", text)[1]: text for text in PAGE.split("\n## ")[1:]
}
CHECKS = {}


class Text:
    """Prose on one line, without its marks for formulas and emphasis."""

    def __init__(self, markdown):
        plain = re.sub(r"[$\\]|\*\*", "", markdown).replace("−", "-")
        self.plain = " ".join(plain.split())

    def read(self, sentence):
        """What stands in place of each `…`."""
        pattern = "([^.|]+?)".join(map(re.escape, sentence.split("…")))
        found = re.search(rf"(?<![\w/]){pattern}(?![\w/])", self.plain)
        assert found, f"the page does not say: {sentence}"
        return found.groups()

    says = read


class Exercise:
    """`w` has the weight of each edge, under a name such as "ab"."""

    def __init__(self, section):
        question, answer = section.split("<details markdown>")
        self.question, self.answer = Text(question), Text(answer)
        graph = re.search(r"\*\*Graph:\*\*(.*?)\n\n", question, re.S)
        found = re.findall(r"\$(\w\w)(?: = (\d+))?\$", graph[1] if graph else "")
        self.w = {e: int(w or 1) for e, w in found}
        self.nodes = list(dict.fromkeys("".join(self.w)))  # as a graph numbers them
        self.edges = [(u, v, w) for (u, v), w in self.w.items()]

    @property
    def G(self):
        return bp.Graph(self.edges)._instance(False)

    def weight(self, M):
        return sum(self.w[e] for e in M)

    def matchings(self, size):
        found = (M for M in matchings(self.edges) if len(M) == size)
        return [sorted(u + v for u, v, _ in M) for M in found]

    def cheapest(self, size):
        return min(self.matchings(size), key=self.weight)

    def weighed(self, M):
        return f"{listed(M)}, which weigh {self.weight(M)}"

    def slacks(self, pi):
        """By (2), for values on sets that are written as strings of nodes."""
        return {
            (u + v): w - sum(x for U, x in pi.items() if (u in U) != (v in U))
            for u, v, w in self.edges
        }

    def run(self, **choices):
        G, stages = self.G, [None]
        for state in Edmonds(G, **choices).run():
            stages.append(Stage(G, state, stages[-1]))
        return stages[1:]

    def names(self, nodes):
        return sorted(self.nodes[v] for v in nodes)

    def pairs(self, edges):
        return sorted("".join(self.names(e)) for e in edges)


def listed(items):
    return ", ".join(map(str, items))


def braced(nodes):
    return f"{{{listed(nodes)}}}"


def numbers(text):
    return [Fraction(x) for x in text.split(", ")]


def edges_of(path):
    return ["".join(sorted(e)) for e in pairwise(path)]


def checks(anchor):
    return lambda check: CHECKS.setdefault(anchor, check)


@checks("greedy")
def greedy(x):
    taken = []
    for e in sorted(x.w, key=x.w.get):
        if set(e).isdisjoint("".join(taken)):
            taken.append(e)
    x.answer.says(f"It takes {x.weighed(taken)}.")
    M, gains = set(taken[:2]), {}
    start, end = sorted(set(x.nodes) - set("".join(M)))
    for length in (0, 2, 4):
        for inner in permutations("".join(M), length):
            path = edges_of(nodes := (start, *inner, end))
            if set(path) <= x.w.keys() and set(path[1::2]) <= M:
                gains[nodes] = x.weight(path[::2]) - x.weight(path[1::2])
    paths = sorted(gains, key=gains.get)
    rows = " ".join(f"| {listed(path)} | {gains[path]} |" for path in paths)
    best = sorted(M ^ set(edges_of(paths[0])))
    x.answer.says(f"--:| {rows} The best path gives {x.weighed(best)},")
    assert best == x.cheapest(3) and M.isdisjoint(best)


@checks("lower-bound")
def lower_bound(x):
    common, M = Fraction(min(x.w.values()), 2), x.cheapest(2)
    x.answer.says(f"value to {common}, so the bound is {common * len(x.nodes)}.")
    x.answer.says(f"Take {x.weighed(M)}.")
    values = numbers(*x.answer.read(f"gives {listed(x.nodes)} the values …."))
    assert min(x.slacks(dict(zip(x.nodes, values, strict=True))).values()) >= 0
    assert sum(values) == x.weight(M)


@checks("odd-sets")
def odd_sets(x):
    (M,) = x.matchings(3)
    x.answer.says(f"The only perfect matching is {x.weighed(M)}.")
    (share,) = numbers(*x.answer.read("Put … on each edge of both triangles"))
    cycles = (set(edges_of((*U, U[0]))) for U in combinations(x.nodes, 3))
    used = [e for cycle in cycles if cycle <= x.w.keys() for e in cycle]
    assert all(share * "".join(used).count(v) == 1 for v in x.nodes)
    x.answer.says(f"in total, and weighs {share * x.weight(used)}.")
    (value,) = numbers(*x.answer.read("every node the value … reaches"))
    pi = dict.fromkeys(x.nodes, value)
    assert sum(pi.values()) == share * x.weight(used)
    U, value, leaving = x.answer.read("give {…} the value …. Only … leaves")
    pi[U := U.replace(", ", "")] = Fraction(value)
    assert len(U) % 2 and pi[U] >= 0 and min(x.slacks(pi).values()) >= 0
    assert [e for e in x.w if (e[0] in U) != (e[1] in U)] == [leaving]
    assert sum(pi.values()) == x.weight(M)
    x.answer.says(f"The bound is now {x.weight(M)}.")


def flipped_path(x, s):
    edges = x.pairs(s.flipped)
    path = [min(v for v in x.nodes if "".join(edges).count(v) == 1)]
    while edges:
        edges.remove(e := next(e for e in edges if path[-1] in e))
        path.append(e.replace(path[-1], ""))
    return path


def table(x, run):
    """A row for each dual step: α, the values after it, and what follows."""
    rows, has_blossoms = [], any(s.blossoms for s in run)
    for s in run:
        if s.kind == "dual":
            values = [listed(s.pi[frozenset([v])] for v in s.V)]
            values += [listed(s.pi[U] for U in s.blossoms[::-1])] * has_blossoms
            tight = x.pairs(set(s.tight) - set(s.before.tight))
            news = f"Now {listed(tight)} {'are' if tight[1:] else 'is'} tight."
            rows.append((s.alpha, values, [news] * bool(tight)))
        elif s.kind == "augment":
            rows[-1][2].append(f"Flip {listed(flipped_path(x, s))}.")
        elif s.added + s.removed:
            verb = "Shrink" if s.added else "Open"
            rows[-1][2].append(f"{verb} {braced(x.names(*s.added, *s.removed))}.")
    return rows


@checks("by-hand")
def whole_run(x):
    run = x.run()
    lines = (
        f"| {alpha} | {' | '.join(values)} | {' '.join(news)} |"
        for alpha, values, news in table(x, run)
    )
    x.answer.says(f"| Values of {listed(x.nodes)} |")
    x.answer.says(Text(f"---| {' '.join(lines)} In the").plain)
    M = x.pairs(run[-1].M)
    x.answer.says(f"The run ends with {x.weighed(M)}.")
    assert M == x.cheapest(len(x.nodes) // 2)
    assert sum(run[-1].pi.values()) == x.weight(M)
    return run


@checks("shrink")
def shrink(x):
    whole_run(x)
    (name,) = x.answer.read("::: player … links")
    assert sorted(getattr(examples, name).edges) == sorted(x.edges)


@checks("open")
def open_again(x):
    run = whole_run(x)
    b = next(s for s in reversed(run) if s.kind == "dual").before
    even, odd = (listed(x.names(frozenset().union(*sets))) for sets in (b.T, b.S))
    x.answer.says(f"{even} are even and {odd} are odd.")
    ((U,),), (M,) = {tuple(s.removed) for s in run if s.removed}, x.matchings(3)
    leaving = [e for e in M if len(set(e) & set(x.names(U))) == 1]
    x.answer.says(f"and {len(leaving)} of its edges leave the blossom.")


@pytest.mark.parametrize("anchor", ["by-hand", "shrink", "open"])
def test_a_student_s_free_choices_lead_to_the_same_table(anchor):
    x = Exercise(SECTIONS[anchor])

    def rows(**choices):
        return [(*row, sorted(news)) for *row, news in table(x, x.run(**choices))]

    for seed in range(20):
        assert rows(choose=random.Random(seed).randrange) == rows()


@checks("barrier")
def barrier(x):
    most, G = len(best_weights(x.edges)) - 1, x.G
    (M,) = x.answer.read(f"One largest matching is …, with {most} edges.")
    assert M.split(", ") in x.matchings(most)
    (names,) = x.answer.read("Removing {…} leaves")
    B = frozenset(map(x.nodes.index, names.split(", ")))
    odd = sorted(braced(x.names(C)) for C in odd_components(G, B))
    x.answer.says(f"the odd components {listed(odd)}.")
    x.answer.says(
        f"only {len(B)} of them, so at least {len(odd) - len(B)} of the "
        f"{len(x.nodes)} nodes"
    )
    assert tutte_berge_bound(G, B) == most


@checks("every-size")
def every_size(own):
    (number,) = own.question.read("the run of exercise …, just after its second")
    x, says = Exercise([*SECTIONS.values()][int(number) - 1]), own.answer.says
    s = [s for s in x.run() if s.kind == "augment"][1]
    says(f"For {listed(x.nodes)} the sums are {listed(s.pi_star)}.")
    says(f"The unmatched nodes {listed(x.names(s.unmatched))} have the largest")
    total, missed, least = sum(s.pi.values()), len(s.unmatched), x.weight(x.cheapest(2))
    says(f"add up to {total}.")
    says(f"miss {missed} nodes, … at most {s.pi_max} in all.")
    says(f"at least {total} - {missed} cdot {s.pi_max} = {least}.")
    says(f"The current pairs are {x.weighed(x.pairs(s.M))}.")
    d = dual(s)
    (z,) = d.z.values()
    ys = listed(f"y_{v} = {y}" for v, y in zip(x.nodes, d.y, strict=True) if y)
    says(f"gamma = {d.gamma}, {ys}, and z = {z} for the blossom. Every other y is zero")
    says(f"is {sum(d.y)} - {-z} + {len(s.M)} cdot {d.gamma} = {least}.")
    assert dual_is_feasible(s)
    assert total - missed * s.pi_max == d.value(2) == s.weight == least


class Offer:
    """Pairs and a point of (D), from text such as `gamma = 3, y_b = -1`."""

    def __init__(self, x, pairs, text):
        self.x, self.M = x, pairs.split(", ")
        given = {k: int(n) for k, n in re.findall(r"(\w+) = (-?\d+)", text)}
        self.gamma, self.z = given.pop("gamma"), given.pop("z_U", 0)
        self.y = {name.removeprefix("y_"): y for name, y in given.items()}
        self.U = re.findall(r"\w", text.partition("{")[2])
        self.times = Fraction(len(self.U) - 1, 2)
        self.value = sum(self.y.values()) + self.times * self.z
        self.value += len(self.M) * self.gamma
        self.broken = [e for e in x.w if self.price(e) > x.w[e]]

    def price(self, e):
        inside = set(e) <= set(self.U)
        return sum(self.y.get(v, 0) for v in e) + inside * self.z + self.gamma

    def verify(self):
        certificate = bp.Certificate(
            size=len(self.M),
            maximize=False,
            unmatched_cost=None,
            pairs=tuple(map(tuple, self.M)),
            weight=self.x.weight(self.M),
            gamma=self.gamma,
            y=self.y,
            blossoms=(bp.Blossom(self.z, tuple(self.U), None),) if self.U else (),
            barrier=(),
        )
        bp.verify(self.x.edges, certificate)

    def flaws(self):
        found = {
            "edge": self.broken,
            "sign": max([self.z, *self.y.values()]) > 0,
            "value": self.value != self.x.weight(self.M),
            "even": self.U and len(self.U) % 2 == 0,
        }
        return [flaw for flaw, is_there in found.items() if is_there]


@checks("certificates")
def certificates(x):
    rows = "I", "II", "III", "IV"
    offers = {row: Offer(x, *x.question.read(f"| {row} | … | … |")) for row in rows}
    A, B, C, D = offers.values()
    flaws = [offer.flaws() for offer in offers.values()]
    assert flaws == [["edge"], ["sign"], ["value"], ["even"]]
    for e in A.broken:
        x.answer.says(
            f"Row I breaks (8) on {listed(A.broken)}. There the left side is "
            f"{A.price(e)}, but the weight is {x.w[e]}."
        )
    x.answer.says(f"Row II breaks (9), because y_{max(B.y, key=B.y.get)} is positive.")
    x.answer.says(f"value is {C.value}, and the pairs weigh {x.weight(C.M)}.")
    x.answer.says(f"value is {D.value}, the weight of the pairs.")
    x.answer.says(f"only {D.times} times, though {len(D.U) // 2} pairs fit")
    (true,) = (row for row, o in offers.items() if o.M == x.cheapest(len(o.M)))
    (proof,) = x.answer.read(f"Only the claim of row {true} is true. One proof is ….")
    mended = Offer(x, listed(offers[true].M), proof)
    assert mended.flaws() == []
    mended.verify()
    for offer in offers.values():
        with pytest.raises(bp.Violation):
            offer.verify()


def failing_claims(x, start, end):
    """On the run that starts at these values, moves to those, and augments."""
    judge = Judge(x.G)
    before, after = (
        {frozenset([v]): pi for v, pi in enumerate(values)} for values in (start, end)
    )
    judge.examine(State("start", (), before))
    s, _ = judge.examine(State("dual", (), after))
    _, outcomes = judge.examine(State("augment", tuple(s.tight), after))
    assert isinstance(theorem := outcomes["theorem-7"], Failure) and theorem.refuted
    return judge.failed


@checks("unequal")
def unequal(x):
    start, alpha, pair = x.answer.read(
        f"start {listed(x.nodes)} at …. The largest dual step has alpha = …, and "
        "makes only … tight."
    )
    values = [pi + Fraction(alpha) for pi in numbers(start)]
    pi, (best,) = dict(zip(x.nodes, values, strict=True)), x.cheapest(1)
    assert [e for e, slack in x.slacks(pi).items() if slack == 0] == [pair]
    x.answer.says(f"That pair weighs {x.w[pair]}, but the cheapest weighs {x.w[best]}.")
    x.answer.says(f"Let them rise by {listed(values)}, which")
    for first in (numbers(start), [0] * len(values)):
        failed = failing_claims(x, first, values)
        assert {"condition-2", "corollary-4"} <= failed
        assert failed.isdisjoint({"legal-steps", "dual-feasibility"})
    (u,), (v,) = (set(x.nodes) - set(e) for e in (pair, best))
    x.answer.says(
        f"misses {u}, whose value is {pi[u]}, while the cheapest pair misses {v}, "
        f"whose value is {pi[v]}."
    )


def test_unequal_steps_still_end_with_the_cheapest_perfect_matching():
    x = Exercise(SECTIONS["by-hand"])
    run = x.run(dual_rule=per_tree([3, 1, 0, 2]))
    assert len(set(run[1].pi_star)) > 1
    assert all(s.slack(e) >= 0 for s in run for e in s.G.w)
    assert x.pairs(run[-1].M) == x.cheapest(2)


@checks("convexity")
def convexity(x):
    f = best_weights(x.edges)
    gains = [b - a for a, b in pairwise(f)]
    x.answer.says(f"the least weights are {listed(f)}. The pairs add {listed(gains)}.")
    (cost,) = numbers(*x.question.read("each unmatched node costs …."))
    totals = [w + cost * (len(x.nodes) - 2 * k) for k, w in enumerate(f)]
    (size,) = (k for k, total in enumerate(totals) if total == min(totals))
    x.answer.says(f"two nodes, or {2 * cost}, so")
    x.answer.says(f"The best is {size} pairs, at a total cost of {totals[size]}.")
    assert gains == sorted(gains)


@checks("halves")
def halves(x):
    run = x.run()
    values, (weight,) = run[-1].pi_star, set(map(x.weight, x.matchings(2)))
    assert [s.kind for s in run].count("dual") == 1 and sum(values) == weight
    x.answer.says(f"The values are {listed(values)}, and they add up to {weight},")
    assert all(2 * pi % 1 == 0 for s in run for pi in s.pi.values())
    # The proof covers all values. This tries the quarters from -1/2 to 3/2.
    grid = [Fraction(i, 4) for i in range(-2, 7)]
    for some in product(grid, repeat=len(values) - 1):
        other = [*some, weight - sum(some)]
        is_feasible = (
            min(x.slacks(dict(zip(x.nodes, other, strict=True))).values()) >= 0
        )
        assert is_feasible == (other == values)


@pytest.mark.parametrize("anchor", SECTIONS)
def test_the_answer_is_right(anchor):
    CHECKS[anchor](Exercise(SECTIONS[anchor]))


# In an answer: what is no result, or else a number, or else the name of an edge.
RESULT = re.compile(
    r"\*\*(?:\(\w\) )?Proof.*?(?=\*\*\(\w\)|</details>)"
    r"|\[.*?\]\(.*?\)|:::[^\n]*|\(\d+\)|exercise \d+"
    r"|(?P<number>\d+)|(?<=\$)(?P<edge>[a-z]{2})(?=\$)",
    re.S,
)


def miscopied(section):
    """The section with one result of its answer changed, in every way."""
    edges = Exercise(section).w or ["ab", "ac"]
    for found in RESULT.finditer(section, section.index("<details")):
        if found.lastgroup:
            other = next(e for e in edges if e != found[0])
            wrong = other if found["edge"] else str(int(found[0]) + 1)
            yield section[: found.start()] + wrong + section[found.end() :]


@pytest.mark.parametrize("anchor", SECTIONS)
def test_any_wrong_number_or_edge_in_the_answer_is_noticed(anchor):
    CHECKS[anchor](Exercise(SECTIONS[anchor]))
    sections = list(miscopied(SECTIONS[anchor]))
    assert sections
    for section in sections:
        with pytest.raises(AssertionError):
            CHECKS[anchor](Exercise(section))

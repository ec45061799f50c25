"""Section 2 of the paper as written. It is for reading, so it takes no short cuts."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction

from blossomspec.exact import Number, ratio
from blossomspec.paper.state import Kind, State
from blossomspec.question.instance import Instance, edge

from .shrunken import Forest, Link, OddSet, first_cycle, open_blossom, search

# Given the roots in X and the largest common α, a rule gives each tree its change.
DualRule = Callable[[list[OddSet], Fraction], Mapping[OddSet, Number]]


def common_change(X: list[OddSet], alpha: Fraction) -> Mapping[OddSet, Number]:
    """Condition 2: every tree moves by the same amount."""
    return dict.fromkeys(X, alpha)


def per_tree(changes: Iterable[Number]) -> DualRule:
    """Figure 2's rule: the first dual step gives each tree a change of its own."""
    unused = iter(changes)
    return lambda X, alpha: {root: next(unused, alpha) for root in X}


class Edmonds:
    """One run. `beta`, `dual_rule` and `choose` are the algorithm's free choices."""

    def __init__(
        self,
        G: Instance,
        beta: Number | None = None,
        dual_rule: DualRule = common_change,
        choose: Callable[[int], int] = lambda count: 0,
    ) -> None:
        self.dual_rule, self.choose = dual_rule, choose
        self.start(G, beta)

    def run(self) -> Iterator[State]:
        yield self.state("start")
        while True:
            forest = search(self.G_prime(), self.top, self.M, self.choose)
            if cycle := first_cycle(forest.walk, self.top):
                self.shrink(cycle)
                yield self.state("shrink")
            elif forest.walk:
                self.augment(forest.walk)
                yield self.state("augment")
            elif (alpha := self.largest_alpha(forest)) is not None:
                self.update_duals(forest, alpha)
                yield self.state("dual")
                for U in forest.S:
                    if U.cycle and U.pi == 0:
                        self.deshrink(U)
                        yield self.state("deshrink")
            else:
                yield self.state("stop")
                return

    def start(self, G: Instance, beta: Number | None) -> None:
        if beta is None:
            beta = Fraction(min([0, *G.w.values()]), 2)
        # For each node, the set of Ω_max that holds it.
        self.top = [OddSet(frozenset([v]), Fraction(beta)) for v in G.V]
        self.Omega = list(self.top)
        # For each matched set of Ω_max, the edge by which it is left.
        self.M: dict[OddSet, Link] = {}
        self.slack = {e: Fraction(w - 2 * beta) for e, w in G.w.items()}

    def G_prime(self) -> dict[OddSet, list[Link]]:
        """Each maximal set, with the tight edges that leave it."""
        tight: dict[OddSet, list[Link]] = {U: [] for U in self.top}
        for (u, v), slack in self.slack.items():
            if not slack and self.top[u] is not self.top[v]:
                tight[self.top[u]].append((u, v))
                tight[self.top[v]].append((v, u))
        return tight

    def augment(self, path: list[Link]) -> None:
        for u, v in path[::2]:
            self.M[self.top[u]], self.M[self.top[v]] = (u, v), (v, u)

    def shrink(self, links: list[Link]) -> None:
        cycle = [self.top[u] for u, _ in links]
        nodes = frozenset(v for P in cycle for v in P.nodes)
        U = OddSet(nodes, Fraction(0), cycle, links)
        self.Omega.append(U)
        if cycle[0] in self.M:
            self.M[U] = self.M[cycle[0]]
        for P in cycle:
            self.M.pop(P, None)
        for v in nodes:
            self.top[v] = U

    def largest_alpha(self, forest: Forest) -> Fraction | None:
        """The longest step that keeps (1) and (2), or None if there is no limit."""
        bounds = [U.pi for U in forest.S if U.cycle]
        rate = [(U in forest.T) - (U in forest.S) for U in self.top]
        for (u, v), slack in self.slack.items():
            if rate[u] + rate[v] > 0 and self.top[u] is not self.top[v]:
                bounds.append(slack / 2 if rate[u] == rate[v] else slack)
        return min(bounds, default=None)

    def update_duals(self, forest: Forest, alpha: Fraction) -> None:
        X = [U for U in forest.T if U not in self.M]
        by_tree = self.dual_rule(X, alpha)
        change = {U: by_tree[root] for U, root in forest.T.items()}
        change |= {U: -by_tree[root] for U, root in forest.S.items()}
        for U in change:
            U.pi += change[U]
        for u, v in self.slack:
            for U in (self.top[u], self.top[v]):
                if U in change and self.top[u] is not self.top[v]:
                    self.slack[u, v] -= change[U]

    def deshrink(self, U: OddSet) -> None:
        self.Omega.remove(U)
        for P, link in open_blossom(U, self.M.pop(U, None)):
            if link:
                self.M[P] = link
            for v in P.nodes:
                self.top[v] = P

    def state(self, kind: Kind) -> State:
        """(M̃, Ω, π), where M̃ is M with every blossom opened."""
        sets = [(U, self.M.get(U)) for U in dict.fromkeys(self.top)]
        for U, link in sets:
            if U.cycle:
                sets += open_blossom(U, link)
        pairs = sorted({edge(*link) for _, link in sets if link})
        return State(kind, tuple(pairs), {U.nodes: ratio(U.pi) for U in self.Omega})

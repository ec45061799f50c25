"""The forest, with its events written to a log."""

from collections.abc import Iterable

from blossomspec.question.instance import Instance
from blossomspec.stored.curve import EventKind

from ..log import Log
from .forest import Forest
from .structures import ODD, Node, Part, Tree


class LoggedForest(Forest):
    def __init__(self, G: Instance, log: Log) -> None:
        super().__init__(G)
        self.log = log
        log.add(2 * self.clock, "start")

    def _note(self, kind: EventKind, nodes: Iterable[Node]) -> None:
        if numbers := [v.number for v in nodes]:
            self.log.add(2 * self.clock, kind, numbers)

    def grow(self, tree: Tree, u: Node, x: Node) -> None:
        self._note("grow", (x,))
        super().grow(tree, u, x)

    def shrink(self, tree: Tree, u: Node, x: Node) -> None:
        super().shrink(tree, u, x)
        if blossom := u.part.blossom:
            self._note("shrink", (v for link in blossom.links for v in link))

    def deshrink(self, part: Part, tree: Tree) -> None:
        base, cycle = part.base, part.blossom.cycle if part.blossom else []
        super().deshrink(part, tree)
        self._note("deshrink", (base,))
        self._note(
            "grow", (P.base for P in cycle if P.sign == ODD and P.base is not base)
        )

    def augment(self, u: Node, x: Node) -> None:
        ends = [u, x]
        for part in (u.part, x.part):
            while part.mate:
                ends += part.mate.part.entry
                part = ends[-2].part
        on_path = {v.part for v in ends}
        odd = [
            part.base
            for tree in (u.tree, x.tree)
            for part in (tree.parts if tree else ())
            if part.tree is tree and part.sign == ODD and part not in on_path
        ]
        self._note("augment", ends)
        self._note("rest", dict.fromkeys(odd))
        super().augment(u, x)

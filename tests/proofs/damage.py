"""Ways to damage a true state or a true certificate."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction

from blossomproof.engines.reference import Edmonds
from blossomproof.objective import Objective
from blossomproof.solver import Solver
from blossomspec.instance import edge
from blossomspec.stage import Stage
from blossomspec.state import State
from blossomspec.submission import Submission
from tests.named import NAMED


@dataclass
class BadState:
    """Step `step` of the reference run on a named graph, with some changes.

    `pi` sets π for sets such as "abc", and None removes one. An inference that is pure
    algebra holds in any state, so a `slip` damages a derived value in its place.
    """

    graph: str
    step: int
    witness: str
    kind: str | None = None
    pairs: str | None = None
    pi: dict = field(default_factory=dict)
    slip: Callable | None = None

    def subject(self):
        G, before = NAMED[self.graph], None
        *earlier, true = list(Edmonds(G).run())[: self.step]
        for state in earlier:
            before = Stage(G, state, before)
        pairs, pi = true.pairs, dict(true.pi)
        if self.pairs is not None:
            pairs = tuple(edge(*G.nodes(pair)) for pair in self.pairs.split())
        for nodes, value in self.pi.items():
            pi[frozenset(G.nodes(nodes))] = value and Fraction(value)
        pi = {U: x for U, x in pi.items() if x is not None}
        s = Stage(G, State(self.kind or true.kind, pairs, pi), before)
        if self.slip:
            self.slip(s)
        return s

    def __str__(self):
        changes = [f"call it a “{self.kind}” step"] if self.kind else []
        if self.pairs is not None:
            shown = ", ".join("–".join(pair) for pair in self.pairs.split())
            changes.append(f"make the matching {shown or 'empty'}")
        for nodes, x in self.pi.items():
            U = "{" + ", ".join(nodes) + "}"
            changes.append(f"take {U} out of Ω" if x is None else f"set π({U}) to {x}")
        if self.slip:
            changes.append(self.slip.__doc__)
        return f"Take the state after step {self.step}, and {', and '.join(changes)}."


@dataclass
class BadCertificate:
    """The certificate for a largest matching of a named graph, with some changes."""

    graph: str
    witness: str
    changes: dict

    def subject(self):
        G = NAMED[self.graph]
        true = Solver(G, engine="reference").solve(Objective("max")).certificate
        return Submission(G, replace(true, **self.changes))

    def __str__(self):
        changes = (f"set its {name} to {value}" for name, value in self.changes.items())
        return (
            f"Take the certificate of a largest matching, and {', and '.join(changes)}."
        )

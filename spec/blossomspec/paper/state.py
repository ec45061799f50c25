"""All that the spec sees of a solver: what kind of step it took, and (M̃, Ω, π)."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal, get_args

from ..exact import Number
from ..question.instance import Edge, NodeSet

Kind = Literal["start", "augment", "shrink", "dual", "deshrink", "stop"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True)
class State:
    """The state after one step. `pairs` is M̃, and the keys of `pi` are Ω."""

    kind: Kind
    pairs: tuple[Edge, ...]
    pi: Mapping[NodeSet, Number]

    def __post_init__(self) -> None:
        # A copy, so that a solver cannot change a state once it has been judged.
        object.__setattr__(self, "pi", MappingProxyType(dict(self.pi)))

"""A certificate: some pairs, and a solution of (D) with the same value."""

import json
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..errors import InputError
from ..exact import (
    Number,
    common_denominator,
    exact_number,
    label_text,
    num,
    record_text,
)
from ..question.goal import Size, well_formed_size
from ..question.instance import distinct_texts
from . import objects
from .fields import (
    MAX_DIGITS,
    RULED_VERSION,
    Blossom,
    Fields,
    Pair,
    blossoms_json,
    load_json,
    pairs_json,
    values_json,
    version,
)

FORMAT = "blossomproof-certificate"


@dataclass(frozen=True)
class Certificate:
    """A matching with the dual values that prove it optimal. `verify` checks it.

    `size`, `maximize` and `unmatched_cost` state the objective, and the other fields
    prove that `pairs` are best for it. `weight` has the sign of your own weights, but
    when maximising, the dual values belong to the negated weights. A node that is
    missing from `y` has the value 0. `question` records how the graph was read, and a
    digest of the graph. It is not part of the proof.

    If the certificate was made under rules, `rules` is their digest, and all other
    fields refer to the plain graph to which the rules are reduced.
    """

    size: Size
    maximize: bool
    unmatched_cost: Number | None
    pairs: tuple[Pair, ...]
    weight: Number
    gamma: Number
    y: Mapping[Hashable, Number]
    blossoms: tuple[Blossom, ...]
    barrier: tuple[Hashable, ...]
    question: Mapping[str, Any] | None = field(default=None, repr=False, compare=False)
    rules: str | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        return record_text(self)

    def numbers(self) -> list[Number]:
        z = (blossom.value for blossom in self.blossoms)
        return [self.weight, self.unmatched_cost or 0, self.gamma, *self.y.values(), *z]

    def _labels(self) -> Iterator[Hashable]:
        for group in (*self.pairs, self.y, self.barrier):
            yield from group
        for blossom in self.blossoms:
            yield from blossom.nodes

    def to_dict(self) -> dict[str, Any]:
        """The stored form, ready for `json.dump`."""
        c = well_formed(self)
        distinct_texts(c._labels())
        cost = c.unmatched_cost
        return {
            "format": FORMAT,
            **version(c.rules),
            "size": c.size,
            "maximize": c.maximize,
            "unmatched_cost": None if cost is None else num(cost),
            "pairs": pairs_json(c.pairs),
            "weight": num(c.weight),
            "gamma": num(c.gamma),
            "y": values_json(c.y),
            "blossoms": blossoms_json(c.blossoms, "z"),
            "barrier": list(map(label_text, c.barrier)),
        } | ({} if c.question is None else {"question": dict(c.question)})

    def to_json(self) -> str:
        """The stored form as text, one field to a line."""
        lines = (f'"{key}": {json.dumps(x)}' for key, x in self.to_dict().items())
        return "{" + ",\n ".join(lines) + "}\n"

    @classmethod
    def from_dict(cls, data: object, max_digits: int = MAX_DIGITS) -> "Certificate":
        """Read the stored form. It is not verified."""
        fields = Fields(data, max_digits)
        maximize = fields.header(FORMAT, RULED_VERSION)
        certificate = cls(
            size=fields.size(),
            maximize=maximize,
            unmatched_cost=fields.optional("unmatched_cost", fields.number),
            pairs=fields.pairs(),
            weight=fields.number("weight"),
            gamma=fields.number("gamma"),
            y=fields.values("y"),
            blossoms=fields.blossoms("z"),
            barrier=fields.optional("barrier", fields.nodes) or (),
            question=fields.question(),
            rules=fields.rules(),
        )
        common_denominator(certificate.numbers(), max_digits)
        return certificate

    @classmethod
    def from_json(
        cls, text: str | bytes, max_digits: int = MAX_DIGITS
    ) -> "Certificate":
        """Read the stored form from text. It is not verified."""
        return cls.from_dict(load_json(text), max_digits)


def well_formed(c: object) -> Certificate:
    """The certificate in plain types, or an `InputError` that names the field."""
    if not isinstance(c, Certificate):
        raise InputError(
            "expected a certificate, such as matching.certificate, not "
            + type(c).__name__
        )
    if c.unmatched_cost is not None:
        exact_number(c.unmatched_cost, "unmatched_cost")
    return Certificate(
        size=well_formed_size(c.size),
        maximize=objects.flag(c.maximize, "maximize"),
        unmatched_cost=c.unmatched_cost,
        pairs=objects.pairs(c.pairs),
        weight=exact_number(c.weight, "weight"),
        gamma=exact_number(c.gamma, "gamma"),
        y=objects.values(c.y, "y", "y"),
        blossoms=objects.blossoms(c.blossoms),
        barrier=objects.nodes(c.barrier, "barrier"),
        question=c.question if isinstance(c.question, Mapping) else None,
        rules=c.rules,
    )

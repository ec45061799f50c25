"""From a caller's keywords to each node's capacity and unmatched cost."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any

from blossomspec import InputError
from blossomspec.exact import Number, common_denominator, excerpt, label_text, num

from ..inputs.answers import (
    capacities_from_bytes,
    names_of,
)
from ..inputs.edges import AsRead
from ..inputs.formats.source import errors_in, read_bytes
from ..inputs.objects import is_of
from ..inputs.options import Options
from ..inputs.reader.names import Names
from ..inputs.weights import finite_number
from ..limits import Limits
from ..reports.cohort import sides_of

KEYWORDS = ("capacity", "capacities", "ratio", "forbid", "force", "seed")
Entries = Iterable[tuple[str, Any, Any]]  # a place, a node, and its value


def is_mapping(value: object) -> bool:
    return isinstance(value, Mapping) or is_of(value, "pandas", "Series")


@dataclass
class Keywords:
    """What is `stated` goes into a proof's record."""

    graph: AsRead
    limits: Limits

    def __post_init__(self) -> None:
        self.stated: dict[str, Any] = {}

    @cached_property
    def names(self) -> Names:
        return names_of(self.graph, None)

    def capacities(
        self, capacity: Any, capacities: Any, ratio: Any
    ) -> list[int] | None:
        """None if nothing speaks of any. `capacities` has the last word."""
        graph, own = self.graph, dict(self.graph.capacities or {})
        if capacity is capacities is ratio is graph.capacities is None:
            return None
        usual = [1] * len(graph.labels)
        if ratio is not None:
            if capacity is not None or graph.capacities is not None:
                raise InputError(
                    "a ratio sets the capacities, so give only one of the two"
                )
            self.stated["ratio"] = most = self._count(ratio, "the ratio", 1)
            own = dict.fromkeys(self._smaller_group(most), most)
        elif is_mapping(capacity):
            if capacities is not None:
                raise InputError(
                    "capacity is already a dict of nodes, so drop capacities"
                )
            capacities = capacity
        elif capacity is not None:
            self.stated["capacity"] = most = self._count(capacity, "the capacity")
            usual, own = [most] * len(usual), {}
        if capacities is not None:
            named = self._named_capacities(capacities)
            self.stated["capacities"] = self._by_text(named)
            own |= named
        return [own.get(v, most) for v, most in enumerate(usual)]

    def _smaller_group(self, ratio: int) -> list[int]:
        if not (sides := sides_of(self.graph)):
            raise InputError(
                "a ratio needs two groups: rows against columns, or points with "
                "--between a column of just two values. Otherwise use --capacity"
            )
        smaller, larger = sorted(map(sides.nodes, (0, 1)), key=len)
        if len(smaller) == len(larger) and ratio > 1:
            raise InputError(
                f"a ratio applies to the smaller group, but each has {len(smaller):,}; "
                "say which nodes take several partners with --capacity or --capacities"
            )
        return smaller

    def _named_capacities(self, given: Any) -> dict[int, int]:
        if is_mapping(given):
            return self._own(_entries(given, "capacities"), "capacity", self._count)
        if not isinstance(given, str | os.PathLike):
            raise InputError("capacities must be a dict, or the path of a file")
        with errors_in(given):
            data = read_bytes(given, self.limits)
            rows = capacities_from_bytes(data, self.names, Options(limits=self.limits))
            return self._own(rows, "capacity", self._count)

    def costs(self, cost: Any) -> list[Number]:
        """Each node's own, from a mapping, a number for all, or the graph's column."""
        own = self.graph.unmatched_costs or {}
        usual: Number = 0
        if is_mapping(cost):
            entries = _entries(cost, "unmatched_cost")
            own = self._own(entries, "unmatched cost", self.number)
            common_denominator(own.values(), self.limits.digits)
            texts = {v: num(x) for v, x in own.items()}
            self.stated["unmatched_cost"] = self._by_text(texts)
        elif cost is not None:
            own, usual = {}, self.number(cost, "the unmatched cost")
            self.stated["unmatched_cost"] = num(usual)
        return [own.get(v, usual) for v in range(len(self.graph.labels))]

    def number(self, value: Any, subject: str) -> Number:
        try:
            return finite_number(value, subject, self.limits.digits)
        except InputError as error:
            is_name = (
                isinstance(value, str)
                and subject.startswith("the ")
                and value[:1].isalpha()
            )
            advice = "; if it names a column, give it to `read` or `Graph`"
            raise InputError(f"{error}{advice * is_name}") from None

    def _count(self, value: Any, subject: str, least: int = 0) -> int:
        x = None if isinstance(value, bool) else self.number(value, subject)
        if x is None or x.denominator != 1 or x < least:
            raise InputError(
                f"{subject} must be a whole number, {least} or more, not "
                + excerpt(label_text(value))
            )
        return int(x)

    def _own(
        self, entries: Entries, noun: str, read: Callable[[Any, str], Any]
    ) -> dict[int, Any]:
        found: dict[int, Any] = {}
        for place, label, value in entries:
            name = excerpt(label_text(label))
            if (v := self.names.row(label)) is None:
                raise InputError(f"{place}: the graph has no node {name}")
            x = read(value, f"{place}: the {noun} of {name}")
            if found.setdefault(v, x) != x:
                raise InputError(f"{place}: {name} has another {noun} already")
        return found

    def _by_text(self, values: dict[int, Any]) -> dict[str, Any]:
        return {label_text(self.graph.labels[v]): x for v, x in values.items()}


def _entries(mapping: Any, keyword: str) -> Entries:
    return ((keyword, label, value) for label, value in mapping.items())


def checked_seed(seed: object) -> int | None:
    if seed is not None and (isinstance(seed, bool) or not isinstance(seed, Integral)):
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    return None if seed is None else int(seed)

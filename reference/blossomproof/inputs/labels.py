"""An edge list's labels: one node spelled twice, or two nodes that look like one."""

import re
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, filterfalse
from typing import NamedTuple
from unicodedata import normalize

from blossomspec import InputError
from blossomspec.exact import excerpt

from .cells import is_missing
from .weights import Place

_WHOLE = re.compile(r"[0-9]+(?:\.0+)?|[0-9](?:\.[0-9]+)?[eE]\+[0-9]{2}")


class Ends(NamedTuple):
    """Edge i joins `labels[tails[i]]` to `labels[heads[i]]`."""

    labels: list[str]
    tails: list[int]
    heads: list[int]

    @classmethod
    def of(cls, us: list[str], vs: list[str], nodes: Iterable[str] = ()) -> "Ends":
        labels = list(
            dict.fromkeys(chain(nodes, chain.from_iterable(zip(us, vs, strict=True))))
        )
        number = {label: v for v, label in enumerate(labels)}
        return cls(labels, [number[u] for u in us], [number[v] for v in vs])

    def texts(self) -> tuple[list[str], list[str]]:
        return [self.labels[u] for u in self.tails], [
            self.labels[v] for v in self.heads
        ]

    def first_edge(self, labels: set[str]) -> int:
        pairs = enumerate(zip(*self.texts(), strict=True))
        return next(i for i, pair in pairs if not labels.isdisjoint(pair))


def unified(ends: Ends, place: Place, notes: list[str]) -> Ends:
    """One spelling for `é` however it is composed, pandas' `7.0`, and R's `1e+05`."""
    labels = ends.labels
    _refuse_gaps(ends, place)
    joined = "".join(labels)
    if "." in joined or "+" in joined or not joined.isascii():
        first: dict[str, str] = {}
        merged = {}
        for label in sorted(labels, key=len):
            key = label
            if _WHOLE.fullmatch(label) and not label.isdigit():
                key = re.sub(r"\.0+$", "", f"{Decimal(label):f}")
            if (kept := first.setdefault(normalize("NFC", key), label)) != label:
                merged[label] = kept
        if merged:
            label, kept = next(iter(merged.items()))
            notes.append(f"took {label!a} and {kept!a} for one node, and any like them")
            us, vs = ends._replace(labels=[merged.get(x, x) for x in labels]).texts()
            ends = Ends.of(us, vs)
    _note_lookalikes(ends.labels, notes)
    return ends


def _refuse_gaps(ends: Ends, place: Place) -> None:
    """Among numbered nodes, NA is a gap. Among named ones it may be Namibia."""
    if "" in ends.labels:
        raise InputError(f"{place(ends.first_edge({''}))}: a node is missing")
    gaps = set()
    for label in filterfalse(_WHOLE.fullmatch, ends.labels):
        if not is_missing(label) and label.lower() != "nan":
            return
        gaps.add(label)
    if gaps:
        raise InputError(
            f"{place(ends.first_edge(gaps))}: a node is missing ({min(gaps)})"
        )


def _note_lookalikes(labels: list[str], notes: list[str]) -> None:
    seen: dict[str, str] = {}
    for label in labels:
        key = normalize("NFKC", label).casefold().rstrip(".").lstrip("0")
        is_letter = len(key) == 1 and key.isalpha()  # a and A often differ on purpose
        if not is_letter and (other := seen.setdefault(key, label)) != label:
            pair = f"{excerpt(other)} and {excerpt(label)}"
            notes.append(f"{pair} look alike, but are two nodes")
            return

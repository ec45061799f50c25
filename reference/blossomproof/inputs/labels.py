"""Labels that are one node spelled twice, or only look so."""

import re
from itertools import chain
from unicodedata import normalize

from blossomspec import InputError
from blossomspec.exact import excerpt

from .cells import is_missing
from .weights import Place

_WHOLE = re.compile(r"[0-9]+(?:\.0+)?")


def unified(
    us: list[str], vs: list[str], place: Place, notes: list[str]
) -> tuple[list[str], list[str]]:
    """One spelling for `é` however it is composed, and for pandas' `7` and `7.0`."""
    labels = list(dict.fromkeys(chain(us, vs)))
    joined = "".join(labels)
    if (
        joined.isascii()
        and joined.isdigit()
        and not any(x[0] == "0" != x for x in labels)
    ):
        return us, vs
    _refuse_gaps(labels, us, vs, place)
    first: dict[str, str] = {}
    merged = {}
    for label in sorted(labels, key=len):
        key = label.partition(".")[0] if _WHOLE.fullmatch(label) else label
        if first.setdefault(normalize("NFC", key), label) != label:
            merged[label] = first[normalize("NFC", key)]
    if merged:
        label, kept = next(iter(merged.items()))
        notes.append(
            f"took {label!a} and {kept!a} for one node, and any others like them"
        )
        us, vs = ([merged.get(x, x) for x in column] for column in (us, vs))
    _note_lookalikes(list(first.values()), notes)
    return us, vs


def _refuse_gaps(labels: list[str], us: list[str], vs: list[str], place: Place) -> None:
    """Among numbered nodes, NA is a gap. Among named ones it may be Namibia."""
    gaps = {x for x in labels if is_missing(x) or x.lower() == "nan"}
    if gaps and all(_WHOLE.fullmatch(x) for x in labels if x not in gaps):
        for i, ends in enumerate(zip(us, vs, strict=True)):
            if found := gaps.intersection(ends):
                raise InputError(f"{place(i)}: a node is missing ({min(found)})")


def _note_lookalikes(labels: list[str], notes: list[str]) -> None:
    seen: dict[str, str] = {}
    for label in labels:
        key = normalize("NFKC", label).casefold().rstrip(".").lstrip("0")
        is_letter = len(key) == 1 and key.isalpha()  # a and A often differ on purpose
        if not is_letter and (other := seen.setdefault(key, label)) != label:
            pair = f"{excerpt(other)} and {excerpt(label)}"
            notes.append(f"{pair} look alike, but are two nodes")
            return

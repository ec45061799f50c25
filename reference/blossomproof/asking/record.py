"""What a proof records of its question, and how another question differs from that.

No verdict depends on a record. It only explains why a proof has failed, unless the user
asks to be given the question as it was certified.
"""

import json
import sys
from array import array
from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from itertools import chain
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text, num

from ..bulk.columns import Column, Wide, nodes_of
from ..inputs.edges import AsRead, Cloud
from ..inputs.reading import Reading, flag_words
from ..wording import typed
from .question import Question
from .rules import recorded

Record = Mapping[str, Any]

# These say how a file is written, and one table may be saved in many ways.
_SYNTAX = {"encoding", "comment", "reset_index"}
_TABLE = ("columns", "row_labels", "labels")  # Any reading of a table has one.
_MEANING = (
    "directed",
    "metric",
    "decimals",
    "cutoff",
    "between",
    "same",
    "caliper",
    "categorical",
    "covariance",
    "capacity",
    "unmatched_cost",
)
# What each rule may be. A text would be taken for the name of a file.
_RULES: dict[str, Any] = {
    "capacity": int,
    "capacities": dict,
    "ratio": int,
    "force": list,
    "forbid": list,
    "unmatched_cost": str | dict,
}


def record_of(question: Question) -> Record:
    graph, rules = question.graph, recorded(question)
    stated = graph.reading.to_dict().items()
    reading = {name: list(x) if isinstance(x, tuple) else x for name, x in stated}
    whole = {"reading": reading, "digest": _digest(graph)}
    return {**whole, "rules": rules} if rules else whole


def _digest(graph: AsRead) -> str:
    if not graph.digest:
        hash = sha256(_as_json(graph.labels).encode())
        for part in _parts(graph):
            hash.update(b"%d:" % memoryview(part).nbytes)
            hash.update(part)
        graph.digest = f"sha256:{hash.hexdigest()}"
    return graph.digest


def _as_json(labels: list[Hashable]) -> str:
    """Their texts. Numbered nodes get the same in a third of the time."""
    with suppress(ValueError):  # from a very long number
        if set(map(type, labels)) == {int}:
            return '["' + repr(labels)[1:-1].replace(", ", '", "') + '"]'
    return json.dumps(list(map(label_text, labels)))


def _parts(graph: AsRead) -> Iterator[Any]:
    for own in (graph.capacities, graph.unmatched_costs):
        if own:
            yield ascii([(v, num(x)) for v, x in own.items()]).encode()
    if isinstance(graph, Cloud):
        points, metric = graph.points, graph.points.metric
        yield ascii(graph.terms).encode()
        yield _bytes([*metric.zoom.as_integer_ratio(), *points.groups])
        yield _bytes(list(chain.from_iterable(metric.places)))
        for values in (*points.unlike, *(x.values for x in points.calipers)):
            yield _bytes(values)
    else:
        yield from (_little(nodes_of(x)) for x in (graph.tails, graph.heads))
        yield from (_bytes([graph.scale]), _bytes(graph.weights))


def _bytes(column: Column) -> Any:
    """The same for the same numbers, whether the kernel has packed them or not."""
    with suppress(OverflowError):
        return _little(column if isinstance(column, array) else array("q", column))
    if isinstance(column, Wide):
        return _little(column.words)
    with suppress(OverflowError):
        return b"".join([x.to_bytes(16, "little", signed=True) for x in column])
    return " ".join(map(hex, column)).encode()


def _little(words: Any) -> Any:
    if sys.byteorder == "big":
        words = words[:]
        words.byteswap()
    return words


def certified_reading(stored: Record | None) -> Reading:
    if stored is None:
        raise InputError(
            "it does not record the flags that it was made with, so give the flags "
            "yourself"
        )
    for name in stored.keys() - {"reading", "digest", "rules"}:
        raise InputError(f"its question has {name!r}, which this release does not know")
    return Reading.from_dict(stored.get("reading"))


def certified_rules(stored: Record | None) -> dict[str, Any]:
    """As keywords of `verify`."""
    rules = (stored or {}).get("rules", {})
    if not isinstance(rules, Mapping):
        raise InputError("its rules must map the names of flags to their values")
    for name, value in rules.items():
        if not isinstance(value, _RULES.get(name, ())):
            raise InputError(f"its rules have a {name!r} that this release cannot read")
    return dict(rules)


def other_rules(stored: Record | None, question: Question) -> str:
    """The flags in which the proof's rules differ from the question's."""
    with suppress(InputError):
        theirs, ours = certified_rules(stored), recorded(question)
        names = (x for x in _RULES if theirs.get(x) != ours.get(x) and stored)
        return ", and ".join(_other_rule(x, theirs.get(x), ours.get(x)) for x in names)
    return ""


def _other_rule(name: str, made: object, asked: object) -> str:
    if not any(isinstance(x, list | dict) for x in (made, asked)):
        return _difference(name, made, asked)
    flag = f"--{name.replace('_', '-')}"
    return (
        f"without {flag}" if made is None else f"with {'another ' * bool(asked)}{flag}"
    )


def differences(stored: Record | None, graph: AsRead) -> str | None:
    """None if the graph is the same; else the flags that differ, which may be none."""
    if stored is None or stored.get("digest") == _digest(graph):
        return None
    try:
        theirs, ours = certified_reading(stored).to_dict(), graph.reading.to_dict()
    except InputError:
        return ""
    if theirs.keys().isdisjoint(_TABLE) != ours.keys().isdisjoint(_TABLE):
        return ""
    if theirs.get("delimiter") != ours.get("delimiter"):  # It is not the same file.
        theirs, ours = ({k: x[k] for k in _MEANING if k in x} for x in (theirs, ours))
    names = [
        x for x in theirs | ours if theirs.get(x) != ours.get(x) and x not in _SYNTAX
    ]
    names.sort(key=lambda name: name not in _MEANING)
    return ", and ".join(_difference(x, theirs.get(x), ours.get(x)) for x in names)


def _difference(name: str, made: object, asked: object) -> str:
    then, now = (typed(flag_words(name, x)) for x in (made, asked))
    if made is None:
        return f"without {now}"
    return f"with {then}" if asked is None else f"with {then} in place of {now}"

"""What the stored formats share: strict JSON fields, and flat lists of blossoms."""

import json
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from ..errors import Failure, InputError, Violation
from ..exact import Number, excerpt, label_text, num, parse_number, record_text
from ..question.goal import NAMED_SIZES, Size
from ..question.instance import NodeSet

T = TypeVar("T")
H = TypeVar("H")
Pair = tuple[Hashable, Hashable]

VERSION = 1
RULED_VERSION = 2  # of a proof under rules, which no reader of version 1 may accept
MAX_DIGITS = 100_000
_MAX_EXPONENT = 1_000


class Blossom(NamedTuple):
    """A blossom with its dual `value`, which is z in a certificate and π in a trace.

    Blossoms are stored in a flat list. `nodes` holds only the nodes that are in no
    smaller blossom, and `parent` is the index of the next larger blossom, or None. So
    the list has linear size, however deeply the blossoms nest.
    """

    value: Number
    nodes: tuple[Hashable, ...]
    parent: int | None

    def __repr__(self) -> str:
        return record_text(self)


def flatten(
    values: Mapping[NodeSet, Number], labels: Sequence[Hashable]
) -> tuple[Blossom, ...]:
    """The flat list for a laminar family."""
    family = sorted(values, key=lambda U: (-len(U), min(U)))
    innermost: dict[int, int] = {}
    parents = []
    for i, U in enumerate(family):
        parents.append(innermost.get(min(U)))
        innermost.update(dict.fromkeys(U, i))
    own: list[list[Hashable]] = [[] for _ in family]
    for v in sorted(innermost):
        own[innermost[v]].append(labels[v])
    return tuple(
        Blossom(values[U], tuple(own[i]), parents[i]) for i, U in enumerate(family)
    )


def preorder(blossoms: Sequence[Blossom]) -> list[int]:
    """The indices, each blossom followed at once by all those inside it."""
    children: dict[int | None, list[int]] = {}
    for i, blossom in enumerate(blossoms):
        children.setdefault(blossom.parent, []).append(i)
    order, stack = [], children.get(None, [])
    while stack:
        order.append(stack.pop())
        stack += children.get(order[-1], [])
    if lost := set(range(len(blossoms))).difference(order):
        raise InputError(
            f"blossoms[{min(lost)}]: its chain of parents has a cycle, or an index "
            "that is not in the list"
        )
    return order


def blossoms_json(blossoms: Iterable[Blossom], key: str) -> list[dict[str, Any]]:
    return [
        {key: num(value), "nodes": list(map(label_text, nodes)), "parent": parent}
        for value, nodes, parent in blossoms
    ]


def pairs_json(pairs: Iterable[Pair]) -> list[list[str]]:
    return [[label_text(u), label_text(v)] for u, v in pairs]


def values_json(values: Mapping[Hashable, Number]) -> dict[str, str]:
    return {label_text(v): num(x) for v, x in values.items()}


def load_json(text: str | bytes) -> object:
    try:
        if isinstance(text, bytes | bytearray):
            text = text.decode(json.detect_encoding(text), "surrogatepass")
        return _DECODER.decode(text.removeprefix("\ufeff"))
    except InputError:
        raise
    except json.JSONDecodeError as error:
        line = f"line {error.lineno}, " if error.lineno > 1 else ""
        raise InputError(
            f"not JSON at {line}column {error.colno}: {error.msg}"
        ) from None
    except UnicodeDecodeError:
        raise InputError("not JSON: it is not UTF-8 text") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON nests too deeply, or holds a huge number") from None


def _without_repeats(items: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in items:
        if key in found:
            raise InputError(f"the key {excerpt(key)} appears twice in one object")
        found[key] = value
    return found


_DECODER = json.JSONDecoder(object_pairs_hook=_without_repeats)


def expect(value: object, kind: type[T], place: str, wanted: str) -> T:
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise InputError(f"{place} must be {wanted}")
    return value


def one_of(choices: tuple[T, ...], value: object, place: str) -> T:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{place} must be one of {', '.join(map(str, choices))}")
    return value


def version(rules: str | None) -> dict[str, object]:
    """The fields that say whether a proof was made under rules, and under which."""
    if rules is None:
        return {"version": VERSION}
    return {"version": RULED_VERSION, "rules": expect(rules, str, "rules", "text")}


def refuse_other_rules(own: str | None, asked: str | None, claim: str) -> None:
    """A proof under rules counts only under those. Both are given by their digests."""
    if own not in (None, asked):
        how = "other rules than these" if asked else "rules, and none are given"
        raise Violation((Failure(claim, f"The proof was made under {how}."),))


def header_line(
    format: str, maximize: bool, rules: str | None = None, **more: object
) -> str:
    header = {"format": format, **version(rules), "maximize": maximize}
    header |= {key: value for key, value in more.items() if value is not None}
    return json.dumps(header) + "\n"


def question_in(text: str | bytes) -> dict[str, Any] | None:
    """That of a certificate, or of the header of a curve or a trace."""
    return Fields(load_json(text), MAX_DIGITS).question()


def json_lines(
    lines: Iterable[str | bytes],
    noun: str,
    read_header: Callable[["Fields"], H],
    read: Callable[[object, int], T],
    max_digits: int,
) -> tuple[H, Iterator[T]]:
    """What the header says, and the other lines, each read when it is due."""

    def filled() -> Iterator[tuple[int, str | bytes]]:
        for n, line in enumerate(lines, 1):
            if not isinstance(line, str | bytes):
                raise InputError(f"line {n} must be text, not {type(line).__name__}")
            if line := line.rstrip():
                yield n, line

    numbered = filled()
    n, header = next(numbered, (1, ""))
    try:
        says = read_header(Fields(load_json(header), max_digits))
    except InputError as error:
        raise InputError(f"line {n} is not a {noun}'s header: {error}") from None

    def rest() -> Iterator[T]:
        for n, line in numbered:
            try:
                yield read(load_json(line), max_digits)
            except InputError as error:
                raise InputError(f"line {n}: {error}") from None

    return says, rest()


class Fields:
    """One JSON object, whose fields are read by type. Errors name the field."""

    def __init__(self, data: object, max_digits: int, place: str = "") -> None:
        self.data = expect(data, dict, place or "the top level", "a JSON object")
        self.max_digits = max_digits
        self.prefix = f"{place}." if place else ""

    def get(self, key: str, kind: type[T], wanted: str) -> T:
        if key not in self.data:
            raise InputError(f'the field "{self.prefix}{key}" is missing')
        return expect(self.data[key], kind, f'"{self.prefix}{key}"', wanted)

    def optional(self, key: str, read: Callable[[str], T]) -> T | None:
        return None if self.data.get(key) is None else read(key)

    def check_format(self, name: str, newest: int = VERSION) -> None:
        if self.get("format", str, "text") != name:
            raise InputError(f'"format" must be "{name}"')
        if not VERSION <= self.count("version") <= newest:
            known = " or ".join(map(str, range(VERSION, newest + 1)))
            raise InputError(
                f'"version" is not {known}, so this release cannot read the file'
            )

    def header(self, name: str, newest: int = VERSION) -> bool:
        """Check a proof's format and version, and return `maximize`."""
        self.check_format(name, newest)
        return self.get("maximize", bool, "true or false")

    def text(self, key: str) -> str:
        return self.get(key, str, "text")

    def rules(self) -> str | None:
        """The digest of those that a proof was made under."""
        return self.text("rules") if self.count("version") == RULED_VERSION else None

    def question(self) -> dict[str, Any] | None:
        """What a proof says that it was asked. No check reads it."""
        found = self.data.get("question")
        return found if isinstance(found, dict) else None

    def count(self, key: str) -> int:
        value = self.get(key, int, "a whole number")
        if value < 0:
            raise InputError(f'"{self.prefix}{key}" must not be negative')
        return value

    def size(self) -> Size:
        size = self.data.get("size")
        if isinstance(size, str) and size not in NAMED_SIZES:
            raise InputError('"size" must be a count, "perfect", "max" or "any"')
        return size if size in NAMED_SIZES else self.count("size")

    def number(self, key: str) -> Number:
        place = f'"{self.prefix}{key}"'
        return stored_number(self.get(key, object, ""), place, self.max_digits)

    def nodes(self, key: str) -> tuple[str, ...]:
        return labels(self.get(key, list, "a list"), f'"{self.prefix}{key}"')

    def pairs(self) -> tuple[Pair, ...]:
        pairs = []
        for i, pair in enumerate(self.get("pairs", list, "a list")):
            ends = labels(pair, f'"pairs[{i}]"')
            if len(ends) != 2:
                raise InputError(f'"pairs[{i}]" must hold exactly two nodes')
            pairs.append((ends[0], ends[1]))
        return tuple(pairs)

    def values(self, key: str) -> dict[Hashable, Number]:
        inner = Fields(self.get(key, dict, "an object"), self.max_digits, key)
        return {v: inner.number(v) for v in labels(list(inner.data), f'"{key}"')}

    def blossoms(self, key: str) -> tuple[Blossom, ...]:
        blossoms = []
        for i, data in enumerate(self.get("blossoms", list, "a list")):
            entry = Fields(data, self.max_digits, f"blossoms[{i}]")
            parent = entry.optional("parent", entry.count)
            blossoms.append(Blossom(entry.number(key), entry.nodes("nodes"), parent))
        preorder(blossoms)
        return tuple(blossoms)


def labels(data: object, place: str) -> tuple[str, ...]:
    found = tuple(expect(data, list, place, "a list"))
    for v in found:
        if not isinstance(v, str):
            raise InputError(f"each node in {place} must be text")
    return found


def stored_number(data: object, place: str, max_digits: int) -> Number:
    text = expect(data, str, place, 'a number in quotes, such as "3/2"').strip()
    try:
        # A short text must not stand for a long number.
        return parse_number(text, min(max_digits, len(text) + _MAX_EXPONENT))
    except InputError as error:
        raise InputError(f"{place}: {error}") from None

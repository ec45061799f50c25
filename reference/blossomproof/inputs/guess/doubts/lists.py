"""Doubts about an edge list."""

import re
from unicodedata import normalize

from blossomspec.exact import excerpt, label_text

from ....bulk.columns import repeats
from ...edges import Edges
from ...reader.table import filled
from ..cells import CLOCK, GAP, NUMBER, TEXT, counts_up, is_word, shape
from ..columns import cross, is_weighed, picked, share_nodes
from ..lists import are_two_sorts, weighty_loops
from ..view import SAMPLE, Candidate, Typed
from ..words import (
    BANS,
    GROUPS,
    NOTES,
    NUMBERINGS,
    RULES,
    TOTALS,
    TRAITS,
    YES,
    mentions,
    named_ends,
    named_weights,
    names_axes,
    parts,
    plain,
)
from .doubt import AS_LIST, MANY, Doubt, Doubts


def second_weight(reading: Candidate, _: Edges) -> Doubts:
    """Another column of numbers may be the one that matters."""
    for c in (c for c in reading.weights[1:4] if not c.has_marks):
        read = reading.weights[0]
        if c.name == "" or not (
            plain(read.name) == "weight" or mentions(c.name, NUMBERINGS)
        ):
            flags = (picked(reading.table, *reading.ends, w) for w in (c, read))
            yield Doubt(f"the weights are read from {read}, but may be in {c}", *flags)


def weights_count_up(reading: Candidate, _: Edges) -> Doubts:
    """At the left, that is a running number. At the right, it may be a rank."""
    for c in reading.weights[:1]:
        is_left = c.number < reading.ends[0].number and not named_weights([c.name])
        if is_left and len(c.cells) > 2 and counts_up(c.cells[:SAMPLE]):
            flags = (picked(reading.table, *reading.ends, *w) for w in ([], [c]))
            yield Doubt(f"{c} is read as the weight, but may hold row numbers", *flags)


def _forbidding(column: Typed) -> object:
    """The mark that would forbid a pair: no, unless the name turns that round."""
    marks, is_ban = filled(column.cells[:SAMPLE]), mentions(column.name, BANS)
    return next((x for x in marks if (str(x).lower() in YES) == is_ban), None)


def marks_beside_weights(reading: Candidate, _: Edges) -> Doubts:
    """A column of yes and no may say which pairs are allowed."""
    for c in (c for c in reading.weights[1:] if c.has_marks):
        mark = _forbidding(c)
        mark = filled(c.cells)[0] if mark is None and GAP in c.kinds else mark
        if mark is not None:
            text = (
                f"{c} is not read, but its value {label_text(mark)!r} may forbid a pair"
            )
            flags = picked(reading.table, *reading.ends, reading.weights[0])
            yield Doubt(text, {"ignore": mark}, flags)


def rules_beside_weights(reading: Candidate, _: Edges) -> Doubts:
    """A column of text may say that some pairs are forbidden, or forced."""
    table, read = reading.table, [*reading.ends, *reading.weights[:1]]
    for c in (c for c in table.columns if c.number and c not in read):
        texts = dict.fromkeys(c.cells[:MANY] if TEXT in c.kinds else ())
        rules = [x for x in texts if len(parts(x)) < 3 and mentions(x, RULES)]
        bans = [x for x in rules if mentions(x, BANS)]
        for word in (bans + rules)[:1]:
            text = (
                f"{c} is not read, but its value {excerpt(str(word))} may mean that a "
                "pair is forbidden or forced"
            )
            yield Doubt(text, {"ignore": word} if bans else {}, picked(table, *read))


def weights_misnamed(reading: Candidate, _: Edges) -> Doubts:
    """A yes under `forbidden` allows nothing, and 21:15 under `score` is no time."""
    for c in reading.weights[:1]:
        pairs = picked(reading.table, *reading.ends)
        as_read = picked(reading.table, *reading.ends, c)
        if c.has_marks and mentions(c.name, BANS) and (mark := _forbidding(c)):
            text = f"{mark} under {c} is read as allowed, but may forbid the pair"
            yield Doubt(text, {"ignore": mark, **pairs}, as_read)
        if c.kind == CLOCK and mentions(c.name, {"score", "result"}):
            yield Doubt(f"{c} is read as times, but may hold scores", {}, as_read)


def last_row_is_a_total(reading: Candidate, _: Edges) -> Doubts:
    cells = reading.ends[0].cells
    if cells and mentions(cells[-1], TOTALS):
        place, name = reading.table.place(-1), label_text(cells[-1])
        if not any(cells[-1] in c.cells[:-1] for c in reading.ends):
            text = f"{place} is read as an edge of {excerpt(name)}, but may be a total"
            yield Doubt(text, {"ignore": place}, AS_LIST)


def other_ends(reading: Candidate, _: Edges) -> Doubts:
    """Among three columns of text, any two may be the nodes."""
    table, (u, v) = reading.table, reading.ends
    if not table.header or named_ends(table.names) or share_nodes(u, v):
        return
    for c in (c for c in table.columns if c.number and c not in (u, v)):
        has_names = c.kind == TEXT and re.search(r"[^\W\d]", label_text(c.cells[0]))
        if has_names and not mentions(c.name, NOTES) and cross(u, c) >= cross(u, v):
            flags = (picked(table, u, end, *reading.weights[:1]) for end in (c, v))
            yield Doubt(
                f"the nodes are read from {u} and {v}, but may be in {u} and {c}",
                *flags,
            )


def two_ways_disagree(reading: Candidate, edges: Edges) -> Doubts:
    """A pair comes again with another weight: turned round, or for another day."""
    if reading.table.options.directed:
        return
    tails, heads = edges.tails[:MANY], edges.heads[:MANY]
    if not repeats(len(edges.labels), tails, heads)[0]:
        return
    arcs = list(zip(tails, heads, strict=True))
    weight = dict(zip(arcs, edges.weights, strict=False))
    has_more = sum(c.number > 0 for c in reading.table.columns) > 3
    for (u, v), w in zip(arcs, edges.weights, strict=False):
        other = weight.get((v, u), weight[u, v] if has_more else w)
        if other != w:
            both = " and ".join(map(edges.weight_text, (w, other)))
            text = (
                f"{edges.pair_text(u, v)} have the weights {both}, and the better one "
                "is used, but "
            )
            if len(weight) == len(arcs) < 2 * sum((b, a) in weight for a, b in arcs):
                yield Doubt(
                    text + "the edges may be directed", {"directed": "mean"}, AS_LIST
                )
            else:
                yield Doubt(
                    text + "one of the rows may not belong in this table", {}, AS_LIST
                )
            return


def two_sorts_of_node(reading: Candidate, edges: Edges) -> Doubts:
    """Worker 1 and job 1 share a number, and are not one node."""
    table, (u, v), weight = reading.table, reading.ends, reading.weights[:1]
    has_loops = u.kind == NUMBER and 4 * edges.loops > max(4, len(edges.labels))
    signs = [
        has_loops and weighty_loops(reading.ends, weight) > 1,
        are_two_sorts(reading.ends) and not set(edges.tails).isdisjoint(edges.heads),
    ]
    if any(signs) and not (table.options.directed or table.options.format):
        text = (
            f"a number in both {u} and {v} is read as one node, but may stand for two "
            "different nodes"
        )
        flags = {} if table.options.columns else picked(table, u, v, *weight)
        yield Doubt(text, {"format": "assignment", **flags}, AS_LIST)


def header_may_be_data(reading: Candidate, edges: Edges) -> Doubts:
    """Without weights below it, a header that we do not know looks like an edge."""
    table, (u, v) = reading.table, reading.ends
    if table.header or table.options.in_memory or len(table.lines) < 3:
        return
    below = {shape(x) for c in (u, v) for x in c.cells[1:SAMPLE]}
    has_letters = any(len(x) == 1 and x.isalpha() for x in below)
    first, second = (
        is_word(x) and shape(x) not in below and not (len(x) == 1 and has_letters)
        for x in (u.cells[0], v.cells[0])
    )
    if first and (u.kind == NUMBER or (second and not reading.weights)):
        text = f"{table.place(0)}, with {edges.pair_text(0, 1)}, is read as an edge"
        yield Doubt(f"{text}, but may be a header", {"header": True}, {"header": False})


def one_row_for_each(reading: Candidate, _: Edges) -> Doubts:
    """A table of people has each name once. Among pairs, that leaves no choice."""
    table, (u, v) = reading.table, reading.ends
    are_twins = table.header and plain(u.name)[:-1] == plain(v.name)[:-1]
    is_said = are_twins or named_ends(table.names) or table.options.columns
    if len(table.lines) < 4 or is_said or share_nodes(u, v):
        return
    for key, other in [pair for pair in ((u, v), (v, u)) if pair[0].is_key][:1]:
        if table.header or 2 * len(set(other.cells)) <= len(other.cells):
            text = (
                f"each name in {key} has only one row, so {other} may be an attribute"
            )
            yield Doubt(text + " of the row, not a partner", {}, AS_LIST)


def arrows_without_weights(reading: Candidate, _: Edges) -> Doubts:
    """In `Ann -> Room 1`, the number may be a part of the name."""
    if reading.table.options.delimiter != "arrow":
        return
    us, vs = (c.cells[:SAMPLE] for c in reading.ends)
    if not reading.weights and not reading.table.options.columns:
        text = "each line is read as a pair that is allowed, with weight 1, but its "
        yield Doubt(text + "arrow may mean something else", {}, AS_LIST)
    are_numbered = [bool(re.search(r" \d+$", x)) for x in (*us, *vs)]
    has_stems = any(are_numbered) and not any(are_numbered[len(us) :])
    if has_stems or len(set(vs)) == 1 < len(vs):
        text = f"{excerpt(vs[0])} is read as a whole name, but a number after it may "
        yield Doubt(text + "belong to it; if so, put such names in quotes", {}, AS_LIST)
    nodes = {*us, *vs}
    for name in [x for x in vs if x.rpartition(" ")[0] in nodes][:1]:
        text = f"{excerpt(name)} is read as a name, but its end may belong to the "
        yield Doubt(text + "weight", {}, AS_LIST)


def ends_may_be_axes(reading: Candidate, _: Edges) -> Doubts:
    """x and y, two traits, or an ID beside its group."""
    table, (u, v) = reading.table, reading.ends
    is_chosen = is_weighed(table) or len(table.options.columns or ()) == 3
    has_weight = is_chosen or named_weights(table.names)
    if u.kind == v.kind == NUMBER and not named_ends([u.name, v.name]):
        signs = [
            names_axes([u.name, v.name]) and not has_weight,
            any(mentions(c.name, TRAITS) for c in (u, v)),
            plain(v.name) in GROUPS and u.is_key,
            table.header
            and table.options.columns
            and not reading.weights
            and not share_nodes(u, v),
        ]
        text = f"{u} and {v} are read as nodes, but may be coordinates or attributes"
        if any(signs):
            yield Doubt(text, {"format": "points"}, AS_LIST)


def names_alike(reading: Candidate, edges: Edges) -> Doubts:
    """`Ann` and `ann` are two nodes. So are `a` and `A`, but on purpose."""
    seen, names = dict[str, int](), list(map(label_text, edges.labels[:MANY]))
    is_simple = re.fullmatch("[0-9A-Za-z_-]*", "".join(names))
    if is_simple and len({x.lower().lstrip("0") for x in names}) == len(names):
        return
    for v, name in enumerate(names):
        words = normalize("NFKC", name).casefold().split()
        key = " ".join(words).rstrip(".").lstrip("0")
        if (key[1:] or not key.isalpha()) and (u := seen.setdefault(key, v)) != v:
            text = f"{edges.pair_text(u, v)} look alike, but are read as two nodes"
            advice = "; if they are the same, spell them alike"
            yield Doubt(text + advice, {}, {"format": reading.format})
            return

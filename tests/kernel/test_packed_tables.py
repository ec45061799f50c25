"""A table that stays packed in its text is read just as one that Python splits."""

import pickle
import random
import sys
import warnings
from array import array
from fractions import Fraction
from pathlib import Path
from unittest.mock import patch

import pytest

import blossomproof as bp
from blossomproof.asking.record import _digest
from blossomproof.bulk import columns
from blossomproof.bulk.cells import Cells
from blossomproof.inputs import load
from blossomproof.inputs.formats import delimited
from blossomproof.inputs.options import Options
from blossomproof.inputs.reader import lists
from blossomproof.inputs.weights import _packed

LABELS = [
    "n{}".format,
    str,
    "alike_but_for_the_end_{}".format,
    "Zoë{}".format,
    '"n{}"'.format,
    '"New York, {}"'.format,
]
WEIGHTS = [
    lambda rng: str(rng.randint(-5, 2000)),
    lambda rng: str(rng.randint(1, 10**5) / 100),
    lambda rng: f"{rng.random() * 9:.3f}",
    lambda rng: repr(rng.random() * 10 ** rng.randint(-7, 3)),
    lambda rng: rng.choice(["0.00", "0", "-0.0", "0e+05"]),
]
HEADERS = [
    [],
    [],
    ["source", "target", "weight"],
    ['"from"', '"to"', '"cost"'],
    ["# source", "target", "weight"],
    ["worker", "job", "hours"],
    ["name", "x", "y"],
    ["p", "q", "r"],
]
ODD_CELLS = [
    *["", " ", "NA", "nan", "inf", "-inf", "#N/A", "#REF!", "#1", "%", "x", "Total"],
    *['"', '""', '"a""b"', 'a"b', ' "a"', '"a" ', '"a"b', '" a "', '"a\nb"', '"#a"'],
    *[" n1 ", "\tn1", "n1\xa0", "\x1cn1", "N1", "a b", "a #b", "{}", "{'weight': 2}"],
    *["Zoe\u03081", "1.0", "01", "1e+00", "+1", "-", "1.", ".5", "1e5", "1E+05", "1,5"],
    *["1.200", "1/3", "5%", "1:30", "1e+30", "1e-400", "1e+0001", "1e+9999", "1.-5"],
    *[str(2**63 - 1), str(2**63), "9" * 18, "9" * 19, "0." + "0" * 200 + "1", "---"],
]
ODD_LINES = [
    *["", " ", "\t", ",,", ";;", '"","",""', "# a note", '# "a', "% a note", " # a"],
    *["#,a,b", "#1,n2,5", "sep=;", "A title", "Costs by pair:", "--- --- ---", "9 8"],
    *["n1", "Total,,17", ",a,a", "Source: a survey", "a,b,c,d,e,f,g,h,i,j,k,l", "p"],
]
FLAGS = [
    *[{"skip": 1}, {"skip": 99}, {"header": False}, {"header": True}, {"strict": True}],
    *[{"comment": "none"}, {"comment": "n"}, {"decimal": ","}, {"decimal": "."}],
    *[{"missing": 0}, {"missing": "NA"}, {"value": "x=3"}, {"unit": "0"}],
    *[{"ignore": "n1"}, {"ignore": "line 2"}, {"omit": "line 3"}, {"directed": "sum"}],
    *[{"columns": [2, 1]}, {"columns": [2, 1, 3]}, {"header_lines": [1]}],
    *[{"format": x} for x in ("assignment", "points", "matrix", "edgelist")],
    *[{"delimiter": x} for x in (",", "space", "tab")],
    *[{"limits": bp.Limits(**{x: 5})} for x in ("nodes", "edges", "digits")],
]


def awkward_file(rng):
    label, weight = rng.choice(LABELS), rng.choice(WEIGHTS)
    height, nodes = rng.choice([0, 1, 2, 3, 5, 9, 40]), rng.choice([3, 9, 99])
    rows = [
        [label(rng.randrange(nodes)), label(rng.randrange(nodes)), weight(rng)]
        for _ in range(height)
    ]
    rows[:0] = filter(None, [rng.choice(HEADERS)[:]])
    shape = rng.randrange(9)
    for i, row in enumerate(rows):
        if shape == 0:
            row.pop()
        elif shape == 1:
            row.append(rng.choice(["red", "", "7"]) if i else "kind")
        elif shape == 2:
            row.insert(0, str(i - 1) if i else "")
    for _ in range(rng.choice([0, 0, 1, 2]) if rows else 0):
        row = rng.choice(rows)
        at = rng.randrange(len(row) + 1)
        row[at : at + 1] = [rng.choice(ODD_CELLS)]
    lines = list(map(rng.choice([*",,,;\t |", ", ", "  "]).join, rows))
    for _ in range(rng.choice([0, 0, 1, 2])):
        at = rng.choice([0, len(lines), rng.randint(0, len(lines))])
        lines.insert(at, rng.choice(ODD_LINES))
    end = rng.choice(["\n", "\n", "\r\n", "\r"])
    text = end.join(lines) + end * rng.randrange(3)
    return text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))


def outcome(path, **flags):
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = bp.read(path, **flags)
    except bp.InputError as error:
        return {"error": str(error)}
    graph = pickle.loads(pickle.dumps(graph))  # so it keeps nothing of the kernel's
    names = "reading", "nodes", "notes", "doubts", "summary", "preview"
    found = {name: getattr(graph, name) for name in names}
    return found | {"edges": list(graph.edges), "digest": _digest(graph._read)}


def the_same_both_ways(path, **flags):
    with patch.object(columns, "HAS_KERNEL", False):
        expected = outcome(path, **flags)
    assert outcome(path, **flags) == expected, (path.read_bytes()[:999], flags)
    return expected


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(x, marks=pytest.mark.slow) for x in range(1, 6))]
)
def test_awkward_files(seed, tmp_path):
    rng, path, are_packed = random.Random(seed), tmp_path / "table", []

    def watched(text, options):
        sheet = delimited.packed_sheet(text, options)
        are_packed.extend([bool(sheet)] * columns.HAS_KERNEL)
        return sheet

    with patch.object(load, "packed_sheet", watched):
        for _ in range(500):
            path.write_bytes(awkward_file(rng))
            flags = rng.choice(FLAGS) if rng.random() < 0.4 else {}
            if reading := the_same_both_ways(path, **flags).get("reading"):
                the_same_both_ways(path, reading=reading, guess=False)
    assert 0.4 < sum(are_packed) / len(are_packed) < 0.95


@pytest.mark.slow
def test_the_tables_of_the_other_tests():
    paths = sorted(Path(__file__).parents[1].glob("inputs/*/*.[ct]sv"))
    assert len(paths) > 50
    for path in paths:
        the_same_both_ways(path)


@pytest.mark.parametrize("delimiter", ",;\t ")
def test_any_line_is_split_alike_or_left_to_python(delimiter):
    rng, packed = random.Random(1), 0
    options = Options(delimiter=delimiter, comment="#%")
    pieces = [*'ab1é#%{}-" \t\n', '"a"', '""', *delimiter * 5]
    for _ in range(4000):
        text = "".join(rng.choices(pieces, k=rng.randrange(9)))
        if sheet := delimited.packed_sheet(text, options):
            sheet.rows, sheet.lines = list(sheet.rows), list(sheet.lines)
            assert sheet == delimited.sheet_from_text(text.split("\n"), options), text
            packed += bool(sheet.rows)
    assert packed > 500


@pytest.mark.parametrize(
    ("header", "row", "end"),
    [
        ("source,target,weight\n", "n{},n{},{}.25", "\n"),
        ("\ufeffsource;target;weight\r\n", "{};{};{}", "\r\n"),
        ("", "{}\t{}\t0.{:04}2345678901234", "\n"),
        ("# source target weight\n", "{} {}  {}e-05", "\n"),
        ('"from","to","cost","kind"\n', '"Zoë {}","Zoë {}",{},"red"', "\n"),
    ],
)
def test_a_plain_file_reaches_the_reader_packed(header, row, end, tmp_path):
    rng, path = random.Random(1), tmp_path / "table"
    rows = (row.format(*rng.choices(range(900), k=3)) for _ in range(3000))
    path.write_bytes((header + end.join(rows)).encode())
    with patch.object(lists, "weigh", wraps=lists.weigh) as weigh:
        assert "parallel edges" in the_same_both_ways(path)["notes"][-1]
    cells = weigh.call_args.args[0]
    assert isinstance(cells, Cells)
    assert _packed(cells)


def column_of(*texts):
    split = columns.kernel.split("\n".join(texts), ",", 1, 0)
    return Cells(split, split.plain_lines(), 0)


def test_a_numeral_is_read_exactly_or_not_at_all():
    rng, read = random.Random(1), 0
    for _ in range(5000):
        text = "".join(rng.choices([*"0019.-", "e+", "e-", "9" * 17], k=4))
        if scaled := _packed(column_of(text)):
            assert Fraction(scaled.values[0], scaled.scale) == Fraction(text)
            assert scaled.scale == Fraction(text).denominator
            read += 1
    assert read > 500


def test_a_cell_that_is_not_there_is_an_error():
    split = column_of("a", "b").split
    for line, column in ((0, 0), (-1, 0), (3, 0), (1, 1)):
        with pytest.raises(IndexError):
            split.cells(array("i", [line]), column)


def test_half_a_surrogate_pair_is_left_to_python():
    assert not delimited.packed_sheet("a,\ud800", Options(delimiter=","))


def test_the_rare_spaces_are_all_that_python_strips():
    spaces = filter(str.isspace, map(chr, range(sys.maxunicode + 1)))
    assert set(spaces) == {*delimited.RARE_SPACES, *" \t\r\n"}

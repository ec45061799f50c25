"""Whatever the bytes, a reader gives a graph or an `InputError`."""

import csv
import io
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blossomproof as bp
from blossomproof.inputs.reading import CHOICES
from blossomproof.inputs.weights import scaled
from tests.inputs.reading import parse
from tests.inputs.test_edge_lists import SAME_PATH
from tests.inputs.test_graph_formats import LAYOUTS, explicit, tsplib
from tests.inputs.test_matrices import ROWS
from tests.inputs.test_workbooks import workbook

SAMPLES = [
    *SAME_PATH.values(),
    *(explicit(*item) for item in LAYOUTS.items()),
    tsplib(
        "GEO", "NODE_COORD_SECTION\n1 0 0\n2 1 1\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1"
    ),
    "p edge 3 2\ne 1 2 5\ne 2 3 1\n",
    ",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n",
    "a b c\nb 3\nc 8 4\nd 0 7 2\n",
]
CELLS = [
    "",
    "",
    "0",
    "0",
    "1",
    "2",
    "3",
    "a",
    "b",
    "c",
    "1,5",
    "NA",
    "Inf",
    "weight",
    "from",
    "to",
    '"',
    "#x",
    *("x", "Total", "1:30", "5%", "yes", "id"),
]
FLAGS = {
    "format": CHOICES["format"],
    "header": [True, False],
    "row_labels": [True, False],
    "triangle": CHOICES["triangle"],
    "columns": [[1, 2], ["from", "to", "3"], [3, 1, 9]],
    "skip": [1, 9],
    "decimal": ".,",
    "delimiter": [",", "space", "ab"],
    "ignore": ["a", "2", "column 1", "line 2"],
    "missing": ["0", "x", "NA"],
    "directed": ["mean"],
    "guess": [False],
    "omit": ["line 1", "column 1-2", "line 2-999999999999"],
    "counts": [True],
    "header_lines": [[1], [1, 2], [3]],
    "short_header": [True],
    "labels": [[1], [2, 1]],
    "diagonal_labels": [True],
    "flush_left": [True],
    "split": [1],
    "signs": [[1, 2]],
    "value": ["a=1", "x=-1"],
    "times": ["m:ss"],
    "metric": ["geographic", "mahalanobis"],
    "encoding": ["utf-16", "nothing", "hex"],
}


def mangled(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data) + 1)
        data[at : at + rng.choice([0, 1, 1, 9])] = rng.choice(
            [*CELLS, "\n", ",", " ", "\t", "é"]
        ).encode()
    return bytes(data)


def random_table(rng):
    width, mark = rng.randint(1, 5), rng.choice(",; \t")
    cells = CELLS[: rng.choice([5, 7, 10, 99])]
    rows = (
        rng.choices(cells, k=width - (rng.random() < 0.2))
        for _ in range(rng.randint(1, 5))
    )
    return "\n".join(map(mark.join, rows)).encode()


def assert_graph_or_input_error(data, flags):
    try:
        graph = parse(data, **flags)
        matching = bp.solve(graph)
    except bp.InputError as error:
        assert str(error)
    else:
        assert 2 * len(matching) + len(matching.unmatched) == len(set(graph.nodes))


@pytest.mark.parametrize("format", [None, *CHOICES["format"]])
@given(st.binary() | st.text().map(lambda text: text.encode("utf-8", "replace")))
def test_arbitrary_bytes(format, data):
    assert_graph_or_input_error(data, {"format": format})


@pytest.mark.slow
@given(st.randoms(use_true_random=True))
def test_damaged_files_and_random_tables_with_any_flags(rng):
    for _ in range(50):
        flags = {name: rng.choice(FLAGS[name]) for name in FLAGS if rng.random() < 0.05}
        assert_graph_or_input_error(mangled(rng, rng.choice(SAMPLES).encode()), flags)
        assert_graph_or_input_error(random_table(rng), flags)


@settings(max_examples=settings.default.max_examples // 2)
@given(st.randoms(use_true_random=True))
def test_damaged_workbooks(rng):
    assert_graph_or_input_error(mangled(rng, workbook(s=ROWS)), {})


LABELS = st.text("abé ,;\"'=<", min_size=1, max_size=5).map("<{}>".format)
NUMBERS = (
    st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.fractions()
)


@given(
    st.lists(st.tuples(LABELS, LABELS, NUMBERS), min_size=1), st.sampled_from(",;\t")
)
def test_a_table_gives_one_graph_from_a_file_and_from_memory(edges, delimiter):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(
        [("from", "to", "weight"), *edges]
    )
    graph = parse(text.getvalue(), decimal=".")
    assert list(graph.edges) == list(bp.Graph(edges).edges)
    assert list(graph.edges) == [
        (u, v, Fraction(str(w))) for u, v, w in edges if u != v
    ]


@given(
    st.lists(
        st.from_regex(
            r"[-+]?([0-9]{1,4}\.?|[0-9]{0,3}\.[0-9]{1,4})([eE][-+]?[0-9]{1,2})?",
            fullmatch=True,
        )
    )
)
def test_the_short_cut_for_decimals_agrees_with_one_by_one(texts):
    quick, careful = (scaled(texts, str, digits) for digits in (5000, 500))
    assert quick._replace(values=list(quick.values)) == careful
    assert [Fraction(w, quick.scale) for w in quick.values] == list(
        map(Fraction, texts)
    )


@given(
    st.lists(st.integers(-(10**17), 10**17) | st.integers(-999, 999)),
    st.integers(0, 5),
    st.floats(-1e9, 1e9),
)
def test_the_short_cuts_for_floats_give_the_printed_decimals(numbers, places, last):
    values = [n / 10**places for n in numbers * 30] + [last]
    for column in (values, values[:-1]):
        found = scaled(column, str, 5000)
        assert [Fraction(w, found.scale) for w in found.values] == [
            Fraction(repr(x)) for x in column
        ]

"""Past a limit comes a refusal that names its flag, before memory is spent."""

import gzip
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import blossomproof as bp
from tests.inputs.reading import parse
from tests.inputs.test_graph_formats import tsplib
from tests.inputs.test_matrices import ROWS
from tests.inputs.test_workbooks import workbook

PRIMES = [p for p in range(2, 400) if all(p % d for d in range(2, p))]


def refusal(read, flag):
    tracemalloc.start()
    try:
        with pytest.raises(bp.InputError, match=f"--max-{flag}"):
            read()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("content", "flag", "limits"),
    [
        ("a,b,1e999999999", "digits", {}),
        ("a,b,1e-999999999", "digits", {}),
        ("a,b,1e" + "9" * 5000, "digits", {}),
        ("a,b," + "7" * 5001, "digits", {}),
        ("".join(f"a,b{p},1/{p}\n" for p in PRIMES), "digits", {"digits": 100}),
        ("p edge 999999999999 1\ne 1 2 3", "nodes", {}),
        ("p edge 2 999999999999\ne 1 2 3", "edges", {}),
        ("999999999999 1\n1 2 3", "nodes", {}),
        (tsplib("EUC_2D", "NODE_COORD_SECTION\n1 0 0", n=10**9), "nodes", {}),
        (tsplib("EXPLICIT", "EDGE_WEIGHT_SECTION\n1", n=100_000), "edges", {}),
        ("a,b,1\nb,c,1\nc,d,1", "edges", {"edges": 2}),
        ("a,b,1\nb,c,1\nc,d,1", "nodes", {"nodes": 3}),
        ("a,b,1\n" * 100_000, "edges", {"edges": 2}),
        ("0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0", "edges", {"edges": 5}),
        (gzip.compress(b" " * 2**26), "megabytes", {"megabytes": 50}),
        (
            workbook(s=[[f"{n}" + "x" * 30_000] for n in range(40)] + ROWS),
            "megabytes",
            {"megabytes": 1},
        ),
    ],
    # Packed files hold a time stamp, and all workers must agree on a test's name.
    ids=lambda x: "packed" if isinstance(x, bytes) else repr(x)[:24],
)
def test_a_file_past_a_limit(tmp_path, content, flag, limits):
    path = tmp_path / "file"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    assert refusal(lambda: bp.read(path, limits=bp.Limits(**limits)), flag) < 10**7


@pytest.mark.parametrize(
    ("data", "flag"),
    [
        ([(0, 1, Decimal("1e999999999"))], "digits"),
        ([(0, 1, 10**5000)], "digits"),
        ([(0, 1, Fraction(1, 10**5000))], "digits"),
        (scipy.sparse.coo_array((10**9, 10**9)), "nodes"),
        (np.broadcast_to(1, (10**5, 10**5)), "edges"),
    ],
    ids=lambda x: type(x).__name__,
)
def test_an_object_past_a_limit(data, flag):
    assert refusal(lambda: bp.Graph(data), flag) < 10**7


@pytest.mark.parametrize("cell", ["1,", "a ", '"a";'])
def test_a_file_on_one_line_is_refused_before_it_is_cut(cell):
    with pytest.raises(bp.InputError, match="line 1 has 500,001 cells"):
        parse(cell * 500_000)


def test_a_limit_can_be_raised(tmp_path):
    (tmp_path / "file").write_text("a,b,1e6000\n")
    graph = bp.read(tmp_path / "file", limits=bp.Limits(digits=6001))
    certificate = bp.solve(graph).certificate.to_dict()
    assert certificate["weight"] == "1" + "0" * 6000
    bp.verify(graph, certificate)


def test_results_print_however_long_their_numbers():
    big = 10**4500
    edges = [(0, 1, big), (1, 2, big), (0, 2, big), (2, big, Fraction(1, 3))]
    best, curve = bp.solve(edges, size=2), bp.curve(edges)
    events, steps = curve.certificate.events, list(bp.steps(edges))
    for result in (best, best.certificate, curve, events, steps):
        assert "0" * 4490 in repr(result)
    assert repr(bp.solve([(0, 1, 0.5)])) == (
        "Matching(pairs=[(0, 1)], unmatched=[], weight=Fraction(1, 2))"
    )


@pytest.mark.parametrize(
    ("head", "row", "what"),
    [("u,v,w", "{0},-{0},1", "edges"), ("x,y", "{0}.5,1", "nodes")],
)
def test_rows_are_counted_before_they_are_cut(tmp_path, head, row, what):
    rows = "\n".join(map(row.format, range(1, 200_001)))
    (path := tmp_path / "file").write_text(f"Our table\n\n{head}\n{rows}\n\n# end\n")
    limits = bp.Limits(**{what: 199_999})
    with pytest.raises(bp.InputError, match=f"200,000 {what} are more than the limit"):
        bp.read(path, limits=limits)
    assert refusal(lambda: bp.read(path, limits=limits), what) < 10**7
    path.write_text(f"Our table\n\n{head}\n" + "\n\n".join(rows.split()[:20_000]))
    assert bp.read(
        path, limits=bp.Limits(nodes=20_000 if what == "nodes" else 40_000)
    ).nodes

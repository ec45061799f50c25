"""What Jupyter gets from a graph, a matching and a curve."""

import re
from base64 import b64decode
from dataclasses import replace
from html import unescape
from types import SimpleNamespace

import pytest

import blossomproof as bp
from blossomproof.cli.demo import EDGES
from blossomspec.question.points import Points

PATH = [(v, v + 1, v % 7) for v in range(12_000)]


def rows(html):
    found = (re.findall("<td>(.*?)</td>", x) for x in html.split("<tr>")[2:])
    return [[unescape(re.sub("<.*?>", "", x)) for x in cells] for cells in found]


def svg(html):
    return b64decode(re.search('base64,(.*?)"', html)[1]).decode()


def plain(shown):
    printed = []
    shown._repr_pretty_(SimpleNamespace(text=printed.append), False)
    return "".join(printed)


def test_a_small_graph_is_a_picture():
    graph = bp.Graph(EDGES)
    assert svg(graph._repr_html_()) == graph.to_svg()
    points = svg(bp.Graph([(0, 0), (3, 4)], format="points")._repr_html_())
    assert "<title>2 points</title>" in points and "left out" not in points


def test_a_graph_shows_its_doubts(tmp_path):
    (tmp_path / "g.csv").write_text("from,to,weight\nAnn,Bob,1\nann,Cy,2\n")
    with pytest.warns(bp.ReadingWarning):
        graph = bp.read(tmp_path / "g.csv")
    assert f"Warning: {graph.doubts[0]}" in unescape(graph._repr_html_())


def test_a_large_graph_is_cut_short_and_says_so():
    html = bp.Graph(PATH)._repr_html_()
    ends = [list(map(str, e)) for e in PATH[:10] + PATH[-5:]]
    assert rows(html) == [*ends[:10], ["…"] * 3, *ends[10:]]
    assert "the first 10 and the last 5 of 12,000 edges" in html


def test_many_points_are_shown_without_a_look_at_any_pair(monkeypatch):
    graph = bp.Graph([(v % 71, v // 71) for v in range(5000)], format="points")
    monkeypatch.delattr(Points, "cost")
    assert "of 5,000 nodes" in graph._repr_html_()


def test_a_matching_is_a_table_with_its_question():
    best = bp.solve(EDGES, unmatched_cost=3, forbid=[("a", "b")])
    html = best._repr_html_()
    assert rows(html) == [["b", "c", "4"]] and best.objective in html
    assert "total weight 4. With the unmatched cost: 16." in html
    assert "Unmatched (4): a, d, e, f" in re.sub("<.*?>", "", html)
    assert plain(best) == repr(best)


def test_a_curve_is_a_plot_and_a_table_that_starts_at_the_forced_pairs():
    curve = bp.curve(EDGES, force=[("d", "e")])
    html = curve._repr_html_()
    assert rows(html) == [["1", "18", ""], ["2", "22", "4"], ["3", "36", "14"]]
    assert svg(html) == curve.to_svg() and "no certificate" not in html
    assert "no certificate" in bp.curve(EDGES, certify=False)._repr_html_()


@pytest.mark.skipif("compiled" not in bp.ENGINES, reason="needs the compiled engine")
@pytest.mark.parametrize("call", [bp.solve, bp.curve])
def test_a_large_result_is_short_and_makes_no_certificate(call):
    result = call(PATH, engine="compiled")
    html = result._repr_html_()
    assert len(rows(html)) == 16 and len(html) < 3000
    assert re.fullmatch(r"<\w+ with 6,00\d \w+>", plain(result))
    assert callable(vars(result)["certificate"])


def test_no_display_calls_anything_proved_since_a_result_can_be_changed():
    with pytest.raises(bp.InfeasibleError) as caught:
        bp.solve(EDGES, size=4)
    best = caught.value.best
    assert "as many pairs as possible" in best._repr_html_()
    forged = replace(best, weight=0), replace(bp.curve(EDGES), weights=[0, 1])
    for html in (x._repr_html_() for x in (best, *forged)):
        assert not re.search("prove|optimal|verified|certified", html, re.I)


def test_labels_stay_text_and_stay_apart():
    long = "L" * 5000
    pairs = [
        ("<script>", "a&\"b'"),
        ("$x$", r"\(y\)"),
        ("\x1b\u202e\ud800", (1, 2)),
        (1, "1"),
        (f"{long}a{long}", f"{long}b{long}"),
        ("אב", ""),
    ]
    html = bp.solve([(u, v, 1) for u, v in pairs])._repr_html_()
    cut = "L" * 26 + "…" + "L" * 13
    assert [tuple(row[:2]) for row in rows(html)] == [
        *pairs[:2],
        (r"\x1b\u202e\ud800", "(1, 2)"),
        ("1", "'1'"),
        (cut, f"{cut} #2"),
        ("אב", "''"),
    ]
    assert "<script" not in html and "<bdi>אב</bdi>" in html
    assert not re.search(r"[$\\](?!</span>)", html)


def test_what_cannot_be_shown_falls_back_on_a_line_of_text():
    class Mute:
        def __repr__(self):
            raise RuntimeError

    best = replace(bp.solve(EDGES, size=1), pairs=[(Mute(), "b")])
    assert best._repr_html_() is None and plain(best) == "<Matching with 1 pair>"
    assert bp.Graph([(Mute(), "b", 1)])._repr_html_() is None

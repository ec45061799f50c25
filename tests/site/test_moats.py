"""Moats are drawn to scale, or not at all."""

import json
import random
import re
from itertools import combinations
from math import dist

import pytest

import blossomproof as bp
from tests.site.conftest import WIDE, watched

# Each disc and band on the page, as the circles of its path: x, y and radius.
CIRCLES = """() => [...document.querySelectorAll(".bp-graph :is(.bp-moat, .bp-water)")]
  .flatMap((path) => [...path.getAttribute("d").matchAll(/M(\\S+) (\\S+?)a(\\S+)/g)])
  .map(([, left, y, r]) => [Number(left) + Number(r), Number(y), Number(r)])"""


def data_of(graph, **settings):
    (html,) = bp.trace(graph, html=True, **settings)
    return json.loads(re.search('"application/json">(.*?)</script>', html)[1])


def scattered(n, axes=2, **settings):
    rng = random.Random(n)
    rows = [[rng.randint(0, 999) for _ in range(axes)] for _ in range(n)]
    return bp.Graph(rows, format="points", **settings)


def places(rows):
    return bp.Graph(rows, format="points", metric="geographic")


@pytest.mark.parametrize(
    ("graph", "shape"),
    [
        (scattered(9), "disc"),
        (scattered(9, decimals=0), "disc"),
        (scattered(9, axes=1), "disc"),
        (scattered(9, cutoff=500), "disc"),
        (scattered(9, metric="manhattan"), "diamond"),
        (places([(60, 179), (61, -179), (59, 179.5), (60.2, -178)]), "disc"),
        (places([(0, 0), (70, 10), (70, 120), (-40, 90)]), None),
        (scattered(9, axes=3), None),
        (bp.Graph([(1, 1), (1, 1), (1, 1)], format="points"), None),
        (bp.Graph([(0, 1, 1), (1, 2, 1), (0, 2, 1)]), None),
    ],
)
def test_moats_need_weights_that_are_distances_on_the_page(graph, shape):
    assert (data_of(graph)["moats"] or {}).get("shape") == shape
    assert data_of(graph, maximize=True)["moats"] is None


def opened(page, tmp_path, graph):
    (path := tmp_path / "run.html").write_text(*bp.trace(graph, html=True), "utf-8")
    page.goto(path.as_uri())


def test_an_edge_is_tight_just_when_its_moats_touch(page, tmp_path):
    graph = scattered(14)
    data = data_of(graph)
    assert max(b["level"] for x in data["frames"] for b in x["blossoms"]) > 1
    page.emulate_media(reduced_motion="reduce")
    opened(page, tmp_path, graph)
    at = [node[1:] for node in data["nodes"]]
    for frame in data["frames"]:
        circles = page.evaluate(CIRCLES)
        widest = [
            max((r for *centre, r in circles if dist(centre, p) < 0.01), default=0)
            for p in at
        ]
        for e, (u, v, _) in enumerate(data["edges"]):
            if not any({u, v} <= set(b["nodes"]) for b in frame["blossoms"]):
                gap = dist(at[u], at[v]) - widest[u] - widest[v]
                assert gap > -0.01 and (gap < 0.01) == (e in frame["tight"])
        covered = {v for e in frame["matched"] for v in data["edges"][e][:2]}
        for v in set(range(len(at))) - covered:
            assert widest[v] > max(widest) - 0.01
        page.click(".bp-next", force=True)


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_the_home_page_plays_unless_the_reader_wants_no_motion(
    browser, address, motion
):
    with watched(browser, address, reduced_motion=motion, **WIDE) as page:
        page.clock.install(time=0)
        page.clock.pause_at(1000)
        page.goto(address)
        play = page.locator(".bp-play")
        assert play.inner_text() == ("Play" if motion == "reduce" else "Pause")
        page.locator(".bp-controls input").fill("0")
        play.click()
        radii = set()
        for _ in range(8):
            page.clock.run_for(100)
            radii.add(page.evaluate(CIRCLES)[0][2])
        assert len(radii) == (1 if motion == "reduce" else 8)
        page.clock.run_for(60_000)
        assert "the run is over" in page.locator(".bp-story").inner_text()
        assert play.inner_text() == "Play"


def test_zooming_parts_nodes_that_crowd(page, tmp_path):
    rows = [(0, 0), (1000, 700), (498, 350), (502, 350), (500, 353), (500, 347)]
    opened(page, tmp_path, bp.Graph(rows, format="points"))

    def least_gap():
        boxes = [x.bounding_box() for x in page.locator(".bp-graph .bp-node").all()]
        assert all(8 < box["width"] < 20 for box in boxes)
        centres = [(box["x"], box["y"]) for box in boxes]
        return min(dist(p, q) for p, q in combinations(centres, 2))

    names = page.locator(".bp-graph .bp-label")
    assert least_gap() < 4
    for _ in range(3):
        page.get_by_label("Zoom in").click()
    page.keyboard.press("+")
    assert least_gap() > 20 and names.count() == 6
    before = names.nth(2).bounding_box()["x"]
    page.mouse.move(400, 400)
    page.mouse.down()
    page.mouse.move(500, 400)
    assert round(names.nth(2).bounding_box()["x"] - before) == 100

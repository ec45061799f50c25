"""The playground, played through in Chromium with Pyodide."""

import random
import re
import shlex
from functools import partial

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from blossomplay.challenges import CHALLENGES
from blossomplay.gallery import SIX_POINTS, board
from blossomproof.cli import program
from blossomsite import playground
from tests.public import ROOT
from tests.site.conftest import Quiet, served
from tests.site.playing import (
    BOARD_BOX,
    flip,
    link,
    move,
    node,
    press,
    ready,
    spot,
    step,
    visit,
)

# A link that a released playground made. It must always open.
STORED = (
    "#graph=1.eJwdzDkOgDAMAMG_pN4miR3CWzAF91FYlPB7EO1qtF24DufmMR-o5Gw-EhtEz"
    "CdSJrbmM1mQxnxBE6LmK6qkYr6hlfiVnVJIHz6o8ccntf2HgRD6FwaPHBg"
)


def test_python_loads_only_on_start_and_nothing_is_sent(home, page):
    requests = []
    page.context.on("request", lambda request: requests.append(request))
    page.goto(home + STORED)
    expect(page.locator(".bp-start > button")).to_contain_text("in this link")
    assert "from this site" in page.locator(".bp-start").inner_text()
    assert not any(re.search("pyodide|python.zip", x.url) for x in requests)
    page.click(".bp-start > button")
    expect(page.locator(".bp-busy progress")).to_be_visible()
    expect(page.locator(".bp-answers")).to_contain_text("5 pairs, total weight 86.6.")
    assert any("pyodide.asm.wasm" in x.url for x in requests)
    assert all(x.method == "GET" and "?" not in x.url for x in requests)
    loaded = len(requests)
    page.locator("textarea").fill("from,to,cost\nsecret,b,1\n")
    expect(page.locator(".bp-pairs")).to_contain_text("secret")
    # A new address makes the browser ask for the icon again.
    assert all(x.url.endswith("/assets/logo.svg") for x in requests[loaded:])


def test_points_are_placed_dragged_and_removed_and_the_link_follows(running):
    page = visit(running, link(board("")))
    table, answers = page.locator("textarea"), page.locator(".bp-answers")
    at = partial(spot, page)
    for place in [(10, 30), (30, 30), (40, 30), (60, 30)]:
        page.mouse.click(*at(*place))
    expect(table).to_have_value(board("10,30 30,30 40,30 60,30"))
    expect(answers).to_contain_text("2 pairs, total weight 40.")
    page.mouse.move(*at(60, 30))
    page.mouse.down()
    page.mouse.move(*at(70, 10), steps=4)
    page.mouse.move(*at(40, 55), steps=4)
    page.mouse.up()
    expect(answers).to_contain_text("2 pairs, total weight 45.")
    node(page, "a").press("Shift+ArrowRight")
    expect(answers).to_contain_text("2 pairs, total weight 40.")
    node(page, "b").press("Delete")
    expect(answers).to_contain_text("1 pair, total weight 25.")
    text = "pin,x,y\na,15,30\nc,40,30\nd,40,55\n"
    expect(table).to_have_value(text)
    press(page, "Copy link")
    expect(page.locator(".bp-notice")).to_contain_text("It holds the whole table")
    shared = page.url.partition("#")[2]
    visit(page, STORED)
    expect(visit(page, shared).locator("textarea")).to_have_value(text)


def test_a_dropped_file_stays_text_and_its_downloads_verify(
    running, tmp_path, monkeypatch
):
    page, labels = running, ["<img src=x>", "=1+1", "Zürich", "</script>&amp"]
    visit(page, STORED)
    rows = "".join(f"{labels[v - 1]};{labels[v]};{v},5\r\n" for v in range(4))
    files = page.evaluate_handle(
        """(bytes) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], "costs.csv"));
          return transfer;
        }""",
        list(f"from;to;cost\r\n{rows}".encode("cp1252")),
    )
    page.get_by_label("Flags").fill("--maximize")  # which the file must not undo
    page.dispatch_event(".bp-editor", "drop", {"dataTransfer": files})
    expect(page.locator(".bp-answers")).to_contain_text("2 pairs, total weight 5.")
    expect(page.locator(".bp-reading")).to_contain_text("read as cp1252")
    expect(page.locator(".bp-answers h2")).to_contain_text("greatest")
    page.get_by_label("Number of pairs", exact=False).select_option("1")
    expect(page.locator(".bp-pairs td")).to_have_text([*labels[2:], "3.5"])
    assert page.locator(".bp-playground img").count() == 1  # the curve
    assert page.locator(".bp-fates [data-outcome=holds]").count() > 20
    monkeypatch.chdir(tmp_path)
    for name in ("Pairs", "Certificate", "Table"):
        with page.expect_download() as download:
            press(page, name)
        download.value.save_as(download.value.suggested_filename)
    assert (tmp_path / "pairs.csv").read_text("utf-8-sig").endswith("&amp,3.5\n")
    words = shlex.split(page.locator(".bp-answers code").inner_text())
    assert CliRunner().invoke(program, [*words[1:], "--size", "1"]).exit_code == 0


def test_no_verdict_outlives_its_table(running):
    page = visit(running, STORED)
    expect(page.locator(".bp-verdict")).to_be_visible()
    shown = page.locator("textarea").evaluate(
        """(box) => {
          box.value = "from,to,cost\\na,b,1\\nb,c,oops\\n";
          box.dispatchEvent(new Event("input"));
          return document.querySelectorAll(".bp-verdict, .bp-fates li").length;
        }"""
    )
    assert shown == 0
    expect(page.locator(".bp-reading .bp-error")).to_contain_text(
        re.compile("line 3.*'oops'")
    )
    expect(page.locator(".bp-graph")).to_be_hidden()


def test_a_long_run_is_cancelled_and_a_large_graph_refused(running):
    def points(n):
        rng = random.Random(n)
        rows = (f"p{i},{rng.randrange(999)},{rng.randrange(999)}\n" for i in range(n))
        return "name,x,y\n" + "".join(rows)

    page = visit(running, STORED)
    table = page.locator("textarea")
    table.fill(points(120))
    expect(page.locator(".bp-busy")).to_contain_text("Checking step")
    press(page, "Cancel")
    expect(page.locator(".bp-alert")).to_contain_text("You cancelled the run.")
    assert page.locator(".bp-verdict").count() == 0
    table.fill(points(121))
    expect(page.locator(".bp-unusable")).to_contain_text("121 nodes")
    table.fill(points(119))
    expect(page.locator(".bp-busy")).to_contain_text("Checking step")
    assert "121" not in page.locator(".bp-reading").inner_text()
    table.fill(points(4))  # which takes the place of the long run
    expect(page.locator(".bp-answers")).to_contain_text("2 pairs")
    table.fill(points(118))
    expect(page.locator(".bp-busy")).to_contain_text("Checking step")
    file = {"name": "six.csv", "mimeType": "text/csv", "buffer": points(6).encode()}
    with page.expect_event("worker"):  # A file does not wait for it either.
        page.get_by_label("Or open a file").set_input_files(file)
    expect(page.locator(".bp-answers")).to_contain_text("3 pairs")
    expect(page.locator(".bp-alert")).to_be_empty()


@pytest.mark.parametrize(
    ("hash", "cause"),
    [
        (STORED[:-9], "cut short"),
        (STORED[:40] + STORED[40:44][::-1] + STORED[44:], "damaged"),
        ("#graph=", "damaged"),
        (link(1, 2), "damaged"),
        ("#graph=2.abc", "later playground"),
        (link("a" * 2_000_000), "too long"),
        ("#challenge=constructor", "does not have"),
    ],
    ids=range(7),
)
def test_a_bad_link_is_explained_before_anything_loads(address, page, hash, cause):
    page.goto(f"{address}playground/{hash}")
    expect(page.locator(".bp-notice")).to_contain_text(cause)


def test_the_spec_judges_the_reader_s_moves(running):
    page = visit(running, "#challenge=flip")
    says, amount = page.locator(".bp-says"), page.get_by_label("All trees: the amount")
    amount.fill("8")
    press(page, "Move")
    expect(says).to_contain_text("refused. That is too far")
    expect(says).to_contain_text("rise by 16, but its slack was 14.1")
    expect(page.locator(".bp-aside .bp-claims")).to_be_hidden()  # beside a preview
    line = says.get_by_role("link").first
    target = page.request.get(line.evaluate("(a) => a.href")).text()
    assert line.get_attribute("href").endswith("legal-steps/#dual_step_has_room")
    assert 'id="dual_step_has_room"' in target
    page.get_by_label("All trees: Max").click()
    expect(amount).to_have_value("7.05")
    press(page, "Stop")
    expect(says).to_contain_text("Press Move to make that move first")
    amount.press("Enter")
    step(page, 2)
    flip(page, "cb")
    step(page, 3)
    page.get_by_label("Each tree on its own").check()
    page.get_by_label("Tree of d: slide").press("ArrowRight")
    press(page, "Move")
    expect(says).to_contain_text("Condition 2 fails")
    press(page, "Undo")
    step(page, 3)
    assert page.locator(".bp-fails").count() == 0


def test_a_late_preview_does_not_wipe_out_a_refusal(running):
    page = visit(running, "#challenge=flip")
    page.get_by_label("All trees: the amount").evaluate(
        """(field) => {
          for (field.value of ["1", "12"]) field.dispatchEvent(new Event("input"));
          const enter = new KeyboardEvent("keydown", { key: "Enter", bubbles: true });
          field.dispatchEvent(enter);
        }"""
    )
    expect(page.locator(".bp-preview")).to_be_visible()
    for _ in range(3):  # Each waits for one answer.
        page.workers[-1].evaluate("0")
    expect(page.locator(".bp-says")).to_contain_text("refused")


@pytest.mark.parametrize("id", CHALLENGES)
def test_hints_solve_each_challenge(running, id):
    page = visit(running, f"#challenge={id}")
    says, task = page.locator(".bp-says"), page.locator(".bp-task")
    assert "Solved" not in task.inner_text()
    if CHALLENGES[id].solution:
        task.get_by_text("Hint").click()
        press(page, "Show a solution")
        expect(task).to_contain_text("Solved")
    for number in range(2, 20):
        if "Solved" in task.inner_text():
            break
        press(page, "Hint")
        expect(says).to_contain_text("Press Hint again")
        press(page, "Hint")
        press(page, re.search(r"ress ([\w ]+)\.$", says.inner_text())[1])
        step(page, number)
    assert "Solved" in task.inner_text()


def test_a_refused_move_does_not_stand_in_the_way_of_the_next(running):
    page = visit(running, "#challenge=flip")
    says = page.locator(".bp-says")
    move(page, "7.05")
    step(page, 2)
    move(page, "1")
    expect(says).to_contain_text("refused. There is still a path to flip")
    flip(page, "abc")
    expect(says).to_contain_text("refused. a–b is not tight")
    line = says.get_by_role("link").first
    assert line.get_attribute("href").endswith("#augment_flips_a_path")
    expect(page.locator(".bp-preview")).to_have_count(0)
    press(page, "Clear")
    move(page, "1")
    expect(says).to_contain_text("refused. There is still a path to flip")
    flip(page, "bc")
    step(page, 3)


def test_a_hint_leads_back_from_a_lost_run(running):
    page = visit(running, "#challenge=flip")
    move(page, "1")
    step(page, 2)
    page.get_by_label("Each tree on its own").check()
    page.get_by_label("Tree of a: the amount").fill("2")
    press(page, "Move")
    step(page, 3)
    press(page, "Hint")
    expect(page.locator(".bp-says")).to_contain_text("cannot solve the challenge")
    press(page, "Go back to step 2")
    step(page, 2)


def test_a_board_keeps_its_names_and_other_lines_or_says_why_it_is_fixed(running):
    text = "pin,x,y\n1,10,10\n\n# mine\n2,20,10\n3,50,50\n4,60,50"
    page = visit(running, link(text))
    node(page, "2").press("Shift+ArrowRight")
    expect(page.locator(".bp-answers")).to_contain_text("2 pairs, total weight 25.")
    press(page, "Add a point")
    kept = re.escape(text.replace("2,20", "2,25"))
    expect(page.locator("textarea")).to_have_value(re.compile(f"^{kept}\na,"))
    page.locator("textarea").fill(board("10,65 20,65"))
    expect(page.locator(".bp-help")).to_contain_text("line 2, y is not between 0 and")
    expect(page.locator(".bp-answers")).to_contain_text("1 pair, total weight 10.")
    expect(page.locator(".bp-handles button")).to_have_count(0)
    page.locator("textarea").fill("worker,p,q\nA,none,1\nB,2,3\n")
    expect(page.locator(".bp-reading")).to_contain_text("forbidden by 'none'")


@pytest.mark.parametrize("width", [390, 1440])
def test_solving_a_challenge_does_not_shift_the_board_under_a_drag(running, width):
    running.set_viewport_size({"width": width, "height": 900})
    page = visit(running, "#challenge=deshrink")
    frame, (x, y) = page.evaluate(BOARD_BOX), spot(page, 72, 31)
    page.mouse.move(*spot(page, 84, 22))
    page.mouse.down()
    page.mouse.move(x, y, steps=3)
    expect(page.locator(".bp-task")).to_contain_text("Solved")
    assert page.evaluate(BOARD_BOX) == frame
    page.mouse.move(x + 0.1, y)
    page.mouse.up()
    expect(page.locator("textarea")).to_have_value(SIX_POINTS)


def test_the_keyboard_keeps_its_pick_and_its_focus(running):
    page = visit(running, link(board("10,30 30,30 40,30")))
    node(page, "a").press("Enter")
    for _ in range(4):  # past b, c and Add a point
        page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_have_text("Remove a")
    page.keyboard.press("Enter")
    expect(page.locator("textarea")).to_have_value("pin,x,y\nb,30,30\nc,40,30\n")
    visit(page, "#challenge=flip").get_by_label("All trees: the amount").fill("1")
    page.keyboard.press("Enter")
    step(page, 2)
    page.keyboard.type("2\n")
    expect(page.locator(".bp-story")).to_contain_text("grow by α = 2.")


def test_after_cancel_the_run_can_be_taken_up_by_button_or_by_drawing(running):
    page = visit(running, link(board("10,30 30,30")))
    alert, notice = page.locator(".bp-alert"), page.locator(".bp-notice")
    rows = (f"p{i},{i * 37 % 101},{i * i % 61}\n" for i in range(120))
    page.locator("textarea").fill("pin,x,y\n" + "".join(rows))
    press(page, "Cancel")
    press(page, "Copy link")
    expect(notice).to_contain_text("It holds the whole table")
    press(page, "Run again")
    assert alert.inner_text() == notice.inner_text() == ""
    press(page, "Cancel")
    expect(alert).to_contain_text("You cancelled the run.")
    node(page, "p0").press("ArrowRight")
    expect(page.locator("textarea")).to_have_value(re.compile("\np0,1,0\n"))
    expect(alert).to_be_empty()
    press(page, "Undo")
    press(page, "Undo")
    ready(page)
    expect(page.locator(".bp-answers")).to_contain_text("1 pair, total weight 20.")


def test_python_loads_from_another_origin_and_a_lost_file_is_named(browser, site, home):
    """A second server plays the CDN. The first has no Pyodide of its own."""
    lost, sent, page = ["pyodide.mjs", "pyodide.asm.wasm"], [], browser.new_page()

    class Cdn(Quiet):
        def do_GET(self):
            if self.path[1:] in lost:
                return self.send_error(404)
            sent.append(self.path[1:])
            return super().do_GET()

        def end_headers(self):
            self.send_header("Access-Control-Allow-Origin", "*")
            super().end_headers()

    class Site(Quiet):
        def do_GET(self):
            if "/pyodide/" in self.path:
                return self.send_error(404)
            if self.path != "/playground/":
                return super().do_GET()
            text = (site / "playground/index.html").read_text("utf-8")
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            return self.wfile.write(text.replace("../pyodide/", cdn).encode())

    pyodide = playground.installed(ROOT / "docs")
    with served(pyodide, Cdn) as cdn, served(site, Site) as address:
        page.goto(f"{address}playground/")
        page.click(".bp-start > button")
        while lost:
            says = f"{lost[0]} could not be loaded from {cdn.split('/')[2]}"
            expect(page.locator(".bp-alert")).to_contain_text(says)
            del lost[0]
            press(page, "Run again")
        expect(page.locator(".bp-verdict")).to_be_visible()
        expect(page.locator(".bp-alert")).to_be_empty()
        assert {"pyodide.asm.wasm", "python_stdlib.zip"} <= set(sent)
        page.close()

"""The playground, played through in Chromium with Pyodide."""

import random
import re
import shlex

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from blossomplay.challenges import CHALLENGES
from blossomplay.gallery import board
from blossomproof.cli import program
from blossomsite import playground
from tests.public import ROOT
from tests.site.conftest import WIDE, watched
from tests.site.playing import link, node, press, start, step, visit

# A link that a released playground made. It must always open.
STORED = (
    "#graph=1.eJwdzDkOgDAMAMG_pN4miR3CWzAF91FYlPB7EO1qtF24DufmMR-o5Gw-EhtEz"
    "CdSJrbmM1mQxnxBE6LmK6qkYr6hlfiVnVJIHz6o8ccntf2HgRD6FwaPHBg"
)


@pytest.fixture(scope="module")
def running(browser, address, home):
    """One tab for many tests, since Python takes seconds to start."""
    with watched(browser, address, reduced_motion="reduce", **WIDE) as tab:
        start(tab, home)
        yield tab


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
    frame = page.locator(".bp-board").bounding_box()

    def at(x, y):
        across, down = frame["width"] * x / 100, frame["height"] * (1 - y / 60)
        return frame["x"] + across, frame["y"] + down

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
    expect(page.locator(".bp-alert")).to_contain_text("It holds the whole table")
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
    expect(page.locator(".bp-error")).to_contain_text(re.compile("line 3.*'oops'"))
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
    expect(page.locator(".bp-alert")).to_contain_text("Cancelled.")
    assert page.locator(".bp-verdict").count() == 0
    table.fill(points(121))
    expect(page.locator(".bp-alert")).to_contain_text("121 nodes")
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
    expect(page.locator(".bp-alert")).to_contain_text(cause)


def test_the_spec_judges_the_reader_s_moves(running):
    page = visit(running, "#challenge=flip")
    says, amount = page.locator(".bp-says"), page.get_by_label("All trees: the amount")
    amount.fill("8")
    press(page, "Move")
    expect(says).to_contain_text("Refused. That is too far")
    expect(says).to_contain_text("rise by 16, but its slack was 14.1")
    expect(page.locator(".bp-aside .bp-claims")).to_be_hidden()  # beside a preview
    press(page, "Stop")
    expect(says).to_contain_text("only a preview")
    press(page, "Move")
    expect(says).to_contain_text("Refused")
    line = says.get_by_role("link").first
    target = page.request.get(line.evaluate("(a) => a.href")).text()
    assert line.get_attribute("href").endswith("legal-steps/#dual_step_has_room")
    assert 'id="dual_step_has_room"' in target
    page.get_by_label("All trees: as far as").click()
    expect(amount).to_have_value("7.05")
    amount.press("Enter")
    step(page, 2)
    for name in "cb":
        node(page, name).press("Enter")
    press(page, "Flip path")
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
    expect(page.locator(".bp-says")).to_contain_text("Refused")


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


def test_from_the_cdn_a_lost_file_is_named_and_can_be_tried_again(browser, home):
    """The CDN is played by the npm package, so no request leaves the machine."""
    docs, page, lost = (
        ROOT / "docs",
        browser.new_page(),
        ["pyodide.mjs", "pyodide.asm.wasm"],
    )
    cdn = f"https://{playground.CDN}/pyodide/v{playground.pinned(docs)}/full/"

    def answer(route):
        url, name = route.request.url, route.request.url.removeprefix(cdn)
        if url == home:
            route.fulfill(
                body=route.fetch().text().replace("../pyodide/", cdn),
                content_type="text/html",
            )
        elif not url.startswith(cdn):
            route.continue_() if "//127.0.0.1:" in url else route.abort()
        elif name in lost:
            route.abort()
        else:
            kinds = {"mjs": "text/javascript", "wasm": "application/wasm"}
            route.fulfill(
                path=playground.installed(docs) / name,
                content_type=kinds.get(name.rpartition(".")[2], "text/plain"),
                headers={"access-control-allow-origin": "*"},
            )

    page.context.route("**/*", answer)
    page.goto(home)
    page.click(".bp-start > button")
    while lost:
        says = f"{lost[0]} could not be loaded from {playground.CDN}"
        expect(page.locator(".bp-alert")).to_contain_text(says)
        del lost[0]
        press(page, "Run again")
    expect(page.locator(".bp-verdict")).to_be_visible()
    page.close()

"""The playground never loses work: Undo and Redo, Back, reloads and released links."""

import pytest
from playwright.sync_api import expect

from blossomplay.challenges import CHALLENGES
from blossomplay.gallery import EXAMPLES, board
from tests.site.conftest import WIDE
from tests.site.playing import (
    address_holds,
    flip,
    link,
    move,
    node,
    press,
    spot,
    step,
    table,
    visit,
)

OWN = board("10,30 30,30 40,30 60,30")
IDLE = {"body": "", "content_type": "text/javascript"}  # a worker that loads no Python
# As the first released playground wrote them.
ODD = "1.eJyLVkorys_VKcnXSc4vLonJizq8pygzOUPHJslOx1DfOCYPxIhRStZRSIlR0jGKyVPSUdLVzU2syMzNrEpVigUAy_oU7A"  # noqa: E501
DRAGGED = "1.eJwdyCkOgAAMRcG7VD8BbVnuQhGsCeYHCbcnYeRMdl_i4S0teJBRWomk7Usb6cRQ2smRaEoHXf5zMibuJcNs_gC8gRLE"  # noqa: E501
ODD_TABLE = 'from,to,cost\nZürich,<b>,1/3\n<b>,"c, d",2\n'


@pytest.mark.parametrize(
    ("hash", "text", "flags", "mode", "challenge"),
    [
        (f"#graph={ODD}", ODD_TABLE, "--maximize", "Watch the run", ""),
        (f"#mode=solver&graph={ODD}", ODD_TABLE, "--maximize", "Be the solver", ""),
        (
            f"#challenge=deshrink&graph={DRAGGED}",
            board("23,43 34,16 42,37 48,30 54,37 84,22"),
            *("", "Watch the run", "deshrink"),
        ),
        *(
            (f"#challenge={id}", CHALLENGES[id].table, "", "Be the solver", id)
            for id in ("flip", "blossom", "open", "uneven", "figure-2", "barrier")
        ),
    ],
    ids=range(9),
)
def test_a_released_link_opens_whole(running, hash, text, flags, mode, challenge):
    page = visit(running, hash)
    expect(table(page)).to_have_value(text)
    expect(page.get_by_label("Flags")).to_have_value(flags)
    expect(page.locator("[aria-pressed=true]")).to_have_text(mode)
    expect(page.get_by_label("Challenges")).to_have_value(challenge)


@pytest.mark.parametrize(
    ("menu", "choice", "text"),
    [
        ("Examples", "A list of edges", EXAMPLES["A list of edges"]),
        ("Challenges", "open", CHALLENGES["open"].table),
    ],
    ids=["example", "challenge"],
)
def test_undo_and_back_restore_one_s_own_graph(running, menu, choice, text):
    page = visit(running, link(board("1,1")))
    table(page).fill(OWN)
    page.get_by_label(menu).select_option(choice)
    expect(table(page)).to_have_value(text)
    expect(page.locator(".bp-notice")).to_contain_text("Your own graph is kept")
    for key, wanted in [("z", OWN), ("Shift+z", text), ("z", OWN), ("y", text)]:
        table(page).press(f"Control+{key}")
        expect(table(page)).to_have_value(wanted)
    page.go_back()
    expect(table(page)).to_have_value(OWN)
    expect(page.locator(".bp-answers")).to_contain_text("2 pairs, total weight 40.")
    address_holds(page, OWN)
    press(page, "Undo")  # Going back is a step like any other.
    expect(table(page)).to_have_value(text)


def test_a_drag_and_a_removal_are_each_one_step(running):
    page = visit(running, link(OWN))
    page.mouse.move(*spot(page, 60, 30))
    page.mouse.down()
    page.mouse.move(*spot(page, 80, 10), steps=5)
    page.mouse.up()
    node(page, "b").press("Delete")
    dragged = OWN.replace("60,30", "80,10")
    expect(table(page)).to_have_value(dragged.replace("b,30,30\n", ""))
    for wanted in (dragged, OWN):
        page.keyboard.press("Control+z")
        expect(table(page)).to_have_value(wanted)
    expect(node(page, "b")).to_be_focused()
    press(page, "Redo")
    expect(table(page)).to_have_value(dragged)
    node(page, "a").press("ArrowUp")
    expect(page.get_by_role("button", name="Redo")).to_be_disabled()


def test_typing_is_one_step_and_undo_leaves_a_table_that_cannot_be_used(running):
    page = visit(running, link(OWN))
    table(page).evaluate(
        """(box) => {
          box.focus();
          box.setSelectionRange(8, 8);
          for (const key of "oops") document.execCommand("insertText", false, key);
          document.execCommand("insertLineBreak");
        }"""
    )
    expect(page.locator(".bp-unusable")).to_contain_text("line 2")
    page.keyboard.press("Control+z")
    expect(table(page)).to_have_value(OWN)
    assert table(page).evaluate("(box) => box.selectionStart") == 8
    expect(page.locator(".bp-verdict")).to_be_visible()


def test_a_game_outlasts_watching_starting_again_and_an_edit(running):
    page = visit(running, "#challenge=flip")
    move(page, "7.05")
    step(page, 2)
    flip(page, "bc")
    step(page, 3)
    press(page, "Watch the run")
    expect(page.locator(".bp-verdict")).to_be_visible()
    expect(page.locator(".bp-won")).to_have_count(0)  # That run is not the reader's.
    press(page, "Be the solver")
    step(page, 3)
    expect(page.locator(".bp-task")).to_be_visible()
    for name, number in [("Undo", 2), ("Redo", 3), ("Start again", 1), ("Undo", 3)]:
        press(page, name)
        step(page, number)
    table(page).fill(OWN)
    expect(page.locator(".bp-notice")).to_contain_text("Undo brings it back")
    step(page, 1)
    press(page, "Undo")
    step(page, 3)


def test_a_heading_s_anchor_leaves_the_table_in_the_address(running):
    page = visit(running, link(OWN))
    page.locator("#keys .headerlink").click()
    address_holds(page, OWN)
    expect(page.locator("#keys")).to_be_in_viewport()
    expect(table(page)).to_have_value(OWN)


def resume(page):
    starter = page.locator(".bp-start > button")
    expect(starter).to_have_text("Start where you left off")
    expect(starter).to_be_in_viewport(ratio=0.99)
    starter.click()


def test_a_reload_keeps_the_last_edit_the_game_and_the_history(running, home):
    page = visit(running, "#challenge=flip")
    move(page, "1")
    step(page, 2)
    page.context.route("**/worker.js", lambda route: route.fulfill(**IDLE))
    page.set_viewport_size({"width": 1280, "height": 300})
    table(page).evaluate(
        """(box, text) => {
          box.value = text;
          box.dispatchEvent(new Event("input"));
          location.hash = "keys";
          setTimeout(() => location.reload());
        }""",
        OWN,
    )
    resume(page)
    expect(table(page)).to_have_value(OWN)
    address_holds(page, OWN)
    page.locator("#keys").scroll_into_view_if_needed()
    page.reload()
    resume(page)
    page.set_viewport_size(WIDE["viewport"])
    page.context.unroute("**/worker.js")
    page.goto(home + "../idea/")
    page.goto(home)
    resume(page)
    expect(table(page)).to_have_value(OWN)
    press(page, "Undo")
    step(page, 2)


def test_a_full_storage_gives_up_the_oldest_steps_and_keeps_the_last(home, page):
    page.context.route("**/worker.js", lambda route: route.fulfill(**IDLE))
    page.goto(home)
    page.click(".bp-start > button")
    table(page).evaluate(
        """(box) => {
          for (let i = 1; i <= 15; i += 1) {
            box.value = `${i}`.padEnd(400_000);
            box.dispatchEvent(new Event("input"));
          }
        }"""
    )
    page.reload()
    resume(page)
    numbers = []
    for _ in range(15):
        numbers.append(table(page).evaluate("(box) => parseInt(box.value)"))
        page.keyboard.press("Control+z")
    assert numbers[:3] == [15, 14, 13] and numbers[-1] > 1

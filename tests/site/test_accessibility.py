"""The pages against WCAG 2.2, levels A and AA, as far as axe-core can tell."""

from tests.site.axe import violations


def test_a_planted_fault_is_found_where_it_is(page):
    page.set_content(
        '<html lang="en"><title>Faults</title><p id="faint" style="color: #aaa">Grey'
        '</p><p id="plain">Black</p><button></button>'
    )
    found = [line.partition(":")[0] for line in violations(page)]
    assert found == ["button-name at button", "color-contrast at #faint"]
    assert violations(page, within="#plain") == []
    assert violations(page, without=["button", "#faint"]) == []

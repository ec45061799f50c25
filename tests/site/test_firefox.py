"""The player and the playground in a second browser."""

import shutil
from importlib.util import find_spec
from xml.etree import ElementTree

import pytest

from blossomplay.gallery import board
from tests.site.playing import BOARD_BOX, link
from tests.tools import missing

pytestmark = pytest.mark.slow

SWITCHED_OFF = """
    app.normandy.enabled app.update.auto browser.newtabpage.enabled
    browser.region.update.enabled browser.safebrowsing.downloads.enabled
    browser.safebrowsing.blockedURIs.enabled browser.safebrowsing.malware.enabled
    browser.safebrowsing.phishing.enabled browser.search.update
    datareporting.healthreport.uploadEnabled datareporting.policy.dataSubmissionEnabled
    datareporting.usage.uploadEnabled dom.push.connection.enabled
    extensions.blocklist.enabled extensions.getAddons.cache.enabled
    extensions.systemAddon.update.enabled extensions.update.enabled
    media.gmp-manager.updateEnabled network.captive-portal-service.enabled
    network.connectivity-service.enabled network.prefetch-next toolkit.telemetry.enabled
""".split()  # noqa: SIM905


@pytest.fixture
def firefox(tmp_path, monkeypatch):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not (program and (driver := shutil.which("geckodriver"))):
        missing("this test needs firefox and geckodriver on the path")
    if not find_spec("selenium"):
        missing("this test needs selenium, from the `test` extra")
    from selenium.webdriver import Firefox, FirefoxOptions, FirefoxService

    monkeypatch.setenv("MOZ_REMOTE_SETTINGS_DEVTOOLS", "1")  # to take the server below
    options = FirefoxOptions()
    options.binary_location = program
    options.add_argument("-headless")
    for name, value in {
        **dict.fromkeys(SWITCHED_OFF, False),
        "services.settings.server": "data:,#remote-settings-dummy/v1",
        "network.dns.disabled": True,  # so nothing else finds a host either
        "browser.download.folderList": 2,
        "browser.download.dir": str(tmp_path),
    }.items():
        options.set_preference(name, value)
    # With the driver's path, Selenium downloads nothing.
    with Firefox(options, FirefoxService(driver)) as browser:
        browser.set_window_size(1280, 1000)
        yield browser


def test_firefox_steps_saves_draws_undoes_and_reloads(firefox, address, home, tmp_path):
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.support.ui import Select, WebDriverWait

    # A wait, for a slow machine; nothing is timed.
    wait = WebDriverWait(firefox, 180, 0.1).until

    def find(selector):
        return wait(lambda _: firefox.find_element("css selector", selector))

    def shows(selector, text):
        read = "const x = document.querySelector(arguments[0]); return x?.textContent"
        wait(lambda _: text in (firefox.execute_script(read, selector) or ""))

    firefox.get(home + link(board("10,30 30,30")))
    shows(".bp-start > button", "in this link")
    find(".bp-start > button").click()
    shows(".bp-answers", "1 pair, total weight 20.")
    shows(".bp-verdict", "Proved optimal")
    point = find("[aria-label^='Point b']")
    width = firefox.execute_script(f"return {BOARD_BOX}.width")
    ActionChains(firefox).drag_and_drop_by_offset(point, round(width / 5), 0).perform()
    shows(".bp-answers", "1 pair, total weight 40.")
    Select(find("[aria-label=Examples]")).select_by_value("Ten points")
    shows(".bp-answers", "5 pairs, total weight 86.6.")
    firefox.back()
    shows(".bp-answers", "1 pair, total weight 40.")
    firefox.refresh()
    shows(".bp-start > button", "where you left off")
    find(".bp-start > button").click()
    assert find("textarea").get_property("value") == board("10,30 50,30")
    find("textarea").send_keys(Keys.CONTROL, "zz")
    find("textarea").send_keys(Keys.CONTROL, "z")
    assert find("textarea").get_property("value") == board("10,30 30,30")

    firefox.get(f"{address}algorithm/")
    find(".bp-next").click()
    find(".bp-next").send_keys(Keys.RIGHT)
    shows(".bp-story", "Step 3 of 12")
    find(".bp-save").click()
    saved = tmp_path / "step-3.svg"
    wait(lambda _: saved.exists() and saved.read_bytes().endswith(b"</svg>"))
    assert ElementTree.parse(saved).getroot()[0].text.startswith("Step 3 of 12")

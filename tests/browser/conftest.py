import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import driver


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = driver.launch_chromium(playwright)
        if chromium is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(
                "Browser tests need Chromium: install it with your package manager, "
                "or run `.venv/bin/playwright install chromium`."
            )
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    with driver.serve_lab(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def page(browser):
    """A page that fails the test if it raises an error or asks for anything off this machine."""
    page = browser.new_page(viewport={"width": 1280, "height": 1100})
    page.set_default_timeout(90_000)
    faults = []
    page.on("pageerror", lambda error: "blob:" in (error.stack or "") and faults.append(error))
    page.route(
        lambda url: url.startswith("http") and not url.startswith("http://127.0.0.1:"),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    yield page
    driver.stop_kernel(page)
    page.close()
    assert faults == []


@pytest.fixture
def show(page, lab):
    """Run these cells in JupyterLab, and return the first panel."""

    def run(first, *others):
        name = lab.notebook(f"import mtrlab\nfrom mtrlab.panels import *\n{first}", *others)
        driver.open_in_lab(page, lab, name)
        panel = driver.PanelOnPage(page)
        panel.settle()
        return panel

    return run

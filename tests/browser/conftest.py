import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import driver, servers


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = driver.launch_chromium(playwright)
        if chromium is None:
            driver.missing(
                "Browser tests need Chromium: install it with your package manager, "
                "or run `.venv/bin/playwright install chromium`."
            )
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    with servers.serve_lab(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture(scope="session")
def plain_lab(tmp_path_factory):
    with servers.serve_plain_lab(tmp_path_factory.mktemp("plain")) as server:
        yield server


@pytest.fixture(scope="module")
def voila(tmp_path_factory):
    with servers.serve_lecture(tmp_path_factory.mktemp("voila"), "heuristics") as server:
        yield server


@pytest.fixture(autouse=True)
def no_edits_from_other_tests(request):
    yield
    for name in {"lab", "plain_lab", "voila"}.intersection(request.fixturenames):
        edits = request.getfixturevalue(name).folder / "mtrlab-edits"
        shutil.rmtree(edits, ignore_errors=True)


@pytest.fixture
def page(browser):
    with driver.watched_page(browser, viewport={"width": 1280, "height": 1100}) as page:
        yield page


@pytest.fixture
def show(page, plain_lab):
    """Run these cells in JupyterLab, and return the first panel."""

    def run(first, *others):
        name = plain_lab.notebook(f"import mtrlab\nfrom mtrlab.panels import *\n{first}", *others)
        driver.open_in_lab(page, plain_lab, name)
        panel = driver.PanelOnPage(page)
        panel.settle()
        return panel

    return run

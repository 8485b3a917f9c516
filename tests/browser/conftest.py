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


@pytest.fixture(scope="module", params=["jupyterlab", "notebook"])
def front_end(request, tmp_path_factory):
    """JupyterLab and then Notebook 7, each with what Binder tells its servers."""
    home = tmp_path_factory.mktemp(request.param)
    with servers.serve_plain_lab(home, request.param, servers.AS_ON_BINDER) as server:
        yield server


@pytest.fixture(scope="module")
def voila(tmp_path_factory):
    with servers.serve_lecture(tmp_path_factory.mktemp("voila"), "heuristics") as server:
        yield server


@pytest.fixture(autouse=True)
def no_edits_from_other_tests(request):
    yield
    for name in {"lab", "plain_lab", "front_end", "voila"}.intersection(request.fixturenames):
        edits = request.getfixturevalue(name).folder / "mtrlab-edits"
        shutil.rmtree(edits, ignore_errors=True)


@pytest.fixture
def page(browser):
    with driver.watched_page(browser, viewport={"width": 1280, "height": 1100}) as page:
        yield page


@pytest.fixture
def show(page, request):
    """Run these cells in JupyterLab, or in the test's `front_end`, and return the first panel."""
    server = request.getfixturevalue(
        "front_end" if "front_end" in request.fixturenames else "plain_lab"
    )

    def run(first, *others):
        name = server.notebook(f"import mtrlab\nfrom mtrlab.panels import *\n{first}", *others)
        driver.open_in_lab(page, server, name)
        panel = driver.PanelOnPage(page)
        panel.settle()
        return panel

    return run

"""What Binder and Windows set up differently."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser import driver, servers
from tests.browser.audience import Slides

POST_BUILD = Path(__file__).parents[2] / "binder" / "postBuild"
# The server answers each of these by asking the internet.
OUTWARD = "lab/api/news", "lab/api/update", "lab/api/extensions"
WINDOWS = """
import mimetypes
from mtrlab.cli import main
mimetypes.add_type("text/plain", ".js")
mimetypes.add_type("text/plain", ".css")
main()
"""


@pytest.mark.parametrize(("app", "path"), [("jupyterlab", "lab/tree"), ("notebook", "notebooks")])
def test_binder_offers_no_news_and_asks_the_internet_nothing(
    app, path, page, tmp_path, monkeypatch
):
    monkeypatch.setenv("NB_PYTHON_PREFIX", str(tmp_path))
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(tmp_path / "etc" / "jupyter"))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    lessons = shutil.copytree(POST_BUILD.parents[1] / "notebooks", tmp_path / "notebooks")
    subprocess.run(POST_BUILD, check=True, cwd=tmp_path)
    assert {talk.stem for talk in lessons.glob("talk_*")} == {"talk_paper", "talk_long"}
    asked = []
    page.route(
        lambda url: any(part in url for part in OUTWARD),
        lambda route: (asked.append(route.request.url), route.abort()),
    )
    options = "--ip=127.0.0.1", "--allow-root", "--expose-app-in-browser"
    with servers.serve(tmp_path, app, *options) as server:
        server.folder = tmp_path
        page.goto(server.url(f"{path}/{server.notebook('1')}"))
        driver.wait_for_kernel(page)
        assert not page.evaluate(
            "jupyterapp.isPluginActivated('@jupyterlab/apputils-extension:announcements')"
        )
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        assert asked == []
        driver.stop_kernel(page)
        page.goto("about:blank")


def test_the_slides_show_where_the_system_calls_scripts_plain_text(page, tmp_path):
    (tmp_path / "as_on_windows.py").write_text(WINDOWS)
    with servers.serve(tmp_path, "as_on_windows", "lecture", "1") as server:
        slides = Slides(page).open(server.url(""), "1. Four nodes")
        slides.jump("without a timetable")
        slides.hands.press("PageDown")
        expect(slides.verdict).to_contain_text("Answer")
        expect(page.locator(".deck-footer")).to_have_css("position", "fixed")

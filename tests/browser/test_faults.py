"""A line that drops, a kernel that dies and a cell that runs long: announced, and healed."""

import re
import urllib.request

import pytest
from playwright.sync_api import expect

from tests.browser import driver
from tests.browser.hands import centre
from tests.browser.relay import relay_to
from tests.browser.test_lecture import violations

KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
LESSON = "import mtrlab\nmtrlab.panels.FourNode()"
# It runs until the test makes a file.
LONG_CELL = "import os, time\nwhile not os.path.exists({!r}): time.sleep(0.1)"


@pytest.fixture
def lab_line(plain_lab):
    with relay_to(plain_lab) as relay:
        yield relay


@pytest.fixture
def voila_line(voila):
    with relay_to(voila) as relay:
        yield relay


def in_lab(page, server, *cells):
    driver.open_in_lab(page, server, server.notebook(*cells))
    panel = driver.PanelOnPage(page)
    # JupyterLab puts this up too, if one of its own polls happens to meet the broken line.
    dialog = page.get_by_role("dialog", name="Server Connection Error")
    close = dialog.get_by_role("button", name="Close")
    page.add_locator_handler(dialog, lambda: panel.hands.click(close))
    panel.settle()
    return panel


def in_voila(page, server):
    """The panel, and its kernel's process."""
    before = server.kernels()
    panel = driver.open_in_voila(page, server, server.notebook(LESSON))
    panel.settle()
    (kernel,) = set(server.kernels()) - set(before)
    return panel, kernel


def notice(panel):
    return panel.root.locator(".mtr-fault")


def announces(panel, text, role="alert"):
    expect(notice(panel)).to_contain_text(text)
    expect(notice(panel)).to_have_role(role)


def is_lit(panel, tab):
    expect(panel.root.locator(".mtr-tabs [aria-pressed=true]")).to_have_text(tab)


def start_long_cell(page, server):
    """Returns the file that ends it."""
    flag = server.folder / f"{server.notebook()}.flag"
    page.evaluate(
        f"(code) => {{ {KERNEL}.requestExecute({{ code }}) }}", LONG_CELL.format(str(flag))
    )
    page.wait_for_function(f"{KERNEL}.status === 'busy'")
    return flag


def test_a_closed_line_is_announced_and_nothing_is_replayed(lab_line, page):
    panel = in_lab(page, lab_line.server, LESSON)
    panel.open_tab("Play a frame")
    panel.press("Next slot")
    panel.says("Slot 2 of")
    size = panel.root.bounding_box()
    lab_line.close()
    announces(panel, "The connection is lost")
    assert panel.root.bounding_box() == size
    panel.hands.press("Enter", "PageDown")
    panel.hands.click_at(*centre(panel.button("Compare")))
    is_lit(panel, "Play a frame")
    page.evaluate(f"{KERNEL}._reconnectLimit = 0; {KERNEL}._reconnect()")  # as after seven tries
    page.wait_for_function(f"{KERNEL}.connectionStatus === 'disconnected'")
    page.evaluate(f"{KERNEL}._reconnectLimit = 7")
    lab_line.mend()
    expect(notice(panel)).to_have_count(0)
    panel.says("Slot 2 of")
    panel.press("Previous slot")
    panel.says("Slot 1 of")


def test_after_a_silent_stall_the_screen_agrees_with_the_kernel(lab_line, page):
    panel = in_lab(page, lab_line.server, LESSON)
    panel.open_tab("Compare")
    panel.press("Edit")
    panel.enter("Demand on 3→4", "5")
    panel.pictures("Optimal: 6 slots")
    panel.settle()
    flag = start_long_cell(page, lab_line.server)
    lab_line.stall()
    panel.enter("Demand on 3→4", "9")
    panel.press("Practice", "Play a frame")  # ipywidgets sends the first, and holds the second
    announces(panel, "The connection is lost")
    lab_line.mend()
    announces(panel, "Connected again")
    page.wait_for_timeout(4500)  # by now ipywidgets has given up on the kernel's state
    flag.touch()
    expect(notice(panel)).to_have_count(0)
    is_lit(panel, "Compare")
    expect(panel.demand("3→4")).to_have_value("5")
    panel.pictures("Optimal: 6 slots")
    panel.open_tab("Play a frame")
    panel.says("Slot 1 of 6")


def test_a_click_behind_a_running_cell_waits_and_is_no_lost_line(lab_line, page):
    panel = in_lab(page, lab_line.server, LESSON, 'mtrlab.panels.Step("1: what 2P loses")')
    other = driver.PanelOnPage(page, 1)
    other.settle()
    flag = start_long_cell(page, lab_line.server)
    panel.press("Compare")
    size = panel.root.bounding_box()
    announces(panel, "Waiting for the kernel", "status")
    assert panel.root.bounding_box() == size
    sent = len(lab_line.requests)
    while sum("no_track_activity" in request for request in lab_line.requests[sent:]) < 4:
        page.wait_for_timeout(200)
    announces(panel, "Waiting for the kernel", "status")
    expect(notice(other)).to_have_count(0)
    assert sum("/channels?" in request for request in lab_line.requests[sent:]) == 0
    flag.touch()
    panel.pictures("Optimal: 3 slots")
    expect(notice(panel)).to_have_count(0)


def test_in_lab_a_kernel_that_died_unheard_asks_for_the_cell_again(lab_line, page):
    before = lab_line.server.kernels()
    panel = in_lab(page, lab_line.server, LESSON)
    (kernel,) = set(lab_line.server.kernels()) - set(before)
    lab_line.close()
    announces(panel, "The connection is lost")
    kernel.kill()
    while not set(lab_line.server.kernels()) - {kernel, *before}:
        page.wait_for_timeout(200)
    lab_line.mend()
    announces(panel, "The kernel has stopped. Run this cell again.")
    expect(page.locator(".mtr-restore")).to_have_count(0)
    driver.command(page, "notebook:run-all-cells")
    expect(notice(panel)).to_have_count(0)
    panel.open_tab("Compare")
    panel.pictures("Optimal: 3 slots")


def test_in_voila_a_socket_that_stops_alone_is_replaced(voila_line, page):
    panel, _ = in_voila(page, voila_line.server)
    panel.open_tab("Compare")
    voila_line.close()
    expect(page.locator("body")).to_have_attribute("data-mtr-kernel", "lost")
    voila_line.mend()
    expect(page.locator("body[data-mtr-kernel]")).to_have_count(0)
    voila_line.stall_sockets()
    panel.press("Play a frame")
    announces(panel, "Waiting for the kernel", "status")
    is_lit(panel, "Compare")
    expect(notice(panel)).to_have_count(0)
    panel.open_tab("Play a frame")
    panel.says("Slot 1 of 3")


def test_in_voila_one_button_restores_a_kernel_that_was_killed_or_shut_down(voila_line, page):
    panel, kernel = in_voila(page, voila_line.server)

    def restore():
        announces(panel, "The kernel has stopped")
        expect(page.locator("body")).to_have_attribute("data-mtr-kernel", "dead")
        expect(panel.root).not_to_contain_text("cell")
        assert violations(page, ".mtr-fault") == []
        panel.hands.tab_to(panel.button("Restore this slide"))
        with page.expect_navigation():
            panel.hands.press("Enter")
        panel.settle()
        panel.open_tab("Compare")
        panel.pictures("Optimal: 3 slots")
        expect(page.locator("body[data-mtr-kernel]")).to_have_count(0)

    kernel.kill()
    restore()
    kernel_id = re.findall(r"kernels/([\w-]+)/channels", " ".join(voila_line.requests))[-1]
    url = voila_line.server.url(f"api/kernels/{kernel_id}")
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    opener.open(urllib.request.Request(url, method="DELETE"))
    restore()


def test_a_server_that_stops_after_its_kernel_is_not_asked_to_run_a_cell(lab_line, page):
    panel = in_lab(page, lab_line.server, LESSON)
    driver.stop_kernel(page)
    announces(panel, "Run this cell again.")
    lab_line.close()
    announces(panel, "The server has stopped")
    expect(notice(panel)).not_to_contain_text("cell")
    lab_line.mend()
    announces(panel, "Run this cell again.")

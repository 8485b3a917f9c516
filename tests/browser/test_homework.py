"""Students work by hand and hand in, and `mtrlab mark` gives each the right mark."""

import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from mtrlab.cli import main
from mtrlab.homework.notebook import assignment_in
from mtrlab.text import naming
from tests.browser import driver
from tests.browser.fit import LAPTOP, misfits
from tests.homework.classroom import mark, zipped

EXERCISES = ["BuildFrame", "BeHwf", "PriceLinks", "IsItMaximal"]


@pytest.fixture
def page(browser):
    with driver.watched_page(browser, viewport=LAPTOP) as page:
        yield page


def arrive(page, server):
    """As on a new Binder server, which has only the notebook."""
    driver.stop_kernel(page)
    shutil.rmtree(server.folder / "mtrlab-answers", ignore_errors=True)
    main(["homework", str(server.folder / "week3"), "--exercises", *EXERCISES, "--force"])
    driver.open_in_lab(page, server, "week3.ipynb")
    panel = driver.PanelOnPage(page)
    panel.says("Type your ID")
    panel.settle()
    return panel


def answer(panel, number, problem, given):
    panel.press(str(number))
    panel.says(f"Problem {number}, for 1 point.", problem.question)
    panel.settle()
    assert misfits(panel) == []
    if problem.kind == "choice":
        panel.press(given)
        expect(panel.button(given)).to_have_attribute("aria-pressed", "true")
    elif problem.kind == "prices":
        for link, price in given.items():
            panel.enter(f"Price of {naming.arrow(link)}", price)
    elif problem.kind == "links":
        panel.pick(*map(naming.arrow, given))
    else:
        for slot in given:
            panel.pick(*map(naming.arrow, slot))
            panel.press("Next slot")
    panel.settle()


def test_three_students_hand_in_and_are_marked(front_end, page, tmp_path):
    panel = arrive(page, front_end)
    shutil.copy(front_end.folder / "week3.ipynb", tmp_path)
    week3 = assignment_in(tmp_path / "week3.ipynb")

    def solve(student, *numbers):
        for number in numbers:
            problem = week3.problem(EXERCISES[number - 1], student)
            answer(panel, number, problem, problem.solution)

    # The first solves everything, and reloads the page and loses the kernel on the way.
    panel.enter("Your ID", "007")
    solve("007", 1)
    panel.reload()
    solve("007", 3)
    [kernel] = front_end.kernels()
    kernel.kill()
    panel.hands.click(page.get_by_role("dialog").get_by_role("button", name="Ok"))
    driver.wait_for_kernel(page)
    driver.command(page, "notebook:run-all-cells")
    panel.says("Problem 2")
    panel.shows("Still unanswered: problems 2 and 4.")
    expect(panel.field("Your ID")).to_have_value("007")
    solve("007", 2, 4)
    files = dict([panel.download("Hand in")])
    panel.shows("Every problem has an answer. You have downloaded week3-007.json.")
    assert Axe().run(page, context=".mtr-panel").violations_count == 0

    # The second mistypes the ID, gets one problem wrong, and leaves two.
    panel = arrive(page, front_end)
    panel.enter("Your ID", "ab21")
    solve("ab21", 4)
    panel.enter("Your ID", " AB12")
    panel.shows("Type ab21 again to get back the 1 answer", "problems 1, 2, 3 and 4")
    solve("ab12", 2)
    problem = week3.problem("IsItMaximal", "ab12")
    answer(panel, 4, problem, next(x for x in problem.choices if x != problem.solution))
    files["Bo_2_assignsubmission_file_/mine.json"] = panel.download("Hand in")[1]

    # The third carries on the next day, from the file.
    panel = arrive(page, front_end)
    panel.enter("Your ID", "7")
    solve("7", 3)
    name, first_day = panel.download("Hand in")
    panel = arrive(page, front_end)
    panel.hands.give_file(panel.button("Load a file"), name, first_day)
    panel.shows("week3-7.json is loaded. Still unanswered: problems 1, 2 and 4.")
    solve("7", 2)
    files[name] = panel.download("Hand in")[1]

    (tmp_path / "all.zip").write_bytes(zipped(files))
    rows, _ = mark(tmp_path, "all.zip", "ID\n007\nab12\n7\n8\n")
    assert [",".join(list(row.values())[:6]) for row in rows] == [
        "007,4,1,1,1,1",
        "ab12,1,0,1,0,0",
        "7,2,0,1,1,0",
        "8,,,,,",
    ]

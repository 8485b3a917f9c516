"""Single tabs, a lecturer's own code, and values that draw themselves."""

import nbformat
from playwright.sync_api import expect

from mtrlab import examples
from tests.browser import driver

OWN_TAB = """
from mtrlab.panels.view import View
from mtrlab.widgets.text import Text

class Length(View):
    title = "Length"

    def build(self):
        self.rule = self.menu("Rule", ["hwf", "mdf", "broken"])
        return Text()

    def solve(self, net, job):
        return mtrlab.solve(net, {"hwf": "hwf", "mdf": "mdf"}[self.rule.value]).length

    def draw(self):
        self.message.say(f"{self.result} slots.", tone="good")

FourNode(mtrlab.examples.hwf_loses(), tab=Length)
"""
OWN_EXERCISE = """
from mtrlab.exercises import Exercise, Verdict

class Count(Exercise):
    title = "Count"
    kind = "choice"

    def pose(self):
        self.question = "How many nodes?"
        self.solution = len(self.net.nodes)
        self.choices = [0, 4, 5]
        return True

    def judge(self, answer):
        return Verdict(self.solution / answer == 1, "Count them.")

FourNode(exercises=[Count], tab="Practice")
"""


def test_a_single_tab_is_compact_and_can_be_edited_and_hidden(show, page):
    panel = show('FourNode(tab="Compare")')
    panel.says("2P needs 4; the optimum is 3 slots")
    expect(panel.button("Play a frame")).to_have_count(0)
    assert panel.root.bounding_box()["height"] < 480

    panel.press("Edit")
    expect(panel.node("1")).to_be_visible()
    stage = panel.root.locator(".mtr-stage").bounding_box()
    assert panel.node("1").bounding_box()["x"] > stage["x"] + stage["width"]
    panel.enter("Demand on 3→4", 7)
    panel.says("the optimum is 8 slots")

    panel.hands.tab_to(panel.button("Hide"))
    panel.hands.press("Enter")
    expect(panel.root).not_to_contain_text("8 slots", use_inner_text=True)
    panel.hands.press("Enter")
    panel.press("Reset")
    expect(panel.root).to_contain_text("the optimum is 3 slots", use_inner_text=True)


def test_a_lecturers_own_tab_follows_its_menu_and_names_its_bug(show):
    panel = show(OWN_TAB)
    panel.says("20 slots")
    panel.choose("Rule", "broken")
    panel.says("Your code failed", "Length.solve, line 15", "KeyError: 'broken'")
    panel.choose("Rule", "mdf")
    panel.says("18 slots")


def test_a_lecturers_own_choices_are_buttons(show):
    panel = show(OWN_EXERCISE)
    panel.press("0")
    panel.shows("Your code failed", "Count.judge", "ZeroDivisionError")
    panel.press("4")
    panel.shows("Not yet. Count them.")
    panel.press("5")
    panel.shows("Right. Count them.")


def test_a_saved_network_is_seen_in_an_untrusted_notebook(page, plain_lab):
    name = plain_lab.notebook("net")
    notebook = nbformat.read(plain_lab.folder / name, 4)
    data = {"text/html": examples.four_node()._repr_html_()}
    notebook.cells[0].outputs = [nbformat.v4.new_output("display_data", data)]
    nbformat.write(notebook, plain_lab.folder / name)
    driver.open_in_lab(page, plain_lab, name, run=False)
    picture = page.get_by_role("img", name="3→4 needs 2")
    expect(picture).to_be_visible()
    assert picture.evaluate("image => image.naturalWidth") > 200


def test_any_type_of_plotly_figure_is_drawn_after_a_panel(show, page):
    panel = show('FourNode(tab="Compare")', "import plotly.graph_objects as go")
    expect(panel.root.locator(".barlayer .trace").first).to_be_attached()
    page.locator(".jp-Cell .cm-content").last.click()
    panel.hands.press("End")
    panel.hands.type("; mtrlab.widgets.Plot(go.Figure(go.Pie(values=[1, 3])))")
    panel.hands.press("Shift+Enter")
    expect(page.locator(".pielayer")).to_contain_text(["", "", "", "75%"])

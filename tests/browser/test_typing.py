"""Text fields, key by key."""

import json
from pathlib import Path

from playwright.sync_api import expect

from mtrlab import panels
from tests.browser import driver
from tests.browser.audience import Slides

FIELDS = "textarea, input:not([type=range], [type=checkbox], [type=file])"
UNTRIED = "(fields) => fields.filter((x) => !window.tried?.has(x)).map((x) => x.outerHTML)"


def is_refused(panel, field, typed, reason):
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(field).to_have_value(typed)
    expect(panel.root.get_by_text(reason)).to_be_in_viewport()


def type_in_every_field(panel, part):
    """The kernel strips the space, so a field without it has been there and back."""
    for field in part.locator(FIELDS).locator("visible=true").element_handles():
        typed = " 13" if field.input_value() == "12" else " 12"
        if field.get_attribute("aria-label") == "Edge chance":
            typed = " 1"
        panel.hands.click(field)
        panel.hands.type(f"{typed}x")
        panel.hands.press("Backspace")
        assert field.input_value() == typed, field.evaluate("(x) => x.outerHTML")
        panel.hands.press("Tab")
        assert field.evaluate("(x) => x !== document.activeElement")
        panel.page.wait_for_function(
            "([x, text]) => x.matches('textarea') || x.value === text", arg=[field, typed.strip()]
        )
        field.evaluate("(x) => { (window.tried ??= new WeakSet()).add(x) }")


def untried(part):
    return part.locator(FIELDS).evaluate_all(UNTRIED)


def type_through_the_tab(panel, exercises_tried):
    """Each exercise makes fields of its own, and another menu may uncover some."""
    view = panel.root.locator(".mtr-view")
    type_in_every_field(panel, view)
    for menu in view.get_by_role("combobox").all():
        poses = menu.and_(panel.field("Exercise")).count()
        for option in menu.locator("option").all_inner_texts()[1:]:
            if untried(view) or (poses and option not in exercises_tried):
                panel.hands.choose(menu, option)
                panel.settle()
                type_in_every_field(panel, view)
                exercises_tried.add(option)
    assert untried(view) == []


def test_every_text_field_of_every_panel_takes_typing(show, page):
    nodes = dict.fromkeys(panels.__all__, (1, 2))
    nodes["Workbench"] = [*range(1, 8), 12, 13]  # enough to be zoomed, and the names to be typed
    shown = (f"display({x}(mtrlab.Network({{(1, 2): 1}}, nodes={nodes[x]})))" for x in nodes)
    show("\n".join(shown))
    exercises_tried = set()
    for k in range(len(panels.__all__)):
        panel = driver.PanelOnPage(page, k)
        for title in panel.root.locator(".mtr-tabs button").all_inner_texts():
            panel.open_tab(title.strip())
            type_through_the_tab(panel, exercises_tried)

    panel = driver.PanelOnPage(page)  # every panel has the same editor
    drawer = panel.root.locator(".mtr-drawer")
    panel.open_tab(getattr(panels, panels.__all__[0]).tabs[0].title)
    panel.press("Edit", "Node 2")
    for part in ".mtr-tools", ".mtr-sheet", ".mtr-side":  # the name shows only for a node
        type_in_every_field(panel, drawer.locator(part))
    assert untried(drawer) == []
    expect(panel.field("Demand of 1→12")).to_be_visible()


def test_typing_can_be_corrected_taken_back_and_refused(show):
    panel = show("FourNode()")
    panel.press("Compare", "Edit")
    hands, field = panel.hands, panel.demand("3→4")
    hands.click(field)
    hands.press("4", "5", "ArrowLeft", "Backspace", "Enter")
    panel.says("the optimum is 6")
    for take_back in "Escape", "Control+z":
        hands.type("99")
        hands.press(take_back)
        expect(field).to_have_value("5")
        expect(field).to_be_focused()
    hands.type("five\n")
    reason = "The demand on 3→4 must be a number of slots, not “five”. It is still 5."
    is_refused(panel, field, "five", reason)
    panel.press("Add node")
    expect(panel.node(5)).to_be_visible()
    is_refused(panel, field, "five", reason)
    hands.click(field)
    hands.type("8")
    hands.click(panel.message)
    panel.says("the optimum is 9")
    expect(panel.root).not_to_contain_text("five")

    hands.click(panel.node(4))
    hands.type("3\n")
    is_refused(panel, panel.field("Name"), "3", "There is already a node called 3")
    hands.press("Escape")
    expect(panel.field("Name")).to_have_value("4")
    expect(panel.root).not_to_contain_text("already")

    hands.click(field)
    hands.type("1,000")
    panel.press("Edit")  # which would shut the editor on the reason
    is_refused(panel, field, "1,000", "“1,000” may mean 1000 or 1")
    panel.press("Reset")
    expect(field).to_have_value("2")
    expect(panel.root).not_to_contain_text("1,000")


def test_check_does_not_pass_over_a_mistyped_price(show):
    panel = show("Proof()")
    panel.open_tab("Practice")
    panel.press("Solution")
    panel.shows("Solution.")
    field = panel.field("Price of 1→2")
    right = field.input_value()
    panel.hands.click(field)
    panel.hands.type("half")
    panel.press("Check")
    panel.settle()
    is_refused(panel, field, "half", "The price of 1→2 must be a number, not “half”.")
    panel.shows("First correct “Price of 1→2”")
    expect(panel.root).not_to_contain_text("Right.")
    panel.enter("Price of 1→2", "50%")
    expect(field).to_have_value("1/2")
    panel.hands.click(field)
    panel.hands.type(right)
    panel.press("Check")
    panel.shows("Right.")


def test_nothing_typed_is_lost_while_the_kernel_is_behind(show, page):
    held, slow = [], []

    def delay_replies(socket):
        kernel = socket.connect_to_server()
        kernel.on_message(lambda data: held.append((socket, data)) if slow else socket.send(data))

    page.route_web_socket("**/api/kernels/*/channels*", delay_replies)
    panel = show("p = FourNode(); p")
    panel.press("Compare", "Edit")
    panel.says("the optimum is 3")
    panel.settle()
    hands = panel.hands

    slow.append(True)
    hands.click(panel.node(4))
    hands.type("mast")
    panel.press("Link")
    panel.enter("Demand of 4→3", "6")
    hands.drag(panel.node(4), (0, 30))
    hands.drag(panel.node(4), (0, -30))
    hands.click(panel.demand("3→4"))
    hands.type("1")
    slow.clear()
    while held:
        socket, data = held.pop(0)
        socket.send(data)

    expect(panel.demand("3→mast")).to_be_focused()
    hands.type("0\n")
    panel.says("the optimum is 16")
    expect(panel.demand("mast→1")).to_have_value("1")
    panel.run(
        "home = mtrlab.examples.four_node().positions[4]\n"
        "assert abs(p.network.positions['mast'][1] - home[1]) < 0.03, p.network.positions"
    )


def retype(panel, label, text):
    """The click lands on the digits, which may still be selected from the last time."""
    field = panel.field(label)
    box = field.bounding_box()
    is_from_right = field.evaluate("(x) => getComputedStyle(x).textAlign") == "right"
    x = box["x"] + (box["width"] - 9 if is_from_right else 9)
    panel.hands.click_at(x, box["y"] + box["height"] / 2)
    panel.hands.type(text)
    expect(field).to_have_value(text)


def test_a_sweeps_fields_are_retyped_and_a_slip_leaves_its_results(show, page):
    panel = show('Experiments(tab="Your own sweep")')
    panel.enter("Runs", 30)
    panel.press("Run")
    panel.says("Done: 30 of 30 runs")
    retype(panel, "Runs", "5")
    panel.enter("Edge chance", "1½")
    panel.press("Run")
    is_refused(panel, panel.field("Edge chance"), "1½", "Edge chance must be 1 or less")
    panel.shows("First correct “Edge chance”", "Done: 30 of 30 runs")
    retype(panel, "Edge chance", "50%")
    panel.button("Run").click(delay=600)  # the reason goes meanwhile, and must not move the button
    panel.says("Done: 5 of 5 runs")
    expect(panel.field("Edge chance")).to_have_value("0.5")


def test_a_demand_in_practice_and_a_refused_guess_are_retyped(show, page):
    step = 'mtrlab.panels.Step(ask=mtrlab.panels.Question("How many?", 2.5, unit="slot"))'
    panel = show("Heuristics(exercises=[mtrlab.exercises.HwfLoses])", step)
    label = panel.root.locator(".mtr-fields input").first.get_attribute("aria-label")
    panel.enter(label, 2)
    panel.press("Check")
    panel.settle()
    retype(panel, label, "6")
    panel.press("Check")
    panel.pictures(f"{label.split()[-1]} needs 6")

    step = driver.PanelOnPage(page, 1)
    step.enter("Your guess", "two")
    is_refused(step, step.field("Your guess"), "two", "Your guess must be a number of slots")
    step.press("Check")
    retype(step, "Your guess", "2½")
    step.press("Show me")
    step.shows("Right: 2.5 slots.")


# Each solve waits while a file exists, and fails if Down is 0.
HELD_TRAFFIC = """
import os, time
from mtrlab.lessons.traffic.planning import Planning
class Held(Planning):
    def solve(self, net, job):
        while os.path.exists({!r}):
            time.sleep(0.05)
        if not self.numbers["Down"]:
            raise mtrlab.MtrError("The solver has failed.")
        return super().solve(net, job)
Workbench(mtrlab.examples.linear(3), tab=Held)
"""


def test_traffic_keeps_what_is_typed_at_any_time(show, page, tmp_path):
    hold = tmp_path / "hold"
    panel = show(HELD_TRAFFIC.format(str(hold)))
    panel.enter("Capacity", "fast")
    panel.press("Suggest")
    panel.says("80 Mbit/s down")
    reason = "Capacity must be a number of Mbit/s, not “fast”. It is still 100."
    is_refused(panel, panel.field("Capacity"), "fast", reason)

    hold.touch()
    panel.enter("Capacity", "0,2 Gbit/s")
    expect(panel.root.locator(".mtr-busy")).to_have_count(1)
    panel.enter("Gateways", "1")
    panel.enter("Up", "0")
    expect(panel.field("Capacity")).to_have_value("200")
    hold.unlink()
    panel.says("66.7 Mbit/s down")

    panel.enter("Down", "0")
    expect(panel.root.locator(".mtr-refused")).to_have_count(1)
    panel.enter("Down", "2,5")
    panel.says("66.7 Mbit/s down")

    hold.touch()
    retype(panel, "Down", "7")
    with page.expect_download() as saved:
        panel.press("Save plan")
        page.wait_for_function(driver.KERNEL_HAS_ANSWERED)
        hold.unlink()
    loads = json.loads(Path(saved.value.path()).read_text())["loads"]
    assert max(link["load"] for link in loads) == 14


def test_a_typed_demand_counts_before_a_button_and_before_the_clicker(show, page, voila):
    panel = show('mtrlab.panels.Step("1: what 2P loses")')
    panel.press("Edit")
    retype(panel, "Demand on 3→4", "5")
    panel.press("Show me")
    panel.shows("Answer: 7 slots.")
    driver.stop_kernel(page)

    slides = Slides(page).open(voila.url("voila/render/01_four_node.ipynb"))
    page.wait_for_load_state()
    slides.jump("How much longer")
    slides.panel.press("Edit")
    retype(slides.panel, "Demand on 3→4", "five")
    slides.hands.press("PageDown")
    is_refused(slides.panel, slides.panel.demand("3→4"), "five", "It is still 2.")
    slides.panel.settle()
    expect(slides.verdict).to_be_empty()
    slides.hands.type("5")
    slides.hands.press("PageDown")
    expect(slides.verdict).to_have_text("Answer: 7 slots.")

    slides.hands.press("PageUp")
    retype(slides.panel, "Your guess", "6")
    slides.hands.press("PageDown")
    expect(slides.verdict).to_contain_text("Your guess: 6 slots.")


def test_looking_back_at_a_frame_in_practice_loses_no_slot(show):
    panel = show("FourNode(exercises=[mtrlab.exercises.BuildFrame])")
    panel.press("Solution")
    panel.shows("Solution.")
    panel.press("Previous slot", "Previous slot", "Previous slot", "Previous slot", "Previous slot")
    panel.pictures("Slot 1, and the demand left")
    panel.press("Next slot")
    panel.pictures("Slot 2, and the demand left")
    panel.press("Check")
    panel.shows("Right.")

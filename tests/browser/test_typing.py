"""Text fields, key by key."""

from playwright.sync_api import expect

from mtrlab import panels
from tests.browser import driver

FIELDS = "textarea, input:not([type=range], [type=checkbox], [type=file])"
UNTRIED = "(fields) => fields.filter((x) => !window.tried?.has(x)).map((x) => x.outerHTML)"


def type_in_every_field(panel, part):
    """The kernel strips the space, so a field without it has been there and back."""
    for field in part.locator(FIELDS).locator("visible=true").element_handles():
        typed = " 13" if field.input_value() == "12" else " 12"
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
    nodes["Workbench"] = [*range(1, 9), 13]  # enough to be zoomed, and 13 will be typed as a name
    shown = (f"display({x}(mtrlab.Network({{(1, 2): 1}}, nodes={nodes[x]})))" for x in nodes)
    show("\n".join(shown))
    exercises_tried = set()
    for k in range(len(panels.__all__)):
        panel = driver.PanelOnPage(page, k)
        drawer = panel.root.locator(".mtr-drawer")
        panel.press("Edit", "Node 2")
        for part in ".mtr-tools", ".mtr-sheet", ".mtr-side":  # the name shows only for a node
            type_in_every_field(panel, drawer.locator(part))
        assert untried(drawer) == []
        expect(panel.field("Demand of 1→12")).to_be_visible()
        panel.press("Edit")
        for title in panel.root.locator(".mtr-tabs button").all_inner_texts():
            panel.open_tab(title.strip())
            type_through_the_tab(panel, exercises_tried)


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
    panel.shows("The demand of link (3, 4) must be a number, not 'five'")
    expect(field).to_have_value("5")
    hands.type("8")
    hands.click(panel.message)
    panel.says("the optimum is 9")

    hands.click(panel.node(4))
    hands.type("3\n")
    panel.shows("There is already a node called 3")
    expect(panel.field("Name")).to_have_value("4")


def test_check_does_not_pass_over_a_mistyped_price(show):
    panel = show("Proof()")
    panel.open_tab("Practice")
    panel.press("Solution")
    panel.shows("Solution.")
    field = panel.field("Price of 1→2")
    right = field.input_value()
    panel.hands.click(field)
    panel.hands.type("0,5")
    panel.press("Check")
    panel.settle()
    panel.shows("The price of 1→2 must be a number such as 1, 0.5 or 1/2, not '0,5'")
    expect(panel.root).not_to_contain_text("Right.")
    expect(field).to_have_value("0,5")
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

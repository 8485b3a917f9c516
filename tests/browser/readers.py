"""The gestures of docs/running.md, as its two columns describe them."""

from playwright.sync_api import expect

ARROW_KEYS = {(0, -1): "ArrowUp", (1, 0): "ArrowRight"}


class WithPointer:
    """A reader who clicks or taps, and uses keys only to type."""

    def __init__(self, panel):
        self.panel, self.hands = panel, panel.hands

    def use(self, control):
        self.hands.click(control)

    def press(self, *names):
        for name in names:
            self.use(self.panel.button(name))

    def step(self):
        """The ways to step a player that shows slots: forward, then back."""
        return [(lambda: self.press("Next slot"), lambda: self.press("Previous slot"))]

    def move(self, node, direction):
        self.hands.drag(self.panel.node(node), [48 * part for part in direction])

    def link(self, node, other):
        self.hands.drag_onto(self.panel.node(node), self.panel.node(other))

    def enter(self, control, text):
        """Rename a node, or change a field."""
        self.hands.click(control)
        self.hands.type(f"{text}\n")

    def delete_node(self, node):
        self.use(self.panel.node(node))
        self.press("Delete node")

    def delete_link(self, link):
        self.use(self.panel.demand(link))
        self.press(f"Delete {link}")

    def undo(self):
        self.press("Undo")

    def redo(self):
        self.press("Redo")


class WithKeyboard(WithPointer):
    """A reader who never touches the mouse."""

    def use(self, control):
        self.hands.tab_to(control)
        self.hands.press("Enter")

    def step(self):
        return [
            (lambda: self.hands.press("ArrowRight"), lambda: self.hands.press("ArrowLeft")),
            (lambda: self.hands.press("PageDown"), lambda: self.hands.press("PageUp")),
        ]

    def move(self, node, direction):
        self.hands.tab_to(self.panel.node(node))
        self.hands.press(*[ARROW_KEYS[direction]] * 4)

    def link(self, node, other):
        self.use(self.panel.node(node))
        menu = self.panel.root.get_by_label("Node to link to")
        self.hands.tab_to(menu)
        names = menu.locator("option").all_inner_texts()
        self.hands.press("Home", *["ArrowDown"] * names.index(f"to {other}"))
        expect(menu.locator("option:checked")).to_have_text(f"to {other}")
        self.press("Link")

    def enter(self, control, text):
        self.hands.tab_to(control)
        self.hands.type(f"{text}\n")

    def delete_node(self, node):
        self.hands.tab_to(self.panel.node(node))
        self.hands.press("Delete")

    def delete_link(self, link):
        self.hands.tab_to(self.panel.demand(link))
        self.hands.press("Shift+Delete")

    def undo(self):
        self.hands.press("Control+z")

    def redo(self):
        self.hands.press("Control+y")

"""The only ways that a test may work a page: a mouse, a finger and a keyboard.

Playwright's shortcuts send no keys, or reach what a person could not, so they pass on controls
that are dead. `forbid_shortcuts` takes them away.
"""

from functools import wraps

from playwright.sync_api import ElementHandle, Frame, Keyboard, Locator, Page, expect

PRESS_MS = 40  # long enough for a page that reacts to the press to move from under the pointer
MAX_TABS = 150

SHORTCUTS = [
    *("fill", "clear", "insert_text", "dispatch_event", "select_text", "set_input_files"),
    *("check", "uncheck", "set_checked", "drag_to", "drag_and_drop"),
    *("focus", "blur", "press", "press_sequentially", "type"),  # these move the focus by script
]


def forbid_shortcuts():
    """From now on, Playwright's shortcuts and forced clicks raise an error."""
    Keyboard.insert_text = _refuse
    for kind in Locator, ElementHandle, Frame, Page:
        for name in SHORTCUTS:
            setattr(kind, name, _refuse)
        for name in "click", "dblclick", "tap", "hover", "select_option":
            if not hasattr(getattr(kind, name), "unforced"):
                setattr(kind, name, _unforced(getattr(kind, name)))


def _refuse(*arguments, **options):
    raise AssertionError("No person can do that. Use the hands in tests/browser/hands.py.")


def _unforced(method):
    @wraps(method)
    def checked(*arguments, **options):
        if options.get("force"):
            _refuse()
        return method(*arguments, **options)

    checked.unforced = True
    return checked


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class Hands:
    """A mouse and a keyboard. Keys go wherever the page has put the focus."""

    def __init__(self, page):
        self.page = page

    def click(self, element):
        element.click(delay=PRESS_MS)

    def click_at(self, x, y):
        self.page.mouse.click(x, y, delay=PRESS_MS)

    def drag(self, element, by):
        """From the element's centre, by this many pixels to the right and down."""
        element.scroll_into_view_if_needed()
        self.stroke(centre(element), by)

    def stroke(self, start, by):
        self._trace([(start[0] + by[0] * k / 8, start[1] + by[1] * k / 8) for k in range(9)])

    def drag_onto(self, element, target):
        element.scroll_into_view_if_needed()
        (x, y), (to_x, to_y) = centre(element), centre(target)
        self.drag(element, (to_x - x, to_y - y))

    def type(self, text):
        self.page.keyboard.type(text, delay=10)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def tab_to(self, element):
        """Press Tab, or Shift+Tab, until the element has the focus."""
        expect(element).to_be_visible()
        expect(element).to_be_enabled()
        for _ in range(MAX_TABS):
            position = element.evaluate("(x) => document.activeElement.compareDocumentPosition(x)")
            if position == 0:
                return
            is_before = position & 2
            self.press("Shift+Tab" if is_before else "Tab")
        raise AssertionError(f"Tab never reached {element}.")

    # A browser draws these three outside the page, where no key of Playwright's arrives.

    def choose(self, menu, option):
        menu.select_option(label=option)

    def give_file(self, button, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.click(button)
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        chooser.value.set_files(file)

    def paste(self, text):
        self.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.press("ControlOrMeta+v")

    def _trace(self, points):
        mouse = self.page.mouse
        mouse.move(*points[0])
        mouse.down()
        for point in points[1:]:
            mouse.move(*point)
        mouse.up()


class Fingers(Hands):
    """A touch screen in the mouse's place."""

    def click(self, element):
        element.tap()

    def click_at(self, x, y):
        self.page.touchscreen.tap(x, y)

    def _trace(self, points):
        screen = self.page.context.new_cdp_session(self.page)  # Playwright itself can only tap
        for k, (x, y) in enumerate(points):
            touch = {"type": "touchMove" if k else "touchStart", "touchPoints": [{"x": x, "y": y}]}
            screen.send("Input.dispatchTouchEvent", touch)
        self.page.wait_for_timeout(200)  # the finger rests, or the next tap would only stop a fling
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        screen.detach()

"""Firefox and WebKit as Debian packs them, worked by mouse and keyboard through WebDriver."""

import os
import shutil
import subprocess
import time
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path

from tests.browser import driver, servers
from tests.browser.hands import PRESS_MS

KEYS = {"Backspace": "\ue003", "Tab": "\ue004", "Enter": "\ue006", "Control": "\ue009"}
KEYS |= {"Escape": "\ue00c", "ArrowRight": "\ue014", "Delete": "\ue017"}
PATIENCE = 90  # seconds

# Where to press an element that is named or labelled so, if nothing covers it there.
SPOT = """
  const name = arguments[0];
  const controls = [...document.querySelectorAll(".mtr-panel :is(button, input)")];
  const found = controls.find((x) =>
    x.offsetParent && (x.getAttribute("aria-label") ?? x.textContent).trim() === name);
  if (!found) return null;
  found.scrollIntoView({ block: "nearest" });
  const box = found.getBoundingClientRect();
  const spot = [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
  return found.contains(document.elementFromPoint(...spot)) ? spot : null;
"""


class Window:
    """A browser's window, given its driver's ways to open a page, run a script and act."""

    def __init__(self, go_to, run_script, act):
        self.go_to, self.run_script, self._act = go_to, run_script, act

    def wait_for(self, script, *arguments, patience=PATIENCE):
        """The script's first true result."""
        deadline = time.monotonic() + patience
        while not (result := self.run_script(script, *arguments)):
            assert time.monotonic() < deadline, (script, arguments)
            time.sleep(0.1)
        return result

    def shows(self, text):
        """In the panel, the text that plotly has drawn included."""
        script = "return document.querySelector('.mtr-panel')?.textContent.includes(arguments[0])"
        self.wait_for(script, text)

    def holds(self, label, text):
        script = """return [...document.querySelectorAll(".mtr-panel input")].some((x) =>
            x.getAttribute("aria-label") === arguments[0] && x.value === arguments[1])"""
        self.wait_for(script, label, text)

    def spot(self, name):
        """Once the control has stopped moving."""
        before, now = None, self.wait_for(SPOT, name)
        while now != before:
            time.sleep(0.15)
            before, now = now, self.wait_for(SPOT, name)
        return now

    def click(self, name):
        self._stroke([self.spot(name)])

    def drag(self, name, onto):
        (x, y), (to_x, to_y) = self.spot(name), self.spot(onto)
        self._stroke([(x + (to_x - x) * k // 8, y + (to_y - y) * k // 8) for k in range(9)])

    def type(self, text):
        self.press(*text)

    def press(self, *chords):
        for chord in chords:
            keys = [KEYS.get(key, key) for key in chord.split("+")]
            down = [{"type": "keyDown", "value": key} for key in keys]
            up = [{"type": "keyUp", "value": key} for key in reversed(keys)]
            self._act([{"type": "key", "id": "keyboard", "actions": down + up}])

    def _stroke(self, points):
        first, *others = ({"type": "pointerMove", "x": x, "y": y} for x, y in points)
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        actions = [first, down, *others, {"type": "pause", "duration": PRESS_MS}, up]
        mouse = {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}}
        self._act([mouse | {"actions": actions}])


@contextmanager
def firefox(folder):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program or not find_spec("marionette_driver"):
        driver.missing("Firefox was not tried. It needs Debian's firefox-esr and `make browsers`.")
    from marionette_driver.marionette import Marionette

    port = servers.free_port()
    (folder / "user.js").write_text(f'user_pref("marionette.port", {port});')
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", folder]
    with _running(command, stdout=subprocess.DEVNULL):
        session = Marionette("127.0.0.1", port)
        session.start_session(timeout=PATIENCE)
        session.set_window_rect(width=1366, height=1100)
        yield Window(
            session.navigate,
            lambda script, *arguments: session.execute_script(script, arguments, sandbox=None),
            session.actions.perform,
        )


@contextmanager
def webkit(folder):
    server, screen = shutil.which("WebKitWebDriver"), shutil.which("Xvfb")
    program = next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), None)
    if not (server and screen and program and find_spec("selenium")):
        driver.missing(
            "WebKit was not tried. It needs Debian's webkit2gtk-driver and xvfb, "
            "and `make browsers`."
        )
    from selenium import webdriver

    with ExitStack() as stack:
        command = [screen, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1200x24"]
        display = stack.enter_context(_running(command, stdout=subprocess.PIPE, text=True))
        env = os.environ | {"DISPLAY": f":{display.stdout.readline().strip()}", "HOME": str(folder)}
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(program)
        options.add_argument("--automation")
        service = webdriver.WebKitGTKService(server, env=env)
        session = stack.enter_context(webdriver.WebKitGTK(options=options, service=service))
        session.set_window_size(1366, 1100)
        yield Window(
            session.get,
            session.execute_script,
            lambda actions: session.execute("actions", {"actions": actions}),
        )


@contextmanager
def _running(command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()

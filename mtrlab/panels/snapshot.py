"""Live widgets as plain HTML, for `mtrlab page`, which calls this in the notebook's kernel.

The HTML has the widgets' own CSS classes, so the panels' style sheets lay it out. Controls are
left out, and each plot carries its figure for handouts/lesson_page.js to draw.
"""

import json
from collections.abc import Iterable
from html import escape

import ipywidgets
from ipywidgets import Widget

from mtrlab.panels.asking.page import AskingPage
from mtrlab.panels.page import Page
from mtrlab.panels.panel import Panel
from mtrlab.panels.still import without_gestures
from mtrlab.panels.tabs.practice import Practice
from mtrlab.widgets.plot import Plot, static_parts
from mtrlab.widgets.prompt import Prompt
from mtrlab.widgets.village import Landscape

PATIENCE = 300  # seconds for a panel to finish solving
LEFT_OUT = {"mtr-off", "mtr-drawer", "mtr-waiting", "mtr-controls", "mtr-switches"}  # CSS classes


def snapshots(model_ids: Iterable[str]) -> str:
    """JSON that gives the HTML of each of these widgets. This uncovers the steps among them."""
    find = ipywidgets.widget_serialization["from_json"]
    return json.dumps({name: _html(find(f"IPY_MODEL_{name}", None)) for name in model_ids})


def _html(widget: object) -> str:
    if not isinstance(widget, ipywidgets.DOMWidget) or LEFT_OUT.intersection(widget._dom_classes):
        return ""
    if isinstance(widget, Panel):
        return _panel(widget)
    if isinstance(widget, Plot):
        return _div(widget, "mtr-plot", static_parts(widget._figure))
    if isinstance(widget, Prompt):
        return _div(widget, "mtr-prompt", _prompt(widget))
    if isinstance(widget, Landscape):
        return _div(widget, "mtr-village", _village(widget))
    if isinstance(widget, ipywidgets.HTML):
        words = without_gestures(widget.value)
        return _div(widget, "widget-html", f'<div class="widget-html-content">{words}</div>')
    if isinstance(widget, ipywidgets.Box):
        kind = "widget-box"
        if isinstance(widget, ipywidgets.VBox):
            kind += " widget-vbox"
        return _div(widget, kind, "".join(map(_html, widget.children)))
    return ""


def _div(widget: Widget, kind: str, content: str) -> str:
    classes = escape(" ".join(["jupyter-widgets", kind, *widget._dom_classes]))
    share = ""
    if widget.layout.flex:
        share = f' style="flex: {escape(widget.layout.flex)}"'
    return f'<div class="{classes}"{share}>{content}</div>'


def _panel(panel: Panel) -> str:
    """The open tab. If it asks something, the answer is folded under it."""
    page = panel._page
    if isinstance(page, AskingPage):
        page.worker.wait(PATIENCE)
        if not page.guessing.is_covered:
            page.prompt.receive({"do": "again"})
    opening = _tab(panel, page)
    if not page.wiring.is_ready:
        return opening
    if isinstance(page, AskingPage):
        page.prompt.receive({"do": "show"})
    elif isinstance(page.view, Practice):
        page.wiring.callback(page.view.give_solution)()
    elif panel._hide.value:
        panel._hide.value = False
    else:
        return opening
    answer = _tab(panel, page)
    return f'{opening}<details class="answer"><summary>Answer</summary>{answer}</details>'


def _tab(panel: Panel, page: Page) -> str:
    page.worker.wait(PATIENCE)
    with page.guard.lock:
        return _div(panel, "widget-box widget-vbox", _html(panel._slot))


def _prompt(prompt: Prompt) -> str:
    state = prompt.state
    if not state:
        return ""
    if state["verdict"]:
        return f'<div class="mtr-verdict">{state["verdict"]}</div>'
    question = f'<p class="mtr-question">{escape(state["text"])}</p>'
    choices = "".join(f"<span>{escape(choice)}</span> " for choice in state["choices"])
    return f'{question}<div class="mtr-choices">{choices}</div>'


def _village(landscape: Landscape) -> str:
    """The parts that village.js makes, without the button."""
    state = landscape.state
    if not state:
        return ""
    masts = []
    for mast in state["masts"]:
        label = f"{mast['name']} {mast['role'].replace('both', 'does both')}"
        look = f'class="mtr-mast {mast["name"]} {mast["role"]}" style="{mast["place"]}"'
        masts.append(f"<div {look} inert><span>{label}</span></div>")
    scenery = f'<div class="mtr-layer">{landscape.scenery}</div>'
    about = f'role="img" aria-label="{escape(state["alt"])}"'
    traffic = f'<div class="mtr-layer" {about}>{state["traffic"]}</div>'
    ground = f'<div class="mtr-ground">{scenery}{traffic}{"".join(masts)}</div>'
    return f'<div class="mtr-land">{ground}<div class="mtr-card">{state["card"]}</div></div>'

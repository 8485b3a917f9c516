"""What a panel's still shows. widgets/still.py puts it in the notebook."""

import re
from collections.abc import Iterator
from html import escape

from ipywidgets import Widget

from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.stills import image
from mtrlab.figures.style import FigureWithSvg
from mtrlab.figures.village.postcard import postcard
from mtrlab.model.network import Network
from mtrlab.panels.asking.page import AskingPage
from mtrlab.panels.page import Page
from mtrlab.widgets import Plot
from mtrlab.widgets.base import asset
from mtrlab.widgets.text import Text
from mtrlab.widgets.village import Landscape

OUT_OF_SIGHT = {"mtr-off", "mtr-with-answer", "mtr-drawer"}  # CSS classes
GESTURE = re.compile(r"(?:(?<=>)|(?<=[.>] ))(?:Click|Press|Then press) [^.<]*\. ?")
SIDE_BY_SIDE = (
    "display: inline-block; vertical-align: top; max-width: 100%; margin: 0 1.5em 0.5em 0"
)


def panel_still(page: Page, net: Network, is_hidden: bool, patience: float) -> str:
    """A step's question and never its answer, or the open tab's sentence; and the pictures.

    If the page is still solving after `patience` seconds, it is the network alone.
    """
    page.worker.wait(patience)
    with page.guard.lock:
        if not page.wiring.is_ready or is_hidden:
            return _plain_network(net)
        if isinstance(page, AskingPage):
            return _question(page) + _question_pictures(page, net)
        return _tab(page, net)


def without_gestures(html: str) -> str:
    """A panel's words without the sentences that say what to click, for where nothing can be."""
    return GESTURE.sub("", html)


def _tab(page: Page, net: Network) -> str:
    pictures = [part for part in _parts(page.widget) if isinstance(part, Plot)]
    drawn = "".join(map(_picture, pictures))
    if not drawn and page.view.shows_network:
        drawn = _plain_network(net)
    return without_gestures(page.view.message.value) + drawn


def _question(page: AskingPage) -> str:
    posed = page.guessing.posed
    html = f"<p><b>{escape(posed.text)}</b></p>"
    if posed.choices:
        choices = " · ".join(posed.in_words(choice) for choice in posed.choices)
        html += f"<p>Choose from: {escape(choices)}</p>"
    return html


def _question_pictures(page: AskingPage, net: Network) -> str:
    step = page.step
    if not page.guessing.is_covered or page.guessing.picked:
        return _plain_network(net)
    parts = []
    if not step or step.uses_board:
        parts.append(page.board.picture)
    if step and step.asks_with_stage:
        for child in page.widget.children:
            if "mtr-stage" in child._dom_classes:
                parts += _parts(child)
    return "".join(map(_picture, parts)) + without_gestures(page.view.message.value)


def _parts(widget: Widget) -> Iterator[Widget]:
    """The widget and all that it holds, but for what the reader cannot see."""
    if OUT_OF_SIGHT.isdisjoint(getattr(widget, "_dom_classes", ())):
        yield widget
        for child in getattr(widget, "children", ()):
            yield from _parts(child)


def _picture(part: Widget) -> str:
    """A chart is left out, since only plotly.js could draw it. So is a control."""
    if isinstance(part, Plot) and isinstance(part._shown, FigureWithSvg):
        return _figure(part._shown)
    if isinstance(part, Text) and part.value:
        return _beside(part.value)
    if isinstance(part, Landscape) and part.state:
        return _beside(_village(part))
    return ""


def _plain_network(net: Network) -> str:
    return _figure(network_figure(net))


def _figure(figure: FigureWithSvg) -> str:
    picture = image(figure.svg(), figure["layout"]["meta"]["alt"])
    if figure.title:
        picture = f"<b>{escape(figure.title)}</b><br>{picture}"
    return _beside(picture)


def _village(landscape: Landscape) -> str:
    state = landscape.state
    roles = {mast["name"]: mast["role"].replace("both", "does both") for mast in state["masts"]}
    colours, _, _ = asset("village.css").partition(".mtr-mast")  # the rest is for buttons and cards
    return image(postcard([landscape.scenery, state["traffic"]], roles, colours), state["alt"])


def _beside(html: str) -> str:
    return f'<div style="{SIDE_BY_SIDE}">{html}</div>'

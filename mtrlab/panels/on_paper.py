"""A panel's still in a saved notebook.

A step is written from its screens. A tab's `build` may return any widgets, so those are read.
"""

from collections.abc import Iterator
from html import escape

from ipywidgets import Widget

from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.stills import image
from mtrlab.figures.style import FigureWithSvg
from mtrlab.model.network import Network
from mtrlab.panels.asking import AskingPage
from mtrlab.panels.guessing import Guessing
from mtrlab.panels.page import Page
from mtrlab.panels.screen import Exhibit, Part, as_figure
from mtrlab.text.sentence import Sentence, Table
from mtrlab.widgets import markup
from mtrlab.widgets.plot import Plot

LEFT_OUT = {"mtr-off", "mtr-drawer", "mtr-waiting", "mtr-controls", "mtr-switches"}  # CSS classes
SIDE_BY_SIDE = (
    "display: inline-block; vertical-align: top; max-width: 100%; margin: 0 1.5em 0.5em 0"
)


def still(page: Page, net: Network, is_hidden: bool, patience: float) -> str:
    """A step's question and never its answer, or the open tab's sentence; and the pictures.

    If the page is still solving after `patience` seconds, it is the network alone.
    """
    page.worker.wait(patience)
    with page.guard.lock:
        plain = _still_of(network_figure(net)) if page.view.shows_network else ""
        if not page.wiring.is_ready or is_hidden:
            return plain
        if isinstance(page, AskingPage):
            return _still_of_question(page.guessing.afresh())
        pictures = "".join(_still_of(plot.shown) for plot in _plots_in(page.widget))
        return markup.without_how(page.view.message.value) + (pictures or plain)


def _still_of_question(guessing: Guessing) -> str:
    posed = guessing.posed
    screen = guessing.screen()
    html = f"<p><b>{escape(posed.text)}</b></p>"
    if posed.choices:
        choices = " · ".join(posed.in_words(choice) for choice in posed.choices)
        html += f"<p>Choose from: {escape(choices)}</p>"
    return html + "".join(map(_still_of, screen.parts)) + markup.sentence(*screen.say)


def _still_of(part: Part) -> str:
    """A chart is left out, since only plotly.js could draw it."""
    if isinstance(part, Exhibit):
        html = part.still()
    elif isinstance(part, Table | Sentence):
        html = words_html(part)
    else:
        figure = as_figure(part)
        if not isinstance(figure, FigureWithSvg):
            return ""
        html = image(figure.svg(), figure["layout"]["meta"]["alt"])
        if figure.title:
            html = f"<b>{escape(figure.title)}</b><br>{html}"
    return f'<div style="{SIDE_BY_SIDE}">{html}</div>'


def words_html(part: Table | Sentence) -> str:
    """A part that is only words."""
    return markup.table(*part) if isinstance(part, Table) else markup.sentence(*part)


def _plots_in(widget: Widget) -> Iterator[Plot]:
    if isinstance(widget, Plot):
        yield widget
    elif LEFT_OUT.isdisjoint(getattr(widget, "_dom_classes", ())):
        for child in getattr(widget, "children", ()):
            yield from _plots_in(child)

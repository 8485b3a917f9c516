"""A panel where there is no kernel: its still in a saved notebook, and its part of a web page.

A step is written from its screens. A tab's `build` may return any widgets, so those are read.
The page's HTML has the widgets' own CSS classes, so that the panels' style sheets lay it out.
"""

import json
from collections.abc import Iterable, Iterator
from html import escape

import ipywidgets
from ipywidgets import Widget

from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.stills import image
from mtrlab.figures.style import FigureWithSvg
from mtrlab.model.network import Network
from mtrlab.panels.asking import AskingPage
from mtrlab.panels.guessing import Guessing
from mtrlab.panels.page import Page
from mtrlab.panels.practice import Practice
from mtrlab.panels.screen import Exhibit, Part, Screen, as_figure
from mtrlab.text.sentence import Sentence, Table
from mtrlab.widgets import markup
from mtrlab.widgets.plot import Plot, as_json, static_parts

PATIENCE = 300  # seconds for which a web page waits for a solve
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
        html = _words(part)
    else:
        figure = as_figure(part)
        if not isinstance(figure, FigureWithSvg):
            return ""
        html = image(figure.svg(), figure["layout"]["meta"]["alt"])
        if figure.title:
            html = f"<b>{escape(figure.title)}</b><br>{html}"
    return f'<div style="{SIDE_BY_SIDE}">{html}</div>'


def _words(part: Table | Sentence) -> str:
    return markup.table(*part) if isinstance(part, Table) else markup.sentence(*part)


def _plots_in(widget: Widget) -> Iterator[Plot]:
    if isinstance(widget, Plot):
        yield widget
    elif LEFT_OUT.isdisjoint(getattr(widget, "_dom_classes", ())):
        for child in getattr(widget, "children", ()):
            yield from _plots_in(child)


def web_pages(model_ids: Iterable[str]) -> str:
    """JSON that gives the HTML of each of these widgets. `mtrlab page` calls it in the kernel."""
    find = ipywidgets.widget_serialization["from_json"]
    return json.dumps({name: widget_html(find(f"IPY_MODEL_{name}", None)) for name in model_ids})


def web_page(page: Page, panel_classes: Iterable[str]) -> str:
    """The open tab. If it asks something, the answer is folded under it."""
    page.worker.wait(PATIENCE)
    with page.guard.lock:
        views = _views_of(page)
    question, *answer = (
        _div(["widget-box widget-vbox", *panel_classes], _div(["widget-box mtr-slot"], view))
        for view in views
    )
    if not answer:
        return question
    return f'{question}<details class="answer"><summary>Answer</summary>{answer[0]}</details>'


def _views_of(page: Page) -> list[str]:
    """The page as it opens, and then with its answer, if it has one."""
    if isinstance(page, AskingPage) and page.wiring.is_ready:
        guessing = page.guessing.afresh()
        question = _screen_html(page, guessing, guessing.screen())
        guessing.uncover()
        return [question, _screen_html(page, guessing, guessing.screen())]
    if isinstance(page, AskingPage):
        return [_screen_html(page, None, page.screen)]
    opening = widget_html(page.widget)
    if isinstance(page.view, Practice) and page.wiring.is_ready:
        page.wiring.callback(page.view.give_solution)()
        return [opening, widget_html(page.widget)]
    return [opening]


def _screen_html(page: AskingPage, guessing: Guessing | None, screen: Screen) -> str:
    message = _text_html(markup.sentence(*screen.say), "mtr-message")
    board = _part_html(screen.board) if screen.board else ""
    shares = screen.shares or [1] * len(screen.beside)
    beside = "".join(map(_part_html, screen.beside, shares))
    stage = _div(["widget-box mtr-row mtr-stage"], beside)
    if guessing and not guessing.is_covered and not page.is_step:  # the result is a tab's widgets
        with page.wiring.quiet():
            page.view.draw()
        stage = widget_html(page.stage)
        if not guessing.posed.why:
            message = widget_html(page.view.message)
    parts = [
        _div(["mtr-prompt"], _prompt_html(guessing, screen) if guessing else ""),
        message,
        _div(["widget-box mtr-network"], board),
        stage,
        _div(["widget-box mtr-bar mtr-foot"], widget_html(page.legend)),
    ]
    classes = [name for name, applies in page.classes(guessing, screen).items() if applies]
    return _div(["widget-box mtr-view", *classes], "".join(parts))


def _prompt_html(guessing: Guessing, screen: Screen) -> str:
    verdict = guessing.verdict(screen)
    if verdict:
        return f'<div class="mtr-verdict">{markup.sentence(*verdict)}</div>'
    posed = guessing.posed
    choices = "".join(f"<span>{escape(posed.in_words(x))}</span> " for x in posed.choices)
    return (
        f'<p class="mtr-question">{escape(posed.text)}</p><div class="mtr-choices">{choices}</div>'
    )


def _part_html(part: Part, share: float = 1) -> str:
    flex = f"{share} 1 0"
    if isinstance(part, Exhibit):
        return part.web_page()
    if isinstance(part, Table | Sentence):
        return _text_html(_words(part), flex=flex)
    return _div(["mtr-plot"], static_parts(as_json(as_figure(part))), flex)


def widget_html(widget: object) -> str:
    """A widget that a cell shows, or that a tab has built, without its controls."""
    if not isinstance(widget, ipywidgets.DOMWidget) or LEFT_OUT.intersection(widget._dom_classes):
        return ""
    if hasattr(widget, "_web_page"):  # a panel
        return widget._web_page()
    classes = widget._dom_classes
    flex = widget.layout.flex
    if isinstance(widget, Plot):
        return _div(["mtr-plot", *classes], static_parts(as_json(widget.shown)), flex)
    if isinstance(widget, ipywidgets.HTML):
        return _text_html(markup.without_how(widget.value), *classes, flex=flex)
    if isinstance(widget, ipywidgets.Box):
        kind = "widget-box widget-vbox" if isinstance(widget, ipywidgets.VBox) else "widget-box"
        return _div([kind, *classes], "".join(map(widget_html, widget.children)), flex)
    return ""


def _text_html(html: str, *classes: str, flex: str = "") -> str:
    content = f'<div class="widget-html-content">{html}</div>'
    return _div(["widget-html mtr-text", *classes], content, flex)


def _div(classes: Iterable[str], content: str, flex: str = "") -> str:
    share = f' style="flex: {escape(flex)}"' if flex else ""
    return f'<div class="jupyter-widgets {escape(" ".join(classes))}"{share}>{content}</div>'

"""The parts of a panel as HTML. It has the widgets' own classes, so their style sheets apply."""

from collections.abc import Iterable
from html import escape

import ipywidgets

from mtrlab.panels.on_paper import LEFT_OUT, words_html
from mtrlab.panels.screen import Exhibit, Part, as_figure
from mtrlab.text.sentence import Sentence, Table
from mtrlab.widgets import markup
from mtrlab.widgets.plot import Plot, as_json, static_parts


def part_html(part: Part, share: float = 1, attributes: str = "") -> str:
    """A part of a step's screen, with its share of the width."""
    flex = f"{share} 1 0"
    if isinstance(part, Exhibit):
        return part.web_page()
    if isinstance(part, Table | Sentence):
        return text_html(words_html(part), flex=flex)
    return div(["mtr-plot"], static_parts(as_json(as_figure(part))), flex, attributes)


def widget_html(widget: object) -> str:
    """A widget that a cell shows, or that a tab has built, without its controls."""
    if not isinstance(widget, ipywidgets.DOMWidget) or LEFT_OUT.intersection(widget._dom_classes):
        return ""
    if hasattr(widget, "_web_page"):  # a panel
        return widget._web_page()
    classes = widget._dom_classes
    flex = widget.layout.flex
    if isinstance(widget, Plot):
        return div(["mtr-plot", *classes], static_parts(as_json(widget.shown)), flex)
    if isinstance(widget, ipywidgets.HTML):
        return text_html(markup.without_how(widget.value), *classes, flex=flex)
    if isinstance(widget, ipywidgets.Box):
        kind = "widget-box widget-vbox" if isinstance(widget, ipywidgets.VBox) else "widget-box"
        return div([kind, *classes], "".join(map(widget_html, widget.children)), flex)
    return ""


def text_html(html: str, *classes: str, flex: str = "") -> str:
    """What a `Text` widget would be."""
    content = f'<div class="widget-html-content">{html}</div>'
    return div(["widget-html mtr-text", *classes], content, flex)


def div(classes: Iterable[str], content: str, flex: str = "", attributes: str = "") -> str:
    """A widget's element."""
    if flex:
        attributes += f' style="flex: {escape(flex)}"'
    return f'<div class="jupyter-widgets {escape(" ".join(classes))}"{attributes}>{content}</div>'

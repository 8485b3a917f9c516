"""Working a panel from Python, through the same callbacks that the browser reaches."""

import html
import json
import re

import ipywidgets
import plotly.graph_objects as go

from mtrlab.widgets import Plot
from mtrlab.widgets.controls import Prompt, Rows
from mtrlab.widgets.fields import Fields, TakesTyping


def parts(widget, kind):
    if "mtr-off" in widget._dom_classes:
        return []
    inner = [part for child in getattr(widget, "children", ()) for part in parts(child, kind)]
    return [widget, *inner] if isinstance(widget, kind) else inner


def press(panel, label):
    [button] = [b for b in parts(panel, ipywidgets.Button) if b.description == label]
    for callback in button._click_handlers.callbacks:  # click() would swallow an exception
        callback(button)


def click(panel, link, plot=0):
    parts(panel, Plot)[plot].receive({"target": repr(link)})


def text(panel):
    markup = " ".join(part.value for part in parts(panel, (ipywidgets.HTML, Rows)))
    return html.unescape(re.sub(r"\s*(<[^>]*>\s*)+", " ", markup))


def enter(panel, label, typed):
    for fields in parts(panel, Fields):
        for key, name, _ in fields.rows:
            if name == label:
                fields.receive({"key": key, "text": typed})


def slips(panel):
    """The reasons that stand beside refused fields."""
    return " ".join(x["reason"] for part in parts(panel, TakesTyping) for x in part.slips.values())


def figures(panel):
    """Each figure on screen, checked by plotly's own validation."""
    return [go.Figure(json.loads(plot._figure)) for plot in parts(panel, Plot)]


def prompt(panel):
    [found] = parts(panel, Prompt)
    return found


def guess(panel, **details):
    prompt(panel).receive({"do": "guess", **details})


def verdict(panel):
    return html.unescape(re.sub("<[^>]*>", "", prompt(panel).state["verdict"])).strip()

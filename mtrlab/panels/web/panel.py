"""A whole panel on a web page."""

import json
import warnings
from collections.abc import Iterable

import ipywidgets

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.handouts.shell import THE_NOTEBOOK
from mtrlab.panels.asking import AskingPage
from mtrlab.panels.page import Page
from mtrlab.panels.practice import Practice
from mtrlab.panels.web.parts import div, widget_html
from mtrlab.panels.web.step import step_html

PATIENCE = 300  # seconds for which a web page waits for a solve
ONLY_A_PICTURE = (
    f'<p class="note">This is a picture of the panel. To use it, open {THE_NOTEBOOK}.</p>'
)


def widget_report(model_id: str) -> str:
    """JSON with a widget's `html` and `notes`, or its `error`. `mtrlab page` calls this."""
    widget = ipywidgets.widget_serialization["from_json"](f"IPY_MODEL_{model_id}", None)
    with warnings.catch_warnings(record=True) as noted:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", MtrWarning)
        try:
            html = widget_html(widget)
        except MtrError as error:
            return json.dumps({"error": str(error)})
    return json.dumps({"html": html, "notes": [str(note.message) for note in noted]})


def panel_html(page: Page, classes: Iterable[str]) -> str:
    """The open tab. A tab that shows only an error raises that as an MtrError."""

    def framed(view: str) -> str:
        return div(
            ["widget-box widget-vbox", *classes], div(["widget-box widget-vbox mtr-slot"], view)
        )

    page.worker.wait(PATIENCE)
    with page.guard.lock:
        if page.wiring.has_failed:
            raise MtrError(f"its panel shows only an error. {page.failure}")
        if not page.wiring.is_ready:
            raise MtrError(f"its panel is still solving after {PATIENCE} seconds.")
        if isinstance(page, AskingPage):
            return framed(step_html(page))
        html = framed(widget_html(page.widget))
        if isinstance(page.view, Practice):
            page.wiring.callback(page.view.give_solution)()
            answer = framed(widget_html(page.widget))
            html += f'<details class="answer"><summary>Answer</summary>{answer}</details>'
        return html + ONLY_A_PICTURE

"""A picture that is saved with the notebook, and shows in a widget's place once its kernel is gone.

It is an output of its own, after the widget's. JupyterLab always prefers a widget to any other
form of the same output, even a widget that it cannot find.
"""

import re
from collections.abc import Mapping
from typing import Any

from IPython.display import DisplayHandle, display

from mtrlab.widgets.base import asset
from mtrlab.widgets.host import kernel
from mtrlab.widgets.worker import Job, Worker

OPENING = '<div class="mtr-still mathjax_ignore tex2jax_ignore">'  # so a $ stays a $
REVIVAL = "This is a still. To bring it to life in JupyterLab, choose Run ▸ Run All Cells."
# still.css shows this. A notebook that is not trusted drops those rules, so it is hidden here.
NO_FRONT_END = (
    '<p class="mtr-no-front-end" style="display: none"><b>This Jupyter server cannot draw '
    "mtrlab's panels.</b> mtrlab is installed for the kernel, but the server needs its widgets "
    "too. In the environment from which you start Jupyter, run "
    "<code>pip install anywidget ipywidgets</code>, and then start Jupyter again. "
    "On a JupyterHub, ask its administrator to do this.</p>"
)
RULES = re.sub(r"/\*.*?\*/|\n", "", asset("still.css"))
SHORT_WAIT = 1  # seconds for which a cell is held up by a widget that is still solving
LONG_WAIT = 120  # seconds for which it is waited for in the background


class LeavesAStill:
    """A widget that gets a still under each cell that shows it. A subclass draws the still."""

    def __init__(self, *args: object, **kwargs: object) -> None:
        self._still_outputs: list[DisplayHandle] = []
        self._still_sent = ""
        self._still_worker = Worker()
        super().__init__(*args, **kwargs)

    def _still(self, patience: float) -> str:
        """The still as HTML, after waiting at most this many seconds. It may be empty."""
        raise NotImplementedError

    def _repr_mimebundle_(self, **kwargs: object) -> tuple[dict, dict] | None:
        # Voilà runs the notebook afresh for every reader, and saves nothing.
        if kernel.in_kernel() and not kernel.in_voila():
            kernel.when_this_cell_ends(self._add_still)
        return super()._repr_mimebundle_(**kwargs)  # type: ignore[misc]

    def _add_still(self, cell: kernel.Cell) -> None:
        still = self._still(SHORT_WAIT)
        if not still:
            return
        # nbval ignores updates, so an output that starts empty fails no notebook's test.
        self._still_outputs.append(display({}, raw=True, display_id=True))
        self._send_still(still)
        self._renew_still()

    def _renew_still(self) -> None:
        """Bring the stills up to date, in the background."""

        def renew(job: Job) -> None:
            still = self._still(LONG_WAIT)
            if still and still != self._still_sent and not job.outdated:
                self._send_still(still)

        if self._still_outputs:
            self._still_worker.submit(renew)

    def _send_still(self, still: str) -> None:
        self._still_sent = still
        revival = f'<p class="mtr-revival"><i>{REVIVAL}</i></p>'
        html = f"{OPENING}<style>{RULES}</style>{NO_FRONT_END}{still}{revival}</div>"
        for output in self._still_outputs:
            output.update({"text/html": html}, raw=True)


def is_still(output: Mapping[str, Any]) -> bool:
    """Is this output of a notebook's cell a still?"""
    return "".join(output.get("data", {}).get("text/html", "")).startswith(OPENING)

"""A plotly figure as a widget.

plotly's own FigureWidget sends all of plotly.js with every figure. This one sends only the
figure, and the page asks the kernel for the library once.
"""

import gzip
import json
from collections.abc import Callable
from html import escape
from typing import TYPE_CHECKING, Any

import traitlets

from mtrlab.errors import MtrError
from mtrlab.widgets.base import Control, asset, script
from mtrlab.widgets.host.kernel import in_kernel
from mtrlab.widgets.host.plotly_library import compressed_library
from mtrlab.widgets.lifetime import ClosesWithItsCell
from mtrlab.widgets.still import LeavesAStill

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

DRAWING = "host/trace_types.js", "host/axes.js", "pointing.js", "plot.js"
MAX_UNZIPPED = 2000  # characters of a figure; below this, zipping would save little


def _zipped(figure: str, plot: object) -> str | bytes:
    """A figure repeats itself a great deal, so it travels in a fifth of the bytes."""
    if len(figure) <= MAX_UNZIPPED:
        return figure
    return gzip.compress(figure.encode(), 6, mtime=0)


def as_json(figure: "Figure | dict[str, object]") -> str:
    """The figure as plotly.js takes it."""
    if isinstance(figure, dict):
        return json.dumps(figure, separators=(",", ":"))
    return figure.to_json()


def static_parts(figure: str) -> str:
    """What a plot's element holds on a page with no kernel: plot.js's layers, and the JSON."""
    figure = figure.replace("<", "\\u003c")  # so that no node's name can end the script
    layers = '<div class="mtr-canvas"></div><div class="mtr-targets"></div>'
    return f'{layers}<script type="application/json">{figure}</script>'


class Plot(ClosesWithItsCell, LeavesAStill, Control):
    """Shows a plotly figure in a notebook, offline and in a few kilobytes.

    `on_click` is called with the `customdata` of a point that is clicked.

    >>> from mtrlab import examples, figures
    >>> Plot(figures.network(examples.four_node()))
    <Plot>
    """

    _esm = script("plot_loader.js")
    _css = asset("plot.css")
    _figure = traitlets.Unicode("{}").tag(sync=True, to_json=_zipped)
    _clickable = traitlets.Bool(False).tag(sync=True)

    def __init__(
        self,
        figure: "Figure | dict[str, object] | None" = None,
        on_click: Callable[[str], None] | None = None,
    ) -> None:
        super().__init__(_clickable=bool(on_click))
        self.shown: Any = {}  # the figure as it was given
        if in_kernel():
            compressed_library()  # the page will soon ask for it
        if on_click:
            self.on_gesture = lambda target: on_click(target)
        if figure is not None:
            self.show(figure)

    def show(self, figure: "Figure | dict[str, object]") -> None:
        """Replace the picture with this figure, or with a dict of `data` and `layout`."""
        if not isinstance(figure, dict) and not hasattr(figure, "to_plotly_json"):
            raise MtrError(f"figure must be a plotly figure, not {type(figure).__name__}.")
        self.shown = figure
        self._figure = as_json(figure)

    def takes_clicks(self, on: bool) -> None:
        """Let the reader click the figure that was last shown, or not."""
        self._clickable = on

    def receive(self, message: dict[str, object]) -> None:
        """Send plotly.js and plot.js if the page asks. Any other message is a click."""
        if message.get("want") == "plotly":
            drawing = script(*DRAWING)
            self.send(
                {"library": "plotly"},
                [compressed_library().result(), gzip.compress(drawing.encode())],
            )
        else:
            super().receive(message)

    def _still(self, patience: float) -> str:
        """Only the browser can draw a figure, so this is the picture in words."""
        meta = json.loads(self._figure).get("layout", {}).get("meta")
        if isinstance(meta, dict) and "alt" in meta:
            return f"<p>{escape(str(meta['alt']))}</p>"
        return "<p>A plot.</p>"

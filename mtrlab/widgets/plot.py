"""A plotly figure as a widget.

plotly's own FigureWidget sends all of plotly.js with every figure. This one sends only the
figure, and the page asks the kernel for the library once.
"""

import gzip
import json
from collections.abc import Callable
from typing import TYPE_CHECKING

import traitlets

from mtrlab.errors import MtrError
from mtrlab.widgets.base import Control, asset, script
from mtrlab.widgets.lifetime import ClosesWithItsCell
from mtrlab.widgets.plotly_library import compressed_library
from mtrlab.widgets.worker import in_kernel

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class Plot(ClosesWithItsCell, Control):
    """Shows a plotly figure in a notebook, offline and in a few kilobytes.

    `on_click` is called with the `customdata` of a point that is clicked.

    >>> from mtrlab import examples, figures
    >>> Plot(figures.network(examples.four_node()))
    <Plot>
    """

    _esm = script("plot_loader.js")
    _css = asset("plot.css")
    _figure = traitlets.Unicode("{}").tag(sync=True)
    _clickable = traitlets.Bool(False).tag(sync=True)

    def __init__(
        self,
        figure: "Figure | dict[str, object] | None" = None,
        on_click: Callable[[str], None] | None = None,
    ) -> None:
        super().__init__(_clickable=bool(on_click))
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
        if isinstance(figure, dict):
            self._figure = json.dumps(figure, separators=(",", ":"))
        else:
            self._figure = figure.to_json()

    def receive(self, message: dict[str, object]) -> None:
        """Send plotly.js and plot.js if the page asks. Any other message is a click."""
        if message.get("want") == "plotly":
            drawing = script("trace_types.js", "pointing.js", "plot.js")
            self.send(
                {"library": "plotly"},
                [compressed_library().result(), gzip.compress(drawing.encode())],
            )
        else:
            super().receive(message)

"""The controls that change a panel's network. They stay shut until wanted."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import ipywidgets
import numpy as np
from ipywidgets import Widget

from mtrlab import examples
from mtrlab.model.elements import as_demand
from mtrlab.model.network import Network, rebuilt
from mtrlab.panels import sketch
from mtrlab.panels.history import History
from mtrlab.panels.identities import Identities
from mtrlab.text import naming
from mtrlab.widgets.editor import Editor
from mtrlab.widgets.fields import Fields, parse_number
from mtrlab.widgets.layout import bar, reveal
from mtrlab.widgets.text import Text

if TYPE_CHECKING:
    from mtrlab.panels.panel import Panel

MAX_ROWS = 200  # in the demand table


class Drawer:
    def __init__(self, panel: "Panel") -> None:
        self.panel, self.notice = panel, Text("mtr-notice")
        self.history = History(panel.network)
        self.ids = Identities()
        self.sketch: sketch.Sketch | None = None
        self.open = ipywidgets.ToggleButton(description="Edit")
        self.open.observe(panel._guarded(lambda _: self.show(panel.network), self.notice), "value")
        self.switches = self.open, self.button("Reset", lambda: panel._home)
        self.widget = ipywidgets.Box([self.notice]).add_class("mtr-drawer")

    def build(self) -> None:
        """Only when first opened."""
        self.editor = Editor(self.panel._guarded(self.gesture, self.notice))
        self.demands = Fields(self.panel._guarded(self.typed, self.notice), noun="Demand of")
        self.undo = self.button("Undo", self.history.undo)
        self.redo = self.button("Redo", self.history.redo)
        self.symmetric = ipywidgets.Checkbox(False, description="Symmetric", indent=False)
        tidy = self.button("Tidy", lambda: rebuilt(self.panel.network, positions={}))
        tidy.tooltip = "Lay the nodes out afresh"
        random = self.button("Randomise demands", self.random)
        tools = bar(self.undo, self.redo, tidy, random, self.symmetric)
        self.caption, self.sheet = Text(), ipywidgets.VBox([self.editor]).add_class("mtr-sketch")
        side = ipywidgets.VBox([tools, self.notice, self.caption, self.demands])
        self.widget.children = [self.sheet, side.add_class("mtr-side")]

    def button(self, label: str, make: Callable[[], Network]) -> Widget:
        return self.panel._loader(label, make, self.notice)

    def load(self, net: Network) -> None:
        self.panel.network = net

    def show(self, net: Network) -> None:
        self.history.record(net)
        self.ids.follow(net)
        reveal(self.widget, self.open.value)
        if not self.open.value:
            return
        if len(self.widget.children) == 1:
            self.build()
        self.undo.disabled, self.redo.disabled = not self.history.past, not self.history.future
        self.sketch = sketch.Sketch(net, self.ids, self.sketch) if sketch.is_editable(net) else None
        reveal(self.sheet, bool(self.sketch))
        listed = net.links if len(net.links) <= MAX_ROWS else ()
        self.demands.rows = [
            [self.ids.of_link(link), naming.arrow(link), str(net.demands[link])] for link in listed
        ]
        if self.sketch:
            self.editor.drawing = self.sketch.drawing()
            self.caption.say("Demands" if listed else "")
        else:
            self.caption.say(
                f"With {naming.size(net)}, this network is too large to edit by hand.",
                f"The editor holds {sketch.MAX_NODES} nodes and {sketch.MAX_LINKS} links, and the "
                f"demand table {MAX_ROWS}. Change the file, or set panel.network in a cell.",
            )

    def gesture(self, do: str, **details: Any) -> None:
        try:
            if do in ("undo", "redo"):
                self.load(getattr(self.history, do)())
            elif self.sketch and self.open.value:  # a shut drawer's sketch may be out of date
                net = self.sketch.after(do, **details)
                if net != self.sketch.net:
                    self.load(net)
        finally:
            self.editor.send({})

    def typed(self, key: str, text: str) -> None:
        net = self.panel.network
        try:
            for link in net.links:
                if self.ids.of_link(link) == key:
                    self.load(net.with_demands({link: as_demand(parse_number(text), link)}))
        finally:
            self.demands.send({})

    def random(self) -> Network:
        symmetric, rng = self.symmetric.value, np.random.default_rng()
        return examples.random_demands(self.panel.network, symmetric=symmetric, seed=rng)

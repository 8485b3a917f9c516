"""The controls that change a panel's network. They stay shut until wanted."""

from typing import TYPE_CHECKING

import ipywidgets

from mtrlab.model import words
from mtrlab.model.network import Network
from mtrlab.widgets.fields import Fields, parse_number
from mtrlab.widgets.layout import reveal
from mtrlab.widgets.text import Text

if TYPE_CHECKING:
    from mtrlab.panels.panel import Panel


class Drawer:
    def __init__(self, panel: "Panel") -> None:
        self.panel, self.notice = panel, Text("mtr-notice")
        self.open = ipywidgets.ToggleButton(description="Edit")
        self.open.observe(panel._guarded(lambda _: self.show(panel.network), self.notice), "value")
        reset = ipywidgets.Button(description="Reset", tooltip="Go back to the first network")
        reset.on_click(panel._guarded(lambda _: self.reset(), self.notice))
        self.switches = self.open, reset
        self.demands = Fields(panel._guarded(self.typed, self.notice), noun="Demand of")
        self.widget = ipywidgets.VBox([self.demands, self.notice]).add_class("mtr-drawer")

    def show(self, net: Network) -> None:
        reveal(self.widget, self.open.value)
        if self.open.value:
            self.demands.rows = [[repr(x), words.arrow(x), str(d)] for x, d in net.demands.items()]

    def typed(self, key: str, text: str) -> None:
        net = self.panel.network
        try:
            changes = {link: parse_number(text) for link in net.links if repr(link) == key}
            self.panel.network = net.with_demands(changes)
        finally:
            self.demands.send({})

    def reset(self) -> None:
        self.panel.network = self.panel._home

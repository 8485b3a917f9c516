"""What Hide shows in place of a tab's results, until the class has guessed."""

import ipywidgets

from mtrlab.figures.network_figure import network_figure
from mtrlab.model.network import Network
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import reveal, row
from mtrlab.widgets.text import Text


class HiddenResults(ipywidgets.VBox):
    """A question over the plain network."""

    def __init__(self) -> None:
        message = Text("mtr-message")
        message.say("What do you expect?", "The results are hidden until Hide is pressed again.")
        self.picture = Plot()
        self.stage = row(self.picture).add_class("mtr-stage")
        super().__init__([message, self.stage])
        self.add_class("mtr-curtain")

    def show(self, net: Network | None) -> None:
        """Draw this network, or none if the tab is not about one."""
        reveal(self.stage, net is not None)
        if net is not None:
            self.picture.show(network_figure(net))

"""The tab that loads a network from an example, a generator, a file or pasted text."""

from collections.abc import Callable
from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.figures.geometry import geometry_of
from mtrlab.figures.network_figure import network_figure
from mtrlab.lessons.tab_parts import spare_plot
from mtrlab.lessons.workbench.file_reader import FileReader
from mtrlab.model.network import Network
from mtrlab.panels.editor.sheet import is_editable
from mtrlab.panels.view import View
from mtrlab.text import naming, typed
from mtrlab.widgets.layout import column, row
from mtrlab.widgets.worker import Job


class Generator(NamedTuple):
    """A kind of network that can be made in any size, up to a limit."""

    make: Callable[[int, int], Network]  # from the number of nodes and a seed
    most_nodes: int


EXAMPLES: dict[str, Callable[[], Network]] = {
    "Four nodes": examples.four_node,
    "Five nodes": examples.five_node,
    "Bipartite": examples.bipartite,
    "Linear": examples.linear,
    "Grid": examples.hwf_loses,
    "Ring": examples.ring,
    "Fully connected": examples.fully_connected,
}
GENERATORS = {
    "random": Generator(lambda n, seed: examples.random_network(n, seed=seed), 60),
    "village mesh": Generator(lambda n, seed: examples.village_mesh(n, seed=seed), 10_000),
    "line": Generator(lambda n, seed: examples.linear(n), 1000),
    "ring": Generator(lambda n, seed: examples.ring(n), 1000),
    "fully connected": Generator(lambda n, seed: examples.fully_connected(n), 30),
}


def _setting(text: str, label: str) -> int:
    if label == "Nodes":
        return typed.count(text, label, "node", least=4)
    return typed.count(text, label)


class Load(View[None]):
    """The network beside a box to paste another into, and a preview of how that is read."""

    title = "Load"
    legend = ()
    limits = None
    needs_links = False  # an empty network is a fine place to start

    def build(self) -> Widget:
        self.example_menu(EXAMPLES)
        self.generator = self.menu("or generate", GENERATORS)
        self.numbers = {"Nodes": 8, "Seed": 0}
        self.settings = self.wiring.number_fields(self.numbers, _setting)
        self.loader("Generate", self._generated)
        self.picture = spare_plot()
        self.reader = FileReader(self)
        above = row(self.picture, self.reader.pasted, self.reader.preview, shares=(3, 3, 4))
        return column(above, self.reader.tools, shares=(1, 0))

    def solve(self, net: Network, job: Job) -> None:
        """Laying out a large network is slow, so it is done here, and then cached."""
        geometry_of(net)

    def draw(self) -> None:
        net = self.net
        self.picture.show(network_figure(net))
        headline = f"{net.name or 'This network'}: {naming.size(net)}."
        has_other_tabs = self.panel.has_tab("Compare")
        if is_editable(net):
            sequel = ", or open Compare to solve it" if has_other_tabs else ""
            self.message.say(headline, how=f"Press Edit to change it{sequel}.")
        else:
            sequel = ", but the other tabs still solve and draw it" if has_other_tabs else ""
            self.message.say(headline, f"That is too large to edit by hand{sequel}.")

    def _generated(self) -> Network:
        make, most = GENERATORS[self.generator.value]
        self.settings.check()
        n = self.numbers["Nodes"]
        seed = self.numbers["Seed"]
        if n > most:
            raise MtrError(f"Nodes is limited to {most:,} for this generator, not {n:,}.")
        self.panel.shared["source"] = object()  # it is another network, under the same name
        return examples.random_demands(make(n, seed), seed=seed)

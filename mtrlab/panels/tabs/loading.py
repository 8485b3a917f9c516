"""The tab that loads a network from an example, a generator, a file or pasted text."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import ipywidgets
from ipywidgets import Widget

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.figures.geometry import plan
from mtrlab.figures.network_figure import network_figure
from mtrlab.files.reading import SUFFIXES, parse
from mtrlab.model.network import Network
from mtrlab.panels.editor.sheet import is_editable
from mtrlab.panels.tabs.beside import spare_plot
from mtrlab.panels.view import View
from mtrlab.text import naming
from mtrlab.validation import as_count
from mtrlab.widgets.layout import bar, column, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.upload import Upload, uploaded_bytes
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


class Load(View[None]):
    """The network beside a box to paste another into, and the decisions made in reading it."""

    title = "Load"
    legend = ()
    limits = None
    needs_links = False  # an empty network is a fine place to start

    def build(self) -> Widget:
        """Examples and generators go in the bar, and text and files on the stage."""
        self.example_menu(EXAMPLES)
        self.generator = self.menu("or generate", GENERATORS)
        self.numbers: dict[str, float | str] = {"Nodes": 8, "Seed": 0}
        self.fields(self.numbers)
        self.loader("Generate", self._generated)
        self.last_read: Network | None = None
        self.decisions: Sequence[str] = ()

        self.pasted = ipywidgets.Textarea(
            description="Paste cells from a spreadsheet, or upload a file",
            placeholder="source, target, demand\ntown, hill, 3\nhill, east, 2",
        ).add_class("mtr-paste")
        read = ipywidgets.Button(description="Read the text")
        read.on_click(self.wiring.callback(self._read_pasted, needs_result=False))
        upload = Upload(self.wiring.callback(self._read_upload, needs_result=False), SUFFIXES)
        layouts = [("as it looks", None), ("a list of links", "links"), ("a matrix", "matrix")]
        self.read_as = ipywidgets.Dropdown(description="Read as", options=layouts, index=0)
        self.picture = spare_plot()
        self.notes = Text("mtr-notes")
        tools = bar(read, upload, self.read_as)
        return row(self.picture, column(self.pasted, tools, self.notes, shares=(1, 0, 0)))

    def solve(self, net: Network, job: Job) -> None:
        """Laying out a large network is slow, so it is done here, and then cached."""
        plan(net)

    def draw(self) -> None:
        """Show the network, and what to do with it next."""
        net = self.net
        self.picture.show(network_figure(net))
        if net is self.last_read and self.decisions:
            rows = [[decision] for decision in self.decisions]
            self.notes.tabulate("Decisions made in reading it", (), rows)
        else:
            self.notes.say()
        has_other_tabs = self.panel.has_tab("Compare")
        if is_editable(net):
            detail = "Press Edit to change it"
            sequel = ", or open Compare to solve it"
        else:
            detail = "That is too large to edit by hand"
            sequel = ", but the other tabs still solve and draw it"
        if has_other_tabs:
            detail += sequel
        self.message.say(f"{net.name or 'This network'}: {naming.size(net)}.", f"{detail}.")

    def _generated(self) -> Network:
        make, most = GENERATORS[self.generator.value]
        n = as_count(self.numbers["Nodes"], "Nodes", 4)
        seed = as_count(self.numbers["Seed"], "Seed")
        if n > most:
            raise MtrError(f"Nodes is limited to {most:,} for this generator, not {n:,}.")
        return examples.random_demands(make(n, seed), seed=seed)

    def _read_pasted(self, button: ipywidgets.Button) -> None:
        self._read(self.pasted.value.encode(), "Text")

    def _read_upload(self, name: str, size: int, buffers: Sequence[bytes] = ()) -> None:
        self._read(uploaded_bytes(name, size, buffers), name)

    def _read(self, data: bytes, name: str) -> None:
        net, self.decisions = parse(data, name, self.read_as.value)
        self.last_read = net
        is_same = net == self.panel.network
        self.load(net)
        if is_same:  # so the panel saw no change, but the name or the notes may differ
            self.net = net

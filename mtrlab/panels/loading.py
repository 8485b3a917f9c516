"""The Workbench's first tab: a network from an example, a generator, a file or pasted text."""

from collections.abc import Callable
from typing import Any

import ipywidgets
from ipywidgets import Widget

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.figures.geometry import plan
from mtrlab.figures.network_figure import network_figure
from mtrlab.files.reading import SUFFIXES, parse
from mtrlab.model.network import Network
from mtrlab.panels import sketch
from mtrlab.panels.view import View
from mtrlab.text import naming
from mtrlab.validation import as_count
from mtrlab.widgets import Plot, upload
from mtrlab.widgets.layout import bar, column, row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

EXAMPLES: dict[str, Callable[[], Network]] = {
    "Four nodes": examples.four_node,
    "Five nodes": examples.five_node,
    "Bipartite": examples.bipartite,
    "Linear": examples.linear,
    "Grid": examples.hwf_loses,
    "Ring": examples.ring,
    "Fully connected": examples.fully_connected,
}
# Each with the most nodes that it will make.
GENERATORS: dict[str, tuple[Any, int]] = {
    "random": (lambda n, seed: examples.random_network(n, seed=seed), 60),
    "village mesh": (lambda n, seed: examples.village_mesh(n, seed=seed), 10_000),
    "line": (lambda n, seed: examples.linear(n), 1000),
    "ring": (lambda n, seed: examples.ring(n), 1000),
    "fully connected": (lambda n, seed: examples.fully_connected(n), 30),
}


class Load(View):
    title = "Load"
    key = ()
    limits = None

    def build(self) -> Widget:
        guard = self.panel._guarded
        self.example_menu(EXAMPLES)
        self.shape = self.menu("or generate", [(name, name) for name in GENERATORS])
        self.numbers = {"Nodes": 8, "Seed": 0}
        self.fields(self.numbers)
        self.loader("Generate", self.generate)
        self.report: tuple[Network | None, list[str]] = None, []

        self.pasted = ipywidgets.Textarea(
            description="Paste cells from a spreadsheet, or upload a file",
            placeholder="source, target, demand\ntown, hill, 3\nhill, east, 2",
        ).add_class("mtr-paste")
        read = ipywidgets.Button(description="Read the text")
        read.on_click(guard(lambda _: self.take(self.pasted.value.encode(), "Text"), self.notice))
        self.upload = upload.Upload(guard(self.uploaded, self.notice), SUFFIXES)
        layouts = [("as it looks", None), ("a list of links", "links"), ("a matrix", "matrix")]
        self.layout = ipywidgets.Dropdown(description="Read as", options=layouts, index=0)
        self.picture, self.notes = Plot(), Text("mtr-notes")
        tools = bar(read, self.upload, self.layout)
        return row(self.picture, column(self.pasted, tools, self.notes, shares=(1, 0, 0)))

    def generate(self) -> Network:
        make, most = GENERATORS[self.shape.value]
        n, seed = (
            as_count(self.numbers["Nodes"], "Nodes", 4),
            as_count(self.numbers["Seed"], "Seed"),
        )
        if n > most:
            raise MtrError(f"Nodes is limited to {most:,} for this generator, not {n:,}.")
        return examples.random_demands(make(n, seed), seed=seed)

    def uploaded(self, name: str, **gesture: Any) -> None:
        self.take(upload.content(name, **gesture), name)

    def take(self, data: bytes, name: str) -> None:
        net, _ = self.report = parse(data, name, self.layout.value)
        is_same = net == self.panel.network
        self.load(net)
        if is_same:  # so the panel saw no change, but the name or the notes may differ
            self.redraw(net)

    def check(self, net: Network) -> None:
        """An empty network is a fine place to start."""

    def solve(self, net: Network, job: Job) -> None:
        plan(net)  # laying out a large network is slow, and is then cached

    def draw(self) -> None:
        net, (read, notes) = self.net, self.report
        self.picture.show(network_figure(net))
        self.notes.tabulate("Decisions made in reading it", (), [[note] for note in notes])
        if net is not read or not notes:
            self.notes.say()
        if sketch.is_editable(net):
            detail = "Press Edit to change it, or open Compare to solve it."
        else:
            detail = (
                "That is too large to edit by hand, but the other tabs still solve and draw it."
            )
        self.message.say(f"{net.name or 'This network'}: {naming.size(net)}.", detail)

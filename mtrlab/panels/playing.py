"""A tab that plays a frame on the network, slot by slot."""

from ipywidgets import Widget

from mtrlab.figures.geometry import MAX_LABELLED
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name
from mtrlab.handouts.player import frame_page
from mtrlab.panels.view import View
from mtrlab.playback import demand_left, moments
from mtrlab.text.frames import narrate
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row


class Playing(View):
    """Its `solve` gives the Schedule to play."""

    title = "Play a frame"
    key = "sends", "receives", "idle", "held"

    def build(self) -> Widget:
        self.by = self.switch([("By link", "link"), ("By node", "node")])
        self.download("Offline HTML", self.as_page)
        self.clock = self.player("slot")
        self.picture, self.timeline = Plot(), Plot()
        return row(self.picture, self.timeline)

    def start(self) -> None:
        self.moments = moments(self.result.phases)
        self.clock.load(len(self.moments))

    def as_page(self) -> tuple[str, bytes]:
        return file_name(self.net, "-frame.html"), frame_page(self.net, self.result)

    def draw(self) -> None:
        net, phases = self.net, self.result.phases
        now = self.moments[self.clock.index]
        if len(net.links) <= MAX_LABELLED:
            left = net.with_demands(demand_left(net, phases, now.end))
            self.picture.show(network_figure(left, now.links, "Demand left afterwards"))
        else:
            self.picture.show(network_figure(net, now.links, "The active links"))
        span = now.start, now.end
        self.timeline.show(timeline_figure(net, phases, self.by.value, "The frame", now=span))
        self.message.say(*narrate(net, phases, now))

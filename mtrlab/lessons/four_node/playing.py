"""A part for tabs that play a frame on the network, slot by slot."""

from mtrlab.figures.geometry import MAX_LABELLED
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name
from mtrlab.handouts.player import frame_page
from mtrlab.model.schedule import Schedule
from mtrlab.panels.view import View
from mtrlab.playback import Moment, demand_left, moments
from mtrlab.text.frames import held_links, narrate
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row

PLAYING = ("sends", "receives", "idle", "active", "held")


class FramePlayer:
    """Plays the schedule that the tab's `solve` returns. Its `stage` is the tab's stage."""

    def __init__(self, tab: View[Schedule]) -> None:
        self.tab = tab
        self.rows = tab.switch([("By link", "link"), ("By node", "node")])
        tab.download("Offline HTML", self._as_page)
        self.clock = tab.player("slot")
        self.picture = Plot()
        self.timeline = Plot()
        self.stage = row(self.picture, self.timeline)
        self.moments: list[Moment] = []

    def rewind(self) -> None:
        """Go to the start of a new schedule."""
        self.moments = moments(self.tab.result.phases)
        self.clock.load(len(self.moments))

    def draw(self) -> None:
        net = self.tab.net
        phases = self.tab.result.phases
        now = self.moments[self.clock.index]
        held = held_links(net, phases, now)
        if len(net.links) <= MAX_LABELLED:
            left = net.with_demands(demand_left(net, phases, now.end))
            self.picture.show(network_figure(left, now.links, "Demand left afterwards", held=held))
        else:
            self.picture.show(network_figure(net, now.links, "The active links", held=held))
        span = (now.start, now.end)
        self.timeline.show(timeline_figure(net, phases, self.rows.value, "The frame", now=span))
        self.tab.message.say(*narrate(net, phases, now))

    def _as_page(self) -> tuple[str, bytes]:
        return file_name(self.tab.net, "-frame.html"), frame_page(self.tab.net, self.tab.result)

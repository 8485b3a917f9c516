"""What the tabs of several lessons share."""

import time
from typing import NamedTuple

from mtrlab import words
from mtrlab.figures.geometry import MAX_LABELLED, has_some_room
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import Figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.files.exports import file_name
from mtrlab.handouts.player import frame_page
from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network, same_problem
from mtrlab.model.playback import Moment, demand_left, moments
from mtrlab.model.rules import ends
from mtrlab.model.schedule import Schedule
from mtrlab.panels.view import Host, View
from mtrlab.solvers import run_task
from mtrlab.solvers.task import Progress, Task
from mtrlab.text.frames import held_links, narrate
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job


def spare_plot() -> Plot:
    """A plot that the tab can do without while the editor needs the room."""
    return Plot().add_class("mtr-spare")


def proven_bottleneck(best: Schedule) -> list[Link]:
    """The links that force this frame's length. There are none unless prices alone prove it."""
    if best.is_optimal and best.proof == "prices":
        return list(best.certificate.prices)
    return []


def with_bottleneck(net: Network, best: Schedule) -> Figure:
    """The network, with the links marked that force this frame's length."""
    links = proven_bottleneck(best)
    if has_some_room(net):
        return network_figure(net, (), "The network", bottleneck=links)
    # On a large map a few dashes are too small to find.
    title = "The bottleneck is ringed" if links else "The network"
    return network_figure(net, (), title, bottleneck=links, ringed=ends(links))


class PickedLinks:
    """The links that are on. Give `toggle` to a `link_plot`, and `clear` to a button."""

    def __init__(self) -> None:
        self.links: Matching = frozenset()

    def toggle(self, link: Link) -> None:
        """Switch this link on if it is off, and off if it is on."""
        self.links ^= {link}

    def clear(self) -> None:
        """Switch every link off."""
        self.links = frozenset()

    def keep_within(self, net: Network) -> None:
        """Forget the links that an edit has taken out of the network."""
        self.links &= frozenset(net.links)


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


class SolverRun(NamedTuple):
    """One run of the solver: what it was asked, what it found, and how."""

    net: Network
    integer: bool
    best: Schedule
    history: list[Progress]  # each move of the bounds
    seconds: float


def prove(panel: Host, net: Network, job: Job, integer: bool = True) -> SolverRun:
    """Search for the optimum, unless one of the panel's tabs has just proven it.

    A tab that calls this sets `can_stop = True`.
    """
    known = panel.shared.get("proof")
    if isinstance(known, SolverRun) and same_problem(known.net, net) and known.integer == integer:
        return known

    history: list[Progress] = []

    def watch(now: Progress) -> None:
        history.append(now)
        job.report(
            f"The optimum is between {words.number(now.lower)} and {words.slots(now.upper)}."
        )

    started = time.perf_counter()
    best = run_task(Task(net, integer, stop=job.stop, watch=watch))
    search = SolverRun(net, integer, best, history, time.perf_counter() - started)
    if best.is_optimal:
        panel.shared["proof"] = search
    return search

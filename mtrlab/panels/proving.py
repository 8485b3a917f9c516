"""Tabs that need the optimum of a network of any size: they show progress, and can be stopped."""

import time
from fractions import Fraction
from typing import ClassVar, NamedTuple

from ipywidgets import Box, Widget

from mtrlab import words
from mtrlab.figures.close_up import close_up
from mtrlab.figures.geometry import is_roomy
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import shortened
from mtrlab.model.elements import MAX_DEMAND, Link
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule
from mtrlab.panels.view import View
from mtrlab.playback import turns
from mtrlab.solvers import run_task
from mtrlab.solvers.task import Progress, Task
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is
from mtrlab.text.proofs import why_no_shorter
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import reveal, row, set_class
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

MAX_ROWS = 200


class Search(NamedTuple):
    best: Schedule
    history: list[Progress]  # each move of the bounds
    seconds: float


class Proving(View):
    limits: ClassVar[tuple[int, int] | None] = None
    can_stop = True

    def prove(self, net: Network, job: Job, whole: bool = True) -> Search:
        """A panel's tabs share one proof."""
        problem, history = (net._problem, whole), list[Progress]()
        if (known := self.panel._proven) and known[0] == problem:
            return known[1]

        def watch(now: Progress) -> None:
            history.append(now)
            if not job.outdated:
                low, high = words.number(now.lower), words.slots(now.upper)
                self.status.say("Solving…", f"The optimum is between {low} and {high}.")

        start = time.perf_counter()
        best = run_task(Task(net, whole, stop=job.stop, watch=watch))
        search = Search(best, history, time.perf_counter() - start)
        if best.is_optimal:
            self.panel._proven = problem, search
        return search


class Bottleneck(Proving):
    title = "Bottleneck"
    key = ("priced",)

    def build(self) -> Widget:
        self.tight = self.button("Raise a bottleneck link", self.raise_tight)
        self.slack = self.button("Raise a slack link", self.raise_slack)
        self.raised: tuple[Network, Link, float, Schedule] | None = None
        self.picture, self.zoomed, self.table = Plot(), Plot(), Text()
        self.zoom = Box([self.zoomed]).add_class("mtr-row")
        self.stage = row(self.picture, self.zoom, self.table, shares=(4, 4, 3))
        return self.stage

    def solve(self, net: Network, job: Job) -> Schedule:
        return self.prove(net, job).best

    def raise_tight(self) -> None:
        """By just enough for these prices to prove a longer frame."""
        best, net = self.result, in_whole_slots(self.net)
        link = max(best.certificate.prices, key=best.certificate.prices.get)
        missing = best.length - best.certificate.value(net)
        self.raise_demand(link, missing // best.certificate.prices[link] + 1)

    def raise_slack(self) -> None:
        """The unpriced link that idles longest."""
        idle = {x: 0.0 for x in self.net.links if x not in self.result.certificate.prices}
        for turn in turns(self.net, self.result.phases):
            if turn.link in idle:
                idle[turn.link] += turn.end - turn.done
        self.raise_demand(max(idle, key=idle.__getitem__), 1)

    def raise_demand(self, link: Link, more: float) -> None:
        before = self.net.demands[link]
        net = self.net.with_demands({link: min(MAX_DEMAND, before + more)})
        self.raised = net, link, before, self.result
        self.load(net)

    def draw(self) -> None:
        best, net = self.result, in_whole_slots(self.net)
        prices = best.certificate.prices
        self.tight.disabled, self.slack.disabled = not prices, len(prices) == len(net.links)
        nodes = {node for link in prices for node in link}
        zoomed = not is_roomy(net) and 0 < len(nodes) < min(17, len(net.nodes))
        reveal(self.zoom, zoomed)
        set_class(self.stage, "mtr-zoomed", zoomed)
        name = f": {shortened(net.name, 24)}" if net.name else ""
        title = f"All {len(net.nodes):,} nodes{name}" if zoomed else "The bottleneck"
        self.picture.show(network_figure(net, (), title, lit=prices, ringed=nodes))
        if zoomed:
            part = close_up(net, prices)
            self.zoomed.show(network_figure(part, (), "Close up", lit=prices, ringed=nodes))

        links = [link for link in net.links if link in prices][:MAX_ROWS]
        rows = [(naming.arrow(x), words.number(net.demands[x]), _price(prices[x])) for x in links]
        worth = words.number(float(best.certificate.value(net)))
        self.table.tabulate(f"Prices, worth {worth}", ("link", "demand", "price"), rows)
        self.message.say(
            f"{optimum_is(best).capitalize()}.", why_no_shorter(net, best) + self.effect()
        )

    def effect(self) -> str:
        if not self.raised or self.raised[0]._problem != self.net._problem:
            return ""
        net, link, demand, before = self.raised
        if not (before.is_optimal and self.result.is_optimal):
            return ""
        gain = self.result.length - before.length
        change = f"added {words.slots(gain)}" if gain else "cost nothing"
        old, new = words.number(demand), words.number(net.demands[link])
        return f" Raising {naming.arrow(link)} from {old} to {new} {change}."


def _price(price: Fraction) -> str:
    return str(price) if price.denominator < 1000 else words.number(float(price))

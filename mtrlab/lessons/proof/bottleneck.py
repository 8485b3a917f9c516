"""The tab that shows which links set the optimum, and their prices."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import ClassVar, NamedTuple

from ipywidgets import Box, Widget

from mtrlab import words
from mtrlab.figures.close_up import close_up
from mtrlab.figures.geometry import is_roomy
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import shortened
from mtrlab.lessons.tab_parts import prove, proven_bottleneck
from mtrlab.model.elements import MAX_DEMAND, Link
from mtrlab.model.network import Network, in_whole_slots, same_problem
from mtrlab.model.playback import turns
from mtrlab.model.rules import ends
from mtrlab.model.schedule import Schedule
from mtrlab.panels.view import View
from mtrlab.text import naming
from mtrlab.text.proofs import optimum_is, why_no_shorter
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import reveal, row, set_class
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

MAX_ROWS = 200  # of the table of prices
MAX_CLOSE_UP = 16  # nodes


class Change(NamedTuple):
    """The last demand that a button changed, kept to say what that did."""

    net: Network  # with the new demand
    link: Link
    old_demand: float
    old_best: Schedule


class Bottleneck(View[Schedule]):
    """The priced links on the network, with buttons that halve or raise a demand."""

    title = "Bottleneck"
    legend = ("priced", "focus")
    limits = None
    can_stop = True
    examples: ClassVar[Mapping[str, Callable[[], Network]]] = {}  # for a menu, if there are any

    def build(self) -> Widget:
        if self.examples:
            self.example_menu(self.examples)
        self.chosen = self.menu("Link")
        self.halve = self.button("Halve its demand", self.halve_chosen_link)
        self.tight = self.button("Raise a bottleneck link", self.raise_tight_link)
        self.slack = self.button("Raise a slack link", self.raise_slack_link)
        self.change: Change | None = None
        self.picture = Plot()
        self.close_up = Plot()
        self.close_up_box = Box([self.close_up]).add_class("mtr-row")
        self.table = Text()
        self.stage = row(self.picture, self.close_up_box, self.table, shares=(4, 4, 3))
        return self.stage

    def solve(self, net: Network, job: Job) -> Schedule:
        return prove(self.panel, net, job).best

    def after_solve(self) -> None:
        before = self.chosen.value
        links = self._priced_links()
        self.chosen.options = [(naming.arrow(link), link) for link in links]
        if before in links:
            self.chosen.value = before
        elif links:
            self.chosen.value = max(links, key=lambda link: self.net.demands[link])

    def halve_chosen_link(self) -> None:
        """Give the chosen link a radio that is twice as fast, so that it needs half the time."""
        link = self.chosen.value
        self._change_demand(link, self.net.demands[link] / 2)

    def raise_tight_link(self) -> None:
        """Raise the demand that has the highest price, until these prices prove a longer frame."""
        certificate = self.result.certificate
        link = max(certificate.prices, key=lambda link: certificate.prices[link])
        missing = self.result.length - certificate.value(in_whole_slots(self.net))
        self._raise_demand(link, missing // certificate.prices[link] + 1)

    def raise_slack_link(self) -> None:
        """Raise the unpriced link that idles longest, by one slot."""
        idle = {link: 0.0 for link in self.net.links if link not in self.result.certificate.prices}
        for turn in turns(self.net, self.result.phases):
            if turn.link in idle:
                idle[turn.link] += turn.end - turn.done
        self._raise_demand(max(idle, key=lambda link: idle[link]), 1)

    def draw(self) -> None:
        best = self.result
        net = in_whole_slots(self.net)
        prices = best.certificate.prices
        self.halve.disabled = not prices
        self.tight.disabled = not prices
        self.slack.disabled = len(prices) == len(net.links)
        self._draw_pictures(net, prices)

        links = self._priced_links()
        rows = [
            (naming.arrow(link), words.number(net.demands[link]), _price_text(prices[link]))
            for link in links
        ]
        total = words.number(float(best.certificate.value(net)))
        lit = [k for k, link in enumerate(links) if link == self.chosen.value]
        self.table.tabulate(f"Total price: {total}", ("link", "demand", "price"), rows, lit)
        why = self._effect_of_change() + why_no_shorter(net, best)
        if "plan" in self.panel.shared:
            why += " This is for the network's own demands; Traffic has the one for your gateways."
        self.message.say(f"{optimum_is(best).capitalize()}.", why)

    def _priced_links(self) -> list[Link]:
        prices = self.result.certificate.prices
        return [link for link in self.net.links if link in prices][:MAX_ROWS]

    def _draw_pictures(self, net: Network, prices: Mapping[Link, Fraction]) -> None:
        nodes = ends(prices)
        is_small_part = 0 < len(nodes) <= MAX_CLOSE_UP and len(nodes) < len(net.nodes)
        needs_close_up = is_small_part and not is_roomy(net)
        reveal(self.close_up_box, needs_close_up)
        set_class(self.stage, "mtr-zoomed", needs_close_up)
        chosen = [self.chosen.value]
        if not needs_close_up:
            title = "The bottleneck" if proven_bottleneck(self.result) else "The priced links"
            self.picture.show(network_figure(net, (), title, bottleneck=prices, lit=chosen))
            return
        part = close_up(net, prices)
        self.close_up.show(network_figure(part, (), "Close up", bottleneck=prices, lit=chosen))
        title = f"All {len(net.nodes):,} nodes"
        if net.name:
            title += f": {shortened(net.name, 24)}"
        self.picture.show(network_figure(net, (), title, bottleneck=prices, ringed=nodes))

    def _raise_demand(self, link: Link, more: float) -> None:
        self._change_demand(link, min(MAX_DEMAND, self.net.demands[link] + more))

    def _change_demand(self, link: Link, demand: float) -> None:
        net = self.net.with_demands({link: demand})
        self.change = Change(net, link, self.net.demands[link], self.result)
        self.load(net)

    def _effect_of_change(self) -> str:
        """A sentence to go before the argument, if a button made the network on screen."""
        if not self.change or not same_problem(self.change.net, self.net):
            return ""
        _, link, old_demand, old_best = self.change
        demand = self.net.demands[link]
        is_halved = demand < old_demand
        verb = "Halving" if is_halved else "Raising"
        action = f"{verb} {naming.arrow(link)} from {words.number(old_demand)} to "
        action += words.number(demand)
        if demand % 1:
            action += f" ({words.number(math.ceil(demand))} in whole slots)"
        if not (old_best.is_optimal and self.result.is_optimal):
            return f"{action} has no proven effect: before it, {optimum_is(old_best)}. "

        difference = abs(self.result.length - old_best.length)
        if is_halved:
            effect = f"saved {words.slots(difference)}" if difference else "saved nothing"
        else:
            effect = f"added {words.slots(difference)}" if difference else "cost nothing"
        if is_halved and link not in self.result.certificate.prices:
            effect += ", and other links are now the bottleneck"
        return f"{action} {effect}. "


def _price_text(price: Fraction) -> str:
    if price.denominator < 1000:
        return str(price)
    return words.number(float(price))

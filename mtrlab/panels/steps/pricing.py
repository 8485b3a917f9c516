"""Lesson 7's steps in which the reader puts prices on the arrows, and a bound follows."""

import math
from fractions import Fraction
from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.network_figure import network_figure
from mtrlab.model.bounds import Certificate, cost
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network, rebuilt
from mtrlab.model.schedule import Schedule
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL
from mtrlab.solvers import solve
from mtrlab.widgets.worker import Job

PRICES = {Fraction(1): "1", Fraction(1, 2): "½", Fraction(1, 3): "⅓"}  # on offer, as written
MOST_TERMS = 5  # a longer sum is given only as its total


def written(price: Fraction) -> str:
    """A price in as few characters as possible."""
    return PRICES.get(price, str(price))


class Limits(NamedTuple):
    """What the reader's prices are measured against."""

    matchings: list[Matching]  # every slot worth trying
    best_prices: Certificate
    frame: Schedule  # the shortest, in whole slots


class PriceANode(StepView[Limits]):
    """Any prices prove something: the worth of the demand, over the cost of the dearest slot."""

    title = "7: price a node"
    reminder = "The bound is the worth of the demand, divided by what the dearest slot costs."
    legend = ("focus", "priced")
    limits = SMALL
    asks_with_stage = True
    keeps_taking_clicks = True
    is_worked_by_hand = True

    @staticmethod
    def example() -> Network:
        """A chain, whose optimum is its node bound."""
        return examples.linear(4, (2, 3, 5, 1, 3, 4))

    def build(self) -> Widget:
        """The price that a click sets, and a picture of the dearest slot."""
        self.prices: dict[Link, Fraction] = {}
        self.price = self.switch([(f"Price {name}", price) for price, name in PRICES.items()])
        self.button("Clear", self.wipe)
        self.with_answer(self.button("Best prices", self.fill_in))
        return super().build()

    def solve(self, net: Network, job: Job) -> Limits:
        """The best prices are those of the airtime."""
        airtime = solve(net, "enumerate", integer=False)
        return Limits(maximal_matchings(net), airtime.certificate, solve(net, "enumerate"))

    def after_solve(self) -> None:
        """Prices survive an edit, until the answer is showing."""
        self.prices = {x: price for x, price in self.prices.items() if x in self.net.demands}

    def question(self) -> Question:
        """The guess is the bound that the reader's prices prove."""
        text = "Put prices on the links. How high a lower bound can you prove?"
        return Question(text, self._best_bound(), unit="slot")

    def clicked(self, part: Link | Node) -> None:
        """Put the chosen price on the link, or take it off if it has that price already."""
        assert isinstance(part, tuple)
        if self.prices.pop(part, None) != self.price.value:
            self.prices[part] = self.price.value

    def work(self) -> float:
        """The bound."""
        if not self.prices:
            raise MtrError("Click a link to put a price on it first.")
        return float(self._worth() / self._dearest_cost())

    def fill_in(self) -> None:
        """The best prices."""
        self.prices = dict(self.result.best_prices.prices)

    def wipe(self) -> None:
        """Every link is free."""
        self.prices = {}

    def draw_question(self) -> None:
        """The prices, the dearest slot at those prices, and the bound."""
        self._draw_pictures(are_best=False)
        if self.prices:
            self.message.say(f"These prices prove {words.slots(self.work())}.", self._the_sum())
        elif not self.board.is_being_edited:
            how = "Click the number on a link to price it, and again to free it."
            self.message.say(self.reminder, how)

    def draw(self) -> None:
        """Now it is said whether better prices exist."""
        self.draw_question()
        if not self.prices:
            return
        best = words.slots(self._best_bound())
        if self.work() < self._best_bound() - 1e-9:
            headline = f"These prices prove {words.number(self.work())}; others prove {best}."
            self.message.say(headline, f"{self._the_sum()} Keep trying.")
            return
        self._draw_pictures(are_best=True)
        proof = "No prices prove more."
        if self.result.frame.length == math.ceil(self._best_bound()):
            proof = f"A frame of {self.result.frame.length} exists, so it is optimal."
        self.message.say(f"These prices prove {best}.", f"{self._the_sum()} {proof}", "good")

    def _draw_pictures(self, are_best: bool) -> None:
        net = self.net
        labels = {link: words.number(demand) for link, demand in net.demands.items()}
        for link, price in self.prices.items():
            labels[link] += f"×{written(price)}"
        title = "Demand × price"
        if are_best:
            self.board.show(net, (), title, labels=labels, bottleneck=self.prices)
        else:
            self.board.show(net, (), title, labels=labels, lit=self.prices)
        dearest = self._dearest()
        title = f"Prices: the dearest slot costs {written(self._dearest_cost())}"
        labels = {link: written(price) for link, price in self.prices.items()}
        self.chart.show(network_figure(net, dearest, title, labels=labels))

    def _the_sum(self) -> str:
        terms = [
            f"{words.number(self.net.demands[link])}×{written(self.prices[link])}"
            for link in self.net.links
            if link in self.prices
        ]
        worth = words.number(float(self._worth()))
        total = f"{' + '.join(terms)} = {worth}" if len(terms) <= MOST_TERMS else worth
        most = written(self._dearest_cost())
        return (
            f"The demand is worth {total}. No slot costs more than {most}, so it takes at least "
            f"{worth}\xa0÷\xa0{most}\xa0=\xa0{words.number(self.work())}."
        )

    def _best_bound(self) -> float:
        return float(self.result.best_prices.value(self.net))

    def _worth(self) -> Fraction:
        return Certificate(self.prices).value(self.net)

    def _dearest(self) -> Matching:
        """The priced links of the matching that costs the most."""
        dearest = max(self.result.matchings, key=lambda links: cost(links, self.prices))
        return frozenset(dearest & self.prices.keys())

    def _dearest_cost(self) -> Fraction:
        return cost(self._dearest(), self.prices)


class PriceATriangle(PriceANode):
    """Three links round a triangle prove more than any node does."""

    title = "7: price a triangle"

    @staticmethod
    def example() -> Network:
        """No single node explains its optimum."""
        return examples.five_node((5, 6, 6, 4, 6, 6, 6, 1, 3, 4))


class PriceARing(PriceANode):
    """Two links of a ring of five can share a slot, so each is worth a half."""

    title = "7: price a ring"

    @staticmethod
    def example() -> Network:
        """It has no triangle, and still beats the node bound."""
        return examples.ring(5, 4)


class PriceItYourself(PriceANode):
    """A node, a triangle and a ring all compete."""

    title = "7: price it yourself"

    @staticmethod
    def example() -> Network:
        """A ring of five with a chord, which closes a triangle."""
        clockwise = {(1, 2): 5, (2, 3): 6, (3, 4): 5, (4, 5): 6, (5, 1): 6}
        others = {(3, 1): 2, (2, 1): 3, (4, 3): 2}
        return rebuilt(examples.ring(5), demands=dict(sorted((clockwise | others).items())))

"""Lesson 9's steps: from what the houses want to Mbit/s. upgrades.py and delay.py go on."""

import math
from bisect import bisect_left

import networkx as nx
from ipywidgets import Widget

from mtrlab import words
from mtrlab.exercises.question import Question
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.traffic_map import loaded, traffic_look
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan
from mtrlab.model.radio import RADIO_MBITS
from mtrlab.model.schedule import cost_penalty
from mtrlab.panels.steps.delay import OrderOfSlots
from mtrlab.panels.steps.traffic_stage import (
    DOWN,
    LOADS,
    ROWS,
    UP,
    TrafficStep,
    download,
    gateway_of,
    planned,
    village,
)
from mtrlab.panels.steps.upgrades import FasterRadios, SecondGateway
from mtrlab.solvers import solve
from mtrlab.text import naming, plans
from mtrlab.text.plans import rate
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.worker import Job

SLOTS = 20  # in a frame, where one is shown in whole slots


class FromTrafficToSlots(TrafficStep[Plan]):
    """Routes add up to loads, and loads become demands."""

    title = "9: from traffic to slots"
    reminder = "Every download starts at the gateway, and every upload ends there."
    legend = ("gateway", "active", "loads", "focus")
    opens_lesson = True
    example = staticmethod(village)

    def solve(self, net: Network, job: Job) -> Plan:
        """The fewest hops."""
        return planned(net, "hops")

    def question(self) -> Question:
        """The heaviest load."""
        text = (
            f"Each house wants {DOWN} Mbit/s down and {UP} up. "
            f"How many Mbit/s must {naming.arrow(self._heaviest())} carry?"
        )
        return Question(text, self.result.loads[self._heaviest()], unit="Mbit/s")

    def draw_question(self) -> None:
        """Point at the link."""
        self.show_map(lit=[self._heaviest()])

    def draw(self) -> None:
        """Each load as a share of the time, and in slots."""
        plan = self.result
        heaviest = self._heaviest()
        self.show_map(plan, lit=[heaviest])
        links = sorted(loaded(plan.loads), key=lambda x: (-plan.loads[x], self.net.links.index(x)))
        rows = []
        for link in links[:ROWS]:
            share = plan.loads[link] / RADIO_MBITS
            slots = words.number(SLOTS * share)
            rows.append((naming.arrow(link), rate(plan.loads[link]), f"{share:.0%}", slots))
        header = "link", "Mbit/s", "of the time", f"slots in {SLOTS}"
        self.table.tabulate("From loads to demands", header, rows, lit=[0])
        load = plan.loads[heaviest]
        self.say(
            plan,
            f"It carries {rate(load)} Mbit/s: the traffic of all the houses beyond it.",
            f"A radio sends {RADIO_MBITS} Mbit/s, so the link must be on for {rate(load)}/"
            f"{RADIO_MBITS} of the time. That is its demand: "
            f"{words.slots(SLOTS * load / RADIO_MBITS)} in every {SLOTS}.",
        )

    def _heaviest(self) -> Link:
        return max(self.net.links, key=lambda link: self.result.loads[link])


class WhatEachHouseGets(TrafficStep[tuple[Plan, dict[str, float]]]):
    """The same loads under three kinds of radio."""

    title = "9: what each house gets"
    reminder = "A conventional radio is on one link at a time, sending or receiving."
    legend = ("gateway", "active", "loads", "priced")

    def solve(self, net: Network, job: Job) -> tuple[Plan, dict[str, float]]:
        """Each method's airtime for the loads on the fewest hops."""
        plan = planned(net, "hops")
        needs = net.with_demands({link: load / RADIO_MBITS for link, load in plan.loads.items()})
        methods = {"conventional": "conventional", "2P": "2p", "MTR": "optimal"}
        return plan, {name: solve(needs, x, integer=False).length for name, x in methods.items()}

    def question(self) -> Question:
        """MTR's download, given the conventional one."""
        _, airtimes = self.result
        conventional = rate(DOWN / airtimes["conventional"])
        text = (
            f"Conventional radios give each house {conventional} Mbit/s down. What does MTR give?"
        )
        return Question(text, DOWN / airtimes["MTR"], unit="Mbit/s")

    def draw_question(self) -> None:
        """The loads, to work from."""
        self.show_map(self.result[0], LOADS)

    def draw(self) -> None:
        """Airtime, headroom and Mbit/s."""
        plan, airtimes = self.result
        prices = plan.schedule.certificate.prices
        self.show_map(plan, LOADS, bottleneck=prices)
        rows = [
            (name, words.number(airtime), rate(1 / airtime), rate(DOWN / airtime))
            for name, airtime in airtimes.items()
        ]
        header = "method", "airtime", "headroom", "Mbit/s down"
        self.table.tabulate("The same routes, three ways", header, rows, lit=[2])
        airtime = words.number(airtimes["MTR"])
        self.say(
            plan,
            f"Under MTR these loads fill {airtime} of each second.",
            f"{plans.what_holds_it_back(self.net, plan)} All traffic can "
            f"grow until the second is full: {DOWN} ÷ {airtime} = {rate(download(plan))} Mbit/s.",
        )


class Detour(TrafficStep[tuple[Plan, Plan]]):
    """The best routes beside the shortest."""

    title = "9: a detour"

    def build(self) -> Widget:
        """A second map."""
        self.chart = Plot()
        return row(self.chart)

    def solve(self, net: Network, job: Job) -> tuple[Plan, Plan]:
        """Both methods."""
        return planned(net, "hops"), planned(net)

    def question(self) -> Question:
        """Roughly how much there is to gain."""
        choices = "Nothing", "Up to 10%", "10 to 30%", "Over 30%"
        text = "Every packet takes the fewest hops. How much more can longer routes give?"
        return Question(text, choices[bisect_left([0, 10, 30], self._gain())], choices=choices)

    def _gain(self) -> float:
        """In per cent."""
        hops, best = self.result
        return round(cost_penalty(hops.schedule.length, best.schedule.length), 6)

    def draw_question(self) -> None:
        """The shortest routes. What they give is the answer of the step before."""
        self.show_map(self.result[0], "Fewest hops")

    def draw(self) -> None:
        """The best routes, and the longest way round that they take."""
        hops, best = self.result
        self.show_map(hops, f"Fewest hops: {DOWN} can grow to {rate(download(hops))}")
        look = traffic_look(self.net, [gateway_of(self.net)], best.loads)
        title = f"Best routes: {DOWN} can grow to {rate(download(best))}"
        self.chart.show(network_figure(self.net, loaded(best.loads), title, **look))
        shortest = {route.path for route in hops.routes}
        detours = [route for route in best.routes if route.path not in shortest]
        if not self._gain() or not detours:
            self.say(
                best, "Here no other routes do better.", plans.what_holds_it_back(self.net, best)
            )
            return
        path, mbits = max(detours, key=lambda route: route.rate)
        self.say(
            best,
            f"{rate(mbits)} Mbit/s now go {'→'.join(map(str, path))}.",
            f"A mast listens on all its links at once, so a load that is spread over two takes it "
            f"less time. The airtime falls from {words.number(hops.schedule.length)} to "
            f"{words.number(best.schedule.length)}.",
        )


class Tolls(TrafficStep[Plan]):
    """Lesson 7's prices prove that no routes do better."""

    title = "9: tolls"
    legend = ("gateway", "priced", "focus")

    def solve(self, net: Network, job: Job) -> Plan:
        """The best plan, with its prices."""
        return planned(net)

    def after_solve(self) -> None:
        """The prices as whole numbers, and the price of each house's cheapest path down and up."""
        exact = self.result.certificate.prices
        self.dearest_slot = math.lcm(*(price.denominator for price in exact.values()))
        self.prices = {link: int(price * self.dearest_slot) for link, price in exact.items()}
        graph = nx.DiGraph()
        graph.add_weighted_edges_from((*x, self.prices.get(x, 0)) for x in self.net.links)
        gateway = gateway_of(self.net)
        self.down = nx.single_source_dijkstra_path_length(graph, gateway)
        self.up = nx.single_source_dijkstra_path_length(graph.reverse(), gateway)
        self.houses = [x for x in self.net.nodes if x != gateway and x in self.down | self.up]
        self.farthest = max(self.down, key=lambda node: self.down[node])

    def question(self) -> Question:
        """The dearest house's cheapest path."""
        text = (
            f"Add up the prices along a path from {gateway_of(self.net)} to {self.farthest}. "
            f"What does the cheapest path cost?"
        )
        return Question(text, self.down[self.farthest])

    def draw_question(self) -> None:
        """The prices on their links."""
        self.show_map(
            title=f"No matching costs more than {self.dearest_slot}",
            bottleneck=self.prices,
            labels={link: str(price) for link, price in self.prices.items()},
            about={link: f"has price {self.prices.get(link, 0)}" for link in self.net.links},
            ringed=[self.farthest],
        )

    def draw(self) -> None:
        """What each house pays, and their sum."""
        self.draw_question()
        rows = []
        for house in self.houses:
            down, up = self.down.get(house, 0), self.up.get(house, 0)
            rows.append((house, f"{DOWN} × {down} + {UP} × {up}", DOWN * down + UP * up))
        total = sum(pays for _, _, pays in rows)
        header = "house", "Mbit/s × price, down and up", "pays"
        self.table.tabulate(
            "On the cheapest paths", header, [*rows, ("all", "", total)], [len(rows)]
        )
        most = self.dearest_slot * RADIO_MBITS
        self.say(
            self.result,
            f"All routes pay at least {total}.",
            f"A second on the air collects at most {self.dearest_slot} × {RADIO_MBITS} Mbit = "
            f"{most} in tolls, so the airtime is at least {total} ÷ {most} = "
            f"{words.number(total / most)}. The best routes need just that, so they are optimal.",
        )


STEPS = [
    FromTrafficToSlots,
    WhatEachHouseGets,
    Detour,
    Tolls,
    SecondGateway,
    FasterRadios,
    OrderOfSlots,
]

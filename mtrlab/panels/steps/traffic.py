"""Lesson 9's steps: from what the houses want to Mbit/s. The last one is in delay.py."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from typing import ClassVar, Unpack

import networkx as nx
from ipywidgets import Widget

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import Look
from mtrlab.figures.traffic_map import loaded, traffic_look
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan
from mtrlab.model.radio import RADIO_MBITS
from mtrlab.model.schedule import cost_penalty
from mtrlab.model.traffic import Traffic
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.delay import OrderOfSlots
from mtrlab.panels.steps.parts import SMALL, any_of
from mtrlab.panels.view import Result
from mtrlab.solvers import solve
from mtrlab.solvers.routing import left_out_note, run_routing
from mtrlab.solvers.task import Task
from mtrlab.text import naming, plans
from mtrlab.text.plans import rate
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

DOWN = 6  # Mbit/s that each house wants
UP = 2
SLOTS = 20  # in a frame, where one is shown in whole slots
ROWS = 7  # that fit beside the network
PLACES = {
    "west": (-1.4, -0.45),
    "hill": (0, 0),
    "east": (1.4, -0.45),
    "town": (0.1, -1.3),
    "farm": (-1.7, -1.55),
    "mill": (1.8, -1.55),
}


def village(*new_dishes: Link) -> Network:
    """Lesson 0's village with every link both ways, and with these pairs linked too."""
    pairs = [("town", "hill"), ("hill", "west"), ("hill", "east"), *new_dishes]
    links = [link for pair in pairs for link in (pair, reverse(pair))]
    nodes = list(dict.fromkeys(tail for tail, _ in links))
    positions = {node: PLACES[str(node)] for node in nodes}
    return Network(dict.fromkeys(links, 1), nodes, positions, "village")


def with_triangle() -> Network:
    """The town and the east have dishes for each other."""
    return village(("town", "east"))


def grown() -> Network:
    """A farm and a mill have joined."""
    return village(("town", "east"), ("west", "farm"), ("east", "mill"))


def gateway_of(net: Network) -> Node:
    """The town, or if an edit has taken that away, the first node that has a link."""
    return "town" if any("town" in link for link in net.links) else net.links[0][0]


def planned(
    net: Network, method: str = "optimal", gateways: Iterable[Node] = (), fast: Iterable[Link] = ()
) -> Plan:
    """The plan for the lesson's traffic. The `fast` links have twice the capacity."""
    capacity = dict.fromkeys(net.links, RADIO_MBITS)
    capacity |= {link: 2 * RADIO_MBITS for link in fast if link in capacity}
    traffic = Traffic([*gateways] or [gateway_of(net)], DOWN, UP, capacity=capacity)
    plan = run_routing(Task(net, integer=False, time_limit=5), traffic, method)
    if method == "optimal" and not plan.is_optimal:
        raise MtrError("This network is too hard for a step. Open it in the Workbench.")
    return plan


def download(plan: Plan) -> float:
    """The Mbit/s that each house can have."""
    return DOWN * plan.headroom if plan.routes else 0


class TrafficStep(StepView[Result]):
    """A step whose board shows gateways and loads, beside a table."""

    legend: ClassVar[tuple[str, ...]] = ("gateway", "active", "loads")
    limits = SMALL
    uses_demands = False
    example = staticmethod(with_triangle)

    def build(self) -> Widget:
        """A table."""
        self.table = Text()
        return row(self.table)

    def show_map(
        self,
        plan: Plan | None = None,
        title: str = "",
        gateways: Iterable[Node] = (),
        pick: list[Node] | None = None,
        **look: Unpack[Look],
    ) -> None:
        """The network, with a plan's loads on it."""
        loads = plan.loads if plan else None
        marks = traffic_look(self.net, [*gateways] or [gateway_of(self.net)], loads)
        marks.update(look)
        self.board.show(self.net, loaded(loads or {}), title, pick, **marks)

    def say(self, plan: Plan, headline: str, detail: str) -> None:
        """An edit may have cut a house off, and then that comes first."""
        self.message.say(headline, left_out_note(plan, 3) if plan.left_out else detail)


class FromTrafficToSlots(TrafficStep[Plan]):
    """Routes add up to loads, and loads become demands."""

    title = "9: from traffic to slots"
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
        return Question(text, round(DOWN / airtimes["MTR"], 2), unit="Mbit/s")

    def draw_question(self) -> None:
        """The loads, to work from."""
        self.show_map(self.result[0], f"Loads at {DOWN} down and {UP} up")

    def draw(self) -> None:
        """Airtime, headroom and Mbit/s."""
        plan, airtimes = self.result
        prices = plan.schedule.certificate.prices
        self.show_map(plan, f"Loads at {DOWN} down and {UP} up", bottleneck=prices)
        rows = [
            (name, words.number(airtime), rate(1 / airtime), rate(DOWN / airtime))
            for name, airtime in airtimes.items()
        ]
        header = "radios", "airtime", "headroom", "Mbit/s down"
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
        """The shortest routes."""
        hops, _ = self.result
        self.show_map(hops, f"Fewest hops: {rate(download(hops))} Mbit/s each")

    def draw(self) -> None:
        """The best routes, and the longest way round that they take."""
        hops, best = self.result
        self.draw_question()
        look = traffic_look(self.net, [gateway_of(self.net)], best.loads)
        title = f"Best routes: {rate(download(best))} Mbit/s each"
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


class SecondGateway(TrafficStep[Mapping[Node, Plan]]):
    """Each place for one more gateway. Afterwards the reader moves it about."""

    title = "9: a second gateway"
    legend = ("gateway", "active", "loads", "priced")
    keeps_taking_clicks = True
    example = staticmethod(grown)

    def solve(self, net: Network, job: Job) -> Mapping[Node, Plan]:
        """A second gateway at the first one's own place is none at all."""
        return {node: planned(net, gateways=[gateway_of(net), node]) for node in net.nodes}

    def after_solve(self) -> None:
        """A place that connects more houses comes first, and then one that gives each more."""
        plans = self.result
        self.scores = {
            node: (-len(plan.left_out), not plan.routes, round(download(plan), 6))
            for node, plan in plans.items()
        }
        self.wipe()

    def wipe(self) -> None:
        """The best place is shown, until the reader moves it."""
        self.second = max(self.scores, key=lambda node: self.scores[node])

    def question(self) -> Question:
        """Of several that tie, any one is right."""
        right = [
            {node} for node, score in self.scores.items() if score == max(self.scores.values())
        ]
        text = "One more mast can be a gateway. Click the one that gives the houses most."
        return any_of(text, right)

    def clicked(self, part: Link | Node) -> None:
        """One mast at a time."""
        if self.guessing.is_covered:
            self.guessing.picked = frozenset([part]) - self.guessing.picked
        elif not isinstance(part, tuple) and part in self.result:
            self.second = part

    def draw_question(self) -> None:
        """The reader's choice is drawn as a gateway."""
        picked = [node for node in self.net.nodes if node in self.guessing.picked]
        self.show_map(gateways=[gateway_of(self.net), *picked], pick=picked)

    def draw(self) -> None:
        """The loads with the gateway in its present place, and every place's worth."""
        first = gateway_of(self.net)
        plan = self.result[self.second]
        bottleneck = plan.certificate.prices
        self.show_map(plan, "", [first, self.second], [self.second], bottleneck=bottleneck)
        ranked = sorted(self.scores, key=lambda node: self.scores[node], reverse=True)
        rows = [
            ("nowhere" if node == first else node, rate(download(self.result[node])))
            for node in ranked
        ]
        header = "second gateway", "Mbit/s down for each house"
        self.table.tabulate("Each place", header, rows, lit=[ranked.index(self.second)])
        where = "With one gateway" if self.second == first else f"With it at {self.second}"
        self.say(
            plan,
            f"{where}, each house gets {rate(download(plan))} Mbit/s.",
            f"{plans.what_holds_it_back(self.net, plan)} Click another mast to move the gateway.",
        )


class FasterRadios(TrafficStep[tuple[Plan, Mapping[Link, Plan]]]):
    """Each place for one pair of radios that are twice as fast."""

    title = "9: faster radios"
    legend = ("gateway", "active", "loads", "focus")
    keeps_taking_clicks = True
    example = staticmethod(grown)

    def solve(self, net: Network, job: Job) -> tuple[Plan, Mapping[Link, Plan]]:
        """The plan as it is, and with each pair of neighbours upgraded."""
        upgraded: dict[Link, Plan] = {}
        for link in net.links:
            if reverse(link) not in upgraded:
                upgraded[link] = planned(net, fast=[link, reverse(link)])
        return planned(net), upgraded

    def after_solve(self) -> None:
        """The best pair comes first."""
        _, upgraded = self.result
        self.gets = {pair: round(download(plan), 6) for pair, plan in upgraded.items()}
        self.ranked = sorted(upgraded, key=lambda pair: -self.gets[pair])
        self.wipe()

    def wipe(self) -> None:
        """The best pair is shown, until the reader moves the radios."""
        self.pair = self.ranked[0]

    def question(self) -> Question:
        """Either direction of any best pair is right."""
        best = [pair for pair in self.ranked if self.gets[pair] == self.gets[self.ranked[0]]]

        def is_right(net: Network, picked: frozenset[Link]) -> bool:
            return any(picked and picked <= {pair, reverse(pair)} for pair in best)

        text = "One pair of radios can be twice as fast. Click the link where that helps most."
        return Question(text, {best[0]}, accept=is_right)

    def clicked(self, part: Link | Node) -> None:
        """One link at a time."""
        if self.guessing.is_covered:
            self.guessing.picked = frozenset([part]) - self.guessing.picked
        elif isinstance(part, tuple):
            self.pair = part if part in self.gets else reverse(part)

    def draw_question(self) -> None:
        """The loads as they are, with the reader's choice."""
        picked = [link for link in self.net.links if link in self.guessing.picked]
        self.show_map(self.result[0], lit=picked)

    def draw(self) -> None:
        """The loads with the radios in their present place, and every place's worth."""
        before, upgraded = self.result
        plan = upgraded[self.pair]
        self.show_map(plan, lit=[self.pair, reverse(self.pair)])
        shown = list(dict.fromkeys([*self.ranked[:ROWS], self.pair]))
        rows = [(f"{a} and {b}", rate(self.gets[a, b])) for a, b in shown]
        header = "faster between", "Mbit/s down for each house"
        self.table.tabulate("Each place", header, rows, lit=[shown.index(self.pair)])
        self.say(
            plan,
            f"Each house got {rate(download(before))} Mbit/s, and now gets {rate(download(plan))}.",
            "The routes shift towards a faster link, until others hold them back. "
            "Click another link to move the radios.",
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

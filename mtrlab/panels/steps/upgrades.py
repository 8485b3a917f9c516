"""Lesson 9's steps that spend money: on a second gateway, and on faster radios."""

from collections.abc import Mapping

from mtrlab.exercises.question import Question
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan
from mtrlab.panels.steps.parts import any_of
from mtrlab.panels.steps.traffic_stage import (
    LOADS,
    ROWS,
    TrafficStep,
    download,
    gateway_of,
    grown,
    planned,
)
from mtrlab.text import plans
from mtrlab.text.plans import rate
from mtrlab.widgets.worker import Job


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
        self.show_map(plan, LOADS, [first, self.second], [self.second], bottleneck=bottleneck)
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
            f"{where}, each house can get {rate(download(plan))} Mbit/s.",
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
        self.show_map(self.result[0], LOADS, lit=picked)

    def draw(self) -> None:
        """The loads with the radios in their present place, and every place's worth."""
        before, upgraded = self.result
        plan = upgraded[self.pair]
        self.show_map(plan, LOADS, lit=[self.pair, reverse(self.pair)])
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

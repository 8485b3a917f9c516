"""Lesson 7: how an optimum is proven, and why that is hard in general."""

from itertools import combinations
from typing import Any

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import BuildFrame, PriceLinks
from mtrlab.figures import style
from mtrlab.figures.charts import Mark, chart
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Node
from mtrlab.model.network import Network, rebuilt
from mtrlab.model.rules import addable, cut
from mtrlab.model.schedule import Schedule
from mtrlab.panels.panel import Panel
from mtrlab.panels.proving import Bottleneck, Proving, Search
from mtrlab.panels.view import View
from mtrlab.solvers.exact.sperner import slots_for
from mtrlab.solvers.two_phase import colour_classes
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

EXAMPLES = {
    "Ring of five": lambda: examples.ring(5, 4),
    "Four fully connected": lambda: examples.fully_connected(4),
    "Synthetic village mesh": examples.village_mesh,
}


class Cuts(View):
    title = "Cuts"
    key = "sends", "receives"
    sending: frozenset[Node] = frozenset()

    def build(self) -> Widget:
        self.picture, self.table = self.node_plot(self.flip), Text()
        return row(self.picture, self.table, shares=(2, 1))

    def start(self) -> None:
        self.sending &= frozenset(self.net.nodes)

    def flip(self, node: Node) -> None:
        self.sending ^= {node}

    def draw(self) -> None:
        net, links = self.net, cut(self.net, self.sending)
        roles = {v: style.SENDER if v in self.sending else style.RECEIVER for v in net.nodes}
        self.picture.show(network_figure(net, links, pick=self.sending, roles=roles))
        rows = [(v, role.name, sum(v in link for link in links)) for v, role in roles.items()]
        self.table.tabulate("The cut", ("node", "role", "active links"), rows)
        ways = f"{words.counted(len(net.nodes), 'node')} can be marked in {2 ** len(net.nodes):,}"
        if not self.sending:
            return self.message.say("Click a node to make it a sender.", f"{ways} ways.")
        more = addable(net, links)
        self.message.say(
            f"This cut has {words.counted(len(links), 'link')}.",
            "Only links from a sender to a receiver are on, so R3 cannot break. "
            + (f"There is room for {naming.link_list(net, more)}." if more else "It is maximal."),
        )


class Why(Bottleneck):
    def build(self) -> Widget:
        self.example_menu(EXAMPLES)
        return super().build()


class Closing(Proving):
    title = "Closing in"
    key = ()

    def build(self) -> Widget:
        self.example_menu(EXAMPLES)
        self.clock = self.player("move")
        self.chart, self.table = Plot(), Text()
        return row(self.chart, self.table)

    def solve(self, net: Network, job: Job) -> Search:
        return self.prove(net, job)

    def start(self) -> None:
        self.clock.load(len(self.result.history))

    def draw(self) -> None:
        best, history, _ = self.result
        seen = history[: self.clock.index + 1]
        lines = {
            name: [Mark(k, move[end], about=f"{name} {move[end]}") for k, move in enumerate(seen)]
            for end, name in ((1, "best frame"), (0, "lower bound"))
        }
        figure = chart(lines, "move", "slots", shape="hv")
        low, high = history[0][:2]
        spare = max(1, (high - low) / 8)
        figure["layout"]["xaxis"] |= {"range": [-0.3, len(history) - 0.7], "dtick": 1}
        figure["layout"]["yaxis"] |= {"range": [max(0, low - spare), high + spare]}
        self.chart.show(figure)
        rows = [(move.source, *map(words.number, move[:2])) for move in seen]
        self.table.tabulate("The moves", ("by", "bound", "frame"), rows, lit=[len(seen) - 1])
        low, high = words.number(seen[-1].lower), words.number(seen[-1].upper)
        if len(seen) < len(history):
            headline = f"So far, the optimum is between {low} and {high}."
            detail = "An argument lifts the bound; a better frame lowers the top. Step on."
        elif best.is_optimal:
            headline = f"They meet: {optimum_is(best)}."
            detail = f"A frame of {high} exists, and no frame can be shorter than {low}."
        else:
            headline, detail = f"Stopped: {optimum_is(best)}.", "The frame is valid, but unproven."
        self.message.say(headline, detail)


class Airtime(Proving):
    title = "Whole slots"
    key = "sends", "receives", "held"

    def build(self) -> Widget:
        self.example_menu(EXAMPLES)
        self.plots = Plot(), Plot()
        return row(*self.plots)

    def solve(self, net: Network, job: Job) -> list[Schedule]:
        return [self.prove(net, job, whole).best for whole in (False, True)]

    def draw(self) -> None:
        airtime, whole = self.result
        names = "Any lengths", "Whole slots"
        for plot, name, frame in zip(self.plots, names, self.result, strict=True):
            title = f"{name}: {words.number(frame.length)}"
            plot.show(timeline_figure(self.net, frame.phases, "node", title, whole.length))
        if not (airtime.is_optimal and whole.is_optimal):
            detail = f"In airtime {optimum_is(airtime)}. In whole slots {optimum_is(whole)}."
            return self.message.say("Stopped before both were proven.", detail)
        lost = whole.length - airtime.length
        if whole.proof != "prices":
            detail = "That is more than rounding up, so prices cannot prove it; see Bottleneck."
        elif lost > 1e-6:
            detail = f"Rounding up costs {words.slots(lost)}."
        else:
            detail = "Whole slots cost nothing here. Try the four fully connected nodes."
        least = words.number(airtime.length)
        self.message.say(
            f"The least airtime is {least}; in whole slots {optimum_is(whole)}.", detail
        )


class Colouring(Proving):
    title = "Colouring"
    limits = View.limits

    def build(self) -> Widget:
        self.example_menu(dict(list(EXAMPLES.items())[:2]))
        self.clock = self.player("slot")
        self.picture, self.table = Plot(), Text()
        return row(self.picture, self.table, shares=(3, 2))

    def solve(self, net: Network, job: Job) -> tuple[Any, ...]:
        colours = colour_classes(net)
        k = slots_for(len(colours))
        turns = list(zip(colours, combinations(range(k), k // 2), strict=False))
        return turns, k, self.prove(_unit_demands(net), job).best

    def start(self) -> None:
        self.clock.load(self.result[1])

    def draw(self) -> None:
        net, (turns, k, best), slot = _unit_demands(self.net), self.result, self.clock.index
        links = cut(net, {node for nodes, slots in turns if slot in slots for node in nodes})
        self.picture.show(network_figure(net, links, f"Slot {slot + 1} of {k}", labels={}))
        self.table.tabulate(
            "Neighbours differ in colour",
            ("colour", "nodes", "send in slots"),
            [
                (chr(65 + i), naming.node_list(net, nodes), words.listed(s + 1 for s in slots))
                for i, (nodes, slots) in enumerate(turns)
            ],
            lit=[i for i, (_, slots) in enumerate(turns) if slot in slots],
        )
        self.message.say(
            f"The nodes need {len(turns)} colours, which gives a frame of {k} slots.",
            f"Here every edge has demand 1 both ways. Each colour sends in {k // 2} of the {k} "
            "slots. No two choose alike, so every link gets a turn. "
            f"Solving it afresh, {optimum_is(best)}.",
        )


def _unit_demands(net: Network) -> Network:
    return rebuilt(net, demands={way: 1 for link in net.links for way in (link, link[::-1])})


class Proof(Panel):
    """Cuts, the bottleneck with its prices, the closing bounds, whole slots, and colouring."""

    _tabs = Cuts, Why, Closing, Airtime, Colouring
    _exercises = PriceLinks, BuildFrame

    @staticmethod
    def _example() -> Network:
        return examples.five_node((5, 6, 6, 4, 6, 6, 6, 1, 3, 4))

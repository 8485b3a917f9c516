"""Lesson 3: maximal matchings that no independent set induces, and the conflict graph."""

from collections.abc import Collection
from typing import Any

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises import IsItMaximal, NotInduced
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Matching, Node
from mtrlab.model.independent_sets import inducers, links_within_a_role, numbered_matchings
from mtrlab.model.network import Network
from mtrlab.model.rules import receivers, senders
from mtrlab.model.schedule import length
from mtrlab.panels.panel import Panel
from mtrlab.panels.picking import Picking
from mtrlab.panels.view import View
from mtrlab.solvers import solve
from mtrlab.solvers.enumeration import frame_from
from mtrlab.solvers.task import Task
from mtrlab.text import naming
from mtrlab.text.matchings import judge_links, why_not_induced
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.widgets import Plot
from mtrlab.widgets.layout import row
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

PAGE = 12  # matchings listed at a time


class Browse(View):
    title = "All matchings"
    key = "sends", "receives", "idle", "focus"

    def build(self) -> Widget:
        self.which = self.player("matching")
        self.odd_one = self.button("Next one not induced", self.next_odd_one)
        self.picture, self.table = Plot(), Text()
        return row(self.picture, self.table, shares=(5, 6))

    def solve(self, net: Network, job: Job) -> tuple[list[Matching], dict[Matching, Any]]:
        return numbered_matchings(net), inducers(net)

    def start(self) -> None:
        self.matchings, self.induced = self.result
        self.odd_ones = [k for k, m in enumerate(self.matchings) if m not in self.induced]
        self.odd_one.disabled = not self.odd_ones
        self.which.load(len(self.matchings))

    def next_odd_one(self) -> None:
        later = [k for k in self.odd_ones if k > self.which.index]
        self.which.move(to=(later or self.odd_ones)[0])

    def origin(self, matching: Matching) -> str:
        if matching not in self.induced:
            return "✗ not induced"
        nodes = self.induced[matching]
        verb = "sends" if senders(matching) <= nodes else "receives"
        return f"{naming.node_set(self.net, nodes)} {verb}"

    def draw(self) -> None:
        net, k, total = self.net, self.which.index, len(self.matchings)
        matching, first = self.matchings[k], k - k % PAGE
        self.table.tabulate(
            f"{total - len(self.odd_ones):,} of {total:,} are induced",
            ("no.", "active links", "induced when"),
            [
                (i, naming.link_list(net, m, 4), self.origin(m))
                for i, m in enumerate(self.matchings[first : first + PAGE], first + 1)
            ],
            lit=[k - first],
        )
        name = f"Maximal matching {k + 1:,} of {total:,}"
        if matching in self.induced:
            self.picture.show(network_figure(net, matching, ringed=self.induced[matching]))
            why = f"It is what you get when the independent set {self.origin(matching)}."
            self.message.say(f"{name} is induced.", why)
        else:
            lit = links_within_a_role(net, matching)
            ringed: Collection[Node] = senders(lit) | receivers(lit)
            self.picture.show(network_figure(net, matching, lit=lit, ringed=ringed))
            why = f"No independent set gives it: {why_not_induced(net, matching)}."
            self.message.say(f"{name} is not induced.", why)


class Conflicts(Picking):
    title = "Conflict graph"
    key = (*Picking.key, "blocked")

    def build(self) -> Widget:
        self.button("Clear", self.clear)
        self.picture, self.graph = self.link_plot(self.toggle), self.link_plot(self.toggle)
        return row(self.picture, self.graph)

    def draw(self) -> None:
        self.picture.show(network_figure(self.net, self.chosen, "The network"))
        self.graph.show(conflict_figure(self.net, self.chosen, "Its conflict graph"))
        if not self.chosen:
            hint = "Each link has a vertex. A line joins two vertices that cannot share a slot."
            return self.message.say("Click a link in either picture.", hint)
        headline, detail, tone = judge_links(self.net, self.chosen)
        seen = {
            "bad": "a line joins two of the chosen vertices",
            "plain": "the chosen vertices are an independent set",
            "good": "the chosen vertices are a maximal independent set; all others are struck out",
        }
        self.message.say(headline, f"{detail} In the conflict graph, {seen[tone]}.", tone)


class Loss(View):
    title = "What is lost?"
    key = "sends", "receives", "held"

    def build(self) -> Widget:
        self.by = self.switch([("By node", "node"), ("By link", "link")])
        self.loader("Load five fully connected nodes", lambda: examples.fully_connected(5))
        self.picture, self.restricted, self.free = Plot(), Plot(), Plot()
        return row(self.picture, self.restricted, self.free)

    def solve(self, net: Network, job: Job) -> tuple[Any, ...]:
        induced = list(inducers(net))
        phases, _ = frame_from(induced, Task(net))
        return phases, solve(net, "enumerate"), induced

    def draw(self) -> None:
        net, (phases, best, induced) = self.net, self.result
        total, by = length(phases), self.by.value
        titles = (
            f"Induced only: {words.slots(total)}",
            f"{best_name(best)}: {words.slots(best.length)}",
        )
        self.restricted.show(timeline_figure(net, phases, by, titles[0], total))
        self.free.show(timeline_figure(net, best.phases, by, titles[1], total))
        headline = f"Induced matchings alone need {words.slots(total)}; {optimum_is(best)}."
        needed = [phase.links for phase in best.phases if phase.links not in induced]
        if total > best.length and needed:
            self.picture.show(network_figure(net, needed[0], "Used, but not induced", labels={}))
            why = f"In the one pictured, {why_not_induced(net, needed[0])}."
            lost = words.slots(total - best.length)
            self.message.say(headline, f"Leaving out the other matchings loses {lost}. {why}")
        else:
            self.picture.show(network_figure(net, (), "The network"))
            self.message.say(headline, "With these demands, leaving out the others loses nothing.")


class FiveNode(Panel):
    """Browse the maximal matchings, pick links in the conflict graph, and see what is lost."""

    _example = examples.five_node
    _tabs = Browse, Conflicts, Loss
    _exercises = NotInduced, IsItMaximal

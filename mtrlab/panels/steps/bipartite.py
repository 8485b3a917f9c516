"""Lesson 4's steps: two sides, two steps, the node bound, and what spoils it all."""

from itertools import pairwise

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures import style
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.placement import two_sided
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.bounds import busiest_node, receiving_times, sending_times
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rules import cut
from mtrlab.model.schedule import Phase, Schedule, length
from mtrlab.model.sides import first_side, odd_cycle
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.editor.edits import with_links
from mtrlab.panels.steps.parts import TableStep, TwoFramesStep, any_of
from mtrlab.playback import without_idling
from mtrlab.solvers import solve
from mtrlab.solvers.bipartite import bipartite_frame
from mtrlab.solvers.two_step import both_steps
from mtrlab.text import naming
from mtrlab.text.optimum import best_name
from mtrlab.widgets.worker import Job

Side = frozenset[Node]


def side_a(net: Network) -> Side:
    """The side of the first node. A network with no two sides is refused, with the reason."""
    side = first_side(net)
    if side is None:
        raise MtrError(
            f"Nodes {words.listed(odd_cycle(net))} form a cycle of odd length, so there are no "
            f"two sides. Press Undo or Reset."
        )
    return side


def in_two_rows(net: Network) -> Network:
    """The network with side A above side B."""
    return two_sided(net, side_a(net))


def links_inside(net: Network, side: Side) -> list[Link]:
    """The links that fail to cross between this side and the other nodes."""
    return [(tail, head) for tail, head in net.links if (tail in side) == (head in side)]


def slowest_link(net: Network, step: Phase) -> Link:
    """The link that a step has to wait for."""
    return max((link for link in net.links if link in step.links), key=lambda x: net.demands[x])


class FindTheSides(StepView[Side]):
    """Split the nodes so that every link crosses."""

    title = "4: find the sides"
    legend = ("focus",)
    uses_demands = False
    opens_lesson = True

    @staticmethod
    def example() -> Network:
        """A grid, whose two sides are not plain to see."""
        return examples.grid(2, 3, 1)

    def solve(self, net: Network, job: Job) -> Side:
        """One of the two sides."""
        return side_a(net)

    def question(self) -> Question:
        """Either side is right."""
        return Question(
            "Click the nodes of one side, so that every link has one clicked end.",
            self.result,
            accept=lambda net, side: not links_inside(net, side),
        )

    def fault_of(self, picked: frozenset) -> str:
        """The first link that does not cross."""
        return f"{naming.arrow(links_inside(self.net, picked)[0])} stays within a side."

    def draw(self) -> None:
        """Pull the two sides apart."""
        net = self.net
        side = self.guessing.picked
        self.board.show(net, ringed=side)
        self.chart.show(network_figure(two_sided(net, side), sides=side, labels={}))
        self.message.say(
            "It is the same network, with the ringed nodes moved to the top.",
            "Every link crosses from one side to the other, and none stays within a side.",
        )


class TwoSteps(StepView[tuple[Side, list[Phase]]]):
    """Side A sends, and then side B."""

    title = "4: two steps"
    reminder = "First all of side A sends, and then all of side B."
    legend = ("sends", "receives", "held", "focus")

    @staticmethod
    def example() -> Network:
        """The appendix's."""
        return in_two_rows(examples.bipartite())

    def build(self) -> Widget:
        """The frame, and a switch between its steps."""
        self.which = self.switch([("A sends", 0), ("B sends", 1)])
        return super().build()

    def solve(self, net: Network, job: Job) -> tuple[Side, list[Phase]]:
        """The sides and their steps."""
        return side_a(net), both_steps(in_whole_slots(net))

    def question(self) -> Question:
        """The sum of the two."""
        text = "How many slots do the two steps take together?"
        return Question(text, length(self.result[1]), unit="slot")

    def draw_question(self) -> None:
        """The two sides, named."""
        self.board.show(in_two_rows(self.net), sides=self.result[0])

    def draw(self) -> None:
        """One step, with the link that it waits for."""
        net = self.net
        side, steps = self.result
        step = steps[self.which.value]
        slowest = [slowest_link(net, step)] if step.links else []
        self.board.show(in_two_rows(net), step.links, sides=side, lit=slowest)
        start = length(steps[: self.which.value])
        self.chart.show(
            timeline_figure(net, steps, "node", "The frame", now=(start, start + step.duration))
        )
        first, second = (words.number(step.duration) for step in steps)
        self.message.say(
            f"Side A sends for {first} and side B for {second}.",
            "Each step lasts as long as its heaviest link. The lighter links finish early.",
        )

    def act_out(self) -> bool:
        """Go on to the second step."""
        was_first = self.which.value == 0
        self.which.value = 1
        return was_first

    def wipe(self) -> None:
        """Go back to the first step."""
        self.which.value = 0


class BusiestNode(TableStep[dict[Node, tuple[float, float]]]):
    """A node needs its heaviest link out, plus its heaviest link in."""

    title = "4: the busiest node"
    reminder = "A node needs its heaviest link out, plus its heaviest link in."
    legend = ("priced", "focus")

    @staticmethod
    def example() -> Network:
        """Neither the heaviest link nor the most links make a node the busiest."""
        return in_two_rows(examples.linear(5, (8, 1, 2, 1, 5, 6, 3, 7)))

    def solve(self, net: Network, job: Job) -> dict[Node, tuple[float, float]]:
        """Each node's time for sending, and for receiving."""
        net = in_whole_slots(net)
        out = sending_times(net)
        into = receiving_times(net)
        return {node: (out[node], into[node]) for node in net.nodes}

    def question(self) -> Question:
        """Of several that tie, any one is right."""
        most = max(map(sum, self.result.values()))
        right = [{node} for node, needs in self.result.items() if sum(needs) == most]
        text = "Click the node that needs the most time."
        return any_of(text, right)

    def fault_of(self, picked: frozenset) -> str:
        """What the node that was picked needs."""
        if len(picked) != 1:
            return "Pick just one."
        out, into = self.result[next(iter(picked))]
        return f"It needs only {out} + {into} = {out + into}."

    def draw(self) -> None:
        """Mark the two links that keep it busy."""
        node, links = busiest_node(in_whole_slots(self.net))
        self.board.show(self.net, bottleneck=links, ringed=[node])
        rows = [(name, out, into, out + into) for name, (out, into) in self.result.items()]
        header = ("node", "sends for", "receives for", "needs")
        self.table.tabulate("Slots", header, rows, lit=[self.net.nodes.index(node)])
        out, into = self.result[node]
        self.message.say(
            f"No frame is shorter than {words.slots(out + into)}.",
            f"Node {node} must send for {out} and receive for {into}, and R3 keeps those apart.",
        )


class FarApart(TwoFramesStep[tuple[list[Phase], Schedule]]):
    """The two steps beside the optimum, where the heaviest links do not meet."""

    title = "4: far apart"
    legend = ("sends", "receives", "held", "focus")

    @staticmethod
    def example() -> Network:
        """Both ends of a path send inwards."""
        return in_two_rows(examples.two_step_loses())

    def solve(self, net: Network, job: Job) -> tuple[list[Phase], Schedule]:
        """The two steps, and the optimum."""
        side_a(net)
        return both_steps(in_whole_slots(net)), solve(net)

    def question(self) -> Question:
        """The optimum."""
        steps, best = self.result
        text = f"The two steps take {words.slots(length(steps))}. How short can a frame be?"
        return Question(text, best.length, unit="slot")

    def draw_question(self) -> None:
        """The two sides, named."""
        self.board.show(in_two_rows(self.net), sides=side_a(self.net))

    def draw(self) -> None:
        """Show that each step's heaviest link could have shared its time with the other's."""
        net = self.net
        steps, best = self.result
        optimum = without_idling(net, best.phases)
        self.show_frames(net, {"Two steps": steps, best_name(best): optimum})
        lost = length(steps) - best.length
        if not lost:
            self.draw_question()
            self.message.say("Here the two steps are optimal.", "One node is busy throughout.")
            return
        slowest = [slowest_link(net, step) for step in steps]
        self.board.show(in_two_rows(net), slowest, sides=side_a(net), lit=slowest)
        self.message.say(
            f"The two steps lose {words.slots(lost)}.",
            f"{naming.link_list(net, slowest)} do not conflict, so they can run together. "
            f"The two steps keep them apart only because they start on different sides.",
        )


class SwitchAlone(StepView[tuple[Side, Node, list[Phase]]]):
    """Each node switches role when it is ready, which meets the node bound."""

    title = "4: switch alone"
    reminder = "Now each node changes role as soon as its own links allow."
    legend = ("sends", "receives", "held", "focus")

    @staticmethod
    def example() -> Network:
        """Node 1 has much to send, and node 3 little."""
        return in_two_rows(examples.linear(5, (6, 1, 1, 1, 2, 4, 1, 3)))

    def solve(self, net: Network, job: Job) -> tuple[Side, Node, list[Phase]]:
        """The node of side A that finishes sending first, and the whole frame."""
        net = in_whole_slots(net)
        side = side_a(net)
        times = sending_times(net)
        first = min((node for node in net.nodes if node in side), key=lambda node: times[node])
        return side, first, bipartite_frame(net, side, turns_at_once=True)

    def question(self) -> Question:
        """Its heaviest link out."""
        _, node, _ = self.result
        text = f"Node {node} is on side A. After how many slots does it switch to listening?"
        return Question(text, sending_times(in_whole_slots(self.net))[node], unit="slot")

    def draw_question(self) -> None:
        """Ring the node."""
        side, node, _ = self.result
        self.board.show(in_two_rows(self.net), sides=side, ringed=[node])

    def draw(self) -> None:
        """The frame in which every node does likewise."""
        net = in_whole_slots(self.net)
        side, node, phases = self.result
        switch = sending_times(net)[node]
        slowest = [link for link in cut(net, [node]) if net.demands[link] == switch]
        self.board.show(in_two_rows(self.net), sides=side, ringed=[node], lit=slowest)
        title = f"Each in its own time: {words.slots(length(phases))}"
        self.chart.show(timeline_figure(net, phases, "node", title, first=[node]))
        busiest, _ = busiest_node(net)
        self.message.say(
            f"Node {node} switches as soon as its heaviest outgoing link is served.",
            f"The frame is as long as node {busiest} needs in any case, so it is optimal. "
            f"The two steps take {words.slots(length(both_steps(net)))}.",
        )


class SpareRoute(StepView[list[Node]]):
    """One more edge may close a cycle of odd length."""

    title = "4: a spare route"
    legend = ("focus", "conflict")
    uses_demands = False

    @staticmethod
    def example() -> Network:
        """The appendix's tree, with an edge between two of its leaves."""
        return with_links(examples.bipartite(1), [(6, 7), (7, 6)])

    def solve(self, net: Network, job: Job) -> list[Node]:
        """An odd cycle, if there is one."""
        return odd_cycle(net)

    def question(self) -> Question:
        """It has, unless there is an odd cycle."""
        return Question("Can these nodes still be split into two sides?", not self.result)

    def draw(self) -> None:
        """Go round the cycle, changing side at each node."""
        net = self.net
        cycle = self.result
        if not cycle:
            self.chart.show(network_figure(in_two_rows(net), sides=side_a(net), labels={}))
            self.message.say("It has two sides.", "No cycle here has an odd number of nodes.")
            return
        edges = list(pairwise([*cycle, cycle[0]]))
        self.board.show(net, lit={*edges, *map(reverse, edges)})
        colours = {node: k % 2 for k, node in enumerate(cycle)}
        stuck = [edges[-1], reverse(edges[-1])]
        roles = dict.fromkeys(net.nodes, style.IDLE)
        title = "Change side at each node"
        self.chart.show(
            network_figure(net, (), title, colours=colours, clashing=stuck, roles=roles, labels={})
        )
        self.message.say(
            f"Nodes {words.listed(cycle)} form a cycle of odd length.",
            f"Going round it, the sides alternate, and {cycle[-1]} lands on the same side as its "
            f"neighbour {cycle[0]}. Neither step would serve the links between them.",
        )


STEPS = [FindTheSides, TwoSteps, BusiestNode, FarApart, SwitchAlone, SpareRoute]

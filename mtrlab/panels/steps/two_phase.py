"""Lesson 1's steps about 2P: why it is attractive, and where it wastes time."""

from typing import NamedTuple

from ipywidgets import Widget

from mtrlab import examples, words
from mtrlab.exercises.question import Question
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.bounds import sending_times
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rules import conflict, cut, senders
from mtrlab.model.schedule import Schedule
from mtrlab.model.sides import first_side
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.steps.parts import SMALL, TwoFramesStep
from mtrlab.playback import idle_airtime, moments, without_idling
from mtrlab.playback import turns as link_turns
from mtrlab.solvers import solve
from mtrlab.solvers.greedy import first_fit
from mtrlab.text import naming
from mtrlab.text.frames import held_links
from mtrlab.text.optimum import best_name, optimum_is
from mtrlab.widgets.worker import Job


class Alternate(StepView[Schedule]):
    """On a chain, taking turns with one's neighbours needs no plan at all."""

    title = "1: take turns"
    reminder = "In 2P, the two-phase protocol, a node sends to all its neighbours, then listens."
    legend = ("sends", "receives", "held")
    limits = SMALL

    @staticmethod
    def example() -> Network:
        """A chain with even traffic, which is where 2P is at its best."""
        return examples.linear(6, 1)

    def build(self) -> Widget:
        """A timeline, and a player to walk along it."""
        self.clock = self.player("slot")
        return super().build()

    def solve(self, net: Network, job: Job) -> Schedule:
        """The shortest frame that 2P allows."""
        return solve(net, "2p")

    def after_solve(self) -> None:
        """Go to the first slot."""
        self.moments = moments(self.result.phases)
        self.clock.load(len(self.moments))

    def question(self) -> Question:
        """The frame's length."""
        text = "Under 2P, how many slots pass before every link has been served?"
        return Question(text, self.result.length, unit="slot")

    def draw(self) -> None:
        """Show the slot that the player is at."""
        net = self.net
        phases = self.result.phases
        now = self.moments[self.clock.index]
        self.board.show(net, now.links, held=held_links(net, phases, now))
        title = "The frame: S sends, R receives"
        self.chart.show(timeline_figure(net, phases, "node", title, now=(now.start, now.end)))
        if first_side(net) is None:
            why = "Some neighbours here form a ring of odd length, so two turns cannot cover all."
        else:
            why = "When a node's neighbours fall silent, it is its turn. Nobody needs a timetable."
        self.message.say(f"Sending now: {naming.node_list(net, senders(now.links))}.", why)


class Wait(NamedTuple):
    """The last slot of one node's turn under 2P, when only its heaviest links have traffic."""

    node: Node
    turn: float  # its length
    busy: Matching
    held: Matching
    could_join: Matching  # links that only the held ones keep out


class HoldTheAir(StepView[Wait]):
    """A sender's light links stay on until its heaviest has finished."""

    title = "1: hold the air"
    reminder = "Under 2P, all of a node's links stay on until its heaviest has finished."
    legend = ("sends", "receives", "held", "focus")

    def solve(self, net: Network, job: Job) -> Wait:
        """Look at the node whose links idle longest."""
        net = in_whole_slots(net)
        turn = sending_times(net)

        def idle(node: Node) -> float:
            return sum(turn[node] - net.demands[link] for link in cut(net, [node]))

        node = max((node for node in net.nodes if cut(net, [node])), key=idle)
        outgoing = cut(net, [node])
        busy = frozenset(link for link in outgoing if net.demands[link] == turn[node])
        held = outgoing - busy

        def is_kept_out(link: Link) -> bool:
            return bool(net.demands[link]) and any(conflict(link, other) for other in held)

        joined = first_fit([*busy, *filter(is_kept_out, net.links)])
        return Wait(node, turn[node], busy, held, joined - busy)

    def question(self) -> Question:
        """Which links are held."""
        node, turn, *_ = self.result
        return Question(
            f"Node {node} sends for {words.slots(turn)}. "
            f"Click its links that have nothing left to send in the last of them.",
            self.result.held,
        )

    def draw(self) -> None:
        """That slot under 2P, beside what the three rules alone would allow."""
        net = self.net
        node, _, busy, held, could_join = self.result
        self.board.show(net, busy, "That slot under 2P", held=held)
        self.chart.show(network_figure(net, busy | could_join, "Without 2P's rule", lit=could_join))
        if not held:
            self.message.say(f"Node {node}'s links all finish together.", "No link holds the air.")
            return
        listeners = naming.node_list(net, {head for _, head in held})
        cost = "Here no other link could have used the time."
        if could_join:
            cost = f"If they let go, {naming.link_list(net, could_join)} could use the same slot."
        self.message.say(
            f"The hatched links stay on with nothing to send, so {listeners} must go on listening.",
            cost,
        )


class CountTheLoss(TwoFramesStep[tuple[Schedule, Schedule]]):
    """2P's frame beside the optimum, link by link."""

    title = "1: what 2P loses"
    reminder = "A node's turn lasts as long as its heaviest link, and neighbours send in turn."
    legend = ("active", "held")
    limits = SMALL

    def solve(self, net: Network, job: Job) -> tuple[Schedule, Schedule]:
        """Under 2P, and under R1 to R3 alone."""
        return solve(net, "2p"), solve(net, "enumerate")

    def question(self) -> Question:
        """The length of 2P's frame."""
        return Question("How many slots does 2P need?", self.result[0].length, unit="slot")

    def draw(self) -> None:
        """Say why the frame loses less time than its links do."""
        net = in_whole_slots(self.net)
        two_phase, best = self.result
        frames = {"2P": two_phase.phases, best_name(best): without_idling(net, best.phases)}
        self.show_frames(net, frames, by="link")
        idle = idle_airtime(net, two_phase.phases)
        lost = two_phase.length - best.length
        clique, turns = _longest_round_of_turns(net)
        headline = f"2P needs {words.slots(two_phase.length)}, and {optimum_is(best)}."
        where = ""
        if len(clique) > 1 and sum(turns) == two_phase.length:
            where = _where_links_idle(net, two_phase, clique)
            self.board.show(self.net, ringed=clique)
            terms = " + ".join(map(words.number, turns))
            headline = (
                f"Neighbours {naming.node_list(net, clique)} send in turn: "
                f"{terms} = {words.number(two_phase.length)}."
            )
        if not idle:
            detail = "No link idles."
        elif not lost:
            detail = f"Links idle for {words.slots(idle)} in all, but keep nobody waiting."
        else:
            detail = f"Links idle for {words.slots(idle)} in all, and the frame loses "
            detail += f"{words.number(lost)}. {where}"
        self.message.say(headline, detail)


def _where_links_idle(net: Network, frame: Schedule, ringed: list[Node]) -> str:
    """Only the ringed nodes' turns set the frame's length, so only their idle links matter."""
    idle = {turn.link for turn in link_turns(net, frame.phases) if turn.done < turn.end}
    harmless = {link for link in idle if link[0] not in ringed}
    sentences = []
    for links, effect in (idle - harmless, "holds others up"), (harmless, "delays nobody"):
        if links:
            sentences.append(f"Idling on {naming.link_list(net, links, 2)} {effect}.")
    return " ".join(sentences)


def _longest_round_of_turns(net: Network) -> tuple[list[Node], list[float]]:
    """The nodes, all neighbours of each other, whose turns add up to the most; and those turns."""
    import networkx as nx  # slow to import

    turn = sending_times(net)
    cliques = nx.find_cliques(nx.Graph(net.links))
    longest = max(cliques, key=lambda nodes: sum(turn[node] for node in nodes))
    nodes = [node for node in net.nodes if node in longest]
    return nodes, [turn[node] for node in nodes]

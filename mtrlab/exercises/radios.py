"""An exercise on scheduling by the queues."""

from collections.abc import Collection

from mtrlab import words
from mtrlab.exercises.admission import takes_any_answer
from mtrlab.exercises.exercise import Exercise, Verdict, r3_fault, small_network
from mtrlab.model.elements import Link, Matching
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network
from mtrlab.model.rules import senders
from mtrlab.solvers import solve
from mtrlab.text import naming


class BeMaxWeight(Exercise[Matching]):
    """Pick the links that max-weight runs: a matching whose queues add up to most."""

    title = "Be max-weight for a slot"
    uses_demands = True

    def network(self) -> Network:
        """Five nodes. The demands stand for the packets that wait."""
        return small_network(self.rng, nodes=5, edges=[5, 6], high=9)

    def pose(self) -> bool:
        """Starting from the longest queue, as HWF does, must not be enough."""
        self.solution = max(maximal_matchings(self.net), key=self._packets)
        self.question = (
            "Take each link's demand as the number of packets in its queue. "
            "Which links does max-weight run in this slot?"
        )
        self.hints = [
            "Choose the senders. Add up the queues on all the links from them to the other nodes.",
            f"Try {naming.node_set(self.net, senders(self.solution))} as the senders.",
        ]
        rounds = solve(self.net, "hwf").phases
        return bool(rounds) and self._packets(rounds[0].links) < self._packets(self.solution)

    @takes_any_answer
    def judge(self, answer: Matching) -> Verdict:
        """Any matching that holds as many packets as the solution is right."""
        fault = r3_fault(self.net, answer)
        if fault:
            return fault
        queues = [queue for link, queue in self.net.demands.items() if link in answer]
        held = f"These queues hold {words.added(queues, 'packet')}"
        if sum(queues) < self._packets(self.solution):
            return Verdict(False, f"{held}, but those of another matching hold more.")
        return Verdict(True, f"{held}, and no matching holds more.")

    def _packets(self, links: Collection[Link]) -> float:
        return sum(self.net.demands[link] for link in links)

"""Exercises on the optimum: reaching it from above, and proving it from below."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from mtrlab import words
from mtrlab.exercises.admission import takes_any_answer
from mtrlab.exercises.exercise import BottleneckVerdict, Exercise, Verdict, r3_fault, small_network
from mtrlab.model.bounds import Certificate, cost, node_bound
from mtrlab.model.elements import Link, Matching
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.playback import busy_slots, unserved
from mtrlab.model.rules import ends
from mtrlab.model.sides import first_side
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.proofs import what_prices_prove, why_no_shorter


class BuildFrame(Exercise[Sequence[Matching]]):
    """Build a frame, slot by slot, that is as short as the optimum.

    >>> problem = BuildFrame(seed=1)
    >>> problem.judge(problem.solution).right, problem.judge(problem.solution[1:]).right
    (True, False)
    """

    title = "Build the shortest frame"
    kind = "frame"
    uses_demands = True

    def network(self) -> Network:
        """Four nodes, with demands small enough to click through."""
        return small_network(self.rng, nodes=4, edges=[4], high=2)

    def pose(self) -> bool:
        """The solution is the solver's frame, without the links that would only idle."""
        self.net = in_whole_slots(self.net)
        self.best = solve(self.net)
        self.solution = busy_slots(self.net, self.best.phases)
        self.question = "Build a frame, slot by slot, that serves every demand in the fewest slots."
        bottleneck = naming.link_list(self.net, self.best.certificate.prices)
        self.hints = [
            "Fill each slot until no link that still has demand can join it.",
            f"The bottleneck is {bottleneck}. Serve as much of it as you can in every slot.",
            f"The optimum is {words.slots(self.best.length)}.",
        ]
        return self.best.is_optimal and self.best.length > 0

    @takes_any_answer
    def judge(self, answer: Sequence[Matching]) -> Verdict:
        """Any valid frame of the optimal length is right. Empty slots do not count."""
        net = self.net
        slots = [slot for slot in answer if slot]
        for k, slot in enumerate(slots, 1):
            fault = r3_fault(net, slot, f"Slot {k}: ")
            if fault:
                return fault
        waiting = [link for link, left in unserved(net, slots).items() if left]
        if waiting:
            return Verdict(False, f"Demand is left on {naming.link_list(net, waiting)}.", waiting)
        length = words.slots(len(slots))
        bottleneck = list(self.best.certificate.prices)
        if len(slots) > self.best.length:
            why = f"Your frame of {length} is valid, but a shorter one exists."
            return BottleneckVerdict(False, f"{why} {self._weakest_slot(answer)}", bottleneck)
        why = why_no_shorter(net, self.best)
        return BottleneckVerdict(True, f"A frame of {length} is optimal. {why}", bottleneck)

    def _weakest_slot(self, slots: Sequence[Matching]) -> str:
        """A sentence on the first of the slots that do least for the bottleneck."""
        prices = self.best.certificate.prices
        left = dict(self.net.demands)
        served = {}
        for k, slot in enumerate(slots, 1):
            if slot:
                served[k] = [link for link in slot if link in prices and left[link] > 0]
            for link in slot:
                left[link] -= 1
        number = min(served, key=lambda k: cost(served[k], prices))
        bottleneck = f"The bottleneck is {naming.link_list(self.net, prices)}"
        if not served[number]:
            return f"{bottleneck}, and slot {number} carries none of that traffic."
        only = naming.link_list(self.net, served[number])
        return f"{bottleneck}, and of those slot {number} serves only {only}."


class BeatTwoSteps(BuildFrame):
    """Build the shortest frame on a bipartite network where the appendix's is longer."""

    title = "Beat the two steps"

    def network(self) -> Network:
        """A tree of four nodes."""
        return small_network(self.rng, nodes=4, edges=[3], high=3)

    def pose(self) -> bool:
        """A network suits only if the two steps lose on it."""
        if first_side(self.net) is None or not super().pose():
            return False
        two_steps = solve(self.net, "two-step").length
        self.question = f"The two steps take {words.slots(two_steps)}. {self.question}"
        return two_steps > self.best.length


class PriceLinks(Exercise[Mapping[Link, Fraction]]):
    """Find prices on the links that prove a frame optimal."""

    title = "Prove it with prices"
    kind = "prices"
    uses_demands = True

    def network(self) -> Network:
        """Five nodes, with at least one cycle."""
        return small_network(self.rng, nodes=5, edges=[5, 6], high=7)

    def pose(self) -> bool:
        """The optimum must pass the node bound, so that the obvious answer is not enough."""
        self.net = in_whole_slots(self.net)
        best = solve(self.net)
        self.optimum = best.length
        self.solution = dict(best.certificate.prices)
        self.question = (
            f"A frame of {words.slots(best.length)} exists. Price the links to prove that none is "
            f"shorter. No matching may cost more than 1."
        )
        self.hints = [
            "Look for heavy links of which no two can share a slot. Each can have the price 1.",
            f"Look among the nodes {naming.node_list(self.net, ends(self.solution))}.",
        ]
        is_provable = best.is_optimal and best.proof == "prices"
        return is_provable and best.length > node_bound(self.net).value

    @takes_any_answer
    def judge(self, answer: Mapping[Link, Fraction]) -> Verdict:
        """No matching may cost more than 1, and the total price must reach the optimum."""
        net = self.net
        prices = {link: Fraction(price) for link, price in answer.items() if price}
        negative = [link for link, price in prices.items() if price < 0]
        if negative:
            return Verdict(False, f"The price of {naming.arrow(negative[0])} is below 0.", negative)

        expensive = max(maximal_matchings(net), key=lambda links: cost(links, prices))
        most = cost(expensive, prices)
        if most > 1:
            links = expensive & prices.keys()
            slot = f"A slot with {naming.link_list(net, links)} obeys R3"
            return Verdict(False, f"{slot} and costs {most}, which is more than 1.", links)

        value = Certificate(prices).value(net)
        if math.ceil(value) < self.optimum:
            proven = f"these prices prove only {words.slots(math.ceil(value))}"
            return Verdict(False, f"No matching costs more than 1, but {proven}.", list(prices))
        why = what_prices_prove(net, prices)
        if value < self.optimum:
            why += f" In whole slots that is {self.optimum}."
        return BottleneckVerdict(True, why, list(prices))

"""Exercises on the optimum: reaching it from above, and proving it from below."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from mtrlab import words
from mtrlab.exercises.exercise import Exercise, Verdict, r3_fault, small_network
from mtrlab.model.bounds import Certificate, node_bound
from mtrlab.model.elements import Link, Matching
from mtrlab.model.matchings import maximal_matchings
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.sides import first_side
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.proofs import what_prices_prove, why_no_shorter


def unserved(net: Network, slots: Sequence[Matching]) -> dict[Link, float]:
    return {x: max(0, d - sum(x in slot for slot in slots)) for x, d in net.demands.items()}


class BuildFrame(Exercise):
    title = "Build the shortest frame"
    kind = "frame"
    uses_demands = True

    def network(self) -> Network:
        return small_network(self.rng, 4, 4, high=2)

    def pose(self) -> bool:
        net = self.net = in_whole_slots(self.net)
        self.best = best = solve(net)
        self.solution = []
        for links, duration in best.phases:
            for _ in range(int(duration)):
                left = unserved(net, self.solution)
                self.solution.append(frozenset(link for link in links if left[link]))
        self.question = "Build a frame, slot by slot, that serves every demand in the fewest slots."
        bottleneck = naming.link_list(net, best.certificate.prices)
        self.hints = [
            "Fill each slot until no link that still has demand can join it.",
            f"The bottleneck is {bottleneck}. Serve as much of it as you can in every slot.",
            f"The optimum is {words.slots(best.length)}.",
        ]
        return best.is_optimal and best.length > 0

    def judge(self, answer: Sequence[Matching]) -> Verdict:
        net, slots = self.net, [slot for slot in answer if slot]
        for k, slot in enumerate(slots, 1):
            if fault := r3_fault(net, slot, f"Slot {k}: "):
                return fault
        if waiting := [link for link, left in unserved(net, slots).items() if left]:
            return Verdict(False, f"Demand is left on {naming.link_list(net, waiting)}.", waiting)
        length, bottleneck = words.slots(len(slots)), list(self.best.certificate.prices)
        if len(slots) > self.best.length:
            why = "but a shorter one exists. The marked links should never have to wait."
            return Verdict(False, f"Your frame of {length} is valid, {why}", bottleneck)
        return Verdict(
            True, f"A frame of {length} is optimal. {why_no_shorter(net, self.best)}", bottleneck
        )


class BeatTwoSteps(BuildFrame):
    title = "Beat the two steps"

    def network(self) -> Network:
        return small_network(self.rng, 4, 3, high=3)

    def pose(self) -> bool:
        if first_side(self.net) is None or not super().pose():
            return False
        two_steps = solve(self.net, "two-step").length
        self.question = f"The two steps take {words.slots(two_steps)}. {self.question}"
        return two_steps > self.best.length


class PriceLinks(Exercise):
    title = "Prove it with prices"
    kind = "prices"
    uses_demands = True

    def network(self) -> Network:
        return small_network(self.rng, 5, 5, 6, high=7)

    def pose(self) -> bool:
        net = self.net = in_whole_slots(self.net)
        best = solve(net)
        self.optimum, self.solution = best.length, dict(best.certificate.prices)
        self.question = (
            f"A frame of {words.slots(best.length)} exists. Price the links to prove that none is "
            f"shorter. No matching may cost more than 1."
        )
        nodes = naming.node_list(net, {node for link in self.solution for node in link})
        self.hints = [
            "Look for heavy links of which no two can share a slot. Each can have the price 1.",
            f"Look among the nodes {nodes}.",
        ]
        # More than the node bound, so that the obvious answer is not enough.
        return best.is_optimal and best.proof == "prices" and best.length > node_bound(net).value

    def judge(self, answer: Mapping[Link, Fraction]) -> Verdict:
        net, prices = self.net, {link: Fraction(y) for link, y in answer.items() if y}
        if negative := [link for link, y in prices.items() if y < 0]:
            return Verdict(False, f"The price of {naming.arrow(negative[0])} is below 0.", negative)
        dearest = max(maximal_matchings(net), key=lambda m: sum(prices.get(x, 0) for x in m))
        if (cost := sum(prices.get(link, 0) for link in dearest)) > 1:
            links = dearest & prices.keys()
            slot = f"A slot with {naming.link_list(net, links)} obeys R3"
            return Verdict(False, f"{slot} and costs {cost}, which is more than 1.", links)
        value = Certificate(prices).value(net)
        if math.ceil(value) < self.optimum:
            proven = f"they prove only {words.slots(math.ceil(value))}"
            return Verdict(False, f"No matching costs more than 1, but {proven}.", list(prices))
        rounded = f" In whole slots that is {self.optimum}." if value < self.optimum else ""
        return Verdict(True, what_prices_prove(net, prices) + rounded, list(prices))

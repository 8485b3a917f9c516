"""Being HWF or MDF for one round."""

from typing import ClassVar

from mtrlab import words
from mtrlab.exercises.exercise import Exercise, Verdict, r3_fault, small_network
from mtrlab.model.elements import Matching
from mtrlab.model.network import Network
from mtrlab.model.rules import conflict
from mtrlab.solvers.greedy import rounds
from mtrlab.solvers.priorities import RULES
from mtrlab.text import naming


class BeHwf(Exercise):
    title = "Be HWF for a round"
    uses_demands = True
    _rule: ClassVar = "hwf", "demand", "A link's key is its demand."

    def network(self) -> Network:
        return small_network(self.rng, 5, 5, 6, high=9)

    def pose(self) -> bool:
        if (first := next(rounds(self.net, RULES[self._rule[0]]), None)) is None:
            return False
        self.queue, self.keys, self.solution = first.queue, first.priorities, first.phase.links
        self.question = (
            f"Which links does {self._rule[0].upper()} take in its first round? "
            f"Break ties as you like."
        )
        self.hints = [
            f"{self._rule[2]} Go from the largest key down, and take each link that fits.",
            f"The queue, with its keys: {self._listed(self.queue)}.",
        ]
        return len(set(self.keys.values())) > 1

    def judge(self, answer: Matching) -> Verdict:
        """Some order of the ties gives a set if each link left out has a blocker as high as it."""
        if fault := r3_fault(self.net, answer):
            return fault
        if idle := [link for link in self.net.links if link in answer and link not in self.keys]:
            return Verdict(False, f"{naming.arrow(idle[0])} has no demand, so is not queued.", idle)
        keys, noun = self.keys, self._rule[1]
        for link in (link for link in self.queue if link not in answer):
            blockers = [other for other in self.queue if other in answer and conflict(link, other)]
            if not blockers:
                return Verdict(
                    False, f"Nothing blocks {naming.arrow(link)}, so it is taken.", [link]
                )
            if keys[blockers[0]] < keys[link]:
                rival = f"{naming.arrow(blockers[0])} with {noun} {keys[blockers[0]]}"
                why = f"{naming.arrow(link)} has {noun} {keys[link]}, so it comes before {rival}."
                return Verdict(False, why, [link, blockers[0]])
        taken = self._listed([link for link in self.queue if link in answer])
        duration = words.slots(min(self.net.demands[link] for link in answer))
        why = f"By {noun} they come as {taken}. Every other link conflicts with one ahead of it."
        return Verdict(True, f"{why} The round lasts {duration}.")

    def _listed(self, links: list) -> str:
        return words.listed((f"{naming.arrow(link)} ({self.keys[link]})" for link in links), 12)


class BeMdf(BeHwf):
    title = "Be MDF for a round"
    _rule = "mdf", "degree", "A link's key is the number of links that it conflicts with."

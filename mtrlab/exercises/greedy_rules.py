"""Being HWF or MDF for one round."""

from collections.abc import Iterable
from typing import ClassVar

from mtrlab import words
from mtrlab.exercises.drawing import small_network
from mtrlab.exercises.exercise import Exercise, Verdict, r3_fault
from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network
from mtrlab.model.rules import conflict
from mtrlab.solvers.greedy import rounds
from mtrlab.solvers.priorities import RULES
from mtrlab.text import naming


class BeHwf(Exercise[Matching]):
    """Pick the links that HWF takes in its first round, with ties broken in any way."""

    title = "Be HWF for a round"
    uses_demands = True
    _rule: ClassVar[str] = "hwf"
    _key_noun: ClassVar[str] = "demand"
    _key_hint: ClassVar[str] = "A link's key is its demand."

    def network(self) -> Network:
        """Five nodes, with demands that mostly differ."""
        return small_network(self.rng, nodes=5, edges=[5, 6], high=9)

    def pose(self) -> bool:
        """A network suits unless all its links tie."""
        first = next(rounds(self.net, RULES[self._rule]), None)
        if first is None:
            return False
        self.queue = first.queue
        self.keys = first.priorities
        self.solution = first.phase.links
        self.question = (
            f"Which links does {self._rule.upper()} take in its first round? "
            f"Break ties as you like."
        )
        self.hints = [
            f"{self._key_hint} Go from the largest key down, and take each link that fits.",
            f"The queue, with its keys: {self._with_keys(self.queue)}.",
        ]
        return len(set(self.keys.values())) > 1

    def judge(self, answer: Matching) -> Verdict:
        """Some order of the ties gives a set if each link left out has a blocker as high as it."""
        fault = r3_fault(self.net, answer)
        if fault:
            return fault
        idle = [link for link in self.net.links if link in answer and link not in self.keys]
        if idle:
            return Verdict(False, f"{naming.arrow(idle[0])} has no demand, so is not queued.", idle)

        noun = self._key_noun
        taken = [link for link in self.queue if link in answer]
        left_out = [link for link in self.queue if link not in answer]
        for link in left_out:
            name = naming.arrow(link)
            blocker = next((other for other in taken if conflict(link, other)), None)
            if blocker is None:
                return Verdict(False, f"Nothing blocks {name}, so it is taken.", [link])
            if self.keys[blocker] < self.keys[link]:
                rival = f"{naming.arrow(blocker)} with {noun} {self.keys[blocker]}"
                why = f"{name} has {noun} {self.keys[link]}, so it comes before {rival}."
                return Verdict(False, why, [link, blocker])
        duration = min(self.net.demands[link] for link in answer)
        return Verdict(
            True,
            f"By {noun} they come as {self._with_keys(taken)}. Every other link conflicts with "
            f"one ahead of it. The round lasts {words.slots(duration)}.",
        )

    def _with_keys(self, links: Iterable[Link]) -> str:
        return words.listed((f"{naming.arrow(link)} ({self.keys[link]})" for link in links), 12)


class BeMdf(BeHwf):
    """Pick the links that MDF takes in its first round, with ties broken in any way."""

    title = "Be MDF for a round"
    _rule = "mdf"
    _key_noun = "degree"
    _key_hint = "A link's key is the number of links that it conflicts with."

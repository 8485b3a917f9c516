"""Exercises on the methods: being HWF or MDF for one round, and making a method lose."""

from collections.abc import Iterable, Mapping
from typing import ClassVar

from mtrlab import words
from mtrlab.exercises.admission import takes_any_answer
from mtrlab.exercises.exercise import BottleneckVerdict, Exercise, Verdict, r3_fault, small_network
from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.rules import conflict
from mtrlab.solvers import solve
from mtrlab.solvers.greedy import rounds
from mtrlab.solvers.priorities import RULES
from mtrlab.text import naming
from mtrlab.text.proofs import optimum_is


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
        self.order = first.order
        self.keys = first.priorities
        self.solution = first.phase.links
        self.question = (
            f"Which links does {self._rule.upper()} take in its first round? "
            f"Break ties as you like."
        )
        self.hints = [
            f"{self._key_hint} Go from the largest key down, and take each link that fits.",
            f"The sorted list, with its keys: {self._with_keys(self.order)}.",
        ]
        return len(set(self.keys.values())) > 1

    @takes_any_answer
    def judge(self, answer: Matching) -> Verdict:
        """Some order of the ties gives a set if each link left out has a blocker as high as it."""
        fault = r3_fault(self.net, answer)
        if fault:
            return fault
        idle = [link for link in self.net.links if link in answer and link not in self.keys]
        if idle:
            return Verdict(
                False, f"{naming.arrow(idle[0])} has no demand, so it is not in the list.", idle
            )

        noun = self._key_noun
        taken = [link for link in self.order if link in answer]
        left_out = [link for link in self.order if link not in answer]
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


DEMANDS_TRIED = range(1, 7)  # on each link, in search of a solution
TIME_LIMIT = 5  # seconds to find the optimum for whatever the student types


class HwfLoses(Exercise[Mapping[Link, float]]):
    """Change the demands so that HWF misses the optimum."""

    title = "Make HWF lose"
    kind = "demands"
    uses_demands = True
    _method: ClassVar[str] = "hwf"
    _name: ClassVar[str] = "HWF"
    _ties: ClassVar[str] = (
        " In the first round, links that tie are in order by sender and then by receiver."
        " In each later round, they keep the order that they had in the round before."
    )
    _idea: ClassVar[str] = (
        "HWF never looks ahead. Make an early round keep the busiest nodes waiting."
    )

    def network(self) -> Network:
        """Five nodes, with small demands."""
        return small_network(self.rng, nodes=5, edges=[4, 5], high=3)

    def pose(self) -> bool:
        """The method is optimal as given, and one changed demand is enough to spoil that."""
        if self.judge(self.net.demands).right:
            return False
        changes = [(link, demand) for link in self.net.links for demand in DEMANDS_TRIED]
        for k in self.rng.permutation(len(changes)):
            link, demand = changes[k]
            self.solution = {**self.net.demands, link: demand}
            if self.judge(self.solution).right:
                self.question = (
                    f"Change these demands so that {self._name} misses the optimum.{self._ties}"
                )
                self.hints = [self._idea, f"It is enough to change {naming.arrow(link)}."]
                return True
        return False

    @takes_any_answer
    def judge(self, answer: Mapping[Link, float]) -> Verdict:
        """Run the method on these demands, and compare it with the optimum."""
        net = in_whole_slots(self.net.with_demands(answer))
        frame = solve(net, self._method)
        best = solve(net, time_limit=TIME_LIMIT)
        total = words.slots(frame.length)
        if len(frame.phases) > 1:
            terms = " + ".join(words.number(phase.duration) for phase in frame.phases)
            total = f"{terms} = {total}"
        text = f"With these demands {self._name} takes {total}, and {optimum_is(best)}."
        if frame.length > best.length:
            return Verdict(True, text)
        bottleneck = list(best.certificate.prices)
        if bottleneck:
            text += " To lose, it must waste time that the dashed bottleneck could have used."
        return BottleneckVerdict(False, text, bottleneck)


class MdfLoses(HwfLoses):
    """Change the demands so that MDF misses the optimum."""

    title = "Make MDF lose"
    _method = "mdf"
    _name = "MDF"
    _idea = "MDF ignores the demands. Put a heavy one on a link that it leaves until late."

    def network(self) -> Network:
        """Five nodes with at least one cycle, since MDF does well on thin networks."""
        return small_network(self.rng, nodes=5, edges=[5, 6], high=3)


class TwoStepsLose(HwfLoses):
    """Change the demands so that the appendix's two steps miss the optimum."""

    title = "Make the two steps lose"
    _method = "two-step"
    _name = "the two-step schedule"
    _ties = ""
    _idea = "Put the heaviest link of each direction far apart, so that they do not conflict."

    def network(self) -> Network:
        """A tree, which is always bipartite."""
        return small_network(self.rng, nodes=5, edges=[4], high=3)

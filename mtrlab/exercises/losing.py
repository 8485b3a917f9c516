"""Finding demands on which a method misses the optimum."""

from collections.abc import Mapping
from typing import ClassVar

from mtrlab import words
from mtrlab.exercises.exercise import Exercise, Verdict, small_network
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is

TIES = " Ties start in the order of tail, then head."


class HwfLoses(Exercise):
    title = "Make HWF lose"
    kind = "demands"
    uses_demands = True
    _method: ClassVar = "hwf", "HWF"
    _idea: ClassVar = "HWF never looks ahead. Make an early round keep the busiest nodes waiting."

    def network(self) -> Network:
        return small_network(self.rng, 5, 4, 5, high=3)

    def pose(self) -> bool:
        """The method is optimal as given, and one changed demand is enough to spoil that."""
        net, (method, name) = self.net, self._method
        if self.judge(net.demands).right:
            return False
        changes = [(link, demand) for link in net.links for demand in range(1, 7)]
        for k in self.rng.permutation(len(changes)):
            link, demand = changes[k]
            self.solution = {**net.demands, link: demand}
            if self.judge(self.solution).right:
                ties = TIES if method != "two-step" else ""
                self.question = f"Change these demands so that {name} misses the optimum.{ties}"
                self.hints = [self._idea, f"It is enough to change {naming.arrow(link)}."]
                return True
        return False

    def judge(self, answer: Mapping[Link, float]) -> Verdict:
        net, (method, name) = in_whole_slots(self.net.with_demands(answer)), self._method
        frame, best = solve(net, method), solve(net, time_limit=5)
        terms = " + ".join(words.number(phase.duration) for phase in frame.phases)
        total = f"{terms} = " * (len(frame.phases) > 1) + words.slots(frame.length)
        text = f"With these demands {name} takes {total}, and {optimum_is(best)}."
        if frame.length > best.length:
            return Verdict(True, text)
        bottleneck = best.certificate.prices
        lit = " To lose, it must keep the marked bottleneck waiting." if bottleneck else ""
        return Verdict(False, text + lit, list(bottleneck))


class MdfLoses(HwfLoses):
    title = "Make MDF lose"
    _method = "mdf", "MDF"
    _idea = "MDF ignores the demands. Put a heavy one on a link that it leaves until late."

    def network(self) -> Network:
        return small_network(self.rng, 5, 5, 6, high=3)


class TwoStepsLose(HwfLoses):
    title = "Make the two steps lose"
    _method = "two-step", "the two-step schedule"
    _idea = "Put the heaviest link of each direction far apart, so that they do not conflict."

    def network(self) -> Network:
        return small_network(self.rng, 5, 4, high=3)

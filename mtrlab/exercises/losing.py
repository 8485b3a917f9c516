"""Finding demands on which a method misses the optimum."""

from collections.abc import Mapping
from typing import ClassVar

from mtrlab import words
from mtrlab.exercises.drawing import small_network
from mtrlab.exercises.exercise import BottleneckVerdict, Exercise, Verdict
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.solvers import solve
from mtrlab.text import naming
from mtrlab.text.optimum import optimum_is

DEMANDS_TRIED = range(1, 7)  # on each link, in search of a solution
TIME_LIMIT = 5  # seconds to find the optimum for whatever the student types


class HwfLoses(Exercise[Mapping[Link, float]]):
    """Change the demands so that HWF misses the optimum."""

    title = "Make HWF lose"
    kind = "demands"
    uses_demands = True
    _method: ClassVar[str] = "hwf"
    _name: ClassVar[str] = "HWF"
    _ties: ClassVar[str] = " Ties start in order by sender, then by receiver."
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

"""The method "two-step", from the paper's appendix: one side sends, then the other."""

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.network import Network
from mtrlab.model.rules import cut
from mtrlab.model.schedule import Phase
from mtrlab.model.sides import first_side, odd_cycle
from mtrlab.solvers.task import Answer, Task


def two_step(task: Task) -> Answer:
    """The two steps, without one that has nothing to send."""
    return Answer([step for step in both_steps(task.net) if step.duration])


def both_steps(net: Network) -> list[Phase]:
    """Side A sends for T¹max, its largest demand; then side B for T²max."""
    side = first_side(net)
    if side is None:
        raise MtrError(
            f"Method 'two-step' needs a bipartite network, "
            f"but nodes {words.listed(odd_cycle(net))} form a cycle of odd length."
        )
    forth = cut(net, side)
    back = frozenset(net.links) - forth
    T1_max = max((net.demands[link] for link in forth), default=0)
    T2_max = max((net.demands[link] for link in back), default=0)
    return [Phase(forth, T1_max), Phase(back, T2_max)]

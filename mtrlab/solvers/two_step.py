"""The appendix's schedule for bipartite networks: one side sends, then the other."""

from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase
from mtrlab.model.sides import first_side, odd_cycle
from mtrlab.model.words import listed
from mtrlab.solvers.task import Answer, Task


def steps(net: Network) -> list[Phase]:
    """Side A sends for T¹max, its largest demand; then side B for T²max."""
    side = first_side(net)
    if side is None:
        raise MtrError(
            f"Method 'two-step' needs a bipartite network, "
            f"but nodes {listed(odd_cycle(net))} form a cycle of odd length."
        )
    forth = frozenset(link for link in net.links if link[0] in side)
    back = frozenset(net.links) - forth
    return [
        Phase(links, max(map(net.demands.__getitem__, links), default=0)) for links in (forth, back)
    ]


def two_step(task: Task) -> Answer:
    return Answer([step for step in steps(task.net) if step.duration])

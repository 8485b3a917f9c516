"""The method "max-cut": in each slot, look for the cut that holds the most demand.

It is not the paper's. To treat each slot as a max-cut is from later work, such as that of Wang,
Chin, Raad and Soh (ICC 2014). This is one simple form of the idea, and none of their algorithms.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.rounding import tidy
from mtrlab.model.rules import senders
from mtrlab.model.schedule import Phase
from mtrlab.solvers.greedy import first_fit
from mtrlab.solvers.priorities import Backlog
from mtrlab.solvers.task import Answer, Task
from mtrlab.solvers.tolerances import CRUMB_OF_DEMAND

STRIDES = 20  # the largest demand is served in about this many rounds, however large it is


def heavy_cut(demand: Mapping[Link, float]) -> Matching:
    """Start from HWF's senders, and change one node's role for as long as the cut gains by it."""
    sending = senders(first_fit(sorted(demand, key=lambda link: -demand[link])))
    links_at: dict[Node, list[Link]] = defaultdict(list)
    for link in demand:
        for node in link:
            links_at[node].append(link)

    def is_on(link: Link) -> bool:
        tail, head = link
        return tail in sending and head not in sending

    has_gained = True
    while has_gained:
        has_gained = False
        for node, links in links_at.items():
            before = sum(demand[link] for link in links if is_on(link))
            sending ^= {node}  # a sender becomes a receiver, and a receiver a sender
            after = sum(demand[link] for link in links if is_on(link))
            if after > before * (1 + CRUMB_OF_DEMAND):
                has_gained = True
            else:
                sending ^= {node}
    return frozenset(filter(is_on, demand))


def rounds(demands: Mapping[Link, float], integer: bool) -> Iterator[Phase]:
    """Run a heavy cut for one stride, which is one slot if the demands are small. Then repeat."""
    left = Backlog(demands)
    stride = max(demands.values(), default=0) / STRIDES
    if integer:
        stride = max(1, int(stride))
    while left.demand:
        links = heavy_cut(left.demand)
        duration = min(stride, *(left.demand[link] for link in links))
        yield Phase(links, duration)
        left.serve(links, duration)


def max_cut(task: Task) -> Answer:
    """The frame, with one phase for all the rounds that chose the same cut."""
    time: dict[Matching, float] = defaultdict(int)
    for links, duration in task.collect(rounds(task.net.demands, task.integer)):
        time[links] += duration
    return Answer([Phase(links, tidy(duration)) for links, duration in time.items()])

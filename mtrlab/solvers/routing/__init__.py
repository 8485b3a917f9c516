"""From traffic to routes and a frame. docs/traffic.md explains the method.

streams.py   the traffic as a few streams, their cheapest paths, and the routes in their flows
program.py   the linear program that routes them, under some limits
limits.py    the limits that a routing breaks
search.py    the loop between the program and the scheduler
upgrades.py  the same again, with one link at a time made faster
"""

import warnings

from mtrlab import words
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.model.elements import reverse
from mtrlab.model.network import Network, as_network
from mtrlab.model.plan import Plan
from mtrlab.model.rules import ends
from mtrlab.model.traffic import Traffic, check_nodes
from mtrlab.solvers.task import Task
from mtrlab.validation import as_seconds

ROUTING_METHODS = "optimal", "hops"
MOST_NAMED = 20  # houses in a warning


def route(net: Network, traffic: Traffic, method: str = "optimal", time_limit: float = 30) -> Plan:
    """Routes for the traffic, and a frame that carries them. The network's demands are not used.

    `method` is one of:

        "optimal"   the routes and the frame that together need the least airtime; routes may split
        "hops"      the fewest hops, and then the shortest frame for those

    After `time_limit` seconds the best plan so far comes back. Houses that reach no gateway are
    left out, with an MtrWarning.

    >>> from mtrlab.examples import ring
    >>> traffic = Traffic(flows={(1, 3): 30}, capacity=100)
    >>> route(ring(5), traffic)
    <Plan by optimal: airtime 0.3 on 2 routes, optimal>
    >>> route(ring(5), traffic, "hops")
    <Plan by hops: airtime 0.6 on 1 route, lower bound 0>
    """
    task = Task(as_network(net), integer=False, time_limit=as_seconds(time_limit))
    plan = run_routing(task, traffic, method)
    if plan.left_out:
        note = left_out_note(task.net, plan, "read the file with both_ways=True")
        warnings.warn(note, MtrWarning, stacklevel=2)
    return plan


def run_routing(task: Task, traffic: Traffic, method: str = "optimal") -> Plan:
    """`route`, for callers that may want to stop it or to watch it. It gives no warning."""
    from mtrlab.solvers.routing.search import Search  # SciPy is slow to import

    if not isinstance(method, str) or method not in ROUTING_METHODS:
        raise MtrError(f"Unknown method {method!r}. Choose 'optimal' or 'hops'.")
    check_nodes(task.net, traffic)
    search = Search(task, traffic)
    if method == "hops":
        search.take_fewest_hops()
    else:
        search.close_gap()
    return search.plan(method)


def left_out_note(net: Network, plan: Plan, both_ways: str, most: int = MOST_NAMED) -> str:
    """Which houses lack a path, and in which direction. `both_ways` says how to add ways back."""
    no_download, no_upload = map(set, plan._without_path)
    kinds = {
        "Left out {} with no path from or to a gateway": no_download & no_upload,
        "No path leads from a gateway to {}, which cannot download": no_download - no_upload,
        "No path leads to a gateway from {}, which cannot upload": no_upload - no_download,
    }
    sentences = []
    for sentence, houses in kinds.items():
        if houses:
            names = words.listed((node for node in plan.left_out if node in houses), most)
            sentences.append(f"{sentence.format(words.counted(len(houses), 'house'))}: {names}.")
    one_way = [link for link in net.links if reverse(link) not in net.demands]
    if not ends(one_way).isdisjoint(plan.left_out):
        sentences.append(f"Some links go one way only. To add their ways back, {both_ways}.")
    return " ".join(sentences)

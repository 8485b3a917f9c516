"""One method a file, behind `solve`."""

from collections.abc import Callable

from mtrlab.model.bounds import node_bound
from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network, as_network, in_whole_slots
from mtrlab.model.schedule import Schedule
from mtrlab.model.values import as_count, is_number
from mtrlab.solvers.conventional import conventional
from mtrlab.solvers.enumeration import enumeration
from mtrlab.solvers.optimal import optimal
from mtrlab.solvers.task import Answer, Task
from mtrlab.solvers.two_phase import two_phase
from mtrlab.solvers.two_step import two_step

__all__ = ["solve"]

METHODS: dict[str, Callable[[Task], Answer]] = {
    "optimal": optimal,
    "enumerate": enumeration,
    "2p": two_phase,
    "conventional": conventional,
    "two-step": two_step,
}


def solve(
    net: Network,
    method: str = "optimal",
    integer: bool = True,
    time_limit: float = 30,
    seed: int = 0,
) -> Schedule:
    """A frame that serves every demand, with a proven lower bound on the shortest one.

    `integer` asks for whole slots, and rounds fractional demands up; without it the answer is
    the linear program's airtime. After `time_limit` seconds the best frame so far comes back.

    >>> from mtrlab.examples import four_node
    >>> solve(four_node(), "2p")
    <Schedule by 2p: 4 slots in 3 phases, lower bound 3>
    """
    as_network(net)
    if not isinstance(method, str) or method not in METHODS:
        raise MtrError(f"Unknown method {method!r}. Choose from {', '.join(map(repr, METHODS))}.")
    if integer not in (True, False):
        raise MtrError(f"integer must be True or False, not {integer!r}.")
    if not is_number(time_limit) or time_limit < 0:
        raise MtrError(f"time_limit must be a number of seconds, 0 or more, not {time_limit!r}.")
    task = Task(
        in_whole_slots(net) if integer else net,
        bool(integer),
        float(time_limit),
        as_count(seed, "seed"),
    )
    phases, bound = METHODS[method](task)
    bound = bound or node_bound(task.net, task.integer)
    return Schedule(tuple(phases), bound.value, bound.certificate, bound.argument, method)

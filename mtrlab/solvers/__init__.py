"""One method a file, behind `solve`."""

from collections.abc import Callable
from functools import partial

from mtrlab.model.bounds import node_bound
from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network, as_network
from mtrlab.model.schedule import Schedule
from mtrlab.model.values import as_count, as_seconds
from mtrlab.solvers.conventional import conventional
from mtrlab.solvers.enumeration import enumeration
from mtrlab.solvers.greedy import greedy
from mtrlab.solvers.optimal import optimal
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.solvers.ranking import name_of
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
    **{name: partial(greedy, rule=rule) for name, rule in RULES.items()},
}


def solve(
    net: Network,
    method: str | Rule = "optimal",
    integer: bool = True,
    time_limit: float = 30,
    seed: int = 0,
) -> Schedule:
    """A frame that serves every demand, with a proven lower bound on the shortest one.

    `method` is a name, or a priority rule `(link, left)` for the greedy loop.
    `integer` asks for whole slots, and rounds fractional demands up; without it the answer is
    the linear program's airtime. After `time_limit` seconds the best frame so far comes back.

    >>> from mtrlab.examples import four_node
    >>> solve(four_node(), "2p")
    <Schedule by 2p: 4 slots in 3 phases, lower bound 3>
    """
    as_network(net)
    if integer not in (True, False):
        raise MtrError(f"integer must be True or False, not {integer!r}.")
    return run_task(
        Task(net, bool(integer), as_seconds(time_limit), as_count(seed, "seed")), method
    )


def run_task(task: Task, method: str | Rule = "optimal") -> Schedule:
    """`solve`, for callers that may want to stop it or to watch it."""
    phases, bound = solver(method)(task)
    bound = bound or node_bound(task.net, task.integer)
    return Schedule(tuple(phases), bound.value, bound.certificate, bound.argument, name_of(method))


def solver(method: str | Rule) -> Callable[[Task], Answer]:
    if callable(method):
        return partial(greedy, rule=method)
    if not isinstance(method, str) or method not in METHODS:
        names = ", ".join(map(repr, METHODS))
        raise MtrError(f"Unknown method {method!r}. Choose from {names}, or pass a function.")
    return METHODS[method]

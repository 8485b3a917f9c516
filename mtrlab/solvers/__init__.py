"""One method a file, behind `solve`.

The paper's Equations 1, 2 and 5 are in equations.py. Its Algorithms 1 and 2 are the loop in
greedy.py, with the priorities in priorities.py. The fast solver starts in optimal.py.
"""

from collections.abc import Callable
from functools import partial
from typing import cast

from mtrlab.errors import MtrError
from mtrlab.model.bounds import node_bound
from mtrlab.model.interference import Conflicts, as_rivals
from mtrlab.model.network import Network, as_network
from mtrlab.model.schedule import Schedule
from mtrlab.solvers.conventional import conventional
from mtrlab.solvers.enumeration import enumeration
from mtrlab.solvers.greedy import greedy
from mtrlab.solvers.max_cut import max_cut
from mtrlab.solvers.optimal import optimal
from mtrlab.solvers.own_methods import run_scheduler
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.solvers.task import Answer, Method, Task, is_scheduler, name_of
from mtrlab.solvers.two_phase import two_phase
from mtrlab.solvers.two_step import two_step
from mtrlab.validation import as_count, as_seconds

__all__ = ["solve"]

METHODS: dict[str, Callable[[Task], Answer]] = {
    "optimal": optimal,
    "enumerate": enumeration,
    "2p": two_phase,
    "conventional": conventional,
    "two-step": two_step,
    **{name: partial(greedy, rule=rule) for name, rule in RULES.items()},
    "max-cut": max_cut,
}
TAKE_CONFLICTS = "optimal", "enumerate", *RULES  # and so does any method of the reader's own


def solve(
    net: Network,
    method: Method = "optimal",
    integer: bool = True,
    time_limit: float = 30,
    seed: int = 0,
    *,
    conflicts: Conflicts = (),
) -> Schedule:
    """A frame that serves every demand, with a proven lower bound on the shortest one.

    `method` is one of:

        "optimal"       the shortest frame, on networks of any size
        "enumerate"     the same by the paper's method: Equations 1 and 5, on small networks
        "2p"            Equation 2: a node sends on all its links or on none
        "conventional"  no MTR: a node is on one link at a time
        "two-step"      the appendix's schedule, for bipartite networks
        "hwf"           Algorithm 1: greedy, heaviest demand first
        "mdf"           Algorithm 2: greedy, most conflicts first
        "hybrid"        HWF, with MDF to break its ties
        "max-cut"       in each slot, a cut that holds much of the demand that is left
        a rule          greedy, with the largest `rule(link, left)` first; it may read
                        `left.demand[link]` and `left.degree(link)`
        a scheduler     `scheduler(net)` returns (links, duration) pairs, which are checked

    `integer` asks for whole slots, and rounds fractional demands up; without it the answer is
    the linear program's airtime. After `time_limit` seconds the best frame so far comes back.
    The same `seed` gives the same frame.

    `conflicts` are pairs of links that may not share a slot although R3 allows it, such as
    `close_beams(net)`. "optimal", "enumerate" and the priority rules take them. A scheduler is
    given them if it is written as `scheduler(net, conflicts=())`, and its frame must keep them.

    >>> from mtrlab.examples import four_node
    >>> solve(four_node())
    <Schedule by optimal: 3 slots in 3 phases, optimal>
    >>> solve(four_node(), "2p")
    <Schedule by 2p: 4 slots in 3 phases, lower bound 3>
    >>> solve(four_node(), lambda link, left: -left.demand[link]).length
    4
    """
    as_network(net)
    if isinstance(method, str) and method.lower() in METHODS:  # the course writes 2P and HWF
        method = method.lower()
    if integer not in (True, False):
        raise MtrError(f"integer must be True or False, not {integer!r}.")
    rivals = as_rivals(net, conflicts)
    task = Task(net, bool(integer), as_seconds(time_limit), as_count(seed, "seed"), rivals)
    return run_task(task, method)


def run_task(task: Task, method: Method = "optimal") -> Schedule:
    """`solve`, for callers that may want to stop it or to watch it."""
    carry_out = solver(method)
    if task.rivals and not (callable(method) or method in TAKE_CONFLICTS):
        raise MtrError(
            f"Method {name_of(method)!r} cannot take conflicts=, as it does not choose its slots "
            f"from the conflict graph. Use {', '.join(map(repr, TAKE_CONFLICTS))} or a method "
            f"of your own."
        )
    phases, bound = carry_out(task)
    if bound is None:
        bound = node_bound(task.net, task.integer)
    return Schedule(tuple(phases), bound.value, bound.certificate, bound.proof, name_of(method))


def solver(method: Method) -> Callable[[Task], Answer]:
    """The function that carries out a method."""
    if is_scheduler(method):
        return partial(run_scheduler, scheduler=method)
    if callable(method):
        return partial(greedy, rule=cast(Rule, method))
    if not isinstance(method, str) or method not in METHODS:
        names = ", ".join(map(repr, METHODS))
        raise MtrError(f"Unknown method {method!r}. Choose from {names}, or pass a function.")
    return METHODS[method]

"""The optimum of a network of any size, for a tab's `solve`. It shows progress, and can be stopped.

A tab that calls `prove` sets `can_stop = True`.
"""

import time
from typing import NamedTuple

from mtrlab import words
from mtrlab.model.network import Network, same_problem
from mtrlab.model.schedule import Schedule
from mtrlab.panels.view import Host
from mtrlab.solvers import run_task
from mtrlab.solvers.task import Progress, Task
from mtrlab.widgets.worker import Job


class Search(NamedTuple):
    """One run of the solver: what it was asked, what it found, and how."""

    net: Network
    integer: bool
    best: Schedule
    history: list[Progress]  # each move of the bounds
    seconds: float


def prove(panel: Host, net: Network, job: Job, integer: bool = True) -> Search:
    """Search for the optimum, unless one of the panel's tabs has just proven it."""
    known = panel.shared.get("proof")
    if isinstance(known, Search) and same_problem(known.net, net) and known.integer == integer:
        return known

    history: list[Progress] = []

    def watch(now: Progress) -> None:
        history.append(now)
        job.report(
            f"The optimum is between {words.number(now.lower)} and {words.slots(now.upper)}."
        )

    started = time.perf_counter()
    best = run_task(Task(net, integer, stop=job.stop, watch=watch))
    search = Search(net, integer, best, history, time.perf_counter() - started)
    if best.is_optimal:
        panel.shared["proof"] = search
    return search

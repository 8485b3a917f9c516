"""Does a frame of this many whole slots exist? HiGHS's branch and bound, over every cut."""

import threading

import numpy as np

from mtrlab.solvers.exact.backtracking import GaveUp
from mtrlab.solvers.exact.columns import add_columns, highs_for
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task

MAX_NODES = 9


def branch(
    links: Links, slots: int, patience: int, task: Task
) -> tuple[np.ndarray, np.ndarray] | None:
    """Cuts and their times, or None if there is provably no such frame."""
    cuts = (np.arange(2**links.n) >> np.arange(links.n)[:, None] & 1).astype(np.int8)
    k = cuts.shape[1]
    every = np.arange(k, dtype=np.int32)
    model = highs_for(links.demand, mip_max_nodes=patience, mip_max_improving_sols=1)
    add_columns(model, links.served_by(cuts))
    model.addRow(0, slots, k, every, np.ones(k))
    model.changeColsIntegrality(k, every, np.ones(k, np.uint8))

    # In a thread of its own, or neither an interrupt nor Cancel would be noticed.
    quit = threading.Event()
    model.cbMipInterrupt.subscribe(lambda event: event.interrupt(quit.is_set()))
    model.setOptionValue("time_limit", task.seconds_left())
    (thread := threading.Thread(target=model.run)).start()
    try:
        while thread.is_alive():
            thread.join(0.02)
            if not task.seconds_left():
                raise GaveUp
    finally:
        quit.set()
    if model.getModelStatus().name == "kInfeasible":
        return None
    if not model.getSolution().value_valid:
        raise GaveUp
    times = np.round(model.getSolution().col_value)
    return cuts[:, times > 0], times[times > 0]

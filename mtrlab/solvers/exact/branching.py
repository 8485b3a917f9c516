"""Step 7: does a frame of this many whole slots exist? HiGHS's branch and bound, over every cut."""

import threading
from typing import TYPE_CHECKING

import numpy as np

from mtrlab.solvers.exact import highs
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import GaveUp, Task
from mtrlab.solvers.tolerances import MOST_TRUSTED_SLOTS

if TYPE_CHECKING:
    from highspy import Highs

MAX_NODES = 9  # the model has a column for each of the 2**nodes cuts
POLL_SECONDS = 0.02  # between looks at the clock while HiGHS runs


def branch(
    links: Links, slots: int, patience: int, task: Task
) -> tuple[np.ndarray, np.ndarray] | None:
    """Cuts and their times, or None if there is provably no such frame.

    Raises GaveUp after trying `patience` branches, or when time is up.
    """
    cuts = _every_cut(links.node_count)
    # Any frame that fits will do, so HiGHS stops at the first that it finds.
    model = highs.covering_model(links.demand, mip_max_nodes=patience, mip_max_improving_sols=1)
    highs.add_columns(model, links.served_by(cuts))
    count = cuts.shape[1]
    columns = np.arange(count, dtype=np.int32)
    model.addRow(0, slots, count, columns, np.ones(count))  # the times add up to at most `slots`
    model.changeColsIntegrality(count, columns, np.ones(count, np.uint8))  # and each is whole

    _run_interruptibly(model, task)
    if model.getModelStatus().name == "kInfeasible" and slots <= MOST_TRUSTED_SLOTS:
        return None
    solution = model.getSolution()
    if not solution.value_valid:
        raise GaveUp
    times = np.round(solution.col_value)
    used = times > 0
    return cuts[:, used], times[used]


def _every_cut(node_count: int) -> np.ndarray:
    """Cut k is the number k in binary: its bit i is the role of node i."""
    numbers = np.arange(2**node_count)
    nodes = np.arange(node_count)[:, None]
    return ((numbers >> nodes) & 1).astype(np.int8)


def _run_interruptibly(model: "Highs", task: Task) -> None:
    """Run HiGHS in a thread of its own, or neither an interrupt nor Cancel would be noticed."""
    abandoned = threading.Event()
    model.cbMipInterrupt.subscribe(lambda event: event.interrupt(abandoned.is_set()))
    model.setOptionValue("time_limit", task.seconds_left())
    thread = highs.SolverThread(target=model.run)
    thread.start()
    try:
        while thread.is_alive():
            thread.join(POLL_SECONDS)
            if not task.seconds_left():
                raise GaveUp
    finally:
        abandoned.set()

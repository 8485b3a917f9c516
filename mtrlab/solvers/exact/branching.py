"""Step 7: does a frame of this many whole slots exist? HiGHS's branch and bound, over every cut."""

import numpy as np

from mtrlab.solvers.exact import highs
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import GaveUp, Task
from mtrlab.solvers.tolerances import MOST_TRUSTED_SLOTS

MAX_NODES = 9  # the model has a column for each of the 2**nodes cuts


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

    if not highs.run_in_whole_numbers(model, task.seconds_left):
        raise GaveUp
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

"""Equation 5 in HiGHS's own terms: a row for each link, and a column for each cut.

Going through cvxpy would be far slower, as the model is solved again after every few columns.
"""

import os
import sys
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from highspy import Highs
    from scipy.sparse import csc_array

# Values of HiGHS's option "simplex_strategy".
DUAL_SIMPLEX = 1
PRIMAL_SIMPLEX = 4

POLL_SECONDS = 0.02  # between looks at the clock while HiGHS runs
PARTING_SECONDS = 0.3  # for HiGHS to notice that it must stop, and to leave its best solution


class SolverThread(threading.Thread):
    """A thread whose work may use HiGHS, directly or through cvxpy."""

    def run(self) -> None:
        """On Windows, a thread that ends while HiGHS still has helpers for it can deadlock."""
        try:
            super().run()
        finally:
            _stop_helpers(wait=False)


def _stop_helpers(wait: bool) -> None:
    """Stop the threads that HiGHS started for this one. A solve on any other thread goes on."""
    if "highspy" in sys.modules:
        import highspy  # this waits, if another thread is still importing it

        highspy.Highs.resetGlobalScheduler(wait)  # despite its name, each thread has its own


# A process that is forked gets none of the helpers, and would wait for them for ever.
if hasattr(os, "register_at_fork"):  # Windows does not fork
    os.register_at_fork(before=lambda: _stop_helpers(wait=True))


def covering_model(demand: np.ndarray, **options: float | str) -> "Highs":
    """A model in which each link needs at least its demand. It has no cuts yet."""
    import highspy  # here, because many networks are solved without it

    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    for name, value in options.items():
        model.setOptionValue(name, value)

    row_count = len(demand)
    no_upper_bounds = np.full(row_count, np.inf)
    # The rows are empty until columns are added.
    starts = np.zeros(row_count, np.int32)
    columns = np.zeros(0, np.int32)
    entries = np.zeros(0)
    model.addRows(row_count, demand, no_upper_bounds, len(entries), starts, columns, entries)
    return model


def add_columns(model: "Highs", Q: "np.ndarray | csc_array") -> None:
    """Give each column of Q a time, which is at least 0 and counts towards the frame's length."""
    count = Q.shape[1]
    costs = np.ones(count)
    lower = np.zeros(count)
    upper = np.full(count, np.inf)
    # HiGHS takes only the 1s of Q: their rows, column after column, and where each column starts.
    columns, rows = Q.T.nonzero()
    starts = np.searchsorted(columns, np.arange(count)).astype(np.int32)
    entries = np.ones(len(rows))
    model.addCols(count, costs, lower, upper, len(entries), starts, rows.astype(np.int32), entries)


def run_in_whole_numbers(model: "Highs", seconds_left: Callable[[], float]) -> bool:
    """Branch and bound, with every time whole. False if HiGHS is too busy to give a result.

    It runs in a thread of its own, or neither Ctrl+C nor Cancel would be noticed.
    """
    count = model.getNumCol()
    model.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8))
    must_stop = threading.Event()
    model.cbMipInterrupt.subscribe(lambda event: event.interrupt(must_stop.is_set()))
    model.setOptionValue("time_limit", seconds_left())
    thread = SolverThread(target=model.run)
    thread.start()
    try:
        while thread.is_alive() and seconds_left():
            thread.join(POLL_SECONDS)
    finally:
        must_stop.set()
    thread.join(PARTING_SECONDS)
    return not thread.is_alive()

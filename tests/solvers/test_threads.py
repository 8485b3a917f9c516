"""A thread stops HiGHS's helpers before it ends. Only Windows would hang if it did not."""

import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest

from mtrlab import Traffic, examples, route, solve
from mtrlab.solvers.exact import highs
from mtrlab.solvers.exact.branching import branch
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.task import Task
from mtrlab.widgets.worker import Worker

NET = examples.fully_connected(4, 1)
WAYS_IN = {
    "cvxpy": lambda: solve(NET, "enumerate"),
    "columns": lambda: solve(examples.ring(5), integer=False),
    "routing": lambda: route(examples.ring(5), Traffic([1], down=4, up=1, capacity=100)),
    "branching": lambda: branch(Links.from_network(NET), 4, 100, Task(NET)),
}


@pytest.fixture
def last_call(monkeypatch):
    """For each thread, the name of its last call to HiGHS."""
    calls = {}

    def spy(name):
        real = getattr(highspy.Highs, name)

        def noted(*arguments):
            calls[threading.current_thread()] = name
            return real(*arguments)

        monkeypatch.setattr(highspy.Highs, name, noted)

    spy("run")
    spy("resetGlobalScheduler")
    return calls


@pytest.mark.parametrize("way", WAYS_IN)
def test_a_panels_threads_end_with_a_reset(way, last_call):
    seen = []

    def work(job):
        WAYS_IN[way]()
        seen.extend(last_call)

    worker = Worker()
    worker.threaded = True
    worker.submit(work)
    worker.wait(120)
    assert seen, "HiGHS was not used"
    assert set(last_call.values()) == {"resetGlobalScheduler"}


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
def test_so_does_a_thread_whose_work_fails(last_call):
    thread = highs.SolverThread(target=lambda: solve(NET, "enumerate").length / 0)
    thread.start()
    thread.join()
    assert last_call[thread] == "resetGlobalScheduler"
    assert set(last_call.values()) == {"resetGlobalScheduler"}


def test_a_reset_spares_a_solve_on_another_thread():
    schedules = []

    def solve_meanwhile(event):
        if not schedules:
            thread = highs.SolverThread(target=lambda: schedules.append(solve(NET, "enumerate")))
            thread.start()
            thread.join()

    def solve_a_triangle():
        model = highs.covering_model(np.ones(3), threads=3, presolve="off")
        highs.add_columns(model, 1 - np.eye(3))
        model.changeColsIntegrality(3, np.arange(3, dtype=np.int32), np.ones(3, np.uint8))
        model.cbMipInterrupt.subscribe(solve_meanwhile)
        model.run()
        assert model.getObjectiveValue() == pytest.approx(2)
        # HiGHS refuses another number of helpers for as long as it still has the first.
        model.setOptionValue("threads", 2)
        assert model.run() == highspy.HighsStatus.kError
        highspy.Highs.resetGlobalScheduler(True)

    with ThreadPoolExecutor(1) as fresh:  # this thread may have helpers from an earlier test
        fresh.submit(solve_a_triangle).result()
    assert [schedule.length for schedule in schedules] == [4]

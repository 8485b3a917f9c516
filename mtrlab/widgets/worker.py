"""Slow work off the kernel's own thread, where it would freeze every widget."""

import contextvars
import threading
from collections.abc import Callable

from IPython import get_ipython


def in_kernel() -> bool:
    return hasattr(get_ipython(), "kernel")


class Job:
    """`outdated`: nobody wants the result. `stop`: finish now, with what there is."""

    def __init__(self) -> None:
        self.outdated = False
        self.stop = threading.Event()


class Worker:
    """Runs one job at a time. A new job outdates the one before it."""

    def __init__(self) -> None:
        self.job = Job()
        self.threaded = in_kernel()  # a script expects the result when the call returns
        self._thread: threading.Thread | None = None

    def submit(self, work: Callable[[Job], None]) -> None:
        self.abandon()
        self.job, before = (job := Job()), self._thread
        if not self.threaded:
            return work(job)

        def run() -> None:
            if before:
                before.join(0.5)  # it has been told to stop, but HiGHS may not be listening
            if not job.outdated:
                work(job)

        # ipykernel 7.0 cannot send from a thread that lacks the caller's context.
        self._thread = threading.Thread(
            target=contextvars.copy_context().run, args=[run], daemon=True
        )
        self._thread.start()

    def abandon(self) -> None:
        self.job.outdated = True
        self.job.stop.set()

    def wait(self, seconds: float) -> None:
        if self._thread:
            self._thread.join(seconds)

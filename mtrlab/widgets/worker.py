"""Slow work off the kernel's own thread, where it would freeze every widget."""

import contextvars
import threading
from collections.abc import Callable

from mtrlab.solvers.exact.highs import SolverThread
from mtrlab.widgets.host.kernel import in_kernel

# Seconds to wait for the job before. It has been told to stop, but HiGHS may not be listening.
HANDOVER = 0.5


class Job:
    """One piece of work. `outdated`: nobody wants it. `stop`: finish now, with what there is."""

    def __init__(self, on_report: Callable[[str], None] | None = None) -> None:
        self.outdated = False
        self.stop = threading.Event()
        self._on_report = on_report

    def report(self, text: str) -> None:
        """Tell the reader how the work is going."""
        if self._on_report and not self.outdated:
            self._on_report(text)


_current_job: contextvars.ContextVar[Job] = contextvars.ContextVar("current_job")


def current_job() -> Job:
    """The job that is calling, for slow code that was not handed one."""
    return _current_job.get(Job())


class Worker:
    """Runs one job at a time. A new job outdates the one before it."""

    def __init__(self, on_report: Callable[[str], None] | None = None) -> None:
        self.job = Job()
        self.threaded = in_kernel()  # a script expects the result when the call returns
        self._on_report = on_report
        self._thread: threading.Thread | None = None

    def submit(self, work: Callable[[Job], None]) -> None:
        """Call `work` with a new job."""
        self.abandon()
        job = Job(self._on_report)
        self.job = job
        # Without the caller's context, what the work prints would go to whichever cell ran last.
        context = contextvars.copy_context()
        context.run(_current_job.set, job)
        if not self.threaded:
            context.run(work, job)
            return
        before = self._thread

        def run() -> None:
            if before:
                before.join(HANDOVER)
            if not job.outdated:
                work(job)

        self._thread = SolverThread(target=context.run, args=[run], daemon=True)
        self._thread.start()

    def abandon(self) -> None:
        """Tell the job that nobody wants its result."""
        self.job.outdated = True
        self.job.stop.set()

    def wait(self, seconds: float) -> None:
        """Wait for the job to end, but no longer than this."""
        if self._thread:
            self._thread.join(seconds)

"""The best frame and the best bound so far."""

from mtrlab.model.bounds import Bound
from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.task import Progress, Task


class Gap:
    """The optimum lies from `bound.value` to `length`. Whoever watches the task hears each move.

    A `source` tells the watcher where the new frame or bound came from.
    """

    def __init__(self, task: Task, bound: Bound, frame: Draft, source: str) -> None:
        self.task = task
        self.bound = bound
        self.frame = frame
        self.length = frame.length
        self._report(source)

    @property
    def is_open(self) -> bool:
        """Whether a shorter frame may still exist, and be of use."""
        if self.task.aim is not None and not reaches(self.task.aim, self.bound.value):
            return False
        return not reaches(self.bound.value, self.length)

    def offer_bound(self, bound: Bound, source: str) -> None:
        """Keep this bound only if it is strictly higher: earlier certificates have fewer links."""
        if bound.value > self.bound.value:
            self.bound = bound
            self._report(source)

    def offer_frame(self, frame: Draft, source: str) -> None:
        """Keep this frame if it is shorter. It must serve every link."""
        if frame.length < self.length:
            self.frame = frame
            self.length = frame.length
            self._report(source)

    def _report(self, source: str) -> None:
        self.task.watch(Progress(self.bound.value, self.length, source))

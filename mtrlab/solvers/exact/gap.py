"""The best frame and the best bound so far."""

from mtrlab.model.bounds import Bound
from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.task import Progress, Task


class Gap:
    def __init__(self, task: Task, bound: Bound, frame: Draft, source: str) -> None:
        self.task, self.bound, self.frame, self.length = task, bound, frame, frame.length
        task.watch(Progress(bound.value, self.length, source))

    @property
    def is_open(self) -> bool:
        return not reaches(self.bound.value, self.length)

    def offer_bound(self, bound: Bound, source: str) -> None:
        # Only a strictly higher one, since the earlier certificates have fewer links.
        if bound.value > self.bound.value:
            self.bound = bound
            self.task.watch(Progress(bound.value, self.length, source))

    def offer_frame(self, frame: Draft, source: str) -> None:
        """The frame must serve every link."""
        if frame.length < self.length:
            self.frame, self.length = frame, frame.length
            self.task.watch(Progress(self.bound.value, self.length, source))

"""Step, scrub or play through a numbered sequence."""

import traitlets

from mtrlab.widgets.base import Control, Handler, script


class Player(Control):
    """`marks` are the steps that the outer buttons jump between, such as the start of a round."""

    _esm = script("player.js")
    index = traitlets.Int(0).tag(sync=True)
    count = traitlets.Int(1).tag(sync=True)
    marks = traitlets.List(traitlets.Int()).tag(sync=True)
    nouns = traitlets.List(traitlets.Unicode()).tag(sync=True)

    def __init__(self, on_gesture: Handler | None, step: str, mark: str = "") -> None:
        super().__init__(on_gesture, nouns=[step, mark])
        self.opens_at = 0

    def move(self, to: int | None = None, by: int = 0, jump: int = 0) -> None:
        """Gestures are relative, so that two quick clicks are two steps."""
        target = (self.index if to is None else to) + by
        if jump > 0:
            target = min((mark for mark in self.marks if mark > target), default=self.count)
        elif jump < 0:
            target = max((mark for mark in self.marks if mark < target), default=0)
        self.index = max(0, min(self.count - 1, target))

    def load(self, count: int, marks: list[int] | None = None, index: int = 0) -> None:
        """Start on a new sequence of `count` steps."""
        with self.hold_sync():
            self.count = max(1, count)
            self.marks = marks or []
            self.move(to=index)
            self.opens_at = self.index

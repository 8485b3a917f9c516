"""Undo and redo."""

from collections import deque

from mtrlab.model.network import Network

MAX_STEPS = 200
MAX_LINKS = 200_000  # over all steps, to keep large networks from filling the memory


class History:
    """The networks that a panel has held, and those that undo has taken back."""

    def __init__(self, net: Network) -> None:
        self.past: deque[Network] = deque(maxlen=MAX_STEPS)
        self.now = net
        self.future: list[Network] = []

    def record(self, net: Network) -> None:
        """Call it after every change, those that `undo` and `redo` asked for included."""
        if net != self.now:
            self.past.append(self.now)
            self.future.clear()
            while len(self.past) > 1 and sum(len(old.links) for old in self.past) > MAX_LINKS:
                self.past.popleft()
        self.now = net

    def undo(self) -> Network:
        """The network before this one, or this one if it is the first."""
        if self.past:
            self.future.append(self.now)
            self.now = self.past.pop()
        return self.now

    def redo(self) -> Network:
        """The network that `undo` last left, or this one if there is none."""
        if self.future:
            self.past.append(self.now)
            self.now = self.future.pop()
        return self.now

"""Undo and redo."""

from collections import deque

from mtrlab.model.network import Network

MAX_STEPS, MAX_LINKS = 200, 200_000  # the second keeps large networks from filling the memory


class History:
    def __init__(self, net: Network) -> None:
        self.past, self.now, self.future = deque[Network](maxlen=MAX_STEPS), net, list[Network]()

    def record(self, net: Network) -> None:
        """Call it after every change, those that `undo` and `redo` asked for included."""
        if net != self.now:
            self.past.append(self.now)
            self.future.clear()
            while len(self.past) > 1 and sum(len(x.links) for x in self.past) > MAX_LINKS:
                self.past.popleft()
        self.now = net

    def undo(self) -> Network:
        if self.past:
            self.future.append(self.now)
            self.now = self.past.pop()
        return self.now

    def redo(self) -> Network:
        if self.future:
            self.past.append(self.now)
            self.now = self.future.pop()
        return self.now

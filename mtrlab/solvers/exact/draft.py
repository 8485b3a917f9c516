"""A frame of fixed length that may not serve every link yet.

Time is cut into pieces, and `sends[node, piece]` says whether the node sends. A link is active
wherever its tail sends and its head does not, so R3 holds by construction. With small demands a
piece is one slot; with large ones it is many, so the work does not grow with the demands.
"""

from dataclasses import dataclass

import numpy as np

from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.exact.links import Links

MAX_PIECES = 200  # beyond this none is split


@dataclass
class Draft:
    links: Links
    sends: np.ndarray  # nodes by pieces
    durations: np.ndarray
    stock: np.ndarray  # cuts to take further pieces from
    unit: float  # the longest that a new piece may be

    @classmethod
    def of(cls, links: Links, cuts: np.ndarray, durations: np.ndarray, unit: float) -> "Draft":
        stock = cuts.repeat((durations / unit).round().astype(int), axis=1)
        return cls(links, cuts, durations, stock, unit)

    def emptied(self) -> "Draft":
        return Draft(self.links, self.sends[:, :0], self.durations[:0], self.stock, self.unit)

    @property
    def length(self) -> float:
        return tidy(float(self.durations.sum()))

    def shortfall(self) -> np.ndarray:
        """What each link still needs; negative where it has time to spare."""
        return self.links.demand - np.einsum(
            "ij,j->i", self.links.served_by(self.sends), self.durations
        )

    def grow_to(self, length: float) -> None:
        whole, rest = divmod(max(0, length - self.length), self.unit)
        extra = [self.unit] * int(whole) + [rest] * (rest > 0)
        columns = (len(self.durations) + np.arange(len(extra))) % self.stock.shape[1]
        self.sends = np.concatenate([self.sends, self.stock[:, columns]], axis=1)
        self.durations = np.concatenate([self.durations, extra])

    def refine(self, integer: bool) -> None:
        """Halve the pieces, so that the search can make finer moves."""
        halves = self.durations // 2 if integer else self.durations / 2
        if len(halves) < MAX_PIECES:
            self.sends = np.concatenate([self.sends, self.sends[:, halves > 0]], axis=1)
            self.durations = np.concatenate([self.durations - halves, halves[halves > 0]])

    def graft(self, nodes: np.ndarray, cuts: np.ndarray, times: np.ndarray) -> None:
        """Make these nodes follow another frame, changing them little and other nodes not at all.

        Each cut goes to the pieces that resemble it most, and a piece is split where a cut ends.
        """
        room, times, crumb = self.durations.copy(), times.copy(), 1e-14 * self.length
        now = self.sends[nodes].astype(float)
        distance = now.T @ (1 - cuts) + (1 - now.T) @ cuts
        placed = []
        for flat in np.argsort(distance, axis=None, kind="stable").tolist():
            piece, cut = divmod(flat, len(times))
            if room[piece] > crumb and times[cut] > crumb:
                placed.append((piece, cut, time := min(room[piece], times[cut])))
                room[piece] -= time
                times[cut] -= time
        if placed:
            pieces, used, lengths = map(list, zip(*placed, strict=True))
            grafted, spare = self.sends[:, pieces], room > crumb
            grafted[nodes] = cuts[:, used]
            self.sends = np.concatenate([grafted, self.sends[:, spare]], axis=1)
            self.durations = np.concatenate([lengths, room[spare]])

    def phases(self) -> list[Phase]:
        """The pieces as phases, with each merged into another wherever no link then falls short."""
        served, time = self.links.served_by(self.sends).T.copy(), self.durations.copy()
        spare = -self.shortfall()
        for k in np.argsort(time, kind="stable").tolist():
            needed = (served[k] & (spare < time[k])).nonzero()[0]
            hosts = served[:, needed].all(axis=1) & (time > 0)
            hosts[k] = False
            if hosts.any():
                host = np.argmax(hosts * time)
                spare += time[k] * served[host] - time[k] * served[k]
                time[host], time[k] = time[host] + time[k], 0
        names = np.fromiter(self.links.names, object, len(self.links.names))
        return [  # a frozenset copied from a set gets a smaller table than one that grew
            Phase(frozenset({*names[served[k]].tolist()}), tidy(float(time[k])))
            for k in time.nonzero()[0]
        ]

"""A frame of fixed length that may not serve every link yet.

Time is divided into pieces, and `sends[node, piece]` says whether the node sends. A link is active
wherever its tail sends and its head does not, so R3 holds by construction. With small demands a
piece is one slot; with large ones it is many, so the work does not grow with the demands.
"""

from dataclasses import dataclass, replace

import numpy as np

from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.exact.links import Links
from mtrlab.solvers.exact.tolerances import ROUNDING_SHORTFALL, SLIVER_OF_FRAME

MAX_PIECES = 200  # a draft with this many is not halved, since every flip looks at every piece


@dataclass
class Draft:
    """A cut and a duration for each piece of a frame."""

    links: Links
    sends: np.ndarray  # [node, piece]
    durations: np.ndarray  # [piece]
    first_frame_cuts: np.ndarray  # one for each unit of that frame; new pieces start as these
    unit: float  # the longest that a new piece may be

    @property
    def length(self) -> float:
        """The time that all the pieces take."""
        return tidy(float(self.durations.sum()))

    def airtime(self) -> np.ndarray:
        """The time that each link gets."""
        # This is Q @ durations, which would first copy all of Q into floating point.
        airtime: np.ndarray = np.einsum("ij,j->i", self.links.served_by(self.sends), self.durations)
        return airtime

    def shortfall(self) -> np.ndarray:
        """What each link still needs; negative where it has time to spare."""
        return self.links.demand - self.airtime()

    def emptied(self) -> "Draft":
        """A draft for the same links with no pieces yet."""
        return replace(self, sends=self.sends[:, :0], durations=self.durations[:0])

    def grow_to(self, length: float) -> None:
        """Add pieces until the draft is this long, copying the first frame's cuts in turn."""
        whole_units, rest = divmod(max(0, length - self.length), self.unit)
        new_durations = [self.unit] * int(whole_units)
        if rest > 0:
            new_durations.append(rest)
        new_pieces = len(self.durations) + np.arange(len(new_durations))
        new_cuts = self.first_frame_cuts[:, new_pieces % self.first_frame_cuts.shape[1]]
        self.sends = np.concatenate([self.sends, new_cuts], axis=1)
        self.durations = np.concatenate([self.durations, new_durations])

    def halve_pieces(self, integer: bool) -> None:
        """Split each piece that can be split, so that the search can make finer moves."""
        if len(self.durations) >= MAX_PIECES:
            return
        halves = self.durations // 2 if integer else self.durations / 2
        is_split = halves > 0
        self.sends = np.concatenate([self.sends, self.sends[:, is_split]], axis=1)
        self.durations = np.concatenate([self.durations - halves, halves[is_split]])

    def split(self, piece: int, duration: float) -> None:
        """Make a new piece of this much of an old one."""
        self.sends = np.concatenate([self.sends, self.sends[:, [piece]]], axis=1)
        self.durations = np.append(self.durations, duration)
        self.durations[piece] -= duration

    def graft(self, core: np.ndarray, cuts: np.ndarray, times: np.ndarray) -> None:
        """Make the core's nodes follow another frame, changing them little and others not at all.

        Each cut goes to the pieces that resemble it most, and a piece is split where a cut ends.
        """
        sliver = SLIVER_OF_FRAME * self.length
        room = self.durations.copy()  # [piece]: the time that no cut has taken yet
        unplaced = times.copy()  # [cut]: the time that is in no piece yet
        placements = []
        for pair in _most_alike_first(self.sends[core], cuts):
            piece, cut = divmod(pair, len(times))
            if room[piece] > sliver and unplaced[cut] > sliver:
                duration = min(room[piece], unplaced[cut])
                placements.append((piece, cut, duration))
                room[piece] -= duration
                unplaced[cut] -= duration
        if not placements:
            return

        pieces, placed_cuts, durations = map(list, zip(*placements, strict=True))
        grafted = self.sends[:, pieces]
        grafted[core] = cuts[:, placed_cuts]
        has_room = room > sliver
        self.sends = np.concatenate([grafted, self.sends[:, has_room]], axis=1)
        self.durations = np.concatenate([durations, room[has_room]])


def _most_alike_first(sends: np.ndarray, cuts: np.ndarray) -> list[int]:
    """Every pair of a piece and a cut, numbered row by row, by how many nodes' roles differ."""
    roles = sends.astype(float).T  # [piece, node]
    differences = roles @ (1 - cuts) + (1 - roles) @ cuts  # [piece, cut]
    return np.argsort(differences, axis=None, kind="stable").tolist()


def merged_phases(draft: Draft) -> list[Phase]:
    """The pieces as phases, with each merged into another wherever no link then falls short."""
    served = draft.links.served_by(draft.sends).T.copy()  # [piece, link]
    durations = _merged_durations(draft, served)
    return [
        Phase(draft.links.matching(served[piece]), tidy(float(durations[piece])))
        for piece in durations.nonzero()[0]
    ]


def _merged_durations(draft: Draft, served: np.ndarray) -> np.ndarray:
    """Shortest first, each piece gives its time to the longest one that can stand in for it."""
    durations = draft.durations.copy()
    airtime = draft.airtime()
    needed = draft.links.demand
    if (durations % 1).any():  # then the sums below are rounded, by more than a tiny demand
        needed = np.maximum(
            needed, needed * (1 - ROUNDING_SHORTFALL) + SLIVER_OF_FRAME * draft.length
        )
    for piece in np.argsort(durations, kind="stable").tolist():
        duration = durations[piece]
        dependent_links = (served[piece] & (airtime - duration < needed)).nonzero()[0]
        can_stand_in = served[:, dependent_links].all(axis=1) & (durations > 0)
        can_stand_in[piece] = False
        if can_stand_in.any():
            host = np.argmax(can_stand_in * durations)
            airtime += duration * served[host] - duration * served[piece]
            durations[host] += duration
            durations[piece] = 0
    return durations

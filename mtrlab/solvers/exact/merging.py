"""From a draft that serves every link to a frame with few phases."""

import numpy as np

from mtrlab.model.rounding import tidy
from mtrlab.model.schedule import Phase
from mtrlab.solvers.exact.draft import Draft


def merged_phases(draft: Draft) -> list[Phase]:
    """The pieces as phases, with each merged into another wherever no link then falls short."""
    served = draft.links.served_by(draft.sends).T.copy()  # [piece, link]
    durations = _merged_durations(draft, served)
    names = np.fromiter(draft.links.names, object, len(draft.links.names))
    phases = []
    for piece in durations.nonzero()[0]:
        # A frozenset copied from a set takes less memory than one that grew link by link.
        matching = frozenset(set(names[served[piece]].tolist()))
        phases.append(Phase(matching, tidy(float(durations[piece]))))
    return phases


def _merged_durations(draft: Draft, served: np.ndarray) -> np.ndarray:
    """Shortest first, each piece gives its time to the longest one that can stand in for it."""
    durations = draft.durations.copy()
    spare = -draft.shortfall()
    for piece in np.argsort(durations, kind="stable").tolist():
        duration = durations[piece]
        dependent_links = (served[piece] & (spare < duration)).nonzero()[0]
        can_stand_in = served[:, dependent_links].all(axis=1) & (durations > 0)
        can_stand_in[piece] = False
        if can_stand_in.any():
            host = np.argmax(can_stand_in * durations)
            spare += duration * served[host] - duration * served[piece]
            durations[host] += duration
            durations[piece] = 0
    return durations

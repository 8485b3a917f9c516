"""Checks a frame against the rules and the demands. It shares no code with the solvers."""

import math
from collections import defaultdict

from mtrlab import words
from mtrlab.model.elements import Link, by_label
from mtrlab.model.interference import Conflicts, as_rivals, pairs_among
from mtrlab.model.network import Network, as_network
from mtrlab.model.rounding import reaches, tidy
from mtrlab.model.rules import clashes
from mtrlab.model.schedule import Frame, as_phases
from mtrlab.validation import is_number


def violations(net: Network, phases: Frame, *, conflicts: Conflicts = ()) -> list[str]:
    """Why these phases are not a schedule for the network, in words. Empty if they are one.

    `phases` is a Schedule, or a list of (links, duration) pairs. `conflicts` are pairs of links
    that may not share a phase although R3 allows it.

    >>> violations(Network({(1, 2): 2, (2, 3): 1}), [({(1, 2), (2, 3)}, 1)])
    ['Phase 1 breaks R3: node 2 both sends and receives.', 'Link (1, 2) needs 2 slots but gets 1.']
    """
    demands = as_network(net).demands
    rivals = as_rivals(net, conflicts)
    found = []
    served: dict[Link, float] = defaultdict(int)
    for k, (links, duration) in enumerate(as_phases(phases), 1):
        for link in sorted(links - demands.keys(), key=repr):
            found.append(f"Phase {k} uses link {link!r}, which is not in the network.")
        for node in sorted(clashes(links), key=by_label):
            found.append(f"Phase {k} breaks R3: node {node!r} both sends and receives.")
        for a, b in pairs_among(sorted(links & rivals.keys(), key=repr), rivals):
            found.append(f"Phase {k} has both {a!r} and {b!r}, which conflict.")
        if not is_number(duration) or not 0 <= duration < math.inf:
            found.append(f"Phase {k} lasts {duration!r}; a duration is a number, 0 or more.")
            continue
        for link in links:
            served[link] += tidy(duration)
    for link, demand in demands.items():
        if not reaches(served[link], demand):
            gets = words.number(served[link])
            found.append(f"Link {link!r} needs {words.slots(demand)} but gets {gets}.")
    return found

"""Sentences about a whole frame: what is wrong with it, and what happens as it plays."""

import math
from collections import defaultdict
from collections.abc import Sequence

from mtrlab import words
from mtrlab.model.elements import Link, by_label
from mtrlab.model.network import Network, as_network
from mtrlab.model.playback import Moment, demand_left
from mtrlab.model.rounding import reaches
from mtrlab.model.rules import clashes
from mtrlab.model.schedule import Frame, Phase, as_phases, length
from mtrlab.text import naming
from mtrlab.text.sentence import Sentence
from mtrlab.validation import is_number


def violations(net: Network, phases: Frame) -> list[str]:
    """Why these phases are not a schedule for the network, in words. Empty if they are one.

    `phases` is a Schedule, or a list of (links, duration) pairs.

    >>> violations(Network({(1, 2): 2, (2, 3): 1}), [({(1, 2), (2, 3)}, 1)])
    ['Phase 1 breaks R3: node 2 both sends and receives.', 'Link (1, 2) needs 2 slots but gets 1.']
    """
    demands = as_network(net).demands
    found = []
    served: dict[Link, float] = defaultdict(int)
    for k, (links, duration) in enumerate(as_phases(phases), 1):
        for link in sorted(links - demands.keys(), key=repr):
            found.append(f"Phase {k} uses link {link!r}, which is not in the network.")
        for node in sorted(clashes(links), key=by_label):
            found.append(f"Phase {k} breaks R3: node {node!r} both sends and receives.")
        if not is_number(duration) or not 0 <= duration < math.inf:
            found.append(f"Phase {k} lasts {duration!r}; a duration is a number, 0 or more.")
            continue
        for link in links:
            served[link] += duration
    for link, demand in demands.items():
        if not reaches(served[link], demand):
            gets = words.number(served[link])
            found.append(f"Link {link!r} needs {words.slots(demand)} but gets {gets}.")
    return found


def held_links(net: Network, phases: Sequence[Phase], now: Moment) -> set[Link]:
    """The links that are on the air in this moment with nothing left to send."""
    before = demand_left(net, phases, now.start)
    return {link for link in now.links if not before[link]}


def narrate(net: Network, phases: Sequence[Phase], now: Moment) -> Sentence:
    """What happens in this moment of the frame."""
    if not now.links:
        return Sentence("The frame is empty.", "No link has any demand.")
    if isinstance(now.end, int) and now.end - now.start == 1:
        when = f"Slot {words.number(now.end)}"
    else:
        when = f"Time {words.number(now.start)} to {words.number(now.end)}"

    held = held_links(net, phases, now)
    text = f"Sending: {naming.link_list(net, now.links - held)}."
    if held:
        text += f" On the air with nothing to send: {naming.link_list(net, held)}."

    waiting = [link for link, left in demand_left(net, phases, now.end).items() if left]
    if waiting:
        text += f" {words.counted(len(waiting), 'link')} still to finish."
    else:
        text += " All served."
    return Sentence(f"{when} of {words.number(length(phases))}.", text)

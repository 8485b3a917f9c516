"""Sentences about what happens as a frame plays."""

from collections.abc import Sequence

from mtrlab import words
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.playback import Moment, demand_left
from mtrlab.model.schedule import Phase, length
from mtrlab.text import naming
from mtrlab.text.sentence import Sentence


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

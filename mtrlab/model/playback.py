"""A frame cut into the moments that a player steps through."""

from collections.abc import Sequence
from typing import NamedTuple

from mtrlab.model import words
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, length, reaches, tidy
from mtrlab.model.values import Link, Matching

MAX_SLOTS = 100  # a longer frame, or one with fractions, goes phase by phase


class Moment(NamedTuple):
    links: Matching
    start: float
    end: float


def moments(phases: Sequence[Phase]) -> list[Moment]:
    by_slot = length(phases) <= MAX_SLOTS and all(isinstance(p.duration, int) for p in phases)
    found, start = list[Moment](), 0.0
    for links, duration in phases:
        for step in [1] * int(duration) if by_slot else [duration]:
            found.append(Moment(links, start, start := tidy(start + step)))
    return found or [Moment(frozenset(), 0, 0)]


def demand_left(net: Network, phases: Sequence[Phase], time: float) -> dict[Link, float]:
    left = dict(net.demands)
    for links, duration in phases:
        step = min(duration, time)
        for link in links:
            left[link] = 0 if reaches(step, left[link]) else tidy(left[link] - step)
        if (time := time - step) <= 0:
            break
    return left


def narrate(net: Network, phases: Sequence[Phase], now: Moment) -> tuple[str, str]:
    """A headline and a sentence on what happens in this moment."""
    if not now.links:
        return "The frame is empty.", "No link has any demand."
    before, after = (demand_left(net, phases, time) for time in (now.start, now.end))
    busy = {link for link in now.links if before[link]}
    start, end = words.number(now.start), words.number(now.end)
    one_slot = isinstance(now.end, int) and now.end - now.start == 1
    when = f"Slot {end}" if one_slot else f"Time {start} to {end}"
    text = f"Sending: {words.link_list(net, busy)}."
    if now.links - busy:
        text += f" On the air with nothing to send: {words.link_list(net, now.links - busy)}."
    waiting = sum(map(bool, after.values()))
    text += f" {words.counted(waiting, 'link')} still to finish." if waiting else " All served."
    return f"{when} of {words.number(length(phases))}.", text

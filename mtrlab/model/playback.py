"""How a frame unfolds in time: the moments that a player shows, and when each link is busy."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network
from mtrlab.model.rounding import reaches, remainder, tidy
from mtrlab.model.schedule import Phase, length

MAX_SLOTS = 100  # a longer frame, or one with fractions, goes phase by phase


class Moment(NamedTuple):
    """One step of a player: these links are on from `start` to `end`."""

    links: Matching
    start: float
    end: float


class Turn(NamedTuple):
    """A link's share of one phase: it carries traffic until `done`, then idles until `end`."""

    link: Link
    start: float
    done: float
    end: float


def moments(phases: Sequence[Phase]) -> list[Moment]:
    """The frame slot by slot, where that is few enough steps. An empty frame has one moment."""
    is_whole = all(isinstance(phase.duration, int) for phase in phases)
    if is_whole and length(phases) <= MAX_SLOTS:
        phases = [Phase(links, 1) for links, duration in phases for _ in range(int(duration))]
    found = []
    start = 0.0
    for links, duration in phases:
        end = tidy(start + duration)
        found.append(Moment(links, start, end))
        start = end
    return found or [Moment(frozenset(), 0, 0)]


def demand_left(net: Network, phases: Sequence[Phase], time: float) -> dict[Link, float]:
    """What each link still needs once the frame has run for this long."""
    left = dict(net.demands)
    for links, duration in phases:
        for link in links:
            left[link] = tidy(remainder(left[link], min(duration, time)))
        time -= duration
        if time <= 0:
            break
    return left


def turns(net: Network, phases: Iterable[Phase]) -> Iterator[Turn]:
    """Each link's turn in each phase that has it, in order of time."""
    left = dict(net.demands)
    start = 0.0
    for links, duration in phases:
        for link in net.links:
            if link in links:
                busy = duration if reaches(left[link], duration) else left[link]
                left[link] = remainder(left[link], busy)
                yield Turn(link, start, start + busy, start + duration)
        start += duration


def idle_airtime(net: Network, phases: Iterable[Phase]) -> float:
    """The time for which links hold the air with nothing left to send, summed over links."""
    return tidy(sum(turn.end - turn.done for turn in turns(net, phases)))


def unserved(net: Network, slots: Sequence[Matching]) -> dict[Link, float]:
    """What each link still needs after these slots."""
    return {
        link: max(0, demand - sum(link in slot for slot in slots))
        for link, demand in net.demands.items()
    }


def without_idling(net: Network, phases: Sequence[Phase]) -> list[Phase]:
    """The same frame, with each link switched off as soon as it has nothing left to send.

    >>> without_idling(Network({(1, 2): 3, (1, 3): 1}), [Phase(frozenset({(1, 2), (1, 3)}), 3)])
    [Phase(links={(1, 2), (1, 3)}, duration=1), Phase(links={(1, 2)}, duration=2)]
    """
    all_turns = list(turns(net, phases))
    times = {time for turn in all_turns for time in (turn.start, turn.done, turn.end)}
    busy = []
    for start, end in pairwise(sorted(times)):
        links = frozenset(turn.link for turn in all_turns if turn.start <= start < turn.done)
        busy.append(Phase(links, tidy(end - start)))
    return busy


def busy_slots(net: Network, phases: Sequence[Phase]) -> list[Matching]:
    """A frame of whole slots, slot by slot, without the links that would only idle."""
    return [links for links, slots in without_idling(net, phases) for _ in range(int(slots))]

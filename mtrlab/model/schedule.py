"""A frame as a list of phases, and the check that it does its job."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from mtrlab.model.bounds import Certificate
from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network, as_network
from mtrlab.model.rules import by_label, clashes
from mtrlab.model.values import Link, Matching, as_link, is_number
from mtrlab.model.words import counted, number, slots

TOLERANCE = 1e-9  # relative; fractional airtimes are floats, whole slots are compared exactly


class Phase(NamedTuple):
    """One matching, held for `duration` slots."""

    links: Matching
    duration: float

    def __repr__(self) -> str:
        links = sorted(self.links, key=lambda link: [by_label(end) for end in link])
        return f"Phase(links={{{', '.join(map(repr, links))}}}, duration={self.duration!r})"


@dataclass(frozen=True, repr=False)
class Schedule:
    """A frame, with what is proven about the shortest possible one.

    `lower_bound` is about the MTR optimum, whichever method made the frame. `proof` names the
    argument for it: "prices" when `certificate` alone gives it.
    """

    phases: tuple[Phase, ...]
    lower_bound: float
    certificate: Certificate
    proof: str
    method: str

    @property
    def length(self) -> float:
        return length(self.phases)

    @property
    def is_optimal(self) -> bool:
        """True only when the frame meets a proven lower bound."""
        return reaches(self.lower_bound, self.length)

    def __repr__(self) -> str:
        verdict = "optimal" if self.is_optimal else f"lower bound {number(self.lower_bound)}"
        phases = counted(len(self.phases), "phase")
        return f"<Schedule by {self.method}: {slots(self.length)} in {phases}, {verdict}>"


def length(phases: Iterable[Phase]) -> float:
    return tidy(sum(phase.duration for phase in phases))


def cost_penalty(length: float, optimum: float) -> float:
    """Equation 6, in per cent."""
    return 100 * (length - optimum) / optimum if optimum else 0.0


def tidy(time: float) -> float:
    """An int where floating point has only just missed one."""
    return round(time) if math.isclose(time, round(time), rel_tol=1e-13) else float(time)


def reaches(have: float, need: float) -> bool:
    if isinstance(have, int) and isinstance(need, int):
        return have >= need
    return have >= need * (1 - TOLERANCE)


def as_phases(frame: Any) -> list[Phase]:
    """A Schedule, or (links, duration) pairs, as phases."""
    items = frame.phases if isinstance(frame, Schedule) else frame
    if not isinstance(items, Iterable):
        raise MtrError(f"phases must be a list of (links, duration) pairs, not {items!r}.")
    phases = []
    for k, item in enumerate(items, 1):
        try:
            links, duration = (item.links, item.duration) if hasattr(item, "links") else item
            phases.append(Phase(frozenset(map(as_link, links)), duration))
        except (TypeError, ValueError):
            raise MtrError(f"Phase {k} must be a pair (links, duration), not {item!r}.") from None
    return phases


def violations(net: Network, phases: Any) -> list[str]:
    """Why these phases are not a schedule for the network, in words. Empty if they are one.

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
            found.append(f"Link {link!r} needs {slots(demand)} but gets {number(served[link])}.")
    return found


class Turn(NamedTuple):
    """A link's share of one phase: it carries traffic until `done`, then idles until `end`."""

    link: Link
    start: float
    done: float
    end: float


def turns(net: Network, phases: Iterable[Phase]) -> Iterator[Turn]:
    left, start = dict(net.demands), 0.0
    for links, duration in phases:
        for link in filter(links.__contains__, net.links):
            busy = duration if reaches(left[link], duration) else left[link]
            left[link] = 0 if reaches(busy, left[link]) else left[link] - busy
            yield Turn(link, start, start + busy, start + duration)
        start += duration


def idle_airtime(net: Network, phases: Iterable[Phase]) -> float:
    """The time for which links hold the air with nothing left to send, summed over links."""
    return tidy(sum(turn.end - turn.done for turn in turns(net, phases)))

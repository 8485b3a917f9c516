"""Where a greedy rule goes wrong: the first round after which the optimum is out of reach."""

import math
import threading
from collections.abc import Sequence
from typing import NamedTuple

from mtrlab.model.bounds import Certificate
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.model.schedule import Phase, Schedule, length
from mtrlab.solvers import run_task
from mtrlab.solvers.task import Task

TIME_LIMIT = 5  # seconds, for all the rounds together


class WrongRound(NamedTuple):
    """A round that shortens what is left to do by less than the time that it takes."""

    number: int  # from 1
    phase: Phase
    start: float  # the time that the earlier rounds took
    left_before: Network  # with the demand left as the round starts
    left_after: Network
    optimum_before: float  # the shortest frame for `left_before`
    optimum_after: float  # the shortest frame for `left_after`
    certificate: Certificate  # the prices on `left_after`

    @property
    def bottleneck(self) -> list[Link]:
        """The links that force the length of what is left after the round."""
        demands = self.left_after.demands
        return [link for link in demands if demands[link] and link in self.certificate.prices]

    @property
    def waiting(self) -> list[Link]:
        """The bottleneck links that the round does not serve."""
        return [link for link in self.bottleneck if link not in self.phase.links]

    @property
    def prices_prove_it(self) -> bool:
        """Whole slots can need more than any prices prove. No set of links is then to blame."""
        return math.ceil(self.certificate.value(self.left_after)) == self.optimum_after

    @property
    def slots_lost(self) -> float:
        """By how much the round lengthens the best frame that is still possible."""
        return self.phase.duration + self.optimum_after - self.optimum_before


def first_wrong_round(
    net: Network,
    phases: Sequence[Phase],
    time_limit: float = TIME_LIMIT,
    stop: threading.Event | None = None,
) -> WrongRound | None:
    """The first round after which the time used, plus the optimum of the rest, passes the optimum.

    The frame is in whole slots. The answer is None if the frame is optimal, or if an optimum
    could not be proven before `time_limit` seconds had passed or `stop` was set.

    >>> from mtrlab import examples, solve
    >>> net = examples.hwf_loses()
    >>> first_wrong_round(net, solve(net, "hwf").phases).slots_lost > 0
    True
    >>> first_wrong_round(net, solve(net, "mdf").phases) is None
    True
    """
    clock = Task(net, time_limit=time_limit, stop=stop or threading.Event())

    def shortest_frame(left: Network) -> Schedule:
        return run_task(Task(left, time_limit=clock.seconds_left(), stop=clock.stop))

    left_before = clock.net
    before = shortest_frame(left_before)
    if not before.is_optimal or length(phases) <= before.length:
        return None
    for number, phase in enumerate(phases, 1):
        left_after = _after(left_before, phase)
        after = shortest_frame(left_after)
        if not after.is_optimal:
            return None
        if phase.duration + after.length > before.length:
            return WrongRound(
                number=number,
                phase=phase,
                start=length(phases[: number - 1]),
                left_before=left_before,
                left_after=left_after,
                optimum_before=before.length,
                optimum_after=after.length,
                certificate=after.certificate,
            )
        left_before = left_after
        before = after
    return None


def _after(net: Network, phase: Phase) -> Network:
    """The network with the demand that this phase leaves."""
    left = {link: max(0, net.demands[link] - phase.duration) for link in phase.links}
    return net.with_demands(left)

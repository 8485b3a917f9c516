"""Routes for some traffic, the frame that carries them, and what is proven about the two."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from mtrlab import words
from mtrlab.model.bounds import Certificate
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.model.rounding import reaches, tidy
from mtrlab.model.schedule import Schedule
from mtrlab.model.traffic import Route
from mtrlab.validation import as_count

Nodes = tuple[Node, ...]


@dataclass(frozen=True, repr=False)
class Plan:
    """What `route` returns. Times are *airtimes*: seconds on the air for each second of traffic.

    `loads` has every link's Mbit/s, and `schedule` gives each link its load over its capacity.
    No routes at all need less airtime than `lower_bound`, whichever `method` chose these, and
    `certificate` proves it. `left_out` has the houses that lack a path from or to a gateway.

    >>> import mtrlab
    >>> traffic = mtrlab.Traffic(gateways=[1], down=20, capacity=100)
    >>> plan = mtrlab.route(mtrlab.examples.linear(3), traffic)
    >>> plan.routes
    (Route(path=(1, 2), rate=20), Route(path=(1, 2, 3), rate=20))
    >>> plan.loads[1, 2], round(plan.schedule.length, 3), round(plan.headroom, 3)
    (40, 0.6, 1.667)
    """

    routes: tuple[Route, ...]
    loads: Mapping[Link, float]
    schedule: Schedule
    lower_bound: float
    certificate: Certificate
    method: str
    left_out: tuple[Node, ...]
    _airtimes: Network = field(compare=False)  # each link's demand is its load over its capacity
    _without_path: tuple[Nodes, Nodes] = field(default=((), ()), compare=False)  # down, and up

    @property
    def headroom(self) -> float:
        """The factor by which all the traffic can grow. Below 1, it does not fit."""
        if not self.schedule.length:
            return math.inf
        return tidy(1 / self.schedule.length)

    @property
    def is_optimal(self) -> bool:
        """True only when it is proven that no routes and no frame need less airtime."""
        return reaches(self.lower_bound, self.schedule.length)

    def network(self, slots: int = 20) -> Network:
        """The network with whole demands, whose shortest frame has about this many slots.

        A link that carries anything gets at least one slot.

        >>> import mtrlab
        >>> traffic = mtrlab.Traffic(gateways=[1], down=20, capacity=100)
        >>> dict(mtrlab.route(mtrlab.examples.linear(3), traffic).network(slots=6).demands)
        {(1, 2): 4, (2, 1): 0, (2, 3): 2, (3, 2): 0}
        """
        slots = as_count(slots, "slots", least=1)
        demands = {
            link: max(1, round(slots * airtime / self.schedule.length))
            for link, airtime in self._airtimes.demands.items()
            if airtime
        }
        return self._airtimes.with_demands(demands)

    def __repr__(self) -> str:
        verdict = "optimal" if self.is_optimal else f"lower bound {words.number(self.lower_bound)}"
        airtime = words.number(self.schedule.length)
        routes = words.counted(len(self.routes), "route")
        return f"<Plan by {self.method}: airtime {airtime} on {routes}, {verdict}>"


def is_settled(plan: Plan) -> bool:
    """Is it proven that the plan's method cannot do better? The fewest hops fix the routes."""
    return plan.is_optimal or (plan.method == "hops" and plan.schedule.is_optimal)


def bottleneck_of(plan: Plan) -> list[Link]:
    """The links that hold back these routes. With a proof, they hold back all routes."""
    if plan.is_optimal:
        return list(plan.certificate.prices)
    return list(plan.schedule.certificate.prices) if is_settled(plan) else []

"""Where one pair of radios that are twice as fast would help most."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from mtrlab.model.elements import Link, reverse
from mtrlab.model.network import Network, as_network
from mtrlab.model.plan import Plan, bottleneck_of, is_settled
from mtrlab.model.traffic import MOST_RATE, Traffic, capacities
from mtrlab.solvers.routing import route, run_routing
from mtrlab.solvers.task import Task
from mtrlab.validation import as_seconds

GAIN_DECIMALS = 8  # a plan is proven only to one part in 10⁹


class Upgrade(NamedTuple):
    """The plan once a link is twice as fast both ways. A `gain` of 0.5 is 50% more for everyone."""

    link: Link
    plan: Plan
    gain: float


class Ranking(NamedTuple):
    """The upgrades, from the best down. `untried` links were left when the search was stopped."""

    upgrades: list[Upgrade]
    untried: int

    @property
    def is_proven(self) -> bool:
        """Is it proven that no link gains more than this list says?"""
        plans = [upgrade.plan for upgrade in self.upgrades]
        return bool(plans) and not self.untried and all(map(is_settled, plans))


def rank_upgrades(
    net: Network, traffic: Traffic, method: str = "optimal", time_limit: float = 30
) -> list[Upgrade]:
    """What doubling each link of the bottleneck gains, best first. No other link gains anything.

    The arguments are those of `route`, and `time_limit` is for each plan.

    >>> from mtrlab.examples import linear
    >>> upgrades = rank_upgrades(linear(3), Traffic([1], down=4, capacity=100))
    >>> [(upgrade.link, upgrade.gain) for upgrade in upgrades]
    [((1, 2), 0.5), ((2, 3), 0.2)]
    """
    plan = route(net, traffic, method, time_limit)
    task = Task(as_network(net), integer=False, time_limit=as_seconds(time_limit))
    return try_upgrades(task, traffic, plan).upgrades


def try_upgrades(
    task: Task,
    traffic: Traffic,
    plan: Plan,
    report: Callable[[int, int], None] = lambda done, total: None,
) -> Ranking:
    """`rank_upgrades`, for callers that have the plan and may want to stop or watch the work.

    A link outside the bottleneck has no price, so the plan's proof holds however fast it is.
    """
    capacity = capacities(task.net, traffic)
    bottleneck = set(bottleneck_of(plan))
    candidates: list[Link] = []
    for link in task.net.links:
        if link in bottleneck and reverse(link) not in candidates:
            candidates.append(link)

    upgrades: list[Upgrade] = []
    for link in candidates:
        report(len(upgrades), len(candidates))
        pair = [way for way in (link, reverse(link)) if way in capacity]
        doubled = capacity | {way: min(2 * capacity[way], MOST_RATE) for way in pair}
        faster = Traffic(
            traffic.gateways, traffic.down, traffic.up, flows=traffic.flows, capacity=doubled
        )
        upgraded = run_routing(replace(task, started=time.monotonic()), faster, plan.method)
        if task.stop.is_set():
            break
        gain = round(plan.schedule.length / upgraded.schedule.length - 1, GAIN_DECIMALS)
        upgrades.append(Upgrade(link, upgraded, max(0.0, gain)))
    upgrades.sort(key=lambda upgrade: -upgrade.gain)
    return Ranking(upgrades, len(candidates) - len(upgrades))

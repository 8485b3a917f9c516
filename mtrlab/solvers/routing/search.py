"""Close the gap between a plan and a bound: route under a few limits, and add those that break."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mtrlab.errors import MtrError
from mtrlab.model.bounds import Certificate
from mtrlab.model.elements import MAX_DEMAND, Link
from mtrlab.model.network import Network, rebuilt
from mtrlab.model.plan import Plan
from mtrlab.model.rounding import reaches, tidy
from mtrlab.model.schedule import Schedule
from mtrlab.model.traffic import Route, Traffic
from mtrlab.solvers import run_task
from mtrlab.solvers.routing.limits import Limit, busiest_node, clashing_pairs, odd_rings, overruns
from mtrlab.solvers.routing.program import FlowProgram, Units, blended
from mtrlab.solvers.routing.streams import Roads, as_streams, loads_of, routes_along
from mtrlab.solvers.task import Progress, Task

FLOOR_STEP = 0.75  # of what the busiest node needs
RESERVE = 0.2  # of the time limit, to schedule the best routes if the program is not finished
TRIANGLE = 1.5  # times the node bound: a guess at the frame of routes that still break limits
CLEARLY = 1.0001  # the scheduler gives up on routes that need this much more than they should
MAX_FLOWS = 500_000  # streams times links; a larger program would take too much time and memory

# The sizes at which HiGHS is given the best airtime so far, and the largest want. Where the rates
# differ widely, its tolerances can end a search too soon. The next then starts with other sizes.
SIZES = (100, 10), (1e4, 1e3), (100, 1e4), (1e5, 100), (1e5, 1e5), (10, 1)


class Routing(NamedTuple):
    """Routes, and what they put on each link."""

    routes: tuple[Route, ...]
    loads: dict[Link, float]
    airtimes: np.ndarray


class Search:
    """The least airtime lies from `bound`, which `prices` prove, to the length of `best`."""

    def __init__(self, task: Task, traffic: Traffic) -> None:
        self.task = task
        self.net = task.net
        self.roads = Roads(self.net, traffic)
        self.streams, self.without_path = as_streams(self.net, traffic, self.roads)
        self.hops = self._routing(flows=None)
        self.best: tuple[Routing, Schedule] | None = None
        self.bound = 0.0
        self.prices: dict[int, Fraction] = {}
        self.promising_flows: np.ndarray | None = None  # to fall back on when time is up
        self.their_promise = math.inf

    def take_fewest_hops(self) -> None:
        """Schedule those routes. The frame's prices give a bound, which detours may make weak."""
        self._offer_prices(dict(self._schedule(self.hops, aim=math.inf)))

    def close_gap(self) -> None:
        """Search until the best plan meets the bound, or time is up."""
        with_fewest_hops = busiest_node(self.roads, self.hops.airtimes)
        if 0 < len(self.streams) * len(self.net.links) <= MAX_FLOWS:
            self.task.reserve = RESERVE * self.task.time_limit
            self._reroute(with_fewest_hops)
            self.task.reserve = 0

        if not reaches(self.bound, self._length) and self.their_promise < self._length:
            routing = self._routing(self.promising_flows)
            self._offer_prices(dict(self._schedule(routing, aim=math.inf)))
        if not reaches(self.bound, self._length) and with_fewest_hops < self._length:
            self.take_fewest_hops()

    def plan(self, method: str) -> Plan:
        """The best plan found, with the best bound."""
        if not self.best:
            raise self._overloaded()
        routing, schedule = self.best
        links = self.net.links
        airtimes = dict(zip(links, routing.airtimes.tolist(), strict=True))
        no_download, no_upload = self.without_path
        left_out = {*no_download, *no_upload}
        return Plan(
            routing.routes,
            routing.loads,
            schedule,
            min(tidy(self.bound), schedule.length),  # rounding may have put it just above
            Certificate({links[link]: price for link, price in self.prices.items()}),
            method,
            tuple(node for node in self.net.nodes if node in left_out),
            rebuilt(self.net, demands=airtimes),
            (no_download, no_upload),
        )

    def _reroute(self, with_fewest_hops: float) -> None:
        """Tighten the program until no objection is left. If only rounding ended that, go on."""
        largest_want = max(max(stream.wants.values()) for stream in self.streams)
        one_at_a_time = self.roads.least_paid(self.streams, np.ones(len(self.net.links)))
        limits: list[Limit] = []
        for airtime_size, want_size in SIZES:
            if reaches(self.bound, self._length) or not self.task.seconds_left():
                return
            airtime = min(with_fewest_hops, one_at_a_time, self._length, self.their_promise)
            units = Units(airtime / airtime_size, largest_want / want_size)
            program = FlowProgram(self.roads, self.streams, airtime, units)
            program.add(limits)
            airtimes = self.hops.airtimes
            while self._tighten(program, airtimes) and program.solve(self.task):
                airtimes = program.flows.sum(axis=0) / self.roads.capacity
            limits = list(program.limits)

    def _tighten(self, program: FlowProgram, airtimes: np.ndarray) -> bool:
        """Find the cheapest objection to the program's routes. False if there is none."""
        # The busiest nodes. While the floor is all that holds T up, lower it too.
        busiest = busiest_node(self.roads, airtimes)
        self._remember(program, TRIANGLE * busiest)
        if program.is_at_floor:
            program.set_floor(min(program.floor, FLOOR_STEP * busiest))
        allowed = program.airtime * (1 - program.room)
        if program.add(clashing_pairs(self.roads, airtimes, allowed)) or program.is_at_floor:
            return True

        # Triangles and longer rings.
        if program.add(odd_rings(self.roads, airtimes, program.airtime)):
            return True

        # The limits that hold T up give a bound. It falls short of T while any of them keeps room.
        self._remember(program, program.airtime)
        weights = program.holding_up(self.task)
        if not weights:
            return False
        for prices in blended(weights):
            self._offer_prices(prices)
        if overruns(program.airtime, self.bound) and program.loosen(weights):
            return True

        # The scheduler has the last word. If it proves that these routes need longer, it says why.
        self.task.reserve = 0
        limit = self._schedule(self._routing(program.flows), aim=CLEARLY * program.airtime)
        self.task.reserve = RESERVE * self.task.time_limit
        is_broken = overruns(sum(price * airtimes[k] for k, price in limit), program.airtime)
        return is_broken and program.add([limit])

    def _remember(self, program: FlowProgram, promise: float) -> None:
        if program.flows.any() and promise < self.their_promise:
            self.promising_flows = program.flows
            self.their_promise = promise

    def _routing(self, flows: np.ndarray | None) -> Routing:
        routes = tuple(routes_along(self.net, self.roads, self.streams, flows))
        loads = loads_of(self.net, routes)
        return Routing(routes, loads, np.array(list(loads.values())) / self.roads.capacity)

    def _schedule(self, routing: Routing, aim: float) -> Limit:
        """Keep the routing with its frame, if that is the best yet. Returns the frame's prices."""
        if routing.airtimes.max(initial=0) > MAX_DEMAND:
            return ()
        numbers = {self.net.links[k]: k for k in np.flatnonzero(routing.airtimes).tolist()}
        busy = Network({link: float(routing.airtimes[k]) for link, k in numbers.items()})
        schedule = run_task(self.task.within(busy, aim))
        if schedule.length < self._length:
            self.best = routing, schedule
            self._report("a frame")
        prices = schedule.certificate.prices
        return tuple(sorted((numbers[link], price) for link, price in prices.items()))

    def _offer_prices(self, prices: Mapping[int, Fraction | int]) -> None:
        """Keep these prices, if the traffic pays more at them than at any before."""
        on_each_link = np.zeros(len(self.net.links))
        on_each_link[list(prices)] = [float(price) for price in prices.values()]
        paid = self.roads.least_paid(self.streams, on_each_link)
        if overruns(paid, self.bound):
            self.bound = paid
            self.prices = {link: Fraction(price) for link, price in prices.items()}
            self._report("prices")

    def _overloaded(self) -> MtrError:
        """The error for traffic so heavy that no routing could be scheduled."""
        worst = int(self.hops.airtimes.argmax())
        link = self.net.links[worst]
        return MtrError(
            f"Link {link!r} would have to carry {self.hops.loads[link]:g} Mbit/s, which is over "
            f"{MAX_DEMAND:,} times its capacity of {self.roads.capacity[worst]:g}. "
            f"Check that every rate is in Mbit/s."
        )

    @property
    def _length(self) -> float:
        return self.best[1].length if self.best else math.inf

    def _report(self, source: str) -> None:
        self.task.watch(Progress(self.bound, self._length, source))

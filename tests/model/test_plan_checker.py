"""A plan that is wrong in any one way is refused."""

from dataclasses import replace
from fractions import Fraction

import pytest

from mtrlab import MtrError, Phase, Traffic, check_plan, examples, route
from mtrlab.model.bounds import Certificate
from mtrlab.model.traffic import Route

NET = examples.linear(3)
TRAFFIC = Traffic([1], down=4, up=1, capacity=100)
PLAN = route(NET, TRAFFIC)


def with_phases(*phases):
    return {"schedule": replace(PLAN.schedule, phases=phases)}


def test_the_bound_is_exact():
    assert check_plan(NET, TRAFFIC, PLAN) == Fraction(12, 100)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"routes": (*PLAN.routes, Route((1, 3), 1))}, r"Route 5 takes link \(1, 3\)"),
        ({"routes": (*PLAN.routes, Route((1, 2), -1))}, "Route 5 needs"),
        ({"loads": {**PLAN.loads, (1, 2): 7}}, r"8 Mbit/s on link \(1, 2\), and not 7"),
        (with_phases(Phase(frozenset(NET.links), 1)), "In phase 1, node .* sends and receives"),
        (with_phases(*PLAN.schedule.phases[1:]), "needs an airtime of"),
        (with_phases(*PLAN.schedule.phases, Phase(frozenset(), -1)), "cannot last -1"),
        ({"lower_bound": 0.121}, "The prices prove 0.12, and not 0.121"),
        ({"certificate": Certificate(dict.fromkeys(NET.links, 1))}, "prove nothing"),
    ],
)
def test_a_changed_plan(changes, message):
    with pytest.raises(MtrError, match=message):
        check_plan(NET, TRAFFIC, replace(PLAN, **changes))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"down": {3: 5}}, "Node 3 wants 5 Mbit/s down, and gets 4"),
        ({"up": 2}, "Node 2 wants 2 Mbit/s up, and gets 1"),
        ({"flows": {(2, 3): 1}}, r"The flow \(2, 3\) wants 1, and gets 0"),
        ({"flows": {(1, 3): 4}}, "Node 3 wants 4 Mbit/s down, and gets 0"),
        ({"capacity": 99}, "needs an airtime of"),
    ],
)
def test_a_plan_for_other_traffic(changes, message):
    with pytest.raises(MtrError, match=message):
        check_plan(NET, Traffic(**vars(TRAFFIC) | changes), PLAN)


def test_prices_that_a_detour_avoids_prove_nothing():
    ring = examples.ring(5)
    traffic = Traffic(flows={(1, 3): 30}, capacity=100)
    hops = route(ring, traffic, "hops")
    claim = replace(hops, certificate=hops.schedule.certificate, lower_bound=hops.schedule.length)
    with pytest.raises(MtrError, match=r"The prices prove 0, and not 0\.6"):
        check_plan(ring, traffic, claim)

"""The ranking of upgrades, against doubling every link in the full linear program."""

import pytest

from mtrlab import Traffic, examples
from mtrlab.model.elements import reverse
from mtrlab.solvers.routing import run_routing
from mtrlab.solvers.routing.upgrades import try_upgrades
from mtrlab.solvers.task import Task
from mtrlab.text.plans import best_upgrade
from tests import oracle
from tests.solvers.test_routing import random_case


@pytest.mark.parametrize("seed", range(16))
def test_every_link_gains_what_the_ranking_says_and_no_other_gains(seed):
    net, traffic = random_case(seed)
    task = Task(net, integer=False)
    plan = run_routing(task, traffic)
    upgrades = try_upgrades(task, traffic, plan).upgrades
    gains = {frozenset(upgrade.link): upgrade.gain for upgrade in upgrades}
    assert len(gains) == len(upgrades)
    assert list(gains.values()) == sorted(gains.values(), reverse=True)
    *wants, capacity = vars(traffic).values()
    for link in net.links:
        doubled = {x: rate * (1 + (x in (link, reverse(link)))) for x, rate in capacity.items()}
        least = oracle.least_joint_airtime(net, *wants, doubled)
        gain = gains.get(frozenset(link), 0)
        assert least * (1 + gain) == pytest.approx(plan.schedule.length)


def test_a_cancelled_ranking_claims_no_best():
    task = Task(examples.linear(3), integer=False)
    traffic = Traffic([1], down=4, capacity=100)
    plan = run_routing(task, traffic)
    ranking = try_upgrades(task, traffic, plan, lambda done, total: done and task.stop.set())
    assert [(x.link, x.gain) for x in ranking.upgrades] == [((1, 2), 0.5)]
    assert best_upgrade(ranking) == "Cancelled, with 1 of 2 links still to try."

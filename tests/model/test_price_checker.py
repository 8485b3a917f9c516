import random
from fractions import Fraction

import pytest

from mtrlab import MtrError, check_prices, examples
from tests import oracle


def test_it_accepts_exactly_the_prices_that_brute_force_does():
    verdicts = set()
    for seed in range(120):
        net, rng = oracle.small_network(seed, most_nodes=6), random.Random(seed)
        prices = {link: Fraction(rng.randint(0, 3), 6) for link in net.links}
        verdicts.add(fair := oracle.dearest_matching(prices) <= 1)
        if fair:
            assert check_prices(net, prices) == sum(prices[x] * net.demands[x] for x in prices)
        else:
            with pytest.raises(MtrError, match=f"costs {oracle.dearest_matching(prices)},"):
                check_prices(net, prices)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "prices", [{(1, 4): 1}, {(1, 2): -1}, {(1, 2): "1"}, {(1, 2): float("nan")}]
)
def test_bad_prices_name_their_link(prices):
    with pytest.raises(MtrError, match=r"ink \(1, [24]\)"):
        check_prices(examples.four_node(), prices)

"""The round in which a greedy rule goes wrong, against a search through every frame."""

import threading
from functools import cache
from itertools import count, product

import pytest

from mtrlab import Network, examples, solve
from mtrlab.solvers.wrong_round import first_wrong_round
from mtrlab.text.greedy import why_round_is_wrong


def optimum_by_search(net):
    """A function from demands to their optimum, which tries every cut in every slot."""
    cuts = set()
    for roles in product([False, True], repeat=len(net.nodes)):
        sends = dict(zip(net.nodes, roles, strict=True))
        cuts.add(tuple(sends[tail] and not sends[head] for tail, head in net.links))

    @cache
    def fits(demands, slots):
        if max(demands) > slots:
            return False
        if not any(demands):
            return True
        return any(
            fits(tuple(max(0, d - on) for d, on in zip(demands, cut, strict=True)), slots - 1)
            for cut in cuts
            if cut[demands.index(max(demands))]  # some slot serves the heaviest link
        )

    return lambda demands: next(slots for slots in count() if fits(demands, slots))


@pytest.mark.parametrize("rule", ["hwf", "mdf"])
def test_it_finds_the_round_that_a_search_finds(rule):
    shape = examples.four_node()
    optimum = optimum_by_search(shape)
    losses = 0
    for seed in range(40):
        net = examples.random_demands(shape, high=3, seed=seed)
        phases = solve(net, rule).phases
        left = tuple(net.demands.values())
        expected = None
        for number, (links, duration) in enumerate(phases, 1):
            before = left
            left = tuple(
                d - duration * (link in links) for link, d in zip(net.links, left, strict=True)
            )
            if duration + optimum(left) > optimum(before):
                expected = number, before, optimum(before), optimum(left)
                break

        wrong = first_wrong_round(net, phases)
        if expected is None:
            assert wrong is None
            continue
        losses += 1
        demands = tuple(wrong.left_before.demands.values())
        assert (wrong.number, demands, wrong.optimum_before, wrong.optimum_after) == expected
        assert wrong.phase == phases[wrong.number - 1]
        of_bottleneck = tuple(
            d * (link in wrong.bottleneck) for link, d in zip(net.links, left, strict=True)
        )
        assert optimum(of_bottleneck) == wrong.optimum_after
        assert f"instead of {optimum(tuple(net.demands.values()))}." in why_round_is_wrong(
            net, wrong
        )
    assert losses


def test_the_sentence_names_the_links_that_wait_and_the_cost():
    net = Network({(1, 2): 2, (2, 3): 2, (4, 5): 1})
    phases = solve(net, "conventional").phases
    wrong = first_wrong_round(net, [phases[0]._replace(links={(4, 5)}, duration=1), *phases])
    assert wrong.slots_lost == 1
    assert why_round_is_wrong(net, wrong) == (
        "Round 1 leaves 1→2 and 2→3 waiting for 1 slot. They must take turns and still need "
        "2 + 2 = 4, so the frame takes at least 1 + 4 = 5 slots instead of 4."
    )


def test_no_round_is_blamed_without_a_proven_optimum():
    net = examples.random_demands(examples.fully_connected(9), seed=1)
    stop = threading.Event()
    stop.set()
    assert first_wrong_round(net, solve(net, "mdf").phases, stop=stop) is None

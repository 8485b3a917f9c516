"""Each thing to try, done again here. A lesson's function gives its bold numbers, by section."""

import math
import random
import re
from itertools import combinations, permutations, product

import pytest

from mtrlab import (
    Network,
    Traffic,
    close_beams,
    course,
    examples,
    experiments,
    maximal_matchings,
    model,
    route,
    solve,
)
from mtrlab.experiments import printed
from mtrlab.lessons.traffic import delay
from mtrlab.model.bounds import node_bound, receiving_times, sending_times
from mtrlab.model.edits import with_links, with_node_at, without_node
from mtrlab.model.independent_sets import inducers, links_among, numbered_matchings
from mtrlab.model.playback import turns, unserved
from mtrlab.model.rules import clashes, cut, senders
from mtrlab.model.sides import first_side
from mtrlab.panels import Step
from mtrlab.solvers.enumeration import shortest_of
from mtrlab.solvers.priorities import Backlog
from tests import oracle
from tests.lessons.screens import every_screen, said
from tests.lessons.test_proof import numbers
from tests.notebooks import prose
from tests.notebooks.prose import answer, example, shown
from tests.panels.reader import press, prompt

FOUR = examples.four_node()
FIVE = examples.five_node()


def length(net, method="optimal", **options):
    return solve(net, method, **options).length


def linked(net, *edges):
    return with_links(net, [link for a, b in edges for link in ((a, b), (b, a))])


def changed(step, link, demand):
    return example(step).with_demands({link: demand})


def sizes(net):
    return [len(matching) for matching in maximal_matchings(net)]


def degrees(net):
    return {link: Backlog(net.demands).degree(link) for link in net.links}


def lesson_1():
    square = linked(FOUR, (2, 4))
    assert len(cut(square, {1, 4})) == max(sizes(square))
    assert [k for k, m in enumerate(numbered_matchings(FOUR), 1) if (3, 4) in m] == [3, 4, 5]
    assert answer("1: hold the air", FOUR.with_demands({(3, 1): 2})) == {(3, 2)}
    pair = without_node(without_node(FOUR, 1), 2)
    chain = examples.linear(7, 1)
    idle = [turn for turn in turns(FOUR, solve(FOUR, "2p").phases) if turn.done < turn.end]
    together = [turn for turn in idle if turn.link[0] == 3]
    assert len({turn.done for turn in together}) == 1
    assert [turn.link for turn in idle if turn not in together] == [(4, 3)]
    return {
        "1: share a slot": [max(sizes(square))],
        "1: read a matrix": [*clashes(answer("1: read a matrix") | {(3, 1)})],
        "1: fill the slot": [len(sizes(square)), min(sizes(square)), max(sizes(square))],
        "1: share out the time": [length(FOUR.with_demands({(3, 4): 5}))],
        "1: take turns": [length(chain, "2p"), length(linked(chain, (1, 3)), "2p")],
        "1: what 2P loses": [len(idle), len(together), length(FOUR, "2p") - length(FOUR)],
        "1: what MTR gains": [*{length(pair), length(pair, "conventional")}],
        "In the paper": [*clashes([(2, 1), (3, 1), (3, 2), (3, 4)])],
    }


def lesson_2():
    broken = [(1, 3), (3, 4)]
    assert clashes(broken) == clashes(model.transpose(broken))
    sending, receiving = model.induced_matchings(FOUR.without_links([(3, 4)]), {2, 4})
    assert model.transpose(sending) != receiving
    two_phase = [model.induced_matchings(FOUR, x)[0] for x in model.maximal_independent_sets(FOUR)]
    assert not any(phase.links in two_phase for phase in solve(FOUR, "enumerate").phases)
    day = example("2: reverse the traffic")
    sums = [
        [*list(sending_times(net).values())[:3], length(net, "2p")]
        for net in (day, day.transposed())
    ]
    return {
        "2: try to break it": [*clashes(broken)],
        "2: induce them all": [len(two_phase)],
        "2: reverse the traffic": [*sums[0], *sums[1]],
    }


def lesson_3():
    matching = shown("3: which set").screen().board.active
    without_5 = without_node(FIVE, 5)
    ring = examples.ring(5, 1)
    for net in without_5, ring:
        assert set(maximal_matchings(net)) <= set(inducers(net))
    assert model.transpose(answer("3: hunt")) not in inducers(FIVE)
    k3 = without_node(without_node(example("3: what is lost"), 5), 4)
    assert sum(phase.duration for phase in shortest_of(k3, inducers(k3))) == length(k3)
    fewest = min(degrees(FIVE).values())
    assert [link for link, x in degrees(FIVE).items() if x == fewest] == [(4, 5), (5, 4)]
    return {
        "3: which set": [*links_among(FIVE, senders(matching))[0]],
        "3: count them": [len(sizes(without_5))],
        "3: hunt again": [len(sizes(ring))],
        "3: what is lost": [length(k3)],
        "3: who conflicts": [fewest],
        "3: two pictures": [len(sizes(ring)), *set(sizes(example("3: two pictures")))],
    }


def lesson_4():
    grid = example("4: find the sides")
    assert first_side(linked(grid, (1, 4))) == first_side(grid)
    assert example("4: two steps").demands[3, 1] == 2
    bounds = {d: node_bound(changed("4: the busiest node", (4, 5), d)).value for d in range(3, 9)}
    grows_at = min(d for d in bounds if bounds[d] > bounds[3])
    path = example("4: far apart").with_demands({(1, 2): 50, (4, 3): 50})
    for seed in range(10):
        net = examples.random_demands(example("4: switch alone"), seed=seed)
        timeline = shown("4: switch alone", net).screen().beside[0]
        assert f": {node_bound(net).value} slots" in timeline["layout"]["title"]["text"]
    tree = examples.bipartite()
    safe = [x for x in (1, 2, 3, 5, 6) if first_side(linked(tree, (x, 7)))]
    return {
        "4: two steps": [length(changed("4: two steps", (3, 1), 7), "two-step")],
        "4: the busiest node": [grows_at, bounds[grows_at]],
        "4: far apart": [length(path, "two-step"), length(path)],
        "4: a spare route": safe,
    }


def lesson_5():
    first = solve(example("5: take or skip"), "hwf").phases[0].links
    assert first == {(3, 4), (3, 1), (2, 1)}
    other = answer("5: a whole round", changed("5: a whole round", (3, 1), 10))
    assert other == {(3, 1), (3, 2), (3, 4)}
    left = shown("5: run the matching").screen().beside[0].net.demands
    assert max(left, key=left.get) == (1, 3)
    run = example("5: a whole run")
    assert length(run, "hwf") == length(run)
    way = example("5: most in the way")
    assert max(way.links, key=way.demands.get) == (4, 5) and degrees(way)[1, 2] == 1
    chain = changed("5: race on a chain", (3, 2), 7)
    lighter = changed("5: cost penalty", (4, 3), 3)
    percent = round(answer("5: cost penalty", lighter), 1)
    return {
        "5: take or skip": [len(first)],
        "5: a whole round": [len(other - answer("5: a whole round"))],
        "5: run the matching": [left[1, 3], left[3, 1]],
        "5: a whole run": [receiving_times(run)[2], sending_times(run)[2], length(run)],
        "5: most in the way": [degrees(way)[4, 5]],
        "5: race on a chain": [*{length(chain, "hwf"), length(chain, "mdf")}],
        "5: race in a crowd": [*set(degrees(example("5: race in a crowd")).values())],
        "5: cost penalty": [length(lighter, "hwf"), length(lighter), percent],
        "In the paper": [length(examples.hwf_loses(), "hwf"), length(examples.hwf_loses())],
    }


def orders_in_a_few_sweeps(name):
    step = Step(name)
    prompt(step).receive({"do": "show"})
    orders = set()
    for _ in range(5):
        orders.add("is −" in said(step._page.screen))  # the paired difference
        if len(orders) == 1:
            press(step, "Sweep again")
    return orders


def lesson_6():
    _, *runs = every_screen(shown("6: new demands"))
    penalties = [numbers(said(screen))[-1] for screen in runs]
    *_, most_runs = numbers(shown("6: more runs").posed.text)
    assert orders_in_a_few_sweeps("6: beside the print") == {True, False}
    assert orders_in_a_few_sweeps("6: wider demands") == {True, False}
    in_print = printed.RANDOM["symmetric"]
    return {
        "6: new demands": [penalties.count(0), max(penalties)],
        "6: repeat the sweep": numbers(said(shown("6: repeat the sweep").screen())),
        "6: more runs": [2**2 * most_runs],
        "6: beside the print": [in_print["hwf"][2], in_print["mdf"][2]],
        "In the paper": [printed.RANGE_RUNS],
    }


def lesson_7():
    triangle = {(1, 3), (3, 2), (2, 1)}
    chain = example("7: price a node")
    total = sum(chain.demands.values())
    five = example("7: price a triangle")
    raised = [five.with_demands({link: five.demands[link] + 1}) for link in ((4, 5), (1, 3))]
    ring = example("7: price a ring")
    clockwise = {(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)}
    highest = max(len(m & clockwise) for m in maximal_matchings(ring)) / 2
    meet = example("7: meet the bound")
    slot = frozenset({(1, 2), (3, 4)})
    bounds = [length(meet.with_demands(unserved(meet, [slot] * k))) for k in range(3)]
    after_one = solve(meet.with_demands(unserved(meet, [slot])))
    assert set(after_one.certificate.prices) == {(3, 4), (4, 5)}
    assert meet.demands[4, 5] + meet.demands[5, 1] == after_one.length
    mixed = changed("7: price it yourself", (3, 1), 5)
    assert set(solve(mixed).certificate.prices) == {(1, 2), (2, 3), (3, 1)}
    tied = Network({(1, 2): 2, (2, 3): 1, (3, 4): 2})
    k3 = without_node(example("7: whole slots"), 4)
    mesh = example("7: a thousand nodes")
    best = solve(mesh)
    [after] = {length(mesh.with_demands({x: mesh.demands[x] / 2})) for x in best.certificate.prices}
    return {
        "7: choose the senders": [max(len(m & triangle) for m in maximal_matchings(FIVE))],
        "7: price a node": [total, max(sizes(chain)), total / max(sizes(chain))],
        "7: price a triangle": [node_bound(five).value, *map(length, raised)],
        "7: price a ring": [node_bound(ring).value, highest, length(ring)],
        "7: price it yourself": [length(mixed), sum(mixed.demands[x] for x in clockwise) / 2],
        "What if two proofs give the same bound?": [
            1 + length(tied.with_demands(unserved(tied, [slot])))
            for slot in ({(1, 2)}, {(1, 2), (3, 4)})
        ],
        "7: meet the bound": bounds,
        "7: whole slots": [length(k3, integer=False), length(k3)],
        "7: a thousand nodes": [best.length - after, best.length, after],
        "In the paper": [math.comb(3, 1), math.comb(4, 2)],
    }


def lesson_8():
    net = example("8: which method")
    gain = round(100 * (length(net, "2p") / length(net) - 1))
    roomy = example("8: room to grow")
    radio = example("8: a faster radio")
    halved = {x: length(radio.with_demands({x: d / 2})) for x, d in radio.demands.items()}
    tail, head = max(radio.links, key=radio.demands.get)
    assert f"{tail}→{head}" in [
        row[0] for row in shown("8: a faster radio").screen().beside[0].rows
    ]
    return {
        "8: from a table": [
            length(changed("8: from a table", ("Río", "Loma"), d)) for d in (2.1, 2)
        ],
        "8: which method": [length(net, "2p"), length(net), gain],
        "8: room to grow": [length(roomy), length(roomy.with_demands({(1, 2): 5}))],
        "8: a faster radio": [halved[tail, head], min(halved.values())],
    }


def lesson_9():
    def gets(net, gateways=("town",), fast=()):
        capacity = dict.fromkeys(net.links, 40) | dict.fromkeys(fast, 80)
        return float(f"{6 / oracle.least_joint_airtime(net, gateways, 6, 2, {}, capacity):.3g}")

    def loads(net, method="hops"):
        return route(net, Traffic(["town"], 6, 2, capacity=40), method).loads

    star, triangle, grown = map(
        example, ["9: from traffic to slots", "9: tolls", "9: faster radios"]
    )
    uphill = answer("9: from traffic to slots", linked(star, ("west", 5)))
    untied = triangle.without_links([("town", "east"), ("east", "town")])
    assert answer("9: what each house gets", untied) == pytest.approx(gets(star))
    needs = star.with_demands({link: load / 40 for link, load in loads(star).items()})
    assert length(needs, "2p", integer=False) == pytest.approx(length(needs, integer=False))
    listens = [
        round(max(x for (_, head), x in loads(triangle, method).items() if head == "hill") / 40, 6)
        for method in ("hops", "optimal")
    ]
    labels = shown("9: tolls").screen().board.look["labels"]
    prices = {link: int(price) for link, price in labels.items()}
    assert prices["town", "hill"] == prices["town", "east"] + prices["east", "hill"]
    [mbits] = {delay.run(frame).mbits for frame in set(permutations(delay.BUNCHED))}
    return {
        "9: from traffic to slots": [uphill, 20 * uphill / 40],
        "9: what each house gets": [gets(star), 6 / length(needs, "conventional", integer=False)],
        "9: a detour": listens,
        "9: tolls": [prices["town", "hill"]],
        "9: a second gateway": [gets(grown, ["town", "hill"]), gets(grown, ["town", "west"])],
        "9: faster radios": [gets(grown, fast=[("west", "farm"), ("farm", "west")])],
        "9: the order of the slots": [mbits],
    }


def lesson_10():
    hills = example("10: overlapping beams")
    assert close_beams(with_node_at(hills, 4, (1.9, -1))) == []
    moved = with_node_at(example("10: move a mast"), 4, (2, 0.8))
    pairs = close_beams(moved)
    assert len(pairs) == 4 and {((1, 2), (1, 4)), ((2, 1), (3, 1))} < set(pairs)
    d = moved.demands
    *_, at_4 = every_screen(shown("10: guard time"))
    _, _, guard, a, _, _, _, b, *_ = numbers(at_4.say.detail)
    assert guard == 4
    unstable = [
        x for x in every_screen(shown("10: random arrivals")) if "are stable" not in said(x)
    ]
    ring = example("10: the max-cut")
    first_round = solve(ring, "hwf").phases[0].links
    assert {(1, 5), (3, 4)} <= first_round and {(1, 5), (2, 3), (4, 3)} <= answer("10: the max-cut")
    table = experiments.run(
        lambda rng: examples.random_network(8, seed=rng), 300, ["max-cut", "hwf", "mdf"]
    )
    return {
        "10: overlapping beams": [len(close_beams(hills))],
        "10: move a mast": [length(moved, conflicts=pairs), d[1, 2] + d[1, 4], d[2, 1] + d[3, 1]],
        "10: guard time": [a - b, b, a],
        "10: random arrivals": numbers(unstable[0].say.headline),
        "10: queues under 2P": [answer("10: queues under 2P", without_node(FOUR, 1))],
        "10: the max-cut": [ring.demands[3, 4], ring.demands[2, 3] + ring.demands[4, 3]],
        "Recap": list(experiments.summarise(table).penalty.round(1)),
    }


@pytest.mark.parametrize("lesson", range(1, len(course.notebooks())))
def test_the_answers_in_the_prose_are_right(lesson):
    assert prose.results(lesson) == globals()[f"lesson_{lesson}"]()


def test_equations_3_and_4_are_the_matchings_in_order():
    matrices = re.findall(r"begin{pmatrix} (.+?) \\end", prose.sections(2)["In the paper"])
    shown = [[list(map(int, row.split("&"))) for row in x.split(r"\\")] for x in matrices]
    assert shown == [model.matching_matrix(FOUR, x).tolist() for x in numbered_matchings(FOUR)]


def can_be_painted(net):
    colourings = (
        dict(zip(net.nodes, x, strict=True)) for x in product("rgb", repeat=len(net.nodes))
    )
    return any(all(colour[a] != colour[b] for a, b in net.links) for colour in colourings)


def test_three_slots_are_three_colours_only_if_the_links_run_both_ways():
    assert "links all run in both directions" in prose.sections(7)["Why is the problem hard?"]
    rng = random.Random(0)
    pairs = list(combinations(range(5), 2))
    nets = [
        Network({link: 1 for a, b in rng.sample(pairs, 7) for link in ((a, b), (b, a))})
        for _ in range(30)
    ]
    assert {(length(net) <= 3, can_be_painted(net)) for net in nets} == {
        (True, True),
        (False, False),
    }
    one_way = example("7: whole slots").without_links([(2, 1), (4, 3)])
    assert oracle.fewest_slots(one_way) == 3 and not can_be_painted(one_way)


def test_a_link_outside_the_bottleneck_shown_may_have_no_slack():
    tied = Network({(1, 2): 2, (2, 3): 1, (3, 4): 2})
    [outside] = set(tied.links) - set(solve(tied).certificate.prices)
    assert length(tied.with_demands({outside: 3})) > length(tied)
    assert "A link has *slack* if its demand can rise" in prose.sections(8)["8: room to grow"]

"""The steps that spend money: on a second gateway, and on faster radios."""

from mtrlab import MtrError, Network, rank_upgrades
from mtrlab.lessons.traffic.steps import (
    LOADS,
    MARKS,
    ROWS,
    TIME_LIMIT,
    cut_off,
    download,
    gateway_of,
    planned,
    proven,
    traffic_on,
    village,
)
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.panels.screen import Reader
from mtrlab.panels.step import Script
from mtrlab.steps import Picture, Question, Screen, Table, step
from mtrlab.text.plans import rate, what_holds_it_back

GROWN = village(("town", "east"), ("west", "farm"), ("east", "mill"))


@step("9: a second gateway", GROWN, legend=(*MARKS, "priced"), uses_demands=False)
def a_second_gateway(net: Network) -> Script:
    """Each place for one more gateway. Afterwards the reader moves it about."""
    if stranded := cut_off(net):
        return stranded
    if len(net.nodes) < 3:
        raise MtrError("With a second gateway, no house would be left to serve.")
    first = gateway_of(net)
    plans = {node: planned(net, "optimal", node) for node in net.nodes}  # `first` is none at all
    gets = {node: download(plan) for node, plan in plans.items()}
    ranked = sorted(net.nodes, key=lambda node: (-gets[node], node != first))
    right = [{node} for node in ranked if gets[node] == gets[ranked[0]] > gets[first]]
    text = "One more mast can be a gateway. Click the one that helps the houses most, if any does."
    question = Question(text, right[0] if right else (), also=right, picks="nodes")

    def before(reader: Reader) -> Screen:
        def choose(node: Node) -> Reader:
            return reader.picking({node} - reader.picked)

        gateways = [first, *reader.picked]
        return Screen(Picture(net, gateways=gateways, pick=reader.picked, on_click=choose))

    def after(reader: Reader) -> Screen:
        second = next(iter(reader.picked), first)
        plan = plans[second]
        picture = Picture(
            net,
            title=LOADS,
            gateways=[first, second],
            loads=plan.loads,
            bottleneck=plan.certificate.prices,
            pick=reader.picked,
            on_click=lambda node: reader.picking({node} - {first}),
        )
        rows = [("nowhere" if node == first else node, rate(gets[node])) for node in ranked]
        header = "second gateway", "Mbit/s down for each house"
        where = "With one gateway" if second == first else f"With a second gateway at {second}"
        detail = what_holds_it_back(net, plan) if right else "No second gateway gives them more."
        return Screen(
            picture,
            Table("Each place", header, rows, lit=[ranked.index(second)]),
            say=(f"{where}, each house can get {rate(gets[second])} Mbit/s.", detail),
            how="Click another mast to move the gateway.",
        )

    return question, before, after


@step("9: faster radios", GROWN, legend=(*MARKS, "focus"), uses_demands=False)
def faster_radios(net: Network) -> Script:
    """Each place for one pair of radios that are twice as fast."""
    if stranded := cut_off(net):
        return stranded
    gateways = [gateway_of(net)]
    old = planned(net, "optimal")
    pair_of: dict[Link, Link] = {}  # both directions go by the name of the first
    for link in net.links:
        pair_of[link] = pair_of.get(reverse(link), link)
    plans = dict.fromkeys(pair_of.values(), old)
    for link, plan, _ in rank_upgrades(net, traffic_on(net), time_limit=TIME_LIMIT):
        plans[pair_of[link]] = proven(plan)
    gets = {pair: download(plan) for pair, plan in plans.items()}
    most = max(gets.values())
    right = [{link} for link in net.links if gets[pair_of[link]] == most > download(old)]
    text = "One pair of radios can be twice as fast. Click the link where that helps most, if any."
    question = Question(text, right[0] if right else (), also=right)

    def before(reader: Reader) -> Screen:
        def choose(link: Link) -> Reader:
            return reader.picking({link} - reader.picked)

        lit = reader.picked
        return Screen(
            Picture(net, (), LOADS, gateways=gateways, loads=old.loads, lit=lit, on_click=choose)
        )

    def after(reader: Reader) -> Screen:
        chosen = [pair_of[link] for link in reader.picked]  # one pair, or none
        fast = [link for link in net.links if pair_of[link] in chosen]
        plan = plans[chosen[0]] if chosen else old
        picture = Picture(
            net,
            title=LOADS,
            gateways=gateways,
            loads=plan.loads,
            lit=fast,
            on_click=lambda link: reader.picking({link}),
        )
        shown = list(dict.fromkeys([*sorted(gets, key=lambda x: -gets[x])[:ROWS], *chosen]))
        rows = [(f"{a} and {b}", rate(gets[a, b])) for a, b in shown]
        caption = "Each place" if len(shown) == len(gets) else "The best places"
        header = "faster between", "Mbit/s down for each house"

        headline = (
            f"Each house got {rate(download(old))} Mbit/s, and now gets {rate(download(plan))}."
        )
        detail = "The faster link needs less airtime for its load."
        if download(plan) <= download(old):
            headline = f"Each house still gets {rate(download(old))} Mbit/s."
            detail = "Faster radios do not help here." if right else "No one pair of radios helps."
        elif sum(plan.loads[link] - old.loads[link] for link in fast) > 1e-6:
            detail += " The routes shift towards it."
        return Screen(
            picture,
            Table(caption, header, rows, lit=[shown.index(pair) for pair in chosen]),
            say=(headline, detail),
            how="Click another link to move the radios.",
        )

    return question, before, after

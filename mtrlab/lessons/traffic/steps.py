"""The steps from what the houses want to Mbit/s, and the village that they are asked about."""

import math
from bisect import bisect_left
from collections.abc import Collection, Mapping
from itertools import pairwise

from mtrlab import MtrError, Network, Plan, Traffic, route, solve
from mtrlab.model.elements import Link, Node, reverse
from mtrlab.model.plan import bottleneck_of, is_settled
from mtrlab.model.radio import RADIO_MBITS
from mtrlab.model.schedule import cost_penalty
from mtrlab.panels.step import Script
from mtrlab.steps import Picture, Question, Screen, Table, naming, step, words
from mtrlab.text.plans import rate, what_holds_it_back

DOWN = 6  # Mbit/s that each house wants
UP = 2
LOADS = f"Loads at {DOWN} down and {UP} up"  # and not at what the houses could get
ROWS = 7  # that fit beside the network
TIME_LIMIT = 5  # seconds for each plan
MARKS = ("gateway", "active", "loads")


def village(*new_dishes: Link) -> Network:
    """Lesson 0's village with every link both ways, and with these pairs linked too."""
    places = {
        "west": (-1.4, -0.45),
        "hill": (0, 0),
        "east": (1.4, -0.45),
        "town": (0.1, -1.3),
        "farm": (-1.7, -1.55),
        "mill": (1.8, -1.55),
    }
    pairs = [("town", "hill"), ("hill", "west"), ("hill", "east"), *new_dishes]
    links = [link for pair in pairs for link in (pair, reverse(pair))]
    nodes = list(dict.fromkeys(tail for tail, _ in links))
    positions = {node: places[str(node)] for node in nodes}
    return Network(dict.fromkeys(links, 1), nodes, positions, "village")


def gateway_of(net: Network) -> Node:
    """The town, or if an edit has taken that away, the first node."""
    return "town" if "town" in net.nodes else net.nodes[0]


def cheapest_paths(net: Network, prices: Mapping[Link, int]) -> list[dict[Node, int]]:
    """What a path costs from the gateway to each node, and to the gateway, where there is one."""
    import networkx as nx  # slow to import

    graph = nx.DiGraph()
    graph.add_nodes_from(net.nodes)
    graph.add_weighted_edges_from((*link, prices.get(link, 0)) for link in net.links)
    graphs = graph, graph.reverse()
    return [nx.single_source_dijkstra_path_length(each, gateway_of(net)) for each in graphs]


def cut_off(net: Network) -> Screen | None:
    """The houses that cannot both download and upload, if there are any."""
    gateway = gateway_of(net)
    down, up = cheapest_paths(net, {})
    stranded = [node for node in net.nodes if node not in down or node not in up]
    if not stranded:
        return None
    house = stranded[0]
    tail, head = (house, gateway) if house in down else (gateway, house)
    return Screen(
        Picture(net, gateways=[gateway], ringed=stranded),
        say=(
            f"No path leads from {tail} to {head}.",
            "Every house needs a path from the gateway, and a path back. A ringed house lacks one.",
        ),
    )


def traffic_on(net: Network, second_gateway: Node | None = None) -> Traffic:
    """The lesson's traffic."""
    gateways = [node for node in (gateway_of(net), second_gateway) if node is not None]
    return Traffic(gateways, DOWN, UP, capacity=RADIO_MBITS)


def planned(net: Network, method: str, second_gateway: Node | None = None) -> Plan:
    """The plan for that traffic."""
    return proven(route(net, traffic_on(net, second_gateway), method, TIME_LIMIT))


def proven(plan: Plan) -> Plan:
    """The plan, since a step's answer must be exact."""
    if not is_settled(plan):
        raise MtrError("This network is too hard for a step. Open it in the Workbench.")
    return plan


def as_written(path: tuple[Node, ...]) -> str:
    """A path, as in town→hill→west."""
    return "→".join(map(str, path))


def download(plan: Plan) -> float:
    """The Mbit/s that each house can have."""
    return round(DOWN * plan.headroom, 6)


@step(
    "9: from traffic to slots",
    village(),
    legend=(*MARKS, "focus"),
    reminder="Every download starts at the gateway, and every upload ends there.",
    uses_demands=False,
)
def from_traffic_to_slots(net: Network) -> Script:
    """Routes add up to loads, and loads become demands."""
    if stranded := cut_off(net):
        return stranded
    gateways = [gateway_of(net)]
    plan = planned(net, "hops")
    loads = plan.loads
    busy = sorted((link for link in net.links if loads[link]), key=lambda link: -loads[link])
    link = busy[0]
    text = (
        f"Each house wants {DOWN} Mbit/s down and {UP} up. "
        f"How many Mbit/s must {naming.arrow(link)} carry?"
    )
    question = Question(text, loads[link], unit="Mbit/s")
    is_tree = len({frozenset(link) for link in net.links}) < len(net.nodes)
    tied = tied_routes(net, plan, link)
    tie_note = f" Where routes tie, take {words.listed(tied, 3)}." if tied else ""
    note = "" if is_tree else f"Each takes a route with the fewest hops.{tie_note}"
    before = Screen(Picture(net, gateways=gateways, lit=[link]), say=("", note))

    frame = 20  # slots
    shares = {x: loads[x] / RADIO_MBITS for x in busy}
    rows = [
        (naming.arrow(x), rate(loads[x]), f"{shares[x]:.0%}", words.number(frame * shares[x]))
        for x in busy[:ROWS]
    ]
    caption = "From loads to demands" + (f": the heaviest {ROWS}" if len(busy) > ROWS else "")
    whose = "all the houses beyond it" if is_tree else "all the routes that use it"
    load = rate(loads[link])
    detail = (
        f"A radio sends {RADIO_MBITS} Mbit/s, so the link must be on for {load}/{RADIO_MBITS} of "
        f"the time. That is its demand: {words.slots(frame * shares[link])} in every {frame}."
    )
    if shares[link] > 1:
        detail += " So this traffic does not fit."
    after = Screen(
        Picture(net, gateways=gateways, loads=loads, lit=[link]),
        Table(caption, ("link", "Mbit/s", "of the time", f"slots in {frame}"), rows, lit=[0]),
        say=(f"It carries {load} Mbit/s: the traffic of {whose}.", detail + tie_note),
    )
    return question, before, after


def tied_routes(net: Network, plan: Plan, link: Link) -> list[str]:
    """The routes that could cross this link or avoid it, with just as few hops."""
    import networkx as nx

    graph = net.to_networkx()
    tied = []
    for path, _ in plan.routes:
        rivals = nx.all_shortest_paths(graph, path[0], path[-1])
        if {link in pairwise(rival) for rival in rivals} == {True, False}:
            tied.append(as_written(path))
    return tied


@step(
    "9: what each house gets",
    village(("town", "east")),
    legend=(*MARKS, "priced"),
    reminder="A conventional radio is on one link at a time, sending or receiving.",
    uses_demands=False,
)
def what_each_house_gets(net: Network) -> Script:
    """The loads on the fewest hops, under three kinds of radio."""
    if stranded := cut_off(net):
        return stranded
    gateways = [gateway_of(net)]
    plan = planned(net, "hops")
    needs = net.with_demands({link: load / RADIO_MBITS for link, load in plan.loads.items()})
    airtimes = {name: solve(needs, name, integer=False).length for name in ("conventional", "2P")}
    airtimes["MTR"] = plan.schedule.length
    conventional = rate(DOWN / airtimes["conventional"])
    text = f"Conventional radios give each house {conventional} Mbit/s down. What does MTR give?"
    question = Question(text, DOWN / airtimes["MTR"], unit="Mbit/s")

    rows = [
        (name, words.number(airtime), rate(1 / airtime), rate(DOWN / airtime))
        for name, airtime in airtimes.items()
    ]
    header = "method", "airtime", "headroom", "Mbit/s down"
    airtime = words.number(airtimes["MTR"])
    bottleneck = bottleneck_of(plan)
    after = Screen(
        Picture(net, (), LOADS, gateways=gateways, loads=plan.loads, bottleneck=bottleneck),
        Table("The same routes, three ways", header, rows, lit=[2]),
        say=(
            f"Under MTR these loads need {airtime} s in each second.",
            f"{what_holds_it_back(net, plan)} Scale all traffic to fill the second: "
            f"{DOWN} ÷ {airtime} = {rate(download(plan))} Mbit/s.",
        ),
    )
    return question, Screen(Picture(net, (), LOADS, gateways=gateways, loads=plan.loads)), after


@step("9: a detour", village(("town", "east")), legend=(*MARKS, "priced"), uses_demands=False)
def a_detour(net: Network) -> Script:
    """The best routes beside the shortest."""
    if stranded := cut_off(net):
        return stranded
    hops = planned(net, "hops")
    best = planned(net, "optimal")
    gain = round(cost_penalty(hops.schedule.length, best.schedule.length), 4)  # in per cent
    choices = "Nothing", "Up to 10%", "10 to 30%", "Over 30%"
    text = "Every packet takes a route with the fewest hops. How much more can other routes give?"
    question = Question(text, choices[bisect_left([0, 10, 30], gain)], choices=choices)

    def picture(plan: Plan, title: str, bottleneck: Collection[Link] = ()) -> Picture:
        gateways = [gateway_of(net)]
        return Picture(net, (), title, gateways=gateways, loads=plan.loads, bottleneck=bottleneck)

    say = "Here no other routes do better.", what_holds_it_back(net, best)
    bottleneck = [] if gain > 0 else bottleneck_of(best)
    if gain > 0:
        rates_before = dict(hops.routes)
        path, mbits = max(best.routes, key=lambda x: x.rate - rates_before.get(x.path, 0))
        airtimes = words.number(hops.schedule.length), words.number(best.schedule.length)
        detail = f"The airtime falls from {airtimes[0]} to {airtimes[1]}."
        held_up = {head for _, head in bottleneck_of(hops)}
        if any(listens_for_less(mast, hops, best) for mast in held_up.intersection(path)):
            detail = (
                f"A mast listens on all its links at once, so a load that is spread over more of "
                f"them takes it less time. {detail}"
            )
        fewest = {(short[0], short[-1]): len(short) for short, _ in hops.routes}
        if all(len(used) == fewest[used[0], used[-1]] for used, _ in best.routes):
            detail = f"No route has more hops than before, as several tie for the fewest. {detail}"
        say = f"The route {as_written(path)} now carries {rate(mbits)} Mbit/s end to end.", detail
    after = Screen(
        picture(hops, f"Fewest hops: a house can get {rate(download(hops))} Mbit/s"),
        picture(best, f"Best routes: a house can get {rate(download(best))} Mbit/s", bottleneck),
        say=say,
    )
    # What the shortest routes give is the answer of the step before.
    return question, Screen(picture(hops, "Fewest hops")), after


def listens_for_less(mast: Node, before: Plan, after: Plan) -> bool:
    """Does the mast now receive on more links, and for a shorter time?"""
    old, new = (
        [load for (_, head), load in plan.loads.items() if head == mast and load]
        for plan in (before, after)
    )
    return len(new) > len(old) > 0 and max(new) < max(old)


@step(
    "9: tolls", village(("town", "east")), legend=("gateway", "priced", "focus"), uses_demands=False
)
def tolls(net: Network) -> Script:
    """Lesson 7's prices prove that no routes do better."""
    if stranded := cut_off(net):
        return stranded
    gateway = gateway_of(net)
    exact = planned(net, "optimal").certificate.prices
    highest_cost = math.lcm(*(price.denominator for price in exact.values()))
    prices = {link: int(price * highest_cost) for link, price in exact.items()}
    down, up = cheapest_paths(net, prices)

    costs = down if any(down.values()) else up
    farthest = max(costs, key=lambda node: costs[node])
    start, end = (gateway, farthest) if costs is down else (farthest, gateway)
    text = (
        f"Add up the prices along a path from {start} to {end}. What does the cheapest path cost?"
    )
    picture = Picture(
        net,
        title=f"No matching costs more than {highest_cost}",
        gateways=[gateway],
        bottleneck=prices,
        labels={link: str(price) for link, price in prices.items()},
        about={link: f"has price {prices.get(link, 0)}" for link in net.links},
        ringed=[farthest],
    )

    pays = {node: DOWN * down[node] + UP * up[node] for node in net.nodes if node != gateway}
    rows = [(node, f"{DOWN} × {down[node]} + {UP} × {up[node]}", pays[node]) for node in pays]
    total = sum(pays.values())
    header = "house", "Mbit/s × price, down and up", "pays"
    most = highest_cost * RADIO_MBITS
    after = Screen(
        picture,
        Table("On the cheapest paths", header, [*rows, ("all", "", total)], lit=[len(rows)]),
        say=(
            f"Any routes pay at least {total} in all.",
            f"No matching costs more than {highest_cost}, so a second on the air collects at most "
            f"{highest_cost} × {RADIO_MBITS} Mbit = {most}. The airtime is thus at least "
            f"{total} ÷ {most} = {words.number(total / most)}. "
            f"The best routes need just that, so they are optimal.",
        ),
    )
    before = Screen(picture, say=("", "A link with no number costs nothing."))
    return Question(text, costs[farthest]), before, after

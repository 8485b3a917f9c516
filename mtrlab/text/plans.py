"""Sentences and rows about a plan. They call it the best only where that is proven."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from mtrlab import words
from mtrlab.model.elements import Link, Node, by_label
from mtrlab.model.network import Network
from mtrlab.model.plan import Plan, bottleneck_of, is_settled
from mtrlab.model.rounding import reaches
from mtrlab.model.traffic import Traffic, capacities
from mtrlab.solvers.routing.upgrades import Ranking, Upgrade
from mtrlab.text import naming

EQUAL_SHARES = "Those are equal shares; houses far from the bottleneck could get more."


class LoadedLink(NamedTuple):
    """A link with what it carries and what it could, in Mbit/s."""

    link: Link
    load: float
    capacity: float


class House(NamedTuple):
    """The Mbit/s that a house can get, the gateways that serve it, and its longest route."""

    node: Node
    down: float
    up: float
    gateways: list[Node]
    hops: int


def rate(mbits: float) -> str:
    """A rate to three figures, or to the nearest Mbit/s if it is large.

    >>> rate(40 / 3), rate(0.5), rate(1234.5678)
    ('13.3', '0.5', '1,235')
    """
    if mbits >= 100:
        return words.number(round(mbits))
    return words.number(float(f"{mbits:.3g}"))


def airtime_needed(plan: Plan) -> str:
    """Whether the traffic fits, and what is proven."""
    airtime = plan.schedule.length
    needs = f"a second of this traffic needs {words.number(airtime)} s of airtime"
    fits = "so it fits" if reaches(1, airtime) else "so it does not fit"
    if plan.is_optimal:
        return f"{needs}, {fits}. That is proven optimal."
    if not reaches(1, airtime) and reaches(1, plan.lower_bound):
        fits += " on these routes"
    if plan.method == "hops":
        return f"{needs}, {fits}. Other routes may need less."
    digits = max(4, 2 - math.floor(math.log10(1 - plan.lower_bound / airtime)))
    between = f"{plan.lower_bound:.{digits}g} and {airtime:.{digits}g}"
    return f"{needs}, {fits}. That is not proven optimal: the least is between {between}."


def what_each_gets(traffic: Traffic, plan: Plan) -> str:
    """What the headroom means for the houses, if they all want the same."""
    if not plan.routes:
        return "Nothing is carried."
    down, up = traffic.down, traffic.up
    if traffic.flows or isinstance(down, Mapping) or isinstance(up, Mapping):
        return f"The network can carry {rate(plan.headroom)} times this traffic."
    ways = []
    lacking: list[Node] = []
    for name, wanted, houses in zip(("down", "up"), (down, up), plan._without_path, strict=True):
        end = 0 if name == "down" else -1
        if any(route.path[end] in traffic.gateways for route in plan.routes):
            ways.append(f"{rate(wanted * plan.headroom)} Mbit/s {name}")
            lacking += houses
    who = "Where there is a path, each house" if lacking else "Each house"
    return f"{who} can get {' and '.join(ways)}."


def effect_of_capacities(changed: Collection[Link], before: Plan, after: Plan) -> str:
    """What new capacities on these links have done for the houses.

    >>> import mtrlab
    >>> net = mtrlab.Network({(1, 2): 1})
    >>> slow, fast = (mtrlab.route(net, Traffic([1], 4, capacity=x)) for x in (100, 150))
    >>> effect_of_capacities(net.links, slow, fast)
    'That is 50% more than without your change to 1–2.'
    """
    pairs = {frozenset(link): pair_name(link) for link in reversed(list(changed))}
    since = f"without your change to {words.listed(reversed(pairs.values()), 2)}"
    if not after.routes or math.isclose(before.headroom, after.headroom, rel_tol=1e-6):
        return f"That is the same as {since}."
    change = 100 * (after.headroom / before.headroom - 1)
    return f"That is {rate(abs(change))}% {'more' if change > 0 else 'less'} than {since}."


def gain(upgrade: Upgrade) -> str:
    """What an upgrade adds to everyone's Mbit/s."""
    if not upgrade.gain:
        return "nothing" if is_settled(upgrade.plan) else "unknown"
    return f"{'' if is_settled(upgrade.plan) else 'at least '}{rate(100 * upgrade.gain)}%"


def best_upgrade(ranking: Ranking) -> str:
    """Which link to make twice as fast, as far as that is known."""
    upgrades, untried = ranking
    if untried:
        return f"Cancelled, with {untried} of {len(upgrades) + untried} links still to try."
    if not upgrades:
        return "Without a proven bottleneck, there is no upgrade to rank."
    best = upgrades[0]
    if not best.gain and ranking.is_proven:
        return "No single upgrade gains anything: some other links then hold the traffic back."
    if not best.gain:
        return "No upgrade that gains anything was found in the time."
    equals = [pair_name(each.link) for each in upgrades if each.gain == best.gain]
    which = "The best upgrade" if ranking.is_proven else "The best upgrade found"
    return f"{which} is to double {words.listed(equals, 3, 'or')}, which gains {gain(best)}."


def pair_name(link: Link) -> str:
    """A link in both its directions. A name may have a hyphen, so such names are set apart."""
    names = [str(node) for node in link]
    return ("–" if all(name.isalnum() for name in names) else " – ").join(names)


def what_holds_it_back(net: Network, plan: Plan) -> str:
    """The bottleneck, as far as it is known, from the link that is longest on the air."""
    bottleneck = set(bottleneck_of(plan))
    if not bottleneck:
        return "No bottleneck is proven."

    def airtime(link: Link) -> float:
        return round(sum(time for active, time in plan.schedule.phases if link in active), 9)

    links = sorted((link for link in net.links if link in bottleneck), key=airtime, reverse=True)
    return f"Bottleneck: {words.listed(map(naming.arrow, links), 4)}."


def busiest_links(net: Network, traffic: Traffic, plan: Plan) -> list[LoadedLink]:
    """The links that carry anything, from the one that needs most airtime."""
    capacity = capacities(net, traffic)
    loaded = [LoadedLink(link, load, capacity[link]) for link, load in plan.loads.items() if load]
    return sorted(loaded, key=lambda each: -round(each.load / each.capacity, 9))


def houses(net: Network, traffic: Traffic, plan: Plan) -> list[House]:
    """Every node that is no gateway, from those that get least. The traffic must have no flows.

    Those that get nothing come last, or they could fill a table that has room for only some.
    """
    gateways = set(traffic.gateways)
    down: defaultdict[Node, float] = defaultdict(float)
    up: defaultdict[Node, float] = defaultdict(float)
    served_by: defaultdict[Node, dict[Node, None]] = defaultdict(dict)
    hops: defaultdict[Node, int] = defaultdict(int)
    for path, mbits in plan.routes:
        is_download = path[0] in gateways
        gateway, *_, house = path if is_download else path[::-1]
        (down if is_download else up)[house] += mbits * plan.headroom
        served_by[house][gateway] = None
        hops[house] = max(hops[house], len(path) - 1)
    found = [
        House(node, down[node], up[node], list(served_by[node]), hops[node])
        for node in net.nodes
        if node not in gateways
    ]
    found.sort(key=lambda house: (round(house.down + house.up, 6), by_label(house.node)))
    return sorted(found, key=lambda house: not house.gateways)

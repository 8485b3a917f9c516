"""Checks a plan against its traffic. It shares no code with the solvers, and adds up exactly."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import count, pairwise

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network, as_network
from mtrlab.model.plan import Plan
from mtrlab.model.price_checker import check_prices
from mtrlab.model.rounding import reaches
from mtrlab.model.traffic import Traffic, capacities, check_nodes, wants

Tolls = Mapping[Node, Mapping[Node, Fraction]]  # [a][b] is the toll for the step from a to b


def check_plan(net: Network, traffic: Traffic, plan: Plan) -> Fraction:
    """The lower bound on the airtime that the plan's prices prove, whatever the routes.

    Raises MtrError unless the routes bring everyone what they want, the frame carries those
    routes, and the prices prove as much as the plan says. Rates and times are in floating point,
    so each may fall short by one part in 10⁹.

    >>> import mtrlab
    >>> net = mtrlab.examples.ring(5)
    >>> traffic = Traffic(flows={(1, 3): 30}, capacity=100)
    >>> check_plan(net, traffic, mtrlab.route(net, traffic))
    Fraction(3, 10)
    """
    check_nodes(as_network(net), traffic)
    if not isinstance(plan, Plan):
        raise MtrError(f"plan must be what route() returns, not {type(plan).__name__}.")
    capacity = capacities(net, traffic)
    _check_frame(plan, _checked_loads(net, plan), capacity)

    # A link's toll is its price over its capacity. Any frame is at least as long as all the tolls
    # that its traffic pays, and no traffic pays less than on its cheapest path.
    prices = plan.certificate.prices
    check_prices(net, prices)
    onwards: dict[Node, dict[Node, Fraction]] = {node: {} for node in net.nodes}
    backwards: dict[Node, dict[Node, Fraction]] = {node: {} for node in net.nodes}
    for tail, head in net.links:
        toll = Fraction(prices.get((tail, head), 0)) / Fraction(capacity[tail, head])
        onwards[tail][head] = toll
        backwards[head][tail] = toll

    delivered: defaultdict[Link, float] = defaultdict(float)
    for path, rate in plan.routes:
        delivered[path[0], path[-1]] += rate
    bound = _paid_by_flows(traffic, onwards, delivered)
    bound += _paid_by_houses(net, traffic, onwards, delivered, is_down=True)
    bound += _paid_by_houses(net, traffic, backwards, delivered, is_down=False)
    if not reaches(float(bound), plan.lower_bound):
        raise MtrError(f"The prices prove {float(bound):.10g}, and not {plan.lower_bound:.10g}.")
    return bound


def _checked_loads(net: Network, plan: Plan) -> dict[Link, float]:
    """What the routes put on each link, which must be what the plan says."""
    loads: dict[Link, float] = dict.fromkeys(net.links, 0)
    for number, (path, rate) in enumerate(plan.routes, 1):
        if not rate > 0 or len(path) < 2:
            raise MtrError(f"Route {number} needs at least one link, and a rate above 0.")
        for link in pairwise(path):
            if link not in loads:
                raise MtrError(f"Route {number} takes link {link!r}, which is not in the network.")
            loads[link] += rate
    for link, load in loads.items():
        stated = plan.loads.get(link, 0)
        if not (reaches(stated, load) and reaches(load, stated)):
            raise MtrError(f"The routes put {load:g} Mbit/s on link {link!r}, and not {stated:g}.")
    return loads


def _check_frame(plan: Plan, loads: Mapping[Link, float], capacity: Mapping[Link, float]) -> None:
    on_air: defaultdict[Link, float] = defaultdict(float)
    for number, (links, duration) in enumerate(plan.schedule.phases, 1):
        both = {tail for tail, _ in links} & {head for _, head in links}
        if both:
            raise MtrError(f"In phase {number}, node {words.listed(both)} sends and receives.")
        if not duration >= 0:
            raise MtrError(f"Phase {number} cannot last {duration}.")
        for link in links:
            on_air[link] += duration
    for link, load in loads.items():
        need = load / capacity[link]
        if not reaches(on_air[link], need):
            raise MtrError(
                f"Link {link!r} needs an airtime of {need:g}, and gets {on_air[link]:g}."
            )


def _paid_by_flows(traffic: Traffic, tolls: Tolls, delivered: Mapping[Link, float]) -> Fraction:
    by_source: defaultdict[Node, dict[Node, float]] = defaultdict(dict)
    for (source, target), rate in traffic.flows.items():
        if rate:
            by_source[source][target] = rate
    paid = Fraction(0)
    for part in _free_parts(tolls):
        sources = [node for node in part if node in by_source]
        cheapest = _cheapest(tolls, sources[:1])  # which serves them all
        for source in sources:
            for target, rate in by_source[source].items():
                gets = delivered.get((source, target), 0)
                if not reaches(gets, rate):
                    pair = source, target
                    raise MtrError(f"The flow {pair!r} wants {rate:g}, and gets {gets:g}.")
                paid += Fraction(rate) * cheapest[target]
    return paid


def _free_parts(tolls: Tolls) -> Iterable[set[Node]]:
    """Sets of nodes that reach each other for nothing, and so pay the same tolls to anywhere."""
    import networkx as nx

    free = {node: [other for other in tolls[node] if not tolls[node][other]] for node in tolls}
    return nx.strongly_connected_components(nx.DiGraph(free))


def _paid_by_houses(
    net: Network, traffic: Traffic, tolls: Tolls, delivered: Mapping[Link, float], is_down: bool
) -> Fraction:
    """The downloads, or the uploads. Only a house with no path at all may go without."""
    gateways = set(traffic.gateways)

    def by_house(rates: Mapping[Link, float]) -> defaultdict[Node, float]:
        sums: defaultdict[Node, float] = defaultdict(float)
        for pair, rate in rates.items():
            gateway, house = pair if is_down else pair[::-1]
            if gateway in gateways:
                sums[house] += rate
        return sums

    gets = by_house(delivered)
    for_flows = by_house(traffic.flows)  # one route must not count for a flow and a house alike
    cheapest = _cheapest(tolls, gateways)
    paid = Fraction(0)
    for house, rate in wants(net, traffic, traffic.down if is_down else traffic.up).items():
        if house not in cheapest:
            continue
        if not reaches(gets[house], rate + for_flows[house]):
            way = "down" if is_down else "up"
            short = gets[house] - for_flows[house]
            raise MtrError(f"Node {house!r} wants {rate:g} Mbit/s {way}, and gets {short:g}.")
        paid += Fraction(rate) * cheapest[house]
    return paid


def _cheapest(tolls: Tolls, starts: Iterable[Node]) -> dict[Node, Fraction]:
    """Dijkstra's method: the least toll from any start to each node that can be reached."""
    order = count()  # so that no tie compares a number with a name
    queue = [(Fraction(0), next(order), node) for node in starts]
    cheapest: dict[Node, Fraction] = {}
    while queue:
        paid, _, node = heapq.heappop(queue)
        if node not in cheapest:
            cheapest[node] = paid
            for other, toll in tolls[node].items():
                if other not in cheapest:
                    heapq.heappush(queue, (paid + toll, next(order), other))
    return cheapest

"""Brute-force answers and random small networks. Nothing here calls an mtrlab algorithm."""

import json
import math
import random
from functools import cache
from itertools import combinations, permutations, product
from pathlib import Path

import cvxpy as cp
import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from mtrlab import Network
from mtrlab.model.elements import by_label
from mtrlab.model.network import topology

PAPER_CASES = json.loads((Path(__file__).parent / "paper_cases.json").read_text())
SHARED = Path(__file__).parents[2] / "shared"  # other people's data; tests skip without it
AWKWARD_NAMES = ["<b>x</b>", "=1+1", "a_b%", '"); x', "$a$ & b"]


def paper_network(name):
    case = PAPER_CASES[name]
    return Network(dict(zip(map(tuple, case["links"]), case["demands"], strict=True)))


def awkward_network():
    a, b, c, d, e = AWKWARD_NAMES
    edges = [(a, b), (b, c), (c, d), (d, e), (b, e)]
    return Network({link: 1 + i % 2 for i, e in enumerate(edges) for link in (e, e[::-1])})


def small_network(seed, most_nodes=5, demands=(0, 1, 1, 2, 3), most_links=10):
    """One-way links, zero demands, mixed labels, lone nodes and several components all occur."""
    rng = random.Random(seed)
    nodes = rng.sample([1, 2, 3, "a", "b", 10, 11, 12, "c", 0], rng.randint(2, most_nodes))
    pairs = list(permutations(nodes, 2))
    links = rng.sample(pairs, rng.randint(0, min(len(pairs), most_links)))
    return Network({link: rng.choice(demands) for link in links}, nodes=nodes)


def subsets(items):
    return (frozenset(c) for k in range(len(items) + 1) for c in combinations(items, k))


def maximal(sets):
    sets = set(sets)
    return {s for s in sets if s and not any(s < other for other in sets)}


def cuts(links):
    """The links from senders to receivers, for every way to mark the nodes."""
    nodes = list({node for link in links for node in link})
    for marks in product((False, True), repeat=len(nodes)):
        sends = dict(zip(nodes, marks, strict=True))
        yield frozenset((a, b) for a, b in links if sends[a] and not sends[b])


def allowed(net, method="optimal", conflicts=()):
    """The largest sets of links that may share a slot."""
    if conflicts:
        parts = (part for pattern in allowed(net, method) for part in subsets(pattern))
        return maximal(s for s in parts if not any(set(pair) <= s for pair in conflicts))
    if method == "conventional":
        return maximal(
            s for s in subsets(net.links) if len({n for x in s for n in x}) == 2 * len(s)
        )
    if method == "2p":
        apart = (s for s in subsets(net.nodes) if not any(set(x) <= s for x in net.links))
        return maximal(frozenset(x for x in net.links if x[0] in s) for s in apart)
    return maximal(cuts(net.links))


def fewest_slots(net, method="optimal", conflicts=()):
    patterns = [
        [link in pattern for link in net.links] for pattern in allowed(net, method, conflicts)
    ]

    @cache
    def search(left):
        first = next((i for i, demand in enumerate(left) if demand), None)
        if first is None:
            return 0
        useful = (pattern for pattern in patterns if pattern[first])
        return 1 + min(
            search(tuple(max(0, d - on) for d, on in zip(left, pattern, strict=True)))
            for pattern in useful
        )

    return search(tuple(math.ceil(demand) for demand in net.demands.values()))


def least_airtime(net, method="optimal", conflicts=()):
    patterns = list(allowed(net, method, conflicts))
    if not patterns:
        return 0
    rows = [[-(link in pattern) for pattern in patterns] for link in net.links]
    return linprog([1] * len(patterns), rows, [-d for d in net.demands.values()]).fun


def least_joint_airtime(net, gateways, down, up, flows, capacity):
    """The full program: a time for every cut, and a commodity for every house and every flow."""
    graph = net.to_networkx()
    commodities = [([a], [b], rate) for (a, b), rate in flows.items() if rate]
    for house in set(net.nodes) - set(gateways):
        for ends, rates in ((gateways, [house]), down), (([house], gateways), up):
            rate = rates.get(house, 0) if isinstance(rates, dict) else rates
            if rate and any(nx.has_path(graph, a, b) for a, b in product(*ends)):
                commodities.append((*ends, rate))
    if not commodities:
        return 0
    Q = np.array([[link in cut for cut in allowed(net)] for link in net.links])
    time = cp.Variable(Q.shape[1], nonneg=True)
    flow = cp.Variable((len(commodities), len(net.links)), nonneg=True)
    needs = [Q @ time >= cp.sum(flow, axis=0) / [capacity[link] for link in net.links]]
    for k, (sources, targets, rate) in enumerate(commodities):
        gains = np.array([[(b == x) - (a == x) for a, b in net.links] for x in net.nodes])
        is_relay = np.array([x not in (*sources, *targets) for x in net.nodes])
        is_target = np.array([x in targets for x in net.nodes])
        needs += [gains * is_relay[:, None] @ flow[k] == 0, is_target @ gains @ flow[k] == rate]
    return cp.Problem(cp.Minimize(cp.sum(time)), needs).solve(solver="HIGHS")


def dearest_matching(prices):
    return max(sum(prices[link] for link in cut) for cut in cuts(list(prices)))


# The optimum, HWF and MDF.
REAL_NETWORKS = {
    "ninux-roma": (28, 31, 42),
    "freifunk-leipzig": (29, 34, 42),
    "nyc-mesh": (29, 30, 36),
    "freifunk-aachen": (29, 32, 43),
}


def real_network(name):
    path = SHARED / "networks" / f"{name}.csv"
    if not path.exists():
        pytest.skip("the community networks are not distributed with mtrlab")
    rows = (map(int, line.split(",")) for line in path.read_text().split()[1:])
    return Network({(tail, head): demand for tail, head, demand in rows})


def best_connected(net):
    """The reference answers' gateways: in each part, the node in every 40 with most neighbours."""
    graph = topology(net)
    chosen = []
    for part in nx.connected_components(graph):
        ranked = sorted(part, key=lambda node: (-graph.degree[node], by_label(node)))
        chosen += ranked[: math.ceil(len(part) / 40)]
    return chosen

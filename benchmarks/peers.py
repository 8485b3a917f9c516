"""What mtrlab is measured against: the paper's methods, read literally."""

import time

import cvxpy as cp
import networkx as nx
import numpy as np
from pysat.card import CardEnc
from pysat.formula import IDPool
from pysat.solvers import Cadical195
from scipy.sparse import csr_array

from mtrlab import Network, Traffic


def conflicts(net: Network) -> nx.Graph:
    """The line graph joins each link to those that leave its head."""
    return nx.line_graph(nx.DiGraph(net.links)).to_undirected()


def literal_greedy(net: Network, rule: str) -> list[tuple[frozenset, float]]:
    """Algorithms 1 and 2 over a networkx conflict graph."""
    graph, left, frame = conflicts(net), dict(net.demands), []
    graph.remove_nodes_from([link for link in left if not left[link]])
    keys = {"hwf": left.get, "mdf": graph.degree, "hybrid": lambda x: (left[x], graph.degree(x))}
    queue = [link for link in net.links if left[link]]
    while queue:
        queue.sort(key=keys[rule], reverse=True)
        chosen: list = []
        for link in queue:
            if not any(graph.has_edge(link, other) for other in chosen):
                chosen.append(link)
        duration = min(left[link] for link in chosen)
        for link in chosen:
            left[link] -= duration
            if not left[link]:
                queue.remove(link)
                graph.remove_node(link)
        frame.append((frozenset(chosen), duration))
    return frame


def matchings_matrix(net: Network) -> csr_array:
    """The paper's Q, with the maximal matchings listed by networkx."""
    matchings = [set(clique) for clique in nx.find_cliques(nx.complement(conflicts(net)))]
    return csr_array([[float(link in matching) for matching in matchings] for link in net.links])


def papers_method(net: Network) -> int:
    """List the maximal matchings with networkx, then solve Equation 5 in whole slots."""
    Q = matchings_matrix(net)
    f = np.array(list(net.demands.values()))
    u = cp.Variable(Q.shape[1], integer=True)
    problem = cp.Problem(cp.Minimize(cp.sum(u)), [Q @ u >= f, u >= 0])
    return round(problem.solve(solver="HIGHS", mip_rel_gap=0))


def full_joint_program(net: Network, traffic: Traffic) -> float:
    """Lesson 9's cvxpy cell: every maximal matching, with downloads and uploads as two flows."""
    Q = matchings_matrix(net)
    houses = [node for node in net.nodes if node not in traffic.gateways]
    A = np.array([[(head == x) - (tail == x) for tail, head in net.links] for x in houses])
    u = cp.Variable(Q.shape[1], nonneg=True)
    down, up = (cp.Variable(len(net.links), nonneg=True) for _ in range(2))
    needs = [A @ down == traffic.down, A @ up == -traffic.up]
    needs.append(Q @ u >= (down + up) / traffic.capacity)
    return cp.Problem(cp.Minimize(cp.sum(u)), needs).solve(solver="HIGHS")


def cadical_decides(net: Network, slots: int, seconds: float) -> bool | None:
    """Is there a frame of this many slots? None if CaDiCaL cannot tell in time."""
    pool, solver, end = IDPool(), Cadical195(), time.monotonic() + seconds
    for (tail, head), demand in net.demands.items():
        active = [pool.id((tail, head, slot)) for slot in range(slots)]
        for slot, on in enumerate(active):
            solver.append_formula([[-on, pool.id((tail, slot))], [-on, -pool.id((head, slot))]])
        solver.append_formula(CardEnc.atleast(active, demand, vpool=pool).clauses)
    for slot in range(slots - 1):  # the slots are in dictionary order
        solver.add_clause([pool.id(("same", slot, -1, 0))])
        for k, node in enumerate(net.nodes):
            same, still = (pool.id(("same", slot, x, 0)) for x in (k - 1, k))
            a, b = pool.id((node, slot)), pool.id((node, slot + 1))
            solver.append_formula([[-same, a, -b], [-same, a, still], [-same, -b, still]])
    answer = None
    while answer is None and time.monotonic() < end:
        solver.conf_budget(2000)
        answer = solver.solve_limited()
    solver.delete()
    return answer

"""From above: mend a draft by flipping one node in one piece at a time.

Each link has a weight, and a flip is made when it lowers the weighted shortfall. A link that no
flip helps gets heavier, until it wins against its neighbours. Where the frame is really too short,
the same few links keep getting heavier, and so point at the bottleneck.
"""

import random
from collections import Counter

import numpy as np

from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.task import Task

CRUMB = 1e-10  # of the frame's length: a shortfall too small for a linear program to see


def mend(draft: Draft, patience: int, rng: random.Random, task: Task) -> Counter[int] | None:
    """None once every link is served. Otherwise the nodes of one stubborn spot, by stubbornness.

    One short link is chased at a time, along with those that its flips hurt, for `patience` moves.
    """
    draft.sends = np.ascontiguousarray(draft.sends)  # or each `take` would copy all of it
    links, sends, durations = draft.links, draft.sends, draft.durations
    short, weight = draft.shortfall(), np.ones(len(links.names))
    crumb = 0 if task.integer else CRUMB * draft.length
    noise = np.array([rng.random() for _ in range(2 * len(durations))]) * 1e-3 * durations.min()

    def best_flip(node: int, role: int) -> tuple[float, int, int, np.ndarray, np.ndarray]:
        """The best piece in which to give the node this role, and what its links then lack."""
        mine, others, outgoing = links.at(node)
        change = (outgoing - sends.take(others, axis=0)) * (durations if role else -durations)
        before, weights = short[mine], weight[mine]
        after = before[:, None] - change
        start = rng.randrange(len(durations))
        cost = weights @ np.maximum(after, 0) - noise[start : start + len(durations)]
        cost[sends[node] == role] = np.inf
        piece = int(cost.argmin())
        return cost[piece] - weights @ np.maximum(before, 0), node, piece, mine, after[:, piece]

    first = (short > crumb).nonzero()[0]
    for origin in first[np.argsort(-short[first], kind="stable")].tolist():
        hurt, blame, moves = [origin], Counter[int](), 0
        while hurt:
            link = hurt[k := rng.randrange(len(hurt))]
            if short[link] <= crumb:
                hurt[k] = hurt[-1]
                hurt.pop()
                continue
            tail, head = int(links.tails[link]), int(links.heads[link])
            blame[tail] += 1
            blame[head] += 1
            if (moves := moves + 1) > patience or not task.seconds_left():
                return blame
            flips = best_flip(tail, 1), best_flip(head, 0)
            loss, node, piece, mine, after = min(flips, key=lambda flip: flip[0])
            if loss > -0.01 * min(short[link], durations[piece]):
                weight[link] += 1
            if loss <= 0:
                sends[node, piece] ^= 1
                worse = mine[after > np.maximum(short[mine], crumb)].tolist()
                hurt += [other for other in worse if other not in hurt]
                short[mine] = after
    return None

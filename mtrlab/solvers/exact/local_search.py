"""Step 4, from above: flip one node in one piece at a time, until no link is short.

Each link has a weight, and a flip is made unless it raises the weighted shortfall. A link that no
flip helps gets heavier, until it wins against its neighbours. Where the frame is really too short,
the same few links keep getting heavier, and so point at the bottleneck.
"""

import random
from collections import Counter
from typing import NamedTuple

import numpy as np

from mtrlab.solvers.exact.draft import Draft
from mtrlab.solvers.exact.links import RECEIVES, SENDS
from mtrlab.solvers.exact.tolerances import UNSEEN_SHORTFALL
from mtrlab.solvers.task import Task

NOISE = 1e-3  # of the shortest piece: enough to break ties between pieces at random
REAL_HELP = 0.01  # of the most that a flip could give a link; with less, the link gains weight
TRIES_PER_SPLIT = 3  # that fail to help a link, since each split makes every later flip slower
HELP_OF_SPLIT = 0.1  # of what the link lacks
MOST_SPLIT_PIECES = 600


class Flip(NamedTuple):
    """A change of one node's role in one piece, and what it would do."""

    harm: float  # the rise in weighted shortfall, so negative for a flip that helps
    node: int
    piece: int
    links: np.ndarray  # those that touch the node
    shortfall: np.ndarray  # theirs, after the flip


def flip_until_served(
    draft: Draft, patience: int, rng: random.Random, task: Task
) -> Counter[int] | None:
    """Change the draft's cuts, but not its length. None once every link is served.

    If one spot takes more than `patience` moves, give up and return the *blame*: how many of those
    moves each node had a short link in. The most stubborn nodes have the most.
    """
    search = _LocalSearch(draft, rng, task)
    for link in search.short_links():
        blame = search.chase(link, patience)
        if blame is not None:
            return blame
    return None


class _LocalSearch:
    """Each link's shortfall and weight, kept up to date while the draft's roles are flipped."""

    def __init__(self, draft: Draft, rng: random.Random, task: Task) -> None:
        self.draft = draft
        self.links = draft.links
        self.rng = rng
        self.task = task
        self.shortfall = draft.shortfall()
        self.weight = np.ones(len(draft.links.names))
        self.negligible = 0 if task.integer else UNSEEN_SHORTFALL * draft.length
        self._read_pieces()

    def _read_pieces(self) -> None:
        draft = self.draft
        draft.sends = np.ascontiguousarray(draft.sends)  # or each `take` would copy all of it
        self.sends = draft.sends
        self.durations = draft.durations
        self.signed_durations = {SENDS: draft.durations, RECEIVES: -draft.durations}
        # Drawn once. Each flip reads a window from a random start, which is cheaper than drawing.
        draws = [self.rng.random() for _ in range(2 * len(draft.durations))]
        self.noise = np.array(draws) * NOISE * draft.durations.min()

    def short_links(self) -> list[int]:
        """The links that are short now, worst first."""
        links = (self.shortfall > self.negligible).nonzero()[0]
        return links[np.argsort(-self.shortfall[links], kind="stable")].tolist()

    def chase(self, first_link: int, patience: int) -> Counter[int] | None:
        """Serve this link, and those that the flips hurt on the way. The blame, if that fails."""
        chased = [first_link]
        blame: Counter[int] = Counter()
        moves = 0
        while chased:
            position = self.rng.randrange(len(chased))
            link = chased[position]
            if self.shortfall[link] <= self.negligible:
                chased[position] = chased[-1]  # the quick way to drop it, as order is no matter
                chased.pop()
                continue

            tail = int(self.links.tails[link])
            head = int(self.links.heads[link])
            blame[tail] += 1
            blame[head] += 1
            moves += 1
            if moves > patience or not self.task.seconds_left():
                return blame

            flip = self.best_flip_for(tail, head)
            if flip.harm > -REAL_HELP * min(self.shortfall[link], self.durations[flip.piece]):
                self.weight[link] += 1
                if self.task.aim is not None and self.split_for(link, tail, head):
                    continue
            if flip.harm <= 0:
                chased += [hurt for hurt in self.make(flip) if hurt not in chased]
        return None

    def split_for(self, link: int, tail: int, head: int) -> bool:
        """Cut a piece to just what a stuck link lacks, if a flip in that part would help.

        Routing leaves many nodes with no time to spare, which no piece of another length can fit.
        """
        if self.weight[link] % TRIES_PER_SPLIT or len(self.durations) > MOST_SPLIT_PIECES:
            return False
        lack = self.shortfall[link]
        flip = self.best_flip_for(tail, head, at_most=lack)
        helps = flip.harm < -HELP_OF_SPLIT * lack * self.weight[link]
        if not helps or self.durations[flip.piece] <= lack + self.negligible:
            return False
        self.draft.split(flip.piece, lack)
        self._read_pieces()
        return True

    def best_flip_for(self, tail: int, head: int, at_most: float = 0) -> Flip:
        """A link gains a piece if its tail starts to send there, or its head to receive."""
        at_tail = self.best_flip(tail, SENDS, at_most)
        at_head = self.best_flip(head, RECEIVES, at_most)
        return at_head if at_head.harm < at_tail.harm else at_tail

    def best_flip(self, node: int, role: int, at_most: float) -> Flip:
        """The least harmful piece in which to give the node this role, or `at_most` that of one."""
        links, other_ends, outgoing = self.links.touching(node)
        # If the node starts to send, an outgoing link gains the piece where its other end receives
        # (1 - 0), and an incoming link loses it where its other end sends (0 - 1). If the node
        # starts to receive, the signs are the other way round.
        gain = (outgoing - self.sends.take(other_ends, axis=0)) * self.signed_durations[role]
        if at_most:
            gain = gain.clip(-at_most, at_most)
        before = self.shortfall[links]
        after = before[:, None] - gain  # [link, piece]

        weights = self.weight[links]
        pieces = len(self.durations)
        start = self.rng.randrange(pieces)
        cost = weights @ np.maximum(after, 0) - self.noise[start : start + pieces]
        cost[self.sends[node] == role] = np.inf  # it has the role there already
        piece = int(cost.argmin())
        harm = cost[piece] - weights @ np.maximum(before, 0)
        return Flip(harm, node, piece, links, after[:, piece])

    def make(self, flip: Flip) -> list[int]:
        """Change the draft, and return the links that this leaves short and worse off."""
        _, node, piece, links, shortfall = flip
        self.sends[node, piece] ^= 1  # 0 becomes 1, and 1 becomes 0
        is_hurt = shortfall > np.maximum(self.shortfall[links], self.negligible)
        self.shortfall[links] = shortfall
        return links[is_hurt].tolist()

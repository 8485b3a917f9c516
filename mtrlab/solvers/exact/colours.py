"""A frame for a dense network: give neighbours different colours, and schedule the colours.

All the nodes of a colour then send together. With even demands this is close to the optimum, just
where flipping one node at a time does worst.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from mtrlab.model.bounds import Bound
from mtrlab.model.network import Network
from mtrlab.model.rounding import reaches
from mtrlab.solvers.exact import sat
from mtrlab.solvers.exact.cliques import largest_clique, price_in_clique, priced_clique, slots_for
from mtrlab.solvers.exact.designs import even_frame
from mtrlab.solvers.exact.gap import Gap
from mtrlab.solvers.task import GaveUp, Task

EVEN = 0.75  # the mean demand's share of the largest, from which colours are worth a search


class Colouring:
    """The fewest colours found so far. `of[node]` is a colour, counted from 0."""

    def __init__(self, gap: Gap, task: Task) -> None:
        self.gap = gap
        self.task = task
        self.links = gap.frame.links
        self.is_even = self.links.demand.mean() >= EVEN * self.links.demand.max()
        self.count = 0  # of colours; none until they are needed
        self.clique: list[int] = []
        self.too_few = 0  # colours, as far as is proven
        self.searches: dict[int, sat.SatSearch] = {}

    @property
    def is_promising(self) -> bool:
        """Are the demands even, or the slots so few that Sperner's theorem may ask for more?"""
        is_short = self.gap.bound.value < slots_for(self.links.node_count)
        return self.is_even or (self.task.integer and is_short)

    def improve(self, conflicts: int) -> bool:
        """Offer what a clique proves, and the frame of ever fewer colours. False if none is new."""
        before = self.count
        if not self.count:
            self._start()
        while self.is_even and self.gap.is_open and self._find_fewer(conflicts):
            pass
        return self.count != before

    def _start(self) -> None:
        import networkx as nx  # slow to import, and most networks never come here

        self.clique = largest_clique(self.links, self.task)
        self.too_few = max(1, len(self.clique) - 1)
        bound = priced_clique(self.clique, self.links, self.task)
        self.gap.offer_bound(bound, f"a clique of {len(self.clique)}")
        if self.task.integer:
            bound = Bound(slots_for(len(self.clique)), self.gap.bound.certificate, "Sperner")
            self.gap.offer_bound(bound, "Sperner's theorem")
        graph = nx.Graph(zip(self.links.tails.tolist(), self.links.heads.tolist(), strict=True))
        greedy = nx.greedy_color(graph, "smallest_last")
        self._take(np.array([greedy.get(node, 0) for node in range(self.links.node_count)]))

    def _find_fewer(self, conflicts: int) -> bool:
        """Look for so few colours that the frame could be shorter."""
        useful = [count for count in range(self.too_few + 1, self.count) if self._could_help(count)]
        # The tightest case is sometimes the easier, since it leaves fewer choices.
        for count in dict.fromkeys(useful[-1:] + useful[:1]):
            if count <= self.too_few or count * len(self.links.names) > sat.MAX_CLAUSES:
                continue
            if count not in self.searches:
                self.searches[count] = sat.colouring_search(self.links, count, self.clique)
            with suppress(GaveUp):
                has = self.searches[count].run(conflicts, self.task)
                del self.searches[count]
                if has is not None:
                    self.searches.clear()
                    self._take(has.argmax(axis=1))
                    return True
                self.too_few = count
        return False

    def between_colours(self) -> Network:
        """A node for each colour, with the largest demand that any link has between two."""
        demand = np.zeros((self.count, self.count))
        np.maximum.at(
            demand, (self.of[self.links.tails], self.of[self.links.heads]), self.links.demand
        )
        return Network.from_matrix(demand)

    def offer(self, cuts: np.ndarray, durations: np.ndarray) -> None:
        """Offer the frame in which each node does what its colour does in this one."""
        frame = replace(self.gap.frame, sends=cuts[self.of], durations=durations)
        self.gap.offer_frame(frame, f"{self.count} colours")

    def _take(self, colours: np.ndarray) -> None:
        _, self.of = np.unique(colours, return_inverse=True)
        self.count = int(self.of.max()) + 1
        self.offer(*even_frame(self.count, float(self.links.demand.max()), self.task.integer))

    def _could_help(self, count: int) -> bool:
        """Might this many colours, all sending to each other, need less than the best frame?"""
        least = float(self.links.demand.max() * count * (count - 1) * price_in_clique(count))
        if self.task.integer:
            least = max(np.ceil(least), slots_for(count))
        return not reaches(least, self.gap.length)

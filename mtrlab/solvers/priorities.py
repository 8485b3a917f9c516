"""Priority rules for the loop in greedy.py. The link with the largest priority is tried first."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType
from typing import Protocol, Self

from mtrlab.model.elements import Link
from mtrlab.model.interference import NO_RIVALS, Rivals
from mtrlab.solvers.tolerances import CRUMB_OF_DEMAND


class Backlog:
    """The links that still have demand. A rule may read `demand[link]` and `degree(link)`."""

    def __init__(self, demands: Mapping[Link, float], rivals: Rivals = NO_RIVALS) -> None:
        self._rivals = rivals
        self._left = {link: demand for link, demand in demands.items() if demand}
        self._leaving = Counter(tail for tail, _ in self._left)
        self._entering = Counter(head for _, head in self._left)
        self.demand: Mapping[Link, float] = MappingProxyType(self._left)  # read-only

    def degree(self, link: Link) -> int:
        """The link's degree in the conflict graph of what is left, counted without the graph.

        It conflicts with the links into its tail and out of its head. Its reverse is both.
        """
        tail, head = link
        counted_twice = (head, tail) in self._left
        degree = self._entering[tail] + self._leaving[head] - counted_twice
        if link in self._rivals:
            degree += sum(rival in self._left for rival in self._rivals[link])
        return degree

    def serve(self, links: Iterable[Link], time: float) -> None:
        """Take this time off each link's demand, and drop the links that are then served."""
        for link in links:
            before = self._left[link]
            if before - time > before * CRUMB_OF_DEMAND:
                self._left[link] = before - time
            else:
                tail, head = link
                del self._left[link]
                self._leaving[tail] -= 1
                self._entering[head] -= 1


class Priority(Protocol):
    """Anything that can be sorted: usually a number, or a tuple of numbers."""

    def __lt__(self, other: Self, /) -> bool: ...


Rule = Callable[[Link, Backlog], Priority]


def heaviest_first(link: Link, left: Backlog) -> float:
    """HWF, Algorithm 1: the demand that is still unserved."""
    return left.demand[link]


def most_conflicts_first(link: Link, left: Backlog) -> int:
    """MDF, Algorithm 2: the degree in the conflict graph."""
    return left.degree(link)


def heaviest_then_most_conflicts(link: Link, left: Backlog) -> tuple[float, int]:
    """The hybrid that the paper proposes: HWF, with MDF to break its ties."""
    return left.demand[link], left.degree(link)


RULES: dict[str, Rule] = {
    "hwf": heaviest_first,
    "mdf": most_conflicts_first,
    "hybrid": heaviest_then_most_conflicts,
}

"""Priority rules for the greedy loop. The link with the largest priority is tried first."""

from collections import Counter
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any

from mtrlab.model.values import Link


class Backlog:
    """What a rule may look at: the links that still have demand."""

    def __init__(self, demands: Mapping[Link, float]) -> None:
        self._left = {link: demand for link, demand in demands.items() if demand}
        self._leaving = Counter(tail for tail, _ in self._left)
        self._entering = Counter(head for _, head in self._left)
        self.demand: Mapping[Link, float] = MappingProxyType(self._left)

    def degree(self, link: Link) -> int:
        """The link's degree in the conflict graph of what is left, counted without the graph."""
        tail, head = link
        counted_twice = (head, tail) in self._left
        return self._entering[tail] + self._leaving[head] - counted_twice

    def _serve(self, links: list[Link], time: float) -> None:
        for link in links:
            before = self._left[link]
            self._left[link] = before - time
            if before - time <= before * 1e-12:  # only fractions leave a crumb of rounding
                del self._left[link]
                self._leaving[link[0]] -= 1
                self._entering[link[1]] -= 1


Rule = Callable[[Link, Backlog], Any]


def heaviest_first(link: Link, left: Backlog) -> float:
    """HWF: the demand that is still unserved."""
    return left.demand[link]


def most_conflicts_first(link: Link, left: Backlog) -> int:
    """MDF: the degree in the conflict graph."""
    return left.degree(link)


def heaviest_then_most_conflicts(link: Link, left: Backlog) -> tuple[float, int]:
    """The hybrid that the paper proposes: HWF, with MDF to break its ties."""
    return left.demand[link], left.degree(link)


RULES: dict[str, Rule] = {
    "hwf": heaviest_first,
    "mdf": most_conflicts_first,
    "hybrid": heaviest_then_most_conflicts,
}

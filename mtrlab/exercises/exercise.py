"""The one mechanism behind every exercise."""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations
from typing import Any, ClassVar, Literal, NamedTuple

import networkx as nx
import numpy as np

from mtrlab import examples, words
from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network, as_network, rebuilt, topology
from mtrlab.model.rules import clashes
from mtrlab.text import naming
from mtrlab.text.matchings import where_r3_breaks
from mtrlab.validation import as_count

MAX_TRIES = 300


class Verdict(NamedTuple):
    """`links` and `nodes` are pointed out on the picture."""

    right: bool
    text: str
    links: Collection[Link] = ()
    nodes: Collection[Node] = ()


class Picture(NamedTuple):
    caption: str
    net: Network
    active: Collection[Link] = ()
    labels: Mapping[Link, str] | None = None  # instead of the demands


class Exercise:
    """One instance of a question. The same seed gives the same instance.

    An answer is, by `kind`: a frozenset of links; one of `choices`; a list of frozensets, one for
    each slot; or a number for each link.
    """

    title: ClassVar[str]
    kind: ClassVar[Literal["links", "choice", "frame", "demands", "prices"]] = "links"
    choices: ClassVar[Sequence[str]] = ()
    uses_demands: ClassVar[bool] = False

    question: str
    hints: Sequence[str] = ()
    solution: Any
    given: Collection[Link] = ()  # drawn with the question

    def __init__(self, seed: int = 0) -> None:
        self.rng = np.random.default_rng(as_count(seed, "seed"))
        for _ in range(MAX_TRIES):
            self.net = as_network(self.network(), f"What {type(self).__name__}.network returns")
            if self.net.links and self.pose():
                return
        raise MtrError(f"No network that {type(self).__name__} drew suits its question.")

    def network(self) -> Network:
        """A candidate, drawn with `self.rng`."""
        return small_network(self.rng, 5, 5, 6)

    def pose(self) -> bool:
        """Set `question`, `hints` and `solution` for `self.net`. False asks for another network."""
        raise NotImplementedError

    def judge(self, answer: Any) -> Verdict:
        raise NotImplementedError

    def _pick(self, items: Sequence[Any]) -> Any:
        return items[int(self.rng.integers(len(items)))]

    def _stated(self) -> Picture:
        return Picture("", self.net, self.given, None if self.uses_demands else {})

    def _worked(self) -> tuple[str, list[Picture]]:
        """The solution in words, and in pictures."""
        answer, why, net = self.solution, self.judge(self.solution).text, self.net
        if self.kind == "choice":
            return f"{answer}. {why}", [self._stated()]
        if self.kind == "links":
            picture = self._stated()._replace(active=answer)
            return f"Take {naming.link_list(net, answer, 30)}. {why}", [picture]
        if self.kind == "frame":
            slots = [Picture(f"Slot {k}", net, links, {}) for k, links in enumerate(answer, 1)]
            told = (f"{x.caption}: {naming.link_list(net, x.active, 30)}." for x in slots)
            return " ".join([*told, why]), slots
        labels = {link: str(answer[link]) for link in net.links if answer.get(link)}
        before = net.demands if self.kind == "demands" else {}
        told = (f"{y} on {naming.arrow(x)}" for x, y in answer.items() if y != before.get(x, 0))
        return f"Put {words.listed(told, 30)}. {why}", [
            Picture(f"The answer's {self.kind}", net, (), labels)
        ]


def r3_fault(net: Network, links: Collection[Link], where: str = "") -> Verdict | None:
    both = clashes(links)
    culprits = [link for link in links if both.intersection(link)]
    return Verdict(False, where + where_r3_breaks(net, links), culprits, both) if both else None


def small_network(rng: np.random.Generator, nodes: int, *edges: int, high: int = 1) -> Network:
    """A connected network on a circle, with one of these numbers of edges."""
    whole, pairs = examples.fully_connected(nodes), list(combinations(range(1, nodes + 1), 2))
    while True:
        chosen = {pairs[k] for k in rng.permutation(len(pairs))[: rng.choice(edges)]}
        net = rebuilt(
            whole, demands={x: 1 for x in whole.links if tuple(sorted(x)) in chosen}, name=""
        )
        crossings = sum(a < c < b < d for a, b in chosen for c, d in chosen)
        if not crossings and nx.is_connected(topology(net)):
            return examples.random_demands(net, high=high, seed=rng)

"""The one mechanism behind every exercise, and drawing its material at random."""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import ClassVar, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network, as_network, rebuilt, topology
from mtrlab.model.rules import clashes
from mtrlab.text.matchings import where_r3_breaks
from mtrlab.validation import as_count

AnswerType = TypeVar("AnswerType")
Kind = Literal["links", "choice", "frame", "demands", "prices"]

MAX_TRIES = 300  # networks drawn, before giving up on finding one that suits


class Verdict(NamedTuple):
    """Whether an answer is `right`, and why. `links` and `nodes` are marked on the picture.

    >>> Verdict(False, "Node 2 would send and receive.", nodes=[2]).right
    False
    """

    right: bool
    text: str
    links: Collection[Link] = ()
    nodes: Collection[Node] = ()


class BottleneckVerdict(Verdict):
    """A verdict whose `links` force the frame's length, and are drawn as a bottleneck."""

    __slots__ = ()


class Exercise(Generic[AnswerType]):
    """One problem, drawn at random. The same seed gives the same problem.

    A subclass has a `title`, `pose` and `judge`. Its `kind` says what the student gives:

        "links"    a frozenset of links, clicked in the picture
        "choice"   one of `choices`, which may be any values and may be set in `pose`
        "frame"    a list with a frozenset of links for each slot
        "demands"  a dict from links to numbers
        "prices"   a dict from links to fractions

    >>> class CountLinks(Exercise):
    ...     title = "Count the links"
    ...     kind = "choice"
    ...
    ...     def pose(self):
    ...         self.question = "How many links are there?"
    ...         self.solution = len(self.net.links)
    ...         self.choices = [self.solution // 2, self.solution]
    ...         return True
    ...
    ...     def judge(self, answer):
    ...         return Verdict(answer == self.solution, "Each edge is two links.")
    >>> problem = CountLinks(seed=1)
    >>> [problem.judge(choice).right for choice in problem.choices]
    [False, True]
    """

    title: ClassVar[str]
    kind: ClassVar[Kind] = "links"
    uses_demands: ClassVar[bool] = False  # so they are drawn

    net: Network
    question: str
    solution: AnswerType
    hints: Sequence[str] = ()
    choices: Sequence[AnswerType] = ()
    given: Collection[Link] = ()  # drawn as active with the question

    def __init__(self, seed: int = 0) -> None:
        self.rng = np.random.default_rng(as_count(seed, "seed"))
        name = type(self).__name__
        for _ in range(MAX_TRIES):
            self.net = as_network(self.network(), f"What {name}.network returns")
            if self.net.links and self.pose():
                return
        raise MtrError(
            f"No network that {name} drew suits its question. "
            f"For one that does, its pose must end with: return True"
        )

    def network(self) -> Network:
        """A candidate, drawn with `self.rng`. By default it has five nodes and unit demands."""
        return small_network(self.rng, nodes=5, edges=(5, 6))

    def pose(self) -> bool:
        """Set `question`, `hints` and `solution` for `self.net`. False asks for another network."""
        raise NotImplementedError(f"{type(self).__name__} needs a method: def pose(self)")

    def judge(self, answer: AnswerType) -> Verdict:
        """Is this answer right, and why? There may be right answers other than `solution`."""
        raise NotImplementedError(f"{type(self).__name__} needs a method: def judge(self, answer)")


def r3_fault(net: Network, links: Collection[Link], where: str = "") -> Verdict | None:
    """The verdict on links that break R3, or None if they keep it. `where` starts its text."""
    nodes = clashes(links)
    if not nodes:
        return None
    culprits = [link for link in links if nodes.intersection(link)]
    return Verdict(False, where + where_r3_breaks(net, links), culprits, nodes)


Item = TypeVar("Item")


def pick(rng: np.random.Generator, items: Sequence[Item]) -> Item:
    """One of the items. NumPy's own `choice` would turn a link into an array."""
    return items[int(rng.integers(len(items)))]


def small_network(
    rng: np.random.Generator, nodes: int, edges: Sequence[int], high: int = 1
) -> Network:
    """A connected network on a circle, with one of these numbers of edges, none crossing.

    Its demands are from 1 to `high`.
    """
    import networkx as nx

    complete = examples.fully_connected(nodes)
    pairs = list(combinations(complete.nodes, 2))
    while True:
        shuffled = rng.permutation(len(pairs))
        chosen = {pairs[k] for k in shuffled[: rng.choice(edges)]}
        links = [(a, b) for a, b in complete.links if (a, b) in chosen or (b, a) in chosen]
        net = rebuilt(complete, demands=dict.fromkeys(links, 1), name="")
        has_crossing = any(a < c < b < d for a, b in chosen for c, d in chosen)
        if not has_crossing and nx.is_connected(topology(net)):
            return examples.random_demands(net, high=high, seed=rng)

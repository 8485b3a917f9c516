"""Lesson 0's village: which masts talk, and which packets have crossed.

A packet is what one link carries in one slot, so a link's queue starts as long as its demand.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import combinations

from mtrlab import words
from mtrlab.model.elements import Link, Matching, Node
from mtrlab.model.network import Network
from mtrlab.model.rules import clashes, cut, senders
from mtrlab.text import naming
from mtrlab.text.sentence import Sentence

RELAY = Network(
    {("town", "hill"): 3, ("hill", "town"): 1, ("hill", "east"): 2, ("hill", "west"): 2},
    nodes=["west", "hill", "east", "town"],
    positions={"west": (-1, -0.7), "hill": (0, 0), "east": (1, -0.6), "town": (0.15, -1.3)},
    name="relay",
)


@dataclass(frozen=True)
class Village:
    """The relay at one moment. A mast that is not talking listens.

    >>> village = Village().with_talking({"town"}).sent()
    >>> village.waiting(("town", "hill")), village.arrived("hill")
    (2, 1)
    """

    talking: frozenset[Node] = frozenset()
    beams: frozenset[Link] = frozenset()  # the links that are on
    slots: tuple[Matching, ...] = ()  # the links on which a packet arrived, in each slot so far
    flying: frozenset[Link] = frozenset()  # those on which one has just left

    def waiting(self, link: Link) -> int:
        """The packets in this link's queue."""
        return int(RELAY.demands[link]) - sum(link in slot for slot in self.slots)

    def arrived(self, mast: Node) -> int:
        """The packets that this mast has received."""
        return sum(head == mast for slot in self.slots for _, head in slot)

    def is_joined(self, link: Link) -> bool:
        """Is a packet in the air that will join this link's queue? Not without a relay."""
        return False

    @property
    def packets_left(self) -> int:
        """The packets in all the queues."""
        return sum(self.waiting(link) for link in RELAY.links)

    @property
    def ready(self) -> frozenset[Link]:
        """The beams that have a packet to carry."""
        return frozenset(link for link in self.beams if self.waiting(link))

    @property
    def lost(self) -> frozenset[Link]:
        """The links whose packet has just reached a mast that its own transmitter deafens."""
        deafened = clashes(self.beams)
        return frozenset((tail, head) for tail, head in self.flying if head in deafened)

    def with_talking(self, masts: Collection[Node]) -> "Village":
        """These masts talk, each to all its neighbours that listen."""
        return Village(frozenset(masts), cut(RELAY, masts), self.slots)

    def with_beams(self, links: Collection[Link]) -> "Village":
        """Just these links are on, even if a mast must then talk and listen at once."""
        return Village(frozenset(senders(links)), frozenset(links), self.slots)

    def switched(self, mast: Node) -> "Village":
        """This mast changes from talking to listening, or back."""
        return self.with_talking(self.talking ^ {mast})

    def sent(self) -> "Village":
        """One slot later. A packet that is lost stays in its queue, to be sent again."""
        in_the_air = replace(self, flying=self.ready)
        if not in_the_air.flying:
            return in_the_air
        return replace(in_the_air, slots=(*self.slots, in_the_air.flying - in_the_air.lost))

    def undone(self) -> "Village":
        """The last slot's packets are back in their queues."""
        return Village(self.talking, self.beams, self.slots[:-1])

    def refilled(self) -> "Village":
        """Every packet is back in its queue."""
        return Village(self.talking, self.beams)


def after_sending(slots: Iterable[Matching]) -> Village:
    """The village once these slots have been sent, from full queues."""
    village = Village()
    for links in slots:
        village = village.with_beams(links).sent()
    return village


def busiest() -> Village:
    """Full queues, and the masts set so that the most packets can cross at once."""
    masts = RELAY.nodes
    choices = [talking for size in range(len(masts)) for talking in combinations(masts, size)]
    return max(map(Village().with_talking, choices), key=lambda village: len(village.ready))


def one_at_a_time() -> list[Matching]:
    """A frame in which each packet has a slot to itself."""
    return [frozenset([link]) for link in RELAY.links for _ in range(Village().waiting(link))]


def what_is_happening(village: Village) -> tuple[Sentence, str]:
    """What has just crossed, or would cross, or why nothing would; and what to click next."""
    if not village.packets_left:
        return Sentence("Every packet has arrived!", "", "good"), ""
    if village.flying:
        crossed = f"{_packets(village.flying)} crossed: {naming.link_list(RELAY, village.flying)}."
        return Sentence(crossed, f"{village.packets_left} still to go."), ""
    if village.ready:
        ready = f"{_packets(village.ready)} can cross: {naming.link_list(RELAY, village.ready)}."
        return Sentence(ready), "Press Send, or click a mast."
    if not village.talking:
        return Sentence("Everyone is listening, and nobody talks."), "Click a mast."
    why = "No mast that talks has a packet waiting."
    unheard = [link for link in RELAY.links if link[0] in village.talking and village.waiting(link)]
    if unheard:
        tail, head = unheard[0]
        why = f"The {tail} has a packet for {head}, but {head} is talking too."
    return Sentence("Nothing can cross.", why), ""


def _packets(links: Collection[Link]) -> str:
    return words.counted(len(links), "packet")

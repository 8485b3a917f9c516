"""Sentences about lesson 0's village, in everyday words."""

from collections.abc import Collection

from mtrlab import words
from mtrlab.model.elements import Link
from mtrlab.model.village import RELAY, Village
from mtrlab.text import naming
from mtrlab.text.sentence import Sentence


def what_is_happening(village: Village) -> Sentence:
    """What has just crossed; or what Send would carry; or why it would carry nothing."""
    if not village.packets_left:
        return Sentence("Every packet has arrived!", "", "good")
    if village.flying:
        crossed = f"{_packets(village.flying)} crossed: {naming.link_list(RELAY, village.flying)}."
        return Sentence(crossed, f"{village.packets_left} still to go.")
    if village.ready:
        return Sentence(
            f"{_packets(village.ready)} can cross: {naming.link_list(RELAY, village.ready)}.",
            "Press Send, or click a mast.",
        )
    if not village.talking:
        return Sentence("Everyone is listening, and nobody talks.", "Click a mast.")
    unheard = [link for link in RELAY.links if link[0] in village.talking and village.waiting(link)]
    if unheard:
        tail, head = unheard[0]
        return Sentence(
            "Nothing can cross.", f"The {tail} has a packet for {head}, but {head} is talking too."
        )
    return Sentence("Nothing can cross.", "No mast that talks has a packet waiting.")


def _packets(links: Collection[Link]) -> str:
    return words.counted(len(links), "packet")

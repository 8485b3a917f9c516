"""The round figures that lesson 0 assumes for its radios, and what follows from them."""

from collections.abc import Sequence

from mtrlab.model.elements import Link, Matching

SLOT_MS = 2
RADIO_MBITS = 40  # a second, while a link is on
DISH_GAIN = 100  # along its aim. Sideways a dish neither helps nor hinders.
OWN_METRES = 1  # between two dishes on one mast


def times_louder(metres: float) -> float:
    """A mast's own transmitter, against an equal one this far away whose dish faces the mast's.

    Power falls with the square of the distance.

    >>> times_louder(1000)
    100.0
    """
    return (metres / OWN_METRES) ** 2 / DISH_GAIN**2


def mbits(link: Link, frame: Sequence[Matching]) -> float:
    """The Mbit/s that a link carries while this frame repeats. The frame is given slot by slot."""
    return RADIO_MBITS * sum(link in slot for slot in frame) / len(frame)

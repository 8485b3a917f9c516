"""A part for tabs on which the reader switches links on and off."""

from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network

LEGEND = ("sends", "receives", "idle", "clash")


class PickedLinks:
    """The links that are on. Give `toggle` to a `link_plot`, and `clear` to a button."""

    def __init__(self) -> None:
        self.links: Matching = frozenset()

    def toggle(self, link: Link) -> None:
        """Switch this link on if it is off, and off if it is on."""
        self.links ^= {link}

    def clear(self) -> None:
        """Switch every link off."""
        self.links = frozenset()

    def keep_within(self, net: Network) -> None:
        """Forget the links that an edit has taken out of the network."""
        self.links &= frozenset(net.links)

"""What the tabs of several lessons share: the network beside a chart, and links to switch on."""

from mtrlab.figures.geometry import has_some_room
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import Figure
from mtrlab.model.elements import Link, Matching
from mtrlab.model.network import Network
from mtrlab.model.rules import ends
from mtrlab.model.schedule import Schedule
from mtrlab.widgets import Plot


def spare_plot() -> Plot:
    """A plot that the tab can do without while the editor needs the room."""
    return Plot().add_class("mtr-spare")


def proven_bottleneck(best: Schedule) -> list[Link]:
    """The links that force this frame's length. There are none unless prices alone prove it."""
    if best.is_optimal and best.proof == "prices":
        return list(best.certificate.prices)
    return []


def with_bottleneck(net: Network, best: Schedule) -> Figure:
    """The network, with the links marked that force this frame's length."""
    links = proven_bottleneck(best)
    if has_some_room(net):
        return network_figure(net, (), "The network", bottleneck=links)
    # On a large map a few dashes are too small to find.
    title = "The bottleneck is ringed" if links else "The network"
    return network_figure(net, (), title, bottleneck=links, ringed=ends(links))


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

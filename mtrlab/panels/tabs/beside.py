"""The network that stands beside a chart about it, so that pointing at a bar can light a link."""

from mtrlab.figures.geometry import has_some_room
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import Figure
from mtrlab.model.elements import Link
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

"""The network that stands beside a chart about it, so that pointing at a bar can light a link."""

from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.style import Figure
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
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
    return network_figure(net, (), "The network", bottleneck=proven_bottleneck(best))

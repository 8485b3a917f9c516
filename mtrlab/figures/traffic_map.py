"""What a picture of a network points out about its traffic."""

from collections.abc import Collection, Mapping

from mtrlab.figures import style
from mtrlab.figures.geometry import has_some_room
from mtrlab.figures.scene import Look
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.text.plans import rate

MOST_LABELS = 30  # links; nearly every one has a load, so any more would hide the map


def traffic_look(
    net: Network, gateways: Collection[Node], loads: Mapping[Link, float] | None = None
) -> Look:
    """The gateways, and the Mbit/s on each link in place of its demand, for `network_figure`."""
    roles = dict.fromkeys(net.nodes, style.HOUSE) | dict.fromkeys(gateways, style.GATEWAY)
    if loads is None:
        return Look(roles=roles, labels={}, about=dict.fromkeys(net.links, "with no load shown"))
    about = {link: f"carries {rate(loads[link])} Mbit/s" for link in net.links}
    labels = {}
    if has_some_room(net) and len(net.links) <= MOST_LABELS:
        labels = {link: _brief(loads[link]) for link in net.links if loads[link]}
    return Look(roles=roles, labels=labels, about=about)


def loaded(loads: Mapping[Link, float]) -> set[Link]:
    """The links to draw as carrying traffic."""
    return {link for link, load in loads.items() if load}


def _brief(mbits: float) -> str:
    """To a tenth, so that the loads at a node can be seen to add up."""
    return rate(round(mbits, 1) if mbits >= 1 else float(f"{mbits:.2g}"))

"""Pictures as plain plotly figures: values in, figure out. No widgets and no solving."""

from collections.abc import Iterable
from typing import Any

import plotly.graph_objects as go

from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.errors import MtrError
from mtrlab.model.matchings import links_of
from mtrlab.model.network import Network, as_network
from mtrlab.model.schedule import as_phases
from mtrlab.model.values import Link

__all__ = ["conflict_graph", "matrix", "network", "timeline"]


def network(net: Network, active: Iterable[Link] = (), *, title: str = "") -> go.Figure:
    """The network with its demands, and each node in the role that the active links give it."""
    return go.Figure(network_figure(as_network(net), links_of(net, active), title=title))


def matrix(net: Network, active: Iterable[Link], *, title: str = "") -> go.Figure:
    """The indicator matrix of the active links, with any entries that clash marked."""
    return go.Figure(matrix_figure(as_network(net), links_of(net, active), title=title))


def conflict_graph(net: Network, active: Iterable[Link] = (), *, title: str = "") -> go.Figure:
    """The conflict graph, with the active links and those that they block marked."""
    return go.Figure(conflict_figure(as_network(net), links_of(net, active), title=title))


def timeline(net: Network, phases: Any, *, by: str = "link", title: str = "") -> go.Figure:
    """A schedule, or a list of phases, with a row for each "link" or each "node"."""
    if by not in ("link", "node"):
        raise MtrError(f"by must be 'link' or 'node', not {by!r}.")
    return go.Figure(timeline_figure(as_network(net), as_phases(phases), by=by, title=title))

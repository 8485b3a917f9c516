"""Pictures as plotly figures, SVG or TikZ: values in, picture out."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import describe, scene
from mtrlab.figures.style import Figure
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.figures.tikz_picture import tikz_picture
from mtrlab.figures.timeline_figure import timeline_figure
from mtrlab.model.elements import Link
from mtrlab.model.matchings import links_of
from mtrlab.model.network import Network, as_network
from mtrlab.model.schedule import Frame, as_phases

if TYPE_CHECKING:
    import plotly.graph_objects as go

__all__ = ["conflict_graph", "matrix", "network", "svg", "tikz", "timeline"]


def network(net: Network, active: Iterable[Link] = (), *, title: str = "") -> go.Figure:
    """The network with its demands, and each node in the role that the active links give it."""
    return _as_plotly(network_figure(as_network(net), links_of(net, active), title=title))


def matrix(net: Network, active: Iterable[Link], *, title: str = "") -> go.Figure:
    """The indicator matrix of the active links, with any entries that clash marked."""
    return _as_plotly(matrix_figure(as_network(net), links_of(net, active), title=title))


def conflict_graph(net: Network, active: Iterable[Link] = (), *, title: str = "") -> go.Figure:
    """The conflict graph, with the active links and those that they block marked."""
    return _as_plotly(conflict_figure(as_network(net), links_of(net, active), title=title))


def timeline(net: Network, phases: Frame, *, by: str = "link", title: str = "") -> go.Figure:
    """A schedule, or a list of phases, with a row for each "link" or each "node"."""
    if by not in ("link", "node"):
        raise MtrError(f"by must be 'link' or 'node', not {by!r}.")
    return _as_plotly(timeline_figure(as_network(net), as_phases(phases), by=by, title=title))


def svg(net: Network, active: Iterable[Link] = ()) -> str:
    """The picture that `network` gives, as the text of an SVG file."""
    picture = scene(as_network(net), links_of(net, active))
    return svg_picture(picture, describe(net, picture))


def tikz(net: Network, active: Iterable[Link] = ()) -> str:
    """The picture that `network` gives, as a tikzpicture for LaTeX."""
    return tikz_picture(scene(as_network(net), links_of(net, active)))


def _as_plotly(figure: Figure) -> go.Figure:
    import plotly.graph_objects as go  # slow to import, and the panels do without it

    return go.Figure(figure)

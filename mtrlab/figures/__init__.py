"""Pictures as plotly figures, SVG or TikZ: values in, picture out.

A plotly figure draws itself as a cell's value in a notebook. Each also carries its picture in
words, as `figure.layout.meta["alt"]`.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from mtrlab.errors import MtrError
from mtrlab.figures.conflict_figure import conflict_figure
from mtrlab.figures.matrix_figure import matrix_figure
from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import describe, scene
from mtrlab.figures.shapes import shapes
from mtrlab.figures.style import Figure
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.figures.tikz_picture import tikz_picture
from mtrlab.figures.timeline_figure import bars_of, timeline_figure
from mtrlab.figures.timeline_shapes import timeline_shapes
from mtrlab.figures.traffic_map import loaded, traffic_look
from mtrlab.model.elements import Link
from mtrlab.model.matchings import links_of
from mtrlab.model.network import Network, as_network
from mtrlab.model.plan import Plan
from mtrlab.model.schedule import Frame, as_phases
from mtrlab.model.traffic import Traffic, check_nodes

if TYPE_CHECKING:
    import plotly.graph_objects as go

__all__ = [
    "conflict_graph",
    "loads",
    "matrix",
    "network",
    "svg",
    "tikz",
    "tikz_timeline",
    "timeline",
]

MAX_TIKZ_ROWS = 200  # TeX cannot measure a much higher picture


def network(net: Network, active: Iterable[Link] = (), *, title: str = "") -> go.Figure:
    """The network with its demands, and each node in the role that the active links give it.

    `active` holds the (tail, head) links to draw as switched on. They need not be a matching:
    a node that both sends and receives is marked. `title` goes above the picture.

    >>> relay = Network({(1, 2): 3, (2, 3): 2})
    >>> figure = network(relay, [(1, 2), (2, 3)])
    >>> [trace.hovertext for trace in figure.data if trace.name]
    [('node 1: sends',), ('node 3: receives',), ('node 2: breaks R3',)]
    """
    return _as_plotly(network_figure(as_network(net), links_of(net, active), title=title))


def loads(net: Network, traffic: Traffic, plan: Plan, *, title: str = "") -> go.Figure:
    """The network with the traffic's gateways, and the Mbit/s that the plan puts on each link.

    >>> import mtrlab
    >>> relay = Network({(1, 2): 1, (2, 3): 1})
    >>> traffic = Traffic(gateways=[1], down=20, capacity=100)
    >>> loads(relay, traffic, mtrlab.route(relay, traffic)).layout.meta["alt"].split(". ")[1]
    'Links: 1→2 carries 40 Mbit/s and 2→3 carries 20 Mbit/s'
    """
    check_nodes(as_network(net), traffic)
    if not isinstance(plan, Plan) or set(plan.loads) != set(net.links):
        raise MtrError("plan must be what route(net, traffic) returns for this network.")
    look = traffic_look(net, traffic.gateways, plan.loads)
    return _as_plotly(network_figure(net, loaded(plan.loads), title, **look))


def matrix(net: Network, active: Iterable[Link], *, title: str = "") -> go.Figure:
    """The indicator matrix of the active links, with any entries that clash marked.

    Each (tail, head) link in `active` puts a 1 in its tail's row and its head's column.
    `title` goes above the picture. The network may have up to 40 nodes.

    >>> pair = Network({(1, 2): 3, (2, 1): 1})
    >>> matrix(pair, [(1, 2)]).data[0].text  # the entries, row by row
    ('0', '<b>1</b>', '0', '0')
    """
    return _as_plotly(matrix_figure(as_network(net), links_of(net, active), title=title))


def conflict_graph(net: Network, active: Iterable[Link] = (), *, title: str = "") -> go.Figure:
    """The conflict graph, with the active links and those that they block marked.

    Each link is a vertex, joined to those that cannot share a slot with it. `active` holds
    (tail, head) links, and `title` goes above the picture. The network may have up to 200 links.

    >>> path = Network({(1, 2): 3, (2, 3): 2, (3, 4): 1})
    >>> conflict_graph(path, [(1, 2)]).layout.meta["alt"]
    'A conflict graph of 3 links and 2 conflicts. Active: 1→2. Blocked: 2→3.'
    """
    return _as_plotly(conflict_figure(as_network(net), links_of(net, active), title=title))


def timeline(net: Network, phases: Frame, *, by: str = "link", title: str = "") -> go.Figure:
    """A frame as bars along a time axis, hatched where a link holds the air with nothing to send.

    `phases` is a schedule from `solve`, or a list of (links, duration) pairs. `by` gives a row
    to each "link" or each "node"; of more than 30 rows, the first 18 are shown. `title` goes
    above the picture.

    >>> relay = Network({(1, 2): 3, (2, 3): 2})
    >>> figure = timeline(relay, [([(1, 2)], 3), ([(2, 3)], 3)])
    >>> [bar for trace in figure.data for bar in trace.hovertext]
    ['1→2 sends from 0 to 3', '2→3 sends from 3 to 5', '2→3 idles from 5 to 6']
    """
    _check_rows(by)
    return _as_plotly(timeline_figure(as_network(net), as_phases(phases), by=by, title=title))


def svg(net: Network, active: Iterable[Link] = ()) -> str:
    """The picture that `network` gives, as the text of an SVG file.

    `active` holds the (tail, head) links to draw as switched on.

    >>> from xml.etree import ElementTree
    >>> text = svg(Network({(1, 2): 3}), [(1, 2)])
    >>> ElementTree.fromstring(text).get("aria-label")
    'A network of 2 nodes. Links: 1→2 needs 3. Active: 1→2.'
    """
    picture = scene(as_network(net), links_of(net, active))
    return svg_picture(picture, describe(net, picture))


def tikz(net: Network, active: Iterable[Link] = ()) -> str:
    r"""The picture that `network` gives, as a tikzpicture for LaTeX.

    `active` holds the (tail, head) links to draw as switched on. The document needs
    \usepackage{tikz}.

    >>> net = Network({("a", "b"): 3}, positions={"a": (0, 0), "b": (1, 0)})
    >>> print(*tikz(net, [("a", "b")]).splitlines()[-2:], sep="\n")
    \node[text=black, font=\sffamily\small] at (130.0,0.0) {b};
    \end{tikzpicture}
    """
    return tikz_picture(list(shapes(scene(as_network(net), links_of(net, active)))))


def tikz_timeline(net: Network, phases: Frame, *, by: str = "link") -> str:
    r"""The bars that `timeline` gives, with every row, as a tikzpicture for LaTeX.

    `phases` is a schedule from `solve`, or a list of (links, duration) pairs. `by` gives a row
    to each "link" or each "node". A phase with no links leaves room for a student to fill in.

    >>> text = tikz_timeline(Network({(1, 2): 3}), [([(1, 2)], 3)])
    >>> r"{1$\rightarrow$2}" in text
    True
    """
    _check_rows(by)
    rows = as_network(net).links if by == "link" else net.nodes
    if len(rows) > MAX_TIKZ_ROWS:
        raise MtrError(f"A timeline in TikZ has up to {MAX_TIKZ_ROWS} rows, not {len(rows):,}.")
    frame = as_phases(phases)
    return tikz_picture(timeline_shapes(rows, bars_of(net, frame, by, rows), frame))


def _check_rows(by: str) -> None:
    if by not in ("link", "node"):
        raise MtrError(f"by must be 'link' or 'node', not {by!r}.")


def _as_plotly(figure: Figure) -> go.Figure:
    import plotly.graph_objects as go  # slow to import, and the panels do without it

    return go.Figure(figure)

"""A part for tabs that show a large map: which of its nodes are in view."""

from mtrlab.figures.close_up import nearest_part
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.panels.view import View
from mtrlab.text import naming
from mtrlab.widgets.layout import bar, reveal

ZOOM_STEP = 4  # times fewer nodes
FEWEST_NODES = 8  # in view


class MapWindow:
    """Zoom in, Zoom out and Zoom to. It closes in on a link, unless a node was asked for."""

    def __init__(self, tab: View) -> None:
        self.tab = tab
        self.zoom = 0
        self.centre: Node | None = None
        self.zoom_in = tab.loose_button("Zoom in", lambda: self._zoom_by(1))
        self.zoom_out = tab.loose_button("Zoom out", lambda: self._zoom_by(-1))
        self.field = tab.wiring.fields(self._find).add_class("mtr-names")
        self.controls = tab.place(bar(self.zoom_in, self.zoom_out, self.field))

    def part_round(self, link: Link) -> Network:
        """What is in view while this link is the chosen one."""
        centre = list(link) if self.centre is None else [self.centre]
        if self.centre in link:
            centre += link
        return nearest_part(self.tab.net, centre, self._nodes_in_view())

    def follow(self, link: Link) -> None:
        """Go to a link that the reader has chosen, unless it is one of the centre's."""
        if self.centre not in link:
            self.centre = None

    def close_in(self) -> None:
        """Zoom in until there is room for names."""
        while self._nodes_in_view() > 2 * FEWEST_NODES:
            self.zoom += 1

    def draw(self) -> None:
        """Bring the controls up to date. A small network needs none."""
        self._show_centre()
        self.zoom_in.disabled = self._nodes_in_view() <= FEWEST_NODES
        self.zoom_out.disabled = not self.zoom
        reveal(self.controls, len(self.tab.net.nodes) > FEWEST_NODES)

    def _show_centre(self) -> None:
        centre = [] if self.centre is None else [self.centre]
        self.field.rows = [["name", "Zoom to", naming.as_typed(centre)]]

    def _nodes_in_view(self) -> int:
        return max(FEWEST_NODES, len(self.tab.panel.network.nodes) // ZOOM_STEP**self.zoom)

    def _zoom_by(self, steps: int) -> None:
        if steps < 0 or self._nodes_in_view() > FEWEST_NODES:
            self.zoom = max(0, self.zoom + steps)
        if not self.zoom:
            self.centre = None

    def _find(self, key: str, text: str) -> None:
        net = self.tab.panel.network  # which may not be solved yet
        nodes = naming.nodes_called(net, naming.typed_names(text)[:1], "Zoom to")
        self.centre = nodes[0] if nodes else None
        self._show_centre()
        if nodes:
            self.close_in()

"""The network's place in a step. It holds the picture, or the editor with the same marks."""

from collections.abc import Callable, Collection
from typing import Unpack

from mtrlab.figures.network_figure import network_figure
from mtrlab.figures.scene import Look
from mtrlab.model.elements import Link, Node
from mtrlab.model.network import Network
from mtrlab.panels.editor.in_place import InPlaceEditor
from mtrlab.widgets import Plot


class Board:
    """`show` may be called several times in one redraw. Only the last picture is sent."""

    def __init__(
        self, editor: InPlaceEditor, on_click: Callable[[str], None], shows_demands: bool
    ) -> None:
        self.shows_demands = shows_demands
        self.editor = editor
        self.picture = Plot(on_click=on_click).add_class("mtr-network")

    @property
    def is_being_edited(self) -> bool:
        """Has the editor taken the picture's place?"""
        return self.editor.sheet is not None

    def show(
        self,
        net: Network,
        active: Collection[Link] = (),
        title: str = "",
        pick: Collection[Node] | None = None,
        **look: Unpack[Look],
    ) -> None:
        """The arguments are `network_figure`'s."""
        self._net = net
        self._active = active
        self._title = title
        self._pick = pick
        self._look = look
        if not self.shows_demands:
            self._look.setdefault("labels", {})

    def send(self, takes_clicks: bool) -> None:
        """Put the last picture on screen."""
        figure = network_figure(self._net, self._active, self._title, self._pick, **self._look)
        if not takes_clicks:
            figure["layout"]["meta"].pop("targets", None)
        self.picture.show(figure)
        self.editor.mark(self._active, self._look)

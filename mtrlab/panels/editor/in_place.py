"""The editor of a step, which takes the place of the network's picture and keeps its marks."""

from collections.abc import Collection

from mtrlab.figures.scene import Look
from mtrlab.model.elements import Link
from mtrlab.model.network import Network
from mtrlab.panels.editor.network_editor import NetworkEditor
from mtrlab.panels.editor.sheet import Sheet, is_editable
from mtrlab.panels.guard import Guard
from mtrlab.panels.view import Host
from mtrlab.widgets.layout import reveal

LEAST_WIDTH = 390  # about the picture's own, so that the network keeps its size


class InPlaceEditor(NetworkEditor):
    """Only the drawing: the demands are typed on its links. `undo` goes in the step's bar."""

    def __init__(self, panel: Host, original: Network, guard: Guard) -> None:
        super().__init__(panel, original, guard)
        self.widget.children = ()  # the step shows the guard's notice in place of its sentence
        self.undo = self._loader("Undo", self.history.undo).add_class("mtr-undo")
        self._active: Collection[Link] = ()
        self._look: Look = {}

    def show(self, net: Network) -> None:
        """Call it with each network that the step holds, even while the editor is shut."""
        self.history.record(net)
        self.ids.follow(net)
        self.toggle.disabled = not is_editable(net)
        is_open = self.toggle.value and is_editable(net)
        reveal(self.widget, is_open)
        if not is_open:
            self.sheet = None
            return
        if not self.widget.children:
            self.drawing = self._new_drawing()
            self.widget.children = [self.drawing]
        self.undo.disabled = not self.history.past
        self.sheet = Sheet(net, self.ids, before=self.sheet, least_width=LEAST_WIDTH)
        self.mark(self._active, self._look)

    def mark(self, active: Collection[Link], look: Look) -> None:
        """Draw the step's marks on the sheet, so that its reason follows each edit."""
        self._active = active
        self._look = look
        if self.sheet:
            self.drawing.drawing = self.sheet.drawing(active, look)

"""The controls that change a panel's network. They stay shut until Edit is pressed."""

from collections import deque
from collections.abc import Callable, Collection
from typing import Unpack

import ipywidgets
import numpy as np
import traitlets

from mtrlab import examples
from mtrlab.figures.scene import Look
from mtrlab.model.elements import Link
from mtrlab.model.network import Network, rebuilt
from mtrlab.panels.editor import gestures
from mtrlab.panels.editor.sheet import MAX_LINKS, MAX_NODES, Identities, Sheet, is_editable
from mtrlab.panels.guard import Guard
from mtrlab.panels.view import Host, loader_button
from mtrlab.text import naming, typed
from mtrlab.widgets.controls import Editor
from mtrlab.widgets.fields import Fields, TakesTyping
from mtrlab.widgets.layout import bar, box, reveal
from mtrlab.widgets.shared import blank
from mtrlab.widgets.text import Text

MAX_STEPS = 200
MAX_KEPT_LINKS = 200_000  # over all steps, to keep large networks from filling the memory


class History:
    """The networks that a panel has held, and those that undo has taken back."""

    def __init__(self, net: Network) -> None:
        self.past: deque[Network] = deque(maxlen=MAX_STEPS)
        self.now = net
        self.future: list[Network] = []

    def record(self, net: Network) -> None:
        """Call it after every change, those that `undo` and `redo` asked for included."""
        if net != self.now:
            self.past.append(self.now)
            self.future.clear()
            while len(self.past) > 1 and sum(len(old.links) for old in self.past) > MAX_KEPT_LINKS:
                self.past.popleft()
        self.now = net

    def undo(self) -> Network:
        """The network before this one, or this one if it is the first."""
        if self.past:
            self.future.append(self.now)
            self.now = self.past.pop()
        return self.now

    def redo(self) -> Network:
        """The network that `undo` last left, or this one if there is none."""
        if self.future:
            self.past.append(self.now)
            self.now = self.future.pop()
        return self.now


MAX_ROWS = 200  # in the demand table
EDIT_TOOLTIP = f"Change the network. The drawing holds {MAX_NODES} nodes and {MAX_LINKS} links."


class NetworkEditor:
    """A drawing to edit, beside a table of demands. `toggle` and `reset` are its two switches."""

    def __init__(self, panel: Host, original: Network, guard: Guard) -> None:
        self.panel = panel
        self.guard = guard
        self.history = History(panel.network)
        self.ids = Identities()
        self.sheet: Sheet | None = None
        self.toggle = ipywidgets.ToggleButton(
            description="Edit", tooltip=EDIT_TOOLTIP, **blank(ipywidgets.ToggleButton)
        )
        self.toggle.observe(guard.wrap(self._on_toggle), "value")
        self.reset = self._loader("Reset", lambda: original)
        self.reset.on_click(lambda _: self._forget_slips())
        self.widget = box([guard.notice], "mtr-drawer", "mtr-off")
        self._typed_in: list[TakesTyping] = []  # the drawing and the table, once they are built
        self._has_new_slip = False

    def show(self, net: Network) -> None:
        """Call it with each network that the panel holds, even while the editor is shut."""
        self.history.record(net)
        self.ids.follow(net)
        reveal(self.widget, self.toggle.value)
        if not self.toggle.value:
            return
        if not self._typed_in:
            self._build()
        self.undo.disabled = not self.history.past
        self.redo.disabled = not self.history.future

        listed = net.links if len(net.links) <= MAX_ROWS else ()
        self.demands.rows = [
            [self.ids.of_link(link), naming.arrow(link), typed.written(net.demands[link])]
            for link in listed
        ]
        reveal(self.drawing_box, is_editable(net))
        if is_editable(net):
            self.sheet = Sheet(net, self.ids, before=self.sheet)
            self.drawing.drawing = self.sheet.drawing()
            self.caption.say("Demands" if listed else "")
        else:
            self.sheet = None
            self.caption.say(
                f"With {naming.size(net)}, this network is too large to edit by hand.",
                f"The editor holds {MAX_NODES} nodes and {MAX_LINKS} links, and the "
                f"demand table {MAX_ROWS}. Change its file, or the code that makes it.",
            )

    def has_new_slip(self) -> bool:
        """True once after a slip, so that the action which entered it does not hide its reason."""
        is_new = self._has_new_slip and any(control.slips for control in self._typed_in)
        self._has_new_slip = False
        return is_new

    def _on_toggle(self, change: traitlets.Bunch) -> None:
        if not self.toggle.value and self.has_new_slip():
            self.toggle.value = True
        elif not self.toggle.value:
            self._forget_slips()
        self.show(self.panel.network)

    def _forget_slips(self) -> None:
        for control in self._typed_in:
            control.slips = {}

    def _new_drawing(self) -> Editor:
        """It has no room for the reason of a slip, so that stands in the guard's notice."""

        def explain(change: traitlets.Bunch) -> None:
            self.guard.stand(" ".join(slip["reason"] for slip in drawing.slips.values()))

        drawing = Editor(self.guard.wrap(self._on_gesture))
        drawing.observe(explain, "slips")
        self._typed_in.append(drawing)
        return drawing

    def _build(self) -> None:
        self.drawing = self._new_drawing()
        self.drawing_box = ipywidgets.VBox([self.drawing]).add_class("mtr-sketch")
        self.demands = Fields(self.guard.wrap(self._on_typed), noun="Demand of")
        self._typed_in.append(self.demands)
        self.caption = Text()
        self.undo = self._loader("Undo", self.history.undo)
        self.redo = self._loader("Redo", self.history.redo)
        tidy = self._loader("Tidy", lambda: rebuilt(self.panel.network, positions={}))
        tidy.tooltip = "Lay the nodes out afresh"
        randomise = self._loader("Randomise demands", self._with_random_demands)
        self.symmetric = ipywidgets.Checkbox(False, description="Symmetric", indent=False)
        tools = bar(self.undo, self.redo, tidy, randomise, self.symmetric)
        side = ipywidgets.VBox([tools, self.guard.notice, self.caption, self.demands])
        self.widget.children = [self.drawing_box, side.add_class("mtr-side")]

    def _loader(self, label: str, make: Callable[[], Network]) -> ipywidgets.Button:
        return loader_button(self.panel, self.guard, label, make, **blank(ipywidgets.Button))

    def _on_gesture(self, do: str, **details: Unpack[gestures.Details]) -> None:
        if "text" in details:
            key = details.get("link") or details["node"]
            self.drawing.offer(key, details["text"], lambda: self._carry_out(do, details))
            self._has_new_slip = key in self.drawing.slips
            return
        try:
            self._carry_out(do, details)
        finally:
            self.drawing.restore()

    def _carry_out(self, do: str, details: gestures.Details) -> None:
        if do == "undo":
            self.panel.network = self.history.undo()
        elif do == "redo":
            self.panel.network = self.history.redo()
        elif self.sheet and self.toggle.value:  # a shut editor's sheet may be out of date
            net = gestures.network_after(self.sheet, do, details)
            if net != self.sheet.net:
                self.panel.network = net

    def _on_typed(self, key: str, text: str) -> None:
        def take() -> None:
            net = self.panel.network
            for link in net.links:
                if self.ids.of_link(link) == key:
                    self.panel.network = net.with_demands({link: typed.demand(text, link)})

        self.demands.offer(key, text, take)
        self._has_new_slip = key in self.demands.slips

    def _with_random_demands(self) -> Network:
        rng = np.random.default_rng()
        return examples.random_demands(self.panel.network, symmetric=self.symmetric.value, seed=rng)


LEAST_WIDTH = 390  # about the picture's own, so that the network keeps its size


class InPlaceEditor(NetworkEditor):
    """Only the drawing: the demands are typed on its links. `undo` goes in the step's bar."""

    def __init__(self, panel: Host, original: Network, guard: Guard) -> None:
        super().__init__(panel, original, guard)
        self.widget.children = ()  # the step shows the guard's notice in place of its sentence
        self.undo = self._loader("Undo", self.history.undo).add_class("mtr-undo")
        self._marks: tuple[Collection[Link], Look, bool] = (), {}, True

    def show(self, net: Network) -> None:
        """Call it with each network that the step holds, even while the editor is shut."""
        self.history.record(net)
        self.ids.follow(net)
        self.toggle.disabled = not is_editable(net)
        self.undo.disabled = not self.history.past
        is_open = self.toggle.value and is_editable(net)
        reveal(self.widget, is_open)
        if not is_open:
            self.sheet = None
            return
        if not self.widget.children:
            self.drawing = self._new_drawing()
            self.widget.children = [self.drawing]
        self.sheet = Sheet(net, self.ids, before=self.sheet, least_width=LEAST_WIDTH)
        self.mark(*self._marks)

    def mark(self, active: Collection[Link], look: Look, has_demands: bool) -> None:
        """Draw the step's marks on the sheet, so that its reason follows each edit."""
        self._marks = active, look, has_demands
        if self.sheet:
            self.drawing.drawing = self.sheet.drawing(active, look, has_demands)

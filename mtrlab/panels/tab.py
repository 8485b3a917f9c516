"""The life of one tab: a sentence over a stage of pictures, solved and drawn as things change."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.model.network import Network
from mtrlab.text.legend import meanings
from mtrlab.widgets import markup
from mtrlab.widgets.layout import bar, set_class
from mtrlab.widgets.lifetime import close_tree
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job

if TYPE_CHECKING:
    from mtrlab.panels.panel import Panel


class Tab:
    """A tab fills in `build` and `draw`, and `solve` and `start` if it needs them.

    When the network changes, `solve` runs off the kernel's thread and its value becomes
    `self.result`; then come `start` and `draw`. After any control's action, `draw` runs again.
    """

    title: ClassVar[str]
    key: ClassVar[tuple[str, ...]] = ("sends", "receives", "idle")
    limits: ClassVar[tuple[int, int] | None] = 16, 100  # nodes and links that it can draw clearly
    can_stop: ClassVar[bool] = False  # `solve` heeds `job.stop`, and returns what it has
    shows_network: ClassVar[bool] = True  # its results are about the panel's network
    stands_alone: ClassVar[bool] = False  # Edit, Reset and Hide do not apply to it

    net: Network
    result: Any

    def __init__(self, panel: "Panel") -> None:
        self.panel = panel
        self.message, self.notice = Text("mtr-message"), Text("mtr-notice")
        self.status = Text()
        self._ready = self._drawing = False
        self._controls: list[Widget] = []
        stage = self.build().add_class("mtr-stage")
        key = Text("mtr-legend")
        key.value = markup.legend(meanings(self.key))
        waiting = [self.status]
        if self.can_stop:
            waiting.append(ipywidgets.Button(description="Cancel"))
            waiting[-1].on_click(lambda _: panel._worker.job.stop.set())
        wait = bar(*waiting).add_class("mtr-waiting")
        parts = [self.message, stage, key, bar(*self._controls), self.notice, wait]
        self.widget = ipywidgets.VBox(parts).add_class("mtr-view")

    def build(self) -> Widget:
        """Make the controls, in the order that they should appear, and return the stage."""
        raise NotImplementedError

    def solve(self, net: Network, job: Job) -> Any:
        """Anything slow. It may read controls, but must change neither them nor the view."""

    def start(self) -> None:
        """Set the controls for a new result."""

    def draw(self) -> None:
        raise NotImplementedError

    def acting(self, action: Callable[..., Any]) -> Callable[..., None]:
        """The action as a callback. Gestures at a picture that is out of date are dropped."""

        def run(*args: Any, **kwargs: Any) -> None:
            if self._ready:
                self._quietly(lambda: action(*args, **kwargs))
            if self._ready:
                self._quietly(self.draw)

        return self.panel._guarded(run, self.notice)

    def set_quietly(self, control: Widget, value: Any) -> None:
        self._quietly(lambda: setattr(control, "value", value))

    def load(self, net: Network) -> None:
        self.panel.network = net

    def solve_again(self) -> None:
        self.panel._refresh(again=True)

    # The panel's side

    @classmethod
    def fits(cls, net: Network) -> bool:
        return not cls.limits or (
            len(net.nodes) <= cls.limits[0] and len(net.links) <= cls.limits[1]
        )

    def check(self, net: Network) -> None:
        if not net.links:
            raise MtrError("This network has no links. Press Edit to add some, or Reset.")
        if self.limits and not self.fits(net):
            raise MtrError(
                f"This tab draws up to {self.limits[0]} nodes and {self.limits[1]} links; "
                f"the network has {len(net.nodes):,} and {len(net.links):,}."
            )

    def is_solved(self, net: Network) -> bool:
        return self._ready and self.net._problem == net._problem

    def wait(self) -> None:
        self._ready = False
        self.notice.say()
        self.status.say("Solving…")
        set_class(self.widget, "mtr-busy", True)

    def accept(self, net: Network, result: Any) -> None:
        self.net, self.result = net, result
        self._quietly(self.start)
        self.redraw(net)
        self._ready = True
        set_class(self.widget, "mtr-refused", False)

    def redraw(self, net: Network) -> None:
        self.net = net
        self._quietly(self.draw)

    def refuse(self, reason: str) -> None:
        self.message.say("Nothing to show.", reason)
        set_class(self.widget, "mtr-refused", True)

    def close(self) -> None:
        self._ready = False
        close_tree(self.widget)

    def _quietly(self, step: Callable[[], Any]) -> None:
        before, self._drawing = self._drawing, True
        try:
            step()
        finally:
            self._drawing = before

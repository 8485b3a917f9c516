"""What every panel does: hold a network, show one tab at a time, and keep that tab up to date."""

import threading
from collections.abc import Callable, Mapping
from typing import Any, ClassVar

import ipywidgets
import traitlets

from mtrlab.model.errors import MtrError
from mtrlab.model.network import Network, as_network
from mtrlab.panels.drawer import Drawer
from mtrlab.panels.view import View
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.widgets.layout import bar, set_class
from mtrlab.widgets.lifetime import ClosesWithItsCell, close_tree
from mtrlab.widgets.skin import Skin
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job, Worker


class Panel(ClosesWithItsCell, ipywidgets.VBox):
    """`network` reads and sets the network on screen. Given a panel, it shares that one's."""

    network = traitlets.Any()
    network.allow_none = False  # or None would bypass the check below

    _example: ClassVar[Callable[[], Network]]
    _tabs: ClassVar[tuple[type[View], ...]]
    _rules: Mapping[str, Rule] = RULES  # on offer in tabs that run the greedy loop

    def __init__(self, net: "Network | Panel | None" = None) -> None:
        self._lock = threading.RLock()  # callbacks and solves arrive on different threads
        self._worker = Worker()
        self._views: dict[type[View], View] = {}
        self._proven: tuple[Any, Any] | None = None  # the last problem proven, and its result
        if isinstance(net, Panel):
            self._home: Network = net._home
        else:
            self._home = type(self)._example() if net is None else as_network(net)
        super().__init__(network=getattr(net, "network", self._home))
        self._shared = isinstance(net, Panel) and traitlets.link(
            (net, "network"), (self, "network")
        )
        self.add_class("mtr-panel")

        self._tab = ipywidgets.ToggleButtons(options=[(tab.title, tab) for tab in self._tabs])
        self._tab.value = next((tab for tab in self._tabs if tab.fits(self.network)), self._tabs[0])
        self._tab.add_class("mtr-tabs")
        self._drawer = Drawer(self)
        self._slot = ipywidgets.VBox()
        body = ipywidgets.Box([self._slot, self._drawer.widget]).add_class("mtr-body")
        self.children = [Skin(), bar(self._tab, *self._switches()), body]

        self._tab.observe(lambda _: self._refresh(), "value")
        self.observe(lambda _: self._refresh(), "network")
        self._refresh()
        self._worker.wait(5)  # so that the panel usually appears complete

    def _switches(self) -> list[ipywidgets.Widget]:
        """The buttons beside the tabs."""
        return [*self._drawer.switches]

    @traitlets.validate("network")
    def _only_networks(self, proposal: Any) -> Network:
        return as_network(proposal["value"], "network")

    @property
    def _view(self) -> View:
        return self._view_of(self._tab.value)

    def _view_of(self, tab: type[View]) -> Any:
        """A tab costs nothing until it is first needed."""
        if tab not in self._views:
            self._views[tab] = tab(self)
        return self._views[tab]

    def _guarded(self, action: Callable[..., Any], notice: Text) -> Callable[..., None]:
        """Every callback goes through here: one at a time, and with its error shown."""

        def run(*args: Any, **kwargs: Any) -> None:
            with self._lock:
                try:
                    notice.say()
                    action(*args, **kwargs)
                except MtrError as error:
                    notice.say("Not done.", str(error), "bad")
                except Exception as error:
                    notice.say("This is a fault in mtrlab.", repr(error), "bad")
                    raise

        return run

    def _refresh(self, again: bool = False) -> None:
        """Bring the open tab up to date, solving only if the problem has changed."""
        with self._lock:
            net, view = self.network, self._view
            self._slot.children = [view.widget]
            self._drawer.show(net)
            if view.is_solved(net) and not again:
                self._worker.abandon()
                self._guarded(view.redraw, view.notice)(net)
                return
            view.wait()
            self._worker.submit(lambda job: self._solve(view, net, job))

    def _solve(self, view: View, net: Network, job: Job) -> None:
        result, failure = None, None
        try:
            view.check(net)
            result = view.solve(net, job)
        except Exception as error:
            failure = error
        with self._lock:
            if job.outdated:
                return
            try:
                if failure:
                    raise failure
                view.accept(net, result)
            except MtrError as error:
                view.refuse(str(error))
            except Exception as error:
                view.refuse(f"This is a fault in mtrlab: {error!r}")
                raise
            finally:
                set_class(view.widget, "mtr-busy", False)

    def close(self) -> None:
        if getattr(self, "comm", None) is None:  # closed already, or refused its arguments
            return
        self._worker.abandon()
        if self._shared:
            self._shared.unlink()
        while self._views:
            self._views.popitem()[1].close()
        for child in (*self.children, self.layout):
            close_tree(child)
        super().close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} panel>"

"""What every panel does: hold a network, show one tab at a time, and keep that tab up to date."""

import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

import ipywidgets
import traitlets

from mtrlab.errors import MtrError
from mtrlab.exercises import Exercise
from mtrlab.model.network import Network, as_network
from mtrlab.panels.curtain import Curtain
from mtrlab.panels.drawer import Drawer
from mtrlab.panels.practice import Practice
from mtrlab.panels.view import View
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.widgets.layout import bar, set_class
from mtrlab.widgets.lifetime import ClosesWithItsCell, close_tree
from mtrlab.widgets.skin import Skin
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job, Worker

Exercises = Sequence[type[Exercise]] | None


class Panel(ClosesWithItsCell, ipywidgets.VBox):
    """`network` reads and sets the network on screen. Given a panel, it shares that one's."""

    network = traitlets.Any()
    network.allow_none = False  # or None would bypass the check below

    _example: ClassVar[Callable[[], Network]]
    _tabs: ClassVar[tuple[type[View], ...]]
    _exercises: Sequence[type[Exercise]] = ()  # on offer in the Practice tab
    _rules: Mapping[str, Rule] = RULES  # on offer in tabs that run the greedy loop

    def __init__(
        self, net: "Network | Panel | None" = None, *, exercises: Exercises = None
    ) -> None:
        if exercises is not None:
            self._exercises = _checked(exercises)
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

        tabs: list[type[View]] = [*self._tabs, *([Practice] if self._exercises else [])]
        self._tab = ipywidgets.ToggleButtons(options=[(tab.title, tab) for tab in tabs])
        first = next((tab for tab in self._tabs if tab.fits(self.network)), tabs[0])
        self._tab.value = Practice if exercises else first
        self._tab.add_class("mtr-tabs")
        self._drawer = Drawer(self)
        self._hide = ipywidgets.ToggleButton(description="Hide", tooltip="Hide the results")
        self._curtain: Curtain | None = None
        self._slot = ipywidgets.VBox().add_class("mtr-slot")
        switches = bar(*self._switches()).add_class("mtr-switches")
        body = ipywidgets.Box([self._drawer.widget, self._slot]).add_class("mtr-body")
        self.children = [Skin(), bar(self._tab, switches), body]

        self._tab.observe(self._changed, "value")
        self._hide.observe(self._changed, "value")
        self.observe(self._changed, "network")
        self._refresh()
        self._worker.wait(5)  # so that the panel usually appears complete

    def _switches(self) -> list[ipywidgets.Widget]:
        """The buttons beside the tabs."""
        return [self._hide, *self._drawer.switches]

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

    def _loader(self, label: str, make: Callable[[], Network], notice: Text) -> ipywidgets.Button:
        """A button that puts another network in the panel, even if this one cannot be shown."""
        button = ipywidgets.Button(description=label)
        button.on_click(self._guarded(lambda _: setattr(self, "network", make()), notice))
        return button

    def _changed(self, change: object) -> None:
        self._refresh()

    def _refresh(self, again: bool = False) -> None:
        """Bring the open tab up to date, solving only if the problem has changed."""
        with self._lock:
            net, view = self.network, self._view
            self._present(view, net)
            self._drawer.show(net)
            if view.is_solved(net) and not again:
                self._worker.abandon()
                self._guarded(view.redraw, view.notice)(net)
                return
            view.wait()
            self._worker.submit(lambda job: self._solve(view, net, job))

    def _present(self, view: View, net: Network) -> None:
        set_class(self, "mtr-alone", view.stands_alone)
        hidden = self._hide.value and not view.stands_alone
        set_class(self._slot, "mtr-hiding", hidden)
        if hidden:
            self._curtain = self._curtain or Curtain()
            self._curtain.show(net if view.shows_network else None)
        self._slot.children = [self._curtain, view.widget] if hidden else [view.widget]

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
        for child in filter(None, (*self.children, self.layout, self._curtain)):
            close_tree(child)
        super().close()
        # IPython keeps every cell's output, so a closed panel must let go of its parts.
        self.unobserve(self._changed, "network")
        self.children, self._proven, self._curtain = [], None, None
        del self._tab, self._hide, self._slot, self._drawer

    def __repr__(self) -> str:
        return f"<{type(self).__name__} panel>"


def _checked(exercises: Any) -> Sequence[type[Exercise]]:
    listed = exercises if isinstance(exercises, list | tuple) else [exercises]
    if not all(isinstance(kind, type) and issubclass(kind, Exercise) for kind in listed):
        raise MtrError(f"exercises must be a list of Exercise classes, not {exercises!r}.")
    return listed

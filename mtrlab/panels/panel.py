"""A panel holds a network and shows one tab about it at a time."""

import threading
import warnings
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from types import MappingProxyType
from typing import ClassVar

import ipywidgets
import traitlets
from ipywidgets import Widget

from mtrlab import examples
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.exercises import Exercise
from mtrlab.exercises.question import Question
from mtrlab.model.network import Network, as_network
from mtrlab.panels import clicker, on_paper
from mtrlab.panels.asking import AskingPage
from mtrlab.panels.checks import (
    checked_example,
    checked_exercises,
    checked_methods,
    checked_question,
    checked_tabs,
)
from mtrlab.panels.editor.network_editor import InPlaceEditor, NetworkEditor
from mtrlab.panels.guard import Guard
from mtrlab.panels.hidden_results import HiddenResults
from mtrlab.panels.keeping import notebook
from mtrlab.panels.keeping.keeper import Keeper
from mtrlab.panels.keeping.sharing import Sharing
from mtrlab.panels.page import Page
from mtrlab.panels.practice import Practice
from mtrlab.panels.step import StepView
from mtrlab.panels.view import View, fits
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.solvers.task import Method, Scheduler
from mtrlab.widgets.controls import Remote, Skin
from mtrlab.widgets.layout import bar, box, set_class
from mtrlab.widgets.lifetime import ClosesWithItsCell, close_tree
from mtrlab.widgets.shared import SparseLayout, blank, shared
from mtrlab.widgets.still import LeavesAStill

FIRST_WAIT = 5  # seconds for the first solve, so that a panel usually appears complete
CLICKER_WAIT = 2  # seconds for the solve that a press has started, by entering a typed value


class Panel(ClosesWithItsCell, LeavesAStill, ipywidgets.VBox):
    """A network with tabs about it. A subclass lists its `tabs`, and gives its `example`.

    `panel.network` reads and sets the network on screen.
    """

    example: ClassVar[Callable[[], Network] | Network] = staticmethod(examples.four_node)
    tabs: ClassVar[Sequence[type[View]]] = ()
    exercises: Sequence[type[Exercise]] = ()  # if there are any, a Practice tab offers them
    rules: Mapping[str, Rule] = RULES  # on offer in tabs that run the greedy loop
    schedulers: Mapping[str, Method] = MappingProxyType({})  # in races and sweeps too

    network = traitlets.Any()  # not Instance(Network), whose error would come before ours
    network.allow_none = False  # or None would bypass the check

    def __init_subclass__(cls, **options: object) -> None:
        super().__init_subclass__(**options)
        for name in "example", "tabs", "exercises":  # each may be spelt with an underscore
            for written, other in (name, f"_{name}"), (f"_{name}", name):
                if written in vars(cls):
                    setattr(cls, other, vars(cls)[written])

    def __init__(
        self,
        net: "Network | Panel | None" = None,
        *,
        exercises: Sequence[type[Exercise]] | None = None,
        tab: str | type[View] | None = None,
        ask: Question | None = None,
    ) -> None:
        """`net` replaces the panel's own example. Given another panel, the two share a network.

        `exercises` is a list of Exercise classes for the Practice tab, which then opens first.
        `tab` shows one tab alone, compactly. It is a title, or a View class of your own.
        `ask` is a Question to guess at first. The tab stays covered until then.
        """
        self.exercises = checked_exercises(self.exercises if exercises is None else exercises)
        if ask is not None and tab is None:
            tab = StepView
        self._offered = self._tabs_to_offer(tab)
        self._ask = checked_question(ask, self._offered[0])
        self._is_step = ask is not None or issubclass(self._offered[0], StepView)
        self._original: Network = self._original_network(net)
        first = net.network if isinstance(net, Panel) else self._original
        super().__init__(network=first, _dom_classes=["mtr-panel"], layout=SparseLayout())
        self._sharing = None
        if isinstance(net, Panel):
            self._sharing = traitlets.link((net, "network"), (self, "network"))

        self.shared: dict[str, object] = {}
        self._pages: dict[type[View], Page] = {}
        self._guard = Guard(threading.RLock())
        self._is_single = tab is not None
        self._remote = Remote(self._on_remote)
        self._keeper = Keeper(self, self._original, self._guard, self._remote)
        if isinstance(net, Panel):
            self._keeper.owner = net._keeper.owner
        self._share = Sharing(self._keeper, self._as_code(), self._adopt)
        self._build(opens_on_practice=bool(exercises))
        self._refresh()
        self._keeper.show_tag()
        self._wait_for_result()
        notebook.when_cell_ends(self._title(), self._settle)

    def has_tab(self, title: str) -> bool:
        """Can the reader open a tab of this title here?"""
        return any(kind.title == title for kind in self._offered)

    def open_tab(self, title: str) -> View:
        """Show the tab of this title, as a click on it would, and return it."""
        self._tab.value = self._titled(title, self._offered)
        return self._view

    def close(self) -> None:
        """Stop solving and free every widget. Running the panel's cell again does this."""
        if getattr(self, "comm", None) is None:  # closed already, or refused its arguments
            return
        if self._sharing:
            self._sharing.unlink()
        while self._pages:
            self._pages.popitem()[1].close()
        parts = *self.children, self._slot, self._tab, self._switch_bar, self._hidden_results
        for part in *parts, self._hide, self.layout:
            if part:
                close_tree(part)
        super().close()
        # IPython keeps every cell's output, so a closed panel must let go of its parts.
        self.unobserve(self._on_network, "network")
        self.children: Sequence[Widget] = ()
        self.shared.clear()
        self._still_sent = ""
        self._still_outputs.clear()
        del self._tab, self._hide, self._slot, self._editor, self._switch_bar
        del self._hidden_results, self._guard, self._remote, self._share

    def __repr__(self) -> str:
        return f"<{type(self).__name__} panel>"

    @traitlets.validate("network")
    def _only_networks(self, proposal: traitlets.Bunch) -> Network:
        return as_network(proposal["value"], "network")

    def _tabs_to_offer(self, only: str | type[View] | None) -> list[type[View]]:
        if isinstance(only, type):
            return checked_tabs([only], "tab")
        kinds = checked_tabs(self.tabs, f"{type(self).__name__}.tabs")
        if any(issubclass(kind, StepView) for kind in kinds):
            raise MtrError("A step cannot be one of a panel's tabs. Show it alone, with Step(…).")
        if self.exercises:
            kinds.append(Practice)
        if not kinds:
            raise MtrError(f"{type(self).__name__} has no tabs. List them, as in tabs = [MyTab].")
        if only is None:
            return kinds
        return [self._titled(only, kinds)]

    def _titled(self, title: str, kinds: Sequence[type[View]]) -> type[View]:
        for kind in kinds:
            if kind.title == title:
                return kind
        titles = ", ".join(repr(kind.title) for kind in kinds)
        raise MtrError(f"{type(self).__name__} has no tab {title!r}. Choose from {titles}.")

    def _original_network(self, net: "Network | Panel | None") -> Network:
        """The network that Reset returns to."""
        if isinstance(net, Panel):
            return net._original
        if net is not None:
            return as_network(net)
        return checked_example(type(self).example, f"{type(self).__name__}.example")

    def _build(self, opens_on_practice: bool) -> None:
        self._tab = ipywidgets.ToggleButtons(
            options=[(kind.title, kind) for kind in self._offered],
            _dom_classes=["mtr-tabs"],
            **blank(ipywidgets.ToggleButtons),
        )
        fitting = [
            kind for kind in self._offered if kind is not Practice and fits(kind, self.network)
        ]
        if opens_on_practice and Practice in self._offered:
            self._tab.value = Practice
        elif fitting:
            self._tab.value = fitting[0]

        editor = InPlaceEditor if self._is_step else NetworkEditor
        self._editor = editor(self, self._original, Guard(self._guard.lock))
        self._hide = ipywidgets.ToggleButton(
            description="Hide", tooltip="Hide the results", **blank(ipywidgets.ToggleButton)
        )
        self._hidden_results: HiddenResults | None = None
        self._switch_bar = None
        if not self._is_step:
            self._switch_bar = box(self._switches(), "mtr-bar", "mtr-switches")
        self._slot = ipywidgets.VBox(_dom_classes=["mtr-slot"], **blank(ipywidgets.VBox))
        if self._is_step:  # its page holds the editor
            self.add_class("mtr-step")
            self._editor.toggle.observe(self._changed, "value")
            self.children = [shared(Skin), self._guard.notice, self._slot]
        elif self._is_single:  # the switches join the tab's controls
            self.add_class("mtr-single")
            body = ipywidgets.Box([self._slot, self._editor.widget]).add_class("mtr-body")
            self.children = [shared(Skin), self._guard.notice, body]
        else:
            body = ipywidgets.Box([self._editor.widget, self._slot]).add_class("mtr-body")
            self.children = [
                shared(Skin),
                bar(self._tab, self._switch_bar),
                self._guard.notice,
                body,
            ]

        self._adopt(self._remote)
        self._tab.observe(self._changed, "value")
        self._hide.observe(self._changed, "value")
        self.observe(self._on_network, "network")

    def _adopt(self, part: Widget) -> None:
        self.children = [*self.children, part]

    def _switches(self) -> list[Widget]:
        """The buttons that apply to every tab."""
        editor = self._editor
        if isinstance(editor, InPlaceEditor):  # Undo takes Share's place, so Edit stays put
            return [self._keeper.tag, editor.undo, self._share.button, editor.toggle, editor.reset]
        return [self._keeper.tag, self._hide, editor.toggle, editor.reset, self._share.button]

    def _wait_for_result(self, seconds: float = FIRST_WAIT) -> None:
        if self._tab.value in self._pages:
            self._page.worker.wait(seconds)

    def _settle(self, place: str) -> None:
        if self.comm:  # its cell may have closed it again
            self._keeper.settle(place)
            if self.network != self._keeper.start:
                self._wait_for_result()

    def _on_remote(self, do: str, text: str = "", by: int = 1, is_fine: bool = False) -> None:
        if do != "press":
            with self._guard.lock:
                self._keeper.respond(do, text)
            return
        has_moved = False  # so that a fault cannot hold up the slides
        try:
            self._wait_for_result(CLICKER_WAIT)
            with self._guard.watching(suspect=self._tab.value):
                if self._editor.has_new_slip():
                    has_moved = True
                elif self._hide.value and by > 0:
                    self._hide.value = False
                    has_moved = True
                else:
                    has_moved = clicker.press(self._page, by, is_fine)
        finally:
            self._remote.send({"moved": has_moved})

    @property
    def _page(self) -> Page:
        """The open tab's page. A tab costs nothing until it is first opened."""
        kind = self._tab.value
        if kind not in self._pages:
            self._slot.children = ()  # so that no other tab stays in view if `build` fails
            self._pages[kind] = self._new_page(kind)
        return self._pages[kind]

    def _new_page(self, kind: type[View]) -> Page:
        guard = Guard(self._guard.lock)
        if isinstance(self._editor, InPlaceEditor):
            return AskingPage(kind, self, guard, self._editor, self._ask, self._switches())
        return Page(kind, self, guard, [self._switch_bar] if self._is_single else [])

    @property
    def _view(self) -> View:
        return self._page.view

    def _still(self, patience: float) -> str:
        page = self._pages.get(self._tab.value) if self.comm else None
        if page is None:  # the panel is closed, or its tab could not be built
            return ""
        return on_paper.still(page, self.network, self._hide.value, patience)

    def _web_page(self) -> str:
        from mtrlab.panels.web.panel import panel_html  # a notebook never needs it

        self._hide.value = False
        notice = ""
        if self.network != self._keeper.start:
            warnings.warn("its panel is published with the edit that you kept.", MtrWarning, 2)
            notice = '<p class="note">The network below is edited, so the text may not fit it.</p>'
        return notice + panel_html(self._page, self._dom_classes)

    def _title(self) -> str:
        """What tells it from other panels in its cell. Kept edits and links depend on it."""
        tab = self._offered[0]
        if issubclass(tab, StepView):
            return tab.title
        return f"{type(self).__name__} {tab.title}" if self._is_single else type(self).__name__

    def _as_code(self) -> str:
        """A call that shows `net` in such a panel, or for a lecturer's own in a Workbench."""
        name = type(self).__name__
        tab = self._offered[0]
        if getattr(import_module("mtrlab.panels"), name, None) is not type(self):
            return "mtrlab.panels.Workbench(net)"
        if self._is_single and tab in self.tabs:
            return f"mtrlab.panels.{name}(net, tab={tab.title!r})"
        return f"mtrlab.panels.{name}(net)"

    def _changed(self, change: traitlets.Bunch) -> None:
        self._refresh()

    def _on_network(self, change: traitlets.Bunch) -> None:
        try:
            self._refresh()
        finally:
            self._keeper.changed()
            self._renew_still()

    def _refresh(self) -> None:
        """Bring the screen up to date with the open tab, the network and Hide."""
        with self._guard.watching(suspect=self._tab.value):
            for kind, page in self._pages.items():
                if kind is not self._tab.value:
                    page.leave()
            self._editor.show(self.network)
            self._present(self._tab.value, self._page.widget)
            self._page.follow(self.network)

    def _present(self, kind: type[View], page: Widget) -> None:
        set_class(self, "mtr-no-editing", kind.has_own_networks)
        set_class(self, "mtr-editing", self._is_step and self._editor.sheet is not None)
        is_hidden = self._hide.value and not kind.has_own_networks
        set_class(self._slot, "mtr-hiding", is_hidden)
        if not is_hidden:
            self._slot.children = [page]
            return
        self._hidden_results = self._hidden_results or HiddenResults()
        self._hidden_results.show(self.network if kind.shows_network else None)
        self._slot.children = [page, self._hidden_results]


class PanelWithRules(Panel):
    """A panel whose tabs run the greedy loop, and so can offer the reader's own rules."""

    def __init__(
        self,
        net: Network | Panel | None = None,
        *,
        rules: Sequence[Rule | Scheduler] = (),
        exercises: Sequence[type[Exercise]] | None = None,
        tab: str | type[View] | None = None,
        ask: Question | None = None,
    ) -> None:
        """`net` replaces the panel's own example. Given another panel, the two share a network.

        `rules` is a list of priority rules `(link, left)` or schedulers `(net)`, to race with HWF.
        `exercises` is a list of Exercise classes for the Practice tab, which then opens first.
        `tab` shows one tab alone, compactly. It is a title, or a View class of your own.
        `ask` is a Question to guess at first. The tab stays covered until then.
        """
        self.rules, self.schedulers = checked_methods(rules)
        super().__init__(net, exercises=exercises, tab=tab, ask=ask)

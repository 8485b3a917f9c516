"""One tab on the screen. The page lays out what a View builds, and solves and draws it in turn.

It calls nothing of the view's but `build`, `solve`, `after_solve` and `draw`, so a lesson may
give its other methods any names.
"""

import sys
from collections.abc import Callable, Collection, Sequence

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.figures.network_figure import network_figure
from mtrlab.model.network import Network
from mtrlab.panels.checks import built_stage, check_names
from mtrlab.panels.guard import Guard, describe_fault, is_in_users_code
from mtrlab.panels.inputs import Inputs
from mtrlab.panels.view import Host, View, check_network, is_the_same_to
from mtrlab.panels.wiring import Wiring
from mtrlab.text.legend import MEANINGS, meanings
from mtrlab.text.sentence import Sentence
from mtrlab.widgets import Plot, markup
from mtrlab.widgets.layout import bar, box, set_class
from mtrlab.widgets.lifetime import close_tree
from mtrlab.widgets.shared import blank
from mtrlab.widgets.text import Text
from mtrlab.widgets.worker import Job, Worker


class Page:
    """`widget` is the whole tab. `extra` controls go at the end of its bar."""

    def __init__(
        self, kind: type[View], panel: Host, guard: Guard, extra: Sequence[Widget] = ()
    ) -> None:
        self.guard = guard
        self.guard.suspect = kind
        self.failure = ""  # why the last solve failed
        self.view = kind(panel)
        self.wiring = Wiring(
            guard, Inputs(self.view), self._draw, solve_again=lambda: self._begin(panel.network)
        )
        self.view.wiring = self.wiring
        with self.wiring.quiet():
            self.stage = built_stage(self.view).add_class("mtr-stage")
        self._message = self.view.message

        self._status = Text(is_fixed=True)
        self.worker = Worker(on_report=lambda text: self._status.say("Solving…", text))
        waiting = [self._status]
        if kind.can_stop:
            cancel = ipywidgets.Button(description="Cancel")
            cancel.on_click(lambda _: self.worker.job.stop.set())
            waiting.append(cancel)

        self.legend = Text("mtr-legend", is_fixed=True)
        self.legend.value = markup.legend(meanings(_marks_of(self.view)))
        self._overlay = box(waiting, "mtr-bar", "mtr-waiting")
        self.widget = self._laid_out(extra)

    def follow(self, net: Network) -> None:
        """Show this network. It is solved afresh unless the change is nothing to the view."""
        if self.wiring.is_ready and is_the_same_to(type(self.view), self.view.net, net):
            self.view.net = net
            with self.guard.watching():
                self._draw()
        else:
            self._begin(net)

    def leave(self) -> None:
        """Stop solving, and forget the gestures that wait for the result."""
        self.worker.abandon()
        self.wiring.waiting.clear()

    def close(self) -> None:
        """Stop all work, and free the widgets."""
        self.wiring.is_ready = False
        self.leave()
        for stop in self.wiring.on_close:
            stop()
        close_tree(self.widget)

    def _laid_out(self, extra: Sequence[Widget]) -> ipywidgets.Box:
        self.controls = bar(*self.wiring.controls, *extra)
        self._instead = box([], "mtr-instead")
        parts = [self._message, self.stage, self.legend, self._instead, self.controls]
        parts += [self.guard.notice, self._overlay]
        return ipywidgets.VBox(parts, _dom_classes=["mtr-view"], **blank(ipywidgets.VBox))

    def _draw(self) -> None:
        with self.wiring.quiet():
            self.view.draw()
        check_names(self.view)

    def _begin(self, net: Network) -> None:
        self.wiring.is_ready = False
        self.wiring.has_failed = False
        self.guard.notice.say()
        self._status.say("Solving…")
        set_class(self.widget, "mtr-busy", True)
        self.worker.submit(lambda job: self._solve(net, job))

    def _solve(self, net: Network, job: Job) -> None:
        """This runs on the worker's thread, and takes the lock only once the slow part is over."""
        try:
            check_network(type(self.view), net)
            result = self._work_out_once_loaded(net, job)
            with self.guard.lock:
                if not job.outdated:
                    self._show_result(net, result)
        except Exception as error:
            with self.guard.lock:
                if job.outdated:
                    return
                self._show_failure(net, error)
            # A thread's traceback would be printed above the panel, and push it out of sight.
            is_explained = self.worker.threaded and is_in_users_code(error)
            if not isinstance(error, MtrError) and not is_explained:
                raise
        with self.guard.lock:
            self.wiring.catch_up()

    def _work_out_once_loaded(self, net: Network, job: Job) -> object:
        """On a slow machine, importing a library can use up a time limit. That earns a new try."""
        loaded = len(sys.modules)
        try:
            return self._work_out(net, job)
        except MtrError:
            if len(sys.modules) == loaded or job.stop.is_set():
                raise
        return self._work_out(net, job)

    def _work_out(self, net: Network, job: Job) -> object:
        with self.wiring.inputs.noting():
            return self.view.solve(net, job)

    def _take(self, net: Network, result: object) -> None:
        self.view.net = net
        self.view.result = result
        with self.wiring.quiet():
            _after_solve_of(self.view)()

    def _show_result(self, net: Network, result: object) -> None:
        self._take(net, result)
        self._draw()
        self.wiring.is_ready = True
        set_class(self.widget, "mtr-refused", False)
        set_class(self.widget, "mtr-busy", False)

    def _show_refusal(self, net: Network, error: Exception, reason: Sentence) -> None:
        """The plain network takes the stage's place."""
        self._message.say(*reason)
        if not self._instead.children:
            self._instead.children = [Plot()]
        self._instead.children[0].show(network_figure(net))

    def _show_failure(self, net: Network, error: Exception) -> None:
        reason = Sentence(str(error), "")
        if not isinstance(error, MtrError):
            reason = describe_fault(error, self.guard.suspect)
        self._show_refusal(net, error, reason)
        self.failure = f"{reason.headline} {reason.detail}".strip()
        self.wiring.has_failed = True
        self.wiring.waiting.clear()
        set_class(self.widget, "mtr-refused", True)
        set_class(self.widget, "mtr-busy", False)


def _after_solve_of(view: View) -> Callable[[], None]:
    """A tab that has no `after_solve` of its own may have it under the name `start`."""
    start = getattr(type(view), "start", None)
    if callable(start) and type(view).after_solve is View.after_solve:
        return lambda: start(view)
    return view.after_solve


def _marks_of(view: View) -> Collection[str]:
    """The tab's `legend`, which may be spelt `key`. Either name may be in use for other things."""
    key = getattr(view, "key", None)
    if isinstance(key, tuple | list) and all(mark in list(MEANINGS) for mark in key):
        return key
    if isinstance(type(view).legend, tuple | list | dict):
        return type(view).legend
    return View.legend

"""A page that asks its question first, and keeps the result covered until there is a guess."""

from collections.abc import Sequence
from dataclasses import replace

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Question
from mtrlab.figures.geometry import has_some_room
from mtrlab.model.network import Network
from mtrlab.panels.editor.network_editor import InPlaceEditor
from mtrlab.panels.guard import Guard
from mtrlab.panels.guessing import Guessing, NothingToAsk
from mtrlab.panels.page import Page
from mtrlab.panels.screen import Gallery, Picture, Reader, Screen, Switch
from mtrlab.panels.stage import Stage
from mtrlab.panels.step import StepView
from mtrlab.panels.view import Host, View
from mtrlab.text import typed
from mtrlab.text.sentence import Sentence
from mtrlab.widgets import markup
from mtrlab.widgets.controls import Prompt
from mtrlab.widgets.layout import box, set_class, share_out
from mtrlab.widgets.worker import Job

WAY_BACK = "Press Undo to go back, or Reset."


class AskingPage(Page):
    """A step, or any other tab under a lecturer's `ask`. `screen` is what it now shows."""

    guessing: Guessing

    def __init__(
        self,
        kind: type[View],
        panel: Host,
        guard: Guard,
        editor: InPlaceEditor,
        ask: Question | None,
        switches: Sequence[Widget],
    ) -> None:
        self.is_step = issubclass(kind, StepView)
        self.step = kind if issubclass(kind, StepView) else StepView
        self.ask = ask
        self.editor = editor
        self.screen = Screen()
        self._hint = ""  # why Check was refused, shown until the next gesture
        super().__init__(kind, panel, guard, switches)

    def act_out(self) -> bool:
        """For a clicker: go on to the screen's next state, or option. False if there is none."""
        reader = self.guessing.reader
        onward = self.screen.onward
        if not onward and len(self.screen.controls) == 1:
            [switch] = self.screen.controls
            if isinstance(switch, Switch) and reader.place(switch) + 1 < len(switch.items):
                onward = reader.moved(switch, reader.place(switch) + 1)
        if onward:
            self._take_gesture(onward)
            self._draw()
        return bool(onward)

    def classes(self, guessing: Guessing | None, screen: Screen) -> dict[str, bool]:
        """The CSS classes by which step.css lays a screen out, each with whether it applies."""
        is_covered = bool(guessing and guessing.is_covered)
        is_any_tab = bool(guessing) and not self.is_step
        is_due = is_any_tab or bool(guessing and is_covered and guessing.has_more_to_show)
        return {
            "mtr-covered": is_covered,
            "mtr-card-due": is_covered and is_due and not screen.beside,
            "mtr-alone": not is_due and not screen.beside,
            "mtr-stage-first": bool(guessing and guessing.asks_about_a_part),
            "mtr-no-board": not screen.board,
            "mtr-opens": self.step.opens_lesson,
            "mtr-large-map": bool(screen.board and not has_some_room(screen.board.net)),
            "mtr-pans": any(isinstance(part, Gallery) for part in screen.beside),
            "mtr-any-tab": is_any_tab,
            "mtr-marked": bool(is_any_tab and guessing and guessing.posed.points_at_something),
        }

    def _laid_out(self, extra: Sequence[Widget]) -> ipywidgets.Box:
        self.prompt = Prompt(self.wiring.callback(self._respond), opens=self.step.opens_lesson)
        self._widgets = Stage(self.wiring, self._take_gesture)
        self._board = box([], "mtr-network")
        self.controls = box(self.wiring.controls, "mtr-bar", "mtr-controls")
        foot = box([self.legend, self.controls, *extra], "mtr-bar", "mtr-foot")
        parts = [self.prompt, self._message, self.guard.notice, self.editor.guard.notice]
        parts += [self._board, self.editor.widget, self.stage, foot, self._overlay]
        return box(parts, "mtr-view", "mtr-covered")

    def _work_out(self, net: Network, job: Job) -> object:
        """A lecturer's question may be slow too, so it is posed in the background."""
        result = super()._work_out(net, job)
        return result, Guessing(self.step, net, result if self.is_step else None, self.ask)

    def _take(self, net: Network, result: object) -> None:
        assert isinstance(result, tuple)
        view_result, guessing = result
        super()._take(net, view_result)
        if hasattr(self, "guessing"):
            guessing.follow(self.guessing)
        self.guessing = guessing

    def _draw(self) -> None:
        guessing = self.guessing
        guessing.reader = replace(guessing.reader, net=self.view.net)
        screen = guessing.screen(is_editing=self.editor.sheet is not None)
        with self._message.hold_sync():
            self._show(guessing, screen)
            if not self.is_step and not guessing.is_covered:
                super()._draw()
                if guessing.posed.why:
                    self._message.say(*screen.say)
        self._show_prompt(guessing.verdict(screen))

    def _show_refusal(self, net: Network, error: Exception, reason: Sentence) -> None:
        screen = error.screen if isinstance(error, NothingToAsk) else Screen(say=reason)
        parts = screen.parts if screen.board else [Picture(net), *screen.parts]
        screen = screen.but(parts=[self.step.labelled(part) for part in parts])
        can_undo = self.editor.history.past and not self.step.has_own_networks
        self._show(None, screen.but(how=WAY_BACK if can_undo else ""))
        self.prompt.state = {}

    def _show(self, guessing: Guessing | None, screen: Screen) -> None:
        """Replace everything but the prompt. With no `guessing`, there is nothing to ask."""
        self.screen = screen
        self._message.say(*screen.say, how=screen.how)
        self._widgets.clear()
        widgets = [self._widgets.widget_for(part) for part in screen.parts]
        self._board.children = [widgets.pop(0)] if screen.board else []
        if screen.board:
            self.editor.mark(screen.board.active, screen.board.look, self.step.uses_demands)
        if self.is_step:
            self.stage.children = widgets
            share_out(self.stage, screen.shares or [1] * len(widgets))
            with self.wiring.quiet():
                self.controls.children = [
                    self._widgets.control_for(control, guessing.reader)
                    for control in screen.controls
                    if guessing
                ]
        with self.widget.hold_sync():
            for name, applies in self.classes(guessing, screen).items():
                set_class(self.widget, name, applies)

    def _show_prompt(self, verdict: Sentence | None) -> None:
        posed = self.guessing.posed
        types = posed.kind == "number" and not posed.by_hand
        if verdict or not types:
            self.prompt.typed = ""
            self.prompt.slips = {}
        self.prompt.hint = self._hint
        self._hint = ""
        self.prompt.state = {
            "text": posed.text,
            "types": types,
            "unit": posed.plural_unit if types else "",
            "choices": [posed.in_words(choice) for choice in posed.choices],
            "checks": self.guessing.can_check and not posed.choices,
            "verdict": markup.sentence(*verdict) if verdict else "",
        }

    def _take_gesture(self, reader: Reader | None) -> None:
        if reader:
            self.guessing.reader = reader
            self.view.load(reader.net)

    def _respond(self, do: str, text: str | None = None, choice: int = 0) -> None:
        """Carry out a gesture at the prompt. A slip is explained there, and uncovers nothing."""
        guessing = self.guessing
        if do == "again":
            guessing.start_again()
            return
        if not guessing.is_covered and not (do == "guess" and guessing.can_check):
            return  # the second half of a double click
        if text is not None:
            self.prompt.offer("guess", text, lambda: self._take_typed(text))
        if do == "show" and not self.prompt.typed:
            guessing.uncover()
        elif do != "type" and not self.prompt.slips:
            try:
                self._commit(choice)
            except MtrError as refusal:
                self._hint = str(refusal)

    def _take_typed(self, text: str) -> None:
        self.prompt.typed = ""  # or a slip would leave the guess before it to be judged
        if text.strip():
            self.prompt.typed = typed.written(self._guess_in(text))

    def _guess_in(self, text: str) -> float:
        return typed.number(text, "Your guess", self.guessing.posed.unit)

    def _commit(self, choice: int) -> None:
        posed = self.guessing.posed
        if posed.by_hand or posed.is_picked:
            self.guessing.check()
        elif posed.kind == "number":
            if not self.prompt.typed:
                raise MtrError("Type a number first, or press Show me.")
            self.guessing.uncover(self._guess_in(self.prompt.typed))
        elif choice < len(posed.choices):
            self.guessing.uncover(posed.choices[choice])

"""A page that asks its question first, and keeps the result covered until there is a guess."""

from collections.abc import Sequence

import ipywidgets
from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Posed, Question
from mtrlab.figures import style
from mtrlab.model.network import Network
from mtrlab.panels.asking.board import Board
from mtrlab.panels.asking.guessing import Guessing
from mtrlab.panels.asking.view import StepView
from mtrlab.panels.editor.in_place import InPlaceEditor
from mtrlab.panels.guard import Guard
from mtrlab.panels.page import Page
from mtrlab.panels.view import Host, View
from mtrlab.text import typed
from mtrlab.widgets import markup
from mtrlab.widgets.layout import box, set_class
from mtrlab.widgets.prompt import Prompt
from mtrlab.widgets.worker import Job

HOW_TO_PICK = {
    "links": "Click a link to pick it, and again to drop it. Then press Check.",
    "nodes": "Click a node to pick it, and again to drop it. Then press Check.",
}


class AskingPage(Page):
    """Any tab can be the result of `ask`. A step's view brings a question of its own."""

    def __init__(
        self,
        kind: type[View],
        panel: Host,
        guard: Guard,
        editor: InPlaceEditor,
        ask: Question | None,
        switches: Sequence[Widget],
    ) -> None:
        self.ask = ask
        self.editor = editor
        self.guessing = Guessing()
        self._hint = ""  # why Check was refused, shown until the next gesture
        super().__init__(kind, panel, guard, switches)

    def _prepare(self) -> None:
        self.step = self.view if isinstance(self.view, StepView) else None
        shows_demands = self.step.uses_demands if self.step else True
        self.board = Board(self.editor, self.wiring.callback(self._clicked), shows_demands)
        self.prompt = Prompt(
            self.wiring.callback(self._respond), opens=bool(self.step and self.step.opens_lesson)
        )
        if self.step:
            self.step.board = self.board
            self.step.guessing = self.guessing

    def _laid_out(self, stage: Widget, legend: Widget, extra: Sequence[Widget]) -> ipywidgets.Box:
        controls = box(self.wiring.controls, "mtr-bar", "mtr-controls")
        foot = box([legend, controls, *extra], "mtr-bar", "mtr-foot")
        parts = [self.prompt, self._message, self.guard.notice, self.editor.guard.notice]
        parts += [self.board.picture, self.editor.widget, stage, foot, self._overlay]
        classes = ["mtr-view", "mtr-covered"]
        if not self.step:
            classes.append("mtr-any-tab")
        elif self.step.asks_with_stage:
            classes.append("mtr-open-stage")
        if self.step and not self.step.uses_board:
            classes.append("mtr-no-board")
        if not self.board.shows_demands:
            classes.append("mtr-no-demands")
        return box(parts, *classes)

    def _work_out(self, net: Network, job: Job) -> object:
        """A lecturer's question may be slow too, so it is worked out in the background."""
        posed = Posed(self.ask, net) if self.ask else None
        return super()._work_out(net, job), posed

    def _take(self, net: Network, result: object) -> None:
        assert isinstance(result, tuple)
        view_result, posed = result
        super()._take(net, view_result)
        if not posed:
            assert self.step
            posed = Posed(self.step.question(), net)
        self.guessing.pose(posed)
        if self.step and self._is_worked_by_hand() and not self.guessing.is_covered:
            self.step.fill_in()  # an answer that is showing follows the edit

    def _draw(self) -> None:
        guessing = self.guessing
        posed = guessing.posed
        is_picking = posed.kind in HOW_TO_PICK and not self._is_worked_by_hand()
        self._show_plain_board()
        with self._message.hold_sync():
            if guessing.is_covered:
                reminder = self.step.reminder if self.step else ""
                self._message.say(reminder, HOW_TO_PICK[posed.kind] if is_picking else "")
                if self.board.is_being_edited:
                    self._message.say("", "Change the network. Press Edit again when you are done.")
                if self.step:
                    with self.wiring.quiet():
                        self.step.draw_question()
            else:
                self._message.say()
                super()._draw()
                if posed.why:
                    self._message.say("", posed.why)
        if not self.step or self.step.uses_board:
            self.board.send(self._takes_clicks())
        self._show_prompt()
        set_class(self.widget, "mtr-covered", guessing.is_covered)
        if not self.step:
            is_marked = is_picking or posed.marked_links or posed.marked_nodes
            set_class(self.widget, "mtr-marked", bool(is_marked))

    def _show_plain_board(self) -> None:
        """Picked links are not judged here, so their nodes take no roles."""
        net = self.view.net
        posed = self.guessing.posed
        picked = self.guessing.picked
        links = [link for link in net.links if link in picked]
        nodes = [node for node in net.nodes if node in picked]
        lit = []
        if not self.guessing.is_covered:
            lit = posed.marked_links
            nodes += posed.marked_nodes
        pick = nodes if posed.kind == "nodes" else None
        roles = dict.fromkeys(net.nodes, style.IDLE)
        self.board.show(net, links, pick=pick, roles=roles, lit=lit, ringed=nodes)

    def _show_prompt(self) -> None:
        posed = self.guessing.posed
        verdict = ""
        if not self.guessing.is_covered:
            fault_of = self.step.fault_of if self.step and not self.ask else None
            verdict = markup.sentence(*self.guessing.verdict(fault_of))
        unit = posed.in_words(2).removeprefix("2").strip() if posed.kind == "number" else ""
        if verdict or not self._takes_typing():
            self.prompt.typed = ""
            self.prompt.slips = {}
        self.prompt.hint = self._hint
        self._hint = ""
        self.prompt.state = {
            "text": posed.text,
            "types": self._takes_typing(),
            "unit": unit,
            "choices": [posed.in_words(choice) for choice in posed.choices],
            "verdict": verdict,
        }

    def _is_worked_by_hand(self) -> bool:
        return bool(self.step and self.step.is_worked_by_hand and not self.ask)

    def _takes_typing(self) -> bool:
        return self.guessing.posed.kind == "number" and not self._is_worked_by_hand()

    def _takes_clicks(self) -> bool:
        if self.step and self.step.keeps_taking_clicks:
            return True
        return self.guessing.is_covered and self.guessing.posed.kind in HOW_TO_PICK

    def _clicked(self, target: str) -> None:
        net = self.view.net
        if not self._takes_clicks():
            return
        wants_nodes = self.guessing.posed.kind == "nodes"
        for part in net.nodes if wants_nodes else net.links:
            if repr(part) == target:
                if self.step:
                    self.step.clicked(part)
                else:
                    self.guessing.toggle(part)

    def _respond(self, do: str, text: str | None = None, choice: int = 0) -> None:
        """Carry out a gesture at the prompt. A slip is explained there, and uncovers nothing."""
        if do == "again":
            self.guessing.start_again()
            if self.step:
                self.step.wipe()
            return
        if not self.guessing.is_covered:
            return  # the second half of a double click
        if text is not None:
            self.prompt.offer("guess", text, lambda: self._take_typed(text))
        if do == "show" and not self.prompt.typed:
            self.guessing.skip()
            if self.step:
                self.step.fill_in()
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
        if self.step and self._is_worked_by_hand():
            self.guessing.commit(self.step.work())
        elif posed.kind == "number":
            if not self.prompt.typed:
                raise MtrError("Type a number first, or press Show me.")
            self.guessing.commit(self._guess_in(self.prompt.typed))
        elif posed.kind != "choice":
            self.guessing.commit_picked()
        elif choice < len(posed.choices):
            self.guessing.commit(posed.choices[choice])

"""A question on one network, where the reader stands with it, and the screen that follows.

Nothing here is a widget, so a test or a web page can go through a step without a panel.
"""

from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Posed, Question
from mtrlab.figures import style
from mtrlab.figures.scene import Look
from mtrlab.model.network import Network, in_whole_slots, rebuilt
from mtrlab.panels.screen import Drawing, Part, Picture, Reader, Screen, ScreenFor
from mtrlab.panels.step import StepView
from mtrlab.panels.view import is_the_same_to
from mtrlab.text.sentence import Sentence

HOW_TO_PICK = {
    "links": "Click a link to pick it, and again to drop it. Then press Check.",
    "nodes": "Click a node to pick it, and again to drop it. Then press Check.",
}
NOTHING_PICKED = "Click {kind} in the picture first. For “none”, press Check again."
HOW_TO_EDIT = "Change the network. Press Edit again when you are done."


class NothingToAsk(MtrError):
    """A step has returned only a screen, which says why this network does not suit it."""

    def __init__(self, screen: Screen) -> None:
        super().__init__(f"{screen.say.headline} {screen.say.detail}".strip())
        self.screen = screen


class Outcome(NamedTuple):
    """How the result came to be uncovered."""

    guess: object  # None after Show me, and after an edit
    answer: object  # the guess if it was right, or else the right answer that is nearest to it
    attempt: object  # the picks or the work that were then left on screen


class Guess(NamedTuple):
    """A guess, with the network that it was made for and the work that it came from."""

    value: object
    net: Network
    work: object


class Guessing:
    """`posed` is the question on screen: the lecturer's `ask` if there is one, or the step's `own`.

    `outcome` is None while the result is covered.
    """

    def __init__(
        self, kind: type[StepView], net: Network, script: object, ask: Question | None = None
    ) -> None:
        self.kind = kind
        self.net = net
        question, self._before, self._after = _unpacked(script)
        self.own = Posed(question, net) if question else None
        posed = Posed(ask, net) if ask else self.own
        assert posed
        self.posed = posed
        self.reader = Reader(net)
        self.outcome: Outcome | None = None
        self._last_guess: Guess | None = None
        self._was_warned = False  # that nothing is picked

    @property
    def is_covered(self) -> bool:
        """Has the reader yet to guess?"""
        return self.outcome is None

    @property
    def can_check(self) -> bool:
        """A reader who goes on picking or working after the verdict may have that judged too."""
        return self.outcome is None or self._attempt() != self.outcome.attempt

    @property
    def has_more_to_show(self) -> bool:
        """Will anything stand beside the network once the result is uncovered?"""
        return callable(self._after) or bool(self._after.beside)

    @cached_property
    def asks_about_a_part(self) -> bool:
        """Does the question come with something beside the network, and with no controls?"""
        opening = _made(self._before, Reader(self.net))
        return bool(opening.beside) and not opening.controls

    def follow(self, old: "Guessing") -> None:
        """Go on from before an edit. A guess is judged only on the network that it was made for."""
        picked = old.reader.picked & {*self.net.links, *self.net.nodes}
        # A switch keeps its option, but a player has new items to go through.
        places = old.reader.places.items()
        switches: dict[object, int] = {key: at for key, at in places if isinstance(key, tuple)}
        self.reader = Reader(self.net, picked, work=old.reader.work, places=switches)
        guess = self._last_guess = old._last_guess
        is_asked_again = not self.kind.has_own_networks  # or it has just drawn new ones
        if guess and is_asked_again and is_the_same_to(self.kind, guess.net, self.net):
            self.reader = self.reader.with_work(guess.work)
            self.uncover(guess.value)
        elif not old.is_covered:
            self.uncover()

    def start_again(self) -> None:
        """Cover the result, and forget all that the reader has done."""
        self.reader = Reader(self.reader.net)
        self.outcome = None
        self._last_guess = None
        self._was_warned = False

    def afresh(self) -> "Guessing":
        """A copy, as a new reader would find it."""
        other = copy(self)
        other.start_again()
        return other

    def check(self) -> None:
        """Take the reader's work or picks as the guess. MtrError says what they still lack."""
        if self.posed.by_hand:
            self.uncover(self.posed.by_hand.outcome(self.reader.work))
        elif self.reader.picked or self._was_warned:
            self.uncover(self.reader.picked)
        else:  # nothing at all can be the answer, but is more often a slip
            self._was_warned = True
            raise MtrError(NOTHING_PICKED.format(kind=self.posed.kind))

    def uncover(self, guess: object = None) -> None:
        """Show the result. Wrong picks give way to an answer, and with no guess so does work."""
        if guess is not None:
            self._last_guess = Guess(guess, self.net, self.reader.work)
        answer = self.posed.nearest(guess)
        own = self.own
        if own is not self.posed:  # the lecturer's question is over, and the step shows its own
            self.reader = self.reader.picking(())
        if own:
            own_guess = guess if own is self.posed else None
            self.reader = replace(self.reader, answer=own.nearest(own_guess))
            if own.is_picked:
                self.reader = self.reader.picking(self.reader.answer)
            if own.by_hand and own_guess is None:
                self.reader = self.reader.with_work(own.by_hand.solution).picking(())
        self.outcome = Outcome(guess, answer, self._attempt())

    def screen(self, is_editing: bool = False) -> Screen:
        """What to show now, with all that the step has left to the engine filled in."""
        screen = self._covered() if self.outcome is None else self._uncovered(self.outcome)
        if is_editing:  # a click on the picture now edits it, whatever the step says to do
            screen = self._beside_the_editor(screen).but(how=HOW_TO_EDIT if self.is_covered else "")
        return screen.but(parts=[self._finished(part) for part in screen.parts])

    def verdict(self, screen: Screen) -> Sentence | None:
        """The answer beside the guess, for as long as that guess is what the screen shows."""
        if self.outcome is None:
            return None
        posed = self.posed
        guess, answer, _ = self.outcome
        name = "One answer" if posed.has_several and answer else "Answer"
        if guess is None or self.can_check:
            return Sentence(f"{name}: {posed.in_words(answer)}.", "")
        if posed.is_right(guess):
            return Sentence(f"Right: {posed.in_words(guess)}.", "", "good")
        if isinstance(answer, frozenset) and answer and screen.board:
            name += ", now drawn" if answer <= screen.board.marked() else ""
        detail = f"{posed.fault_of(guess)} {name}: {posed.in_words(answer)}.".strip()
        return Sentence(f"Your guess: {posed.in_words(guess)}.", detail, "bad")

    def _attempt(self) -> object:
        """What Check would judge."""
        if self.posed is not self.own:
            return None
        if self.posed.is_picked:
            return self.reader.picked
        try:
            return self.posed.by_hand and self.posed.by_hand.outcome(self.reader.work)
        except MtrError:
            return None

    def _covered(self) -> Screen:
        posed = self.posed
        if posed is self.own:
            screen = _made(self._before, self.reader)
        elif posed.is_picked:  # the picks are for the lecturer's question, and not the step's
            screen = _made(self._before, self.reader.picking(()))
            screen = Screen(*map(_unclickable, screen.beside), shares=screen.shares)
        else:  # the step's instructions are about its own question
            screen = _made(self._before, self.reader).but(how="")
        screen = self._with_board(screen, Picture(self.net))

        if posed.is_picked and screen.board and not _takes_clicks(screen):
            board = _with_picks(screen.board, posed, self.reader.picked)
            screen = screen.but(parts=[board.but(on_click=self.reader.toggled), *screen.beside])
        headline, detail, tone = screen.say
        how = screen.how
        if posed.is_picked and not (headline or detail or how):
            how = HOW_TO_PICK[posed.kind]
        return screen.saying(headline or self.kind.reminder, detail, tone, how)

    def _uncovered(self, outcome: Outcome) -> Screen:
        posed = self.posed
        screen = _made(self._after, self.reader)
        board = Picture(self.net, lit=posed.marked_links, ringed=posed.marked_nodes)
        if isinstance(outcome.answer, frozenset) and posed.is_picked:
            board = _with_picks(board, posed, outcome.answer)
        if posed is not self.own and posed.points_at_something:
            screen = screen.but(parts=screen.beside)
        if posed.why and (posed is not self.own or not any(screen.say[:2])):
            screen = screen.saying("", posed.why)
        return self._with_board(screen, board)

    def _beside_the_editor(self, screen: Screen) -> Screen:
        """The editor cannot stand in for a picture of another network, so that moves aside."""
        if not screen.board:
            return screen
        drawn, edited = (in_whole_slots(net).demands for net in (screen.board.net, self.net))
        if drawn == edited or (not self.kind.uses_demands and drawn.keys() == edited.keys()):
            return screen
        shares = [min(screen.shares), *screen.shares] if screen.shares else ()
        return screen.but(parts=[Picture(self.net), *screen.parts], shares=shares)

    def _with_board(self, screen: Screen, plain: Picture) -> Screen:
        if screen.board or self.kind.has_own_networks:
            return screen
        return screen.but(parts=[plain, *screen.parts])

    def _finished(self, part: Part) -> Part:
        """A drawing whose nodes were where the network's were follows those that are dragged."""
        part = self.kind.labelled(part)
        now = self.reader.net
        if not isinstance(part, Drawing) or now.positions == self.net.positions:
            return part
        if (part.net.nodes, part.net.positions) == (self.net.nodes, self.net.positions):
            return part.but(net=rebuilt(part.net, positions=now.positions))
        return part


def _unpacked(script: object) -> tuple[Question | None, ScreenFor, ScreenFor]:
    if isinstance(script, Screen):
        raise NothingToAsk(script)
    if script is None or isinstance(script, Question):
        return script, Screen(), Screen()
    if not (isinstance(script, tuple) and len(script) == 3 and isinstance(script[0], Question)):
        raise MtrError("A step must end with “return question, before, after”.")
    for screen in script[1:]:
        if not callable(screen):
            _checked(screen)
    return script


def _made(screen: ScreenFor, reader: Reader) -> Screen:
    return _checked(screen(reader)) if callable(screen) else screen


def _checked(made: object) -> Screen:
    if not isinstance(made, Screen):
        raise MtrError(
            f"A step's before and after must each be a Screen, or a function that returns one, "
            f"not {type(made).__name__}."
        )
    return made


def _takes_clicks(screen: Screen) -> bool:
    return any(isinstance(part, Drawing) and part.on_click for part in screen.parts)


def _unclickable(part: Part) -> Part:
    return part.but(on_click=None) if isinstance(part, Drawing) else part


def _with_picks(board: Picture, posed: Posed, picked: frozenset) -> Picture:
    """Picked links are not judged here, so their nodes take no roles."""
    look: Look = {**board.look}
    if posed.kind == "nodes":
        look["ringed"] = {*look.get("ringed", ()), *picked}
        return board.but(look=look, pick=picked)
    if board.active:  # these are what the question is about, so the picks need another mark
        look["lit"] = {*look.get("lit", ()), *picked}
        return board.but(look=look)
    look.setdefault("roles", dict.fromkeys(board.net.nodes, style.IDLE))
    return board.but(look=look, active=picked)

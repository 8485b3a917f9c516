"""Every state that a reader of a web page can bring a step into, and the gestures between them.

A state is the picks, the places of the controls, and the answer once it is uncovered. Work by
hand, such as a frame that is being built, has no end of states, so its result is typed instead.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Posed
from mtrlab.panels.guessing import Guessing
from mtrlab.panels.screen import Button, Control, Drawing, Exhibit, Reader, Screen, as_figure
from mtrlab.text.sentence import Sentence

MAX_STATES = 4500  # enough for every set of 12 links, and for the answers


class Move(NamedTuple):
    """A guess leads to this state, with this verdict."""

    to: int
    verdict: Sentence


@dataclass
class State:
    """A screen, with the number of the state to which each gesture leads."""

    guessing: Guessing
    screen: Screen
    clicks: dict[int, dict[str, int]] = field(default_factory=dict)  # by part, and then by target
    controls: list[tuple[Control, list[int]]] = field(default_factory=list)  # by their places

    @property
    def is_whole(self) -> bool:
        """Can all be done here that the notebook offers?"""
        parts = self.screen.parts
        clickable = [part for part in parts if isinstance(part, Drawing) and part.on_click]
        moves = any(isinstance(part, Exhibit) and part.takes_gestures for part in parts)
        has_controls = len(self.controls) == len(self.screen.controls)
        return has_controls and len(self.clicks) == len(clickable) and not moves


class TooManyStates(Exception):
    """The page would be too large."""


class States:
    """`states[0]` is the step as it opens, and `shown` is where Show me leads.

    `guesses` has the move for each guess that the page knows: a number, a choice or some picks.
    """

    def __init__(self, opening: Guessing, has_clicks: bool, has_controls: bool) -> None:
        self.has_clicks = has_clicks
        self.has_controls = has_controls
        self.states: list[State] = []
        self._numbers: dict[object, int] = {}
        self._number_of(opening)
        self.shown = self._guess(opening, None)
        posed = opening.posed
        known = numbers_for(posed) if posed.kind == "number" else posed.choices
        self.guesses = {guess: self._guess(opening, guess) for guess in known}
        for state in self.states:  # the list grows as new states are found
            self._explore(state)

    def _number_of(self, guessing: Guessing) -> int:
        reader = guessing.reader
        answers = guessing.outcome and (guessing.outcome.answer, reader.answer)
        key = reader.picked, frozenset(reader.places.items()), answers
        if key not in self._numbers:
            if len(self.states) == MAX_STATES:
                raise TooManyStates
            self._numbers[key] = len(self.states)
            self.states.append(State(guessing, guessing.screen()))
        return self._numbers[key]

    def _guess(self, covered: Guessing, guess: object) -> Move:
        guessing = copy(covered)
        if guessing.posed.by_hand:  # the screen shows the solution, whatever was typed
            guessing.uncover()
            assert guessing.outcome
            guessing.outcome = guessing.outcome._replace(guess=guess)
        else:
            guessing.uncover(guess)
        number = self._number_of(guessing)
        verdict = guessing.verdict(self.states[number].screen)
        assert verdict
        return Move(number, verdict)

    def _explore(self, state: State) -> None:
        guessing = state.guessing
        if guessing.is_covered and self.has_clicks:
            self._follow_clicks(state)
            if guessing.posed.is_picked:
                self.guesses[guessing.reader.picked] = self._guess(guessing, guessing.reader.picked)
        for control in state.screen.controls if self.has_controls else ():
            readers = self._readers_after(control, state)
            if readers:
                state.controls.append((control, [self._go(guessing, x) for x in readers]))

    def _follow_clicks(self, state: State) -> None:
        for place, part in enumerate(state.screen.parts):
            if not isinstance(part, Drawing) or not part.on_click:
                continue
            targets = [x["id"] for x in as_figure(part)["layout"]["meta"].get("targets", [])]
            try:
                readers = {target: part.clicked(target) for target in targets}
            except MtrError:  # a click that the step refuses, in words that only it can give
                continue
            if all(_is_a_state(reader, state) for reader in readers.values()):
                state.clicks[place] = {
                    target: self._go(state.guessing, reader) for target, reader in readers.items()
                }

    def _readers_after(self, control: Control, state: State) -> list[Reader | None]:
        """For each of its places. A button is kept only if it changes picks, as Clear does."""
        if not isinstance(control, Button):
            return [state.guessing.reader.moved(control, k) for k in range(len(control.items))]
        if state.clicks:
            try:
                reader = control.action()
            except MtrError:
                return []
            if _is_a_state(reader, state):
                return [reader]
        return []

    def _go(self, guessing: Guessing, reader: Reader | None) -> int:
        moved = copy(guessing)
        moved.reader = reader or guessing.reader
        return self._number_of(moved)


def _is_a_state(reader: Reader | None, before: State) -> bool:
    """Has the gesture left the network and the reader's work as they were?"""
    old = before.guessing.reader
    return reader is None or (reader.net is old.net and reader.work is old.work)


def states_of(opening: Guessing) -> States:
    """With as many kinds of gesture as a page has room for."""
    if not opening.posed.by_hand:
        for has_clicks in True, False:
            with suppress(TooManyStates):
                return States(opening, has_clicks, has_controls=True)
    return States(opening, has_clicks=False, has_controls=False)


def numbers_for(posed: Posed) -> Iterator[float]:
    """The guesses that a page knows: the answers, and numbers of three digits on their scale.

    The page rounds any other fraction to three digits, which is far less than a guess may miss by.
    """
    yield 0
    yield from (float(answer) for answer in posed.answers)
    answer = float(posed.answers[0])
    scale = math.floor(math.log10(abs(answer) or 1))
    sign = "-" if answer < 0 else ""
    for exponent in range(min(scale, 0) - 3, max(scale, 0) + 1):
        for digits in range(100, 1000):
            yield float(f"{sign}{digits}e{exponent}")

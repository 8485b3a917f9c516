"""Where the reader stands with a question: still guessing, or looking at the answer."""

from collections.abc import Callable

from mtrlab.errors import MtrError
from mtrlab.exercises.question import Posed
from mtrlab.model.network import same_problem
from mtrlab.text.sentence import Sentence


class Guessing:
    """`picked` holds the links or nodes that are switched on in the picture."""

    posed: Posed

    def __init__(self) -> None:
        self.is_covered = True
        self.picked: frozenset = frozenset()
        self._guess: object = None
        self._guessed_on: Posed | None = None
        self._was_warned = False  # that nothing is picked

    def pose(self, posed: Posed) -> None:
        """Take the question for a new network. An answer that is showing follows it."""
        self.posed = posed
        self.picked &= {*posed.net.links, *posed.net.nodes}
        if not self.is_covered:
            self._pick_the_answer()

    def toggle(self, part: object) -> None:
        """Pick this link or node, or drop it if it is picked."""
        self.picked ^= {part}

    def commit(self, guess: object) -> None:
        """Uncover the result, with this guess beside the answer."""
        is_right = self.posed.is_right(guess)
        self._guess = guess
        self._guessed_on = self.posed
        self.is_covered = False
        if not is_right:
            self._pick_the_answer()

    def commit_picked(self) -> None:
        """Nothing at all can be the answer, but is more often a slip, so it takes two presses."""
        if not self.picked and not self._was_warned:
            self._was_warned = True
            raise MtrError(
                f"Click {self.posed.kind} in the picture first. For “none”, press Check again."
            )
        self.commit(self.picked)

    def skip(self) -> None:
        """Uncover the result without a guess."""
        self.is_covered = False
        self._pick_the_answer()

    def start_again(self) -> None:
        """Cover the result, and forget the guess."""
        self.is_covered = True
        self.picked = frozenset()
        self._guessed_on = None
        self._was_warned = False

    def verdict(self, fault_of: Callable[[frozenset], str] | None = None) -> Sentence:
        """The answer beside the guess. A guess about another network is not judged.

        `fault_of` says what is wrong with the links or nodes that were picked.
        """
        posed = self.posed
        name = "One answer" if posed.accept and posed.answer else "Answer"
        answer = f"{name}: {posed.in_words(posed.answer)}."
        then = self._guessed_on
        if then is None or not same_problem(then.net, posed.net):
            return Sentence(answer, "")
        if then.answer != posed.answer and not posed.accept:  # a control has changed the case
            return Sentence(answer, "")
        guess = posed.in_words(self._guess)
        if posed.is_right(self._guess):
            return Sentence(f"Right: {guess}.", "", "good")
        if isinstance(self._guess, frozenset):  # the picture no longer shows the guess
            fault = fault_of(self._guess) if fault_of else ""
            answer = f"{fault} {name}, now drawn: {posed.in_words(posed.answer)}.".strip()
        return Sentence(f"Your guess: {guess}.", answer, "bad")

    def _pick_the_answer(self) -> None:
        if self.posed.kind in ("links", "nodes") and isinstance(self.posed.answer, frozenset):
            self.picked = self.posed.answer

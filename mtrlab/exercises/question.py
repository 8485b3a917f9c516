"""A question about the network on screen, and how a guess at it is judged."""

import inspect
import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.worked import choice_label
from mtrlab.model.network import Network
from mtrlab.text import naming
from mtrlab.text.plans import rate
from mtrlab.validation import is_number

Value = TypeVar("Value")
Computed: TypeAlias = Callable[[Network], Value] | Value
GuessKind = Literal["number", "choice", "links", "nodes"]

NEAR_ENOUGH = 0.02  # the share by which a guess may miss an answer that is not a whole number


@dataclass(frozen=True)
class Question:
    """Something to guess before a panel shows its result. Give it to a panel as `ask=`.

    `text`, `answer`, `why`, `choices`, `marks` and `also` may each be a function of the network.
    They are then worked out again after every edit. The answer decides how the reader guesses:

        a number                 types it; `unit` is its noun, such as "slot"
        True or False            presses Yes or No
        one of `choices`         presses its button
        a set of links or nodes  clicks them in the picture

    `why` is the reason, and `marks` are the links and nodes that it points at. If several guesses
    are right, `also` lists the others, or `accept(net, guess)` says which. `fault(net, guess)` says
    in a short sentence what is wrong with a wrong one. `picks="nodes"` keeps the clicks on the
    nodes where the answer is an empty set.

    >>> import mtrlab
    >>> question = Question(
    ...     "How many slots does 2P need?",
    ...     answer=lambda net: mtrlab.solve(net, "2p").length,
    ...     unit="slot",
    ... )
    >>> mtrlab.panels.FourNode(tab="Compare", ask=question)
    <FourNode panel>
    """

    text: Computed[str]
    answer: Computed[object]
    _: KW_ONLY
    why: Computed[str] = ""
    choices: Computed[Iterable[object]] = ()
    unit: str = ""
    marks: Computed[Iterable[object]] = ()
    accept: Callable[..., bool] | None = None
    also: Computed[Iterable[object]] = ()
    fault: Callable[..., str] | None = None
    picks: Literal["links", "nodes"] = "links"

    def __post_init__(self) -> None:
        for name in "text", "answer", "why", "choices", "marks", "also":
            if callable(getattr(self, name)):
                _check_function(getattr(self, name), name, "net")
        if self.picks not in ("links", "nodes"):
            raise MtrError(f"A question's picks must be 'links' or 'nodes', not {self.picks!r}.")
        for name in "accept", "fault":
            if getattr(self, name) is not None:
                _check_function(getattr(self, name), name, "net", "guess")


@dataclass(frozen=True, kw_only=True)
class ByHand(Question):
    """A question that the reader answers by working, and not by typing a number.

    `outcome(work)` is the number that the work comes to, or raises MtrError to say what it lacks.
    `solution` is work that comes to the answer.
    """

    outcome: Callable[[Any], float]
    solution: object


class Posed:
    """A question as it stands on one network."""

    def __init__(self, question: Question, net: Network) -> None:
        self.net = net
        self.unit = question.unit
        self.accept = question.accept
        self.fault = question.fault
        self.by_hand = question if isinstance(question, ByHand) else None
        self.text = str(_on(net, question.text))
        self.why = str(_on(net, question.why))
        self.answer: object = _on(net, question.answer)
        self.choices = list(dict.fromkeys(_as_list(_on(net, question.choices), "choices")))
        self.kind = self._kind_of_answer(question.picks)
        self.is_picked = self.kind in ("links", "nodes")
        others = _as_list(_on(net, question.also), "also")
        if self.is_picked:
            others = [_parts_of(net, other, "also") for other in others]
        self.answers: list[Any] = list(dict.fromkeys([self.answer, *others]))
        self.has_several = bool(self.accept) or len(self.answers) > 1
        marks = _parts_of(net, _on(net, question.marks), "marks")
        self.marked_links = [link for link in net.links if link in marks]
        self.marked_nodes = [node for node in net.nodes if node in marks]
        self.points_at_something = self.is_picked or bool(marks)
        self._is_noun = self.unit.isalpha() and not self.unit.endswith("s")
        self.plural_unit = f"{self.unit}s" if self._is_noun else self.unit

    def is_right(self, guess: object) -> bool:
        """A typed guess may be a little off, unless the answer is a whole number."""
        if self.accept:
            return bool(self.accept(self.net, guess))
        return any(self._matches(guess, answer) for answer in self.answers)

    def nearest(self, guess: object) -> object:
        """The right answer to explain to a reader who has made this guess, or None."""
        if guess is not None and self.kind != "number" and self.is_right(guess):
            return guess
        if isinstance(guess, frozenset):
            return max(self.answers, key=lambda answer: len(guess.intersection(answer)))
        return self.answer

    def fault_of(self, guess: object) -> str:
        """What is wrong with this wrong guess, if the question says."""
        return str(self.fault(self.net, guess)) if self.fault else ""

    def _matches(self, guess: object, answer: object) -> bool:
        if not (self.kind == "number" and is_number(guess) and is_number(answer)):
            return guess == answer
        is_exact = self.by_hand or math.isclose(answer, round(answer), abs_tol=1e-6)
        return math.isclose(guess, answer, rel_tol=0 if is_exact else NEAR_ENOUGH, abs_tol=1e-6)

    def in_words(self, value: object) -> str:
        """A guess or the answer, as the reader sees it."""
        if self.kind == "choice":
            if isinstance(value, bool):
                return "Yes" if value else "No"
            if value in self.net.links and isinstance(value, tuple):
                return naming.arrow(value)
            return choice_label(value, self.choices)
        if isinstance(value, Collection):
            if self.kind == "nodes" and value:
                noun = "node" if len(value) == 1 else "nodes"
                return f"{noun} {naming.node_list(self.net, value, 5)}"
            return naming.link_list(self.net, value, 5)
        assert is_number(value)
        if self._is_noun:
            return words.counted(value, self.unit)
        if self.unit == "%":
            return f"{value:.3g}%"
        if self.unit == "Mbit/s" and self.is_right(value):  # rounded, a wrong one may look right
            return f"{rate(value)} Mbit/s"
        return f"{words.number(value)} {self.unit}".strip()

    def _kind_of_answer(self, if_empty: GuessKind) -> GuessKind:
        """This also puts the answer into the form that a guess will have."""
        if isinstance(self.answer, bool | np.bool_) and not self.choices:
            self.answer = bool(self.answer)
            self.choices = [True, False]
        if self.choices:
            if self.answer not in self.choices:
                raise MtrError(
                    f"The question's answer, {self.answer!r}, is not one of its choices, "
                    f"{words.listed(map(repr, self.choices))}."
                )
            return "choice"
        if is_number(self.answer) and math.isfinite(self.answer):
            return "number"
        if isinstance(self.answer, str) or not isinstance(self.answer, Iterable):
            raise MtrError(
                f"The question's answer is {self.answer!r}. It must be a number, True or False, "
                f"a set of links or of nodes, or one of the choices that you give."
            )
        parts = _parts_of(self.net, self.answer, "answer")
        self.answer = parts
        if not parts:
            return if_empty
        if parts <= set(self.net.links):
            return "links"
        if parts <= set(self.net.nodes):
            return "nodes"
        raise MtrError("The question's answer has both links and nodes. Ask for one or the other.")


def _on(net: Network, value: Computed[Value]) -> Value:
    return value(net) if callable(value) else value


def _as_list(items: object, name: str) -> Sequence[object]:
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise MtrError(f"The question's {name} must be a list, not {items!r}.")
    return [tuple(item) if isinstance(item, list) else item for item in items]


def _parts_of(net: Network, items: object, name: str) -> frozenset[object]:
    """The items, once each is known to be a link or a node of the network."""
    if isinstance(items, tuple) and items in net.links:
        items = [items]  # one link, and not its two nodes
    parts = _as_list(items, name)
    for part in parts:
        if part not in net.links and part not in net.nodes:
            raise MtrError(f"The question's {name} has {part!r}, which is not in this network.")
    return frozenset(parts)


def _check_function(function: Callable[..., object], name: str, *arguments: str) -> None:
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        raise MtrError(
            f"A question's {name} must be written as lambda {', '.join(arguments)}: …"
        ) from None
    except ValueError:  # a built-in function, which does not say what it takes
        pass

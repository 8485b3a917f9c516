"""What a judge may be given. An answer from a file or from code can hold anything."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import wraps
from typing import Any, TypeVar, cast

from mtrlab.errors import MtrError
from mtrlab.exercises.exercise import Exercise, Verdict
from mtrlab.files.labels import quoted
from mtrlab.model.elements import MAX_DEMAND, Link, Matching, as_demand, as_link
from mtrlab.model.network import Network
from mtrlab.text import naming
from mtrlab.validation import is_number

Judge = TypeVar("Judge", bound=Callable[..., Verdict])

# An exponent is left out, because 1e999999999 would take minutes to work out.
WRITTEN_PRICE = re.compile(r"-?[0-9]{1,200}(\.[0-9]{1,200}|/[1-9][0-9]{0,200})?")


def takes_any_answer(judge: Judge) -> Judge:
    """The judge, made to refuse in words what `admitted` refuses."""

    @wraps(judge)
    def careful(self: Exercise, answer: object) -> Verdict:
        try:
            answer = admitted(self, answer)
        except MtrError as refusal:
            return Verdict(False, str(refusal))
        return judge(self, answer)

    return cast(Judge, careful)


def admitted(exercise: Exercise, answer: object) -> Any:
    """The answer in the form of the exercise's `kind`. Lists may stand for tuples, sets and dicts.

    Raises MtrError if it has a link, a node, a number or a choice that is foreign to the problem.
    """
    net = exercise.net
    if exercise.kind == "links":
        return _links(net, answer)
    if exercise.kind == "frame":
        return [_links(net, slot) for slot in _items(answer, "a list of slots")]
    if exercise.kind == "demands":
        return {link: _demand(number, link) for link, number in _numbers(net, answer).items()}
    if exercise.kind == "prices":
        return {link: _price(number, link) for link, number in _numbers(net, answer).items()}
    if answer not in [*exercise.choices, getattr(exercise, "solution", None)]:
        raise MtrError(f"{quoted(answer)} is not one of the choices.")
    return answer


def _items(answer: object, wanted: str) -> list:
    if isinstance(answer, str) or not isinstance(answer, Iterable):
        raise MtrError(f"{quoted(answer)} is not {wanted}.")
    return list(answer)


def _link(net: Network, pair: object) -> Link:
    try:
        link = as_link(pair)
    except MtrError:
        raise MtrError(f"{quoted(pair)} is not a link from one node to another.") from None
    for node in link:
        if node not in net.nodes:
            raise MtrError(f"The network has no node {quoted(node)}.")
    if link not in net.demands:
        raise MtrError(f"The network has no link {naming.arrow(link)}.")
    return link


def _links(net: Network, answer: object) -> Matching:
    return frozenset(_link(net, pair) for pair in _items(answer, "a set of links"))


def _numbers(net: Network, answer: object) -> dict[Link, object]:
    if isinstance(answer, Mapping):
        answer = answer.items()
    numbers = {}
    for pair in _items(answer, "a number for each link"):
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise MtrError(f"{quoted(pair)} is not a link with its number.")
        numbers[_link(net, pair[0])] = pair[1]
    return numbers


def _demand(number: object, link: Link) -> float:
    if not is_number(number) or not 0 <= number <= MAX_DEMAND:
        raise MtrError(
            f"The demand on {naming.arrow(link)} must be a number from 0 to {MAX_DEMAND:,}, "
            f"not {quoted(number)}."
        )
    return as_demand(number, link)


def _price(number: object, link: Link) -> Fraction:
    if isinstance(number, str) and WRITTEN_PRICE.fullmatch(number):
        return Fraction(number)
    if is_number(number) and abs(number) != math.inf:
        return Fraction(number)
    raise MtrError(f"The price of {naming.arrow(link)} must be a number, not {quoted(number)}.")

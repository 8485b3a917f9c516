"""Checks on a lecturer's own tabs, exercises and rules. Each error says what to write instead."""

import inspect
from collections.abc import Sequence
from typing import TypeVar, cast

from ipywidgets import Widget

from mtrlab.errors import MtrError
from mtrlab.exercises import Exercise
from mtrlab.exercises.question import Question
from mtrlab.model.network import Network, as_network
from mtrlab.panels.view import View
from mtrlab.panels.wiring import Wiring
from mtrlab.solvers.priorities import RULES, Rule
from mtrlab.solvers.task import Method, by_name, is_scheduler
from mtrlab.widgets.text import Text

Base = TypeVar("Base")

# The attributes that a panel sets on each tab, with what they hold.
TAKEN = {
    "net": "the network",
    "result": "what solve returns",
    "message": "the tab's sentence",
    "panel": "the tab's panel",
    "wiring": "what its controls are connected to",
}


def checked_tabs(tabs: object, name: str) -> list[type[View]]:
    """The tabs as a list, once each is known to have what a panel needs."""
    kinds = _list_of_classes(tabs, View, name)
    for kind in kinds:
        _check_title(kind)
        _check_method(kind, View, "build")
        _check_method(kind, View, "solve", "net", "job", is_needed=False)
        _check_method(kind, View, "after_solve", is_needed=False)
        _check_method(kind, View, "draw")
        for attribute in TAKEN:
            if callable(getattr(kind, attribute, None)):
                raise _name_is_taken(kind, attribute)
        if kind.limits and not (isinstance(kind.limits, Sequence) and len(kind.limits) == 2):
            raise MtrError(f"{kind.__name__}.limits must be (most nodes, most links), or None.")
    return kinds


def built_stage(view: View) -> Widget:
    """Call the tab's `build`, and return its stage."""
    name = type(view).__name__
    try:
        stage = view.build()
    except AttributeError as error:
        if error.obj is view and error.name in ("net", "result"):
            raise MtrError(
                f"{name}.build runs before there is a self.{error.name}. "
                f"Use it in after_solve or draw, which run again when the network changes."
            ) from error
        raise
    if not isinstance(stage, Widget):
        raise MtrError(
            f"{name}.build must return a widget, such as row(self.picture), "
            f"not {type(stage).__name__}."
        )
    for attribute in "net", "result", "solve", "after_solve", "draw":
        if isinstance(vars(view).get(attribute), Widget):
            raise _name_is_taken(type(view), attribute)
    check_names(view)
    return stage


def check_names(view: View) -> None:
    """Refuse a tab that has put something of its own under a name that the panel needs."""
    kind = type(view)
    if not isinstance(view.message, Text):
        raise MtrError(f'{kind.__name__} replaces self.message. Write self.message.say("…").')
    if not hasattr(view.panel, "network"):
        raise _name_is_taken(kind, "panel")
    if not isinstance(view.wiring, Wiring):
        raise _name_is_taken(kind, "wiring")


def checked_example(example: object, name: str) -> Network:
    """A panel's example, which is a network or a function that makes one."""
    if callable(example):
        try:
            inspect.signature(example).bind()
        except TypeError:
            raise MtrError(f"{name} must be a network, or a function of no arguments.") from None
        example = example()
    return as_network(example, name)


def checked_exercises(exercises: object) -> list[type[Exercise]]:
    """The exercises as a list, once each is known to have what Practice needs."""
    kinds = _list_of_classes(exercises, Exercise, "exercises")
    for kind in kinds:
        _check_title(kind)
        _check_method(kind, Exercise, "network", is_needed=False)
        _check_method(kind, Exercise, "pose")
        _check_method(kind, Exercise, "judge", "answer")
    return kinds


def checked_question(ask: object, tab: type[View]) -> Question | None:
    """The question that a panel was given, if any, once it is known to suit the tab."""
    if ask is None:
        return None
    if not isinstance(ask, Question):
        raise MtrError(f'ask must be Question("…", answer=lambda net: …), not {ask!r}.')
    if tab.has_own_networks:
        raise MtrError(
            f"{tab.title!r} asks its own questions on its own networks, so it cannot take ask=."
        )
    return ask


def checked_methods(given: Sequence[Method] | Method) -> tuple[dict[str, Rule], dict[str, Method]]:
    """The priority rules and the schedulers by name, with the built-in ones first."""
    if callable(given):
        given = [given]
    if not isinstance(given, list | tuple) or not all(map(callable, given)):
        raise MtrError(
            f"rules must be a list of functions, each of (link, left) or of (net), not {given!r}."
        )
    rules: dict[str, Rule] = {}
    schedulers: dict[str, Method] = {}
    for name, method in by_name([*RULES, "max-cut", *given]).items():
        if name in RULES:
            rules[name] = RULES[name]
        elif isinstance(method, str) or is_scheduler(method):
            schedulers[name] = method
        else:
            rules[name] = cast(Rule, method)
    return rules, schedulers


def _list_of_classes(given: object, base: type[Base], name: str) -> list[type[Base]]:
    items = given if isinstance(given, list | tuple) else [given]
    kinds = [item for item in items if isinstance(item, type) and issubclass(item, base)]
    if len(kinds) < len(items):
        raise MtrError(f"{name} must be a list of {base.__name__} classes, not {given!r}.")
    return kinds


def _check_title(kind: type) -> None:
    if not isinstance(getattr(kind, "title", None), str):
        raise MtrError(f'{kind.__name__} needs a title. Give the class a line: title = "…"')


def _check_method(
    kind: type, base: type, name: str, *arguments: str, is_needed: bool = True
) -> None:
    heading = f"def {name}({', '.join(['self', *arguments])})"
    method = inspect.getattr_static(kind, name)
    if is_needed and method is getattr(base, name):
        raise MtrError(f"{kind.__name__} needs a method: {heading}")
    if inspect.isfunction(method):
        try:
            inspect.signature(method).bind("self", *arguments)
        except TypeError:
            raise MtrError(f"{kind.__name__}.{name} must be written: {heading}") from None
    elif not callable(getattr(kind, name)):
        raise MtrError(f"{kind.__name__}.{name} must be a method: {heading}")


def _name_is_taken(kind: type, attribute: str) -> MtrError:
    return MtrError(
        f"{kind.__name__} uses the name {attribute!r}, but self.{attribute} holds "
        f"{TAKEN.get(attribute, 'a method that the panel calls')}. Choose another name."
    )

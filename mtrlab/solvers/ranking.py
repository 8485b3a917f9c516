"""Naming a rule and sorting links by it. The rule may be a reader's own and may be wrong."""

from collections.abc import Callable, Iterable
from functools import cmp_to_key
from typing import Any

from mtrlab.model.errors import MtrError
from mtrlab.model.values import Link
from mtrlab.solvers.priorities import RULES, Backlog, Rule


def name_of(method: str | Callable[..., Any]) -> str:
    return method if isinstance(method, str) else getattr(method, "__name__", type(method).__name__)


def by_name(methods: Iterable[Any]) -> dict[str, Any]:
    """The methods under names that differ, even if two are lambdas."""
    named: dict[str, Any] = {}
    for method in (
        methods if isinstance(methods, Iterable) and not isinstance(methods, str) else [methods]
    ):
        name, copy = name_of(method), 1
        while name in named:
            name = f"{name_of(method)} {(copy := copy + 1)}"
        named[name] = method
    if not named:
        raise MtrError("methods is empty; choose at least one.")
    return named


def label(name: str) -> str:
    return name.upper() if name in ("hwf", "mdf", "2p") else name


def ranked(queue: list[Link], rule: Rule, left: Backlog) -> tuple[list[Link], dict[Link, Any]]:
    """The queue, stably sorted with the largest priority first, and those priorities."""
    if rule in RULES.values():
        keys = {link: rule(link, left) for link in queue}
        return sorted(queue, key=keys.__getitem__, reverse=True), keys
    keys = {link: _priority(rule, link, left) for link in queue}

    def compare(a: Link, b: Link) -> int:
        try:
            return -1 if keys[a] < keys[b] else 1  # sorting only ever asks "less than?"
        except Exception as error:
            raise MtrError(
                f"Rule {name_of(rule)!r} gave {keys[a]!r} for link {a!r} and {keys[b]!r} for "
                f"link {b!r}, which cannot be compared."
            ) from error

    return sorted(queue, key=cmp_to_key(compare), reverse=True), keys


def _priority(rule: Rule, link: Link, left: Backlog) -> Any:
    try:
        key = rule(link, left)
    except Exception as error:
        raise MtrError(f"Rule {name_of(rule)!r} failed on link {link!r}: {error!r}") from error
    if not _has_order(key):
        raise MtrError(
            f"Rule {name_of(rule)!r} gave {key!r} for link {link!r}, which cannot be sorted. "
            f"Return a number, or a tuple of numbers."
        )
    return key


def _has_order(key: Any) -> bool:
    """NaN and sets raise nothing when sorted; they just come out in a meaningless order."""
    if isinstance(key, tuple | list):
        return all(map(_has_order, key))
    try:
        return bool(key <= key) and not isinstance(key, set | frozenset)
    except Exception:
        return False

"""What a method is called in a schedule, a table or a menu."""

from collections.abc import Iterable

from mtrlab.errors import MtrError
from mtrlab.solvers.priorities import Rule

Method = str | Rule  # the name of a built-in method, or a priority rule


def name_of(method: Method) -> str:
    """A rule goes by the name of its function."""
    if isinstance(method, str):
        return method
    return getattr(method, "__name__", type(method).__name__)


def by_name(methods: Method | Iterable[Method]) -> dict[str, Method]:
    """The methods under names that differ, even if two are lambdas."""
    if isinstance(methods, str) or not isinstance(methods, Iterable):
        methods = [methods]
    named: dict[str, Method] = {}
    for method in methods:
        name = name_of(method)
        copies = 1
        while name in named:
            copies += 1
            name = f"{name_of(method)} {copies}"
        named[name] = method
    if not named:
        raise MtrError("methods is empty; choose at least one.")
    return named

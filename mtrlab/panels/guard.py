"""Every callback runs under a guard: one at a time, and with its error shown on the screen."""

import linecache
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from itertools import pairwise
from types import FrameType
from typing import ParamSpec

from mtrlab.errors import MtrError
from mtrlab.text.sentence import Sentence
from mtrlab.widgets.text import Text

Arguments = ParamSpec("Arguments")


class Guard:
    """Errors appear in `notice`. A panel's guards share a lock, since solves end on any thread."""

    def __init__(self, lock: AbstractContextManager[object]) -> None:
        self.lock = lock
        self.notice = Text("mtr-notice", is_fixed=True)
        self.suspect: type | None = None  # the tab or exercise that is running
        self._standing = ""

    def stand(self, reason: str) -> None:
        """Show this refusal whenever there is no newer error, until another replaces it."""
        self._standing = reason
        self.notice.say("Not done." if reason else "", reason, "bad")

    @contextmanager
    def watching(self, suspect: type | None = None) -> Iterator[None]:
        """Bad input is explained, and goes no further. A fault in code is also raised."""
        with self.lock:
            try:
                self.stand(self._standing)
                yield
            except MtrError as error:
                self.notice.say("Not done.", str(error), "bad")
            except Exception as error:
                self.notice.say(*describe_fault(error, suspect or self.suspect))
                raise

    def wrap(self, action: Callable[Arguments, object]) -> Callable[Arguments, None]:
        """The action, made to run under `watching`."""

        def guarded(*args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
            with self.watching():
                action(*args, **kwargs)

        return guarded


# What mtrlab calls of its own accord. Anything else that it calls was given to it.
OURS = sys.stdlib_module_names | {
    *("mtrlab", "anywidget", "comm", "cvxpy", "defusedxml", "highspy", "ipywidgets", "IPython"),
    *("networkx", "numpy", "openpyxl", "pandas", "plotly", "scipy", "traitlets"),
}


def describe_fault(error: Exception, suspect: type | None) -> Sentence:
    """The error, with the line of the user's code that led to it, if any did.

    `suspect` is the tab or exercise that was running. If that is the user's, it may have handed
    mtrlab something unusable, even though the error came later.
    """
    what = f"{type(error).__name__}: {error}"
    place = _users_line(error)
    if place:
        frame, number = place
        code = linecache.getline(frame.f_code.co_filename, number).strip()
        where = f"{frame.f_code.co_qualname}, line {number}"
        if code:
            where += f" ({code})"
        return Sentence("Your code failed.", f"In {where}: {what}", "bad")
    if suspect and _package(suspect.__module__) != "mtrlab":
        advice = "Check what its methods take, set and return."
        return Sentence(f"{suspect.__name__} could not be run.", f"{what}. {advice}", "bad")
    return Sentence("This is a fault in mtrlab.", what, "bad")


def is_in_users_code(error: Exception) -> bool:
    """Can `describe_fault` name the user's own line? Then a traceback adds nothing."""
    return _users_line(error) is not None


def _users_line(error: Exception) -> tuple[FrameType, int] | None:
    """The deepest line of the traceback in a package of the user's that mtrlab has called."""
    lines = list(traceback.walk_tb(error.__traceback__))
    packages = [_package(frame.f_globals.get("__name__", "")) for frame, _ in lines]
    called = {callee for caller, callee in pairwise(packages) if caller == "mtrlab"}
    for line, package in zip(reversed(lines), reversed(packages), strict=True):
        if package in called - OURS:
            return line
    return None


def _package(module: str) -> str:
    return module.partition(".")[0]

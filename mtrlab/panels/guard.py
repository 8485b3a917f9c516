"""Every callback runs under a guard: one at a time, and with its error shown on the screen."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import ParamSpec

from mtrlab.errors import MtrError
from mtrlab.panels.faults import describe_fault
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

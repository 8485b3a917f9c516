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

    @contextmanager
    def watching(self, suspect: type | None = None) -> Iterator[None]:
        """Bad input is explained, and goes no further. A fault in code is also raised."""
        with self.lock:
            try:
                self.notice.say()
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

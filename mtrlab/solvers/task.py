"""What every method is given, what it gives back, and what it is called."""

import inspect
import threading
import time
from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple, TypeGuard

from mtrlab.errors import MtrError
from mtrlab.model.bounds import Bound
from mtrlab.model.interference import Rivals
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Frame, Phase
from mtrlab.solvers.priorities import Rule


class Progress(NamedTuple):
    """The optimum is now known to lie from `lower` to `upper`."""

    lower: float
    upper: float
    source: str  # what has just moved one of them


@dataclass
class Task:
    """A network to schedule, with the settings and the clock of one call to `solve`."""

    net: Network
    integer: bool = True
    time_limit: float = 30
    seed: int = 0
    rivals: Rivals = field(default_factory=dict)  # the extra conflicts
    stop: threading.Event = field(default_factory=threading.Event)  # brings the limit forward
    watch: Callable[[Progress], None] = lambda progress: None
    can_stop_greedy: bool = False  # otherwise the greedy loop runs to its end, whatever the limit
    # For routing, which expects this length. "optimal" gives up once it is proven too short.
    aim: float | None = None
    reserve: float = 0  # seconds held back for a last step
    started: float = field(default_factory=time.monotonic)

    def __post_init__(self) -> None:
        if self.integer:
            self.net = in_whole_slots(self.net)

    def within(self, net: Network, aim: float | None = None) -> "Task":
        """A task for another network on the way to this one's answer: the same clock, unwatched."""
        inner = copy(self)
        inner.net = net
        inner.aim = aim
        inner.watch = lambda progress: None
        return inner

    def seconds_left(self) -> float:
        """0 once the time is up, or someone has asked to stop."""
        if self.stop.is_set():
            return 0.0
        return max(0.0, self.started + self.time_limit - self.reserve - time.monotonic())

    def collect(self, rounds: Iterable[Phase]) -> list[Phase]:
        """The phases of a greedy method, which has no frame to give if it is stopped early."""
        phases: list[Phase] = []
        for phase in rounds:
            if self.can_stop_greedy and not self.seconds_left():
                raise MtrError(f"The greedy loop was stopped in round {len(phases) + 1:,}.")
            phases.append(phase)
        return phases


class GaveUp(Exception):
    """A search ran out of patience or time, which proves nothing."""


class Answer(NamedTuple):
    """A method's frame."""

    phases: list[Phase]
    bound: Bound | None = None  # if the method proves more than the node bound


Scheduler = Callable[..., Frame]  # of the network, and perhaps of conflicts=
Method = str | Rule | Scheduler  # text is the name of a built-in method


def is_scheduler(function: object) -> TypeGuard[Scheduler]:
    """Is it a function of the network alone? A priority rule takes two arguments.

    One that could take either is a scheduler if it calls the first `net` or `network`.
    """
    if not callable(function):
        return False
    try:
        signature = inspect.signature(function)
        signature.bind("net")
    except (TypeError, ValueError):  # ValueError: a built-in does not say what it takes
        return False
    try:
        signature.bind("link", "left")
    except TypeError:
        return True
    return next(iter(signature.parameters)) in ("net", "network")


def name_of(method: Method) -> str:
    """A function goes by its own name."""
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
